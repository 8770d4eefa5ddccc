"""Exact linear algebra on sparse integer rows, and the exact y at a vertex that floats have found."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction

from reference.lp.problem import Masses, Problem, Variable

Row = dict[int, int]
RIGHT_SIDE = -1
"""The key of a row's right-hand side."""


def combined(row: Row, factor: int, other: Row, other_factor: int) -> Row:
    """factor·row + other_factor·other, divided by the greatest common divisor of its entries."""
    result = {key: factor * entry for key, entry in row.items()}
    for key, entry in other.items():
        if total := result.get(key, 0) + other_factor * entry:
            result[key] = total
        else:
            del result[key]
    divisor = math.gcd(*result.values())
    return {key: entry // divisor for key, entry in result.items()} if divisor > 1 else result


def solve_system(rows: list[Row]) -> dict[int, Fraction] | None:
    """A solution by Gaussian elimination, shortest row first, or None. Free unknowns are left out, as 0."""
    waiting = dict(enumerate(rows))
    appears: dict[int, set[int]] = defaultdict(set)
    for index, row in waiting.items():
        for key in row:
            appears[key].add(index)
    pivots = []
    while waiting:
        row = waiting.pop(min(waiting, key=lambda index: len(waiting[index])))
        if not (unknowns := row.keys() - {RIGHT_SIDE}):
            if row:
                return None
            continue
        pivot = min(unknowns, key=lambda key: len(appears[key] & waiting.keys()))
        pivots.append((pivot, row))
        for index in appears[pivot] & waiting.keys():
            if pivot in waiting[index]:
                waiting[index] = combined(waiting[index], row[pivot], row, -waiting[index][pivot])
                for key in row:
                    appears[key].add(index)
    solution: dict[int, Fraction] = {}
    for pivot, row in reversed(pivots):
        known = sum(entry * solution[key] for key, entry in row.items() if key in solution)
        solution[pivot] = Fraction(row.get(RIGHT_SIDE, 0) - known) / row[pivot]
    return solution


def exact_vertex(problem: Problem, approximate: Mapping[Variable, float]) -> Masses | None:
    """Solve the constraints that are tight at a float vertex in rationals. None unless that y is feasible."""
    variables = list(approximate)
    agent_rows: list[Row] = [{RIGHT_SIDE: 1} for _ in problem.agents]
    item_rows: dict[int, Row] = defaultdict(dict)
    for index, (position, bundle) in enumerate(variables):
        agent_rows[position][index] = 1
        for item in bundle:
            item_rows[item][index] = 1
    tight = [row for row in item_rows.values() if sum(approximate[variables[k]] for k in row) > 1 - 1e-8]
    solution = solve_system(agent_rows + [{RIGHT_SIDE: 1, **row} for row in tight])
    if solution is None or any(mass < 0 for mass in solution.values()):
        return None
    loads: Counter[int] = Counter()
    for index, mass in solution.items():
        loads.update(dict.fromkeys(variables[index][1], mass))
    if any(load > 1 for load in loads.values()):
        return None
    return {variables[index]: mass for index, mass in solution.items() if mass}
