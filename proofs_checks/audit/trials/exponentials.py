"""Expected welfare, Σ p·exp(L), for outcomes of probability p and log welfare L."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from reference import LogSum, UndecidedError, limits, ln
from reference.logs import Interval, exp_bounds

Terms = Sequence[tuple[Fraction, LogSum]]
_BITS = 128


def mean_exponential_above_one(terms: Terms, shift: Callable[[int], Interval]) -> bool:
    """Whether Σ p·exp(L + shift) > 1, by narrowing bounds. Equality is undecided."""
    bits = 64
    while bits <= limits.PRECISION_BITS:
        low, high = shift(bits)
        if _mean(terms, low, bits, 0) > 1:
            return True
        if _mean(terms, high, bits, 1) < 1:
            return False
        bits *= 2
    raise UndecidedError(f"two numbers agree to {limits.PRECISION_BITS} bits, the limit of precision")


def log_mean_exponential(terms: Terms) -> Interval:
    """Rationals below and above ln Σ p·exp(L)."""
    low, high = (ln(_mean(terms, Fraction(0), _BITS, side)).bounds(_BITS)[side] for side in (0, 1))
    return low, high


def _mean(terms: Terms, shift: Fraction, bits: int, side: int) -> Fraction:
    """A lower bound for side 0, and an upper bound for side 1."""
    return sum((mass * exp_bounds(log.bounds(bits)[side] + shift, bits)[side] for mass, log in terms), Fraction(0))
