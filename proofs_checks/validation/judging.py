"""Judging one answer to one instance, stage by stage."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from proofs_checks.kernel import Claim
from proofs_checks.validation.answers.answer import STAGES, Answer
from proofs_checks.validation.answers.forms import Form, Shape
from proofs_checks.validation.answers.reading import read_answer
from proofs_checks.validation.answers.repair import repairs
from proofs_checks.validation.checks.fairness import fairness_claims
from proofs_checks.validation.checks.guarantees import Guarantees
from proofs_checks.validation.checks.stage_values import StageValues
from proofs_checks.validation.checks.structure import structure_claims
from proofs_checks.validation.notes import conclusion, notes
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.plan import ONE_DRAW, value_claims
from proofs_checks.validation.result import Ratio, StageClaim, Validation
from proofs_checks.validation.rules import Claims, Rules
from proofs_checks.validation.spelling import option
from reference import InputError, Instance
from reference.instance import require_instance
from reference.watch import Progress

DEFAULT_TIME_LIMIT = 30.0


def validate(
    instance: Instance,
    answer: Any,
    claim: Claims = "approx",
    *,
    epsilon: object = None,
    ratio: object = None,
    form: Shape | None = None,
    one_based: bool = False,
    repair: bool = False,
    tolerance: object = None,
    any_y: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Validation:
    """Judge whichever of y, x, groups, distribution and allocation the answer holds, and then the claims.

    `answer` is a dict with those keys, its JSON text, or a bare allocation; one that cannot be read raises
    `InputError`. `form` ("lists", "matrix" or "owners") and `one_based` say how it is written, where that is in doubt.

    `claim` is a name such as "ef1", several as in "ef1,po", a function of (instance, allocation) that returns True or
    False, or a list of these. `ratio`, such as 2 or "2n", takes the place of e^(1/e)·(1+ε). `epsilon` is 10^-6 by
    default, but "optimal" is exact unless it is given.

    `repair` first moves each mass by at most `tolerance`, 10^-5 by default, to an exactly feasible point; giving a
    tolerance turns it on. With `any_y`, y need not be optimal, and the rounding is held to y in place of the optimum.
    """
    require_instance(instance)
    rules = Rules.of(claim, epsilon, "always" if repair or tolerance is not None else "never", tolerance, any_y, ratio)
    read = read_answer(instance, answer, Form(form, one_based))
    return described(OptimumBounds(instance, time_limit, progress), read, rules)


def described(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> Validation:
    """The verdict, with its conclusion and notes. The ratio and the fairness are left until they are asked for."""
    judged, validation = judge(optimum_bounds, answer, rules)
    feasible = all(claim.status == "proved" for claim in validation.claims if claim.name == "allocation")
    allocation = judged.allocation if feasible else None
    seconds = optimum_bounds.watch.remaining

    def ratio() -> Ratio | None:
        optimum_bounds.allow(seconds)
        if allocation is not None:
            return Guarantees(optimum_bounds, rules).ratio(allocation)
        if judged.allocation is None and judged.distribution is not None:
            return Guarantees(optimum_bounds, rules).expected_ratio(judged.distribution)
        return None

    def fairness() -> tuple[Claim, ...]:
        return () if allocation is None else fairness_claims(optimum_bounds.instance, allocation)

    return Validation(
        validation.claims,
        ratio,
        fairness,
        validation.moved,
        tuple(notes(optimum_bounds, answer, rules, validation)),
        answer.not_judged,
        conclusion(optimum_bounds.instance, answer, rules, validation) if validation else "",
    )


def judge(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> tuple[Answer, Validation]:
    """The verdict alone, and the part of the answer that was feasible, after any repair.

    A proof is about exact masses. A refutation holds for all masses within the tolerance of those given.
    """
    if rules.any_y and answer.y is None:
        raise InputError("any_y: the answer has no y")
    tolerance = rules.tolerance_for(answer)
    structure = structure_claims(optimum_bounds.instance, answer, tolerance)
    faults = [claim for claim in structure if claim.status != "proved"]
    if not tolerance and (not faults or faults[0].name == "(⋆)"):  # it is a distribution, so more can be said of it
        return answer, _verdict(StageValues(optimum_bounds, rules, answer), answer, structure, whole=True)
    if faults:
        answer = answer.before(faults[0].stage)
    while not (found := _best_reading(StageValues(optimum_bounds, rules, answer, tolerance), faults)):
        exact = structure_claims(optimum_bounds.instance, answer, Fraction(0))[-1]
        remedy = f"a repair may mend that ({option('repair')})" if rules.repair == "never" else "no repair was found"
        detail = f"{exact.detail}, but by no more than float masses explain, and {remedy}"
        faults.insert(0, replace(exact, status="undecided", detail=detail))
        answer = answer.before(exact.stage)
    return found


def _best_reading(values: StageValues, faults: list[StageClaim]) -> tuple[Answer, Validation] | None:
    """The first exactly feasible reading of the masses that is decided, or else the first at all."""
    first = None
    for reading, moved in _readings(values):
        structure = structure_claims(values.instance, reading, Fraction(0))
        if any(claim.status != "proved" for claim in structure):
            continue
        found = reading, replace(_verdict(values, reading, structure + faults, whole=not faults), moved=moved)
        open_claims = {claim.name for claim in found[1].claims if claim.status == "undecided"}
        if found[1].status == "refuted" or open_claims <= {ONE_DRAW, *(fault.name for fault in faults)}:
            return found
        first = first or found
    return first


def _readings(values: StageValues) -> Iterator[tuple[Answer, Fraction | None]]:
    yield values.given, None
    if values.tolerance and values.rules.repair != "never":
        yield from repairs(values.instance, values.given, values.tolerance, values.optimum_bounds.watch)


def _verdict(values: StageValues, answer: Answer, structure: list[StageClaim], *, whole: bool) -> Validation:
    claims = [*structure, *value_claims(values, answer, whole=whole)]
    return Validation(tuple(sorted(claims, key=lambda claim: STAGES.index(claim.stage))))
