"""An exactly feasible basis of (Conf-LP), with its inverse in sparse integer rows."""

import random
from collections.abc import Iterable, Iterator
from fractions import Fraction

from reference.lp.linear import RIGHT_SIDE, Row, combined
from reference.lp.problem import Masses, Problem, Variable
from reference.lp.twins import Twins
from reference.watch import Watch

Member = Variable | int
"""A variable y_{i,S}, or the slack of an item."""

_DENOMINATOR = -2
_PERTURBATION = -3


class Basis:
    """The constraints are those of `twins`. Row r of the inverse belongs to `members[r]`."""

    def __init__(self, problem: Problem, wanted: Iterable[Variable], slack_items: Iterable[int], watch: Watch) -> None:
        """Start from these variables and slacks if they are a feasible basis, and else from a matching."""
        self._problem = problem
        self._watch = watch
        self.twins = Twins(problem)
        if not self._build(wanted, set(slack_items)):
            matching = problem.matching()[0]
            self._build(map(self.twins.shared, matching), set(range(problem.item_count)) - {j for _, (j,) in matching})
        seeded = random.Random(0)
        for row in self._rows:  # an infinitesimal on each basic variable keeps degenerate pivots from cycling
            row[_PERTURBATION] = row[_DENOMINATOR] * seeded.randrange(2**63, 2**64)

    def enter(self, member: Member) -> None:
        """One pivot of the simplex method. The LP is bounded, so some member leaves."""
        column = self._column(member)

        def ratio(place: int) -> tuple[Fraction, Fraction]:
            row, entry = self._rows[place], column[place]
            return Fraction(row.get(RIGHT_SIDE, 0), entry), Fraction(row.get(_PERTURBATION, 0), entry)

        self._pivot(member, column, min((place for place in column if column[place] > 0), key=ratio))

    def masses(self) -> Masses:
        shared = {
            member: Fraction(row[RIGHT_SIDE], row[_DENOMINATOR])
            for member, row in zip(self.members, self._rows, strict=True)
            if not isinstance(member, int) and RIGHT_SIDE in row
        }
        return self.twins.spread(shared, Fraction(0))

    def inverse(self) -> Iterator[tuple[Variable, list[tuple[int, int]], int]]:
        """For each basic y_{i,S}, its row of the inverse as (constraint, numerator), and the denominator."""
        for member, row in zip(self.members, self._rows, strict=True):
            if not isinstance(member, int):
                yield member, [entry for entry in row.items() if entry[0] >= 0], row[_DENOMINATOR]

    def _build(self, wanted: Iterable[Variable], slack_items: set[int]) -> bool:
        """Pivot from the identity, in which an agent's row has a slack too. None of those may stay."""
        size = len(self.twins.right_sides)
        self.members: list[Member] = list(range(size))
        self._rows: list[Row] = [
            {place: 1, RIGHT_SIDE: right, _DENOMINATOR: 1} for place, right in enumerate(self.twins.right_sides)
        ]
        to_fill = set(range(size)) - slack_items
        for variable in sorted(wanted, key=lambda variable: len(variable[1])):
            column = self._column(variable)
            if places := to_fill & column.keys():
                place = min(places, key=lambda place: (len(self._rows[place]), -place))
                self._pivot(variable, column, place)
                to_fill.remove(place)
        for place in sorted(to_fill):
            if place >= self._problem.item_count:
                # The row is orthogonal to the other members, so the slack of any item in it can take its place.
                item = min(key for key in self._rows[place] if key >= 0)
                if item >= self._problem.item_count:
                    return False
                self._pivot(item, self._column(item), place)
        return all(row.get(RIGHT_SIDE, 0) >= 0 for row in self._rows)

    def _column(self, member: Member) -> dict[int, int]:
        """The inverse times the member's column, as numerators over the rows' denominators."""
        constraints = (member,) if isinstance(member, int) else self.twins.constraints(member)
        entries = (sum(row.get(key, 0) for key in constraints) for row in self._rows)
        return {place: entry for place, entry in enumerate(entries) if entry}

    def _pivot(self, member: Member, column: dict[int, int], place: int) -> None:
        self._watch.check()
        sign = 1 if column[place] > 0 else -1
        pivot = {key: sign * entry for key, entry in self._rows[place].items() if key != _DENOMINATOR}
        for other, entry in column.items():
            if other != place:
                self._rows[other] = combined(self._rows[other], abs(column[place]), pivot, -entry)
        self._rows[place] = {**pivot, _DENOMINATOR: abs(column[place])}
        self.members[place] = member
