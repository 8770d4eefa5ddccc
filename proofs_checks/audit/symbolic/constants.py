"""The signs of constants such as ln(e+1) − 1, from rational bounds that narrow."""

from fractions import Fraction
from typing import Any

import sympy

from reference import UndecidedError, ln
from reference.logs import Interval, exp_bounds

Expression = Any
"""sympy has no types."""
_PRECISIONS = (64, 256, 1024, 4096)


def sign(constant: Expression) -> int:
    """-1, 0 or 1. It is 0 only if the constant expands to nothing. Raises `UndecidedError` otherwise."""
    if constant.has(sympy.Float):
        raise UndecidedError(f"{constant} holds a float")
    if sympy.expand(constant) == 0:
        return 0
    for bits in _PRECISIONS:
        low, high = enclose(constant, bits)
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
    raise UndecidedError(f"{constant} agrees with 0 to {_PRECISIONS[-1]} bits")


def enclose(constant: Expression, bits: int) -> Interval:
    """Rationals below and above an expression in rationals, sums, products, whole powers, exp and ln."""
    if constant.is_Rational:
        return (Fraction(int(constant.p), int(constant.q)),) * 2
    if constant is sympy.E:
        return exp_bounds(1, bits)
    parts = [enclose(part, bits) for part in constant.args]
    if constant.is_Add:
        return sum((low for low, _ in parts), Fraction(0)), sum((high for _, high in parts), Fraction(0))
    if constant.is_Mul:
        return _product(parts)
    if isinstance(constant, sympy.exp):
        return exp_bounds(parts[0][0], bits)[0], exp_bounds(parts[0][1], bits)[1]
    if isinstance(constant, sympy.log) and parts[0][0] > 0:
        return ln(parts[0][0]).bounds(bits)[0], ln(parts[0][1]).bounds(bits)[1]
    if constant.is_Pow and constant.exp.is_Integer:
        low, high = _product([parts[0]] * abs(int(constant.exp)))
        if int(constant.exp) > 0:
            return low, high
        if low > 0 or high < 0:
            return 1 / high, 1 / low
    raise UndecidedError(f"no bounds are known for {constant}")


def _product(factors: list[Interval]) -> Interval:
    result = Fraction(1), Fraction(1)
    for factor in factors:
        corners = [one * other for one in result for other in factor]
        result = min(corners), max(corners)
    return result
