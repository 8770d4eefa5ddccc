"""Exact numbers from what users give, by a grammar and a size limit of our own."""

import math
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from reference import limits
from reference.errors import InputError

_RATIO = re.compile(r"([+-]?)([0-9]+)\s*/\s*([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")


def rational(number: object, place: str, digits: int = limits.DIGITS) -> Fraction:
    """The number exactly as written: a float or a string such as 0.1 is 1/10. Errors start with `place`."""
    if isinstance(number, numbers.Rational) and not isinstance(number, bool):
        exact = Fraction(int(number.numerator), int(number.denominator))
        if too_long(exact.numerator, digits) or too_long(exact.denominator, digits):
            raise InputError(f"{place}: the number has more than {digits} digits, the limit")
        return exact
    if isinstance(number, str | Decimal | numbers.Real) and not isinstance(number, bool):
        return _parse(str(number).strip(), place, digits)
    found = "nothing" if number is None else f"a {type(number).__name__}"
    raise InputError(f"{place}: expected a number, found {found}")


def _parse(text: str, place: str, digits: int) -> Fraction:
    too_many = f"{place}: the number has more than {digits} digits, the limit"
    if len(text) > 2 * digits + 16:
        raise InputError(too_many)
    if ratio := _RATIO.fullmatch(text):
        sign, top, bottom = ratio.groups()
        if max(len(top), len(bottom)) > digits:
            raise InputError(too_many)
        if int(bottom) == 0:
            raise InputError(f"{place}: {quote(text)} divides by zero")
        return Fraction(int(sign + top), int(bottom))
    if decimal := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent = decimal.groups(default="")
        if len(whole + places) > digits:
            raise InputError(too_many)
        if len(exponent) > 8 or abs(int(exponent or 0)) > limits.EXPONENT:
            raise InputError(f"{place}: the exponent of {quote(text)} is past ±{limits.EXPONENT}, the limit")
        return int(sign + whole + places) * Fraction(10) ** (int(exponent or 0) - len(places))
    raise InputError(f"{place}: {quote(text)} is not a number; write it as 12, 0.5, 1e-3 or 3/7")


def quote(text: str) -> str:
    """A user's text for a message: short, in quotes, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:39] + "…")


def too_long(number: int, digits: int) -> bool:
    return number.bit_length() > 3 * digits and abs(number) >= 10**digits


def common_denominator(fractions: Iterable[Fraction], place: str, digits: int) -> int:
    """The least common denominator, refused as soon as it passes `digits` digits."""
    common = 1
    for denominator in {fraction.denominator for fraction in fractions}:
        common = math.lcm(common, denominator)
        if too_long(common, digits):
            raise InputError(f"{place}: the common denominator has more than {digits} digits, the limit")
    return common


def decimal_text(number: Fraction, places: int, *, up: bool) -> str:
    """The number to so many decimal places, rounded up or down, so that a printed bound stays true."""
    scaled = math.ceil(number * 10**places) if up else math.floor(number * 10**places)
    whole, rest = divmod(abs(scaled), 10**places)
    return ("-" if scaled < 0 else "") + (f"{whole}.{rest:0{places}}" if places else str(whole))
