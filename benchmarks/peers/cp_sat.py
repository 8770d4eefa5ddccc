"""OR-Tools' CP-SAT, with each agent's logarithm, as an integer in units of 10^-9, below all its secants."""

import math

from ortools.sat.python import cp_model  # type: ignore[import-not-found, unused-ignore]

from benchmarks.peers import RELATIVE_GAP, Counts, Table, secants

_UNIT = 10**9
_FINER = 10**3
"""Slopes have three more digits, since their error is multiplied by the utility."""


def best_counts(table: Table, time_limit: float) -> Counts | None:
    """None if CP-SAT reports no optimum."""
    model = cp_model.CpModel()
    sizes = [len(kind) for kind in table.kinds]
    x = [{j: model.new_int_var(0, sizes[j], "") for j, value in enumerate(own) if value} for own in table.values]
    for j, size in enumerate(sizes):
        if takers := [own[j] for own in x if j in own]:
            model.add(sum(takers) == size)
    logarithms = []
    for agent, own in enumerate(table.values):
        total = table.total(agent)
        utility = model.new_int_var(1, total, "")
        model.add(utility == sum(own[j] * count for j, count in x[agent].items()))
        logarithms.append(model.new_int_var(0, math.ceil(_UNIT * math.log(total)), ""))
        for slope, intercept in secants(total):
            line = round(slope * _UNIT * _FINER) * utility + round(intercept * _UNIT * _FINER)
            model.add(_FINER * logarithms[-1] <= line)
    least = min(table.weights)
    model.maximize(sum(weight / least * logarithm for weight, logarithm in zip(table.weights, logarithms, strict=True)))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.relative_gap_limit = RELATIVE_GAP
    solver.parameters.max_time_in_seconds = time_limit
    if solver.solve(model) != cp_model.OPTIMAL:
        return None
    return [[solver.value(own[j]) if j in own else 0 for j in range(len(sizes))] for own in x]
