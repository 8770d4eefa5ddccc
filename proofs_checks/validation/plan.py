"""Which claims about value are put to an answer, by the stages that it shows and the claims that it makes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.checks import origin
from proofs_checks.validation.checks.properties import has_property, in_every_outcome
from proofs_checks.validation.checks.stage_values import StageValues
from proofs_checks.validation.checks.structure import disjoint, star
from proofs_checks.validation.result import StageClaim, attempt
from proofs_checks.validation.rules import claim_name
from reference.distribution import Distribution
from reference.instance import Allocation

ONE_DRAW = "one draw"
"""The name of the claim that stays undecided when an answer shows one allocation in place of a distribution."""


def value_claims(judge: StageValues, answer: Answer, *, whole: bool) -> Iterator[StageClaim]:
    """`answer` is exactly feasible. `whole` says that no stage was set aside as infeasible."""
    claims = _claims(judge, answer, whole=whole)
    if judge.rules.of_ratio or answer.stages != ("x", "allocation"):
        return claims
    reason = "x does not fit the paper's rounding; if it is another method's, leave it out"
    return (_left_open(claim, reason) if claim.name in ("Φ", "rounding") else claim for claim in claims)


def _left_open(claim: StageClaim, reason: str) -> StageClaim:
    """For a fault that the answer's claims do not rule out."""
    return replace(claim, status="undecided", detail=reason) if claim.status == "refuted" else claim


def _claims(judge: StageValues, answer: Answer, *, whole: bool) -> Iterator[StageClaim]:
    rules = judge.rules
    if answer.y is not None:
        if not rules.any_y:
            yield attempt("y", "y optimal", partial(judge.y_optimal, answer.y))
    elif answer.rounded_stage and (rules.of_ratio or _allocation_in_x(judge.given, judge.tolerance) is None):
        yield attempt(answer.stages[0], "Φ", partial(judge.potential, answer))
    if answer.distribution is not None:
        yield from _of_distribution(judge, answer, answer.distribution)
    if answer.allocation is not None:
        yield from _of_allocation(judge, answer, answer.allocation, whole=whole)
    elif answer.distribution is None and whole:
        in_x = _allocation_in_x(answer, Fraction(0))
        for claim in rules.properties:
            if in_x is None:
                reason = "the answer holds no allocation and no distribution"
                yield StageClaim(claim_name(claim), "undecided", reason, stage="allocation")
            else:
                yield attempt("x", claim_name(claim), partial(has_property, judge, claim, in_x))


def _allocation_in_x(answer: Answer, tolerance: Fraction) -> Allocation | None:
    """Authors of integer programs call their allocation x."""
    if answer.x is None or answer.y is not None or answer.groups is not None:
        return None
    if any(tolerance < mass < 1 - tolerance for row in answer.x for _, mass in row):
        return None
    return tuple(tuple(item for item, mass in row if mass > tolerance) for row in answer.x)


def _of_distribution(judge: StageValues, answer: Answer, distribution: Distribution) -> Iterator[StageClaim]:
    rules = judge.rules

    def every_outcome(name: str, check: Callable[..., str]) -> StageClaim:
        return attempt("distribution", name, partial(in_every_outcome, judge, distribution, check))

    if answer.rounded_stage:
        yield attempt("distribution", "copies EF1", partial(judge.copies_ef1, answer))
    if answer.y is not None:
        yield attempt("distribution", "Lemma 4", partial(judge.lemma4, answer.y, distribution))
    if rules.of_ratio and not rules.any_y:
        yield attempt("distribution", "expected", partial(judge.expected, distribution))
    elif rules.of_ratio and answer.y is not None and not judge.guarantee.papers:  # else Lemma 4 implies it
        yield attempt("distribution", "expected", partial(judge.expected_against_y, answer.y, distribution))
    if "approx" in rules.claims and answer.stages == ("distribution",):
        outcomes = every_outcome("approx", judge.approx)
        if outcomes.status == "proved" or (papers := _is_papers_rounding(judge, answer)).status == "refuted":
            yield outcomes
        else:
            yield papers
    for claim in rules.properties if answer.allocation is None or not answer.rounded_stage else ():
        found = every_outcome(claim_name(claim), partial(has_property, judge, claim))
        reason = "an outcome breaks the claim; if the allocation is no plain draw, leave the distribution out"
        yield found if answer.allocation is None else _left_open(found, reason)


def _is_papers_rounding(judge: StageValues, answer: Answer) -> StageClaim:
    """A distribution alone may be the stage of section 2.2, whose single outcomes the paper does not bound."""

    def check() -> str:
        star(judge.instance, judge.given, judge.tolerance)
        return judge.potential(answer)

    return attempt("distribution", "Φ", check)


def _of_allocation(judge: StageValues, answer: Answer, allocation: Allocation, *, whole: bool) -> Iterator[StageClaim]:
    rules = judge.rules
    yield (feasible := attempt("allocation", "allocation", partial(disjoint, allocation)))
    if feasible.status != "proved":
        return
    name, within_ratio = "approx", partial(judge.approx, allocation)
    if rules.any_y and answer.y is not None:
        name, within_ratio = "derandomised", partial(judge.derandomised, answer.y, allocation)
    if "approx" in rules.claims and (answer.y is not None or not rules.any_y):
        yield attempt("allocation", name, within_ratio)
    for claim in rules.properties:
        yield attempt("allocation", claim_name(claim), partial(has_property, judge, claim, allocation))
    if answer.rounded_stage in ("x", "groups"):
        yield attempt("allocation", "rounding", partial(origin.rounding, judge, answer, allocation))
    if answer.distribution is not None:
        yield (drawn := attempt("allocation", "draw", partial(origin.draw, judge, answer, allocation)))
        if drawn.status != "proved":
            return
    if "expected" in rules.claims and whole:
        reason = "it neither proves nor refutes a bound on the expectation"
        if answer.distribution is None:
            yield StageClaim(ONE_DRAW, "undecided", reason, stage="allocation")
        elif not origin.is_outcome(judge, answer, allocation):
            yield attempt("allocation", ONE_DRAW, partial(_by_itself, within_ratio))


def _by_itself(within_ratio: Callable[[], str]) -> str:
    try:
        return f"the distribution's bound does not cover it, but {within_ratio()}"
    except RefutedError:
        raise LimitError(
            "it is no outcome of the distribution, so the distribution's bound does not cover it"
        ) from None
