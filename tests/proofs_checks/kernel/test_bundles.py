"""The kernel's search over all bundles, against enumeration."""

import math
import random
from fractions import Fraction
from functools import cache

import pytest

from proofs_checks.kernel import bundles, logs, tangents
from proofs_checks.kernel.bundles import Market
from proofs_checks.kernel.certificate import Agent
from proofs_checks.kernel.logs import RATIONAL
from proofs_checks.kernel.verdict import LimitError, Work
from tests import oracles
from tests.proofs_checks.kernel.plain import gain, ln, size

HAIR = Fraction(1, 10**30)


def near_ties(source):
    """Prices near a multiple of the values, which is the hard case."""
    values = [source.randint(1, source.choice([9, 9, 10**9])) for _ in range(source.randint(1, 6))]
    rate = Fraction(source.randint(0, 24), 6 * sum(values))
    unit = source.choice([RATIONAL, 2, 9])
    noises = [source.choice([0, 0, Fraction(1, 10**20), Fraction(1, 100), 1]) for _ in values]
    return values, [
        {RATIONAL: Fraction(noise)} | {unit: rate * v + noise} for v, noise in zip(values, noises, strict=True)
    ]


def on_the_grid(source):
    """Costs that fixed point holds exactly, so that rounding them leaves no slack to hide a fault."""
    values = [source.choice([1, 1, 2, 3, 4]) for _ in range(source.randint(1, 5))]
    return values, [{RATIONAL: Fraction(value * source.randint(0, 6), 16)} for value in values]


def look_alikes(source):
    """Prices that differ by less than fixed point can see, in coefficients that could be taken for each other."""
    values = [source.choice([1, 1, 2]) for _ in range(source.randint(2, 5))]
    base = source.choice([1, 2, 3]) / Fraction(sum(values))
    step = source.choice([Fraction(1, 40), Fraction(1, 10**9)])
    if source.random() < 0.2:
        counts = [source.randint(0, 3) for _ in values]
        return values, [{3: Fraction(count, 4), 2: Fraction(-count, 4)} for count in counts]
    if source.random() < 0.5:
        return values, [{n: Fraction(source.randint(0, 2), source.choice([4, 6])) for n in (2, 3)} for _ in values]
    return values, [{RATIONAL: base * value + step * source.randint(0, 3)} for value in values]


def dear(source):
    """Prices around those at which a second item stops being worth its price."""
    values = [source.choice([2, 4, 6, 40]) for _ in range(source.randint(1, 4))]
    return values, [{RATIONAL: Fraction(source.randint(2, 20), 16)} for _ in values]


@cache
def cases(family):
    """(agent, prices, the greatest gain, every bundle's gain)."""
    source, found = random.Random(0), []
    for _ in range(90):
        values, prices = family(source)
        weight = source.choice([Fraction(1), Fraction(1), Fraction(2, 7), Fraction(9, 10)])
        agent = Agent(weight, dict(enumerate(values)), source.choice([1, 1, 3]))
        gains = {S: gain(weight, agent.worth(S), [prices[j] for j in S]) for S in oracles.bundles(len(values))[1:]}
        sizes = {S: size(total) for S, total in gains.items()}
        found.append((agent, prices, gains[max(sizes, key=sizes.get)], sizes))
    return found


def judge(family, precisions):
    for agent, prices, best, sizes in cases(family):
        below = best | {RATIONAL: best[RATIONAL] - HAIR}
        for bits in precisions:
            market = Market(prices, bits, Work(10**9))
            assert market.bundle_above(agent, best) is None
            assert sizes[market.bundle_above(agent, below)] > max(sizes.values()) - HAIR


@pytest.fixture(params=[False, True], ids=["plain", "by size"])
def by_size(request, monkeypatch):
    """The bound by size at every step, with a short search for s, and sometimes too many sizes."""
    if request.param:
        monkeypatch.setattr(bundles, "CROWD", 0)
        monkeypatch.setattr(tangents, "_BISECTIONS", 6)
        monkeypatch.setattr(tangents, "_MOST_SIZES", 4)


@pytest.mark.usefixtures("by_size")
@pytest.mark.parametrize("family", [near_ties, on_the_grid, look_alikes, dear])
def test_the_maximum_is_accepted_and_a_hair_less_is_refuted_at_any_precision(family):
    judge(family, [2, 12, 128])


@pytest.mark.usefixtures("by_size")
@pytest.mark.parametrize("family", [on_the_grid, look_alikes])
@pytest.mark.parametrize(("under", "over"), [(0, 0), (3, 0), (0, 3)])
def test_the_search_relies_on_no_slack_in_the_series(monkeypatch, family, under, over):
    """Any true bounds on ln must do: the tightest ones, and those that are loose on one side only."""

    @cache
    def ln_bounds(number, bits):
        return math.floor(ln(number) * 2**bits) - under, math.ceil(ln(number) * 2**bits) + over

    monkeypatch.setattr(tangents, "ln_bounds", ln_bounds)
    monkeypatch.setattr(logs, "ln_bounds", ln_bounds)
    monkeypatch.setattr(bundles, "ln_bounds", ln_bounds)
    judge(family, [4])


def subset_sum(count, work=10**5):
    source = random.Random(0)
    values = {item: source.randrange(10**16, 10**17) for item in range(count)}
    prices = [{RATIONAL: Fraction(2 * value, sum(values.values()))} for value in values.values()]
    return Market(prices, 128, Work(work)), Agent(Fraction(1), values, 1)


def test_a_bound_that_is_far_too_low_is_refuted_without_a_full_search():
    market, agent = subset_sum(60, work=3000)
    bound = ln(sum(agent.values.values()) // 2) - Fraction(101, 100)
    bundle = market.bundle_above(agent, {RATIONAL: bound})
    assert len(set(bundle)) == len(bundle)
    assert size(gain(1, agent.worth(bundle), [market.prices[item] for item in bundle])) > bound


@pytest.mark.parametrize("zero", [{4: 10**9, 16: -(10**9) // 2}, {4: -(10**9), 16: 10**9 // 2}])
def test_large_coefficients_of_either_sign_hide_no_bundle(zero):
    """Each item costs 1/5 and logarithms that cancel, so five items are best."""
    prices = [{RATIONAL: Fraction(1, 5)} | {number: Fraction(q) for number, q in zero.items()}] * 8
    agent = Agent(Fraction(1), dict.fromkeys(range(8), 1), 1)
    assert len(Market(prices, 64, Work(10**6)).bundle_above(agent, {5: Fraction(1), RATIONAL: -1 - HAIR})) == 5


def test_the_roundings_of_many_costs_add_up_before_a_bundle_counts_as_dearer():
    """In 256ths, four small items cost 259.96 and round to 256. The large one is worth as much, and costs 259."""
    prices = [{RATIONAL: Fraction(259, 256)}] + [{RATIONAL: Fraction(6499, 25600)}] * 4
    agent = Agent(Fraction(1), dict(enumerate([4, 1, 1, 1, 1])), 1)
    bound = {4: Fraction(1), RATIONAL: -Fraction(259, 256) - HAIR}
    assert Market(prices, 8, Work(10**6)).bundle_above(agent, bound) == (0,)


def test_values_past_the_range_of_floats():
    market = Market([{RATIONAL: Fraction(1)}] * 2, 64, Work(10**6))
    assert market.bundle_above(Agent(Fraction(1), {0: 10**400, 1: 1}, 1), {RATIONAL: Fraction(920)}) == (0,)


def test_bundles_of_one_price_are_searched_once():
    """Each of the C(40, 20) best bundles meets the bound exactly."""
    market = Market([{2: Fraction(1, 14)}] * 40, 128, Work(3000))
    agent = Agent(Fraction(1), dict.fromkeys(range(40), 1), 1)
    assert market.bundle_above(agent, {20: Fraction(1), 2: Fraction(-20, 14)}) is None


def test_items_too_dear_to_be_taken_in_pairs_need_no_search():
    market = Market([{RATIONAL: Fraction(9)}] * 2000, 128, Work(10_000))
    agent = Agent(Fraction(1), dict.fromkeys(range(2000), 1) | {7: 2}, 1)
    assert market.bundle_above(agent, {2: Fraction(1), RATIONAL: Fraction(-9)}) is None
    assert market.bundle_above(agent, {2: Fraction(1), RATIONAL: -9 - HAIR}) == (7,)


def test_a_bound_between_the_best_whole_value_and_the_tangent_needs_no_search():
    """At 1/4.5 an item, ln 5 − 5/4.5 = 0.4983 is the best, and the tangent gives 0.5041."""
    market = Market([{RATIONAL: Fraction(2, 9)}] * 400, 128, Work(600))
    assert market.bundle_above(Agent(Fraction(1), dict.fromkeys(range(400), 7), 7), {RATIONAL: Fraction(1, 2)}) is None


def test_nearly_equal_items_are_bounded_by_the_size_of_a_bundle():
    """The fractional optimum takes 4.5 of the 40 items. At prices in proportion, the 5 least are the best bundle."""
    source = random.Random(0)
    values = sorted(10**16 + source.randrange(10**12) for _ in range(40))
    prices = [{RATIONAL: Fraction(2 * value, 9 * 10**16)} for value in values]
    agent, best = Agent(Fraction(1), dict(enumerate(values)), 1), gain(1, sum(values[:5]), prices[:5])
    market = Market(prices, 160, Work(20_000))
    assert market.bundle_above(agent, best) is None
    assert market.bundle_above(agent, best | {RATIONAL: best[RATIONAL] - HAIR}) == (0, 1, 2, 3, 4)


def test_a_front_past_the_memory_limit_is_undecided(monkeypatch):
    monkeypatch.setattr(bundles, "MAX_FRONT_BITS", 10**4)
    market, agent = subset_sum(60)
    with pytest.raises(LimitError, match=r"^too many bundles are close to the bound to hold them in memory$"):
        market.bundle_above(agent, {})


def test_keys_past_the_memory_limit_are_not_made(monkeypatch):
    monkeypatch.setattr(bundles, "MAX_FRONT_BITS", 10**6)
    market = Market([{item + 2: Fraction(1, 3 ** (item + 1))} for item in range(100)], 128, Work(10**6))
    with pytest.raises(LimitError, match="memory"):
        market.bundle_above(Agent(Fraction(1), dict.fromkeys(range(100), 1), 1), {RATIONAL: Fraction(-9)})
