"""The Fisher market, from whose prices every search starts."""

import numpy as np

from reference.lp.floats import Floats, FloatTable
from reference.watch import Watch

_LEAST_ROUNDS, _ROUNDS = 20, 120
_ROUNDS_BETWEEN_SWEEPS = 10
_MANY_BIDS = 5_000


def market(table: FloatTable, watch: Watch) -> tuple[Floats, Floats]:
    """Prices and shares of the Eisenberg–Gale market with the weights as budgets, by proportional response.

    Both are only near the equilibrium, and less near if time runs out.
    """
    agents, items = np.nonzero(table.values)
    values, weights, (_, count) = table.shares[agents, items], table.weights, table.values.shape
    bids = weights[agents] * values
    for turn in range(1, _ROUNDS + 1):
        prices = np.bincount(items, bids, count)
        shares = bids / prices[items]
        gains = values * shares
        bids = np.maximum(gains * (weights / np.bincount(agents, gains))[agents], 1e-170)  # subnormal numbers are slow
        if len(bids) > _MANY_BIDS:
            if turn >= _LEAST_ROUNDS and not watch.remaining:
                break
            if turn % _ROUNDS_BETWEEN_SWEEPS == 0:  # drop the bids that are next to nothing and still falling
                kept = (shares > 1e-5) | (bids > 1e-5 * weights[agents]) | (bids >= shares * prices[items])
                agents, items, values, bids, shares = agents[kept], items[kept], values[kept], bids[kept], shares[kept]
    spread = np.zeros_like(table.values)
    spread[agents, items] = shares
    return np.bincount(items, bids, count).astype(np.float64), spread


def divisible_bound(table: FloatTable, prices: Floats) -> float:
    """The market's bound at these prices, where each agent spends its budget on its best bargain. Up to a constant."""
    bargains = (table.shares / np.maximum(prices, 1e-150)).max(axis=1)
    return float(prices.sum() + (table.weights * np.log(bargains)).sum())
