"""The search for all agents at once, against enumeration."""

import math
import random

import numpy as np
import pytest

from reference.lp import batch
from reference.watch import Watch
from tests.oracles import bundles


def market(seed):
    """Costs near a multiple of the values, which is the hard case, and some values of 0 or far from the rest."""
    source = random.Random(seed)
    pool = source.choice([[0, 1, 1, 2], range(100), [0, 1e-200, 1, 3, 1e100]])
    values = np.array([[1, *source.choices(pool, k=8)] for _ in range(4)], dtype=float)
    noise = np.array([[source.choice([0, 0.01, 1]) * source.random() for _ in row] for row in values])
    return values, values / values.sum(axis=1)[:, None] * source.uniform(0.5, 9) + noise


def gain(values, costs, bundle):
    return math.log(values[list(bundle)].sum()) - costs[list(bundle)].sum()


@pytest.mark.parametrize(("margin", "width"), [(0, 1000), (0.01, 1000), (-0.01, 1000), (0, 1)])
def test_the_best_gain_lies_between_what_is_found_and_the_bound(monkeypatch, margin, width):
    monkeypatch.setattr(batch, "_FEW_STATES", 2)
    loose = 0
    for seed in range(25):
        values, costs = market(seed)
        found = batch.good_bundles(values, costs, margin, width, np.full(4, 3), Watch())
        for agent, row in enumerate(zip(values, costs, strict=True)):
            best = max(gain(*row, bundle) for bundle in bundles(9) if row[0][list(bundle)].any())
            gains = [gain(*row, np.flatnonzero(taken)) for taken in found.taken[found.agents == agent]]
            assert gains == pytest.approx(found.gains[found.agents == agent].tolist(), abs=1e-9)
            assert gains[0] == pytest.approx(found.best[agent], abs=1e-9)
            assert gains[0] - 1e-9 <= best <= found.bounds[agent] + 1e-9
            loose += found.bounds[agent] > gains[0] + max(-margin, 0) + 1e-9
    assert bool(loose) == (width == 1)
