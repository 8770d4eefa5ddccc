import math
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks.kernel import logs
from proofs_checks.kernel.verdict import LimitError, Work
from tests.oracles import decimal_sum


def work():
    return Work(10**9)


@given(st.integers(1, 300) | st.integers(1, 2**300), st.integers(1, 200))
def test_ln_bounds_hold_the_decimal_modules_value_and_are_narrow(number, bits):
    low, high = logs.ln_bounds(number, bits)
    assert low <= decimal_sum([(1, number)], digits=120) * 2**bits <= high
    assert high - low <= 4 * (bits + 3) * number.bit_length()


@pytest.mark.parametrize("bits", range(1, 200, 7))
def test_bounds_on_inverse_e(bits):
    with localcontext(prec=120):
        true = Fraction(Decimal(-1).exp())
    low, high = logs.inverse_e_bounds(bits)
    assert low < true * 2**bits < high <= low + 2 * bits + 8


@given(st.lists(st.tuples(st.integers(-3, 3), st.fractions(Fraction(1, 12), 12, max_denominator=12)), max_size=6))
def test_a_sum_is_positive_when_its_product_is_above_one(terms):
    total = logs.combine((power, logs.ln(argument)) for power, argument in terms)
    assert logs.positive(total, work()) == (math.prod(argument**power for power, argument in terms) > 1)


@pytest.mark.parametrize("hair", [-1, 0, 1])
def test_a_rational_hair_decides_where_the_logarithms_cancel(hair):
    total = {6: Fraction(2), 4: Fraction(-1), 9: Fraction(-1), logs.RATIONAL: Fraction(hair, 10**100)}
    assert logs.positive(total, work()) == (hair > 0)


def test_near_inverse_e_it_decides_both_ways_and_then_gives_up(monkeypatch):
    def near(count):
        return {logs.RATIONAL: sum(Fraction((-1) ** k, math.factorial(k)) for k in range(count))}

    assert logs.above_inverse_e(near(101), work())
    assert not logs.above_inverse_e(near(100), work())
    monkeypatch.setattr(logs, "PRECISIONS", [128, 256])
    with pytest.raises(LimitError, match="1/e"):
        logs.above_inverse_e(near(100), work())
    with pytest.raises(LimitError, match="from 0"):
        logs.positive({10**200 + 1: Fraction(1), 10**200: Fraction(-1)}, work())


def test_decimals_round_outwards():
    assert [logs.decimal(logs.ln(Fraction(1, 2)), work(), up=up) for up in (False, True)] == [
        "-0.693147181",
        "-0.693147180",
    ]
