"""Pricing for all classes of agents at float prices, to guide column generation."""

import math
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from reference.lp.batch import Batch, good_bundles
from reference.lp.floats import Floats
from reference.lp.pricing import Scale, best_bundles
from reference.lp.problem import Problem, Variable
from reference.lp.twins import Twins
from reference.watch import Watch

_WIDEST_BATCH = 1024
"""Past this width, the slower search with the sharper bounds takes over."""
_NEAR = 1e-9
"""Bundles that come so near the best are searched for too."""
_BITS = 52
_NOISE = 2**9
"""In units of 2^-52: gains that differ by less are ties."""
_MOST_TWINS = 40


class Priced(NamedTuple):
    """The price bound at these prices, one for each kind, lies between `estimate` and `bound`."""

    prices: Floats
    estimate: float
    bound: float
    variables: list[Variable]


class FloatPricing:
    """Copies are offered in packs of 1, 2, 4, …, from which any number of them can be made."""

    def __init__(self, problem: Problem, twins: Twins, watch: Watch) -> None:
        self._problem, self._twins, self._watch = problem, twins, watch
        self._firsts = np.array([own[0] for own in twins.classes])
        self._weights = problem.floats.weights[self._firsts]
        self._supply, self._sizes = np.split(np.array(twins.right_sides), [len(twins.kinds)])
        packs = [(kind, own[0], size) for kind, own in enumerate(twins.kinds) for size in _pack_sizes(len(own))]
        kinds, items, sizes = np.array(packs).T
        values = problem.floats.values[self._firsts][:, items] * sizes
        valued = np.argsort(values == 0, axis=1, kind="stable")[:, : np.count_nonzero(values, axis=1).max()]
        self._rows = np.arange(len(values))[:, None]
        self._values, self._kinds, self._copies = values[self._rows, valued], kinds[valued], sizes[valued]
        self._counts = min(max(120 // len(values), 4), 16) * np.minimum(self._sizes, _MOST_TWINS)

    def at(self, prices: Floats, width: int, slack: float, bonus: Floats | None = None) -> Priced:
        """`bonus` is taken off the prices, for each class and kind. `slack` is a gap in the bound that is no matter."""
        own = prices[self._kinds] if bonus is None else np.maximum(prices - bonus, 0)[self._rows, self._kinds]
        costs = own * self._copies / self._weights[:, None]
        margin = -slack if slack > _NEAR else _NEAR
        batch = good_bundles(self._values, costs, margin, min(width, _WIDEST_BATCH), self._counts, self._watch)
        variables = self._variables(batch)
        for row in np.flatnonzero(batch.bounds - batch.best > 2 * slack).tolist() if width > _WIDEST_BATCH else ():
            own = prices if bonus is None else np.maximum(prices - bonus[row], 0)
            batch.best[row], batch.bounds[row], found = self._alone(self._twins.classes[row][0], own, width, slack)
            variables += found
        paid, weights = float(prices @ self._supply) + self._problem.floats.offset, self._weights * self._sizes
        return Priced(prices, paid + float(weights @ batch.best), paid + float(weights @ batch.bounds), variables)

    def _variables(self, batch: Batch) -> list[Variable]:
        rows, places = np.nonzero(batch.taken)
        chosen = batch.agents[rows], places
        positions, kinds = self._firsts[batch.agents].tolist(), self._kinds[chosen]
        if not self._twins.has_copies:
            items, ends = kinds.tolist(), np.searchsorted(rows, np.arange(len(positions) + 1)).tolist()
            return [(i, tuple(items[start:end])) for i, (start, end) in zip(positions, pairwise(ends), strict=True)]
        firsts = np.flatnonzero(np.diff(rows * len(self._supply) + kinds, prepend=-1))
        counts = zip(kinds[firsts].tolist(), np.add.reduceat(self._copies[chosen], firsts).tolist(), strict=True)
        parts = [self._twins.kinds[kind][:count] for kind, count in counts]
        ends = np.searchsorted(rows[firsts], np.arange(len(positions) + 1)).tolist()
        bundles = (tuple(sorted(chain.from_iterable(parts[start:end]))) for start, end in pairwise(ends))
        return list(zip(positions, bundles, strict=True))

    def _alone(self, position: int, prices: Floats, width: int, slack: float) -> tuple[float, float, list[Variable]]:
        """One agent's best gain, a bound on it, and good bundles, by the search in fixed point."""
        values, table = self._problem.agents[position].values, self._problem.floats
        shift = sum(values.values()).bit_length()
        costs = self._twins.by_item((prices * (2.0**_BITS / table.weights[position])).tolist())
        offers = [(value, int(costs[item]) << shift, 0, item) for item, value in values.items()]
        scale = Scale(1 << _BITS + shift, lambda number: int(math.log(number) * 2.0**_BITS) << shift, 0)
        found = best_bundles(offers, scale, int(slack * 2.0**_BITS) + _NOISE << shift, width, self._watch)
        scaling = math.log(table.values[position].max()) - math.log(max(values.values()))
        variables = [self._twins.shared((position, bundle)) for _, bundle in found.bundles[:4]]
        return found.bundles[0][0] / scale.unit + scaling, found.bound / scale.unit + scaling, variables


def _pack_sizes(count: int) -> list[int]:
    powers = count.bit_length() - 1
    return [*(1 << power for power in range(powers)), count + 1 - (1 << powers)]
