"""The tables of the benchmark, each as rows of text that start with a header."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

from benchmarks import peers
from benchmarks.families import FAMILIES, PLAIN, copies, identical
from benchmarks.markdown import Rows
from benchmarks.measure import Measurement, best_peer, measure, peer_table
from reference import InputError, Instance, log_welfare
from reference.formats import read_instance

_STAGES = ["LP", "distribution", "derandomisation", "analysis", "kernel"]
_TOTALS = ["total s", "worst s", "with verified s", "peak MB"]
_METHODS: dict[str, dict[str, Any]] = {
    "optimum": {},
    "solve": {},
    "solve, ε = 1/1000": {"epsilon": "1/1000"},
    "solve, exact": {"exact": True},
    "solve, ellipsoid, ε = 1/10": {"lp": "ellipsoid", "epsilon": "1/10"},
}
_VARIANTS: dict[str, Callable[[int, int, int], Instance]] = {
    "copies, 10 kinds": partial(copies, kinds=10),
    "copies, 23 kinds": partial(copies, kinds=23),
    "identical, 17 digits": partial(identical, largest=10**17),
}
_HUGE = 10**6
"""From so many values on, an instance gets ten times the time limit."""


class Case(NamedTuple):
    method: str
    family: str
    agents: int
    items: int

    @property
    def label(self) -> list[str]:
        return [self.method, self.family, f"{self.agents:,} × {self.items:,}"]

    def instance(self, seed: int) -> Instance:
        return (FAMILIES | _VARIANTS)[self.family](self.agents, self.items, seed)

    def run(self, seed: int, time_limit: float) -> Measurement:
        return measure(self.method.partition(",")[0], self.instance(seed), time_limit, **_METHODS[self.method])


@dataclass(frozen=True)
class Suites:
    seeds: int
    time_limit: float
    families: Sequence[str]

    def optimum(self) -> Rows:
        """`optimum` against the best peer for each instance. A run that is cut off counts with the time that it had."""
        cases = [Case("optimum", name, *size) for name in FAMILIES if name != "bids" for size in [(10, 40), (15, 93)]]
        yield from self.race([*cases, Case("optimum", "binary", 50, 250), Case("optimum", "ratings", 50, 250)])

    def race(self, cases: list[Case]) -> Rows:
        theirs = ["peer s", "best peer", "peer below the optimum"]
        yield ["family", "size", "search", "kernel", *_TOTALS[:3], *theirs, "speed-up", "with verified"]
        everything = []
        for case in self._chosen(cases):
            runs = [_Race.of(case, seed, self.time_limit) for seed in range(1, self.seeds + 1)]
            everything += runs
            yield [*case.label[1:], *_race_figures(runs)]
        if everything:
            yield ["all", "", *_race_figures(everything)]

    def shapes(self) -> Rows:
        """Similar tastes, copies and tall tables."""
        similar = ["money", "restricted", "nearly-identical", "binary", "ratings"]
        yield from self._totals(
            [
                *(Case("solve", family, 50, 250) for family in similar),
                Case("solve", "identical", 200, 2000),
                Case("solve", "copies, 10 kinds", 14, 400),
                Case("solve", "copies, 23 kinds", 26, 1400),
                *(Case(method, "uniform", 5000, 30) for method in ("solve", "optimum")),
                *(Case(method, "bids", 667, 526) for method in ("solve", "optimum")),
            ],
            self.seeds,
        )

    def solve(self) -> Rows:
        """`solve` at ε = 1/1000 by stage. From a million values on, there is one seed and ten times the limit."""
        yield ["family", "size", *_STAGES, *_TOTALS]
        sizes = [(family, *size) for family in PLAIN for size in [(5, 25), (50, 250), (200, 400)]]
        sizes[3:3] = [("points", 500, 2000), ("points", 1000, 4000)]
        for case in self._chosen([Case("solve, ε = 1/1000", *size) for size in sizes]):
            huge = case.agents * case.items >= _HUGE
            runs = [case.run(1, 10 * self.time_limit)] if huge else self._runs(case, self.seeds)
            yield [*case.label[1:], *_by_stage(runs), *_totals(runs)]

    def methods(self) -> Rows:
        """`solve` by each LP method."""
        sizes = [(method, *size) for method in ("solve", "solve, exact") for size in [(10, 40), (50, 250)]]
        cases = [Case(method, family, agents, items) for method, agents, items in sizes for family in PLAIN]
        yield from self._totals([*cases, Case("solve, ellipsoid, ε = 1/10", "points", 3, 6)], self.seeds)

    def reach(self) -> Rows:
        """Where each method gets slow, on the first seed alone, and whether the limit holds there."""
        yield ["method", "family", "size", "limit s", "allowed s", "wall s", "ε reached", "confirmed", "peak MB"]
        cases = [
            Case("solve", "points", 200, 400),
            Case("solve", "nearly-identical", 200, 400),
            Case("solve", "money", 200, 1000),
            Case("solve", "uniform", 10, 20000),
            Case("solve, exact", "points", 200, 400),
            Case("solve, exact", "identical, 17 digits", 10, 80),
            Case("solve, ellipsoid, ε = 1/10", "points", 4, 10),
            Case("optimum", "points", 50, 250),
            Case("optimum", "points", 200, 400),
            Case("optimum", "money", 50, 250),
            Case("optimum", "identical", 200, 2000),
            Case("optimum", "copies, 10 kinds", 14, 400),
            Case("optimum", "identical, 17 digits", 10, 40),
            Case("optimum", "uniform", 10, 20000),
        ]
        for case in self._chosen(cases):
            run = case.run(1, limit := self.time_limit / 2)
            reached = "finished" if run.finished else f"{float(run.epsilon):.0e}"
            times = f"{limit:g}", f"{1.25 * limit + 2:g}", f"{run.wall:.1f}"
            yield [*case.label, *times, reached, "yes" if run.confirmed else "no", f"{run.megabytes:.0f}"]

    def folder(self, folder: Path) -> Rows:
        """`solve` at the default ε, and `optimum`, on each file that holds an instance."""
        yield ["file", "size", "LP value", "solve s", "with verified s", "optimum s", "with verified s", "peak MB"]
        for path in sorted(folder.iterdir()):
            try:
                instance = read_instance(path).instance
            except InputError:
                yield [path.name, "no instance"]
                continue
            run, best = (measure(method, instance, self.time_limit) for method in ("solve", "optimum"))
            size, value = f"{instance.agent_count} × {instance.item_count}", f"{float(run.value):.6f}"
            peak = f"{max(run.megabytes, best.megabytes):.0f}"
            yield [path.name, size, value, *_totals([run])[1:3], *_totals([best])[1:3], peak]

    def _totals(self, cases: list[Case], seeds: int) -> Rows:
        yield ["method", "family", "size", *_TOTALS]
        for case in self._chosen(cases):
            yield [*case.label, *_totals(self._runs(case, seeds))]

    def _chosen(self, cases: list[Case]) -> list[Case]:
        return [case for case in cases if case.family.partition(",")[0] in self.families]

    def _runs(self, case: Case, seeds: int) -> list[Measurement]:
        return [case.run(seed, self.time_limit) for seed in range(1, seeds + 1)]


class _Race(NamedTuple):
    """`below` says whether the peer's allocation is worse than the optimum, where both finished."""

    ours: Measurement
    theirs: peers.Outcome
    below: bool | None

    @staticmethod
    def of(case: Case, seed: int, time_limit: float) -> "_Race":
        instance = case.instance(seed)
        ours, theirs = case.run(seed, time_limit), best_peer(instance, time_limit)
        if not ours.finished or theirs.counts is None:
            return _Race(ours, theirs, None)
        found = log_welfare(instance, peer_table(instance).allocation(theirs.counts))
        if found is not None and found > ours.value:
            raise AssertionError(f"{theirs.peer} beats a proved optimum on {case}, seed {seed}")
        return _Race(ours, theirs, found is None or found < ours.value)


def _race_figures(races: list[_Race]) -> list[str]:
    runs, theirs = [race.ours for race in races], geometric_mean(race.theirs.seconds for race in races)
    winners = Counter(race.theirs.peer for race in races if race.theirs.counts is not None)
    compared = [race.below for race in races if race.below is not None]
    return [
        *_by_stage(runs, ["search", "kernel"]),
        *_totals(runs)[:3],
        f"{theirs:.2f}{_note(len(races) - winners.total(), 'cut off')}",
        ", ".join(f"{peer} {count}" for peer, count in winners.most_common()) or "none",
        f"{sum(compared)} of {len(compared)}",
        f"{theirs / geometric_mean(run.seconds for run in runs):.1f}×",
        f"{theirs / geometric_mean(run.seconds + run.verified for run in runs):.1f}×",
    ]


def _by_stage(runs: list[Measurement], stages: Sequence[str] = _STAGES) -> list[str]:
    return [f"{geometric_mean(max(run.stages[stage], 1e-6) for run in runs):.3f}" for stage in stages]


def _totals(runs: list[Measurement]) -> list[str]:
    with_verified = geometric_mean(run.seconds + run.verified for run in runs)
    return [
        f"{geometric_mean(run.seconds for run in runs):.2f}",
        f"{max(run.seconds for run in runs):.2f}{_note(sum(not run.finished for run in runs), 'cut off')}",
        f"{with_verified:.2f}{_note(sum(not run.confirmed for run in runs), 'not confirmed')}",
        f"{max(run.megabytes for run in runs):.0f}",
    ]


def _note(count: int, what: str) -> str:
    return f" ({count} {what})" if count else ""
