"""(Conf-LP) restricted to the columns found so far, in floats, on HiGHS."""

import math
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import highspy
import numpy as np

from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats, float_weights
from reference.lp.twins import Twins
from reference.watch import Watch

_PRIMAL_SIMPLEX = 4


class Restricted(NamedTuple):
    """An optimum of the restricted LP, with the duals α of (1) and β of (2)."""

    value: float
    masses: dict[Variable, float]
    prices: Floats
    bounds: Floats


def _run_apart(highs: highspy.Highs) -> None:
    """Run in a thread of its own, which takes HiGHS's scheduler with it when it ends.

    The first run in a thread fixes how many workers HiGHS has there, and a later model that asks for another number
    fails. That model could be the caller's. To reset the scheduler would break a caller who is inside a callback.
    """
    with ThreadPoolExecutor(1) as thread:
        thread.submit(highs.run).result()


class Master:
    """Values count in each agent's integers."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._twins = Twins(problem)
        self.weights: list[float] = float_weights(problem).tolist()
        self.variables: list[Variable] = []
        self._known: set[Variable] = set()
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
        self._highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
        self._highs.setOptionValue("dual_feasibility_tolerance", 1e-10)
        self._highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        upper = np.array(self._twins.right_sides, dtype=np.float64)
        lower = np.where(np.arange(len(upper)) < problem.item_count, -highspy.kHighsInf, upper)
        none = np.array([], dtype=np.int32)
        self._highs.addRows(len(lower), lower, upper, 0, none, none, np.array([]))

    def objective(self, variable: Variable) -> float:
        position, bundle = variable
        return self.weights[position] * math.log(self.problem.agents[position].worth(bundle))

    def add(self, variables: Iterable[Variable]) -> list[Variable]:
        """Add those that are new, and return them."""
        new = [
            variable for variable in dict.fromkeys(map(self._twins.shared, variables)) if variable not in self._known
        ]
        starts, rows = [], list[int]()
        for variable in new:
            starts.append(len(rows))
            rows += self._twins.constraints(variable)
        self._known.update(new)
        self.variables += new
        self._highs.addCols(
            len(new),
            np.array([self.objective(variable) for variable in new]),
            np.zeros(len(new)),
            np.full(len(new), highspy.kHighsInf),
            len(rows),
            np.array(starts, dtype=np.int32),
            np.array(rows, dtype=np.int32),
            np.ones(len(rows)),
        )
        return new

    def solve(self, watch: Watch) -> Restricted | None:
        """None where HiGHS fails, also from a cold start."""
        for _ in range(2):
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + min(watch.remaining, 1e9))
            _run_apart(self._highs)
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                solution = self._highs.getSolution()
                masses, duals = np.array(solution.col_value), np.array(solution.row_dual)
                support = {self.variables[k]: float(masses[k]) for k in np.flatnonzero(masses > 1e-9).tolist()}
                return Restricted(
                    self._highs.getObjectiveValue(),
                    self._twins.spread(support, 1e-9),
                    np.maximum(duals[: self.problem.item_count], 0),
                    duals[[self._twins.constraint(position) for position in range(len(self.weights))]],
                )
            watch.check()
            self._highs.clearSolver()
        return None

    def basis(self) -> tuple[list[Variable], list[int]]:
        """The basic variables, and the items whose slack is basic."""
        basis = self._highs.getBasis()
        basic = highspy.HighsBasisStatus.kBasic
        rows = basis.row_status[: self.problem.item_count]
        return (
            [variable for variable, status in zip(self.variables, basis.col_status, strict=False) if status == basic],
            [item for item, status in enumerate(rows) if status == basic],
        )
