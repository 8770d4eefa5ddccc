"""The work at one node: close it with a proved bound, or choose a branch."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from reference.lp.columns import FINEST, ColumnGeneration
from reference.lp.equilibrium import supporting_prices
from reference.lp.master import Restricted
from reference.lp.prices import PriceBound, rational_bound, sharp_bound
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats
from reference.search.incumbent import Incumbent
from reference.search.tree import Branch
from reference.watch import Watch

_CLEAR = 1e-8
"""Floats are relied on to steer where two values differ by more than this."""


class NodeSolver:
    """For a node whose LP is feasible. It starts from the columns and the prices of the parent."""

    def __init__(
        self, problem: Problem, inherited: list[Variable], prices: Floats, incumbent: Incumbent, watch: Watch
    ) -> None:
        self._problem = problem
        self._incumbent = incumbent
        self._watch = watch
        self._is_root = not inherited
        columns = problem.trimmed([*incumbent.variables, *inherited])
        self.generation = ColumnGeneration(problem, [*columns, *problem.matching()[0]], prices, watch)

    def decide(self) -> PriceBound | Branch:
        """The cheap ways first. Whatever floats cannot tell apart goes to the exact LP."""
        if self._is_root and (bound := self._supported()):
            return bound
        self.generation.run(self._target)
        restricted = self.generation.restricted
        if restricted and self._promising(restricted) and (branch := self._branch(restricted.masses)):
            return branch
        return self._clearly_below() or self._supported() or self._exactly()

    def _promising(self, restricted: Restricted) -> bool:
        if restricted.value > self._incumbent.estimate + _CLEAR:
            self._incumbent.offer_rounded(restricted.masses)
        return restricted.value > self._incumbent.estimate + _CLEAR

    def _target(self, restricted: Restricted) -> float:
        """Stop once the node can be closed, or once it is plain that it cannot and y is good enough to branch on."""
        if len(restricted.masses) == len(self._problem.agents) and restricted.value > self._incumbent.estimate:
            self._incumbent.offer(restricted.masses)
        lead = restricted.value - self._incumbent.estimate
        if lead > _CLEAR:
            return restricted.value + lead / 2
        if lead > -2 * _CLEAR:
            return restricted.value + FINEST
        return self._incumbent.estimate - _CLEAR

    def _clearly_below(self) -> PriceBound | None:
        centre = self.generation.centre
        room = self._incumbent.estimate - centre.bound
        if room < _CLEAR / 2:
            return None
        return self._closing(rational_bound(self._problem, centre.prices, Fraction(room) / 2, self._watch))

    def _supported(self) -> PriceBound | None:
        """Where the incumbent lies in this node and is its LP optimum, with no tie."""
        own = self._incumbent.variables
        if self._problem.trimmed(own) != own:
            return None
        prices = supporting_prices(self._problem, own, self.generation.centre.prices, 0, self._watch)
        return None if prices is None else self._closing(sharp_bound(self._problem, prices, self._watch))

    def _exactly(self) -> PriceBound | Branch:
        simplex = self.generation.hand_over()
        bound = simplex.optimal()
        masses = simplex.basis.masses()
        if len(masses) == len(self._problem.agents):
            self._incumbent.offer(masses)
        elif self._incumbent.value < bound.total:
            self._incumbent.offer_rounded({variable: float(mass) for variable, mass in masses.items()})
        decision = self._closing(bound) or self._branch(masses)
        assert decision, "an optimal y that beats every allocation splits an item between two agents"
        return decision

    def _closing(self, bound: PriceBound) -> PriceBound | None:
        return bound if bound.total <= self._incumbent.value else None

    def _branch(self, masses: Mapping[Variable, float] | Mapping[Variable, Fraction]) -> Branch | None:
        """On the dearest item that is most evenly split between agents, and on the agent with most of it."""
        holders: dict[int, Counter[int]] = {}
        for (position, bundle), mass in masses.items():
            for item in bundle:
                holders.setdefault(item, Counter()).update({position: float(mass)})
        prices = self.generation.centre.prices
        splits = [
            ((prices[item] + 1e-12) * (shares.total() - max(shares.values())), item)
            for item, shares in holders.items()
            if len(shares) > 1
        ]
        if not splits:
            return None
        _, item = max(splits)
        [(position, _)] = holders[item].most_common(1)
        twins = next(twins for twins in self._problem.twins if position in twins)
        return Branch(item, tuple(self._problem.agents[twin].index for twin in twins))
