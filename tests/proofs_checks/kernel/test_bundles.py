"""The kernel's search over all bundles, against enumeration."""

import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks.kernel import bundles
from proofs_checks.kernel.bundles import Market
from proofs_checks.kernel.certificate import Agent
from proofs_checks.kernel.logs import RATIONAL
from proofs_checks.kernel.verdict import LimitError, Work
from tests.reference.lp.test_prices import gains, markets


def plain(total):
    return {RATIONAL: total.rational, **{number: Fraction(q) for number, q in total.terms.items()}}


@settings(max_examples=300)
@given(markets(), st.sampled_from([2, 8, 20, 160]), st.sampled_from([Fraction(1, 10**50), Fraction(1, 50)]))
def test_the_maximum_is_accepted_and_anything_less_is_refuted_at_any_precision(case, bits, shortfall):
    _, problem, prices = case
    every, [own] = gains(*case), problem.agents
    agent, best = Agent(own.weight, dict(own.values), own.denominator), max(every.values())
    market = Market([plain(price) for price in prices], bits, Work(10**9))
    assert market.bundle_above(agent, plain(best)) is None
    assert every[tuple(sorted(market.bundle_above(agent, plain(best - shortfall))))] > best - shortfall


def subset_sum(count):
    source = random.Random(0)
    values = {item: source.randrange(10**16, 10**17) for item in range(count)}
    prices = [{RATIONAL: Fraction(2 * value, sum(values.values()))} for value in values.values()]
    return Market(prices, 192, Work(10**5)), Agent(Fraction(1), values, 1)


def test_a_bound_that_is_far_too_low_is_refuted_without_a_full_search():
    market, agent = subset_sum(60)
    assert market.bundle_above(agent, {})


def test_a_front_past_the_memory_limit_is_undecided(monkeypatch):
    monkeypatch.setattr(bundles, "MAX_FRONT_BITS", 10**4)
    market, agent = subset_sum(60)
    with pytest.raises(LimitError, match="memory"):
        market.bundle_above(agent, {})
