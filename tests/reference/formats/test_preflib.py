import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import InputError, Instance
from tests.reference.formats.samples import noted

NAMES = ["Lamp", "Vase, blue", "Sofa: red", "Rug"]


def published(kind, voters, lines, *more):
    return "\n".join(
        [
            f"# FILE NAME: 00000-00000001.{kind}",
            "# DESCRIPTION: ",
            f"# DATA TYPE: {kind}",
            "# NUMBER ALTERNATIVES: 4",
            f"# NUMBER VOTERS: {voters}",
            *more,
            *(f"# ALTERNATIVE NAME {number}: {name}" for number, name in enumerate(NAMES, 1)),
            *lines,
            "",
        ]
    )


CATEGORIES = ["# NUMBER CATEGORIES: 3", "# CATEGORY NAME 1: Yes", "# CATEGORY NAME 2: Maybe", "# CATEGORY NAME 3: No"]
BIDS = published("cat", 3, ["2: {1, 4}, {}, 2", "1: 3,2,{1,4}"], *CATEGORIES)
STRICT = published("soc", 3, ["2: 4,1,2,3", "1: 1, 2, 3, 4"])


@pytest.mark.parametrize(
    ("text", "scores", "values"),
    [
        (STRICT, "borda", [[3, 2, 1, 4], [3, 2, 1, 4], [4, 3, 2, 1]]),
        (STRICT.replace("\n", "\r\n"), "5,3", [[3, 0, 0, 5], [3, 0, 0, 5], [5, 3, 0, 0]]),
        (published("soi", 2, ["1: 2,1", "1: 4"]), "borda", [[3, 4, 0, 0], [0, 0, 0, 4]]),
        (published("toc", 1, ["1: {1,3},4,2"]), "borda", [[4, 1, 4, 2]]),
        (published("toi", 2, ["1: 2,{3,4}", "1: "]), "5,3,1", [[0, 5, 3, 3], [0, 0, 0, 0]]),
        (BIDS, "2,1,0", [[2, 0, 0, 2], [2, 0, 0, 2], [0, 1, 2, 0]]),
        (BIDS, "no=1,yes=5,maybe=3", [[5, 1, 0, 5], [5, 1, 0, 5], [1, 3, 5, 1]]),
        (BIDS, "borda", [[3, 1, 0, 3], [3, 1, 0, 3], [1, 2, 3, 1]]),
        (
            "4\n1,Lamp \n2,Vase, blue\n3,Sofa: red\n4,Rug\n3,3,2\n2,4,{1,2}\n1,3\n",
            "borda",
            [[3, 3, 0, 4]] * 2 + [[0, 0, 4, 0]],
        ),
    ],
    ids=range(9),
)
def test_every_type_with_its_names_ties_and_counts(read, refusal, text, scores, values):
    assert read(text, "any name", scores=scores).instance == Instance(values, items=NAMES)
    assert "--scores" in refusal(text, "any name")


def test_lines_with_no_header(read, refusal):
    assert "--scores borda" in refusal("2: 2,1\n1: 1,2\n")
    assert read("2: 2,1\n1: 1,2\n", scores="borda").instance == Instance([[1, 2], [1, 2], [2, 1]])
    assert read("1: 0,2,1\n", scores="borda").instance == Instance([[3, 1, 2]])
    assert read("1: {},{2,1}\n", "bids.cat", scores="2,1").instance == Instance([[1, 1]])
    assert read("1: 4 1 2\n2: 8 1 2\n").instance.agents == ("1:", "2:")


def test_the_notes_say_what_was_done(read, refusal):
    reading = read(published("toi", 1, ["1: {1,2},3"]), scores="borda")
    assert all(noted(reading, part) for part in ("rank 1 is worth 4", "Tied items", "leaves out is worth 0"))
    assert "--scores 'yes=2,maybe=1,no=0'" in refusal(BIDS)


def test_weights_and_an_item_left_out(read):
    instance = read(STRICT, scores="borda", ignore="rug", weights="1,1,2").instance
    assert instance == Instance([[3, 2, 1]] * 3, [1, 1, 2], items=NAMES[:3])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STRICT.replace("1: 1, 2, 3, 4\n", ""), "line 5: gives 3 voters, but the lines below count 2"),
        (STRICT.replace("4,1,2,3", "4,1,2,5"), "line 10: 5 is not one of the 4 alternatives"),
        (STRICT.replace("4,1,2,3", "4,1,2,2"), "line 10: an alternative is listed twice"),
        (STRICT.replace("4,1,2,3", "4,{1,2,3"), "line 10: expected a count and an order"),
        (STRICT.replace("4,1,2,3", "4,1 2,3"), "line 10: expected a count and an order"),
        (STRICT.replace("2: 4", "999999999: 4"), "agents are more than"),
        (STRICT.replace("ALTERNATIVES: 4", "ALTERNATIVES: 999999999"), "items are more than"),
        (STRICT.replace("Rug", "Lamp"), "line 9: the item 'Lamp' is also at line 6; rename one, or give --repeats"),
        (BIDS.replace("{}, 2", "{}, 2, 3"), "has 4 categories, but the header gives 3"),
        (published("wmd", 0, ["1,2,1.0"]), "PrefLib's type 'wmd' holds no preferences"),
        (published("soc", 0, []), "there are no agents"),
    ],
    ids=range(11),
)
def test_refusals(refusal, text, message):
    assert message in refusal(text, scores="borda")


def test_a_category_with_no_score(refusal):
    assert "'Maybe' has no value in --scores" in refusal(BIDS, scores="yes=1,no=0")


@settings(max_examples=300)
@given(st.sampled_from([BIDS, STRICT]), st.integers(0, 400), st.integers(0, 60), st.text("0129{},: \n#x²", max_size=3))
def test_any_damage(read, text, at, length, noise):
    with contextlib.suppress(InputError):
        assert read(text[:at] + noise + text[at + length :], scores="borda").instance.agent_count
