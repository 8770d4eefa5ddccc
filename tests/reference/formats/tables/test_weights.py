import pandas as pd
import pytest

from reference import Instance
from tests.reference.formats.samples import TABLE, VALUES, WEIGHTED, noted, xlsx

UNUSABLE = TABLE.replace("A,2", "A,to be agreed")


@pytest.mark.parametrize(
    "weights", ["2,1", " 2 , 1 ", "2 1", "2:1", "50%,25%", "2/3,1/3", "0,5;0,25", "b=1,A=2", [2, 1], {"B": 1, "A": 2}]
)
def test_given_weights_replace_unusable_ones(read, weights):
    reading = read(UNUSABLE, weights=weights)
    assert reading.instance == WEIGHTED
    assert not noted(reading, "column 2")


def test_unusable_weights_in_json_are_replaced_too(read):
    assert read('{"values": [[4, 1, 1], [8, 1, 1]], "weights": "?"}', weights="2,1").instance == Instance(
        VALUES, [2, 1]
    )


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ("1,2,3", "--weights: 3 weights for 2 agents"),
        ("", "--weights: 0 weights for 2 agents"),
        ("1,", "--weights, entry 2: expected numbers"),
        ("1,x", "--weights, entry 2: 'x' is not a number"),
        ("1,-1", "--weights, entry 2: '-1' is negative"),
        ("0,0", "--weights: all are zero"),
        ("A=1,2", "--weights, entry 2: expected numbers"),
        ("A=1,Z=2", "--weights, entry 2: 'Z' is not an agent"),
        ("A=1", "--weights: 'B' has no weight"),
    ],
)
def test_errors_name_the_option_and_not_the_file(refusal, weights, message):
    assert refusal(TABLE, weights=weights).startswith(message)


@pytest.mark.parametrize(
    "content",
    [
        "agent,weight\nB,1\nA,2\n",
        "b,1\na,2\n",
        "weight,agent\n1,B\n2,A\n",
        "1,B\n2,A\n",
        "Shares in the estate\n\nHeir;Share\nB;25 %\nA;50 %\nTotal;75 %\n".encode("utf-16"),
        "B,A\n1,2\n",
        "agent,B,A\nweight,1,2\n",
        "2\n1\n",
        "weight\n2\n1\n",
        "2 1\n",
        TABLE,
        pd.Series({"B": 1, "A": 2}).to_csv(),
        pd.Series([2, 1]).to_csv(),
        "[2, 1]",
        '{"B": 1, "A": 2}',
        '{"weights": ["2/3", "1/3"]}',
        xlsx([["B", 0.25], ["A", 0.5]]),
    ],
    ids=lambda content: content if isinstance(content, str) else "bytes",
)
def test_a_table_of_weights(read, save, content):
    assert read(UNUSABLE, weights_file=save(content, "weights")).instance == WEIGHTED


@pytest.mark.parametrize("content", ["1,1\n0,2\n", "2,1\n1,2\n", "A,2\nB,1\n"])
def test_weights_for_agents_with_no_names(read, save, content):
    assert read("4,1,1\n8,1,1\n", weights_file=save(content, "weights")).instance == Instance(VALUES, [2, 1])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("A,2\nZ,1\n", "line 2, column 2: 'Z' is not an agent"),
        ("A,2\nA,1\n", "line 2, column 2: 'A' has a weight already"),
        ("agent,weight\nA,2\n", "'B' has no weight"),
        ("A,2\nB,x\n", "line 2, column 2: 'x' is not a number"),
        ("2\n1\n1\n", "3 weights for 2 agents"),
        ("agent,a,b\nA,1,2\nB,3,4\n", "has 3 columns"),
        ('{"A": 1, "Z": 1}', "'Z' is not an agent"),
    ],
)
def test_errors_name_the_table_of_weights(refusal, save, content, message):
    path = save(content, "weights")
    found = refusal(TABLE, weights_file=path)
    assert found.startswith(f"--weights-file {path}: ")
    assert message in found


def test_an_agent_who_is_left_out_may_keep_a_weight(read, save):
    weights = save("A,2\nB,1\nC,5\n", "weights")
    assert read(TABLE + "C,1,1,1,1\n", weights_file=weights, ignore="C").instance == WEIGHTED


def test_weights_come_from_one_place(refusal):
    assert "not both" in refusal(TABLE, weights="1,1", weights_file="weights.csv")
