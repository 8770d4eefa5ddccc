"""The tables of the benchmark, each as rows of text that start with a header."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from benchmarks.families import FAMILIES, identical, nearly_identical, points, uniform
from benchmarks.measure import Measurement, measure
from reference import InputError, Instance
from reference.formats import read_instance

Rows = Iterator[list[str]]
_STAGES = ["LP", "distribution", "derandomisation", "analysis", "kernel"]


@dataclass(frozen=True)
class Suites:
    seeds: int
    time_limit: float
    families: Sequence[str]

    def solve(self) -> Rows:
        """`solve` at ε = 1/1000. Growth is the time over that for a tenth of the agents and of the items."""
        yield ["family", "size", *_STAGES, "total s", "worst s", "peak MB", "growth"]
        for family in self.families:
            for agents, items in (5, 25), (20, 40):
                small, large = (self._runs("solve", family, agents * k, items * k, epsilon="1/1000") for k in (1, 10))
                growth = f"{_typical(large) / _typical(small):.0f}×"
                yield [family, f"{agents} × {items}", *_by_stage(small), *_totals(small), ""]
                yield [family, f"{agents * 10} × {items * 10}", *_by_stage(large), *_totals(large), growth]

    def methods(self) -> Rows:
        """`solve` by each LP method, with the kernel."""
        yield ["method", "family", "size", "total s", "worst s", "peak MB"]
        cases: list[tuple[str, dict[str, Any], list[tuple[int, int]]]] = [
            ("default ε", {}, [(4, 10), (10, 40), (50, 250)]),
            ("exact", {"exact": True}, [(10, 40), (50, 250)]),
            ("ellipsoid, ε = 1/10", {"lp": "ellipsoid", "epsilon": "1/10"}, [(3, 6)]),
        ]
        for name, options, sizes in cases:
            for family in self.families:
                for agents, items in sizes:
                    runs = self._runs("solve", family, agents, items, **options)
                    yield [name, family, f"{agents} × {items}", *_totals(runs)]

    def optimum(self) -> Rows:
        """`optimum` with the kernel, against the float baseline. A run that is cut off counts at the limit."""
        ours, theirs = ["search", "kernel", "total s", "worst s", "peak MB"], ["baseline s", "worst s", "peak MB"]
        yield ["family", "size", *ours, *theirs, "speed-up", "baseline below the optimum"]
        for family in self.families:
            for agents, items in (10, 40), (15, 93):
                proved, floats = (self._runs(method, family, agents, items) for method in ("optimum", "baseline"))
                pairs = [(a.value, b.value) for a, b in zip(proved, floats, strict=True) if a.finished]
                compared = [(best, found) for best, found in pairs if best is not None and found is not None]
                if any(found > best for best, found in compared):
                    raise AssertionError(f"the baseline beats a proved optimum on {family} {agents} × {items}")
                yield [
                    family,
                    f"{agents} × {items}",
                    *_by_stage(proved, ["search", "kernel"]),
                    *_totals(proved),
                    *_totals(floats),
                    f"{_typical(floats) / _typical(proved):.1f}×",
                    f"{sum(found < best for best, found in compared)} of {len(compared)}",
                ]

    def reach(self) -> Rows:
        """Where each method gets slow, on the first seed alone."""
        yield ["method", "family", "size", "total s", "peak MB"]
        cases: list[tuple[str, str, dict[str, Any], Instance]] = [
            ("default ε", "points", {}, points(200, 400, 1)),
            ("default ε", "nearly identical", {}, nearly_identical(200, 400, 1)),
            ("exact", "points", {"exact": True}, points(200, 400, 1)),
            ("exact", "identical, 17 digits", {"exact": True}, identical(10, 40, 1, 10**17)),
            ("exact", "identical, 17 digits", {"exact": True}, identical(10, 80, 1, 10**17)),
            ("ellipsoid, ε = 1/10", "points", {"lp": "ellipsoid", "epsilon": "1/10"}, points(4, 8, 1)),
            ("ellipsoid, ε = 1/10", "points", {"lp": "ellipsoid", "epsilon": "1/10"}, points(4, 10, 1)),
            ("optimum", "points", {}, points(50, 250, 1)),
            ("optimum", "points", {}, points(200, 400, 1)),
            ("optimum", "nearly identical", {}, nearly_identical(10, 40, 1)),
            ("optimum", "nearly identical", {}, nearly_identical(15, 93, 1)),
            ("optimum", "identical, 17 digits", {}, identical(10, 40, 1, 10**17)),
            ("optimum", "uniform", {}, uniform(300, 30, 1)),
        ]
        for name, family, options, instance in cases:
            run = measure("optimum" if name == "optimum" else "solve", instance, self.time_limit, **options)
            yield [name, family, f"{instance.agent_count} × {instance.item_count}", *_totals([run])[1:]]

    def folder(self, folder: Path) -> Rows:
        """`solve` at the default ε, and `optimum`, on each file that holds an instance."""
        yield ["file", "size", "LP value", *_STAGES, "total s", "peak MB", "optimum s"]
        for path in sorted(folder.iterdir()):
            try:
                instance = read_instance(path).instance
            except InputError:
                yield [path.name, "no instance"]
                continue
            run, best = (measure(method, instance, self.time_limit) for method in ("solve", "optimum"))
            size, value = f"{instance.agent_count} × {instance.item_count}", f"{float(run.value or 0):.6f}"
            yield [path.name, size, value, *_by_stage([run]), *_totals([run])[1:], _totals([best])[1]]

    def _runs(self, method: str, family: str, agents: int, items: int, **options: Any) -> list[Measurement]:
        instances: list[Instance] = [FAMILIES[family](agents, items, seed) for seed in range(1, self.seeds + 1)]
        return [measure(method, instance, self.time_limit, **options) for instance in instances]


def _typical(runs: list[Measurement]) -> float:
    return geometric_mean(run.seconds for run in runs)


def _by_stage(runs: list[Measurement], stages: Sequence[str] = _STAGES) -> list[str]:
    return [f"{geometric_mean(run.stages[stage] for run in runs):.3f}" for stage in stages]


def _totals(runs: list[Measurement]) -> list[str]:
    cut_off = sum(not run.finished for run in runs)
    worst = f"{max(run.seconds for run in runs):.2f}" + (f" ({cut_off} cut off)" if cut_off else "")
    return [f"{_typical(runs):.2f}", worst, f"{max(run.megabytes for run in runs):.0f}"]
