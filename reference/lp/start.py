"""The problem in floats, and the prices from which column generation starts."""

import numpy as np
from numpy.typing import NDArray

from reference.lp.problem import Problem

Floats = NDArray[np.float64]

_LEAST_SHARE = 1e-120
_LEAST_WEIGHT = 1e-30


def float_weights(problem: Problem) -> Floats:
    return np.array([max(float(agent.weight), _LEAST_WEIGHT) for agent in problem.agents])


def float_values(problem: Problem) -> Floats:
    """Each value as a share of the agent's total. None that is positive underflows."""
    values = np.zeros((len(problem.agents), problem.item_count))
    for row, agent in zip(values, problem.agents, strict=True):
        total = sum(agent.values.values())
        row[list(agent.values)] = [max(value / total, _LEAST_SHARE) for value in agent.values.values()]
    return values


def ranking(scores: Floats) -> NDArray[np.intp]:
    """Indices from the greatest score down. numpy's default sort breaks ties differently on each processor."""
    return np.argsort(-scores, kind="stable")


def market(values: Floats, weights: Floats, rounds: int = 150) -> tuple[Floats, Floats]:
    """Prices and shares of the Eisenberg–Gale market with the weights as budgets, by proportional response."""
    bids = weights[:, None] * values
    for _ in range(rounds):
        shares = bids / np.maximum(bids.sum(axis=0), 1e-300)
        gains = values * shares
        bids = gains * (weights / np.maximum(gains.sum(axis=1), 1e-300))[:, None]
        bids[bids < 1e-170] = 0  # subnormal numbers are slow
    return bids.sum(axis=0), shares
