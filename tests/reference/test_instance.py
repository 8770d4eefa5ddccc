import dataclasses
import itertools
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from reference import InputError, Instance, limits
from tests.oracles import ROOT

VALUES = [[4, 1, 1], [8, 1, 1]]
AGENTS, ITEMS = ["A", "B"], ["house", "car", "boat"]
NAMED = Instance(VALUES, None, AGENTS, ITEMS)
FRAME = pd.DataFrame(VALUES, AGENTS, ITEMS)
TENTHS = ((Fraction(1, 10), Fraction(7, 10)),)


@pytest.mark.parametrize(
    "values",
    [
        VALUES,
        tuple(map(tuple, VALUES)),
        [["4", 1.0, Fraction(1)], ["8e0", "2/2", 1]],
        *(np.array(VALUES, dtype) for dtype in ("int8", "uint64", "float16", "float32", "float64", "object", "str")),
        np.array(VALUES).view(np.matrix),
        pd.DataFrame(VALUES),
        pd.DataFrame(VALUES, dtype="Int64"),
    ],
    ids=lambda values: type(values).__name__,
)
def test_tables_without_names(values):
    instance = Instance(values)
    assert instance.values == ((4, 1, 1), (8, 1, 1))
    assert {type(value.numerator) for row in instance.values for value in row} == {int}
    assert (instance.weights, instance.agents, instance.items) == ((Fraction(1, 2),) * 2, None, None)


@pytest.mark.parametrize(
    "values",
    [
        FRAME,
        FRAME.to_dict("index"),
        {"A": {"house": 4, "car": 1, "boat": 1}, "B": {"boat": 1, "car": 1, "house": 8}},
        {"A": FRAME.loc["A"], "B": FRAME.loc["B"].iloc[::-1]},
    ],
    ids=lambda values: type(values).__name__,
)
def test_tables_with_names(values):
    assert Instance(values) == NAMED


@pytest.mark.parametrize("dtype", ["float32", "float64", "Float32"])
def test_a_narrow_float_is_read_as_it_prints(dtype):
    assert Instance(pd.DataFrame([[0.1, 0.7]], dtype=dtype)).values == TENTHS
    assert Instance(np.array([[0.1, 0.7]], dtype.lower())).values == TENTHS
    weights = pd.Series([0.1, 0.7], AGENTS, dtype=dtype)
    assert Instance(FRAME, weights).weights == (Fraction(1, 8), Fraction(7, 8))


def test_a_column_of_floats_does_not_round_a_column_of_integers():
    assert Instance(pd.DataFrame({"a": [2**53 + 1], "b": [0.5]})).values == ((2**53 + 1, Fraction(1, 2)),)


def test_a_missing_item_is_worth_nothing():
    assert Instance({"A": {"x": 1}, "B": {"y": 2}}).values == ((1, 0), (0, 2))


def test_names_rearrange_labels_or_replace_them():
    turned = Instance(FRAME, [1, 2], agents=["B", "A"], items=["car", "boat", "house"])
    assert turned == Instance([[1, 1, 8], [1, 1, 4]], [1, 2], ["B", "A"], ["car", "boat", "house"])
    assert Instance(FRAME, agents=["X", "Y"]) == Instance(VALUES, None, ["X", "Y"], ITEMS)


@pytest.mark.parametrize(
    "weights",
    [[2, 1], ["2/3", "1/3"], np.array([4, 2]), {"B": 1, "A": 2}, pd.Series({"B": 1, "A": 2}), pd.Series([2, 1])],
    ids=lambda weights: type(weights).__name__,
)
def test_weights_are_normalised(weights):
    assert Instance(FRAME, weights).weights == NAMED.with_weights(weights).weights == (Fraction(2, 3), Fraction(1, 3))


def test_a_column_of_weights_is_not_taken_for_an_item():
    frame = FRAME.assign(Weight=[2, 1])
    with pytest.raises(InputError, match="'Weight' would be an item"):
        Instance(frame)
    assert Instance(frame, items=frame.columns).item_count == 4
    assert Instance(frame, weights=frame.pop("Weight")) == NAMED.with_weights([2, 1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((None,), "values: expected a list"),
        (("table.csv",), "values: expected a list, found str"),
        (([],), "there are no agents"),
        ((pd.DataFrame(),), "there are no agents"),
        (([1, 2],), "values[0]: expected a list"),
        (([{1, 2}],), "values[0]: expected a list, found set"),
        (([[1, 2], [3]],), "values[1]: has 1 values, but values[0] has 2"),
        (([[1, -2]],), "values[0][1]: '-2' is negative"),
        (([[1, Fraction(-1, 2)]],), "values[0][1]: '-1/2' is negative"),
        (([[1, None]],), "values[0][1]: expected a number, found nothing"),
        ((np.array(3),), "found one number"),
        ((np.ones((2, 2, 2)),), "values[0][0]: expected a number"),
        ((np.ones((1, 1), bool),), "values[0][0]: expected a number"),
        ((np.array([[1, np.nan]]),), "values[0][1]: 'nan' is not a number"),
        ((np.ma.masked_equal([[1, 2]], 2),), "values[0][1]: expected a number"),
        ((pd.DataFrame([[1, None]], dtype="Int64"),), "values[0][1]"),
        ((FRAME.reset_index(),), "values[0][0]: 'A' is not a number"),
        ((pd.DataFrame(VALUES, ["A", "A"]),), "agents: the name 'A' is used 2 times"),
        ((type("Frame", (), {"columns": ["a"]})(),), "to_pandas"),
        ((VALUES, [1]), "weights: 1 weights for 2 agents"),
        ((VALUES, [0, 0]), "weights: all are zero"),
        ((VALUES, [1, -1]), "weights[1]: '-1' is negative"),
        ((VALUES, "21"), "weights: expected a list"),
        ((FRAME, {"A": 1}), "'B' has no weight"),
        ((FRAME, {"A": 1, "B": 1, "C": 1}), "'C' is not an agent"),
        ((FRAME, pd.Series([1, 2, 3], ["A", "B", "B"])), "no label twice"),
        ((FRAME, None, ["B", "C"]), "agents: 'C' is not a label"),
        ((VALUES, None, ["A"]), "agents: 1 names for 2 agents"),
        ((VALUES, None, ["A", None]), "agents[1]: expected a name"),
        (([itertools.count()],), "the limit"),
        (([[1]] * (limits.AGENTS + 1),), "agents are more than"),
        (([[1] * 1000] * 4001,), "values are more than"),
        (([[10**limits.DIGITS]],), "the limit"),
        (([[Fraction(1, 10**600 + k) for k in range(2)]],), "values[0]: the common denominator"),
    ],
)
def test_bad_input_gets_its_place_and_cause(arguments, message):
    with pytest.raises(InputError) as caught:
        Instance(*arguments)
    assert message in str(caught.value)


def test_the_value_of_a_bundle():
    assert Instance([["1/2", "1/3", 5]]).value(0, [0, 1]) == Fraction(5, 6)


def test_an_instance_is_frozen_and_comes_back_from_its_text():
    instance = Instance([["1/3", 2], [0, 1]], [2, 1], AGENTS)
    assert eval(repr(instance)) == Instance(**instance.to_json()) == instance
    with pytest.raises(dataclasses.FrozenInstanceError):
        instance.weights = ()


def test_an_instance_that_the_release_0073a66_pickled():
    instance = pickle.loads((ROOT / "tests" / "data" / "instance.pickle").read_bytes())
    assert instance == Instance([[4, "1/2", 1], [8, 1, 1]], [2, 1], AGENTS)
    assert instance.value(0, [0, 1]) == Fraction(9, 2)
    assert instance.to_json()["values"][0] == ["4", "1/2", "1"]
