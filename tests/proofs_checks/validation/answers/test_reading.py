import re

import numpy as np
import pytest

from proofs_checks.validation.answers.answer import read_answer
from reference import InputError, Instance, optimum, solve

NAMED = Instance([[4, 1, 1], [8, 1, 1]], [2, 1], ["A", "B"], ["house", "car", "boat"])
PLAIN = Instance(NAMED.values)


@pytest.mark.parametrize(
    ("instance", "data"),
    [
        (PLAIN, [[0], [2, 1]]),
        (PLAIN, ({0}, np.array([1, 2]))),
        (PLAIN, b'{"format": "nsw-answer/1", "allocation": [[0.0], [1, 2]], "y": null}'),
        (PLAIN, {1: [1, 2], 0: [0]}),
        (PLAIN, '{"allocation": {"0": ["0"], "1": [1, 2]}}'),
        (NAMED, {"allocation": {"B": ["boat", "car"], "A": ["house"]}}),
        (NAMED, {"A": [0], "B": [1, 2]}),
        (Instance(NAMED.values, items=[3, 2, 1]), {"0": [3], "1": [1, 2]}),
        (Instance(NAMED.values, agents=["x", "y"]), {"x": [0], "y": [1, 2]}),
    ],
)
def test_forms_of_one_allocation(instance, data):
    assert read_answer(instance, data).allocation == ((0,), (1, 2))


def test_results_of_the_reference_are_answers():
    assert read_answer(NAMED, solve(NAMED)).stages == ("y", "groups", "distribution", "allocation")
    assert read_answer(NAMED, optimum(NAMED)).stages == ("allocation",)


def test_an_agent_named_y_does_not_hide_the_stage():
    assert read_answer(Instance([[1]], agents=["y"]), {"y": [(0, [0], 1)]}).stages == ("y",)


@pytest.mark.parametrize(
    ("mass", "decimal"), [(1, False), ("1/3", False), (0.5, True), ("1e-3", True), (np.float32(1), True)]
)
def test_only_decimals_are_in_doubt(mass, decimal):
    assert read_answer(PLAIN, {"y": [(0, [0], mass)]}).decimals is decimal


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "found nothing"),
        ("hello", "line 1, column 1: not JSON"),
        ('"hello"', "allocation: expected a list, found 'hello'"),
        ({"alocation": []}, "found 'alocation'"),
        ({"allocation": None}, "found none of them"),
        ({"format": "nsw-answer/2", "allocation": [[], []]}, "not 'nsw-answer/2'"),
        ([0, 1, 1], "allocation[0]: expected a list, found '0'"),
        ([[0, 1, 2]], "for each of the 2 agents, found 1"),
        ([[1], [2, 3]], "allocation[1][1]: '3' is not an index; there are 3, counted from 0"),
        ([[-1], []], "is not an index"),
        ([[0.5], []], "is not an index"),
        ([[True], []], "allocation[0][0]: expected a number"),
        ({"allocation": {"C": []}}, "'C' is not an agent"),
        ({"A": ["yacht"]}, "allocation['A']: 'yacht' is not an item"),
        ({"y": [{"agent": 0, "bundle": [0]}]}, 'y[0]: expected an object with "agent", "bundle", "mass"'),
        ({"y": [(0, [0, 0], 1)]}, "y[0].bundle: an item is listed twice"),
        ('{"y": [{"agent": 0, "bundle": [0], "mass": NaN}]}', "y[0].mass"),
        ({"y": [(0, [0], "1e999999999")]}, "y[0].mass"),
        ({"groups": [[]]}, "a list of groups for each of the 2 agents"),
        ({"distribution": [(f"1/{10**1500 + k}", [[], []]) for k in (1, 3, 7)]}, "more than 4000 digits"),
    ],
)
def test_unreadable_answers_name_the_place(data, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_answer(NAMED, data)
