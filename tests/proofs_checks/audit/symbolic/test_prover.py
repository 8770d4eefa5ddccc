"""The prover proves true statements, refutes false ones, and never proves one from points."""

from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
import sympy
from sympy import E, Rational, exp, log, oo

from proofs_checks.audit.symbolic.constants import enclose, sign
from proofs_checks.audit.symbolic.prover import Identity, Inequality, Limit, Span
from reference import UndecidedError

z = sympy.Symbol("z", real=True)
a, b = sympy.symbols("a b", positive=True)
TINY = Rational(1, 10**60)
ODD_POINT = Rational(3141, 10007)


def holds(expression, span, turn=None):
    return Inequality("", expression, z, span, turn).decide().holds


@pytest.mark.parametrize(
    ("expression", "span", "turn"),
    [
        ((z - ODD_POINT) ** 2, Span(-oo, oo), None),
        (z * (1 - z), Span(0, 1), None),
        (1 / z, Span(0, oo, open_low=True), None),
        (z - log(1 + z), Span(0, oo), None),
        (log(1 + z) - z + z**2 / 2, Span(0, oo), None),
        (z / E - log(z), Span(0, oo, open_low=True), E),
        (exp(z) - 1 - z, Span(-oo, oo), sympy.Integer(0)),
    ],
)
def test_a_true_inequality_is_proved_and_its_reverse_refuted(expression, span, turn):
    assert holds(expression, span, turn) is True
    assert holds(-expression, span, turn) is False


@pytest.mark.parametrize(
    ("expression", "span", "turn"),
    [
        ((z - ODD_POINT) ** 2 - TINY, Span(0, 1), None),
        (z / E - log(z) - TINY, Span(0, oo, open_low=True), E),
        (z / E - log(z) - TINY, Span(1, 4), None),
        (10**100 - z, Span(0, oo), None),
        (300 - log(z), Span(1, oo), None),
        (300 + log(z), Span(0, 1, open_low=True), None),
        (1 / (z - ODD_POINT) ** 2, Span(0, 1), None),
        (log((z - ODD_POINT) ** 2) + 100, Span(0, 1), None),
        (1 / z, Span(0, 1), None),
        (sympy.sqrt(z), Span(-1, 1), None),
        (log(-2) * z**2, Span(0, 1), None),
        (z - 0.5, Span(1, 2), None),
        (z - TINY, Span(0, 1, open_low=True), sympy.Integer(-1)),
    ],
)
def test_what_is_false_or_undefined_between_the_points_is_never_proved(expression, span, turn):
    assert holds(expression, span, turn) is not True


def test_polynomials_are_judged_by_their_roots():
    for roots in [(0, 1), (0, 0, 1), (2, 2, 3), (1, 2, 3), (1, 1, 3, 3), (0, 4), (1, 4, 4)]:
        for sense in (1, -1):
            polynomial = sense * sympy.prod(z - root for root in roots)
            for low, high in [(0, 1), (1, 2), (0, 3), (1, 4), (3, 4)]:
                truth = all(polynomial.subs(z, Rational(k, 2)) >= 0 for k in range(2 * low, 2 * high + 1))
                assert (holds(polynomial, Span(low, high)) is True) == truth


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (log(a * b + a), log(a) + log(b + 1), True),
        (log(a + b), log(a) + log(b), False),
        ((a + b) ** 2, a**2 + 2 * a * b + b**2 + TINY, False),
        ((a - 3) * (2 * a - 1), 0, None),
        (a / 2, 0.5 * a, None),
    ],
)
def test_an_identity_is_proved_only_by_cancelling(left, right, expected):
    assert Identity("", left, right).decide().holds is expected


def test_limits():
    assert Limit("", a * log(1 + 1 / a), a, 1).decide().holds is True
    assert Limit("", a * log(1 + 1 / a), a, 1 + TINY).decide().holds is False
    assert Limit("", log(a), a, 1).decide().holds is None


def test_constants_are_enclosed_as_the_decimal_module_has_them():
    with localcontext(prec=100):
        e = Decimal(1).exp()
        expected = Fraction((1 / e).exp() - (e + 1).ln() / (e - 3) ** 3)
    low, high = enclose(exp(1 / E) - log(E + 1) / (E - 3) ** 3, 128)
    assert low < expected < high < low + Fraction(1, 2**100)


def test_a_sign_is_exact_or_undecided():
    assert sign(log(1 + TINY) - TINY) == -1
    assert sign(log(1 + TINY) - TINY + TINY**2) == 1
    with pytest.raises(UndecidedError):
        sign(log(E**2 + 2 * E + 1) - 2 * log(E + 1))
