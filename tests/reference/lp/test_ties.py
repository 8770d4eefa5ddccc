"""Exact prices from a float optimum, against the exact simplex method."""

import pytest

from benchmarks import families
from reference import Instance
from reference.lp.columns import ColumnGeneration
from reference.lp.market import market
from reference.lp.problem import Problem
from reference.lp.simplex import ExactSimplex
from reference.lp.ties import tight_bound
from reference.watch import Watch
from tests.samples import KNOWN


def bound_of(instance):
    problem = Problem.of(instance, dict(enumerate(instance.weights)))
    generation = ColumnGeneration(problem, problem.matching()[0], market(problem.floats, Watch())[0], Watch())
    return problem, tight_bound(generation, Watch())


@pytest.mark.parametrize(
    "instance",
    [KNOWN["gap-3x5"], Instance([[1] * 7] * 3), families.ratings(4, 11, 1), families.copies(3, 12, 1)],
    ids=["fractional", "all tied", "ratings", "copies"],
)
def test_the_bound_is_the_lp_optimum(instance):
    problem, bound = bound_of(instance)
    assert bound.total == ExactSimplex(problem, [], Watch()).optimal().total


def test_without_ties_the_prices_are_decimals():
    problem, bound = bound_of(families.uniform(4, 12, 1))
    assert bound.total == ExactSimplex(problem, [], Watch()).optimal().total
    assert not any(price.terms for price in bound.prices)


def test_ties_that_floats_only_imagine_give_no_bound():
    assert bound_of(Instance([[10**30 + k * j for j in range(5)] for k in (1, 2)]))[1] is None
