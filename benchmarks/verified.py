"""The verified checker against the kernel, on the same certificates: `python -m benchmarks.verified`."""

import argparse
import json
import platform
import time
from collections.abc import Callable, Iterator, Sequence
from statistics import geometric_mean
from typing import NamedTuple

from benchmarks.families import FAMILIES, PLAIN
from benchmarks.markdown import print_table
from benchmarks.measure import apart, peak_megabytes
from proofs_checks import check
from proofs_checks.verified import verify
from reference import Instance, Optimum, Run, optimum, solve


class Case(NamedTuple):
    name: str
    agents: int
    items: int
    run: Callable[[Instance, float], Run | Optimum]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    confirmed: bool


CASES = [
    Case("solve", 10, 40, lambda instance, limit: solve(instance, time_limit=limit)),
    Case("solve, exact", 50, 250, lambda instance, limit: solve(instance, exact=True, time_limit=limit)),
    Case("solve, ε = 1/1000", 200, 400, lambda instance, limit: solve(instance, epsilon="1/1000", time_limit=limit)),
    Case("optimum", 15, 93, lambda instance, limit: optimum(instance, time_limit=limit)),
]


def cost(checker: Callable[[str], object], certificate: str) -> Cost:
    """CPU time from the JSON text to the verdict, in a new process, so that every cache is cold."""
    return apart(_cost_here, checker, certificate)


def _cost_here(checker: Callable[[str], object], certificate: str) -> Cost:
    start = time.process_time()
    confirmed = bool(checker(certificate))
    return Cost(time.process_time() - start, peak_megabytes(), confirmed)


def rows(cases: Sequence[Case], families: Sequence[str], seeds: int, time_limit: float) -> Iterator[list[str]]:
    """A header, a row for each case and family, and a row for all together."""
    yield ["method", "family", "size", "kernel s", "verified s", "ratio", "worst ratio", "peak MB", "confirmed"]
    everything = []
    for name, agents, items, run in cases:
        for family in families:
            results = (run(FAMILIES[family](agents, items, seed), time_limit) for seed in range(1, seeds + 1))
            texts = (json.dumps(result.certificate()) for result in results)
            pairs = [(cost(check, text), cost(verify, text)) for text in texts]
            everything += pairs
            yield [name, family, f"{agents} × {items}", *_figures(pairs)]
    yield ["all", "", "", *_figures(everything)]


def _figures(pairs: list[tuple[Cost, Cost]]) -> list[str]:
    kernel, verified = zip(*pairs, strict=True)
    ratios = [ours.seconds / theirs.seconds for theirs, ours in pairs]
    return [
        *(f"{geometric_mean(one.seconds for one in side):.3f}" for side in (kernel, verified)),
        f"{geometric_mean(ratios):.2f}",
        f"{max(ratios):.2f}",
        f"{max(one.megabytes for one in verified):.0f}",
        f"{sum(one.confirmed for one in verified)} of {len(pairs)}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.verified", description=__doc__)
    parser.add_argument("--families", nargs="+", choices=list(FAMILIES), default=PLAIN, help="default: %(default)s")
    parser.add_argument("--seeds", type=int, default=3, help="instances for each row (default 3)")
    parser.add_argument("--time-limit", type=float, default=30, help="seconds for each search (default 30)")
    arguments = parser.parse_args()
    if arguments.seeds < 1 or not arguments.time_limit > 0:
        parser.error("--seeds and --time-limit must be positive")
    print(f"Python {platform.python_version()} on {platform.machine()}; geometric means of {arguments.seeds} seeds.")
    table = rows(CASES, arguments.families, arguments.seeds, arguments.time_limit)
    print_table("The verified checker against the kernel.", table)


if __name__ == "__main__":
    main()
