"""Chooses the ratio to claim for a run. It is a hint: the checker refuses one that is too small."""

from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from typing import Any

from . import generated
from .feeder import Certificate, PriceList

_checker: Any = generated
DIGITS = 7
_LARGEST_LOGARITHM = 10_000  # above 1/e + ln(1+ε), for every ε of 4,000 digits


def least_ratio(certificate: Certificate, prices: PriceList) -> Fraction:
    """The least decimal of seven digits that these prices prove."""
    logarithm = _checker.log_ratio(certificate, prices)
    low, high = _checker.ends_of(bits := 128, logarithm)
    if (high - low) >> 32:
        low, _ = _checker.ends_of(bits := bits + (high - low).bit_length(), logarithm)
    fine, coarse = Context(prec=40), Context(prec=DIGITS, rounding=ROUND_CEILING)
    below = fine.exp(fine.divide(min(max(low, 0), _LARGEST_LOGARITHM << bits), 1 << bits))
    ratio = coarse.plus(fine.multiply(below, Decimal("0." + "9" * 30)))
    if not _checker.ratio_suffices(ratio.as_integer_ratio(), logarithm):
        ratio = coarse.next_plus(ratio)
    return Fraction(ratio)
