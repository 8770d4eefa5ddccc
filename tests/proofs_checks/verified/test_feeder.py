"""The feeder is trusted, so what it passes on is held against records that are written out here."""

import json
from fractions import Fraction

import pytest

from proofs_checks.verified import verify
from proofs_checks.verified.feeder import MalformedError, Reader, gap_of, load, with_ratio
from tests.proofs_checks.kernel.genuine import ALIKE, GENUINE, PRICED, WORKED, edited, places

HALF, ZERO = (1, 2), (0, 1)


def test_a_run_key_for_key():
    read = with_ratio(Reader().certificate(edited(PRICED, {"draw": [[2, 0], [1]], "epsilon": "0.25"})), Fraction(3, 2))
    groups = (((0, HALF), (1, HALF)), ((2, HALF),))
    prices = tuple((ZERO, (((top, 3), 2),)) for top in (4, 1, 1)), ((ZERO, ()), (ZERO, (((-1, 3), 2),)))
    assert read[:6] == (
        3,
        (((4, 1), (1, 1), (1, 1)), ((8, 1), (1, 1), (1, 1))),
        ((2, 3), (1, 3)),
        (0, 1),
        (),
        ((1, 2), (0,)),
    )
    kind, (columns, own, distribution, draw, gap) = read.made_by
    assert (kind, own, draw) == ("Solve", (groups, groups), ("Some", ((0, 2), (1,))))
    assert columns == ((0, (0,), HALF), (0, (1, 2), HALF), (1, (0,), HALF), (1, (1, 2), HALF))
    assert sorted(distribution) == [(HALF, ((0, 2), (1,))), (HALF, ((1,), (0, 2)))]
    assert gap == ("Some", gap_of(read)) == ("Some", ((1, 4), (3, 2), prices))


def test_a_tree_node_for_node():
    read = Reader().certificate(edited(ALIKE, {"epsilon": 3, "hall_violator": [1], "tree.0.agents": [1, 0]}))
    leaf = (((1, 1), ()),) * 2, (((-1, 1), ()),) * 2
    assert read.made_by == ("Optimum", (3, 1), (("Branch", 0, (1, 0)), ("Priced", leaf), ("Starved", (0, 1))))
    assert (read.hall_violator, gap_of(read)) == ((1,), None)


def test_a_null_epsilon_is_no_gap():
    assert Reader().certificate(WORKED).made_by[1][3:] == (("None",), ("None",))


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0.1", (1, 10)),
        ("-12", (-12, 1)),
        ("25E-2", (1, 4)),
        ("1e+3", (1000, 1)),
        ("0.50000000000000000001", (5 * 10**19 + 1, 10**20)),
        ('"-6/04"', (-3, 2)),
        ('"-0"', ZERO),
    ],
)
def test_a_number_is_read_exactly(text, number):
    assert Reader().number(load(text)) == number


@pytest.mark.parametrize(
    "junk", [True, 1.0, None, [], "", " 1", "1\n", "1_0", "١", "1/0", "1/-2", "+1", "nan", "1e1000"], ids=ascii
)
def test_what_is_no_number_even_after_its_likeness_was_read(junk):
    reader = Reader()
    assert reader.number(1) == reader.number("1") == (1, 1)
    with pytest.raises(MalformedError, match="exact number"):
        reader.number(junk)


@pytest.mark.parametrize("argument", ["0", "1", "-2", "02", "3/2", "2.0", "2\n", 2], ids=ascii)
def test_no_logarithm_that_coq_lacks_is_passed_on(argument):
    with pytest.raises(MalformedError, match="plain integers above 1"):
        Reader().logsum({"rational": 0, "ln": {argument: 1}})


@pytest.mark.parametrize("name", ["priced", "alike", "zero-solve", "solve"])
def test_junk_in_any_place_is_malformed_and_so_is_a_negative_index(name):
    for path, entry in places(GENUINE[name]):
        for junk in (object(), *([-1, True] if type(entry) is int else [])):
            assert verify(edited(GENUINE[name], {path: junk})).status == "malformed", path


@pytest.mark.parametrize(
    "text",
    ["", b"\xff\xfe\xff", "[" * 100_000, "9" * 5000, "[]", json.dumps(ALIKE)[:-1] + ', "epsilon": "0"}'],
    ids=["empty", "no text", "deep", "long integer", "list", "repeated key"],
)
def test_text_that_is_no_certificate(text):
    assert verify(text).status == "malformed"
