"""Sums of logarithms, and their signs, from integer series with a stated remainder."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from .verdict import LimitError, Work

Sum = dict[int, Fraction]
"""Σ q·ln n as {n: q}. The key `RATIONAL` holds a rational term."""
RATIONAL = 0
PRECISIONS = [2**power for power in range(7, 16)]


def ln(number: Fraction | int) -> Sum:
    """For a positive number."""
    return {n: Fraction(q) for n, q in ((number.numerator, 1), (number.denominator, -1)) if n > 1}


def combine(parts: Iterable[tuple[Fraction | int, Sum]]) -> Sum:
    """Σ factor·part."""
    total: Sum = {}
    for factor, part in parts:
        for number, coefficient in part.items():
            term = coefficient if factor == 1 else coefficient * factor
            total[number] = total[number] + term if number in total else term
    return {number: coefficient for number, coefficient in total.items() if coefficient}


def minus(left: Sum, right: Sum) -> Sum:
    return combine([(1, left), (-1, right)])


def _atanh(top: int, bottom: int, bits: int) -> tuple[int, int]:
    """Integers around 2^bits·atanh z = 2^bits·(z + z³/3 + …), for 0 ≤ z = top/bottom ≤ 1/3.

    Every step rounds down. A power is short by e ≤ 3/2, as e ≤ e/9 + 1/3 + 1, so a term is short by under 3.
    The terms left out sum to at most 3/2·9/8 < 2. After k terms `odd` is 2k + 1, and 2·odd ≥ 3k + 2.
    """
    power, square = (top << bits) // bottom, (top * top << bits) // (bottom * bottom)
    total, odd = 0, 1
    while power:
        total += power // odd
        power = power * square >> bits
        odd += 2
    return total, total + 2 * odd


@lru_cache(maxsize=1 << 16)
def ln_bounds(number: int, bits: int) -> tuple[int, int]:
    """Integers around 2^bits·ln n. With r = t·2^k and r ≤ n ≤ 2r, ln n = ln t + k·ln 2 + 2·atanh((n − r)/(n + r)).

    For a long n, t is its first six bits, which makes the series short. Otherwise t is 1.
    """
    k = number.bit_length() - 6 if number >= 64 else max((number - 1).bit_length() - 1, 0)
    t = number >> k if number >= 64 else 1
    low, high = _atanh(number - (t << k), number + (t << k), bits)
    low_two, high_two = ln_bounds(2, bits) if k else (0, 0)
    low_t, high_t = ln_bounds(t, bits) if t > 1 else (0, 0)
    return low_t + k * low_two + 2 * low, high_t + k * high_two + 2 * high


@lru_cache
def inverse_e_bounds(bits: int) -> tuple[int, int]:
    """Integers around 2^bits/e = 2^bits·Σ (−1)^k/k!. Each term, and the alternating rest, is off by under 1."""
    total, term, k = 0, 1 << bits, 0
    while term:
        total += -term if k % 2 else term
        k += 1
        term //= k
    return total - k - 1, total + k + 1


def enclose(total: Sum, bits: int, work: Work) -> tuple[int, int]:
    """Integers around 2^bits times the sum."""
    work.spend(len(total) + (len(total) - (RATIONAL in total)) * (bits // 192), bits)
    low = high = 0
    for number, coefficient in total.items():
        least, most = (1 << bits, 1 << bits) if number == RATIONAL else ln_bounds(number, bits)
        top, bottom = coefficient.as_integer_ratio()
        low += min(top * least, top * most) // bottom
        high += -(-max(top * least, top * most) // bottom)
    return low, high


def _is_zero(total: Sum, work: Work) -> bool:
    """Rewrite the sum over pairwise coprime integers, by ln a = ln g + ln(a/g), and see if nothing is left.

    By unique factorisation, the logarithms of such integers have no rational relation. The rational term is ignored.
    """
    waiting = [(number, q) for number, q in total.items() if number != RATIONAL]
    coprime: Sum = {}
    while waiting:
        number, q = waiting.pop()
        if number == 1 or q == 0:
            continue
        work.spend(1 + len(coprime) // 16, 2 * number.bit_length())
        other = next((other for other in coprime if math.gcd(number, other) > 1), None)
        if other is None:
            coprime[number] = q
        else:
            shared, r = math.gcd(number, other), coprime.pop(other)
            waiting += [(number // shared, q), (other // shared, r), (shared, q + r)]
    return not coprime


def positive(total: Sum, work: Work) -> bool:
    """Whether the sum is above 0."""
    for bits in PRECISIONS:
        low, high = enclose(total, bits, work)
        if low > 0 or high <= 0:
            return low > 0
        if bits == PRECISIONS[0] and _is_zero(total, work):
            return total.get(RATIONAL, 0) > 0
    raise LimitError(f"a sum of logarithms cannot be told from 0 at {PRECISIONS[-1]} bits")


def decimal(total: Sum, work: Work, *, up: bool, bits: int = PRECISIONS[0]) -> str:
    """A figure at or above the sum, or at or below it. It has nine places for every 128 bits."""
    low, high = enclose(total, bits, work)
    places = 9 * bits // 128
    scaled = -(-high * 10**places >> bits) if up else low * 10**places >> bits
    whole, rest = divmod(abs(scaled), 10**places)
    return f"{'-' if scaled < 0 else ''}{whole}.{rest:0{places}}"


def against_inverse_e(total: Sum, work: Work) -> tuple[bool, str]:
    """Whether the sum is below 1/e, and a figure that lies between the two. No test for equality is known."""
    for bits in PRECISIONS:
        least, most = inverse_e_bounds(bits)
        if Fraction(figure := decimal(total, work, up=True, bits=bits)) * 2**bits < least:
            return True, figure
        if Fraction(figure := decimal(total, work, up=False, bits=bits)) * 2**bits > most:
            return False, figure
    raise LimitError(f"a sum of logarithms cannot be told from 1/e at {PRECISIONS[-1]} bits")
