"""Columns of times, ids and words beside the values."""

import pytest

from reference import Instance
from tests.reference.formats.samples import AGENTS, ITEMS, NAMED, VALUES, xlsx


@pytest.mark.parametrize(
    "moment",
    ["02/04/2024 15:32:35", "2024-04-02T15:32:35Z", "2.4.24 15:32", "4/2/2024, 3:32 PM", "2024年4月2日 15:32"],
)
@pytest.mark.parametrize("layout", ["{0};{1};{2}", "{1};{2};{0}"])
def test_times_are_skipped_under_any_heading(read, moment, layout):
    rows = [("Aikaleima", "Name", "house;car;boat"), (moment, "A", "4;1;1"), (moment, "B", "8;1;1")]
    assert read("\n".join(layout.format(*row) for row in rows)).instance == NAMED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2024-04-02 15:32,A,4,1,1\n2024-04-02 15:40,B,8,1,1\n", Instance(VALUES, agents=AGENTS)),
        ("Datum,Wer,house,car,boat\n2.4.2024,A,4,1,1\n3.4.2024,B,8,1,1\n", NAMED),
        (
            "Zeit,Wer,1,2,3\n2024-04-02 15:32,A,4,1,1\n2024-04-02 15:40,B,8,1,1\n",
            Instance(VALUES, None, AGENTS, [1, 2, 3]),
        ),
        ("Zeit;Wer;house;car;boat\n4/2/2024, 15:32;A;4;1;1\n4/2/2024, 15:40;B;8;1;1\n", NAMED),
        ("agent,house,car,boat,First choice\nA,4,1,1,house\nB,8,1,1,house\n", NAMED),
        (
            "Zeit,Student,house,car,boat\n2024-04-02 15:32,17,4,1,1\n2024-04-02 15:40,5,8,1,1\n",
            Instance(VALUES, None, [17, 5], ITEMS),
        ),
        ('"","name","house","car","boat"\n"1","A",4,1,1\n"2","B",8,1,1\n', NAMED),
        ("agent,house,car,boat,Comments\nA,4,1,1,\nB,8,1,1,\n", NAMED),
        ("agent,house,car,boat,Checked,Paid\nA,4,1,1,ok,ok\nB,8,1,1,ok,\n", NAMED),
        ("Matrikelnummer,house,car,boat\n17,4,1,1\n5,8,1,1\n", Instance(VALUES, None, [17, 5], ITEMS)),
        ("Estate, 2024\nA;4,0;1;1\nB;8,0;1;1\n", Instance(VALUES, agents=AGENTS)),
    ],
)
def test_what_stands_beside_the_values(read, text, expected):
    assert read(text).instance == expected


@pytest.mark.parametrize(
    "houses", [(450000, 430000, 475000), (450000,) * 3, (451250, 448900, 462000), (1450000, 1325000, 1512500)]
)
@pytest.mark.parametrize(
    "form", ["house,lamp\n{},40\n{},35\n{},9", "{},40\n{},35\n{},9", ",a,b\nA,{},40\nB,{},35\nC,{},9"]
)
def test_a_house_beside_a_lamp_is_no_column_of_ids(read, houses, form):
    reading = read(form.format(*houses))
    assert reading.instance.values == tuple(zip(houses, (40, 35, 9), strict=True))
    assert "ids" not in " ".join(reading.notes)


def test_an_exact_price_beside_names_and_a_table_padded_throughout(read):
    assert read("heir,house,lamp\nA,451237,40\nB,449812,35\n").instance.item_count == 2
    assert read("004\t101\t001\n008\t102\t001\n").instance.item_count == 3


@pytest.mark.parametrize(
    "text",
    [
        "name,year,first,second\nOla,2,drum,flute\nPia,3,flute,harp\nRex,1,harp,drum\n",
        "name,year,age,room,first,second\nOla,2,9,4,drum,flute\nPia,3,9,4,flute,drum\n",
        "name,year,choice\nOla,2,drum\nPia,3,flute\n",
        "Ola,drum,flute\nPia,flute,harp\nRex,harp,drum\nSue,drum,flute\n",
    ],
)
def test_lists_of_choices_are_not_skipped_as_remarks(refusal, text):
    assert "are names, not values" in refusal(text)
    assert "are names, not values" in refusal(xlsx([line.split(",") for line in text.split()]))


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("name,days\nIda,1;2;3\nJon,4;5;6\n", "1;2;3"),
        ("name,days,site\nIda,1|2|3,north\nJon,4|5|6,south\n", "1|2|3"),
        ("name;days;site\nIda;1,2,3;north\nJon;4,5,6;south\n", "1,2,3"),
        ("name,days,site\nIda,1 2 3,north\nJon,4 5 6,south\n", "1 2 3"),
        ("name\tdays\nIda\t1;2;3\nJon\t4;5;6\n", "1;2;3"),
    ],
)
def test_a_list_in_a_cell_is_no_separator(refusal, text, cell):
    assert refusal(text).endswith(f"'{cell}' is not a number")


def test_a_column_by_its_number_and_a_heading_that_looks_like_one(read):
    assert read("4,1,7,1\n8,1,7,1\n", ignore="Column 3").instance == Instance(VALUES)
    assert read("agent,column 1,column 2\nA,4,1\n", ignore="column 2").instance.items == ("column 1",)


def test_keep_overrules_a_heading(read, refusal):
    text = "agent,id,capacity,total,weight\nA,1,2,3,4\n"
    assert read(text, keep=["id", "capacity", "total", "weight"]).instance.values == ((1, 2, 3, 4),)
    assert "--keep: 'yacht' is no row or column" in refusal("agent,a\nA,1\n", keep="yacht")


@pytest.mark.parametrize(("count", "notes"), [(3, 3), (4, 0)])
def test_many_columns_like_ids_are_just_values(read, count, notes):
    reading = read("\n".join(f"{name},{f'{number},' * count}7" for name, number in (("A", 812345), ("B", 790021))))
    assert reading.instance.item_count == count + 1
    assert sum("if this is no item" in note for note in reading.notes) == notes
