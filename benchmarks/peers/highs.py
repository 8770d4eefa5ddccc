"""HiGHS, with each agent's logarithm below all its secants."""

import math

import highspy
import numpy as np

from benchmarks.peers import RELATIVE_GAP, Counts, Table, secants


def best_counts(table: Table, time_limit: float) -> Counts | None:
    """None if HiGHS reports no optimum: time ran out, or some agent must get value 0."""
    n, m = len(table.values), len(table.kinds)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", RELATIVE_GAP)
    highs.setOptionValue("time_limit", time_limit)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def row(lower: float, upper: float, entries: dict[int, float]) -> None:
        highs.addRow(lower, upper, len(entries), np.array(list(entries), np.int32), np.array(list(entries.values())))

    # Columns: x_ij at i·m + j, then each agent's value, then each agent's logarithm.
    highs.addVars(n * m, np.zeros(n * m), np.array([float(len(kind)) for kind in table.kinds] * n))
    highs.changeColsIntegrality(n * m, np.arange(n * m, dtype=np.int32), np.ones(n * m, np.uint8))
    highs.addVars(2 * n, np.zeros(2 * n), np.full(2 * n, math.inf))
    for j, kind in enumerate(table.kinds):
        row(len(kind), len(kind), {agent * m + j: 1.0 for agent in range(n)})
    for agent, (own, weight) in enumerate(zip(table.values, table.weights, strict=True)):
        total, logarithm = n * m + agent, n * m + n + agent
        highs.changeColCost(logarithm, weight / sum(table.weights))
        highs.changeColBounds(total, 1 if weight else 0, math.inf)
        row(0, 0, {total: -1.0, **{agent * m + j: float(value) for j, value in enumerate(own) if value}})
        for slope, intercept in secants(table.total(agent)) if weight else ():
            row(-math.inf, intercept, {logarithm: 1.0, total: -slope})
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    counts: Counts = np.rint(highs.getSolution().col_value[: n * m]).astype(int).reshape(n, m).tolist()
    return counts
