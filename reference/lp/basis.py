"""An exactly feasible basis of (Conf-LP), with its inverse in sparse integer rows."""

import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from reference.lp.linear import RIGHT_SIDE, Row, combined
from reference.lp.problem import Masses, Problem, Variable
from reference.lp.twins import Twins
from reference.watch import Watch

Member = Variable | int
"""A variable y_{i,S}, or the slack of a kind of item."""

_DENOMINATOR = -2
_PERTURBATION = -3


class Basis:
    """The constraints are those of `twins`. Row r of the inverse belongs to `members[r]`."""

    def __init__(self, problem: Problem, wanted: Iterable[Variable], slack_kinds: Iterable[int], watch: Watch) -> None:
        """Start from these variables and slacks if they are a feasible basis, and else from a matching."""
        self._watch = watch
        self.twins = Twins(problem)
        self._kind_count = len(self.twins.kinds)
        if not self._build(wanted, set(slack_kinds)):
            self._first_phase([self.twins.shared(variable) for variable in problem.matching()[0]])
        self._perturb()

    def enter(self, member: Member) -> None:
        """One pivot of the simplex method. The LP is bounded, so some member leaves."""
        column = self._column(member)

        def ratio(place: int) -> tuple[Fraction, Fraction]:
            row, entry = self._rows[place], column[place]
            return Fraction(row.get(RIGHT_SIDE, 0), entry), Fraction(row.get(_PERTURBATION, 0), entry)

        self._pivot(member, column, min((place for place in column if column[place] > 0), key=ratio))

    def masses(self) -> Masses:
        return self.twins.spread(self.shared_masses())

    def shared_masses(self) -> Masses:
        return {
            member: Fraction(row[RIGHT_SIDE], row[_DENOMINATOR])
            for member, row in zip(self.members, self._rows, strict=True)
            if not isinstance(member, int) and RIGHT_SIDE in row
        }

    def inverse(self) -> Iterator[tuple[Variable, list[tuple[int, int]], int]]:
        """For each basic y_{i,S}, its row of the inverse as (constraint, numerator), and the denominator."""
        for member, row in zip(self.members, self._rows, strict=True):
            if not isinstance(member, int):
                yield member, [entry for entry in row.items() if entry[0] >= 0], row[_DENOMINATOR]

    def _perturb(self) -> None:
        """An infinitesimal on each basic variable keeps degenerate pivots from cycling."""
        seeded = random.Random(0)
        for row in self._rows:
            row[_PERTURBATION] = row[_DENOMINATOR] * seeded.randrange(2**63, 2**64)

    def _identity(self) -> None:
        """In this basis an agent's row has a slack too. None of those may stay."""
        self.members: list[Member] = list(range(len(self.twins.right_sides)))
        self._rows: list[Row] = [
            {place: 1, RIGHT_SIDE: right, _DENOMINATOR: 1} for place, right in enumerate(self.twins.right_sides)
        ]

    def _build(self, wanted: Iterable[Variable], slack_kinds: set[int]) -> bool:
        self._identity()
        to_fill = set(range(len(self.members))) - slack_kinds
        for variable in sorted(wanted, key=lambda variable: len(variable[1])):
            column = self._column(variable)
            if places := to_fill & column.keys():
                place = min(places, key=lambda place: (len(self._rows[place]), -place))
                self._pivot(variable, column, place)
                to_fill.remove(place)
        return self._drive_out(range(self._kind_count)) and all(row.get(RIGHT_SIDE, 0) >= 0 for row in self._rows)

    def _first_phase(self, feasible: list[Variable]) -> None:
        """Pivot the agents' slacks down to 0, which these variables allow."""
        self._identity()
        self._perturb()
        members: list[Member] = [*dict.fromkeys(feasible), *range(self._kind_count)]
        while any(RIGHT_SIDE in self._rows[place] for place in self._agents_slacks()):
            for member in members:
                column = self._column(member)
                places = column.keys() & self._agents_slacks()
                if sum(Fraction(column[place], self._rows[place][_DENOMINATOR]) for place in places) > 0:
                    self.enter(member)
        self._drive_out(members)

    def _agents_slacks(self) -> list[int]:
        return [k for k, member in enumerate(self.members) if isinstance(member, int) and member >= self._kind_count]

    def _drive_out(self, members: Sequence[Member]) -> bool:
        """Replace each agent's slack by one of these members. False if none can take the place of one."""
        for place in self._agents_slacks():
            row = self._rows[place]
            member = next((one for one in members if sum(row.get(key, 0) for key in self._constraints(one))), None)
            if member is None:
                return False
            self._pivot(member, self._column(member), place)
        return True

    def _constraints(self, member: Member) -> tuple[int, ...]:
        return (member,) if isinstance(member, int) else self.twins.constraints(member)

    def _column(self, member: Member) -> dict[int, int]:
        """The inverse times the member's column, as numerators over the rows' denominators."""
        constraints = self._constraints(member)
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
