"""The trials of one audit."""

import itertools
from collections.abc import Mapping
from functools import partial

from proofs_checks.audit.trials.drawing import draw_examples
from proofs_checks.audit.trials.efforts import Effort
from proofs_checks.audit.trials.enumeration import Part
from proofs_checks.audit.trials.grounds import GROUNDS
from proofs_checks.audit.trials.isolation import isolated
from proofs_checks.audit.trials.lp import ELLIPSOID_EPSILON, best_allocation, best_matching
from proofs_checks.audit.trials.search import check_ellipsoid, check_examples
from proofs_checks.audit.trials.tally import Tally, Trial
from proofs_checks.audit.wording import Wording
from reference import Instance, ln

_AGENTS, _ITEMS = 4, 7
_ELLIPSOID_SIZE = 7
"""Agents plus items."""


def plan(effort: Effort, seed: int) -> list[Trial]:
    return [*sweeps(effort), *searches(effort, seed), *hunts(effort.hunts, seed)]


def sweeps(effort: Effort) -> list[Trial]:
    return [
        Trial(name, "exhaustive", str(sweep), tuple(partial(sweep, part) for part in _parts(effort)))
        for name, sweep in effort.sweeps
    ]


def searches(effort: Effort, seed: int) -> list[Trial]:
    examples = draw_examples(seed, effort.examples, _AGENTS, _ITEMS)
    small = filter(_needs_the_ellipsoid, dict.fromkeys(instance for instance, _ in examples))
    return [
        Trial(
            "examples",
            "searched",
            f"drawn with up to {_AGENTS} agents and {_ITEMS} items",
            tuple(partial(check_examples, list(part.of(examples))) for part in _parts(effort)),
        ),
        Trial(
            "ellipsoid",
            "searched",
            f"drawn with n + m ≤ {_ELLIPSOID_SIZE}, solved at ε = {ELLIPSOID_EPSILON} and judged by the kernel",
            tuple(partial(check_ellipsoid, instance) for instance in itertools.islice(small, effort.ellipsoid_runs)),
        ),
    ]


def hunts(draws: Mapping[str, int], seed: int) -> list[Trial]:
    """`draws` is the budget for each claim."""
    return [
        Trial(
            "hunt",
            "searched",
            f"hunted in {count:,} draws with {GROUNDS[claim].scope}",
            (partial(_hunt_in_isolation, claim, count, seed),),
            claim,
        )
        for claim, count in draws.items()
    ]


def _hunt_in_isolation(claim: str, draws: int, seed: int, wording: Wording) -> Tally:
    return isolated(partial(_hunt, claim, draws, seed, wording))


def _hunt(claim: str, draws: int, seed: int, wording: Wording) -> Tally:
    from proofs_checks.audit.trials.hunting import hunt  # only the isolated process loads Hypothesis

    return hunt(claim, draws, seed, wording)


def _parts(effort: Effort) -> list[Part]:
    return [Part(offset, effort.parts) for offset in range(effort.parts)]


def _needs_the_ellipsoid(instance: Instance) -> bool:
    """The method starts from a matching, so it can fail only where that is not good enough."""
    if instance.agent_count + instance.item_count > _ELLIPSOID_SIZE:
        return False
    optimum, matching = best_allocation(instance), best_matching(instance)
    return optimum is not None and matching is not None and optimum - matching > ln(1 + ELLIPSOID_EPSILON)
