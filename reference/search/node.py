"""The work at one node: close it with a proved bound, or choose a branch."""

import math
import time
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from reference.lp.columns import FINEST, ColumnGeneration
from reference.lp.equilibrium import LONG_BUNDLE, marginal_prices, supporting_prices
from reference.lp.floats import Floats
from reference.lp.master import Restricted
from reference.lp.prices import PriceBound, decimal_bound, rational_bound
from reference.lp.problem import Problem, Variable
from reference.lp.ties import tight_bound
from reference.search.incumbent import Incumbent
from reference.search.tree import Branch
from reference.watch import Watch

CLEAR = 2e-9
"""Floats are relied on to steer where two values differ by more than this."""
_PROOF_PART = 0.3
"""About this much of the time to find exact prices goes into their proof, which is what a checker repeats."""


class NodeSolver:
    """For a node whose LP is feasible. It starts from the columns and the prices of the parent."""

    def __init__(
        self, problem: Problem, inherited: list[Variable], prices: Floats, incumbent: Incumbent, watch: Watch
    ) -> None:
        self._problem = problem
        self._incumbent = incumbent
        self._watch = watch
        own = problem.trimmed(incumbent.variables)
        self._may_support = not inherited and own == incumbent.variables
        columns = [*own, *problem.trimmed(inherited)]
        self.generation = ColumnGeneration(problem, [*columns, *problem.matching()[0]], prices, watch)
        self.bound, self.value = math.inf, -math.inf
        """Estimates of the LP optimum, from above and from below."""
        self.proving = 0.0
        """The seconds that the proof of a leaf took."""

    def decide(self) -> PriceBound | Branch:
        """The cheap ways first. Whatever floats cannot tell apart goes to the exact LP."""
        generation = self.generation
        if self._may_support and self._problem.item_count >= LONG_BUNDLE * len(self._problem.agents):
            generation.consider(marginal_prices(self._problem, self._incumbent.variables))
            if bound := self._closing(self._supported, _PROOF_PART):
                return bound
        if generation.bound() > self._incumbent.estimate - CLEAR:
            generation.expect(generation.bound() - self._incumbent.estimate)
            generation.run(self._target)
        self.bound = generation.centre.bound
        if (restricted := generation.restricted) and self._above(restricted):
            self._incumbent.offer_rounded(shares := generation.shares())
            if self._above(restricted) and (branch := self._branch(shares)):
                self.value = restricted.value
                return branch
            generation.run(self._target)
            if (restricted := generation.restricted) and self._above(restricted):
                self.bound, self.value = generation.centre.bound, restricted.value
                if branch := self._branch(generation.shares()):
                    return branch
        return self._closing(self._clearly_below) or self._closing(self._tight, _PROOF_PART) or self._exactly()

    def _above(self, restricted: Restricted) -> bool:
        return restricted.value > self._incumbent.estimate + CLEAR

    def _target(self, restricted: Restricted) -> float:
        """Stop once the node can be closed, or once it is plain that it cannot and y is good enough to branch on."""
        if restricted.value > self._incumbent.estimate and all(mass % 1 == 0 for mass in self._masses(restricted)):
            self._offer_whole(restricted)
        if (lead := restricted.value - self._incumbent.estimate) > CLEAR:
            return restricted.value + lead / 2
        return restricted.value + FINEST if lead > -2 * CLEAR else self._incumbent.estimate - CLEAR

    @staticmethod
    def _masses(restricted: Restricted) -> list[float]:
        return [round(mass, 7) for mass in restricted.masses.values()]

    def _offer_whole(self, restricted: Restricted) -> None:
        masses = zip(restricted.masses, self._masses(restricted), strict=True)
        self._incumbent.offer(self.generation.twins.spread({key: Fraction(mass) for key, mass in masses if mass}))

    def _clearly_below(self) -> PriceBound | None:
        room = self._incumbent.estimate - self.generation.centre.bound
        if room < CLEAR / 2:
            return None
        return rational_bound(self._problem, self.generation.prices.tolist(), Fraction(0.9 * room), self._watch)

    def _supported(self) -> PriceBound | None:
        prices = supporting_prices(self._problem, self._incumbent.variables, 0, self._watch)
        return None if prices is None else decimal_bound(self._problem, prices.tolist(), self._watch)

    def _tight(self) -> PriceBound | None:
        """Where the LP optimum seems to be the incumbent's value."""
        return tight_bound(self.generation, self._watch)

    def _exactly(self) -> PriceBound | Branch:
        start = time.monotonic()
        simplex = self.generation.hand_over()
        bound = simplex.optimal()
        masses, shares = simplex.basis.masses(), np.zeros_like(self._problem.floats.values)
        for (position, bundle), mass in masses.items():
            shares[position, list(bundle)] += max(float(mass), 1e-300)
        if len(masses) == len(self._problem.agents):
            self._incumbent.offer(masses)
        elif self._incumbent.value < bound.total:
            self._incumbent.offer_rounded(shares)
        self.proving = (time.monotonic() - start) * _PROOF_PART
        decision = bound if bound.total <= self._incumbent.value else self._branch(shares, 0)
        assert decision, "an optimal y that beats every allocation splits an item between two agents"
        return decision

    def _closing(self, prove: Callable[[], PriceBound | None], part: float = 1) -> PriceBound | None:
        start = time.monotonic()
        bound = prove()
        self.proving = (time.monotonic() - start) * part
        return bound if bound and bound.total <= self._incumbent.value else None

    def _branch(self, shares: Floats, noise: float = 1e-7) -> Branch | None:
        """On the dearest item that is most evenly split between agents, and on the agent with most of it."""
        split = np.count_nonzero(shares > noise, axis=0) > 1
        if not split.any():
            return None
        scores = (self.generation.prices + 1e-12) * (shares.sum(axis=0) - shares.max(axis=0))
        item = int(np.where(split, scores, -1).argmax())
        twins = self.generation.twins
        alike = twins.classes[twins.class_of[int(shares[:, item].argmax())]]
        return Branch(item, tuple(self._problem.agents[twin].index for twin in alike))
