"""What a certificate that holds says about its instance, in words and numbers."""

from decimal import ROUND_CEILING, Context
from fractions import Fraction

from .feeder import Certificate, gap_of
from .ratio import DIGITS

_ABOVE_THE_PAPERS_RATIO = Fraction("1.4446678610097661336583391086")  # e^(1/e) = 1.44466786100976613365833910859…


def conclusion(certificate: Certificate, ratio: Fraction | None = None) -> tuple[str, ...]:
    """A sentence for each line. `ratio` is the sharper one for a run, if it was confirmed."""
    weighted, served = sum(1 for top, _ in certificate.weights if top), len(certificate.served)
    if not served:
        return ("Every allocation has Nash social welfare 0: no agent of positive weight values any item.",)
    if served == weighted:
        return _of_welfare(certificate, ratio, "No allocation", "Nash social welfare")
    zero = (
        f"Every allocation has Nash social welfare 0. This one serves {served} of the {weighted} agents "
        "of positive weight, and none serves more."
    )
    if certificate.made_by[0] == "Optimum":
        scope = "Below, an allocation's welfare counts only the agents that it serves, with the instance's weights."
        return zero, scope, *_of_welfare(certificate, ratio, "No allocation that serves as many", "welfare")
    scope = "Below, welfare counts only the agents that this one serves, with their weights renormalised."
    return zero, scope, *_of_welfare(certificate, ratio, "No allocation", "welfare")


def _of_welfare(certificate: Certificate, ratio: Fraction | None, none: str, welfare: str) -> tuple[str, ...]:
    def within(factor: Fraction) -> str:
        if factor == 1:
            return f"{none} has a higher {welfare} than this one."
        return f"{none} has more than {figure(factor)} times the {welfare} of this one."

    if certificate.made_by[0] == "Optimum":
        if not (epsilon := Fraction(*certificate.made_by[1])):
            return (within(Fraction(1)),)
        return (f"{within(1 + epsilon)} That is 1+ε, with {_epsilon(epsilon)}.",)
    if (gap := gap_of(certificate)) is None:
        return (
            "This allocation rounds the given y, and its ln welfare is at most 1/e below the value of y.",
            "Nothing is claimed about the optimum, since there is no ε.",
        )
    epsilon = Fraction(*gap[0])
    papers = _ABOVE_THE_PAPERS_RATIO * (1 + epsilon)
    if ratio is None:
        return (f"{within(papers)} That is e^(1/e)·(1+ε), with {_epsilon(epsilon)}.",)
    return within(
        ratio
    ), f"The paper's bound e^(1/e)·(1+ε) also holds. It is {figure(papers)}, with {_epsilon(epsilon)}."


def figure(number: Fraction) -> str:
    """Rounded up to seven digits."""
    context = Context(prec=DIGITS, rounding=ROUND_CEILING)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    return f"{rounded:f}" if -5 < rounded.adjusted() < DIGITS else f"{rounded:e}"


def _epsilon(epsilon: Fraction) -> str:
    return f"ε = {epsilon}" if epsilon.numerator * epsilon.denominator < 10**13 else f"ε ≤ {figure(epsilon)}"
