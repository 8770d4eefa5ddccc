"""Solving (Conf-LP) with a proof: the method proposes y and prices, and exact arithmetic says what they prove."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from reference import limits
from reference.configuration import Solution, fill_slack, lp_value, merged
from reference.errors import InputError, UndecidedError
from reference.instance import Instance
from reference.logs import LogSum, exp_bounds, ln
from reference.lp.columns import FINEST, ColumnGeneration
from reference.lp.ellipsoid import ellipsoid_lp
from reference.lp.equilibrium import supporting_prices
from reference.lp.linear import exact_vertex
from reference.lp.local_search import rounded
from reference.lp.prices import HURRIED_WIDTH, PriceBound, rational_bound, sharp_bound
from reference.lp.problem import Masses, Problem, Variable, whole
from reference.lp.start import float_values, float_weights, market
from reference.rationals import rational
from reference.served import serve, served_weights
from reference.watch import Progress, Watch

DEFAULT_EPSILON = Fraction(1, 10**6)
Method = Literal["columns", "ellipsoid"]


@dataclass(frozen=True)
class LpResult:
    """A feasible y with (1) at equality, and prices that prove it within ln(1+epsilon) of the LP optimum.

    `prices` has α_j for each item, and `bounds` β_i for each served agent. If a limit stopped the search,
    `stopped` says which, and `epsilon` is what was proved, which may be more than was asked for.
    """

    y: Solution
    value: LogSum
    prices: tuple[LogSum, ...]
    bounds: tuple[LogSum, ...]
    epsilon: Fraction
    stopped: str | None = None

    @property
    def upper_bound(self) -> LogSum:
        """Σ α_j + Σ β_i, which is at least the LP optimum and so at least ln opt."""
        return LogSum.total(self.prices + self.bounds)


def solve_lp(
    instance: Instance,
    epsilon: object = DEFAULT_EPSILON,
    *,
    served: Sequence[int] | None = None,
    method: Method = "columns",
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> LpResult:
    """Solve (Conf-LP) within ln(1+epsilon), or exactly for an epsilon of 0.

    The default method departs from the paper: it is column generation, where Appendix A has the ellipsoid
    method. `served` is by default what `serve` chooses.
    """
    gap = read_epsilon(epsilon)
    if method not in ("columns", "ellipsoid"):
        raise InputError('lp: the methods are "columns" and "ellipsoid"')
    if method == "ellipsoid" and gap == 0:
        raise InputError("lp: the ellipsoid method needs a positive epsilon, so it cannot be exact")
    weights = served_weights(instance, serve(instance).served if served is None else served)
    if weightless := [agent for agent, weight in weights.items() if not weight]:
        raise InputError(f"served: the agents {weightless} have weight 0, and so no part in the LP")
    problem, served = Problem.of(instance, weights), list(weights)
    if violator := problem.matching()[1]:
        agents = [problem.agents[position].index for position in violator]
        raise InputError(f"served: the agents {agents} cannot all get an item that they value")
    search = _Search(problem, gap, Watch(time_limit, progress))
    masses, bound, stopped = search.run(method)
    y = fill_slack(instance, merged((problem.agents[i].index, bundle, mass) for (i, bundle), mass in masses.items()))
    value = lp_value(instance, y, served)
    proved = gap if bound.total - value <= ln(1 + gap) else epsilon_for(bound.total - value)
    if proved == gap and method == "columns":  # the ellipsoid method gets no credit for what a fallback found
        stopped = None
    return LpResult(y, value, bound.prices, bound.bounds, proved, stopped)


def read_epsilon(epsilon: object) -> Fraction:
    gap = rational(epsilon, "epsilon")
    if gap < 0 or 0 < gap < Fraction(1, 10**limits.EPSILON_DIGITS):
        raise InputError(f"epsilon: expected 0, or at least 1e-{limits.EPSILON_DIGITS}")
    return gap


def epsilon_for(gap: LogSum) -> Fraction:
    """A short decimal ε with gap ≤ ln(1+ε)."""
    if gap <= 0:
        return Fraction(0)
    epsilon = exp_bounds(gap.bounds()[1], 96)[1] - 1
    grid = Fraction(10) ** (len(str(epsilon.numerator)) - len(str(epsilon.denominator)) - 3)
    return math.ceil(epsilon / grid) * grid


class _Search:
    """Holds the best y and prices so far, so that a limit still leaves a result."""

    def __init__(self, problem: Problem, epsilon: Fraction, watch: Watch) -> None:
        self.problem = problem
        self.epsilon = epsilon
        self.room = epsilon / (1 + epsilon)  # at most ln(1+ε)
        self.watch = watch

    def run(self, method: Method) -> tuple[Masses, PriceBound, str | None]:
        if not self.problem.agents:
            return {}, PriceBound((LogSum(),) * self.problem.item_count, ()), None
        values, weights = float_values(self.problem), float_weights(self.problem)
        prices, shares = market(values, weights)
        start = rounded(values, weights, shares, self.watch)
        generation = ColumnGeneration(self.problem, start, prices, self.watch)
        found = [whole(start)]
        bounds: list[PriceBound] = []
        stopped = "the limit of work on the price bound was reached"
        try:
            for masses, bound in self._ellipsoid() if method == "ellipsoid" else self._columns(generation, start):
                if bound.total - self.problem.value(masses) <= ln(1 + self.epsilon):
                    return masses, bound, None
                found.append(masses)
                bounds.append(bound)
        except UndecidedError as error:
            stopped = str(error)
        if generation.restricted and (vertex := exact_vertex(self.problem, generation.restricted.masses)):
            found.append(vertex)
        slack = Fraction(1, 10**8)
        bounds.append(rational_bound(self.problem, generation.centre.prices, slack, Watch(), HURRIED_WIDTH))
        return max(found, key=self.problem.value), min(bounds, key=lambda bound: bound.total), stopped

    def _columns(self, generation: ColumnGeneration, start: list[Variable]) -> Iterator[tuple[Masses, PriceBound]]:
        """The shortcut, then column generation in floats, then exact pivots, each if the last proves too little."""
        market_prices, slack = generation.centre.prices, self.room / 4
        if (support := supporting_prices(self.problem, start, market_prices, float(slack), self.watch)) is not None:
            if self.room > FINEST:
                yield whole(start), rational_bound(self.problem, support, slack, self.watch)
            else:
                yield whole(start), sharp_bound(self.problem, support, self.watch)
        tolerance = max(float(self.room) / 2, FINEST)
        generation.run(lambda restricted: restricted.value + tolerance)
        if self.room > FINEST and generation.restricted:
            self.watch.report("LP: proving the price bound")
            if masses := exact_vertex(self.problem, generation.restricted.masses):
                yield (masses, rational_bound(self.problem, generation.centre.prices, slack, self.watch))
        simplex = generation.hand_over()
        if self.epsilon:
            prices = simplex.near_optimal(self.room / (8 * len(simplex.basis.members)))
            bound = rational_bound(self.problem, prices, slack, self.watch)
        else:
            bound = simplex.optimal()
        yield simplex.basis.masses(), bound

    def _ellipsoid(self) -> Iterator[tuple[Masses, PriceBound]]:
        yield ellipsoid_lp(self.problem, self.epsilon, self.watch)
