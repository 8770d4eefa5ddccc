"""Text tables: what is read as the clean file is, what is ambiguous, and what is wrong."""

import io

import numpy as np
import pandas as pd
import pytest

from reference import Instance
from tests.reference.formats.samples import AGENTS, BARE, ITEMS, NAMED, TABLE, VALUES, WEIGHTED, noted

PLAIN = "agent,house,car,boat\nA,4,1,1\nB,8,1,1\n"
BY_AGENT, BY_ITEM = Instance(VALUES, agents=AGENTS), Instance(VALUES, items=ITEMS)

SAME = {
    "clean": (TABLE, WEIGHTED),
    "tabs": (TABLE.replace(",", "\t"), WEIGHTED),
    "semicolons": (TABLE.replace(",", ";"), WEIGHTED),
    "spaces": (TABLE.replace(",", "   "), WEIGHTED),
    "spaces after commas": (TABLE.replace(",", ", "), WEIGHTED),
    "tabs after commas": (TABLE.replace(",", ",\t"), WEIGHTED),
    "quotes": ('"agent" , "house","car","boat"\n"A" ,"4","1","1" \n"B","8","1","1"\n', NAMED),
    "markdown": ("| agent | house | car | boat |\n|---|--:|--:|--:|\n| A | 4 | 1 | 1 |\n| B | 8 | 1 | 1 |\n", NAMED),
    "code fence": (f"```csv\n{TABLE}```\n", WEIGHTED),
    "declared separator": ("sep=;\n" + TABLE.replace(",", ";"), WEIGHTED),
    "old Mac line ends": (TABLE.replace("\n", "\r"), WEIGHTED),
    "doubled line ends": (TABLE.replace("\n", "\r\r\n"), WEIGHTED),
    "letter case": (TABLE.replace("agent,weight", "AGENT, Weight (%) "), WEIGHTED),
    "trailing separators": (TABLE.replace("\n", ",,\n") + ",,,,,,\n", WEIGHTED),
    "leading separators": ("".join(f",{line}\n" for line in TABLE.splitlines()), WEIGHTED),
    "empty rows": (TABLE.replace("\nB", "\n,,,,\n  \nB"), WEIGHTED),
    "title": ("Estate, spring 2024\n\n" + TABLE, WEIGHTED),
    "padded title": ("Estate,,,,\n" + TABLE, WEIGHTED),
    "export details": ("Version,2\nDate,2024-04-03\n" + TABLE, WEIGHTED),
    "comments": ("# one, two\n" + TABLE + "# end\n", WEIGHTED),
    "group names": ("Who,,Things,,\n" + TABLE, WEIGHTED),
    "dashes for units": (TABLE.replace("\nA", "\n,-,-,-,-\nA"), WEIGHTED),
    "remark below": (TABLE + ",,,,\nSource: the will,,,,\n", WEIGHTED),
    "remarks beside": ("agent,house,car,boat,Remarks\nA,4,1,1,seen\nB,8,1,1,\n", NAMED),
    "form export": ("Timestamp,Email,Name,house,car,boat\n2024-01-02 10:00,a@x,A,4,1,1\n2024-01-03,b@x,B,8,1,1", NAMED),
    "id beside names": ("id,name,house,car,boat\n17,A,4,1,1\n5,B,8,1,1\n", NAMED),
    "names last": ("house,car,boat,weight,agent\n4,1,1,2,A\n8,1,1,1,B\n", WEIGHTED),
    "unknown corner": (PLAIN.replace("agent", "Kandidat"), NAMED),
    "R": ('"house" "car" "boat"\n"A" 4 1 1\n"B" 8 1 1\n', NAMED),
    "bare": ("4,1,1\n8,1,1", BARE),
    "bare with a title": ("Estate\n4,1,1\n8,1,1\n", BARE),
    "bare with a padded title": ("Estate,,\n4,1,1\n8,1,1\n", BARE),
    "spaces with a title": ("Spring valuation of 2024\n\n4 1 1\n8 1 1\n", BARE),
    "tabs and spaces": ("4 1\t1\n8 1\t1\n", BARE),
    "comment of three words": ("# rows are agents\n4 1 1\n8 1 1\n", BARE),
    "tight comment": ("#values\n4 1 1\n8 1 1\n", BARE),
    "commented row": ("4,1,1\n# 5,5,5\n8,1,1\n", BARE),
    "labels only": ("A,4,1,1\nB,8,1,1\n", BY_AGENT),
    "header only": ("house,car,boat\n4,1,1\n8,1,1\n", BY_ITEM),
    "numeric agents": ("Student ID,house,car,boat\n17,4,1,1\n5,8,1,1\n", Instance(VALUES, None, [17, 5], ITEMS)),
    "numeric items": ("agent,7,3,9\nA,4,1,1\nB,8,1,1\n", Instance(VALUES, None, AGENTS, [7, 3, 9])),
    "numeric items, no corner": (",7,3,9\nA,4,1,1\nB,8,1,1\n", Instance(VALUES, None, AGENTS, [7, 3, 9])),
    "numeric items, a title": ("Bids,,,\n,7,3,9\nA,4,1,1\nB,8,1,1\n", Instance(VALUES, None, AGENTS, [7, 3, 9])),
    "numeric items, weights": ("who,weight,7,3,9\nA,2,4,1,1\nB,1,8,1,1\n", Instance(VALUES, [2, 1], AGENTS, [7, 3, 9])),
    "names with digits": ("Agent 1,4\nAgent 2,8\n", Instance([[4], [8]], agents=["Agent 1", "Agent 2"])),
    "names with a hash": ("#1,4,1,1\n#2,8,1,1\n", Instance(VALUES, agents=["#1", "#2"])),
    "items w to z": ("agent,w,x,y\nA,4,1,1\nB,8,1,1\n", Instance(VALUES, None, AGENTS, ["w", "x", "y"])),
    "dates as items": (
        "who,2024-05-01,2024-05-02\nA,4,1\n",
        Instance([[4, 1]], None, ["A"], ["2024-05-01", "2024-05-02"]),
    ),
}


@pytest.mark.parametrize(("text", "expected"), SAME.values(), ids=SAME)
def test_a_table_as_people_save_it(read, text, expected):
    assert read(text).instance == expected


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    ("frame", "options", "expected"),
    [
        (pd.DataFrame(VALUES), {}, BARE),
        (pd.DataFrame(VALUES, dtype=float), {"index": False}, BARE),
        (pd.DataFrame(VALUES, columns=ITEMS), {}, BY_ITEM),
        (pd.DataFrame(VALUES, index=AGENTS), {}, BY_AGENT),
        (pd.DataFrame(VALUES, AGENTS, ITEMS), {}, NAMED),
        (pd.read_csv(io.StringIO(TABLE)), {}, WEIGHTED),
        (pd.read_csv(io.StringIO(pd.read_csv(io.StringIO(TABLE)).to_csv())), {}, WEIGHTED),
    ],
)
def test_what_pandas_writes(read, frame, options, expected, separator):
    assert read(frame.to_csv(sep=separator, **options)).instance == expected


@pytest.mark.parametrize(
    ("frame", "expected"),
    [(pd.DataFrame(VALUES), BARE), (pd.DataFrame(VALUES, AGENTS, ITEMS), NAMED)],
)
def test_a_printed_frame(read, frame, expected):
    assert read(frame.to_string()).instance == expected


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, BARE),
        ({"fmt": "%.3f"}, BARE),
        ({"fmt": "%5d"}, BARE),
        ({"fmt": "%.3f", "delimiter": "\t"}, BARE),
        ({"fmt": "%.3f", "delimiter": ",", "header": "house,car,boat"}, BY_ITEM),
    ],
)
def test_what_numpy_writes(read, options, expected):
    np.savetxt(text := io.StringIO(), VALUES, **options)
    assert read(text.getvalue(), "values.txt").instance == expected


@pytest.mark.parametrize("separator", [",", " ", "\t", ";"])
@pytest.mark.parametrize(
    "values",
    [
        [[7]],
        [[4, 1, 1]],
        [[4], [8], [1]],
        [[1, 2], [3, 4]],
        [[1, 2], [3, 4], [5, 6]],
        [[2, 3], [4, 1], [8, 1]],
        [[0, 1], [1, 0]],
        [[4, 1, 1], [8, 1, 1], [1, 1, 1]],
        [[4, 1, 1], [8, 1, 1], [12, 2, 2]],
        [[1, 1, 2], [5, 1, 6]],
        [[1, 2, 3], [4, 5, 6]],
        [[0, 1, 2], [2, 1, 0]],
        [[1, 2, 3], [2, 3, 1], [3, 1, 2]],
        [[0, 0, 0], [0, 0, 0]],
        [[100, 200], [300, 400]],
        np.arange(24).reshape(2, 12).tolist(),
    ],
)
def test_an_ordinary_matrix_is_never_refused(read, values, separator):
    assert read("\n".join(separator.join(map(str, row)) for row in values)).instance == Instance(values)


THREE = [[4, 1], [8, 1], [5, 5]]
AMBIGUOUS = {
    "pandas without its index": ("0,1,2\n4,1,1\n8,1,1\n", "line 1", "--header", {"header": True}, BARE),
    "or values that count": (
        "0,1,2\n4,1,1\n",
        "line 1",
        "--no-header",
        {"header": False},
        Instance([[0, 1, 2], [4, 1, 1]]),
    ),
    "numeric names on both sides": (
        ",7,3,9\n5,4,1,1\n2,8,1,1\n",
        "line 1",
        "--header",
        {"header": True},
        Instance(VALUES, None, [5, 2], [7, 3, 9]),
    ),
    "numbered rows": (
        "Kandidat,a,b\n1,4,1\n2,8,1\n3,5,5\n",
        "column 1",
        "--labels",
        {"labels": True},
        Instance(THREE, None, [1, 2, 3], ["a", "b"]),
    ),
    "a title or an agent": ("Estate,,,\nA,4,1,1\nB,8,1,1\n", "line 1", "--skip-rows 1", {"skip_rows": 1}, BY_AGENT),
    "an agent or a title": (
        "C,,\nA,4,1\n",
        "line 1",
        "--no-header",
        {"header": False},
        Instance([[0, 0], [4, 1]], agents=["C", "A"]),
    ),
    "two headers": ("who,a,b,c\n" + PLAIN, "line 2", "--skip-rows 1", {"skip_rows": 1}, NAMED),
    "a header in a comment": (
        "# weight house car boat\n2 4 1 1\n1 8 1 1\n",
        "line 1",
        "--header",
        {"header": True},
        Instance(VALUES, [2, 1], None, ITEMS),
    ),
    "items in rows": ("Item,A,B\nhouse,4,8\ncar,1,1\nboat,1,1\n", "line 1", "--transpose", {"transpose": True}, NAMED),
    "weights in a row": (
        ",A,B\nweight,2,1\nhouse,4,8\ncar,1,1\nboat,1,1\n",
        "line 2",
        "--transpose",
        {"transpose": True},
        WEIGHTED,
    ),
    "agents in the header": (
        "agent 1,agent 2\n4,8\n1,1\n1,1\n",
        "line 2",
        "--transpose",
        {"transpose": True},
        Instance(VALUES, agents=["agent 1", "agent 2"]),
    ),
    "a corner that heads the row": (
        PLAIN.replace("agent", "item"),
        "line 1",
        "--no-transpose",
        {"transpose": False},
        NAMED,
    ),
    "share": (
        TABLE.replace("weight", "Share"),
        "line 1, column 2",
        "--weight-column",
        {"weight_column": "share"},
        WEIGHTED,
    ),
    "w": (TABLE.replace("weight", "w"), "line 1, column 2", "--weight-column", {"weight_column": "w"}, WEIGHTED),
    "misspelt weight": (
        TABLE.replace("weight", "wieght"),
        "column 2",
        "--weight-column",
        {"weight_column": "wieght"},
        WEIGHTED,
    ),
    "percentages": (
        "agent,Erbteil,house,car,boat\nA,50%,4,1,1\nB,25%,8,1,1\n",
        "column 2",
        "--weight-column",
        {"weight_column": "Erbteil"},
        WEIGHTED,
    ),
    "an item like a weight": (
        PLAIN.replace("boat", "paper weight"),
        "column 4",
        "--weight-column none",
        {"weight_column": "none"},
        Instance(VALUES, None, AGENTS, ["house", "car", "paper weight"]),
    ),
    "a totals row": (TABLE + "TOTAL,3,12,2,2\n", "line 4", "--totals drop", {"totals": "drop"}, WEIGHTED),
    "a totals row with no name": (TABLE + ",3,12,2,2\n", "line 4", "--totals drop", {"totals": "drop"}, WEIGHTED),
    "totals on both sides": (
        ",house,car,boat,All\nA,4,1,1,6\nB,8,1,1,10\nAll,12,2,2,16\n",
        "line 4",
        "--totals drop",
        {"totals": "drop"},
        NAMED,
    ),
    "a totals column": (
        "agent,house,car,boat,Total (€)\nA,4,1,1,6\nB,8,1,1,10\n",
        "column 5",
        "--totals drop",
        {"totals": "drop"},
        NAMED,
    ),
    "an agent called Total": (
        "A,4,1,1\nTotal,8,1,1\n",
        "line 2",
        "--totals keep",
        {"totals": "keep"},
        Instance(VALUES, agents=["A", "Total"]),
    ),
    "an item twice": (
        PLAIN.replace("boat", "car"),
        "line 1, column 4",
        "--repeats number",
        {"repeats": "number"},
        Instance(VALUES, None, AGENTS, ["house", "car", "car (2)"]),
    ),
    "an agent twice": (
        TABLE.replace("\nA", "\nB,9,9,9,9\nA"),
        "line 4, column 1",
        "--repeats last",
        {"repeats": "last"},
        WEIGHTED,
    ),
    "a capacity": (
        TABLE.replace("weight", "capacity"),
        "column 2",
        "--ignore 'capacity'",
        {"ignore": "capacity"},
        NAMED,
    ),
    "a column with units": (
        "agent,house,car,boat,age\nA,4,1,1,40 y\nB,8,1,1,31 y\n",
        "line 2, column 5",
        "--ignore 'age'",
        {"ignore": ["AGE"]},
        NAMED,
    ),
    "thousands without quotes": (
        "1,000,2\n3,000,4\n",
        "line 1",
        "--separator comma",
        {"separator": "comma"},
        Instance([[1, 0, 2], [3, 0, 4]]),
    ),
    "a space in a number": (
        "4\t100 200\n8\t300 400\n",
        "line 1",
        "--separator space",
        {"separator": "space"},
        Instance([[4, 100, 200], [8, 300, 400]]),
    ),
}


@pytest.mark.parametrize(("text", "place", "advice", "options", "expected"), AMBIGUOUS.values(), ids=AMBIGUOUS)
def test_an_ambiguity_names_the_option_that_settles_it(read, refusal, text, place, advice, options, expected):
    message = refusal(text)
    assert place in message
    assert advice in message
    assert read(text, **options).instance == expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (TABLE, "2 agents in rows, 3 items in columns"),
        (TABLE, "The weights are in column 2 ('weight')"),
        (PLAIN, "gives no weights"),
        ("Estate\n" + TABLE, "title: line 1 ('Estate')"),
        (TABLE + "\nSource: the will\n", "remark below the table: line 5"),
        ("agent,a,Remarks\nA,4,seen\nB,8,seen\n", "column 3 ('Remarks')"),
        ("1,2,3\n9,5,1\n", "--header"),
        ("0,4,1\n1,8,1\n", "--labels"),
        ("4,1\n8,1\n12,2\n", "Line 3 is the sum of the others"),
        (PLAIN + "Sumo,12,2,2\n", "--ignore 'Sumo'"),
        ("Buyer,4,1\nSeller,8,1\n", "if they are values, give --no-header"),
        ("Kandidat,101,205\nA,4,1\n", "There is no header"),
        (PLAIN + "C,,,\n", "agents who value nothing: 'C'"),
    ],
)
def test_what_is_inferred_is_said(read, text, note):
    assert noted(read(text), note)


def test_an_empty_cell_is_zero_with_a_note(read):
    reading = read("agent,a,b,c\nA,4,,1\nB,,,-\n")
    assert reading.instance.values == ((4, 0, 1), (0, 0, 0))
    assert noted(reading, "4 cells, the first at line 2, column 3 (agent 'A', item 'b')")
    assert read(",,1\n8,,1\n").instance == Instance([[0, 0, 1], [8, 0, 1]])


def test_totals_are_dropped_from_a_plain_matrix_on_request_only(read):
    assert read("4,1,1,6\n8,1,1,10\n12,2,2,16\n", totals="drop").instance == BARE
    assert read("4,1,1\n8,1,1\n", totals="drop").instance == BARE


def test_a_row_of_copies(read):
    reading = read(TABLE + "Quantity,,1,2,0\n")
    assert reading.instance == Instance([[4, 1, 1], [8, 1, 1]], [2, 1], AGENTS, ["house", "car", "car (2)"])
    assert noted(reading, "at most one copy")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        (",,\n# nothing\n", "has no table"),
        ("agent,house\n", "line 1: is read as a header, and there is no row of values"),
        (TABLE.replace("8", "x"), "line 3, column 3 (agent 'B', item 'house'): 'x' is not a number"),
        (TABLE.replace("8", "-8"), "line 3, column 3 (agent 'B', item 'house'): '-8' is negative"),
        (TABLE.replace("A,2", "A,?"), "line 2, column 2 (the weight of 'A')"),
        (TABLE.replace("A,2", "A,0").replace("B,1", "B,"), "column 2 ('weight'): all are zero"),
        (TABLE.replace("8,1,1", "8,1"), "line 3: has 4 cells, but line 1 has 5"),
        (TABLE.replace("8", "1,250"), "line 3: has 6 cells, but line 1 has 5"),
        (TABLE.replace("B", '"B'), "line 3: a quotation mark is not closed"),
        (TABLE.replace("B", ""), "line 3, column 1: this agent has no name"),
        (TABLE.replace("car", ""), "line 1, column 4: this item has no name"),
        (TABLE.replace("boat", "Weights"), "both seem to hold weights"),
        ("weights,2,1\n\n" + PLAIN, "line 1: 'weights' stands above the header"),
        ("4,1,l\n8,1,1\n", "line 1, column 3: 'l' is not a number"),
        ("4x,1,1\n8,1,1\n", "line 1, column 1: '4x' is not a number"),
        ("4,x\n8,1\n", "line 1, column 2: 'x' is not a number"),
        ("nan,nan\n8,1\n", "line 1, column 1: 'nan' is not a number"),
        ("4,,\nx,y,z\n8,1,1\n", "line 2, column 1"),
        ("a,b\n#REF!,1\n#REF!,2\n", "line 2, column 1 (item 'a'): '#REF!' is not a number"),
        ("agent,a,b\nA,1,yes\nB,2,no\n", "'yes' is not a number"),
        ("agent,a,b\nA,1,n/a\nB,2,n/a\n", "'n/a' is not a number"),
        ("agent,a,b\nA,1,02-Jan\nB,2,1\n", "is a date"),
        ("50%,4,1\n25%,8,1\n", "column 1: these percentages may be weights"),
        ("agent,weight\nA,2\nB,1\n", "no items"),
        ("weight,a\nhigh,1\nlow,2\n", "line 2, column 1: 'high' is not a number"),
        ("Agent 1 4 2\nAgent 2 8 1\n", "line 2, column 1: the agent 'Agent' is also at line 1"),
        ("A: 4, 1, 1\nB: 8, 1, 1\n", "line 1, column 1: 'A: 4' seems to be a name and a value"),
        ("i,j,value\n0,0,4\n1,1,2\n0,2,1\n", "--layout long"),
    ],
)
def test_an_error_gives_the_place_in_the_file(refusal, text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ignore": "yacht"}, "--ignore: 'yacht' is no row or column"),
        ({"weight_column": "size"}, "--weight-column: nothing is called 'size'"),
        ({"decimal": "dot"}, "--decimal: expected one of point, comma"),
        ({"skip_rows": -1}, "--skip-rows"),
        ({"transpose": "no"}, "--transpose: expected a bool"),
        ({"transposed": True}, "there is no option 'transposed'"),
    ],
)
def test_a_wrong_option(refusal, options, message):
    assert message in refusal(TABLE, **options)
