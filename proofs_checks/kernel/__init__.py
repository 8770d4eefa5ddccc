"""The certificate checker. It imports the standard library and itself, and trusts nothing in the file."""

from collections.abc import Callable

from . import optimality, rounding
from .certificate import Certificate, Reader
from .syntax import load
from .verdict import Claim, StopError, Verdict, Work

__all__ = ["DEFAULT_WORK", "Claim", "Verdict", "check"]

DEFAULT_WORK = 30_000_000
_Stage = dict[str, Callable[[Certificate, Work], str]]


def check(certificate: object, *, work: int = DEFAULT_WORK, deadline: float | None = None) -> Verdict:
    """Derive every claim of a certificate anew. It is given as JSON text, or as the data in that text.

    The verdict is true only if all are proved. Past `work` units, or once `time.monotonic()` passes `deadline`, what is
    left is undecided.
    """
    budget = Work(work, deadline)
    try:
        parsed = Reader(budget).certificate(load(certificate) if isinstance(certificate, str | bytes) else certificate)
    except StopError as stop:
        return Verdict((Claim("format", stop.status, str(stop)),))
    claims = []
    for stage in _stages(parsed):
        for name, claim in stage.items():
            try:
                budget.spend(0)
                claims.append(Claim(name, "proved", claim(parsed, budget)))
            except StopError as stop:
                claims.append(Claim(name, stop.status, str(stop), stop.witness))
        if not Verdict(tuple(claims)):
            break
    return Verdict(tuple(claims))


def _stages(certificate: Certificate) -> list[_Stage]:
    """A claim may rely on all earlier stages. Those in one stage stand alone, so that each can say no."""
    if certificate.tree is not None:
        return [{"served": optimality.served}, {"allocation": rounding.allocation}, {"tree": optimality.tree}]
    return [
        {"served": optimality.served},
        {"y": rounding.y},
        {"groups": rounding.groups},
        {"distribution": rounding.distribution},
        {"(⋆)": rounding.star, "EF1": rounding.ef1, "Lemma 4": rounding.lemma4, "Theorem 1": rounding.theorem1},
        {"allocation": rounding.allocation},
        {"derandomised": rounding.derandomised},
        {} if certificate.draw is None else {"draw": rounding.draw},
        {} if certificate.prices is None else {"prices": optimality.prices},
    ]
