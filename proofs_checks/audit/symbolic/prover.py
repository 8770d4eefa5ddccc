"""Inequalities in one variable, identities and limits. A point can refute one of them, but never proves it.

f ≥ 0 is proved on an interval where f is smooth, by one of these rules:

- f is a constant that is not negative, or an exponential;
- f is a quotient of polynomials with no change of sign there, by Sturm's theorem;
- f ≥ 0 at the left end and f′ ≥ 0, or at the right end and f′ ≤ 0, or at both ends and f″ ≤ 0.
"""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from proofs_checks.audit.symbolic.constants import Expression, enclose, sign
from reference import UndecidedError

_DEPTH = 3


class Decision(NamedTuple):
    """`holds` is None where there is neither a proof nor a counterexample."""

    holds: bool | None
    reason: str = ""


class Span(NamedTuple):
    """An interval. It holds its finite ends, but not `low` if `open_low`."""

    low: Expression
    high: Expression
    open_low: bool = False


@dataclass(frozen=True)
class Inequality:
    """`expression` ≥ 0 on `span`. `turn` is a hint: a point of the span at which to cut it in two."""

    text: str
    expression: Expression
    variable: Expression
    span: Span
    turn: Expression = None

    def decide(self) -> Decision:
        low, high = map(sympy.sympify, self.span[:2])
        span = Span(low, high, self.span.open_low)
        pieces = [span] if self.turn is None else [span._replace(high=self.turn), Span(self.turn, high)]
        try:
            if all(self._smooth(piece) and self._proves(self.expression, piece, _DEPTH) for piece in pieces):
                return Decision(True)
        except UndecidedError:
            pass
        return _refuted(self.expression, ({self.variable: point} for point in _points(span)), {-1})

    def _smooth(self, span: Span) -> bool:
        """Whether every logarithm has a positive argument on the whole span, and no denominator vanishes."""
        if _finite(span.low) and _finite(span.high) and sign(span.high - span.low) <= 0:
            return False
        for part in sympy.preorder_traversal(self.expression):
            if not part.has(self.variable):
                enclose(part, 64)  # raises unless it is a real constant
            elif isinstance(part, sympy.log):
                if self._rational_sign(part.args[0], span, strict=True) != 1:
                    return False
            elif part.is_Pow and part.exp.is_Integer:
                if int(part.exp) < 0 and not self._rational_sign(part.base, span, strict=True):
                    return False
            elif not (part.is_Add or part.is_Mul or part.is_Symbol or isinstance(part, sympy.exp)):
                return False
        return True

    def _proves(self, function: Expression, span: Span, depth: int) -> bool:
        if not function.has(self.variable):
            return sign(function) >= 0
        if isinstance(function, sympy.exp) or self._rational_sign(function, span, strict=False) == 1:
            return True
        if depth == 0:
            return False
        left, right = (
            usable and _finite(end) and sign(function.subs(self.variable, end)) >= 0
            for end, usable in ((span.low, not span.open_low), (span.high, True))
        )
        slope = function.diff(self.variable)
        rules = ((left, slope), (right, -slope), (left and right, -slope.diff(self.variable)))
        return any(applies and self._proves(derivative, span, depth - 1) for applies, derivative in rules)

    def _rational_sign(self, function: Expression, span: Span, *, strict: bool) -> int | None:
        """The one sign of a quotient of polynomials over ℚ on the span. With `strict` it has no zero there."""
        product = sympy.Mul(*function.as_numer_denom())
        if not product.is_polynomial(self.variable):
            return None
        polynomial = sympy.Poly(product, self.variable)
        if polynomial.is_zero or not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
            return None
        low, high = (_outer(end, side) for side, end in enumerate(span[:2]))
        harmless = [low] * (span.open_low or not strict) + [high] * (not strict)
        inside = next(_between(low, high))
        coefficient, factors = polynomial.sqf_list()
        result = sign(coefficient)
        for factor, power in factors:
            if power % 2 or strict:
                at_ends = sum(end is not None and factor.eval(end) == 0 for end in harmless)
                if factor.count_roots(low, high) != at_ends:
                    return None
                result *= sign(factor.eval(inside)) ** power
        return result


@dataclass(frozen=True)
class Identity:
    """`left` = `right`, for positive values of the symbols. Proved only if the difference cancels."""

    text: str
    left: Expression
    right: Expression

    def decide(self) -> Decision:
        left, right = sympy.sympify(self.left), sympy.sympify(self.right)
        if left.has(sympy.Float) or right.has(sympy.Float):
            return Decision(None, "it holds a float")
        difference = left - right
        factored = difference.replace(sympy.log, lambda argument: sympy.log(sympy.factor(argument)))
        if sympy.cancel(sympy.expand(sympy.expand_log(factored))) == 0:
            return Decision(True)
        symbols = sorted(difference.free_symbols, key=str)
        points = itertools.product([sympy.Rational(1, 2), sympy.Integer(3)], repeat=len(symbols))
        return _refuted(difference, (dict(zip(symbols, point, strict=True)) for point in points), {-1, 1})


@dataclass(frozen=True)
class Limit:
    """`expression` tends to `value` as `variable` grows without bound."""

    text: str
    expression: Expression
    variable: Expression
    value: Expression

    def decide(self) -> Decision:
        return Identity(self.text, sympy.limit(self.expression, self.variable, sympy.oo), self.value).decide()


Step = Inequality | Identity | Limit


def _refuted(expression: Expression, points: Iterable[dict[Expression, Expression]], signs: set[int]) -> Decision:
    for point in points:
        try:
            if sign(expression.subs(point)) in signs:
                where = ", ".join(f"{symbol} = {value}" for symbol, value in point.items())
                return Decision(False, f"it is false at {where}" if where else "it is false")
        except UndecidedError:
            continue
    return Decision(None, "neither a proof nor a counterexample was found")


def _finite(end: Expression) -> bool:
    return end not in (sympy.oo, -sympy.oo)


def _outer(end: Expression, side: int) -> Expression:
    """A rational at or beyond this end, or None for an infinite one."""
    return sympy.Rational(enclose(end, 64)[side]) if _finite(end) else None


def _between(low: Expression, high: Expression) -> Iterator[Expression]:
    """Points strictly between two ends, of which None is infinite."""
    steps = [sympy.Integer(2) ** (sense * power) for power in range(12) for sense in (1, -1)]
    if low is None and high is None:
        return (sense * step for step in steps for sense in (1, -1))
    if low is None or high is None:
        return (high - step if low is None else low + step for step in steps)
    return (low + (high - low) * step / (1 + step) for step in steps)


def _points(span: Span) -> Iterator[Expression]:
    low, high = (end if _finite(end) else None for end in span[:2])
    yield from (end for end in (None if span.open_low else low, high) if end is not None)
    yield from _between(low, high)
