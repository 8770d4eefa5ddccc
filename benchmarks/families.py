"""Seeded families of instances with integer values."""

import random
from collections.abc import Callable

from reference import Instance

POINTS = 1000


def points(agents: int, items: int, seed: int) -> Instance:
    """Each agent spreads 1,000 points: a common exponential worth, times a log-normal taste. Weights are 1 to 5."""
    source = random.Random(seed)
    worths = [source.expovariate(1) for _ in range(items)]
    rows = [_apportioned([worth * source.lognormvariate(0, 0.5) for worth in worths]) for _ in range(agents)]
    return Instance(rows, [source.randint(1, 5) for _ in range(agents)])


def uniform(agents: int, items: int, seed: int) -> Instance:
    """Independent values from 1 to 100, and equal weights."""
    source = random.Random(seed)
    return Instance([[source.randint(1, 100) for _ in range(items)] for _ in range(agents)])


def identical(agents: int, items: int, seed: int, largest: int = 100) -> Instance:
    """One row of values from 1 to `largest` for all agents, and equal weights."""
    source = random.Random(seed)
    return Instance([[source.randint(1, largest) for _ in range(items)]] * agents)


def nearly_identical(agents: int, items: int, seed: int) -> Instance:
    """`identical`, with 0, 1 or 2 added to each value."""
    source = random.Random(-seed - 1)
    return Instance([[value + source.randint(0, 2) for value in row] for row in identical(agents, items, seed).values])


def _apportioned(tastes: list[float]) -> list[int]:
    """By largest remainders."""
    total = sum(tastes)
    quotas = [POINTS * taste / total for taste in tastes]
    row = [int(quota) for quota in quotas]
    for item in sorted(range(len(row)), key=lambda item: row[item] - quotas[item])[: POINTS - sum(row)]:
        row[item] += 1
    return row


FAMILIES: dict[str, Callable[[int, int, int], Instance]] = {
    "points": points,
    "uniform": uniform,
    "identical": identical,
}
