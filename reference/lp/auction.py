"""For large tables: prices and an allocation that are close to each other, with no LP.

Each step asks all agents for their best bundles at once. First the prices follow the excess demand, blurred by noise so
that agents who are indifferent do not all want one item. Then each agent pays a rising fine for disagreeing with the
item's owner, until all agree: the alternating direction method of multipliers, with whole items.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from reference.lp.batch import good_bundles
from reference.lp.floats import Flags, Floats, FloatTable
from reference.watch import Watch

_WIDTH = 4
_STEPS = 100
_STEPS_PER_LIST = 5
_FIRST_STEP, _FIRST_FINE = 0.01, 0.005
"""As parts of an item's price. Over a round, steps fall tenfold and fines rise tenfold."""
_BIDDERS_PER_ITEM = 6
_NOISE = 8
"""As a multiple of the step."""


def auctions(table: FloatTable, prices: Floats, watch: Watch) -> Iterator[tuple[Floats, Floats]]:
    """Prices, and shares x_ij that are an allocation or nearly one. Each round is finer and longer than the last."""
    bidders, scale = _Bidders(table, watch), prices
    for turn in itertools.count(1):
        prices = bidders.settled(prices, scale * _FIRST_STEP / turn**1.5, _STEPS * turn)
        yield prices, bidders.agreed(prices, scale * _FIRST_FINE, 3 * _STEPS * turn // 2)


class _Bidders:
    """Each looks only at a list of the items that give it most for their price. Among equals they are drawn by lot."""

    def __init__(self, table: FloatTable, watch: Watch) -> None:
        self._table, self._watch = table, watch
        self._source = np.random.Generator(np.random.PCG64(0))
        self._rows = np.arange(len(table.values))[:, None]
        longest = np.count_nonzero(table.values, axis=1).max()
        self._valued = np.argsort(table.values == 0, axis=1, kind="stable")[:, :longest]
        self._all_values = table.shares[self._rows, self._valued]
        self._length = 16 + 6 * table.values.shape[1] // len(table.values)

    def settled(self, prices: Floats, first_step: Floats, steps: int) -> Floats:
        """The mean of the last prices."""
        mean = prices
        for count in range(steps):
            self._watch.report(f"LP: adjusting the prices, step {count + 1} of {steps}")
            step = first_step * 0.1 ** (count / steps)
            if count % _STEPS_PER_LIST == 0:
                self._list(self._bargains(prices, _NOISE * step), self._length)
            demand = self._demand(prices[self._items] + _NOISE * step[self._items] * self._noise(self._items.shape))
            prices = np.maximum(prices + step * (np.bincount(self._items[demand], minlength=len(prices)) - 1), 0)
            mean = mean + (prices - mean) * 10 / steps
        return mean

    def agreed(self, prices: Floats, first_fine: Floats, steps: int) -> Floats:
        bargains = self._bargains(prices, 8 * first_fine)
        self._list(bargains * np.where(self._keenest(bargains), 4, 1), 2 * self._length)
        asked = prices[self._items] + first_fine[self._items] * self._noise(self._items.shape)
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

    def _bargains(self, prices: Floats, blur: Floats) -> Floats:
        """Value for money, for all that each agent values. The rest of a row is negative."""
        noise = self._noise(self._valued.shape)
        blurred = np.maximum(prices[self._valued] + blur[self._valued] * noise, 1e-150)
        return np.where(self._all_values > 0, self._all_values / blurred, noise - 1)

    def _keenest(self, bargains: Floats) -> Flags:
        """For each item a few agents for whom it comes nearest to their usual bargains, so that it is on some lists."""
        agents, items = self._table.values.shape
        usual = np.sort(bargains, axis=1)[:, [-min(1 + items // agents, bargains.shape[1])]]
        scores = np.zeros((agents, items))
        scores[self._rows, self._valued] = bargains / np.where(usual > 0, usual, bargains.max(axis=1)[:, None])
        count = min(_BIDDERS_PER_ITEM, agents)
        least = np.maximum(np.partition(scores, -count, axis=0)[-count], 0.9 * scores.max(axis=0))
        keenest: Flags = (scores >= least)[self._rows, self._valued]
        return keenest

    def _list(self, bargains: Floats, length: int) -> None:
        length = min(length, bargains.shape[1])
        listed = bargains >= np.partition(bargains, -length, axis=1)[:, [-length]]
        listed &= np.cumsum(listed, axis=1) <= length
        self._items = self._valued[listed].reshape(-1, length)
        self._values = self._all_values[listed].reshape(-1, length)

    def _noise(self, shape: tuple[int, ...]) -> Floats:
        return self._source.random(shape) - 0.5

    def _demand(self, prices: Floats) -> Flags:
        self._watch.check()
        costs = np.maximum(prices, 0) / self._table.weights[:, None]
        return good_bundles(self._values, costs, -1e-9, _WIDTH, np.ones(len(costs), np.intp), self._watch).taken
