"""An instance and y as the integers that `Algorithm.rounding` takes, and its lists as fractions."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from proofs_checks.rounding import generated
from reference import Column, Instance, Outcome, Share, feasible_y
from reference.configuration import Solution, merged
from reference.distribution import Distribution
from reference.groups import Groups
from reference.instance import Allocation

_Table = Callable[[int], Callable[[int], int]]
"""An integer for each agent and item. Translated code calls a function with one argument at a time."""
_Places = Sequence[tuple[int, int]]
"""For each item, its agent and the number of that agent's group."""


class Rounding(NamedTuple):
    """`y` has (1) with equality, `groups` have (P1) to (P3) for it, and `distribution` has (⋆) for them."""

    y: Solution
    groups: Groups
    distribution: Distribution


def verified_rounding(instance: Instance, y: Any) -> Rounding:
    """Fill the slack of y, cut the groups and decompose their matching, by the function that is proved in Coq.

    `y` is as for `reference.feasible_y`, whose `InputError` names what is wrong with it. An agent with no column
    gets nothing. The filled y and the groups are those of `reference`; the distribution may be another with (⋆).
    """
    columns = feasible_y(instance, y) or (Column(0, (), Fraction(1)),)
    delta = math.lcm(*(column.mass.denominator for column in columns))
    planned: dict[int, list[tuple[int, tuple[int, ...]]]] = {}
    for agent, bundle, mass in columns:
        planned.setdefault(agent, []).append((int(mass * delta), bundle))
    agents = list(planned)
    filled, groups, outcomes = generated.rounding(  # type: ignore[no-untyped-call]
        delta,
        len(agents),
        instance.item_count,
        lambda i: instance.integer_rows[agents[i]][0].__getitem__,
        _liking(instance, agents),
        tuple(map(tuple, planned.values())),
    )
    groups_of = {
        agent: tuple(tuple(Share(item, Fraction(mass, delta)) for mass, item in group) for group in own)
        for agent, own in zip(agents, groups, strict=True)
    }
    return Rounding(
        merged(
            (agent, bundle, Fraction(mass, delta))
            for agent, own in zip(agents, filled, strict=True)
            for mass, bundle in own
        ),
        tuple(groups_of.get(agent, ()) for agent in range(instance.agent_count)),
        _distribution(outcomes, delta, agents, instance.agent_count),
    )


def _liking(instance: Instance, agents: Sequence[int]) -> _Table:
    """The rank of w_i·v_ij among the agents. It chooses who gets slack, and no theorem depends on it."""

    @cache
    def ranks(item: int) -> list[int]:
        products = [instance.weights[agent] * instance.values[agent][item] for agent in agents]
        rank = {product: position for position, product in enumerate(sorted(set(products)))}
        return [rank[product] for product in products]

    return lambda i: lambda item: ranks(item)[i]


def _distribution(
    outcomes: Iterable[tuple[int, _Places]], delta: int, agents: Sequence[int], agent_count: int
) -> Distribution:
    """Matchings that give the same allocation become one outcome."""
    masses: Counter[Allocation] = Counter()
    for mass, places in outcomes:
        bundles: list[list[int]] = [[] for _ in range(agent_count)]
        for item, (owner, _) in enumerate(places):
            bundles[agents[owner]].append(item)
        masses[tuple(map(tuple, bundles))] += mass
    return tuple(Outcome(Fraction(mass, delta), allocation) for allocation, mass in masses.items())
