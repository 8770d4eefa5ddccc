"""The Python that is generated from Bundles.v, against enumeration. Coq proves each yes; these ask for one."""

import random
from fractions import Fraction

import pytest

from proofs_checks.verified import generated
from proofs_checks.verified.budget import OutOfBudget, budget
from tests import oracles
from tests.proofs_checks.kernel.plain import gain, ln, size
from tests.proofs_checks.kernel.test_bundles import look_alikes, near_ties, on_the_grid
from tests.proofs_checks.verified.sums import logsum

HAIR = Fraction(1, 10**30)


def bidder(values, bound, weight=1, scale=1):
    return Fraction(weight).as_integer_ratio(), scale, tuple(enumerate(values)), logsum(bound)


def bounded(prices, *bidders, work=10**6):
    with budget(work):
        return generated.Bundles_bundles_bounded(tuple(map(logsum, prices)), bidders)


def lowered(total):
    return total | {0: total.get(0, 0) - HAIR}


def is_the_maximum(prices, values, best, work, weight=1, scale=1):
    at, below = (bidder(values, bound, weight, scale) for bound in (best, lowered(best)))
    return bounded(prices, at, work=work) and not bounded(prices, below, work=work)


def dear(source):
    """Prices at which single items tie, and a pair of items may just pay."""
    values = [source.randint(1, 9) for _ in range(source.randint(1, 5))]
    extra = Fraction(source.randint(0, 12), 4)
    return values, [{0: extra, value + 1: Fraction(1)} for value in values]


@pytest.mark.parametrize("crowded", [False, True], ids=["plain", "by size"])
@pytest.mark.parametrize("family", [near_ties, on_the_grid, look_alikes, dear])
def test_the_maximum_is_accepted_and_a_hair_less_is_refused_at_any_precision(monkeypatch, family, crowded):
    monkeypatch.setattr(generated, "Bundles_crowded", lambda _: crowded)
    source, usual = random.Random(0), generated.Bundles_precision_for
    for _ in range(40):
        values, prices = family(source)
        weight, scale = source.choice([1, Fraction(2, 7), Fraction(9, 10)]), source.choice([1, 1, 3])
        bundles = oracles.bundles(len(values))[1:]
        gains = [gain(weight, Fraction(sum(values[j] for j in S), scale), [prices[j] for j in S]) for S in bundles]
        for precision in (lambda *_: 2), (lambda *_: 16), usual:
            monkeypatch.setattr(generated, "Bundles_precision_for", precision)
            assert is_the_maximum(prices, values, max(gains, key=size), 10**6, weight, scale)


def test_each_bidder_is_looked_at_and_one_who_repeats_is_searched_once():
    prices, best = [{2: Fraction(1, 14)}] * 40, {20: 1, 2: Fraction(-20, 14)}
    right, wrong = bidder([1] * 40, best), bidder([1] * 40, lowered(best))
    assert bounded(prices, *[right] * 1000, work=3000)
    assert not bounded(prices, right, right, wrong, right)


@pytest.mark.parametrize(("values", "weight"), [([1, 0], 1), ([1, -1], 1), ([1], 0), ([1], -1)])
def test_values_and_weights_must_be_positive(values, weight):
    assert bounded([{}, {}], bidder([1], {0: 9}))
    assert not bounded([{}, {}], bidder(values, {0: 9}, weight))


def test_an_agent_who_values_nothing_has_no_bundle_to_bound():
    assert bounded([{}], bidder([], {0: -9}))


def subset_sum():
    source = random.Random(0)
    values = [source.randrange(10**16, 10**17) for _ in range(60)]
    return [{0: Fraction(2 * value, sum(values))} for value in values], values, ln(sum(values) // 2) - 1


def test_a_bound_that_is_far_too_low_is_refused_without_a_full_search():
    prices, values, relaxed = subset_sum()
    assert not bounded(prices, bidder(values, {0: relaxed - Fraction(1, 100)}), work=5000)


def test_a_search_that_explodes_ends_undecided(monkeypatch):
    prices, values, relaxed = subset_sum()
    hard = bidder(values, {0: relaxed - HAIR})
    with pytest.raises(OutOfBudget, match="work"):
        bounded(prices, hard, work=5000)
    monkeypatch.setattr(generated, "Bundles_too_large", lambda front, bits: len(front) * bits > 10**5)
    with pytest.raises(OutOfBudget, match="memory"):
        bounded(prices, hard)


def test_nearly_equal_items_are_bounded_by_the_size_of_a_bundle():
    """The fractional optimum takes 4.5 of the 40 items. At prices in proportion, the 5 least are the best bundle."""
    source = random.Random(0)
    values = sorted(10**16 + source.randrange(10**12) for _ in range(40))
    prices = [{0: Fraction(2 * value, 9 * 10**16)} for value in values]
    assert is_the_maximum(prices, values, gain(1, sum(values[:5]), prices[:5]), work=20_000)


def test_equal_prices_that_are_written_in_two_ways_do_not_multiply_the_states():
    prices = [{2: Fraction(1, 14)}, {4: Fraction(1, 28)}] * 20
    assert is_the_maximum(prices, [1] * 40, {20: 1, 2: Fraction(-20, 14)}, work=20_000)


def test_dear_items_that_all_tie_take_linear_work():
    values = list(range(2, 502))
    assert is_the_maximum([{0: 50, value: 1} for value in values], values, {0: -50}, work=40 * len(values))


@pytest.mark.parametrize("zero", [{4: 10**9, 16: -(10**9) // 2}, {4: -(10**9), 16: 10**9 // 2}])
def test_large_coefficients_of_either_sign_hide_no_bundle(zero):
    """Each item costs 1/5 and logarithms that cancel, so five items are best."""
    assert is_the_maximum([{0: Fraction(1, 5)} | zero] * 8, [1] * 8, {5: 1, 0: -1}, work=10**4)


def test_values_and_weights_past_the_range_of_floats():
    weight = Fraction(1, 10**400 + 1)
    best = gain(weight, Fraction(10**400, 10**150), [{0: weight}])
    bidders = [bidder([10**400, 1], best | {0: best[0] - weight * less}, weight, 10**150) for less in (0, HAIR)]
    assert [bounded([{0: weight}] * 2, one) for one in bidders] == [True, False]


def test_a_huge_value_does_not_blur_the_small_ones(monkeypatch):
    """Each small item is priced at its first-order gain, so adding any of them loses only about 10^-600."""
    monkeypatch.setattr(generated, "Bundles_precision_for", lambda *_: 2100)
    huge, small = 10**300 + 7, [2**k for k in range(12)]
    prices = [{0: Fraction(1, 3)}, *({0: Fraction(value, huge)} for value in small)]
    assert bounded(prices, bidder([huge, *small], {huge: 1, 0: Fraction(-1, 3)}), work=10**5)


@pytest.mark.parametrize("factor", [1, 10**17])
def test_whole_values_need_no_search_where_only_a_fraction_of_an_item_would_pass(factor):
    """At the price ln(101/100), 100 items and 101 items gain the same, and 100.5 would gain more."""
    prices, best = [{101: 1, 100: -1}] * 400, {100 * factor: 1, 101: -100, 10: 200}
    assert bounded(prices, bidder([factor] * 400, best | {0: Fraction(1, 10**12)}), work=200)
    assert is_the_maximum(prices, [factor] * 400, best, work=10**6)


def test_long_lists_of_chosen_offers_count_as_memory():
    short, long = ((0, 0, 0, 0, ((),) * length) for length in (10, 20_000))
    assert not generated.Bundles_too_large((short,) * 1000, 2000)
    assert generated.Bundles_too_large((short,) * 1000, 2 * 10**6)
    assert generated.Bundles_too_large((long,) * 1000, 2000)
