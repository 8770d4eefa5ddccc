from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reference import InputError, limits
from reference.rationals import amount, common_denominator, decimal_text, quote, rational, too_long


@pytest.mark.parametrize(
    "tenth", [0.1, "0.1", " .1 ", "+1e-1", "1 / 10", Decimal("0.10"), Fraction(1, 10), np.float32(0.1)]
)
def test_a_tenth_is_a_tenth(tenth):
    assert rational(tenth, "x") == Fraction(1, 10)


def test_an_integer_of_numpy_does_not_overflow():
    assert rational(np.uint64(2**64 - 1), "x") ** 2 == (2**64 - 1) ** 2


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_double_is_read_as_it_prints(number):
    assert rational(number, "x") == Fraction(repr(number))


@given(st.text("0123456789+-./eE _", max_size=6))
def test_text_is_read_as_the_standard_library_reads_it_or_refused(text):
    try:
        found = rational(text, "x")
    except InputError:
        return
    assert found == Fraction(text.replace(" ", ""))


@pytest.mark.parametrize(
    "number",
    [None, True, np.True_, [1], 1j, np.timedelta64(1, "s"), "", ".", "1_000", "0x10", "١", "1/2/3", "1/0", float("nan"),
     float("inf"), Decimal("NaN")],
    ids=repr,
)  # fmt: skip
def test_what_is_no_number(number):
    with pytest.raises(InputError, match=r"^here: "):
        rational(number, "here")


def test_the_limits_are_exact():
    assert rational("9" * limits.DIGITS, "x") == rational(10**limits.DIGITS - 1, "x") == 10**limits.DIGITS - 1
    assert rational(f"1e-{limits.EXPONENT}", "x") == Fraction(1, 10**limits.EXPONENT)
    past = "9" * (limits.DIGITS + 1)
    for number in (
        past,
        f"1/{past}",
        10**limits.DIGITS,
        Fraction(1, 10**5000),
        f"1e{limits.EXPONENT + 1}",
        "1e999999999",
    ):
        with pytest.raises(InputError, match="the limit"):
            rational(number, "x")


def test_an_amount_is_not_negative():
    assert amount("-0") == 0
    with pytest.raises(InputError, match="is negative"):
        amount("-1e-9")


@pytest.mark.parametrize(("number", "expected"), [(999, False), (1000, True), (-1000, True)])
def test_too_long(number, expected):
    assert too_long(number, 3) is expected


def test_common_denominator():
    fractions = [Fraction(1, 4), Fraction(5, 6)]
    assert common_denominator(fractions, "x", 2) == 12
    with pytest.raises(InputError, match="more than 1 digits"):
        common_denominator(fractions, "x", 1)


@given(st.fractions(), st.integers(0, 6))
def test_printed_bounds_stay_true(number, places):
    low, high = (Fraction(decimal_text(number, places, up=up)) for up in (False, True))
    assert low <= number <= high <= low + Fraction(1, 10**places)


def test_a_quote_is_short_and_inert():
    assert quote("\x1b[2J" + "x" * 100) == "'\\x1b[2J" + "x" * 35 + "…'"
