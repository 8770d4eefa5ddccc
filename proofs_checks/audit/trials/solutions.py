"""Every small instance with every fractional y on a grid.

Each agent has Δ slots of mass 1/Δ, and a bundle in each. So an item is its values and the set of slots that hold
it, and a pair (instance, y) is a multiset of items. The symmetries reorder the items, an agent's slots, and agents
of the same weight. Ties in an agent's order are broken in one way only.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.audit.trials.enumeration import Part, agent_orders, listed, orbits, weighted
from proofs_checks.audit.trials.lp import near_matching
from proofs_checks.audit.trials.rounding import check_rounding, equality, is_fractional
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording
from reference import Instance, lp_value
from reference.configuration import Solution, merged

_Slot = tuple[int, int]
_Item = tuple[tuple[int, ...], frozenset[_Slot]]
_Symmetry = tuple[tuple[int, ...], tuple[tuple[int, ...], ...]]


@dataclass(frozen=True)
class _Grid:
    weights: tuple[int, ...]
    items: int
    values: tuple[int, ...]
    delta: int
    alike: bool = False
    """Whether all agents have the same values."""

    def __str__(self) -> str:
        values = "identical values" if self.alike else "values"
        return (
            f"{weighted(self.weights)}, up to {self.items} items, {values} in {listed(self.values)}, "
            f"y in multiples of 1/{self.delta}"
        )

    def solutions(self, part: Part, *, slack: bool) -> Iterator[tuple[Instance, Solution]]:
        """Those of finite value. (1) is an equality, or with `slack` need not be."""
        agents = range(len(self.weights))
        slots = list(itertools.product(agents, range(self.delta)))
        loads = range(0 if slack else self.delta, self.delta + 1)
        holders = [frozenset(chosen) for load in loads for chosen in itertools.combinations(slots, load)]
        columns = itertools.product(self.values, repeat=len(agents))
        sorts = list(itertools.product((each for each in columns if not self.alike or len(set(each)) == 1), holders))
        shuffles = itertools.product(itertools.permutations(range(self.delta)), repeat=len(agents))
        symmetries = itertools.product(agent_orders(self.weights), shuffles)
        for items in orbits(sorts, range(len(agents), self.items + 1), symmetries, _moved, part):
            if all(any(slot in held and values[slot[0]] for values, held in items) for slot in slots):
                instance = Instance(list(zip(*(values for values, _ in items), strict=True)), self.weights)
                y = merged(
                    (slot[0], [j for j, (_, held) in enumerate(items) if slot in held], Fraction(1, self.delta))
                    for slot in slots
                )
                if is_fractional(instance, y):
                    yield instance, y


def _moved(symmetry: _Symmetry, item: _Item) -> _Item:
    (order, shuffles), (values, held) = symmetry, item
    moved = frozenset((order.index(agent), shuffles[agent][slot]) for agent, slot in held)
    return tuple(values[agent] for agent in order), moved


class SolutionsSweep(_Grid):
    def __call__(self, part: Part, wording: Wording) -> Tally:
        tally = Tally()
        for instance, y in self.solutions(part, slack=False):
            check_rounding(instance, y, wording, tally, None)
            tally.observe("matching-lp", near_matching(instance, lp_value(instance, y), wording), instance, y)
        return tally


class SlackSweep(_Grid):
    def __call__(self, part: Part, _: Wording) -> Tally:
        tally = Tally()
        for instance, y in self.solutions(part, slack=True):
            tally.observe("equality", equality(instance, y), instance, y)
        return tally
