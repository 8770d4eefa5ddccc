"""The best allocation so far."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from reference.lp.local_search import rounded
from reference.lp.problem import Problem, Variable, whole
from reference.lp.start import Floats, float_values, float_weights, market
from reference.watch import Watch


class Incumbent:
    """`value` is exact and decides. `estimate` is the same in the float master's terms, and steers."""

    def __init__(self, problem: Problem, watch: Watch) -> None:
        self._problem = problem
        self._watch = watch
        self._values, self._weights = float_values(problem), float_weights(problem)
        self.market_prices, shares = market(self._values, self._weights)
        self._keep(rounded(self._values, self._weights, shares, watch))

    def offer(self, variables: Iterable[Variable]) -> None:
        """Keep this allocation if it is better."""
        listed = sorted(variables)
        if self._estimate(listed) > self.estimate - 1e-9 and self._problem.value(whole(listed)) > self.value:
            self._keep(listed)

    def offer_rounded(self, masses: Mapping[Variable, float]) -> None:
        """Offer a locally optimal allocation near this y."""
        self.offer(rounded(self._values, self._weights, self.shares(masses), self._watch))

    def shares(self, masses: Mapping[Variable, float]) -> Floats:
        """x_ij."""
        shares = np.zeros_like(self._values)
        for (position, bundle), mass in masses.items():
            shares[position, list(bundle)] += mass
        return shares

    def _keep(self, variables: list[Variable]) -> None:
        self.variables = variables
        self.value = self._problem.value(whole(variables))
        self.estimate = self._estimate(variables)

    def _estimate(self, variables: list[Variable]) -> float:
        worths = [self._problem.agents[position].worth(bundle) for position, bundle in variables]
        return float(self._weights @ [math.log(worth) for worth in worths])
