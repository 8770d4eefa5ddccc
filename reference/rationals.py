"""Exact numbers from what users give, by a grammar and a size limit of our own."""

import math
import numbers
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from operator import mul
from typing import Any, TypeGuard

from reference import limits
from reference.errors import InputError

_RATIO = re.compile(r"([+-]?)([0-9]+)\s*/\s*([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")


def rational(number: object, place: str, digits: int = limits.DIGITS) -> Fraction:
    """The number exactly as written: a float or a string such as 0.1 is 1/10. Errors start with `place`."""
    try:
        return _exact(number, digits)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def is_plain(number: object) -> TypeGuard[Fraction]:
    """Whether it is a `Fraction` of Python's integers. One may also hold numpy's, which overflow."""
    return type(number) is Fraction and type(number.numerator) is type(number.denominator) is int


def amount(number: object) -> Fraction:
    """A value or a weight: a rational that is 0 or more. An error has the cause only, and the caller adds the place."""
    if isinstance(number, str | float) and len(text := str(number)) < 40 and text.isascii():
        whole, _, places = text.partition(".")
        if (figures := whole + places).isdigit():  # the common case, which needs no grammar
            return Fraction(int(figures), 10 ** len(places)) if places else Fraction(int(figures))
    exact = _exact(number, limits.DIGITS)
    if exact.numerator < 0:
        raise InputError(f"{quote(str(number))} is negative; it must be 0 or more")
    return exact


def _exact(number: object, digits: int) -> Fraction:
    if isinstance(number, str | float | Decimal):
        return _parse(str(number).strip(), digits)
    if isinstance(number, bool) or not isinstance(number, numbers.Real):
        raise InputError(f"expected a number, found {'nothing' if number is None else type(number).__name__}")
    if not isinstance(number, int | Fraction):  # numpy's scalars print as the shortest text that their type reads back
        return _parse(str(number), digits)
    top, bottom = int(number.numerator), int(number.denominator)
    if too_long(top, digits) or too_long(bottom, digits):
        raise _too_many(digits)
    return Fraction(top, bottom)


def _parse(text: str, digits: int) -> Fraction:
    if len(text) > 2 * digits + 16:
        raise _too_many(digits)
    if decimal := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent = decimal.groups(default="")
        if len(whole) + len(places) > digits:
            raise _too_many(digits)
        if len(exponent) > 8 or abs(power := int(exponent or 0)) > limits.EXPONENT:
            raise InputError(f"the exponent of {quote(text)} is past ±{limits.EXPONENT}, the limit")
        mantissa, power = int(sign + whole + places), power - len(places)
        return Fraction(mantissa * 10**power) if power >= 0 else Fraction(mantissa, 10**-power)
    if ratio := _RATIO.fullmatch(text):
        sign, top, bottom = ratio.groups()
        if max(len(top), len(bottom)) > digits:
            raise _too_many(digits)
        if int(bottom) == 0:
            raise InputError(f"{quote(text)} divides by zero")
        return Fraction(int(sign + top), int(bottom))
    raise InputError(f"{quote(text)} is not a number; write it as 12, 0.5, 1e-3 or 3/7")


def _too_many(digits: int) -> InputError:
    return InputError(f"the number has more than {digits} digits, the limit")


def quote(text: str) -> str:
    """A user's text for a message: short, in quotes, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:39] + "…")


def too_long(number: int, digits: int) -> bool:
    return number.bit_length() > 3 * digits and abs(number) >= 10**digits


def common_denominator(fractions: Iterable[Fraction], place: str, digits: int) -> int:
    """The least common denominator, refused as soon as it passes `digits` digits."""
    return _least_multiple({fraction.denominator for fraction in fractions}, place, digits)


def _least_multiple(denominators: Iterable[int], place: str, digits: int) -> int:
    common = 1
    for denominator in denominators:
        common = math.lcm(common, denominator)
        if too_long(common, digits):
            raise InputError(f"{place}: the common denominator has more than {digits} digits, the limit")
    return common


def check_digits(row: Sequence[Fraction], place: str) -> None:
    """Refuse one agent's values, or the weights, if they are too long on their common denominator."""
    on_common_denominator([*chain.from_iterable(map(Fraction.as_integer_ratio, row))], place)


def amount_parts(row: Sequence[Any]) -> list[int] | None:
    """Each numerator followed by its denominator, or None unless all are plain `Fraction`s that are 0 or more."""
    if not set(map(type, row)) <= {Fraction}:
        return None
    parts = [*chain.from_iterable(map(Fraction.as_integer_ratio, row))]
    return parts if set(map(type, parts)) <= {int} and min(parts[::2], default=0) >= 0 else None


def on_common_denominator(parts: Sequence[int], place: str) -> tuple[tuple[int, ...], int]:
    """The numerators and the denominator of `amount_parts`, within the limit on digits."""
    numerators, denominators = tuple(parts[::2]), parts[1::2]
    if (common := _least_multiple(set(denominators), place, limits.DIGITS)) > 1:
        numerators = tuple(map(mul, numerators, map(common.__floordiv__, denominators)))
    if too_long(sum(numerators), limits.DIGITS):
        raise InputError(f"{place}: on a common denominator these have more than {limits.DIGITS} digits, the limit")
    return numerators, common


class Known(dict[Any, Fraction]):
    """Reads each spelling of a number once. Most large tables have few."""

    def __init__(self, read: Callable[[Any], Fraction] = amount) -> None:
        self._read = read

    def __missing__(self, key: Any) -> Fraction:
        number = self[key] = self._read(key)
        return number


def decimal_text(number: Fraction, places: int, *, up: bool) -> str:
    """The number to so many decimal places, rounded up or down, so that a printed bound stays true."""
    scaled = math.ceil(number * 10**places) if up else math.floor(number * 10**places)
    whole, rest = divmod(abs(scaled), 10**places)
    return ("-" if scaled < 0 else "") + (f"{whole}.{rest:0{places}}" if places else str(whole))
