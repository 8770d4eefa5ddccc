import pytest

from reference import Instance
from tests.reference.formats.samples import BARE, NAMED, VALUES, WEIGHTED, noted

BODY = "A,house,4\nA,car,1\nA,boat,1\nB,house,8\nB,car,1\nB,boat,1\n"
LONG = "agent,item,value\n" + BODY
NUMBERED = "0,0,4\n0,1,1\n0,2,1\n1,0,8\n1,1,1\n1,2,1\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (LONG, NAMED),
        (BODY, NAMED),
        ("Reviewer ID,Paper ID,Bid\n" + BODY, NAMED),
        ("wer,was,wieviel\n" + BODY, NAMED),
        ("Bids of 2024\n\n" + LONG, NAMED),
        (LONG.replace("B,car", "b,CAR"), NAMED),
        (LONG.replace("B,car", "Ｂ,car."), NAMED),
        ("".join(",".join(reversed(line.split(","))) + "\n" for line in LONG.splitlines()), NAMED),
        (",agent,item,value\n" + "".join(f"{at},{line}\n" for at, line in enumerate(BODY.splitlines())), NAMED),
        ("agent,item,value,weight\nA,house,4,2\nA,car,1,2\nA,boat,1,\nB,house,8,1\nB,car,1,1\nB,boat,1,1\n", WEIGHTED),
        ("agent,item,value\n" + NUMBERED, Instance(VALUES, None, [0, 1], [0, 1, 2])),
    ],
)
def test_a_row_for_each_value(read, text, expected):
    assert read(text).instance == expected


def test_a_missing_pair_is_worth_nothing(read):
    reading = read("agent,item,value\nA,house,4\nB,car,1\n")
    assert reading.instance.values == ((4, 0), (0, 1))
    assert noted(reading, "2 pairs")


def test_names_that_differ_in_case_only_stay_apart_if_both_have_values(read):
    assert read("agent,item,value\nA,x,4\nA,X,1\n").instance.items == ("x", "X")


def test_numbered_triples_are_ambiguous(read, refusal):
    assert "--layout long" in refusal(NUMBERED)
    assert read(NUMBERED, layout="long").instance.values == BARE.values
    assert read(NUMBERED, layout="wide").instance.agent_count == 6


def test_a_pair_twice(read, refusal):
    text = LONG.replace("\n", "\nA,house,9\n", 1)
    assert "line 3: the value of 'house' to 'A' is also at line 2" in refusal(text)
    assert read(text, repeats="last").instance == NAMED


def test_totals_and_ignored_names(read, refusal):
    assert "--totals drop" in refusal(LONG + "Total,,16\n")
    assert read(LONG + "Total,,16\n", totals="drop").instance == NAMED
    assert read(LONG + "C,yacht,3\nA,fee,1\n", ignore=["C", "fee"]).instance == NAMED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG.replace("8", "much"), "line 5, column 3 (agent 'B', item 'house'): 'much' is not a number"),
        (LONG.replace("B,car", ",car"), "line 6, column 1: this agent has no name"),
        ("agent,item,value,weight\nA,x,4,2\nA,y,1,3\n", "line 3, column 4 (agent 'A', item 'y'): this weight differs"),
        ("agent,item,value,share\nA,x,4,2\n", "--weight-column 'share'"),
        ("agent,item,value,copies\nA,x,4,2\n", "--ignore 'copies'"),
        ("agent,item,low,high\nA,x,4,5\nB,y,1,2\n", "no column is called 'value'"),
    ],
)
def test_errors(refusal, text, message):
    assert message in refusal(text)
