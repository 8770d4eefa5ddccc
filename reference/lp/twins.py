"""Agents with the same weight and values share one constraint (2), whose right side is their number.

The LP then has no symmetry to wander in. Its variables belong to the first agent of each class.
"""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeVar

from reference.lp.problem import Problem, Variable

Mass = TypeVar("Mass", float, Fraction)


class Twins:
    def __init__(self, problem: Problem) -> None:
        self._classes = problem.twins
        self._rows = {position: row for row, own in enumerate(problem.twins) for position in own}
        self._item_count = problem.item_count
        self.right_sides = [1] * problem.item_count + [len(own) for own in problem.twins]

    def constraint(self, position: int) -> int:
        """The constraints are the items and then the classes."""
        return self._item_count + self._rows[position]

    def constraints(self, variable: Variable) -> tuple[int, ...]:
        return (*variable[1], self._item_count + self._rows[variable[0]])

    def shared(self, variable: Variable) -> Variable:
        return self._classes[self._rows[variable[0]]][0], variable[1]

    def spread(self, masses: Mapping[Variable, Mass], negligible: Mass) -> dict[Variable, Mass]:
        """Deal each class's masses out to its agents, the largest first, so that a whole one stays whole."""
        spread: dict[Variable, Mass] = {}
        dealt: dict[int, Mass] = defaultdict(lambda: negligible * 0)
        for (first, bundle), mass in sorted(masses.items(), key=lambda entry: -entry[1]):
            own = self._classes[self._rows[first]]
            start, end = dealt[first], dealt[first] + mass
            for turn in range(int(start), min(int(end) + 1, len(own))):
                if (part := mass - max(end - turn - 1, 0 * mass) - max(turn - start, 0 * mass)) > negligible:
                    spread[own[turn], bundle] = part
            dealt[first] = end
        return spread
