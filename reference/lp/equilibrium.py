"""A shortcut for the usual case, in which the LP optimum is an allocation and local search has found it.

At prices where each agent likes its own bundle best, the price bound is the allocation's value. They are sought
by Motzkin's method: when an agent prefers another bundle, reflect the prices in that constraint. Reflection
tends to end in the interior, where prices can be rounded to decimals with no loss.
"""

import math

from reference.lp.float_pricing import FloatPricing
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats
from reference.watch import Watch

_REFLECTION = 1.95
_SWEEPS_PER_ITEM_IN_A_BUNDLE = 3
_WIDTH = 256


def supporting_prices(
    problem: Problem, allocation: list[Variable], start: Floats, slack: float, watch: Watch
) -> Floats | None:
    """Floats at which no agent seems to gain more than w_i·slack from another bundle, if a few sweeps find them."""
    if len(problem.twins) < len(problem.agents):  # twins must be indifferent, so there is no interior
        return None
    pricing, prices = FloatPricing(problem, watch), start.copy()
    for sweep in range(_SWEEPS_PER_ITEM_IN_A_BUNDLE * problem.item_count // len(problem.agents)):
        watch.report(f"LP: looking for prices that support the best allocation, sweep {sweep + 1}")
        content = True
        for position, own in allocation:
            agent = problem.agents[position]
            favourites, complete = pricing.favourites(position, prices, slack, _WIDTH)
            if not complete:
                return None
            for bundle in favourites:
                dearer, cheaper = sorted({*bundle} - {*own}), sorted({*own} - {*bundle})
                envy = pricing.weights[position] * (math.log(agent.worth(bundle)) - math.log(agent.worth(own)) - slack)
                envy += prices[cheaper].sum() - prices[dearer].sum()
                if envy > 1e-13:
                    content = False
                    step = _REFLECTION * (envy + pricing.weights[position] * slack) / len(dearer + cheaper)
                    prices[dearer] += step
                    prices[cheaper] = (prices[cheaper] - step).clip(min=0)
        if content:
            return prices
    return None
