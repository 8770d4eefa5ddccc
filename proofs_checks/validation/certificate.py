"""A certificate of the ratio of another program's allocation, which `nsw check` verifies without that program."""

from fractions import Fraction
from typing import Any

from proofs_checks import figures
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance, LogSum, UndecidedError, ln
from reference.certificate import allocation_json, head
from reference.instance import Allocation
from reference.lp.solving import epsilon_for


def ratio_certificate(optimum_bounds: OptimumBounds, allocation: Allocation, rules: Rules) -> dict[str, Any]:
    """One of the kind that `optimum` writes: no allocation is better by more than 1+ε, for the least ε in reach.

    Raises `InputError` if the allocation can have none, and `UndecidedError` if no bound was proved in time.
    """
    if len({item for bundle in allocation for item in bundle}) < sum(map(len, allocation)):
        raise InputError("the allocation gives an item out twice")
    instance, served = optimum_bounds.instance, optimum_bounds.served_by(allocation)
    if len(served) < len(optimum_bounds.servable):
        raise InputError("the allocation leaves an agent without value, so its ratio is infinite")
    whole = _without_leftovers(instance, allocation)
    if not any(proof.of_whole_instance for proof in optimum_bounds.proofs):
        optimum_bounds.best(None)
    proofs = [proof for proof in optimum_bounds.proofs if proof.of_whole_instance]
    if not proofs:
        raise UndecidedError("no bound on the optimum was proved within the time limit")
    source, high, _ = min(proofs, key=lambda proof: proof.high)
    gap = high - LogSum((instance.weights[agent], instance.value(agent, allocation[agent])) for agent in served)
    claimed = [rules.given_epsilon or Fraction(0), rules.guarantee(instance).factor - 1]
    near = [epsilon_for(gap), Fraction(figures.exponential(gap, up=True)) - 1]
    return {
        **head(instance, served, source.get("hall_violator", ())),
        "allocation": allocation_json(whole),
        "epsilon": str(min(epsilon for epsilon in claimed + near if gap <= ln(1 + epsilon))),
        "tree": source["tree"] if "tree" in source else [{key: source[key] for key in ("prices", "bounds")}],
    }


def _without_leftovers(instance: Instance, allocation: Allocation) -> Allocation:
    """A certificate gives out every item. One that is left over goes to an agent to whom that makes no difference."""
    bundles = list(map(list, allocation))
    for item in sorted(set(range(instance.item_count)).difference(*allocation)):
        indifferent = (i for i, row in enumerate(instance.values) if not row[item] * instance.weights[i])
        if (agent := next(indifferent, None)) is None:
            raise InputError(
                f"a certificate gives out every item, but item {item} is left over, and all agents value it"
            )
        bundles[agent].append(item)
    return tuple(tuple(sorted(bundle)) for bundle in bundles)
