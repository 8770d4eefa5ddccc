"""The agents that the guarantees cover. The paper assumes positive weights and a positive optimum."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress

from reference import arguments
from reference.errors import InputError
from reference.instance import Allocation, Instance, require_instance
from reference.logs import LogSum
from reference.matching import heaviest_matching, largest_matching
from reference.watch import OutOfTimeError, Watch


@dataclass(frozen=True)
class Service:
    """A largest set of agents of positive weight who can all get a valued item.

    `hall_violator` is empty unless the optimum is zero. Then it lists agents who outnumber the items they
    value by exactly the number of agents left out, which proves that no larger set can be served.
    """

    served: tuple[int, ...]
    hall_violator: tuple[int, ...]


def serve(instance: Instance) -> Service:
    """A largest set of agents who can be served.

    In each such set, every item that the violator's agents value goes to one of them, and none gets two. Floats
    choose the matching of those items with the greatest Σ w_i ln v_ij, which is the choice of a best allocation
    up to rounding. What is claimed holds for any choice.
    """
    require_instance(instance)
    return service(instance, Watch())


def service(instance: Instance, watch: Watch) -> Service:
    """What `serve` gives, or any largest set if time runs out."""
    weighted = [agent for agent, weight in enumerate(instance.weights) if weight]
    valued = [list(compress(range(len(row)), row)) for row, _ in instance.integer_rows]
    matched, violator = largest_matching(weighted, valued)
    gains: dict[int, dict[int, float]] = defaultdict(dict)
    for agent in violator:
        weight, (row, denominator) = float(instance.weights[agent]), instance.integer_rows[agent]
        for item in valued[agent]:
            gains[item][agent] = weight * (math.log(row[item]) - math.log(denominator))
    try:
        chosen = list(heaviest_matching(list(gains.values()), instance.agent_count, float, watch).values())
    except OutOfTimeError:
        chosen = list(matched)
    return Service(tuple(sorted({*weighted} - {*violator} | {*chosen})), violator)


def served_weights(instance: Instance, served: Sequence[int] | None = None) -> dict[int, Fraction]:
    """w_i for the served agents, renormalised to sum to 1. By default they are those of positive weight."""
    require_instance(instance)
    if served is None:
        served = [agent for agent, weight in enumerate(instance.weights) if weight]
    served = arguments.indices(served, instance.agent_count, "served", "agent")
    total = sum(instance.weights[agent] for agent in served)
    if served and not total:
        raise InputError("served: all these agents have weight 0")
    return {agent: instance.weights[agent] / total for agent in served}


def log_welfare(instance: Instance, allocation: Allocation, served: Sequence[int] | None = None) -> LogSum | None:
    """Σ w_i ln v_i(S_i) with the weights of `served_weights`, or None where the welfare is zero."""
    weights = served_weights(instance, served)
    allocation = arguments.bundles(allocation, instance.agent_count, instance.item_count, "allocation")
    terms = [(weight, instance.value(agent, allocation[agent])) for agent, weight in weights.items()]
    return LogSum(terms) if all(value for _, value in terms) else None
