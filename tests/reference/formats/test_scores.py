import io
import json

import numpy as np
import pytest

from reference import Instance
from tests.reference.formats.samples import AGENTS, ITEMS, noted, xlsx

RANKS = "agent,house,car,boat\nA,1,2,3\nB,,1,2\n"
WORDS = "agent,house,car,boat\nA,Yes,maybe,no\nB,,YES,Maybe\n"
BY_WORD = "yes=3,maybe=2,no=1"
SCORED = [[3, 2, 1], [0, 3, 2]]


def saved(array):
    np.save(content := io.BytesIO(), array)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "scores"),
    [
        (RANKS, "borda"),
        (RANKS, " Borda"),
        (RANKS, "3,2,1"),
        (RANKS, [3, 2, 1]),
        (RANKS, "3,0;2,0;1"),
        (RANKS, {1: 3, 2: 2, 3: 1}),
        (RANKS.replace("B,", "B,0"), "borda"),
        (RANKS.replace("B,", "B,-"), "borda"),
        (RANKS.replace("1", "1.0"), "1=3,2=2,3=1"),
        (RANKS.replace("1", "1st choice").replace("2", "2nd").replace("3", "3."), "borda"),
        (WORDS, BY_WORD),
        (WORDS.replace("agent", "Kandidat").replace(",", "\t"), BY_WORD),
        (WORDS.replace("B,", "B,n/a"), {"Yes": 3, "maybe": 2, "no": 1, "N/A": 0}),
        ("agent,house,car,boat,Email\nA,yes,maybe,no,a@x\nB,,yes,maybe,b@x\n", BY_WORD),
        ("reviewer,paper,bid\nA,house,yes\nA,car,maybe\nA,boat,no\nB,car,yes\nB,boat,maybe\n", BY_WORD),
        ("A,house,yes\nA,car,maybe\nA,boat,no\nB,car,yes\nB,boat,maybe\n", BY_WORD),
        ("student,project,rank,year\nA,house,1,4\nA,car,2,4\nA,boat,3,4\nB,car,1,5\nB,boat,2,5\n", "borda"),
        (
            json.dumps({"A": {"house": "yes", "car": "maybe", "boat": "no"}, "B": {"car": "yes", "boat": "maybe"}}),
            BY_WORD,
        ),
        (json.dumps({"values": [[1, 2, 3], [None, 1, 2]], "agents": AGENTS, "items": ITEMS}), "borda"),
        (xlsx([["Read me"]], Form=[line.split(",") for line in WORDS.split()]), BY_WORD),
    ],
    ids=range(20),
)
def test_ranks_and_words_in_every_form(read, content, scores):
    reading = read(content, scores=scores)
    assert reading.instance == Instance(SCORED, None, AGENTS, ITEMS)
    assert noted(reading, "By --scores")


@pytest.mark.parametrize(
    "content", ["1 2 3\n0 1 2\n", "2 3\n1 2 3\n0 1 2\n", saved([[1, 2, 3], [0, 1, 2]])], ids=range(3)
)
def test_bare_ranks(read, content):
    assert noted(read(content), "--scores borda")
    assert read(content, scores="borda").instance == Instance(SCORED)


def test_words_with_no_header_lose_no_agent(read):
    assert read("A,yes,maybe,no\nB,,yes,maybe\n", scores=BY_WORD).instance == Instance(SCORED, agents=AGENTS)


def test_an_item_called_no_is_no_numbering(read):
    assert read("agent,No,Yes\nA,yes,no\nB,no,no\n", scores="yes=1,no=0").instance.values == ((1, 0), (0, 0))


def test_weights_and_copies_stay_numbers(read):
    instance = read("agent,weight,a,b\nA,2,1,2\nB,1,2,1\ncopies,,2,1\n", scores="5,3").instance
    assert instance == Instance([[5, 5, 3], [3, 3, 5]], [2, 1], AGENTS, ["a", "a (2)", "b"])


def test_borda_counts_the_items_when_they_are_in_rows(read):
    assert read("1,0\n2,1\n3,2\n", scores="borda", transpose=True).instance == Instance(SCORED)


def test_ties_and_ranks_past_the_list(read):
    assert read("1.5,1.5,3\n1,1,3\n", scores="borda").instance == Instance([[2.5, 2.5, 1], [3, 3, 1]])
    reading = read(RANKS, scores="5,3")
    assert reading.instance.values == ((5, 3, 0), (0, 5, 3))
    assert noted(reading, "a later rank 0")


@pytest.mark.parametrize("text", ["4,1,1\n8,1,1\n", "1,2\n2,1\n", "1,2,4\n2,1,4\n", "1,1,0\n0,1,1\n"])
def test_values_that_are_no_ranks_get_no_note(read, text):
    assert not noted(read(text), "--scores")


@pytest.mark.parametrize(
    ("text", "scores", "message"),
    [
        (WORDS, None, "give --scores 'yes=…,maybe=…,no=…'"),
        ("agent,a,b\nA,high,high\nB,low,high\n", None, "are words, not values; give --scores 'high=…,low=…'"),
        ("agent,a,b\nA,1st,2nd\nB,2nd,1st\n", None, "give --scores borda"),
        ("agent,item,bid\nA,a,yes\nA,b,no\n", None, "give --scores 'yes=…,no=…'"),
        (WORDS, "yes=2,maybe=1", "line 2, column 4 (agent 'A', item 'boat'): 'no' has no value in --scores"),
        ("agent,a,b\nA,high,low\nB,high,low\n", "high=1", "'low' has no value in --scores"),
        (WORDS, "borda", "are words, not values"),
        (RANKS, BY_WORD, "'1' has no value in --scores"),
        (RANKS.replace("3", "99"), "borda", "line 2, column 4 (agent 'A', item 'boat'): the rank 99 is past the 3"),
        (RANKS.replace("3", "-3"), "borda", "'-3' is not a rank"),
        (RANKS.replace("3", "2.5"), "3,2,1", "2.5 is not a whole rank"),
        ("0,2,1\n1,0,2\n", "borda", "as in --scores 0=3,1=2,2=1"),
        ('{"values": [[1, "x"]]}', "borda", "values[0][1]: 'x' is not a rank"),
        *((RANKS, scores, "--scores: ") for scores in ("", "5,,1", "5,-1", "yes=1,2", "a=1,A=2", "plurality", 5, [])),
    ],
)
def test_refusals(refusal, text, scores, message):
    assert message in refusal(text, scores=scores)
