"""The claims that say yes or no of one allocation, by their names."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from proofs_checks.kernel.verdict import LimitError, RefutedError, StopError
from proofs_checks.validation.checks import fairness, pareto
from proofs_checks.validation.checks.guarantees import Guarantees
from proofs_checks.validation.rules import Predicate, Rules, claim_name
from reference import InputError, Instance
from reference.certificate import allocation_json
from reference.distribution import Distribution
from reference.instance import Allocation


def has_property(judge: Guarantees, claim: str | Predicate, allocation: Allocation, **place: Any) -> str:
    instance, watch = judge.instance, judge.optimum_bounds.watch
    if callable(claim):
        return _satisfies(claim, instance, allocation, **place)
    if claim == "optimal":
        return judge.optimal(allocation, **place)
    if claim == "fpo":
        return pareto.fractionally_optimal(instance, allocation, watch, **place)
    if claim == "po":
        return pareto.optimal(instance, allocation, watch, lambda: _has_best_welfare(judge, allocation), **place)
    if claim in fairness.SHARE_NOTIONS:
        return fairness.proportional(instance, allocation, claim, **place)
    fair = fairness.envy_free(instance, allocation, claim, **place)
    return f"{fair}, and {fairness.complete(instance, allocation, **place)}"


def in_every_outcome(judge: Guarantees, distribution: Distribution, check: Callable[..., str]) -> str:
    """`check` takes an allocation, and the place for its witness."""
    solid = {outcome for chance, outcome in judge.given.distribution or () if chance > judge.tolerance}
    proved, left_open = "", None
    for _, allocation in sorted(distribution, reverse=True):
        try:
            proved = check(allocation, outcome=allocation_json(allocation))
        except RefutedError:
            if allocation in solid:
                raise
            left_open = LimitError("it fails only in an outcome whose probability may be meant as 0")
        except LimitError as error:
            left_open = error
    if left_open:
        raise left_open
    return f"in every outcome, {proved}"


def _has_best_welfare(judge: Guarantees, allocation: Allocation) -> bool:
    try:
        return bool(replace(judge, rules=Rules()).optimal(allocation))
    except StopError:
        return False


def _satisfies(predicate: Predicate, instance: Instance, allocation: Allocation, **place: object) -> str:
    witness = place or {"allocation": allocation_json(allocation)}
    try:
        verdict = predicate(instance, allocation)
    except AssertionError as error:
        cause = str(error).partition("\n")[0]
        raise RefutedError(f"an assertion of the predicate failed{cause and ': '}{cause}", **witness) from None
    if type(verdict).__name__ not in ("bool", "bool_"):  # a forgotten return is neither a yes nor a no
        raise InputError(f"claim: {claim_name(predicate)} returned {type(verdict).__name__}, not True or False")
    if not verdict:
        raise RefutedError("the predicate is false", **witness)
    return "the predicate is true"
