import math
import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks.kernel.logs import inverse_e_bounds, ln_bounds
from reference import LogSum, UndecidedError, limits, ln
from reference.logs import LN_ERROR, coprime_base, exp_bounds, scaled_ln
from tests.oracles import decimal_sum

positives = st.fractions(Fraction(1, 50), 50, max_denominator=50)
small_terms = st.lists(st.tuples(st.integers(-4, 4), positives), max_size=5)


@given(st.integers(1, 2**400) | st.integers(1, 300).map(lambda k: 2**k + 1), st.sampled_from([53, 96, 700]))
def test_mpmath_with_its_margin_holds_the_kernels_series(number, bits):
    low, high = ln_bounds(number, bits + 64)
    assert (scaled_ln(number, bits) - LN_ERROR) << 64 < low <= high < (scaled_ln(number, bits) + LN_ERROR) << 64


def test_bounds_hold_where_mpmaths_intervals_miss():
    number = 1 + Fraction(1, 2**35)
    low, high = ln(number).bounds(53)
    assert low < decimal_sum([(1, number)]) < high


@pytest.mark.parametrize("bits", [64, 500])
def test_bounds_on_inverse_e_hold_the_kernels(bits):
    low, high = exp_bounds(-1, bits)
    least, most = (Fraction(end, 2 ** (bits + 40)) for end in inverse_e_bounds(bits + 40))
    assert low < least < most < high < low + Fraction(1, 2**bits)


@given(small_terms)
def test_the_sign_is_that_of_the_product_less_one(terms):
    product = math.prod(argument**power for power, argument in terms)
    assert LogSum(terms).sign() == (product > 1) - (product < 1)


@given(small_terms, st.fractions(-3, 3))
def test_bounds_and_decimals_are_on_the_safe_side(terms, rational):
    total, noise = LogSum(terms, rational), Fraction(1, 10**70)
    true = decimal_sum(terms, rational)
    low, high = total.bounds()
    assert low - noise <= true <= high + noise
    assert Fraction(total.decimal(6)) - noise <= true <= Fraction(total.decimal(6, up=True)) + noise


@given(st.lists(st.integers(1, 10**6), max_size=6))
def test_a_coprime_base_is_coprime_and_spans_the_numbers(numbers):
    base = coprime_base(numbers)
    assert math.prod(base) == math.lcm(*base)
    for number in numbers:
        assert math.prod(n ** int(q) for n, q in ln(number).reduced(base).terms.items()) == number


def test_dependent_logarithms_cancel_under_long_weights():
    weight = Fraction(12345678901234567, 10**17)
    assert weight * (ln(4) + ln(9)) == 2 * weight * ln(6)
    assert hash(ln(4)) == hash(2 * ln(2))


def test_a_difference_far_below_double_precision_has_its_sign():
    big = 10**200
    assert ln(big - 1) + ln(big + 1) < 2 * ln(big)


def test_against_inverse_e_it_says_yes_no_or_undecided():
    low, high = exp_bounds(-1, 300)
    assert LogSum(rational=low).at_most_inverse_e()
    assert not LogSum(rational=high).at_most_inverse_e()
    with pytest.raises(UndecidedError):
        LogSum(rational=exp_bounds(-1, 2 * limits.PRECISION_BITS)[0]).at_most_inverse_e()


def test_floats_and_non_positive_arguments_are_refused():
    with pytest.raises(TypeError):
        ln(2) + 0.5
    with pytest.raises(TypeError):
        ln(2) * 0.5
    with pytest.raises(ValueError, match="not positive"):
        ln(0)


def test_it_prints_and_pickles():
    total = ln(32) / 3 - ln(5) + 1
    assert repr(total) == "<1 - ln 5 + 1/3·ln 32 ≈ 0.545807388>"
    assert pickle.loads(pickle.dumps(total)) == total
