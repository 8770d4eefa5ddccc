"""Exact sums of logarithms, in which every objective, potential and exact price is held."""

import math
import numbers
import operator
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache, lru_cache, total_ordering
from types import MappingProxyType
from typing import Any

import mpmath

from reference import limits
from reference.errors import InputError, UndecidedError
from reference.rationals import decimal_text, is_plain, rational

Rational = Fraction | int
Interval = tuple[Fraction, Fraction]

LN_ERROR = 2
"""`scaled_ln` is off by less than this: 1 for the floor, and a margin of 1 for mpmath with guard bits."""
_GUARD_BITS = 64


@cache
def _context(bits: int) -> Any:
    """A private context, never changed again. `mpmath.iv` is no option: it can miss the true value."""
    context = mpmath.MPContext()
    context.prec = bits + _GUARD_BITS
    return context


@lru_cache(maxsize=1 << 17)
def scaled_ln(number: int, bits: int) -> int:
    """2^bits · ln(number), within `LN_ERROR`."""
    context = _context(bits)
    return int(context.ldexp(context.ln(number), bits))


def exp_bounds(exponent: Rational, bits: int = 64) -> Interval:
    """Rationals below and above e^exponent, each within a factor 1 ± 2^-bits of it."""
    context = _context(bits + 32)
    mantissa, power = context.exp(context.mpf(exponent.numerator) / exponent.denominator).man_exp
    middle = int(mantissa) * Fraction(2) ** int(power)
    return middle - middle / 2 ** (bits + 1), middle + middle / 2 ** (bits + 1)


def coprime_base(numbers: Iterable[int]) -> list[int]:
    """Pairwise coprime integers above 1 of whose powers each number is a product. Nothing is factored."""
    base: list[int] = []
    waiting = list(set(numbers))
    while waiting:
        number = waiting.pop()
        if number == 1:
            continue
        for index, element in enumerate(base):
            if (shared := math.gcd(number, element)) > 1:
                del base[index]
                waiting += [shared, _divide_out(element, shared)[1], _divide_out(number, shared)[1]]
                break
        else:
            base.append(number)
    return sorted(base)


def _divide_out(number: int, divisor: int) -> tuple[int, int]:
    power = 0
    while number % divisor == 0:
        number //= divisor
        power += 1
    return power, number


@total_ordering
class LogSum:
    """r + Σ q_k ln n_k, for rationals r and q_k and integers n_k > 1. Comparisons are exact."""

    __slots__ = ("_rational", "_terms")

    def __init__(self, terms: Iterable[tuple[Rational, Rational]] = (), rational: Rational = 0) -> None:
        """`terms` are pairs of a coefficient and a positive argument."""
        merged: dict[int, Rational] = {}
        for coefficient, argument in terms:
            if type(coefficient) is not int and not is_plain(coefficient):
                coefficient = _exact(coefficient)
            if type(argument) is not int and not is_plain(argument):
                argument = _exact(argument)
            top, bottom = argument.numerator, argument.denominator
            if top <= 0:
                raise InputError("the logarithm of a number that is not positive")
            if top > 1:
                merged[top] = merged[top] + coefficient if top in merged else coefficient
            if bottom > 1:
                merged[bottom] = merged.get(bottom, 0) - coefficient
        self._terms = {number: coefficient for number, coefficient in merged.items() if coefficient}
        self._rational = Fraction(rational) if type(rational) is int else _exact(rational)

    @staticmethod
    def total(sums: Iterable["LogSum"]) -> "LogSum":
        listed = list(sums)
        terms = ((coefficient, number) for part in listed for number, coefficient in part._terms.items())
        return LogSum(terms, sum(part._rational for part in listed))

    @property
    def rational(self) -> Fraction:
        return self._rational

    @property
    def terms(self) -> Mapping[int, Rational]:
        """The coefficient of the logarithm of each integer."""
        return MappingProxyType(self._terms)

    def __add__(self, other: "LogSum | Rational") -> "LogSum":
        return LogSum.total([self, _lift(other)])

    __radd__ = __add__

    def __neg__(self) -> "LogSum":
        return self * -1

    def __sub__(self, other: "LogSum | Rational") -> "LogSum":
        return self + -other

    def __rsub__(self, other: Rational) -> "LogSum":
        return -self + other

    def __mul__(self, factor: Rational) -> "LogSum":
        if not isinstance(factor, Fraction | int):
            return NotImplemented
        terms = ((coefficient * factor, number) for number, coefficient in self._terms.items())
        return LogSum(terms, self._rational * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Rational) -> "LogSum":
        return self * (Fraction(1) / divisor)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LogSum | Fraction | int):
            return NotImplemented
        return (self - other).sign() == 0

    def __lt__(self, other: "LogSum | Rational") -> bool:
        return (self - other).sign() < 0

    def __hash__(self) -> int:
        return hash(self._rational)  # equal sums have equal rational parts: see `sign`

    def scaled_bounds(self, bits: int) -> tuple[int, int]:
        """Integers below and above 2^bits times the sum."""
        low = (self._rational.numerator << bits) // self._rational.denominator
        high = -((-self._rational.numerator << bits) // self._rational.denominator)
        for number, coefficient in self._terms.items():
            top, bottom = coefficient.numerator, coefficient.denominator
            middle, error = top * scaled_ln(number, bits), abs(top) * LN_ERROR
            low += (middle - error) // bottom
            high -= -(middle + error) // bottom
        return low, high

    def bounds(self, bits: int = 96) -> Interval:
        """Rationals below and above the sum, which narrow as `bits` grows."""
        bits = _count(bits, "bits")
        if not self._terms:
            return self._rational, self._rational
        low, high = self.scaled_bounds(bits)
        return Fraction(low, 1 << bits), Fraction(high, 1 << bits)

    def reduced(self, base: Iterable[int] | None = None) -> "LogSum":
        """The same sum over a pairwise coprime base, by default its own."""
        elements = coprime_base(self._terms) if base is None else list(base)
        terms = (
            (coefficient * _divide_out(number, element)[0], element)
            for number, coefficient in self._terms.items()
            for element in elements
            if number % element == 0
        )
        return LogSum(terms, self._rational)

    def sign(self) -> int:
        """-1, 0 or 1.

        Logarithms of pairwise coprime integers are independent over the rationals, and by Lindemann's
        theorem no sum of them is a rational other than 0. So the sum is 0 only if it vanishes term by term
        over a coprime base, and otherwise narrowing bounds leave 0 behind.
        """
        low, high = self.scaled_bounds(96)
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
        reduced = self.reduced()
        if not reduced._terms:
            return (self._rational > 0) - (self._rational < 0)
        return _narrowed_sign(reduced.bounds)

    def at_most_inverse_e(self) -> bool:
        """Whether the sum is at most 1/e. No test for equality is known: this may be undecided."""

        def difference(bits: int) -> Interval:
            (low, high), (least, most) = self.bounds(bits), exp_bounds(-1, bits)
            return low - most, high - least

        return _narrowed_sign(difference) < 0

    def decimal(self, places: int = 9, *, up: bool = False) -> str:
        """A decimal at or below the sum, or with `up` at or above it."""
        places = _count(places, "places")
        low, high = self.bounds(96 + 4 * places)
        if low <= self._rational <= high and self == self._rational:
            low = high = self._rational
        return decimal_text(high if up else low, places, up=up)

    def __float__(self) -> float:
        """For plots and for steering a search, never for a verdict."""
        return float(sum(self.bounds(128)) / 2)

    def __str__(self) -> str:
        parts = [str(self._rational)] if self._rational or not self._terms else []
        for number, coefficient in sorted(self._terms.items()):
            factor = {"1": "", "-1": "-"}.get(str(coefficient), f"{coefficient}·")
            parts.append(f"{factor}ln {number}")
        return " + ".join(parts).replace("+ -", "- ")

    def __repr__(self) -> str:
        return f"<{self if len(self._terms) <= 4 else f'{len(self._terms)} logarithms'} ≈ {self.decimal()}>"


def ln(argument: Rational) -> LogSum:
    """The natural logarithm of a positive rational, held exactly."""
    return LogSum([(1, argument)])


def _exact(number: object) -> Fraction:
    """With Python's integers in place of numpy's, which overflow. A float is read as it prints."""
    if is_plain(number):
        return number
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return rational(number, "a sum of logarithms")


def _count(number: int, place: str) -> int:
    if not isinstance(number, int | numbers.Integral) or number < 0:
        raise InputError(f"{place}: expected a whole number, 0 or more")
    return operator.index(number)


def _lift(number: LogSum | Rational) -> LogSum:
    if not isinstance(number, LogSum | Fraction | int | numbers.Integral):
        raise TypeError(f"a LogSum combines with exact numbers only, not with {type(number).__name__}")
    return number if isinstance(number, LogSum) else LogSum(rational=number)


def _narrowed_sign(bounds: Callable[[int], Interval]) -> int:
    bits = 128
    while bits <= limits.PRECISION_BITS:
        low, high = bounds(bits)
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
        bits *= 2
    raise UndecidedError(f"two numbers agree to {limits.PRECISION_BITS} bits, the limit of precision")
