"""A trial is a list of independent jobs. Each returns a tally, and they are added up in a fixed order."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Literal

from proofs_checks.audit.result import Counterexample
from proofs_checks.audit.wording import Wording
from reference import Instance, UndecidedError
from reference.configuration import Solution
from reference.watch import Watch

Comparisons = Iterator[tuple[bool, str]]
"""What a check yields for one case: whether each comparison holds, and what it would mean if it did not."""


@dataclass
class Tally:
    """For each claim, the cases that could have failed, the first that did, and the first left undecided."""

    counts: Counter[str] = field(default_factory=Counter)
    failures: dict[str, Counterexample] = field(default_factory=dict)
    doubts: dict[str, Counterexample] = field(default_factory=dict)

    def fail(self, claim: str, counterexample: Counterexample) -> None:
        self.failures.setdefault(claim, counterexample)

    def observe(self, claim: str, comparisons: Comparisons, instance: Instance, y: Solution | None = None) -> bool:
        """Record one case, and say whether it passed. A case with no comparison is not counted."""
        try:
            made = list(comparisons)
        except UndecidedError as error:
            self.doubts.setdefault(claim, Counterexample(str(error), instance, y))
            return False
        self.counts[claim] += bool(made)
        for holds, reason in made:
            if not holds:
                self.fail(claim, Counterexample(reason, instance, y))
        return all(holds for holds, _ in made)

    def add(self, later: "Tally") -> None:
        self.counts.update(later.counts)
        self.failures = later.failures | self.failures
        self.doubts = later.doubts | self.doubts


Job = Callable[[Wording], Tally]


@dataclass(frozen=True)
class Trial:
    """`name` is how claims refer to it, and `scope` states its range. The jobs can be pickled."""

    name: str
    kind: Literal["exhaustive", "searched"]
    scope: str
    jobs: tuple[Job, ...]


def run_trials(
    trials: Sequence[Trial], wording: Wording, executor: Executor | None, watch: Watch
) -> list[tuple[Trial, Tally]]:
    jobs = [job for trial in trials for job in trial.jobs]
    if executor is None:
        return _added_up(trials, (job(wording) for job in jobs), watch)
    futures = []
    try:
        for job in jobs:
            futures.append(executor.submit(job, wording))
        return _added_up(trials, (future.result() for future in futures), watch)
    finally:
        for future in futures:
            future.cancel()


def _added_up(trials: Sequence[Trial], results: Iterable[Tally], watch: Watch) -> list[tuple[Trial, Tally]]:
    totals = [Tally() for _ in trials]
    owners = [total for trial, total in zip(trials, totals, strict=True) for _ in trial.jobs]
    for done, (total, result) in enumerate(zip(owners, results, strict=True), 1):
        total.add(result)
        watch.report(f"sweeps and searches: {done} of {len(owners)} parts")
    return list(zip(trials, totals, strict=True))
