"""Stabilised column generation. It works in floats, so it only proposes a basis and prices."""

import math
from collections.abc import Callable, Iterable

from reference.errors import UndecidedError
from reference.lp.float_pricing import FloatPricing, Priced
from reference.lp.master import Master, Restricted
from reference.lp.neighbours import Neighbours
from reference.lp.pricing import WIDEST
from reference.lp.problem import Problem, Variable
from reference.lp.simplex import ExactSimplex
from reference.lp.start import Floats
from reference.watch import Watch

FINEST = 2e-10
"""The least gap that HiGHS's tolerances let us aim at."""
_BLENDS = (0.7, 0.4, 0.0)
_FIRST_WIDTH = 16
_KEPT_PER_ROW = 3


class ColumnGeneration:
    """Prices at a blend of the best prices so far, `centre`, and the duals of the restricted LP.

    The duals alone jump about, because the LP is highly degenerate. Pricing starts with a narrow front, which
    may miss the best bundle, so a centre is priced again in full before anything is concluded from it.
    """

    def __init__(self, problem: Problem, variables: Iterable[Variable], prices: Floats, watch: Watch) -> None:
        self.master = Master(problem)
        self.master.add(variables)
        self.centre = Priced(prices, math.inf, math.inf, [], complete=False)
        self.restricted: Restricted | None = None
        self._pricing = FloatPricing(problem, watch)
        self._watch = watch
        self._neighbours = Neighbours(problem)
        self._width = _FIRST_WIDTH
        self._cut_short = False

    def run(self, target: Callable[[Restricted], float]) -> bool:
        """Go on until the centre's bound is at most `target(restricted LP)`. False if floats cannot get there."""
        while restricted := self.master.solve(self._watch):
            self.restricted = restricted
            goal = target(restricted)
            if self.centre.variables:
                gap = max(self.centre.estimate - restricted.value, 0)
                self._watch.report(f"LP: {len(self.master.variables)} columns, gap about {gap:.1e}")
            while not self._grow(restricted, goal):
                if self.centre.estimate < goal and self.centre.bound <= goal:
                    return True
                if not self._widen():
                    return False
        return False

    def promising_columns(self) -> list[Variable]:
        """The columns of the greatest reduced cost, a few for each constraint, from which to start again."""
        if not (restricted := self.restricted):
            return self.master.variables
        ranked = sorted(self.master.variables, key=self._reduced_cost(restricted), reverse=True)
        return [*restricted.masses, *ranked[: _KEPT_PER_ROW * (len(restricted.prices) + len(restricted.bounds))]]

    def hand_over(self) -> ExactSimplex:
        """Go on until the restricted LP's own duals are feasible, and pass its basis to exact arithmetic."""
        self.run(lambda _: -math.inf)
        return ExactSimplex(self.master.problem, self.master.variables, self._watch, self.master.basis())

    def _grow(self, restricted: Restricted, goal: float) -> bool:
        """Add columns that improve the restricted LP. False once the goal is reached or none is found."""
        self._cut_short = False
        if self._confirm(restricted, goal):
            return True
        if self.centre.estimate >= goal and self._take(self._neighbours.of(restricted), restricted):
            return True
        for blend in _BLENDS:
            if self.centre.estimate < goal:
                return False
            prices = blend * self.centre.prices + (1 - blend) * restricted.prices
            priced = self._price(prices, (self.centre.estimate - restricted.value) / 64)
            if priced.estimate <= self.centre.estimate:
                self.centre = priced
            if self._take(priced.variables, restricted) or self._confirm(restricted, goal):
                return True
        return False

    def _confirm(self, restricted: Restricted, goal: float) -> bool:
        """Price the centre more finely if it seems to reach the goal, or if it has not been priced yet."""
        if self.centre.variables and not self.centre.estimate < goal < self.centre.bound:
            return False
        room = goal - self.centre.estimate if self.centre.variables else goal - restricted.value
        self.centre = self._price(self.centre.prices, room / 4)
        return self._take(self.centre.variables, restricted)

    def _price(self, prices: Floats, slack: float) -> Priced:
        priced = self._pricing.at(prices, max(slack, 0), self._width)
        self._cut_short = not priced.complete
        return priced

    def _take(self, variables: list[Variable], restricted: Restricted) -> bool:
        """Add these columns, and say whether a new one improves the restricted LP."""
        return max(map(self._reduced_cost(restricted), self.master.add(variables)), default=0) > 1e-10

    def _reduced_cost(self, restricted: Restricted) -> Callable[[Variable], float]:
        price, bounds = restricted.prices.tolist().__getitem__, restricted.bounds.tolist()
        return lambda column: self.master.objective(column) - sum(map(price, column[1])) - bounds[column[0]]

    def _widen(self) -> bool:
        if not self._cut_short:
            return False
        if self._width >= WIDEST:
            raise UndecidedError(f"more than {WIDEST} bundles of one agent are too close to tell apart")
        self._width *= 4
        return True
