"""Agents with the same weight and values share one constraint (2), and copies of an item share one constraint (1).

The right side of each is the number of those who share it. The LP then has no symmetry to wander in. A shared
variable belongs to the first agent of a class, and holds the first copies of each kind of item.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from reference.lp.dealing import deal
from reference.lp.problem import Masses, Problem, Variable

Mass = TypeVar("Mass", float, Fraction)
Price = TypeVar("Price")


class Twins:
    """The constraints are the kinds of items, and then the classes of agents."""

    def __init__(self, problem: Problem) -> None:
        self.classes, self.kinds = problem.twins, problem.kinds
        self.has_copies = len(self.kinds) < problem.item_count
        self.class_of, self.kind_of = _places(self.classes), _places(self.kinds)
        self.right_sides = [len(own) for own in self.kinds + self.classes]

    def constraint(self, position: int) -> int:
        return len(self.kinds) + self.class_of[position]

    def constraints(self, variable: Variable) -> tuple[int, ...]:
        """A kind is listed once for each copy in the bundle."""
        return (*map(self.kind_of.__getitem__, variable[1]), self.constraint(variable[0]))

    def shared(self, variable: Variable) -> Variable:
        position, bundle = variable
        if self.has_copies:
            counts = Counter(map(self.kind_of.__getitem__, bundle))
            bundle = tuple(sorted(item for kind, count in counts.items() for item in self.kinds[kind][:count]))
        return self.classes[self.class_of[position]][0], bundle

    def by_item(self, by_kind: Sequence[Price]) -> list[Price]:
        return [by_kind[kind] for kind in self.kind_of]

    def spread(self, masses: Mapping[Variable, Fraction]) -> Masses:
        """A feasible y of the same value, from feasible masses of shared variables."""
        spread = self.among_agents(masses, Fraction(0))
        return deal(spread, [kind for kind in self.kinds if len(kind) > 1]) if self.has_copies else spread

    def among_agents(self, masses: Mapping[Variable, Mass], negligible: Mass) -> dict[Variable, Mass]:
        """Deal each class's masses out to its agents: whole ones first, so that they stay whole."""
        if len(self.classes) == len(self.class_of):
            return dict(masses)
        parts = [(variable, mass * 0 + int(mass + negligible)) for variable, mass in masses.items()]
        parts += sorted(((variable, masses[variable] - units) for variable, units in parts), key=lambda part: -part[1])
        spread: dict[Variable, Mass] = {}
        dealt: dict[int, Mass] = defaultdict(lambda: negligible * 0)
        for (first, bundle), mass in parts:
            own = self.classes[self.class_of[first]]
            start, end = dealt[first], dealt[first] + mass
            for turn in range(int(start), min(int(end) + 1, len(own))):
                if (part := mass - max(end - turn - 1, 0 * mass) - max(turn - start, 0 * mass)) > negligible:
                    spread[own[turn], bundle] = part
            dealt[first] = end
        return spread


def _places(classes: list[list[int]]) -> list[int]:
    """For each member, the number of its class."""
    places = [0] * sum(map(len, classes))
    for place, own in enumerate(classes):
        for member in own:
            places[member] = place
    return places
