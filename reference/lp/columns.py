"""Column generation with the prices held in a box. It works in floats, so it only proposes a basis and prices."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from reference.errors import UndecidedError
from reference.lp.float_pricing import FloatPricing, Priced
from reference.lp.floats import Floats, ranking
from reference.lp.master import Master, Restricted
from reference.lp.pricing import WIDEST
from reference.lp.problem import Problem, Variable
from reference.lp.simplex import ExactSimplex
from reference.lp.twins import Twins
from reference.watch import Watch

FINEST = 2e-10
"""The least gap that HiGHS's tolerances let us aim at."""
_FIRST_WIDTH = 32
_WIDEST_BOX = 1e9


class ColumnGeneration:
    """The duals alone jump about, because the LP is highly degenerate. So they are held near the best prices so far.

    The box around that `centre` shrinks when the duals turn out worse than it, and grows when they are as good as the
    restricted LP foretold. Pricing starts with a narrow front, which widens when its bound is too loose.
    """

    def __init__(self, problem: Problem, variables: Iterable[Variable], prices: Floats, watch: Watch) -> None:
        """`variables` has at least one for each agent, and `prices` has one for each item."""
        self.problem, self.twins = problem, Twins(problem)
        self.master = Master(problem, self.twins)
        self._first = list(map(self.twins.shared, variables))
        self.centre = Priced(self._by_kind(prices), -math.inf, math.inf, [])
        self.restricted: Restricted | None = None
        self.feasible: Restricted | None = None
        """The last solution that meets (1)."""
        self._pricing = FloatPricing(problem, self.twins, watch)
        self._watch = watch
        self._width = _FIRST_WIDTH
        self._finished = False
        self._radius = min(max(0.1 * len(problem.agents) / problem.item_count, 1e-4), 0.03)

    @property
    def prices(self) -> Floats:
        """The centre's, for each item."""
        return self.centre.prices[self.twins.kind_of]

    def bound(self) -> float:
        """The centre's bound, before any LP is solved."""
        if self.centre.bound == math.inf:
            self.centre = self._pricing.at(self.centre.prices, self._width, 0, self.master.bonus)
        return self.centre.bound

    def expect(self, gap: float) -> None:
        """Narrow the box where the centre's bound is known to be at most so far from the LP optimum."""
        self._radius = min(self._radius, math.sqrt(max(gap, 1e-8)) / 3)

    def consider(self, prices: Floats) -> None:
        """Make these prices the centre if their bound is lower."""
        if (priced := self._pricing.at(self._by_kind(prices), self._width, 0)).bound < self.bound():
            self.centre = priced

    def run(self, target: Callable[[Restricted], float], more: Iterable[Variable] = ()) -> bool:
        """Go on until the centre's bound is at most `target(restricted LP)`. False if floats cannot get there."""
        self.bound()
        self.master.add([*self._first, *map(self.twins.shared, more), *self.centre.variables])
        self._first = []
        while restricted := self._solve():
            gap, goal = self.centre.bound - restricted.boxed, target(restricted)
            if self.centre.bound <= goal:
                return True
            self._watch.report(f"LP: {len(self.master.variables)} columns, gap about {max(gap, 0):.1e}")
            last_room = max((goal - restricted.boxed) / 2, FINEST / 4)
            room = max(gap / 4, last_room)
            priced = self._pricing.at(restricted.prices, self._width, room / 8, self.master.bonus)
            progress = self.centre.bound - priced.bound
            if progress > 0:
                self.centre = priced
            if self.centre.bound <= goal:
                return True
            added = self.master.add(priced.variables)
            improving = added and self.master.reduced_costs(restricted)[-added:].max() > 1e-10
            doubt = priced.bound - priced.estimate
            if doubt > room and (not improving or self._width < 8 * _FIRST_WIDTH):
                self._widen()
            elif not improving and restricted.held_back and self._radius < _WIDEST_BOX:
                self._radius *= 4
            elif not improving and (doubt <= last_room or progress <= 0):
                self._finished = last_room <= FINEST / 4
                return False
            elif progress > 0.7 * gap:
                self._radius *= 1.5
            elif progress < 0 and gap > 1e-7:
                self._radius *= 0.7
        return False

    def set_bonus(self, bonus: Floats | None) -> None:
        """Change the objective as `Master.set_bonus` does. The centre's bound is then no longer known."""
        self.master.set_bonus(bonus)
        self._finished = False
        self.centre = Priced(self.centre.prices, -math.inf, math.inf, [])

    def shares(self) -> Floats:
        """x_ij at the last solution. Of several copies, each agent has as many whole ones as it can."""
        assert self.restricted
        counts = np.zeros((len(self.problem.agents), len(self.twins.kinds)))
        for (position, bundle), mass in self.twins.among_agents(self.restricted.masses, 1e-9).items():
            for item in bundle:
                counts[position, self.twins.kind_of[item]] += mass
        shares = counts[:, self.twins.kind_of]
        for kind, copies in enumerate(self.twins.kinds) if self.twins.has_copies else ():
            if len(copies) > 1:
                wholes = np.floor(counts[:, kind] + 1e-7)
                parts = np.append(wholes, np.maximum(counts[:, kind] - wholes, 0))
                ends, places = np.cumsum(parts)[:, None], np.arange(len(copies))
                overlaps = np.maximum(np.minimum(ends, places + 1) - np.maximum(ends - parts[:, None], places), 0)
                shares[:, copies] = overlaps[: len(counts)] + overlaps[len(counts) :]
        return shares

    def promising_columns(self, per_row: int = 4) -> list[Variable]:
        """The columns that gain most at the centre, a few for each constraint, from which to start again."""
        best = ranking(-self.master.shortfalls(self.centre.prices))[: per_row * len(self.twins.right_sides)]
        return [*(self.restricted.masses if self.restricted else ()), *(self.master.variables[k] for k in best)]

    def finish(self) -> None:
        """Go on until the restricted LP's own duals are feasible."""
        if not self._finished:
            self.run(lambda _: -math.inf)

    def hand_over(self) -> ExactSimplex:
        """Finish, and pass the basis to exact arithmetic."""
        self.finish()
        return ExactSimplex(self.problem, self.promising_columns(1), self._watch, self.master.basis())

    def _by_kind(self, prices: Floats) -> Floats:
        """The mean over copies. An item that nobody values is free."""
        valued = prices * self.problem.floats.values.any(axis=0)
        means: Floats = np.bincount(self.twins.kind_of, valued) / np.bincount(self.twins.kind_of)
        return means

    def _solve(self) -> Restricted | None:
        centre = self.centre.prices
        reach = self._radius * (centre + centre.mean() + 1e-9) / 2
        if restricted := self.master.solve(np.maximum(centre - reach, 0), centre + reach, self._watch):
            self.restricted = restricted
            if restricted.value > -math.inf:
                self.feasible = restricted
        return restricted

    def _widen(self) -> None:
        if self._width >= WIDEST:
            raise UndecidedError(f"more than {WIDEST} bundles of one agent are too close to tell apart")
        self._width = min(4 * self._width, WIDEST)
