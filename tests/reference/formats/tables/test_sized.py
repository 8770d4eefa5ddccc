from fractions import Fraction

import pytest

from reference import Instance
from tests.reference.formats.samples import BARE, noted

SQUARE = Instance([[4, 1], [8, 1]])


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("2 3\r\n\r\n  4\t  1\t  1\r\n  8\t  1\t  1\r\n\r\n1 1 1", "any", BARE),
        ("2 3\n4\t1\t1\n8\t1\t1\n", "any", BARE),
        ("2,3\n4,1,1\n8,1,1\n", "any", BARE),
        ("# made by hand\n2 2\n\n1/3 2/3\n1 0\n", "any", Instance([[Fraction(1, 3), Fraction(2, 3)], [1, 0]])),
        ("2 2\n\n4\t1\n8\t1\n\n1 1\n", "any", SQUARE),
        ("2 2\n4 1\n8 1\n", "small.ALT", SQUARE),
        ("2 1\n4\n8\n", "any", Instance([[4], [8]])),
    ],
)
def test_a_matrix_below_its_size(read, text, name, expected):
    assert read(text, name).instance == expected


def test_the_last_row_holds_copies(read):
    reading = read("2 3\n\n4 1 7\n8 1 7\n\n1 2 0\n")
    assert reading.instance == Instance([[4, 1, 1], [8, 1, 1]], items=["item 0", "item 1", "item 1 (2)"])
    assert noted(reading, "no copy: 'item 2'")


@pytest.mark.parametrize(("text", "expected"), [("2 2\n4 1\n8 1\n", SQUARE), ("2,3,\n4,1,1\n8,1,1\n", BARE)])
def test_a_size_that_may_be_an_agent(read, refusal, text, expected):
    assert "--layout sized or --layout wide" in refusal(text)
    assert read(text, layout="sized").instance == expected
    assert read(text, layout="wide").instance.agent_count == 3


def test_two_numbers_that_do_not_fit_are_an_agent(read):
    reading = read("2 3\n4 8\n1 1\n1 1\n")
    assert reading.instance.agent_count == 4
    assert noted(reading, "if it is the size")


def test_items_in_rows(read):
    assert read("3 2\n\n4 8\n1 1\n1 1\n", transpose=True).instance == BARE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 3\n\n4 1\n8 1\n", "line 3: has 2 values, but line 1 gives the size as 2 × 3"),
        ("3 3\n4 1 1\n8 1 1\n", "line 1: gives the size as 3 × 3, but 2 rows follow"),
        ("2 3\n4 1 1\n8 1 1\n1 0.5 1\n", "line 4, column 2 (the row after the agents' holds copies)"),
        ("2 3\n4 1 1\n8 x 1\n", "line 3, column 2: 'x' is not a number"),
        ("99999999 3\n4 1 1\n", "line 1: 99999999 agents are more than"),
    ],
)
def test_errors(refusal, text, message):
    assert message in refusal(text)


def test_the_numbers_of_agents_and_items_above_items_in_rows(read, refusal):
    assert read("2 3\n\n4 8\n1 1\n1 1\n", transpose=True).instance == BARE
    assert "--layout sized or --layout wide" in refusal("2 3\n4 8\n1 1\n1 1\n", transpose=True)
