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


def money(agents: int, items: int, seed: int, median: int = 100) -> Instance:
    """A log-normal worth for each item, times 0.8 to 1.2 for each agent, in whole units. Weights are 1 to 4."""
    source = random.Random(seed)
    worths = [median * source.lognormvariate(0, 1) for _ in range(items)]
    rows = [[max(round(worth * source.uniform(0.8, 1.2)), 1) for worth in worths] for _ in range(agents)]
    return Instance(rows, [source.randint(1, 4) for _ in range(agents)])


def restricted(agents: int, items: int, seed: int) -> Instance:
    """One value from 1 to 100 for each item. An agent shares it with probability 0.4, and otherwise has 0."""
    source = random.Random(seed)
    worths = [source.randint(1, 100) for _ in range(items)]
    return Instance([[worth * (source.random() < 0.4) for worth in worths] for _ in range(agents)])


def binary(agents: int, items: int, seed: int) -> Instance:
    """Each value is 1 with probability 0.3, and otherwise 0. Weights are equal."""
    source = random.Random(seed)
    return Instance([[int(source.random() < 0.3) for _ in range(items)] for _ in range(agents)])


def ratings(agents: int, items: int, seed: int) -> Instance:
    """From 1 to 5: a common quality from 1 to 5, plus a normal taste. Weights are equal."""
    source = random.Random(seed)
    qualities = [source.uniform(1, 5) for _ in range(items)]
    return Instance([[min(max(round(source.gauss(q, 1)), 1), 5) for q in qualities] for _ in range(agents)])


def copies(agents: int, items: int, seed: int, kinds: int | None = None) -> Instance:
    """Seats in courses, by default four in each. An agent spreads 1,000 points over about 70% of the courses."""
    source = random.Random(seed)
    kinds = kinds or max(items // 4, 1)
    worths = [source.expovariate(1) for _ in range(kinds)]
    rows = []
    for _ in range(agents):
        sure = source.randrange(kinds)
        liked = [kind == sure or source.random() < 0.7 for kind in range(kinds)]
        row = _apportioned([worth * source.lognormvariate(0, 0.5) * liked[k] for k, worth in enumerate(worths)])
        rows.append([row[item * kinds // items] for item in range(items)])
    return Instance(rows)


def bids(agents: int, items: int, seed: int) -> Instance:
    """Each reviewer bids 1 or 2 on 5 to 40 papers, of which some are far more popular than others."""
    source = random.Random(seed)
    popularity = [source.lognormvariate(0, 1) for _ in range(items)]
    rows = [[0] * items for _ in range(agents)]
    for row in rows:
        for item in source.choices(range(items), popularity, k=source.randint(5, 40)):
            row[item] = source.randint(1, 2)
    return Instance(rows)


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
    "nearly-identical": nearly_identical,
    "money": money,
    "restricted": restricted,
    "binary": binary,
    "ratings": ratings,
    "copies": copies,
    "bids": bids,
}
PLAIN = ["points", "uniform", "identical"]
"""The families of the tables that are not about shapes."""
