"""The groups of section 2.2."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.configuration import Assignment
from reference.instance import Instance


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
    return tuple(agent_groups(values, row) for values, row in zip(instance.values, x, strict=True))
