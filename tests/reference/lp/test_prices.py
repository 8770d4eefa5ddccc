"""The tuned inner maximum against enumeration."""

from fractions import Fraction
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from reference import Instance, LogSum, ln
from reference.lp import pricing
from reference.lp.prices import ExactPricing, rational_bound
from reference.lp.problem import Problem
from reference.watch import Watch
from tests.oracles import bundles, worth

by_size = st.sampled_from([0, 100])  # the bound by size from the first state on, or as usual


@st.composite
def markets(draw):
    """Values, a weight, and prices that are often near a multiple of the values, which is the hard case."""
    values = draw(st.lists(st.integers(1, 9) | st.integers(1, 10**17), min_size=1, max_size=7))
    rate = draw(st.fractions(0, 6, max_denominator=8)) / sum(values)
    noise = st.sampled_from([0, 0, Fraction(1, 10**30), Fraction(1, 100), 1])
    logs = draw(st.sampled_from([LogSum(rational=1), ln(2), ln(Fraction(9, 4))]))
    prices = [logs * (rate * value) + draw(noise) for value in values]
    instance = Instance([[Fraction(value, 3) for value in values]])
    return instance, Problem.of(instance, {0: draw(st.sampled_from([Fraction(1), Fraction(2, 7)]))}), prices


def gains(instance, problem, prices):
    weight = problem.agents[0].weight
    return {S: weight * ln(worth(instance, 0, S)) - sum(prices[j] for j in S) for S in bundles(len(prices))[1:]}


@settings(max_examples=200)
@given(markets(), by_size)
def test_the_exact_maximum(market, crowded):
    _, problem, prices = market
    with mock.patch.object(pricing, "_CROWDED", crowded):
        gain, bundle = ExactPricing(problem, prices, Watch()).maximum(problem.agents[0])
    every = gains(*market)
    assert gain == every[bundle] == max(every.values())


@settings(max_examples=150)
@given(markets(), by_size, st.sampled_from([1, 1000]), st.sampled_from([Fraction(1, 10), Fraction(1, 10**9)]))
def test_a_rational_bound_holds_at_any_width_and_is_close_at_full_width(market, crowded, width, slack):
    instance, problem, prices = market
    with mock.patch.object(pricing, "_CROWDED", crowded):
        bound = rational_bound(problem, [price.bounds()[1] for price in prices], slack, Watch(), width)
    best = max(gains(instance, problem, bound.prices).values())
    assert best <= bound.bounds[0]
    assert width == 1 or bound.bounds[0] <= best + slack
