"""Good allocations by local search in floats. They start the LP and the search for the optimum."""

from collections.abc import Iterable

import numpy as np

from reference.lp.floats import Floats, Indices, ranking
from reference.lp.problem import Problem, Variable
from reference.matching import augment
from reference.watch import Watch

_NOISE = 1e-13
_MOST_ITEMS_TO_SWAP = 1500
_MOST_ITEMS_TO_SPLIT = 12
_PAIRS_PER_AGENT = 3


def rounded(problem: Problem, shares: Floats, watch: Watch, *, thorough: bool = True) -> list[Variable]:
    """A locally optimal allocation near the fractional one, in which every agent has a valued item."""
    values = problem.floats.shares
    search = _Search(values, problem.floats.weights, _served(problem, _nearest(values, shares)))
    welfare = search.welfare()
    while watch.remaining and (search.move() or search.swap() or (thorough and search.split_anew())):
        before, welfare = welfare, search.welfare()
        if welfare <= before:  # the gain was rounding noise
            break
    bundles: list[list[int]] = [[] for _ in values]
    for item, owner in enumerate(search.owners.tolist()):
        if item in problem.agents[owner].values:
            bundles[owner].append(item)
    return list(enumerate(map(tuple, bundles)))


def _nearest(values: Floats, shares: Floats) -> Indices:
    """The items that are shared go, the largest first, to the holder who lacks most of its fractional value."""
    shares = np.where(values > 0, shares, -1)
    owners: Indices = shares.argmax(axis=0)
    largest = shares.max(axis=0)
    split = np.flatnonzero((largest > 0) & (largest < 0.9))
    parts = values / np.maximum((values * shares).sum(axis=1), 1e-120)[:, None]
    lacking = (parts * shares)[:, split].sum(axis=1)
    for item in split[ranking(parts[owners[split], split])].tolist():
        owners[item] = owner = np.where(shares[:, item] > largest[item] / 8, lacking, -np.inf).argmax()
        lacking[owner] -= parts[owner, item]
    return owners


def _served(problem: Problem, owners: Indices) -> Indices:
    """Each agent who has nothing takes an item along an alternating path, from one who has several."""
    values = problem.floats.shares
    kept = {}
    for item in np.argsort(values[owners, np.arange(len(owners))], kind="stable").tolist():
        if item in problem.agents[owner := int(owners[item])].values:
            kept[owner] = item
    holder = {item: owner for owner, item in kept.items()}
    liked: list[Iterable[int]] = [agent.values for agent in problem.agents]
    for position in sorted(set(range(len(values))) - kept.keys()):
        liked[position] = ranking(values[position])[: len(problem.agents[position].values)].tolist()
        augment(position, liked, holder)
    owners[list(holder)] = list(holder.values())
    return owners


class _Search:
    """Each step changes `owners` by improvements that touch different agents, and says if there were any."""

    def __init__(self, values: Floats, weights: Floats, owners: Indices) -> None:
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

    def _split(self, pair: list[int], items: Indices, marginal: Floats) -> bool:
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


def _disjoint(gains: Floats, givers: Indices, takers: Indices) -> list[int]:
    """Improving changes, the best first, no two of which touch one agent."""
    improving = np.flatnonzero(gains > _NOISE)
    chosen, busy = [], set[int]()
    for change in improving[ranking(gains[improving])].tolist():
        agents = int(givers[change]), int(takers[change])
        if busy.isdisjoint(agents):
            busy.update(agents)
            chosen.append(change)
    return chosen
