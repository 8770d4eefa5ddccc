"""The potential Φ of the derandomisation (end of section 2.3)."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from reference.errors import InputError
from reference.groups import Group, Groups, checked_groups
from reference.instance import Instance
from reference.logs import LogSum
from reference.served import served_weights

Number = TypeVar("Number", int, Fraction)


def worst_allocation(
    values: Sequence[Number], groups: Iterable[Iterable[tuple[int, Number]]], whole: Number
) -> list[tuple[Number, Number]]:
    """The allocation in which the k-th copy of an agent takes the k-th most valuable item of every group.

    Each group lists (item, mass), most valuable first, and is full at the mass `whole`. The result lists
    (mass of copies, value of their bundle), from the richest copies down.
    """
    zero = whole * 0
    changes: dict[Number, Number] = defaultdict(lambda: zero, {zero: zero, whole: zero})
    for group in groups:
        position = zero
        for item, mass in group:
            changes[position] += values[item]
            position += mass
            changes[position] -= values[item]
    cuts = sorted(changes)
    worths = itertools.accumulate(changes[cut] for cut in cuts)
    return [(end - start, worth) for (start, end), worth in zip(itertools.pairwise(cuts), worths, strict=False)]


def agent_potential(values: Sequence[Fraction], groups: Iterable[Group]) -> LogSum:
    """Φ_i: the logarithm of the Nash social welfare of the worst allocation that the groups allow."""
    return LogSum(worst_allocation(values, groups, Fraction(1)))


def potential(instance: Instance, groups: Groups, served: Sequence[int] | None = None) -> LogSum:
    """Φ = Σ w_i Φ_i, with the weights of `served_weights`."""
    weights = served_weights(instance, served)
    groups = checked_groups(groups, instance)
    parts = []
    for agent, weight in weights.items():
        try:
            parts.append(weight * agent_potential(instance.values[agent], groups[agent]))
        except InputError:
            raise InputError(f"groups[{agent}]: these allow a bundle of value 0, so Φ is ln 0") from None
    return LogSum.total(parts)
