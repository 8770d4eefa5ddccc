"""CPU seconds of `verified_rounding` and of the same stages in `reference`: python -m benchmarks.rounding"""

import random
import time
from fractions import Fraction

from proofs_checks.rounding import verified_rounding
from reference import Instance, feasible_y, fill_slack, make_distribution, make_groups, marginals
from reference.configuration import Solution

CASES = ((20, 100, 20), (200, 400, 1), (200, 400, 3), (2, 2000, 3), (10, 20_000, 1))
"""Agents, items, and the allocations that y mixes."""


def mixture(agents: int, items: int, count: int) -> tuple[Instance, Solution]:
    """Random allocations with random masses of 40 digits."""
    rng = random.Random(1)
    instance = Instance([[rng.randint(1, 1000) for _ in range(items)] for _ in range(agents)])
    masses = [rng.randrange(1, 10**40) for _ in range(count)]
    columns = []
    for mass in masses:
        owners = [rng.randrange(agents) for _ in range(items)]
        for agent in range(agents):
            columns.append((agent, [j for j in range(items) if owners[j] == agent], Fraction(mass, sum(masses))))
    return instance, feasible_y(instance, columns)


def main() -> None:
    print("| agents × items | allocations in y | outcomes | `verified_rounding` | `reference` |")
    for agents, items, count in CASES:
        instance, y = mixture(agents, items, count)
        start = time.process_time()
        outcomes = len(verified_rounding(instance, y).distribution)
        middle = time.process_time()
        make_distribution(make_groups(instance, marginals(instance, fill_slack(instance, y))))
        proved, plain = middle - start, time.process_time() - middle
        print(f"| {agents} × {items:,} | {count} | {outcomes:,} | {proved:.2f} s | {plain:.2f} s |", flush=True)


if __name__ == "__main__":
    main()
