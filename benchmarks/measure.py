"""One measurement, in a process of its own so that its caches are cold and its peak memory is its own."""

import multiprocessing
import resource
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar

from benchmarks import peers
from proofs_checks import verify
from proofs_checks.in_time import checked_in_time
from reference import Instance, LogSum, Optimum, Run, optimum, solve
from reference.watch import Watch

_T = TypeVar("_T")


@dataclass(frozen=True)
class Measurement:
    """CPU seconds by stage, without the imports. `value` is the LP value, or the logarithm of the welfare."""

    stages: dict[str, float]
    verified: float
    wall: float
    megabytes: float
    finished: bool
    confirmed: bool
    value: LogSum
    epsilon: Fraction

    @property
    def seconds(self) -> float:
        """With the kernel, and without the verified checker."""
        return sum(self.stages.values())


def apart(function: Callable[..., _T], *arguments: object) -> _T:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def measure(method: str, instance: Instance, time_limit: float, **options: Any) -> Measurement:
    """`method` is "solve" or "optimum". The result is checked as the command checks it, within the limit."""
    return apart(_measure_here, method, instance, time_limit, options)


def best_peer(instance: Instance, time_limit: float) -> peers.Outcome:
    """The quickest of the installed peers. If none finishes, it is the one that had the least CPU time."""
    table = peer_table(instance)
    outcomes = []
    for peer in peers.installed():
        outcomes.append(outcome := apart(peers.timed, peer, table, time_limit))
        if outcome.counts is not None:  # a later one matters only if it is quicker, so twice the time is ample
            time_limit = min(time_limit, 2 * outcome.seconds)
    return min(outcomes, key=lambda outcome: (outcome.counts is None, outcome.seconds))


def peer_table(instance: Instance) -> peers.Table:
    return peers.Table.of([row for row, _ in instance.integer_rows], list(map(float, instance.weights)))


def peak_megabytes() -> float:
    if sys.platform == "linux":  # where getrusage would start from the parent's peak
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


class _Stopwatch:
    """Progress messages start with the name of their stage."""

    def __init__(self, stage: str) -> None:
        self.seconds: dict[str, float] = defaultdict(float)
        self._stage, self._since = stage, time.process_time()

    def mark(self, message: str) -> None:
        if (stage := message.partition(":")[0]) != self._stage:
            now = time.process_time()
            self.seconds[self._stage] += now - self._since
            self._stage, self._since = stage, now


def _measure_here(method: str, instance: Instance, time_limit: float, options: dict[str, Any]) -> Measurement:
    start, watch = time.monotonic(), Watch(time_limit)
    stopwatch = _Stopwatch("LP" if method == "solve" else "search")
    result: Run | Optimum
    if method == "solve":
        result = solve(instance, time_limit=time_limit, progress=stopwatch.mark, **options)
    else:
        result = optimum(instance, time_limit=time_limit)
    stopwatch.mark("kernel")
    result, text, verdict = checked_in_time(result, watch)
    stopwatch.mark("verified")
    verification = verify(text, time_limit=watch.spare)
    stopwatch.mark("")
    if not verdict or verification.status not in ("verified", "undecided"):
        raise AssertionError(verdict, verification)
    return Measurement(
        verified=stopwatch.seconds.pop("verified"),
        stages=dict(stopwatch.seconds),
        wall=time.monotonic() - start,
        megabytes=peak_megabytes(),
        finished=not result.stopped,
        confirmed=bool(verification),
        value=result.lp_value if isinstance(result, Run) else result.log_welfare,
        epsilon=result.epsilon or Fraction(0),
    )
