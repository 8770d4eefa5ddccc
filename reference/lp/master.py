"""(Conf-LP) restricted to the columns found so far, in floats, on HiGHS."""

import math
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, compress
from typing import NamedTuple

import highspy
import numpy as np

from reference.lp.floats import Floats, Indices
from reference.lp.problem import Problem, Variable
from reference.lp.twins import Twins
from reference.watch import Watch

_PRIMAL_SIMPLEX = 4
_NO_MASS = 1e-9


class Restricted(NamedTuple):
    """An optimum of the restricted LP with its prices held in a box, with the duals α of (1) and β of (2).

    `value` is that of the masses, or −∞ if they break (1). `boxed` is the least bound that prices in the box give on
    these columns. Where the box holds no price back, the two are equal.
    """

    value: float
    boxed: float
    masses: dict[Variable, float]
    prices: Floats
    bounds: Floats
    held_back: bool


def _run_apart(highs: highspy.Highs) -> None:
    """Run in a thread of its own, which takes HiGHS's scheduler with it when it ends.

    The first run in a thread fixes how many workers HiGHS has there, and a later model that asks for another number
    fails. That model could be the caller's. To reset the scheduler would break a caller who is inside a callback.
    """
    with ThreadPoolExecutor(1) as thread:
        thread.submit(highs.run).result()


class Master:
    """On the shared variables and constraints of `twins`. Values count in each agent's integers.

    The first columns are the walls of the box: one for each kind that sells it at the lowest price allowed, and one
    that buys it at the highest.
    """

    def __init__(self, problem: Problem, twins: Twins) -> None:
        self._table, self._twins = problem.floats, twins
        self._kind_count = count = len(twins.kinds)
        self._kind_of, self._class_of = np.array(twins.kind_of), np.array(twins.class_of)
        self._walls = np.arange(2 * count, dtype=np.int32)
        self.variables: list[Variable] = []
        self._known: set[Variable] = set()
        self.bonus: Floats | None = None
        # For each column its class and objective, and for each entry of (1) its column, kind and number of copies.
        self._classes, self._columns, self._kinds = (np.zeros(0, np.intp) for _ in range(3))
        self._objectives, self._copies = np.zeros(0), np.zeros(0)
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
        self._highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
        self._highs.setOptionValue("dual_feasibility_tolerance", 1e-10)
        self._highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        upper = np.array(twins.right_sides, dtype=np.float64)
        lower = np.where(np.arange(len(upper)) < count, -highspy.kHighsInf, upper)
        none = np.array([], dtype=np.int32)
        self._highs.addRows(len(lower), lower, upper, 0, none, none, np.array([]))
        walls = np.arange(2 * count)
        self._add_columns(np.zeros(2 * count), walls, walls % count, np.repeat([1.0, -1.0], count))

    def add(self, variables: Iterable[Variable]) -> int:
        """Add those of these shared variables that are new, at the end, and return their number."""
        new = [variable for variable in dict.fromkeys(variables) if variable not in self._known]
        if not new:
            return 0
        positions, bundles = zip(*new, strict=True)
        agents, numbers = np.array(positions), np.arange(len(new))
        columns, items = np.repeat(numbers, list(map(len, bundles))), np.fromiter(chain(*bundles), np.intp)
        worths = np.bincount(columns, self._table.values[agents[columns], items])
        kinds, copies = items, np.ones(len(items))
        if self._twins.has_copies:
            entries, counts = np.unique(columns * self._kind_count + self._kind_of[items], return_counts=True)
            (columns, kinds), copies = np.divmod(entries, self._kind_count), counts.astype(np.float64)
        objectives, classes = self._table.weights[agents] * np.log(worths), self._class_of[agents]
        bonuses = 0 if self.bonus is None else np.bincount(columns, self.bonus[classes[columns], kinds] * copies)
        starts = np.searchsorted(columns, numbers)
        rows = np.insert(kinds, starts, self._kind_count + classes)
        self._add_columns(objectives + bonuses, starts + numbers, rows, np.insert(copies, starts, 1))
        self._columns = np.append(self._columns, columns + len(self.variables))
        self._kinds, self._copies = np.append(self._kinds, kinds), np.append(self._copies, copies)
        self._classes, self._objectives = np.append(self._classes, classes), np.append(self._objectives, objectives)
        self._known.update(new)
        self.variables += new
        return len(new)

    def set_bonus(self, bonus: Floats | None) -> None:
        """From now on a column of class a earns `bonus[a, k]` more for each copy of kind k."""
        self.bonus = bonus
        places = np.arange(len(self.variables), dtype=np.int32) + len(self._walls)
        self._highs.changeColsCost(len(places), places, self._objectives + self._bonuses())

    def gains(self, prices: Floats) -> Floats:
        """w_i ln v_i(S) − α(S) for each column, with no bonus."""
        return self._objectives - np.bincount(self._columns, prices[self._kinds] * self._copies)

    def reduced_costs(self, restricted: Restricted) -> Floats:
        return self.gains(restricted.prices) + self._bonuses() - restricted.bounds[self._classes]

    def shortfalls(self, prices: Floats) -> Floats:
        """By how much each column gains less than the best of its class, with no bonus."""
        gains, best = self.gains(prices), np.full(len(self._twins.classes), -np.inf)
        np.maximum.at(best, self._classes, gains)
        shortfalls: Floats = best[self._classes] - gains
        return shortfalls

    def solve(self, lowest: Floats, highest: Floats, watch: Watch) -> Restricted | None:
        """With the prices between these. None where HiGHS fails, also from a cold start."""
        self._highs.changeColsCost(len(self._walls), self._walls, wall_costs := np.append(lowest, -highest))
        for _ in range(2):
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + min(watch.remaining, 1e9))
            _run_apart(self._highs)
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                solution = self._highs.getSolution()
                walls, masses = np.split(np.array(solution.col_value), [len(self._walls)])
                prices, bounds = np.split(np.array(solution.row_dual), [self._kind_count])
                support = {self.variables[k]: float(masses[k]) for k in np.flatnonzero(masses > _NO_MASS).tolist()}
                boxed, earned = self._highs.getObjectiveValue() + self._table.offset, float(walls @ wall_costs)
                feasible = walls[self._kind_count :].max() <= _NO_MASS
                value, held_back = boxed - earned if feasible else -math.inf, not feasible or earned > 1e-11
                return Restricted(value, boxed, support, np.maximum(prices, 0), bounds, held_back)
            watch.check()
            self._highs.clearSolver()
        return None

    def basis(self) -> tuple[list[Variable], list[int]]:
        """The basic variables, and the kinds whose slack is basic."""
        basis, basic = self._highs.getBasis(), highspy.HighsBasisStatus.kBasic
        columns = [status == basic for status in basis.col_status]
        rows = [status == basic for status in basis.row_status[: self._kind_count]]
        slacks = [kind for kind, flag in enumerate(rows) if flag or any(columns[kind : len(self._walls) : len(rows)])]
        return list(compress(self.variables, columns[len(self._walls) :])), slacks

    def _bonuses(self) -> Floats:
        if self.bonus is None:
            return np.zeros(len(self.variables))
        earned = self.bonus[self._classes[self._columns], self._kinds] * self._copies
        return np.bincount(self._columns, earned).astype(np.float64)

    def _add_columns(self, objectives: Floats, starts: Indices, rows: Indices, entries: Floats) -> None:
        count, places = len(objectives), (starts.astype(np.int32), rows.astype(np.int32))
        self._highs.addCols(count, objectives, np.zeros(count), np.full(count, np.inf), len(rows), *places, entries)
