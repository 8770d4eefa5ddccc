"""The existence and uniqueness of the groups: every way to split x on a grid is held against (P1), (P2) and (P3)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.audit.result import Case
from proofs_checks.audit.trials.enumeration import Part
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording
from reference.groups import agent_groups

Vector = tuple[int, ...]
"""A mass for each item in the agent's order, in steps of the grid."""


def splits(x: Vector, whole: int) -> Iterator[tuple[Vector, ...]]:
    """All g^1, …, g^p with (P1) and (P2)."""
    if sum(x) <= whole:
        yield (x,)
        return
    for first in itertools.product(*(range(mass + 1) for mass in x)):
        if sum(first) == whole:
            rest = tuple(mass - taken for mass, taken in zip(x, first, strict=True))
            yield from ((first, *later) for later in splits(rest, whole))


def is_sorted(groups: tuple[Vector, ...]) -> bool:
    """(P3): no group has an item that comes after an item of a later group."""
    supports = [[item for item, mass in enumerate(group) if mass] for group in groups]
    return all(earlier[-1] <= later[0] for earlier, later in itertools.combinations(supports, 2))


@dataclass(frozen=True)
class GroupsSweep:
    grid: int
    items: int

    def __str__(self) -> str:
        return f"one agent, up to {self.items} items, x and the groups in multiples of 1/{self.grid}"

    def __call__(self, part: Part, _: Wording) -> Tally:
        tally = Tally()
        every_x = (itertools.product(range(1, self.grid + 1), repeat=count) for count in range(1, self.items + 1))
        for x in part.of(x for x in itertools.chain.from_iterable(every_x) if min(x) < self.grid):
            candidates = list(splits(x, self.grid))
            valid = list(filter(is_sorted, candidates))
            where = f"for {self.grid}·x = {x}"
            tally.counts["groups-exist"] += 1
            if self._constructed(x) not in valid:
                tally.fail("groups-exist", Case(f"{where}, the constructed groups break (P1), (P2) or (P3)"))
            tally.counts["groups-unique"] += len(candidates) > 1
            if len(valid) > 1:
                tally.fail("groups-unique", Case(f"{where}, both {valid[0]} and {valid[1]} are groups"))
        return tally

    def _constructed(self, x: Vector) -> tuple[tuple[Fraction, ...], ...]:
        values = [Fraction(len(x) - item) for item in range(len(x))]
        groups = map(dict, agent_groups(values, [Fraction(mass, self.grid) for mass in x]))
        return tuple(tuple(group.get(item, Fraction(0)) * self.grid for item in range(len(x))) for group in groups)
