"""Numbers for reports. A figure is exact, or marked with ≈, or a bound that is rounded in the safe direction."""

from decimal import Decimal
from fractions import Fraction

from reference import LogSum, ln
from reference.logs import exp_bounds

_DIGITS = 7


def number_text(number: Fraction) -> str:
    """Exactly, as a decimal or a fraction, where that is short."""
    places = next((places for places in range(20) if 10**places % number.denominator == 0), None)
    if places is not None and abs(number) < 10 ** (20 - places):
        return f"{Decimal(int(number * 10**places)).scaleb(-places):f}"
    if abs(number.numerator) * number.denominator < 10**12:
        return str(number)
    digits, exponent = _significant(abs(number))
    exact = digits * Fraction(10) ** exponent == abs(number)
    return ("" if exact else "≈") + ("-" if number < 0 else "") + _text(digits, exponent)


def weight(number: Fraction) -> str:
    """As a fraction where that is short."""
    return str(number) if number.denominator < 1000 else number_text(number)


def count(number: int) -> str:
    return str(number) if number < 10**12 else number_text(Fraction(number))


def exponential(logarithm: LogSum, *, up: bool) -> str:
    """e^logarithm to seven digits, at or above it with `up`, and otherwise at or below it."""
    digits, exponent = _significant(exp_bounds(logarithm.bounds()[0])[0])
    excess = (ln(digits * Fraction(10) ** exponent) - logarithm).sign()
    if up and excess < 0:
        digits += 1
    elif not up and excess > 0:
        digits, exponent = (digits - 1, exponent) if digits > 10 ** (_DIGITS - 1) else (10**_DIGITS - 1, exponent - 1)
    return _text(digits, exponent)


def guarantee(epsilon: Fraction) -> str:
    """e^(1/e)·(1+ε), rounded up."""
    return exponential(ln(1 + epsilon) + exp_bounds(-1)[1], up=True)


def _significant(number: Fraction) -> tuple[int, int]:
    """The nearest digits·10^exponent with seven digits, for a positive number."""
    exponent = (number.numerator.bit_length() - number.denominator.bit_length()) * 30103 // 100000 - _DIGITS - 1
    while (digits := round(number / Fraction(10) ** exponent)) >= 10**_DIGITS:
        exponent += 1
    return digits, exponent


def _text(digits: int, exponent: int) -> str:
    number = Decimal(digits).scaleb(exponent).normalize()
    return f"{number:f}" if -5 < number.adjusted() < _DIGITS else f"{number:e}"
