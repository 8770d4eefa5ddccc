"""The usual ways to maximum Nash welfare: integer programs in floats, which prove nothing.

Each module has `best_counts(table, time_limit)`, and imports its solver and nothing else of weight, since OR-Tools and
highspy each bring their own HiGHS and can clash in one process. CP-SAT gets one worker.
"""

import importlib.util
import math
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_PEERS = {"SCIP": ("scip", "pyscipopt"), "HiGHS": ("highs", "highspy"), "CP-SAT": ("cp_sat", "ortools")}
"""The module here, and the package that it needs."""
RELATIVE_GAP = 1e-7
Counts = list[list[int]]
"""How many items of each kind each agent gets."""


class Table(NamedTuple):
    """Integer values for each kind of item. Equal items are one kind, so that no solver meets their symmetry."""

    values: list[list[int]]
    weights: list[float]
    kinds: list[list[int]]

    @staticmethod
    def of(values: Sequence[Sequence[int]], weights: Sequence[float]) -> "Table":
        kinds = defaultdict(list)
        for item, column in enumerate(zip(*values, strict=True)):
            kinds[column].append(item)
        return Table([list(row) for row in zip(*kinds, strict=True)], list(weights), list(kinds.values()))

    def total(self, agent: int) -> int:
        return sum(value * len(kind) for value, kind in zip(self.values[agent], self.kinds, strict=True))

    def allocation(self, counts: Counts) -> tuple[tuple[int, ...], ...]:
        left = [list(kind) for kind in self.kinds]
        bundles = [[left[kind].pop() for kind, count in enumerate(row) for _ in range(count)] for row in counts]
        return tuple(tuple(sorted(bundle)) for bundle in bundles)


class Outcome(NamedTuple):
    """CPU seconds to build and to solve the model. `counts` is None if the time ran out."""

    peer: str
    seconds: float
    counts: Counts | None


def installed() -> list[str]:
    return [peer for peer, (_, package) in _PEERS.items() if importlib.util.find_spec(package)]


def timed(peer: str, table: Table, time_limit: float) -> Outcome:
    """To be called in a new process."""
    module = importlib.import_module(f"{__name__}.{_PEERS[peer][0]}")
    start = time.process_time()
    counts = module.best_counts(table, time_limit)
    return Outcome(peer, time.process_time() - start, counts)


def secants(total: int) -> Iterator[tuple[float, float]]:
    """(slope, intercept) of ln through k and k + 1, for k = 1, 3, 5, … Their minimum is ln at every integer."""
    for k in range(1, total + 1, 2):
        slope = math.log1p(1 / k)
        yield slope, math.log(k) - slope * k
