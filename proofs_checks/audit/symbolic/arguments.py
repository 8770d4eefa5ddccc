"""The algebra behind the claims."""

from dataclasses import dataclass

import sympy
from sympy import E, exp, log, oo

from proofs_checks.audit.symbolic.constants import Expression
from proofs_checks.audit.symbolic.prover import Identity, Inequality, Span, Step
from proofs_checks.audit.wording import Wording

EPSILON = sympy.Symbol("ε", real=True)
ERROR_MARGIN = log(1 + EPSILON) - EPSILON / 3 - log(1 + EPSILON / 2)
"""What the error sum of Appendix A leaves of ln(1+ε)."""


@dataclass(frozen=True)
class Argument:
    """If it is `complete`, the steps are equivalent to the claim. Otherwise they are parts of a proof of it."""

    steps: tuple[Step, ...]
    complete: bool = False


def arguments(wording: Wording) -> dict[str, Argument]:
    """By the name of the claim."""
    loss = _loss(wording)
    z = sympy.Symbol("z", real=True)
    a, b, c, m, v, epsilon = sympy.symbols("a b c m v ε", positive=True)
    envy = _envy_argument(loss)
    ratio = exp(loss)
    rescaled = ratio + EPSILON - ratio * (1 + EPSILON / sympy.Rational(wording.rescaling))
    small = Span(0, sympy.Rational(wording.small_epsilon))
    share = sympy.Rational(wording.oracle_share)
    return {
        "theorem-3": envy,
        "lemma-4": envy,
        "convexity": Argument((Inequality("e^z ≥ 1 + z", exp(z) - 1 - z, z, Span(-oo, oo), sympy.Integer(0)),)),
        "rescaling": Argument(
            (Inequality("the two sides agree at ε = 0, and the right rises faster", rescaled, EPSILON, Span(0, oo)),),
            complete=True,
        ),
        "sorted-is-worst": Argument(
            (
                Identity(
                    "uncrossing two bundles lowers their product, as (a+b)(a+c) − a(a+b+c) = bc",
                    (a + b) * (a + c) - a * (a + b + c),
                    b * c,
                ),
            )
        ),
        "oracle": Argument(
            (
                Identity(
                    "m losses of v·ε/(2m) each are made up by the factor 1+ε/2 on v",
                    v + m * (v * epsilon / (2 * m)),
                    (1 + share * epsilon) * v,
                ),
            )
        ),
        "scaling": Argument(
            (Identity("each ln v rises by ln(1+ε/2)", log((1 + epsilon / 2) * v) - log(v), log(1 + epsilon / 2)),)
        ),
        "error-sum": Argument(
            (Inequality("the margin is concave, and not negative at either end", ERROR_MARGIN, EPSILON, small),),
            complete=True,
        ),
    }


def _envy_argument(loss: Expression) -> Argument:
    """Theorem 3 and Lemma 4, with values scaled so that the poorest bundle is worth 1.

    Let φ(z) be z/e up to e, and ln z above. Then ln ≤ φ, and φ(z)/z never rises, so φ is subadditive and any bundle
    has ln v(S) ≤ Σ φ(v_j). Under EF1 a bundle is an item h and a rest r ≤ 1, with h + r ≥ 1, and the last three
    steps give Σ φ(v_j) = φ(h) + r/e ≤ ln(h + r) + 1/e. Both allocations have the same total of φ.
    """
    z = sympy.Symbol("z", real=True)
    falling = sympy.expand(-(z**2) * (log(z) / z).diff(z))
    return Argument(
        (
            Inequality("ln z ≤ z/e for z > 0", z / E - log(z), z, Span(0, oo, open_low=True), E),
            Inequality("(ln z)/z falls for z ≥ e", falling, z, Span(E, oo)),
            Inequality("z/e ≤ ln z + 1/e on [1, e+1]", log(z) + loss - z / E, z, Span(1, E + 1)),
            Inequality("z/e ≤ 1/e on [0, 1]", loss - z / E, z, Span(0, 1)),
            Inequality("ln(1+z) ≥ 0 for z ≥ 0", log(1 + z), z, Span(0, oo)),
        )
    )


def _loss(wording: Wording) -> Expression:
    if wording.loss is None:
        return 1 / E
    logarithms = (sympy.Rational(coefficient) * log(number) for number, coefficient in wording.loss.terms.items())
    return sum(logarithms, sympy.Rational(wording.loss.rational))
