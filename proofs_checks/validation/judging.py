"""Judging one answer to one instance, stage by stage."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from proofs_checks.figures import number_text
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import STAGES, Answer, Stage, read_answer
from proofs_checks.validation.answers.repair import repairs
from proofs_checks.validation.checks import fairness
from proofs_checks.validation.checks.guarantees import Guarantees
from proofs_checks.validation.checks.stage_values import StageValues
from proofs_checks.validation.checks.structure import disjoint, structure_claims
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.result import StageClaim, Validation, attempt
from proofs_checks.validation.rules import ClaimName, Rules
from reference import InputError, Instance
from reference.certificate import allocation_json
from reference.instance import Allocation, require_instance
from reference.rationals import quote
from reference.watch import Progress

DEFAULT_TIME_LIMIT = 30.0
ONE_DRAW = "one draw"
"""The name of the claim that stays undecided when an answer shows one allocation in place of a distribution."""
_Check = tuple[Stage, str, Callable[[], str]]
_CERTIFICATE_KEYS = {"instance", "served", "hall_violator", "epsilon", "prices", "bounds", "tree", "draw"}


def validate(
    instance: Instance,
    answer: Any,
    claim: ClaimName = "approx",
    *,
    epsilon: object = None,
    repair: bool = False,
    tolerance: object = None,
    any_y: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Validation:
    """Judge whichever of y, groups, distribution and allocation the answer holds, and then the claim.

    `answer` is a dict with those keys, its JSON text, or a bare allocation; one that cannot be read raises
    `InputError`. `epsilon` is 10^-6 by default, but "optimal" is exact unless it is given. `repair` first moves each
    mass by at most `tolerance`, 10^-5 by default, to an exactly feasible point; giving a tolerance turns it on.
    With `any_y`, y need not be optimal, and the rounding is held to y in place of the optimum.
    """
    require_instance(instance)
    rules = Rules.of(claim, epsilon, "always" if repair or tolerance is not None else "never", tolerance, any_y)
    return described(OptimumBounds(instance, time_limit, progress), read_answer(instance, answer), rules)


def described(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> Validation:
    """The verdict, with the ratio, the fairness of the allocation, and notes."""
    judged, validation = judge(optimum_bounds, answer, rules)
    measures = Guarantees(optimum_bounds, rules)
    broken = {claim.name for claim in validation.claims if claim.status != "proved"}
    if judged.allocation is not None and "allocation" not in broken:
        validation = replace(
            validation,
            ratio=measures.ratio(judged.allocation),
            fairness=fairness.fairness_claims(optimum_bounds.instance, judged.allocation),
        )
    elif judged.allocation is None and judged.distribution is not None:
        validation = replace(validation, ratio=measures.expected_ratio(judged.distribution))
    return replace(validation, notes=tuple(_notes(optimum_bounds, answer, rules, validation)))


def judge(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> tuple[Answer, Validation]:
    """The verdict alone, and the part of the answer that was feasible, after any repair.

    A proof is about exact masses. A refutation holds for all masses within the tolerance of those given.
    """
    if rules.any_y and answer.y is None:
        raise InputError("any_y: the answer has no y")
    tolerance = rules.tolerance_for(answer)
    faults = [
        claim for claim in structure_claims(optimum_bounds.instance, answer, tolerance) if claim.status != "proved"
    ]
    if faults and not tolerance and faults[0].name == "(⋆)":  # it is still a distribution, so more can be said of it
        return answer, _verdict(optimum_bounds, answer, rules, tolerance, [])
    if faults:
        answer = answer.before(faults[0].stage)
    while not (found := _best_reading(optimum_bounds, answer, rules, tolerance, faults)):
        exact = structure_claims(optimum_bounds.instance, answer, Fraction(0))[-1]
        remedy = "a repair may mend that (--repair)" if rules.repair == "never" else "no repair was found"
        detail = f"{exact.detail}, but by no more than float masses explain, and {remedy}"
        faults.insert(0, replace(exact, status="undecided", detail=detail))
        answer = answer.before(exact.stage)
    return found


def _best_reading(
    optimum_bounds: OptimumBounds, answer: Answer, rules: Rules, tolerance: Fraction, faults: list[StageClaim]
) -> tuple[Answer, Validation] | None:
    """The first exactly feasible reading of the masses that is decided, or else the first at all."""
    first = None
    for reading, moved in _readings(optimum_bounds, answer, rules, tolerance):
        found = reading, replace(_verdict(optimum_bounds, reading, rules, tolerance, faults), moved=moved)
        open_claims = {claim.name for claim in found[1].claims if claim.status == "undecided"}
        if open_claims <= {ONE_DRAW, *(fault.name for fault in faults)}:
            return found
        first = first or found
    return first


def _readings(
    optimum_bounds: OptimumBounds, answer: Answer, rules: Rules, tolerance: Fraction
) -> Iterator[tuple[Answer, Fraction | None]]:
    def feasible(reading: Answer) -> bool:
        return all(
            claim.status == "proved" for claim in structure_claims(optimum_bounds.instance, reading, Fraction(0))
        )

    if not tolerance or feasible(answer):
        yield answer, None
    if tolerance and rules.repair != "never":
        yield from (
            found
            for found in repairs(optimum_bounds.instance, answer, tolerance, optimum_bounds.watch)
            if feasible(found[0])
        )


def _verdict(
    optimum_bounds: OptimumBounds, answer: Answer, rules: Rules, tolerance: Fraction, faults: list[StageClaim]
) -> Validation:
    claims = structure_claims(optimum_bounds.instance, answer, Fraction(0)) + faults
    for stage, name, check in _checks(StageValues(optimum_bounds, rules, tolerance), answer, whole=not faults):
        claims.append(attempt(stage, name, check))
        if name == "allocation" and claims[-1].status != "proved":
            break
    return Validation(tuple(sorted(claims, key=lambda claim: STAGES.index(claim.stage))))


def _checks(guarantees: StageValues, answer: Answer, *, whole: bool) -> Iterator[_Check]:
    """The claims about value. `whole` says that no stage was set aside as infeasible."""
    y, groups, distribution, allocation = answer.y, answer.groups, answer.distribution, answer.allocation
    rules = guarantees.rules
    of_ratio = rules.claim in ("approx", "expected")
    if y is not None and not rules.any_y:
        yield "y", "y optimal", partial(guarantees.y_optimal, y)
    if groups is not None and y is None:
        yield "groups", "Φ", partial(guarantees.potential, groups)
    if distribution is not None:
        if y is not None or groups is not None:
            yield "distribution", "copies EF1", partial(guarantees.copies_ef1, answer)
        if y is not None:
            yield "distribution", "Lemma 4", partial(guarantees.lemma4, y, distribution)
        if of_ratio and not rules.any_y:
            yield "distribution", "expected", partial(guarantees.expected, distribution)
        elif not of_ratio and allocation is None:
            yield "distribution", rules.claim, partial(_every_outcome, guarantees, answer)
    if allocation is not None:
        yield "allocation", "allocation", partial(disjoint, allocation)
        if not of_ratio:
            yield "allocation", rules.claim, partial(_claim_of, guarantees, allocation)
        elif rules.claim == "approx" and not rules.any_y:
            yield "allocation", "approx", partial(guarantees.approx, allocation)
        elif rules.claim == "approx" and y is not None:
            yield "allocation", "derandomised", partial(guarantees.derandomised, y, allocation)
        elif distribution is None and whole:
            yield "allocation", ONE_DRAW, partial(_open, "it neither proves nor refutes a bound on the expectation")
        if of_ratio and groups is not None:
            yield "allocation", "rounding", partial(guarantees.rounding, groups, allocation)
    elif distribution is None and whole and not of_ratio:
        yield "allocation", rules.claim, partial(_open, "the answer holds no allocation and no distribution")


def _open(reason: str) -> str:
    raise LimitError(reason)


def _claim_of(guarantees: Guarantees, allocation: Allocation, **place: object) -> str:
    if guarantees.rules.claim == "optimal":
        return guarantees.optimal(allocation, **place)
    fair = fairness.envy_free(guarantees.instance, allocation, guarantees.rules.claim, **place)
    return f"{fair}, and {fairness.complete(guarantees.instance, allocation, **place)}"


def _every_outcome(guarantees: Guarantees, answer: Answer) -> str:
    proved = ""
    for probability, allocation in sorted(answer.distribution or (), reverse=True):
        try:
            proved = _claim_of(guarantees, allocation, outcome=allocation_json(allocation))
        except RefutedError:
            if probability > guarantees.tolerance:
                raise
            raise LimitError("it fails only in an outcome whose probability may be meant as 0") from None
    return f"in every outcome, {proved}"


def _notes(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules, validation: Validation) -> Iterator[str]:
    failed = validation.failure.name if validation.failure and validation.status == "refuted" else None
    if ignored := [key for key in answer.ignored if key not in _CERTIFICATE_KEYS]:
        yield f"These keys of the answer were not judged: {', '.join(map(quote, ignored[:8]))}."
    if validation.moved:
        move = number_text(validation.moved)
        yield f"The masses were repaired to an exactly feasible point. The largest move was {move}."
    if optimum_bounds.zero_optimum and rules.claim not in fairness.NOTIONS:
        yield (
            "Every allocation has welfare 0, a case that the paper leaves out. The rule here is to serve as many "
            f"agents as possible, {len(optimum_bounds.servable)} of {len(optimum_bounds.weighted)}, "
            "and to count only those."
        )
    if failed in ("approx", "derandomised") and len(answer.distribution or ()) > 1:
        yield "If the allocation is a random draw, the claim to test is expected."
    if failed == "ef1" and len(set(optimum_bounds.instance.weights)) > 1:
        yield "EF1 takes no account of the weights. The claims wef1 and wwef1 do."
