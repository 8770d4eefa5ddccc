import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks import strategies
from reference import InputError, feasible_y, fill_slack, ln, lp_value, marginals
from tests.samples import HALF, WORKED, WORKED_Y


@given(strategies.fractional_solutions(positive_values=True), st.data())
def test_filling_slack_gives_equality_and_harms_nobody(solution, data):
    instance, full = solution
    thinned = [(i, bundle[: data.draw(st.integers(1, max(len(bundle), 1)))], mass) for i, bundle, mass in full]
    y = feasible_y(instance, thinned)
    filled = fill_slack(instance, y)
    assert feasible_y(instance, filled) == filled
    assert all(sum(column) == 1 for column in zip(*marginals(instance, filled), strict=True))
    assert len(filled) <= len(y) + instance.item_count
    for agent in (agent for agent, weight in enumerate(instance.weights) if weight):
        assert lp_value(instance, filled, [agent]) >= lp_value(instance, y, [agent])


def test_slack_splits_a_bundle():
    y = feasible_y(WORKED, [(0, [0], 1), (1, [1], "2/3"), (1, [1, 2], "1/3")])
    third = Fraction(1, 3)
    assert fill_slack(WORKED, y) == ((0, (0,), third), (0, (0, 2), 2 * third), (1, (1,), 2 * third), (1, (1, 2), third))


def test_the_worked_example():
    assert lp_value(WORKED, WORKED_Y) == ln(32) / 3
    assert marginals(WORKED, WORKED_Y) == ((HALF,) * 3,) * 2


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ([(0, [0], 1), (1, [0], 1)], "(1) fails: item 0"),
        ([(0, [0], "1/2")], "(2) fails: the masses of agent 0"),
        ([(0, [0], -1)], "y[0].mass: (3) fails"),
        ([(2, [0], 1)], "y[0].agent"),
        ([(0, [3], 1)], "y[0].bundle"),
        ([(0, [0, 0], 1)], "listed twice"),
        ([(0, "0", 1)], "expected a list of items"),
        ([{"agent": 0, "bundle": [0]}], "y[0]: expected exactly"),
        ({"agent": 0}, "expected a list of columns"),
    ],
)
def test_an_infeasible_y_is_refused_with_its_place(columns, message):
    with pytest.raises(InputError, match=re.escape(message)):
        feasible_y(WORKED, columns)
