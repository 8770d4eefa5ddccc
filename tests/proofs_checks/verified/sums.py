"""The kernel's sums of logarithms, {n: q} with the rational term at 0, as the generated code takes them."""

from fractions import Fraction


def logsum(total):
    terms = tuple((Fraction(q).as_integer_ratio(), n) for n, q in total.items() if n)
    return Fraction(total.get(0, 0)).as_integer_ratio(), terms
