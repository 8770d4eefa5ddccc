"""The usual float method for maximum Nash welfare: an integer program on HiGHS. It proves nothing.

Values must be integers. The secant of ln through k and k + 1, for k = 1, 3, 5, …, bounds each agent's
logarithm from above, and together these are exact at every integer.
"""

import math
from collections.abc import Sequence

from benchmarks.peers import Table, highs


def best_allocation(
    values: Sequence[Sequence[int]], weights: Sequence[float], time_limit: float = math.inf
) -> list[list[int]] | None:
    """Each agent's items, or None if HiGHS reports no optimum: time ran out, or some agent must get value 0."""
    table = Table([list(row) for row in values], list(weights), [[item] for item in range(len(values[0]))])
    counts = highs.best_counts(table, time_limit)
    return None if counts is None else list(map(list, table.allocation(counts)))
