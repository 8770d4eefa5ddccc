"""Good bundles for all agents at once, in floats. This only steers; `pricing` is the search that proves.

Each agent starts from the whole items of its fractional optimum, where ln has the slope s. Items are then flipped in
or out, those whose cost per value is nearest to s first. All agents' states lie in the same arrays, so that a step
costs a few calls of numpy however many agents there are.
"""

from typing import NamedTuple

import numpy as np

from reference.lp.floats import Flags, Floats, Indices
from reference.watch import Watch

_FEW_STATES = 256
"""Up to so many, it is quicker to double the states than to prune them."""
_TINY = 1e-300
_LOG_RANGE = 1024
"""The logarithms of two values, from `_TINY` up, are less than this apart."""


class Batch(NamedTuple):
    """Bundles by agent and falling gain. Row k of `taken` marks the places of the k-th bundle's items."""

    agents: Indices
    gains: Floats
    taken: Flags
    best: Floats
    bounds: Floats


def good_bundles(values: Floats, costs: Floats, margin: float, width: int, counts: Indices, watch: Watch) -> Batch:
    """Up to `counts[i]` bundles of high ln v(S) − cost(S) for each row, in which a value of 0 is no item.

    States are kept while they may come within `margin` of the best, or beat it by as much if that is negative.
    An agent keeps `width` states at most. Its bound holds in any case, up to rounding.
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        core = _Core(values, costs, margin)
        search = _Search(core, margin, width)
        for step in range(core.steps):
            watch.check()
            search.flip(step)
            if (len(search.agents) > _FEW_STATES or step + 1 == core.steps) and not search.prune(step + 1):
                break
    return search.ranked(counts)


class _Core:
    """The start of each agent, and by step the item to flip and the slopes of those that are left."""

    def __init__(self, values: Floats, costs: Floats, margin: float) -> None:
        rows = np.arange(len(values))
        slopes = np.where(values > 0, costs / values, np.inf)
        order = rows[:, None], np.argsort(slopes, axis=1, kind="stable")
        self.start = np.empty(values.shape, dtype=np.bool_)
        self.start[order] = slopes[order] * np.cumsum(values[order], axis=1) <= 1
        self.value, self.cost = (values * self.start).sum(axis=1), (costs * self.start).sum(axis=1)
        tangent = np.minimum(np.where(self.start, np.inf, slopes).min(axis=1), 1 / self.value)
        self.highest = tangent * self.value - self.cost - np.log(tangent) - 1
        signs = np.where(self.start, -1.0, 1.0)
        more_value, more_cost = signs * values, signs * costs
        flipped = np.log(np.maximum(self.value[:, None] + more_value, _TINY)) - more_cost
        flipped = np.where(values > 0, flipped - self.cost[:, None], -np.inf)
        self.best_flips, self.flipped = flipped.argmax(axis=1), flipped.max(axis=1)
        self.best = np.maximum(self.flipped, np.log(self.value) - self.cost)
        room = self.highest - self.best + max(margin, 0) + 1e-12
        open_ = (np.abs(tangent[:, None] * values - costs) <= room[:, None]) & (values > 0)
        self.lengths = open_.sum(axis=1)
        self.steps = int(self.lengths.max())
        distances = np.where(open_, np.abs(slopes - tangent[:, None]), np.inf)
        self.places = np.argsort(distances, axis=1, kind="stable")[:, : self.steps].T
        chosen = rows, self.places
        self.more_value, self.more_cost = more_value[chosen], more_cost[chosen]
        ends = np.full((1, len(values)), np.inf)
        joining = np.where(open_[chosen] & ~self.start[chosen], slopes[chosen], np.inf)
        leaving = np.where(open_[chosen] & self.start[chosen], slopes[chosen], 0)
        self.steepest = np.minimum.accumulate(np.vstack([joining, ends])[::-1])[::-1]
        self.flattest = np.maximum.accumulate(np.vstack([leaving, np.zeros_like(ends)])[::-1])[::-1]


class _Search:
    """A state has a number. For each number, four lists hold its parent, its flip, its agent and its gain."""

    def __init__(self, core: _Core, margin: float, width: int) -> None:
        self._core, self._margin, self._width = core, margin, width
        self.agents = self._numbers = np.arange(len(core.value))
        self._values, self._costs = core.value, core.cost
        self._best, self._dropped = core.best.copy(), core.best.copy()
        self._count = 2 * len(self.agents)  # the starts, and the best single flip from each
        self._parents, self._flips, self._owners = [self.agents] * 2, [core.best_flips] * 2, [self.agents] * 2
        self._gains = [np.log(core.value) - core.cost, core.flipped]

    def flip(self, step: int) -> None:
        """Each state gets a sibling with the other decision on its agent's next item."""
        core = self._core
        live = np.flatnonzero(core.lengths[self.agents] > step)
        agents = self.agents[live]
        values = self._values[live] + core.more_value[step][agents]
        costs = self._costs[live] + core.more_cost[step][agents]
        self._parents.append(self._numbers[live])
        self._flips.append(core.places[step][agents])
        self._owners.append(agents)
        # What is left of a sum once its terms are all taken out is rounding noise, and no value.
        values[values < 1e-12 * core.value[agents]] = 0
        self._gains.append(np.log(values) - costs)
        np.maximum.at(self._best, agents, self._gains[-1])
        self.agents = np.concatenate([self.agents, agents])
        self._values, self._costs = np.concatenate([self._values, values]), np.concatenate([self._costs, costs])
        self._numbers = np.concatenate([self._numbers, np.arange(self._count, self._count + len(live))])
        self._count += len(live)

    def prune(self, step: int) -> bool:
        """Drop states by their bound, by dominance and by the width. False if none is left."""
        core, agents, values, costs = self._core, self.agents, self._values, self._costs
        slopes = np.minimum(np.maximum(1 / values, core.flattest[step][agents]), core.steepest[step][agents])
        bounds = slopes * values - costs - np.log(slopes) - 1
        kept = np.flatnonzero((bounds > self._best[agents] - self._margin) & (core.lengths[agents] > step))
        if len(kept) > _FEW_STATES // 2:
            logarithms = np.log(values + _TINY)
            kept = kept[np.argsort((agents * _LOG_RANGE - logarithms)[kept], kind="stable")]
            savings = agents[kept] - 1j * costs[kept]  # complex numbers are ordered by their real part first
            kept = kept[np.append(True, savings[1:] > np.maximum.accumulate(savings)[:-1] + 1e-15j)]
            if len(kept) > self._width and np.bincount(agents[kept]).max() > self._width:
                own = agents[kept]
                hopes = bounds[kept] + (logarithms[kept] - costs[kept]) / 16 - self._best[own] * 17 / 16
                beyond = np.argsort(own - np.arctan(hopes) / 4, kind="stable")[_ranks(own) >= self._width]
                np.maximum.at(self._dropped, own[beyond], bounds[kept[beyond]])
                kept = np.delete(kept, beyond)
        self.agents, self._values, self._costs = agents[kept], values[kept], costs[kept]
        self._numbers = self._numbers[kept]
        return bool(len(kept))

    def ranked(self, counts: Indices) -> Batch:
        parents, flips, owners = map(np.concatenate, (self._parents, self._flips, self._owners))
        gains = np.concatenate(self._gains)
        best = self._best
        losses = best[owners] - gains
        enough = min(8 * int(counts.sum()), len(losses) - 1)
        numbers = np.flatnonzero(losses <= min(np.partition(losses, enough)[enough], 1))
        numbers = numbers[np.argsort(2 * owners[numbers] + losses[numbers], kind="stable")]
        numbers = numbers[_ranks(owners[numbers]) < counts[owners[numbers]]]
        taken = self._core.start[owners[numbers]]
        rows, steps = np.arange(len(numbers)), numbers
        while len(rows := rows[(flipped := steps >= len(counts))]):
            steps = steps[flipped]
            taken[rows, flips[steps]] ^= True
            steps = parents[steps]
        bounds = np.minimum(np.maximum(self._dropped, best - min(self._margin, 0)), self._core.highest)
        return Batch(owners[numbers], gains[numbers], taken, best, np.maximum(bounds, best))


def _ranks(groups: Indices) -> Indices:
    """The place of each entry in its run of a sorted array."""
    sizes = np.bincount(groups)
    return np.arange(len(groups)) - (np.cumsum(sizes) - sizes)[groups]
