"""Good allocations by local search in floats. They start the LP and the search for the optimum."""

import numpy as np
from numpy.typing import NDArray

from reference.lp.problem import Variable
from reference.lp.start import Floats, ranking
from reference.matching import largest_matching
from reference.watch import Watch

_Indices = NDArray[np.intp]
_NOISE = 1e-13
_MOST_ITEMS_TO_SWAP = 1500
_MOST_ITEMS_TO_SPLIT = 12
_PAIRS_PER_AGENT = 3


def rounded(values: Floats, weights: Floats, shares: Floats, watch: Watch) -> list[Variable]:
    """A locally optimal allocation near the fractional one, in which every agent has a valued item."""
    liking = np.where(values > 0, (shares + 1e-9) * values, -1)
    counts = (values > 0).sum(axis=1)
    ranked = [order[:count].tolist() for order, count in zip(ranking(liking), counts, strict=True)]
    matched, _ = largest_matching(ranking(weights).tolist(), ranked)
    owners = np.argmax(np.where(values > 0, shares, -1), axis=0)
    owners[list(matched.values())] = list(matched)
    search = _Search(values, weights, owners)
    welfare = search.welfare()
    while watch.remaining and (search.move() or search.swap() or search.split_anew()):
        before, welfare = welfare, search.welfare()
        if welfare <= before:  # the gain was rounding noise
            break
    return [(i, tuple(np.flatnonzero((owners == i) & (row > 0)).tolist())) for i, row in enumerate(values)]


class _Search:
    """Each step changes `owners` by improvements that touch different agents, and says if there were any."""

    def __init__(self, values: Floats, weights: Floats, owners: _Indices) -> None:
        self.values, self.weights, self.owners = values, weights, owners
        self._items = np.arange(len(owners))
        self._tried: set[bytes] = set()

    def welfare(self) -> float:
        return float(self.weights @ np.log(self._holdings()[0]))

    def move(self) -> bool:
        totals, share = self._holdings()
        gains = self.weights[:, None] * np.log1p(self.values / totals[:, None])
        gains += self.weights[self.owners] * _ln_change(-share)
        gains[self.owners, self._items] = 0
        takers = gains.argmax(axis=0)
        chosen = _disjoint(gains.max(axis=0), self.owners, takers)
        self.owners[chosen] = takers[chosen]
        return bool(chosen)

    def swap(self) -> bool:
        owners = self.owners
        if len(owners) > _MOST_ITEMS_TO_SWAP:
            return False
        totals, share = self._holdings()
        one_side = self.weights[owners, None] * _ln_change(self.values[owners] / totals[owners, None] - share[:, None])
        gains = np.where(owners[:, None] == owners, 0, one_side + one_side.T)
        partners = gains.argmax(axis=1)
        chosen = _disjoint(gains.max(axis=1), owners, owners[partners])
        owners[chosen], owners[partners[chosen]] = owners[partners[chosen]], owners[chosen]
        return bool(chosen)

    def split_anew(self) -> bool:
        """Try every division of two agents' items, for the pairs with the most to gain at the margin."""
        count = len(self.values)
        marginal = self.values * (self.weights / self._holdings()[0])[:, None]
        hopes: Floats = np.zeros((count, count))
        np.add.at(hopes, self.owners, np.maximum(marginal - marginal[self.owners, self._items], 0).T)
        hopes = np.triu(hopes + hopes.T).ravel()
        busy: set[int] = set()
        budget = _PAIRS_PER_AGENT * count
        for place in ranking(hopes)[: np.count_nonzero(hopes > _NOISE)].tolist():
            pair = list(divmod(place, count))
            state = np.flatnonzero(self.owners == pair[0]), np.flatnonzero(self.owners == pair[1]), np.array(pair)
            if busy.isdisjoint(pair) and (key := np.concatenate(state).tobytes()) not in self._tried:
                self._tried.add(key)
                busy.update(pair if self._split(pair, np.concatenate(state[:2]), marginal) else ())
                if not (budget := budget - 1):
                    break
        return bool(busy)

    def _split(self, pair: list[int], items: _Indices, marginal: Floats) -> bool:
        first, second = pair
        doubt = np.abs(marginal[first, items] - marginal[second, items])
        free, kept = np.split(items[ranking(-doubt)], [_MOST_ITEMS_TO_SPLIT])
        sums = np.array([[self.values[i, kept[self.owners[kept] == i]].sum()] for i in pair])
        for item in free:  # bit k of a column's number says that the second agent has the k-th free item
            gets = np.diag(self.values[pair, item])
            sums = np.hstack([sums + gets[:, :1], sums + gets[:, 1:]])
        with np.errstate(divide="ignore"):
            welfare = self.weights[pair] @ np.log(sums)
        bits = np.arange(len(free))
        best = int(welfare.argmax())
        if welfare[best] <= welfare[((self.owners[free] == second) << bits).sum()] + _NOISE:
            return False
        self.owners[free] = np.where(best >> bits & 1, second, first)
        return True

    def _holdings(self) -> tuple[Floats, Floats]:
        """Each agent's value, and each item's share of its owner's value."""
        held = self.values[self.owners, self._items]
        totals = np.bincount(self.owners, held, len(self.values)).astype(np.float64)
        return totals, held / totals[self.owners]


def _ln_change(relative: Floats) -> Floats:
    """ln(1 + relative), and far below anything else where an agent would be left with next to nothing."""
    return np.where(relative > -1 + 1e-12, np.log1p(np.maximum(relative, -1 + 1e-12)), -1e100)


def _disjoint(gains: Floats, givers: _Indices, takers: _Indices) -> list[int]:
    """Improving changes, the best first, no two of which touch one agent."""
    improving = np.flatnonzero(gains > _NOISE)
    chosen, busy = [], set[int]()
    for change in improving[ranking(gains[improving])].tolist():
        agents = int(givers[change]), int(takers[change])
        if busy.isdisjoint(agents):
            busy.update(agents)
            chosen.append(change)
    return chosen
