"""Exact linear algebra on sparse integer rows, and the exact y at a vertex that floats have found."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction

from reference.lp.problem import Masses, Variable
from reference.lp.twins import Twins
from reference.watch import Watch

Row = dict[int, int]
"""Unknowns have the keys from 0 up. A negative key is a part of the right-hand side."""
RIGHT_SIDE = -1


def combined(row: Row, factor: int, other: Row, other_factor: int) -> Row:
    """factor·row + other_factor·other, divided by the greatest common divisor of its entries."""
    result = {key: factor * entry for key, entry in row.items()} if factor != 1 else row.copy()
    for key, entry in other.items():
        if total := result.get(key, 0) + other_factor * entry:
            result[key] = total
        else:
            del result[key]
    divisor = math.gcd(*result.values())
    return {key: entry // divisor for key, entry in result.items()} if divisor > 1 else result


def eliminated(rows: list[Row], watch: Watch) -> tuple[dict[int, Row], bool]:
    """Gauss–Jordan elimination, shortest row first: a row for each pivot, in which no other pivot appears.

    The flag is false if the rows contradict each other. Then those that do are left out.
    """
    waiting = dict(enumerate(rows))
    appears: dict[int, set[int]] = defaultdict(set)
    for index, row in waiting.items():
        for key in row:
            appears[key].add(index)
    queue = sorted((_unknowns(row), index) for index, row in waiting.items())
    pivots: dict[int, Row] = {}
    consistent = True
    while queue:
        length, index = heapq.heappop(queue)
        if index not in waiting or _unknowns(waiting[index]) != length:
            continue
        row = waiting.pop(index)
        if not length:
            consistent &= not row
            continue
        for key in row:
            appears[key].discard(index)
        pivot = min((key for key in row if key >= 0), key=lambda key: len(appears[key]))
        pivots[pivot] = row
        for other in [other for other in appears[pivot] if pivot in waiting.get(other, ())]:
            watch.check()
            waiting[other] = _without(waiting[other], pivot, row)
            heapq.heappush(queue, (_unknowns(waiting[other]), other))
            for key in row:
                appears[key].add(other)
    for pivot, row in reversed(pivots.items()):
        watch.check()
        for later in (row.keys() & pivots.keys()) - {pivot}:
            row = _without(row, later, pivots[later])
        pivots[pivot] = row
    return pivots, consistent


def _unknowns(row: Row) -> int:
    return sum(map((0).__le__, row))


def _without(row: Row, key: int, pivot: Row) -> Row:
    divisor = math.gcd(pivot[key], row[key]) * (1 if pivot[key] > 0 else -1)
    return combined(row, pivot[key] // divisor, pivot, -row[key] // divisor)


def solve_system(rows: list[Row], watch: Watch) -> dict[int, Fraction] | None:
    """A solution, or None. Free unknowns are left out, as 0."""
    pivots, consistent = eliminated(rows, watch)
    return {key: Fraction(row.get(RIGHT_SIDE, 0), row[key]) for key, row in pivots.items()} if consistent else None


def exact_vertex(twins: Twins, approximate: Mapping[Variable, float], watch: Watch) -> Masses | None:
    """Solve the constraints that are tight at a float vertex, on shared variables. None unless that y is feasible."""
    variables = list(approximate)
    rows: list[Row] = [Counter() for _ in twins.right_sides]
    for index, variable in enumerate(variables):
        for constraint in twins.constraints(variable):
            rows[constraint][index] += 1
    masses = list(approximate.values())
    tight = {
        constraint
        for constraint, (row, right) in enumerate(zip(rows, twins.right_sides, strict=True))
        if constraint >= len(twins.kinds) or sum(masses[k] * count for k, count in row.items()) > right - 1e-8
    }
    solution = solve_system([{RIGHT_SIDE: twins.right_sides[place], **rows[place]} for place in sorted(tight)], watch)
    if solution is None or any(mass < 0 for mass in solution.values()):
        return None
    for constraint, (row, right) in enumerate(zip(rows, twins.right_sides, strict=True)):
        if constraint not in tight and sum(solution.get(k, 0) * count for k, count in row.items()) > right:
            return None
    return twins.spread({variables[index]: mass for index, mass in sorted(solution.items()) if mass})
