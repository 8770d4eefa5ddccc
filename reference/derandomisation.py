"""Rounding by rotations that never lower Φ (end of section 2.3)."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reference.errors import ClaimError
from reference.group_matching import GroupMatching
from reference.groups import Groups, Share, checked_groups
from reference.instance import Allocation, Instance
from reference.logs import LogSum
from reference.phi import potential, worst_allocation
from reference.served import served_weights

_ROOM = -1
"""Stands for an item that holds what the groups lack. A cycle through it is a path between groups."""
_Edge = tuple[int, int]


class Edge(NamedTuple):
    """The place of an item in the group at this position among an agent's groups."""

    agent: int
    group: int
    item: int


@dataclass(frozen=True)
class Rotation:
    """One step: `amount` joins each edge in `raised` and leaves each in `lowered`, and Φ grows by `gain`."""

    raised: tuple[Edge, ...]
    lowered: tuple[Edge, ...]
    amount: Fraction
    gain: LogSum


@dataclass(frozen=True)
class Derandomisation:
    """Φ at the start plus the gains of the steps is the logarithm of the welfare of `allocation`."""

    groups: Groups
    start: LogSum
    steps: tuple[Rotation, ...]
    allocation: Allocation

    def states(self) -> Iterator[Groups]:
        """The fractional matching at the start and after each step."""
        masses = [[dict(group) for group in own] for own in self.groups]
        yield self.groups
        for step in self.steps:
            for edges, change in ((step.raised, step.amount), (step.lowered, -step.amount)):
                for agent, group, item in edges:
                    masses[agent][group][item] += change
            yield tuple(
                tuple(tuple(Share(*share) for share in group.items() if share[1]) for group in own) for own in masses
            )


def derandomise(instance: Instance, groups: Groups, served: Sequence[int] | None = None) -> Derandomisation:
    """Rotate along a cycle, or a path between groups that are not full, until the matching is integral.

    Each rotation goes on until an edge is empty or a group is full. Φ is convex along it, so one of its two
    directions does not lower Φ. The paper leaves the choice of cycle open.
    """
    served = list(served_weights(instance, served))
    groups = checked_groups(groups, instance)
    rounder, start = _Rounder(instance, groups, served), potential(instance, groups, served)
    steps = []
    while cycle := rounder.cycle():
        odd, even = cycle[1::2], cycle[::2]
        step = rounder.rotate(odd, even) or rounder.rotate(even, odd)
        if step is None:
            raise ClaimError("a rotation keeps Φ", {"cycle": rounder.named(cycle)})
        steps.append(step)
    return Derandomisation(groups, start, tuple(steps), rounder.allocation())


class _Rounder:
    """The fractional matching as it changes. An edge is (group number, item)."""

    def __init__(self, instance: Instance, groups: Groups, served: Sequence[int] | None) -> None:
        self.instance = instance
        self.weights = served_weights(instance, served)
        self.matching = GroupMatching.of(groups)
        self.own: list[list[int]] = [[] for _ in groups]
        self.loose_items: dict[int, set[int]] = defaultdict(set)
        self.loose_groups: dict[int, set[int]] = defaultdict(set)
        for group, owner in enumerate(self.matching.owners):
            self.own[owner].append(group)
            for item in (*self.matching.masses[group], _ROOM):
                if 0 < self._mass((group, item)) < self.matching.whole:
                    self.loose_items[group].add(item)
                    self.loose_groups[item].add(group)

    def cycle(self) -> list[_Edge]:
        """A cycle of fractional edges. Every vertex has a whole total, so a walk never meets a dead end."""
        group = next((group for group, items in self.loose_items.items() if items), None)
        if group is None:
            return []
        walk: list[_Edge] = []
        left_group: dict[int, int] = {}
        left_item: dict[int, int] = {}
        item = None
        while group not in left_group:
            left_group[group] = len(walk)
            choices = self.loose_items[group] - {item}
            item = max(choices, key=lambda choice: (left_item.get(choice, -1), -choice))
            walk.append((group, item))
            if item in left_item:
                return walk[left_item[item] :]
            left_item[item] = len(walk)
            group = max(self.loose_groups[item] - {group}, key=lambda choice: (left_group.get(choice, -1), -choice))
            walk.append((group, item))
        return walk[left_group[group] :]

    def rotate(self, raised: list[_Edge], lowered: list[_Edge]) -> Rotation | None:
        """Rotate as far as possible in this direction, unless that lowers Φ."""
        amount = min(map(self._mass, lowered))
        agents = sorted({self.matching.owners[group] for group, _ in raised} & self.weights.keys())
        before = [self._worst(agent) for agent in agents]
        self._move(raised, lowered, amount)
        terms = []
        for agent, old in zip(agents, before, strict=True):
            change = self._worst(agent)
            change.subtract(old)
            scale = self.weights[agent] / self.matching.whole
            terms += [(scale * mass, worth) for worth, mass in change.items() if mass]
        gain = LogSum(terms)
        if gain.sign() < 0:
            self._move(lowered, raised, amount)
            return None
        for group, item in raised + lowered:
            if self._mass((group, item)) in (0, self.matching.whole):
                self.loose_items[group].discard(item)
                self.loose_groups[item].discard(group)
        return Rotation(self.named(raised), self.named(lowered), Fraction(amount, self.matching.whole), gain)

    def named(self, edges: list[_Edge]) -> tuple[Edge, ...]:
        owners = self.matching.owners
        return tuple(
            Edge(owners[group], group - self.own[owners[group]][0], item) for group, item in edges if item != _ROOM
        )

    def allocation(self) -> Allocation:
        masses = self.matching.masses
        return tuple(
            tuple(sorted(item for group in own for item, mass in masses[group].items() if mass)) for own in self.own
        )

    def _mass(self, edge: _Edge) -> int:
        group, item = edge
        return self.matching.room(group) if item == _ROOM else self.matching.masses[group][item]

    def _move(self, raised: list[_Edge], lowered: list[_Edge], amount: int) -> None:
        for edges, change in ((raised, amount), (lowered, -amount)):
            for group, item in edges:
                if item != _ROOM:
                    self.matching.masses[group][item] += change

    def _worst(self, agent: int) -> Counter[int]:
        """The mass at each value in the worst allocation. The row's denominator cancels in a gain."""
        groups = (self.matching.masses[group].items() for group in self.own[agent])
        masses: Counter[int] = Counter()
        for mass, worth in worst_allocation(self.instance.integer_rows[agent][0], groups, self.matching.whole):
            masses[worth] += mass
        return masses
