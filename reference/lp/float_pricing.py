"""Pricing for all agents at float prices, to guide column generation."""

import math
from typing import NamedTuple

from reference.lp.pricing import Found, Scale, best_bundles
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats, float_weights
from reference.watch import Watch

_BITS = 52
_COLUMNS_PER_AGENT = 3


class Priced(NamedTuple):
    """The price bound lies between `estimate`, from the bundles found, and `bound`."""

    prices: Floats
    estimate: float
    bound: float
    variables: list[Variable]
    complete: bool


class FloatPricing:
    def __init__(self, problem: Problem, watch: Watch) -> None:
        self._problem = problem
        self._weights: list[float] = float_weights(problem).tolist()
        self._watch = watch

    def at(self, prices: Floats, slack: float, width: int) -> Priced:
        estimate = bound = float(prices.sum())
        variables: list[Variable] = []
        complete = True
        for twins in self._problem.twins:
            found, unit = self._search(twins[0], prices, slack, width)
            weight = self._weights[twins[0]] * len(twins)
            estimate += weight * (found.bundles[0][0] / unit)
            bound += weight * (found.bound / unit)
            complete &= found.complete
            best = [bundle for _, bundle in found.bundles[:_COLUMNS_PER_AGENT]]
            variables += [(position, bundle) for position in twins for bundle in best]
        return Priced(prices, estimate, bound, variables, complete)

    def _search(self, position: int, prices: Floats, slack: float, width: int) -> tuple[Found, int]:
        values = self._problem.agents[position].values
        shift = sum(values.values()).bit_length()
        costs = (prices * (2.0**_BITS / self._weights[position])).tolist()
        offers = [(value, cost := int(costs[item]) << shift, cost, item) for item, value in values.items()]
        scale = Scale(1 << _BITS + shift, lambda number: int(math.log(number) * 2.0**_BITS) << shift, 0)
        return best_bundles(offers, scale, int(slack * 2.0**_BITS) << shift, width, self._watch), scale.unit
