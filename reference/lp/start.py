"""A good start for column generation. All of this is in floats, and only guides the search."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from reference.lp.problem import Problem, Variable
from reference.matching import largest_matching
from reference.watch import Watch

Floats = NDArray[np.float64]
Owners = NDArray[np.intp]

_LEAST_SHARE = 1e-120
_LEAST_WEIGHT = 1e-30
_MOST_ITEMS_TO_SWAP = 1500


def float_weights(problem: Problem) -> Floats:
    return np.array([max(float(agent.weight), _LEAST_WEIGHT) for agent in problem.agents])


def float_values(problem: Problem) -> Floats:
    """Each value as a share of the agent's total. None that is positive underflows."""
    values = np.zeros((len(problem.agents), problem.item_count))
    for row, agent in zip(values, problem.agents, strict=True):
        total = sum(agent.values.values())
        row[list(agent.values)] = [max(value / total, _LEAST_SHARE) for value in agent.values.values()]
    return values


def market(values: Floats, weights: Floats, rounds: int = 150) -> tuple[Floats, Floats]:
    """Prices and shares of the Eisenberg–Gale market with the weights as budgets, by proportional response."""
    bids = weights[:, None] * values
    for _ in range(rounds):
        shares = bids / np.maximum(bids.sum(axis=0), 1e-300)
        gains = values * shares
        bids = gains * (weights / np.maximum(gains.sum(axis=1), 1e-300))[:, None]
        bids[bids < 1e-170] = 0  # subnormal numbers are slow
    return bids.sum(axis=0), shares


def rounded(values: Floats, weights: Floats, shares: Floats, watch: Watch) -> list[Variable]:
    """A locally optimal allocation near the fractional one, in which every agent has a valued item."""
    liking = np.where(values > 0, (shares + 1e-9) * values, -1)
    ranked = [
        order[:count].tolist() for order, count in zip(np.argsort(-liking), (values > 0).sum(axis=1), strict=True)
    ]
    matched, _ = largest_matching(np.argsort(-weights).tolist(), ranked)
    owners = np.argmax(np.where(values > 0, shares, -1), axis=0)
    owners[list(matched.values())] = list(matched)
    welfare = weights @ np.log(_holdings(values, owners)[0])
    while watch.remaining and (_move(values, weights, owners) or _swap(values, weights, owners)):
        before, welfare = welfare, weights @ np.log(_holdings(values, owners)[0])
        if welfare <= before:  # the gain was rounding noise
            break
    return [(agent, tuple(np.flatnonzero((owners == agent) & (row > 0)).tolist())) for agent, row in enumerate(values)]


def _holdings(values: Floats, owners: Owners) -> tuple[Floats, Floats]:
    """Each agent's value, and each item's share of its owner's value."""
    held = values[owners, np.arange(len(owners))]
    totals = np.bincount(owners, held, len(values)).astype(np.float64)
    return totals, held / totals[owners]


def _ln_change(relative: Floats) -> Floats:
    """ln(1 + relative), and far below anything else where an agent would be left with next to nothing."""
    return np.where(relative > -1 + 1e-12, np.log1p(np.maximum(relative, -1 + 1e-12)), -1e100)


def _move(values: Floats, weights: Floats, owners: Owners) -> bool:
    totals, share = _holdings(values, owners)
    gains = weights[:, None] * np.log1p(values / totals[:, None]) + weights[owners] * _ln_change(-share)
    gains[owners, np.arange(len(owners))] = 0
    takers = gains.argmax(axis=0)
    chosen = _disjoint(gains.max(axis=0), owners, takers)
    owners[chosen] = takers[chosen]
    return bool(chosen)


def _swap(values: Floats, weights: Floats, owners: Owners) -> bool:
    if len(owners) > _MOST_ITEMS_TO_SWAP:
        return False
    totals, share = _holdings(values, owners)
    one_side = weights[owners, None] * _ln_change(values[owners] / totals[owners, None] - share[:, None])
    gains = np.where(owners[:, None] == owners, 0, one_side + one_side.T)
    partners = gains.argmax(axis=1)
    chosen = _disjoint(gains.max(axis=1), owners, owners[partners])
    owners[chosen], owners[partners[chosen]] = owners[partners[chosen]], owners[chosen]
    return bool(chosen)


def _disjoint(gains: Floats, givers: Owners, takers: Owners) -> Sequence[int]:
    """Improving changes, the best first, no two of which touch one agent."""
    improving = np.flatnonzero(gains > 1e-13)
    chosen, busy = [], set[int]()
    for change in improving[np.argsort(-gains[improving])].tolist():
        agents = int(givers[change]), int(takers[change])
        if busy.isdisjoint(agents):
            busy.update(agents)
            chosen.append(change)
    return chosen
