"""Tables that only resemble a fault. The release 0073a66 read each of them rightly, so none may raise a question."""

import json
import random

import pytest

from reference import Instance
from tests.reference.formats.samples import xlsx

PAIR = [[4, 1], [8, 1]]
READ = {
    "an exact price": ("agent,house,lamp\nA,1250375,40\nB,1310420,35\n", [[1250375, 40], [1310420, 35]]),
    "and no names": ("house,lamp\n451237,40\n449812,35\n", [[451237, 40], [449812, 35]]),
    "in a form": (
        "Timestamp,Name,house,lamp\n2024-03-01 09:15,A,451237,40\n2024-03-01 09:20,B,449812,35\n",
        [[451237, 40], [449812, 35]],
    ),
    "a heading with a number": ("heir,Flat no. 4,lamp\nA,451237,40\nB,449812,35\n", [[451237, 40], [449812, 35]]),
    "a round price for code": ("heir,source code,lamp\nA,450000,40\nB,430000,35\n", [[450000, 40], [430000, 35]]),
    "an agent on a larger scale": ("A,12345,23457\nB,40,35\n", [[12345, 23457], [40, 35]]),
    "agents who count": ("A,101,102,103\nB,1,2,3\n", [[101, 102, 103], [1, 2, 3]]),
    "names between the items": ("car,name,boat\n4,A,1\n8,B,1\n", PAIR),
    "sorted keys": (
        '[{"house": 451237, "name": "A", "vase": 40}, {"house": 449812, "name": "B", "vase": 35}]',
        [[451237, 40], [449812, 35]],
    ),
    "a name like a file's first bytes": ("ARROW1,4,1\nARROW2,8,1\n", PAIR),
    "Sid first": ("Sid,4,1\nAnn,8,1\n", PAIR),
    "Sid in a row for each value": ("Sid,car,4\nSid,boat,1\nAnn,car,8\nAnn,boat,1\n", PAIR),
    "an item called notes": ("A,notes,4\nA,boat,1\nB,notes,8\nB,boat,1\n", PAIR),
    "the surname Price": ("name,car,boat\nJones,4,1\nPrice,8,1\n", PAIR),
    "the surname Wert": ("name,car,boat\nWert,4,1\nJones,8,1\n", PAIR),
    "values by name": (",car,boat\nValue (A),4,1\nValue (B),8,1\n", PAIR),
    "one agent called value": (",car,boat\nvalue,4,1\n", PAIR[:1]),
    "a partition": ("n,a,b,c,d\nA,1,2,3,6\nB,1,2,3,6\nC,1,2,3,6\n", [[1, 2, 3, 6]] * 3),
    "on three scales": ("a,b,c,d\n1,1,2,4\n3,3,6,12\n2,2,4,8\n", [[1, 1, 2, 4], [3, 3, 6, 12], [2, 2, 4, 8]]),
    "towns as remarks": ("name,car,boat,Born in,Lives in\nA,4,1,Oslo,Bern\nB,8,1,Bern,Oslo\n", PAIR),
    "marks as remarks": ("name,car,boat,Seen,Paid\nA,4,1,ok,ok\nB,8,1,ok,open\n", PAIR),
    "languages as remarks": ("name,car,boat,First language,Second language\nA,4,1,de,fr\nB,8,1,fr,de\n", PAIR),
    "choices beside their values": ("name,car,boat,First choice,Second choice\nA,4,1,car,boat\nB,8,1,car,boat\n", PAIR),
    "half of the points": (
        "name,ring,car,boat,house\nA,10,20,20,50\nB,5,30,15,50\nC,20,20,10,50\n",
        [[10, 20, 20, 50], [5, 30, 15, 50], [20, 20, 10, 50]],
    ),
    "preferences as remarks": ("student,course,Mon,Tue,Preferences\nA,Maths,4,1,mornings\nB,Law,8,1,\n", PAIR),
    "a rank that is a title": ("name,rank,project,Mon,Tue\nA,Professor,Apollo,4,1\nB,Lecturer,Gemini,8,1\n", PAIR),
    "items under preference": ("student,preference,strength\nA,car,4\nA,boat,1\nB,car,8\nB,boat,1\n", PAIR),
    "rooms after remarks": ("Applicant,Email,Faculty,Status,101,102\nA,a@x,Law,PhD,4,1\nB,b@x,Arts,MSc,8,1\n", PAIR),
    "an item after the times": (
        "Timestamp,Resources,Space,Your name\n2024-03-01 09:00,4,1,A\n2024-03-01 10:00,8,1,B\n",
        PAIR,
    ),
    "a faculty beside two items": (",faculty,car,boat\nA,law,4,1\nB,law,8,1\nC,arts,4,2\n", [*PAIR, [4, 2]]),
    "a merged dash": (
        xlsx([["agent", "a", "b", "c"], ["A", 4, "-"], ["B", 8, 1, 1]], lambda book: book.active.merge_cells("C2:D2")),
        [[4, 0, 0], [8, 1, 1]],
    ),
}
WITH_OPTIONS = {
    "weights under rank": ("name,project,rank,a,b\nA,Apollo,2,4,1\nB,Gemini,1,8,1\n", {"weight_column": "rank"}),
    "rooms under preference": ("student,preference,strength\nA,7,4\nA,9,1\nB,7,8\nB,9,1\n", {"layout": "long"}),
    "times of day as names": ("09:30,4,1\n10:15,8,1\n", {"labels": True}),
    "a count above the table": ("2\n1, 4, 1\n2, 8, 1\n", {"skip_rows": 1, "labels": True}),
}
TURNED = {
    "Sid last": ("item,Ann,Sid\ncar,4,8\nboat,1,1\n", PAIR),
    "values by name": ("item,Value (A),Value (B)\ncar,4,8\nboat,1,1\n", PAIR),
    "a house first": ("house,449812,451237\nlamp,40,35\n", [[449812, 40], [451237, 35]]),
}


@pytest.mark.parametrize(("text", "values"), READ.values(), ids=READ)
def test_a_table_reads_as_it_did(read, text, values):
    assert read(text).instance.values == Instance(values).values


@pytest.mark.parametrize(("text", "values"), TURNED.values(), ids=TURNED)
def test_a_table_with_the_items_in_rows_reads_as_it_did(read, text, values):
    assert read(text, transpose=True).instance.values == Instance(values).values


@pytest.mark.parametrize(("text", "options"), WITH_OPTIONS.values(), ids=WITH_OPTIONS)
def test_a_table_reads_as_it_did_under_its_options(read, text, options):
    assert read(text, **options).instance.values == Instance(PAIR).values


def test_dropping_the_totals_drops_no_house(read):
    text = "name,ring,car,boat,house,Total\nA,10,20,20,50,100\nB,5,30,15,50,100\nC,20,20,10,50,100\n"
    assert read(text, totals="drop").instance.items == ("ring", "car", "boat", "house")


@pytest.mark.parametrize(
    "text",
    [
        "agent,item,rank,WTP\nA,house,1,90\nA,car,2,10\nB,car,1,70\nB,house,2,30\n",
        "Ada,student,5,6\nBen,staff,3,1\nCy,student,2,1\n",
        "item,description,value\nhouse,old,100\ncar,red,20\n",
        "agent,house,car,\nA,5,3,1\nB,3,1,2\n",
        "09:30,4,1\n10:15,8,1\n",
    ],
)
def test_what_was_in_doubt_is_not_guessed(refusal, text):
    assert "PrefLib" not in refusal(text)


def test_a_form_that_was_sent_twice(read):
    text = "Name,Time,car\nA,2024-03-01 09:15,9\nA,2024-03-01 09:20,4\nB,2024-03-01 09:25,8\n"
    assert read(text, repeats="last").instance == Instance([[4], [8]], agents=["A", "B"], items=["car"])


@pytest.mark.parametrize("digits", [5, 6, 7, 9, 17])
@pytest.mark.parametrize("agent_count", [2, 3, 30])
@pytest.mark.parametrize("has_names", [True, False])
def test_size_alone_never_makes_a_column_of_ids(read, digits, agent_count, has_names):
    draw = random.Random(digits * agent_count)
    for house in ("a house", "house", "the house"):
        rows = [
            {"car": draw.randint(1, 9), house: draw.randrange(10 ** (digits - 1), 10**digits), "lamp": 40}
            | ({"name": f"heir {agent}"} if has_names else {})
            for agent in range(agent_count)
        ]
        keys = sorted(rows[0])
        values = Instance([[row[key] for key in keys if key != "name"] for row in rows]).values
        text = "\n".join(",".join(map(str, line)) for line in [keys, *([row[key] for key in keys] for row in rows)])
        assert read(text).instance.values == values
        assert read(json.dumps(rows, sort_keys=True), "records.json").instance.values == values
