"""How small "a small enough ε" is."""

from fractions import Fraction
from textwrap import dedent

import sympy

from proofs_checks.audit.findings.common import as_facts
from proofs_checks.audit.result import Figure, Finding, Witness
from proofs_checks.audit.symbolic.arguments import EPSILON, ERROR_MARGIN
from proofs_checks.audit.symbolic.constants import sign
from proofs_checks.audit.symbolic.prover import Inequality, Span
from reference import ln
from reference.rationals import decimal_text

_PLACES = 12


def _fits(epsilon: Fraction) -> bool:
    return epsilon / 3 + ln(1 + epsilon / 2) <= ln(1 + epsilon)


def error_sum() -> Finding:
    grid = 10**_PLACES
    good, bad = grid // 2, grid
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if _fits(Fraction(middle, grid)) else (good, middle)
    low, high = sympy.Rational(good, grid), sympy.Rational(bad, grid)
    at_high = ERROR_MARGIN.subs(EPSILON, high)
    below = Inequality("", ERROR_MARGIN, EPSILON, Span(0, low))
    above = Inequality("", at_high - ERROR_MARGIN, EPSILON, Span(high, sympy.oo))
    facts = {
        "it holds for every ε up to the lower end": below.decide().holds,
        "it fails at the upper end": sign(at_high) < 0,
        "the margin never rises from there": above.decide().holds,
    }
    texts = [decimal_text(Fraction(end, grid), _PLACES, up=False) for end in (good, bad)]
    script = f"""\
        from fractions import Fraction

        from reference import ln

        for epsilon, expected in (Fraction("{texts[0]}"), True), (Fraction("{texts[1]}"), False):
            margin = ln(1 + epsilon) - epsilon / 3 - ln(1 + epsilon / 2)
            assert (margin >= 0) == expected
            print("at", epsilon, "the margin is at least", margin.decimal(16))
    """
    return Finding(
        "error-sum-limit",
        "The error sum of Appendix A has a largest ε",
        "ε/3 + ln(1+ε/2) ≤ ln(1+ε) holds from 0 up to one root, and fails for every ε above it. This is no error: "
        "the paper asks for a small enough ε.",
        (Figure("it holds up to", texts[0]), Figure("it fails from", texts[1])),
        Witness("error-sum-limit", dedent(script)),
        as_facts(facts),
    )
