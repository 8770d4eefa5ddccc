"""Solving (Conf-LP) with a proof: the method proposes y and prices, and exact arithmetic says what they prove."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from reference import limits
from reference.configuration import Solution, fill_slack, lp_value, merged
from reference.errors import InputError
from reference.instance import Instance, require_instance
from reference.logs import LogSum, exp_bounds, ln
from reference.lp.assignment import Reduction
from reference.lp.attempts import Attempts
from reference.lp.prices import hurried_bound
from reference.lp.problem import Problem
from reference.rationals import rational
from reference.served import served_weights, service
from reference.watch import Progress, Watch, closing_seconds

DEFAULT_EPSILON = Fraction(1, 10**6)
Method = Literal["columns", "ellipsoid"]
UNCHECKED = "the best bound could not be checked within the limits"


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
    require_instance(instance)
    watch = Watch(time_limit, progress)
    return lp_within(instance, epsilon, service(instance, watch).served if served is None else served, method, watch)


def lp_within(instance: Instance, epsilon: object, served: Sequence[int], method: Method, watch: Watch) -> LpResult:
    """`solve_lp`, on a clock that is already running."""
    gap = read_epsilon(epsilon)
    if method not in ("columns", "ellipsoid"):
        raise InputError('lp: the methods are "columns" and "ellipsoid"')
    if method == "ellipsoid" and gap == 0:
        raise InputError("lp: the ellipsoid method needs a positive epsilon, so it cannot be exact")
    weights = served_weights(instance, served)
    if weightless := [agent for agent, weight in weights.items() if not weight]:
        raise InputError(f"served: the agents {weightless} have weight 0, and so no part in the LP")
    problem, served = Problem.of(instance, weights), list(weights)
    watch.owe(closing_seconds(instance))
    if violator := problem.matching()[1]:
        agents = [problem.agents[position].index for position in violator]
        raise InputError(f"served: the agents {agents} cannot all get an item that they value")
    reduction = Reduction(problem, watch) if method == "columns" else None
    rest = reduction.rest if reduction else problem
    masses, bound, stopped = Attempts(rest, gap, watch).run(by_ellipsoid=not reduction)
    columns = [(rest.agents[position].index, bundle, mass) for (position, bundle), mass in masses.items()]
    if reduction:
        columns += [(agent, (item,), Fraction(1)) for agent, item in reduction.items.items()]
        bound, stopped = reduction.joined(bound), stopped or reduction.stopped
    y = fill_slack(instance, merged(columns))
    value = lp_value(instance, y, served)
    proved = _reached(bound.total - value, gap)
    if proved == gap and method == "columns":  # the ellipsoid method gets no credit for what a fallback found
        stopped = None
    return LpResult(y, value, bound.prices, bound.bounds, proved, stopped)


def loosened_lp(instance: Instance, served: Sequence[int], result: LpResult, watch: Watch) -> LpResult:
    """The same y, with a bound that is quick to check."""
    problem = Problem.of(instance, served_weights(instance, served))
    bound = hurried_bound(problem, list(map(float, result.prices)), float(result.epsilon), watch)
    epsilon = _reached(bound.total - result.value, result.epsilon)
    stopped = result.stopped or (None if epsilon == result.epsilon else UNCHECKED)
    return replace(result, prices=bound.prices, bounds=bound.bounds, epsilon=epsilon, stopped=stopped)


def _reached(gap: LogSum, wanted: Fraction) -> Fraction:
    """The ε to claim. Short of the one wanted, it leaves room, so that a run which asks for it ends no later."""
    return wanted if gap <= ln(1 + wanted) else max(epsilon_for(gap * Fraction(3, 2)), wanted)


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
