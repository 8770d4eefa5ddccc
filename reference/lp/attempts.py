"""The ways to a y and its prices, from the quickest to the surest. Each is tried if the last proves too little."""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from reference.errors import UndecidedError
from reference.logs import LogSum, ln
from reference.lp.auction import auctions
from reference.lp.balance import Balancer, balancer
from reference.lp.columns import FINEST, ColumnGeneration
from reference.lp.ellipsoid import ellipsoid_lp
from reference.lp.equilibrium import LONG_BUNDLE, marginal_prices, supporting_prices
from reference.lp.floats import Floats
from reference.lp.linear import exact_vertex
from reference.lp.local_search import rounded
from reference.lp.market import market
from reference.lp.master import Restricted
from reference.lp.prices import PriceBound, decimal_bound, hurried_bound, rational_bound
from reference.lp.pricing import WIDEST
from reference.lp.problem import Masses, Problem, Variable, whole
from reference.lp.ties import tight_bound
from reference.watch import OutOfTimeError, Watch

_PATIENCE = 20
_MANY_CONSTRAINTS = 800
"""From so many on, the simplex method is slow enough to try an auction first."""
_SECONDS_TO_ROUND = 4e-6
"""For each item and each fractional entry of x: about what rounding a fractional y and checking that take."""

_Proof = tuple[Masses, PriceBound]


class Attempts:
    """Holds the best allocation, y and prices so far, so that a limit still leaves a result."""

    def __init__(self, problem: Problem, epsilon: Fraction, watch: Watch) -> None:
        self._problem, self._epsilon, self._watch = problem, epsilon, watch
        self._room = epsilon / (1 + epsilon)  # at most ln(1+ε)
        self._tolerance = max(0.78 * float(self._room), FINEST)
        self._allocation: list[Variable] = []
        self._estimate = -math.inf
        self._generation: ColumnGeneration | None = None

    def run(self, *, by_ellipsoid: bool) -> tuple[Masses, PriceBound, str | None]:
        """y, its bound, and the limit that kept them more than ln(1+ε) apart, if one did."""
        if not self._problem.agents:
            return {}, PriceBound((LogSum(),) * self._problem.item_count, ()), None
        found: list[Masses] = []
        bounds: list[PriceBound] = []
        stopped = "the limit of work on the price bound was reached"
        try:
            for masses, bound in self._ellipsoid() if by_ellipsoid else self._columns():
                bounds.append(bound)
                self._require_time_to_round(masses)
                if bound.total - self._problem.value(masses) <= ln(1 + self._epsilon):
                    return masses, bound, None
                found.append(masses)
        except UndecidedError as error:
            stopped = str(error)
        generation, overtime = self._generation or self._start(), Watch(self._watch.spare / 5)
        if generation.restricted:
            self._offer(generation.shares(), Watch(overtime.remaining / 3))
        with suppress(OutOfTimeError):
            if vertex := self._vertex(generation.feasible, Watch(overtime.remaining / 3)):
                self._require_time_to_round(vertex)
                found.append(vertex)
        reached = max(self._estimate, generation.feasible.value if generation.feasible else -math.inf)
        slack = (generation.centre.bound - reached) / 16 if generation.centre.variables else 0
        bounds.append(hurried_bound(self._problem, generation.prices.tolist(), slack, overtime))
        best = max([whole(self._allocation), *found], key=self._problem.value)
        return best, min(bounds, key=lambda bound: bound.total), stopped

    def _ellipsoid(self) -> Iterator[_Proof]:
        yield ellipsoid_lp(self._problem, self._epsilon, self._watch)

    def _columns(self) -> Iterator[_Proof]:
        problem, watch, coarse = self._problem, self._watch, self._room > FINEST
        balance = balancer(problem, self._tolerance if coarse else 0)
        if balance:
            yield from self._balanced(balance, _PATIENCE)
        generation = self._start()
        if balance and generation.bound() > balance.estimate - self._tolerance:
            generation.consider(balance.prices)
            yield from self._balanced(balance, _PATIENCE * len(problem.agents) // 2)
        if problem.item_count >= LONG_BUNDLE * len(problem.agents):
            yield from self._supported(generation)
        elif coarse and len(generation.twins.right_sides) >= _MANY_CONSTRAINTS and not self._near_enough(generation):
            self._auction(generation)
        if not self._near_enough(generation):
            generation.run(self._target, self._allocation)
        watch.report("LP: proving the price bound")
        if coarse and self._near_enough(generation):
            yield whole(self._allocation), self._bound(generation.prices)
        elif coarse and (masses := self._vertex(generation.feasible, watch)):
            yield masses, self._bound(generation.prices)
        if (bound := tight_bound(generation, watch)) and (masses := self._vertex(generation.restricted, watch)):
            yield masses, bound
        simplex = generation.hand_over()
        if self._epsilon:
            prices = simplex.near_optimal(self._room / (8 * len(simplex.basis.members)))
            bound = rational_bound(problem, prices, self._room / 4, watch)
        else:
            bound = simplex.optimal()
        yield simplex.basis.masses(), bound

    def _balanced(self, balance: Balancer, patience: int) -> Iterator[_Proof]:
        succeeded = balance.succeeds(patience, self._watch)
        if allocation := balance.allocation:
            self._keep(allocation)
            if succeeded and self._room > FINEST:
                yield whole(allocation), self._bound(balance.prices, 0)
                yield whole(allocation), self._bound(balance.prices)
            elif succeeded:
                yield whole(allocation), balance.bound(self._watch)

    def _supported(self, generation: ColumnGeneration) -> Iterator[_Proof]:
        problem, coarse = self._problem, self._room > FINEST
        generation.consider(marginal_prices(problem, self._allocation))
        if not (coarse and self._near_enough(generation)):
            prices = supporting_prices(problem, self._allocation, float(self._room) / 2 if coarse else 0, self._watch)
            if prices is not None:
                bound = self._bound(prices) if coarse else decimal_bound(problem, prices.tolist(), self._watch)
                yield whole(self._allocation), bound

    def _start(self) -> ColumnGeneration:
        prices, shares = market(self._problem.floats, self._watch)
        self._offer(shares, self._watch)
        self._generation = ColumnGeneration(self._problem, self._allocation, prices, self._watch)
        return self._generation

    def _auction(self, generation: ColumnGeneration) -> None:
        """Rounds go on while the gap falls, and is small enough that a few more may close it."""
        gap = math.inf
        for turn, (prices, shares) in enumerate(auctions(self._problem.floats, generation.prices, self._watch), 1):
            generation.consider(prices)
            self._offer(shares, self._watch)
            last, gap = gap, generation.bound() - self._estimate
            if gap <= self._tolerance or gap > 0.9 * last or gap > 16 * self._tolerance / turn:
                return

    def _near_enough(self, generation: ColumnGeneration) -> bool:
        """Whether the best allocation will do for y."""
        return generation.bound() <= self._estimate + self._tolerance

    def _target(self, restricted: Restricted) -> float:
        """Where the prices are good enough and y is not yet feasible, an allocation near it may do."""
        assert self._generation
        if restricted.value == -math.inf and self._generation.centre.bound - restricted.boxed < self._tolerance:
            self._offer(self._generation.shares(), self._watch)
        feasible = self._generation.feasible
        return max(self._estimate, feasible.value if feasible else -math.inf) + self._tolerance

    def _offer(self, shares: Floats, watch: Watch) -> None:
        self._keep(rounded(self._problem, shares, watch))

    def _keep(self, allocation: list[Variable]) -> None:
        if (estimate := self._problem.estimate(allocation)) > self._estimate:
            self._allocation, self._estimate = allocation, estimate

    def _vertex(self, restricted: Restricted | None, watch: Watch) -> Masses | None:
        assert self._generation
        return exact_vertex(self._generation.twins, restricted.masses, watch) if restricted else None

    def _bound(self, prices: Floats, width: int = WIDEST) -> PriceBound:
        return rational_bound(self._problem, prices.tolist(), self._room / 4, self._watch, width)

    def _require_time_to_round(self, masses: Masses) -> None:
        entries = {(position, item) for (position, bundle), mass in masses.items() if mass < 1 for item in bundle}
        if _SECONDS_TO_ROUND * len(entries) * self._problem.item_count > self._watch.spare:
            raise OutOfTimeError("the time limit leaves too little to round the best y")
