"""Sums of logarithms in the kernel's form, {n: q} with the rational term at 0, sized by the decimal module."""

from collections import defaultdict
from fractions import Fraction
from functools import cache

from tests.oracles import decimal_sum


@cache
def ln(number):
    return decimal_sum([(1, number)], digits=60)


def size(total):
    return sum(q * ln(number) if number else q for number, q in total.items())


def gain(weight, worth, prices):
    """w·ln v(S) − α(S)."""
    total = defaultdict(Fraction, {0: Fraction(0)})
    total[worth.numerator] += weight
    total[worth.denominator] -= weight
    for price in prices:
        for number, q in price.items():
            total[number] -= q
    return {number: q for number, q in total.items() if number != 1}


def written(total):
    """As a certificate has it."""
    return {"rational": str(total.get(0, 0)), "ln": {str(number): str(q) for number, q in total.items() if number}}
