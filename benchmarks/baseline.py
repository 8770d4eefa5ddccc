"""The usual float method for maximum Nash welfare: an integer program on HiGHS. It proves nothing.

Values must be integers. The secant of ln through k and k + 1, for k = 1, 3, 5, …, bounds each agent's
logarithm from above, and together these are exact at every integer.
"""

import math
from collections.abc import Sequence

import highspy
import numpy as np

RELATIVE_GAP = 1e-7


def best_allocation(
    values: Sequence[Sequence[int]], weights: Sequence[float], time_limit: float = math.inf
) -> list[list[int]] | None:
    """Each agent's items, or None if HiGHS reports no optimum: time ran out, or some agent must get value 0."""
    n, m = len(values), len(values[0])
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", RELATIVE_GAP)
    highs.setOptionValue("time_limit", time_limit)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def row(lower: float, upper: float, entries: dict[int, float]) -> None:
        highs.addRow(lower, upper, len(entries), np.array(list(entries), np.int32), np.array(list(entries.values())))

    # Columns: x_ij at i·m + j, then each agent's value, then each agent's logarithm.
    highs.addVars(n * m, np.zeros(n * m), np.ones(n * m))
    highs.changeColsIntegrality(n * m, np.arange(n * m, dtype=np.int32), np.ones(n * m, np.uint8))
    highs.addVars(2 * n, np.zeros(2 * n), np.full(2 * n, math.inf))
    for item in range(m):
        row(1, 1, {agent * m + item: 1.0 for agent in range(n)})
    for agent, (own, weight) in enumerate(zip(values, weights, strict=True)):
        total, logarithm = n * m + agent, n * m + n + agent
        highs.changeColCost(logarithm, weight / sum(weights))
        highs.changeColBounds(total, 1 if weight else 0, math.inf)
        row(0, 0, {total: -1.0, **{agent * m + item: float(value) for item, value in enumerate(own) if value}})
        for k in range(1, sum(own) + 1, 2) if weight else ():
            slope = math.log1p(1 / k)
            row(-math.inf, math.log(k) - slope * k, {logarithm: 1.0, total: -slope})
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    owners = np.reshape(highs.getSolution().col_value[: n * m], (n, m)).argmax(axis=0)
    return [np.flatnonzero(owners == agent).tolist() for agent in range(n)]
