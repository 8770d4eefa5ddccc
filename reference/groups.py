"""The groups of section 2.2."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reference import arguments, limits
from reference.configuration import Assignment
from reference.errors import InputError
from reference.instance import Instance, require_instance
from reference.rationals import amount_parts


class Share(NamedTuple):
    """g_j = mass."""

    item: int
    mass: Fraction

    def __repr__(self) -> str:
        return f"Share(item={self.item}, mass={self.mass})"


Group = tuple[Share, ...]
"""The non-zero coordinates of g^t, the most valuable item first."""
Groups = tuple[tuple[Group, ...], ...]
"""G_i for each agent."""


def agent_groups(values: Sequence[Fraction], fractions: Sequence[Fraction]) -> tuple[Group, ...]:
    """G_i: one agent's fractional items, from the most valuable down, cut at every whole number.

    The cuts give (P1), using all of each x_ij gives (P2), and the order gives (P3). The paper breaks ties
    arbitrarily; here the lower index goes first.
    """
    groups: list[list[Share]] = []
    room = Fraction(0)
    for item in sorted((j for j, fraction in enumerate(fractions) if fraction), key=lambda j: -values[j]):
        left = fractions[item]
        while left:
            if not room:
                groups.append([])
                room = Fraction(1)
            mass = min(left, room)
            groups[-1].append(Share(item, mass))
            left -= mass
            room -= mass
    return tuple(map(tuple, groups))


def make_groups(instance: Instance, x: Assignment) -> Groups:
    """G_i for every agent."""
    require_instance(instance)
    rows = arguments.listed(x, "x", "rows", instance.agent_count)
    return tuple(
        agent_groups(values, _fractions(row, instance.item_count, f"x[{agent}]"))
        for agent, (values, row) in enumerate(zip(instance.values, rows, strict=True))
    )


def _fractions(row: Any, count: int, place: str) -> Sequence[Fraction]:
    fractions = arguments.listed(row, place, "fractions", count)
    if amount_parts(fractions) is None:
        fractions = [arguments.mass(number, f"{place}[{item}]") for item, number in enumerate(fractions)]
    if (largest := max(filter(None, fractions), default=0)) > 1:
        raise InputError(f"{place}[{fractions.index(largest)}]: is more than 1")
    return fractions


def checked_groups(groups: Any, instance: Instance | None = None) -> Groups:
    """Groups of distinct items, with masses that sum to at most 1. An instance puts each group in its order."""

    def checked(agent: int, group: Any, place: str) -> Group:
        pairs = [arguments.record(share, Share._fields, place) for share in arguments.listed(group, place, "shares")]
        items = arguments.indices([item for item, _ in pairs], instance.item_count if instance else limits.ITEMS, place)
        masses = [arguments.mass(mass, f"{place}.mass") for _, mass in pairs]
        if not all(masses) or sum(masses) > 1:
            raise InputError(f"{place}: a group needs positive masses that sum to at most 1")
        shares = list(map(Share, items, masses))
        if instance:
            shares.sort(key=lambda share: -instance.integer_rows[agent][0][share.item])
        return tuple(shares)

    listed = arguments.listed(groups, "groups", "lists of groups", instance.agent_count if instance else None)
    return tuple(
        tuple(
            checked(agent, group, f"groups[{agent}][{position}]")
            for position, group in enumerate(arguments.listed(own, f"groups[{agent}]", "groups"))
        )
        for agent, own in enumerate(listed)
    )
