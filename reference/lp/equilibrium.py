"""A shortcut for long bundles, where the LP is slow, its optimum is often an allocation, and local search finds that.

At prices where each agent likes its own bundle best, the price bound is the allocation's value. They are sought
by Motzkin's method: when an agent prefers another bundle, reflect the prices in that constraint. Reflection
tends to end in the interior, where prices can be rounded to decimals with no loss.
"""

import numpy as np

from reference.lp.batch import good_bundles
from reference.lp.floats import Floats
from reference.lp.problem import Problem, Variable
from reference.watch import Watch

LONG_BUNDLE = 20
"""From so many items an agent on, the shortcut is worth a try."""
_REFLECTION = 1.95
_MOST_SWEEPS = 300
_WIDTH = 256
_BUNDLES = 8


def marginal_prices(problem: Problem, allocation: list[Variable]) -> Floats:
    """Each item's price halfway between what it adds for the two agents to whom it adds most, at the margin."""
    table = problem.floats
    totals = np.array([table.shares[position, list(bundle)].sum() for position, bundle in allocation])
    prices: Floats = np.sort(table.shares * (table.weights / totals)[:, None], axis=0)[-2:].sum(axis=0) / 2
    return prices


def supporting_prices(problem: Problem, allocation: list[Variable], slack: float, watch: Watch) -> Floats | None:
    """Floats at which no agent seems to gain more than w_i·slack from another bundle, if a few sweeps find them."""
    if len(problem.twins) < len(problem.agents):  # twins must be indifferent, so there is no interior
        return None
    values, weights, prices = problem.floats.values, problem.floats.weights, marginal_prices(problem, allocation)
    held = np.zeros(values.shape, dtype=np.bool_)
    for position, bundle in allocation:
        held[position, list(bundle)] = True
    worths, counts = (values * held).sum(axis=1), np.full(len(values), _BUNDLES)
    for sweep in range(min(2 * problem.item_count // len(problem.agents), _MOST_SWEEPS)):
        watch.report(f"LP: looking for prices that support the best allocation, sweep {sweep + 1}")
        batch, content = good_bundles(values, prices / weights[:, None], -slack / 4, _WIDTH, counts, watch), True
        for position, taken in zip(batch.agents.tolist(), batch.taken, strict=True):
            changed = np.flatnonzero(taken != held[position])
            signs = np.where(taken[changed], 1, -1)
            more = np.log(values[position, taken].sum() / worths[position])
            if (envy := weights[position] * more - (signs * prices[changed]).sum()) > weights[position] * slack + 1e-13:
                content = False
                prices[changed] = np.maximum(prices[changed] + signs * _REFLECTION * envy / len(changed), 0)
        if content:
            return prices
    return None
