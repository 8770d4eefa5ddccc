"""Pricing for all agents at float prices, to guide column generation."""

import math
from typing import NamedTuple

from reference.instance import Bundle
from reference.lp.pricing import Offer, Scale, best_bundles
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats, float_weights
from reference.watch import Watch

_BITS = 52
_COLUMNS_PER_AGENT = 3
_MOST_TWINS = 12
_TWIN_WIDTH = 16
_NOISE = 2**9
"""In units of 2^-52: gains that differ by less are ties."""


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
        self.weights: list[float] = float_weights(problem).tolist()
        self._watch = watch

    def at(self, prices: Floats, slack: float, width: int) -> Priced:
        estimate = bound = float(prices.sum())
        variables: list[Variable] = []
        complete = True
        for twins in self._problem.twins:
            offers, scale, margin = self._terms(twins[0], prices, slack)
            found, unit = best_bundles(offers, scale, margin, width, self._watch), scale.unit
            weight = self.weights[twins[0]] * len(twins)
            estimate += weight * (found.bundles[0][0] / unit)
            bound += weight * (found.bound / unit)
            complete &= found.complete
            variables += [(twins[0], bundle) for _, bundle in found.bundles[:_COLUMNS_PER_AGENT]]
            for twin in twins[1:_MOST_TWINS]:  # disjoint bundles, as the LP needs them
                if not (offers := [offer for offer in offers if offer[3] not in found.bundles[0][1]]):
                    break
                found = best_bundles(offers, scale, margin, min(width, _TWIN_WIDTH), self._watch)
                variables.append((twin, found.bundles[0][1]))
        return Priced(prices, estimate, bound, variables, complete)

    def favourites(self, position: int, prices: Floats, slack: float, width: int) -> tuple[list[Bundle], bool]:
        """One agent's best bundles, and whether the search was complete."""
        found = best_bundles(*self._terms(position, prices, slack), width, self._watch)
        return [bundle for _, bundle in found.bundles[:_COLUMNS_PER_AGENT]], found.complete

    def _terms(self, position: int, prices: Floats, slack: float) -> tuple[list[Offer], Scale, int]:
        """The offers, the scale and the slack in fixed point."""
        values = self._problem.agents[position].values
        shift = sum(values.values()).bit_length()
        costs = (prices * (2.0**_BITS / self.weights[position])).tolist()
        offers = [(value, int(costs[item]) << shift, 0, item) for item, value in values.items()]
        scale = Scale(1 << _BITS + shift, lambda number: int(math.log(number) * 2.0**_BITS) << shift, 0)
        return offers, scale, int(slack * 2.0**_BITS) + _NOISE << shift
