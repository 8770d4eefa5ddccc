"""For large tables: prices and an allocation that are close to each other, with no LP.

Each step asks all agents for their best bundles at once. First the prices follow the excess demand, blurred by noise so
that agents who are indifferent do not all want one item. Then each agent pays a rising fine for disagreeing with the
item's owner, until all agree: the alternating direction method of multipliers, with whole items.
"""

from collections.abc import Iterator

import numpy as np

from reference.lp.batch import good_bundles
from reference.lp.floats import Flags, Floats, FloatTable
from reference.watch import Watch

_WIDTH = 4
_STEPS = 100
_FIRST_STEP, _FIRST_FINE = 0.01, 0.005
"""As parts of an item's price. Over a round, steps fall tenfold and fines rise tenfold."""
_NOISE = 8
"""As a multiple of the step."""


def auctions(table: FloatTable, prices: Floats, watch: Watch) -> Iterator[tuple[Floats, Floats]]:
    """Prices, and shares x_ij that are an allocation or nearly one. Each round is finer and longer than the last."""
    source, scale = np.random.Generator(np.random.PCG64(0)), prices
    for turn in range(1, 1000):
        shortlist = _Shortlist(table, prices, source, watch)
        prices = shortlist.settled(prices, scale * _FIRST_STEP / turn**1.5, _STEPS * turn)
        yield prices, shortlist.agreed(prices, scale * _FIRST_FINE / turn, 3 * _STEPS * turn // 2)


class _Shortlist:
    """For each agent, the items that give it most for their price. Among equals they are drawn by lot."""

    def __init__(self, table: FloatTable, prices: Floats, source: np.random.Generator, watch: Watch) -> None:
        self._table, self._source, self._watch = table, source, watch
        agents, items = table.values.shape
        bargains = table.shares / (prices + 1e-150) * (1 + 0.1 * source.random((agents, items)))
        bargains /= np.sort(bargains, axis=1)[:, [-max(items // agents, 1)]] + 1e-150
        bargains[bargains.argmax(axis=0), np.arange(items)] *= 4  # so that each item is on some list
        self._rows = np.arange(agents)[:, None]
        self._items = np.argsort(-bargains, axis=1, kind="stable")[:, : 32 + 16 * items // agents]
        self._values = table.shares[self._rows, self._items]

    def settled(self, prices: Floats, first_step: Floats, steps: int) -> Floats:
        """The mean of the last prices."""
        mean = prices
        for count in range(steps):
            self._watch.report(f"LP: adjusting the prices, step {count + 1} of {steps}")
            step = first_step * 0.1 ** (count / steps)
            demand = self._demand(prices[self._items] + _NOISE * step[self._items] * self._noise())
            prices = np.maximum(prices + step * (np.bincount(self._items[demand], minlength=len(prices)) - 1), 0)
            mean = mean + (prices - mean) * 10 / steps
        return mean

    def agreed(self, prices: Floats, first_fine: Floats, steps: int) -> Floats:
        asked = prices[self._items] + first_fine[self._items] * self._noise()
        owned = np.full(asked.shape, 0.5)
        for count in range(steps):
            self._watch.report(f"LP: settling who gets what, step {count + 1} of {steps}")
            fine = first_fine[self._items] * 10 ** (count / steps)
            demand = self._demand(asked + fine * (0.5 - owned))
            bids, highest = np.where(self._values > 0, asked + fine * demand, -np.inf), np.full(len(prices), -1e300)
            np.maximum.at(highest, self._items.ravel(), bids.ravel())
            owned = (bids == highest[self._items]).astype(np.float64)
            if (demand == owned).all():
                break
            asked += fine * (demand - owned) / 2
        shares = np.zeros_like(self._table.values)
        shares[self._rows, self._items] = owned
        return shares

    def _noise(self) -> Floats:
        return self._source.random(self._items.shape) - 0.5

    def _demand(self, prices: Floats) -> Flags:
        self._watch.check()
        costs = np.maximum(prices, 0) / self._table.weights[:, None]
        return good_bundles(self._values, costs, -1e-9, _WIDTH, np.ones(len(costs), np.intp), self._watch).taken
