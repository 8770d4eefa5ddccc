"""One measurement, in a process of its own so that its caches are cold and its peak memory is its own."""

import json
import multiprocessing
import resource
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks import baseline
from proofs_checks import check
from reference import Instance, LogSum, Optimum, Run, log_welfare, optimum, solve


@dataclass(frozen=True)
class Measurement:
    """Wall-clock seconds by stage, without the imports. `value` is the LP value, or the logarithm of the welfare."""

    stages: dict[str, float]
    megabytes: float
    finished: bool
    value: LogSum | None

    @property
    def seconds(self) -> float:
        return sum(self.stages.values())


def measure(method: str, instance: Instance, time_limit: float, **options: Any) -> Measurement:
    """`method` is "solve", "optimum" or "baseline"."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_METHODS[method], instance, time_limit, **options).result()


class _Stopwatch:
    """Progress messages start with the name of their stage."""

    def __init__(self, stage: str) -> None:
        self._seconds: dict[str, float] = defaultdict(float)
        self._stage, self._since = stage, time.perf_counter()

    def mark(self, message: str) -> None:
        now = time.perf_counter()
        self._seconds[self._stage] += now - self._since
        self._stage, self._since = message.partition(":")[0], now

    def certified(self, result: Run | Optimum, value: LogSum) -> Measurement:
        self.mark("kernel")
        verdict = check(json.dumps(result.certificate()))
        if verdict.status not in ("proved", "undecided"):
            raise AssertionError(verdict)
        return self.stop(bool(verdict) and not result.stopped, value)

    def stop(self, finished: bool, value: LogSum | None) -> Measurement:
        self.mark("")
        return Measurement(dict(self._seconds), _peak_megabytes(), finished, value)


def _peak_megabytes() -> float:
    if sys.platform == "linux":  # where getrusage would start from the parent's peak
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _solve(instance: Instance, time_limit: float, **options: Any) -> Measurement:
    watch = _Stopwatch("LP")
    run = solve(instance, time_limit=time_limit, progress=watch.mark, **options)
    return watch.certified(run, run.lp_value)


def _optimum(instance: Instance, time_limit: float) -> Measurement:
    watch = _Stopwatch("search")
    best = optimum(instance, time_limit=time_limit)
    return watch.certified(best, best.log_welfare)


def _baseline(instance: Instance, time_limit: float) -> Measurement:
    values = [row for row, _ in instance.integer_rows]
    watch = _Stopwatch("search")
    found = baseline.best_allocation(values, [float(weight) for weight in instance.weights], time_limit)
    return watch.stop(found is not None, log_welfare(instance, tuple(map(tuple, found))) if found else None)


_METHODS: dict[str, Callable[..., Measurement]] = {"solve": _solve, "optimum": _optimum, "baseline": _baseline}
