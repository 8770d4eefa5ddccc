"""A trial is a list of independent jobs. Each returns a tally, and they are added up in a fixed order."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from proofs_checks.audit.result import Case
from proofs_checks.audit.wording import Wording
from reference import Instance, LogSum, UndecidedError
from reference.configuration import Solution
from reference.logs import Interval
from reference.watch import Watch

CLOSEST = "the closest approach"
"""The reason of a case that is no counterexample."""


class Comparison(NamedTuple):
    """`reason` says what it would mean if it did not hold. `loss` encloses the claim's loss, if that is positive."""

    holds: bool
    reason: str
    loss: Interval | None = None


Comparisons = Iterator[Comparison]
"""What a check yields for one case."""


def if_positive(loss: LogSum, unit: LogSum | None = None) -> Interval | None:
    """Rationals below and above a positive loss, as a multiple of the positive `unit` if that is given."""
    if loss.sign() <= 0:
        return None
    if unit is None:
        return loss.bounds()
    if loss == unit:
        return Fraction(1), Fraction(1)
    (low, high), (least, most) = loss.bounds(), unit.bounds()
    return low / most, high / least


@dataclass(frozen=True)
class Sighting:
    """A bound on one case's loss. Of several cases with the same loss, any may stand for the others."""

    loss: Fraction
    case: Case = field(compare=False)


@dataclass
class Tally:
    """For each claim: the cases tried, the first that failed, and the first left undecided.

    `losing` counts the cases with a positive loss. Of their losses, `greatest` has a lower bound and `least` an
    upper bound.
    """

    counts: Counter[str] = field(default_factory=Counter)
    failures: dict[str, Case] = field(default_factory=dict)
    doubts: dict[str, Case] = field(default_factory=dict)
    losing: Counter[str] = field(default_factory=Counter)
    greatest: dict[str, Sighting] = field(default_factory=dict)
    least: dict[str, Sighting] = field(default_factory=dict)

    def fail(self, claim: str, case: Case) -> None:
        self.failures.setdefault(claim, case)

    def sight(self, claim: str, loss: Interval, case: Callable[[], Case]) -> None:
        """Keep a positive loss if it is the greatest or the least so far. Only then is its case built."""
        low, high = loss
        if claim not in self.greatest or low > self.greatest[claim].loss:
            self.greatest[claim] = Sighting(low, case())
        if claim not in self.least or high < self.least[claim].loss:
            self.least[claim] = Sighting(high, case())

    def observe(self, claim: str, comparisons: Comparisons, instance: Instance, y: Solution | None = None) -> bool:
        """Record one case, and say whether it passed. A case with no comparison is not counted."""
        try:
            made = list(comparisons)
        except UndecidedError as error:
            self.doubts.setdefault(claim, Case(str(error), instance, y))
            return False
        self.counts[claim] += bool(made)
        self.losing[claim] += any(comparison.loss for comparison in made)
        for holds, reason, loss in made:
            if not holds:
                self.fail(claim, Case(reason, instance, y))
            if loss:
                self.sight(claim, loss, lambda: Case(CLOSEST, instance, y))
        return all(comparison.holds for comparison in made)

    def add(self, later: "Tally") -> None:
        self.counts.update(later.counts)
        self.losing.update(later.losing)
        self.failures = later.failures | self.failures
        self.doubts = later.doubts | self.doubts
        for kept, new, best in ((self.greatest, later.greatest, max), (self.least, later.least, min)):
            for claim, sighting in new.items():
                kept[claim] = best(kept.get(claim, sighting), sighting, key=lambda each: each.loss)


Job = Callable[[Wording], Tally]


@dataclass(frozen=True)
class Trial:
    """`name` is how claims refer to it, and `scope` states its range. The jobs can be pickled.

    A trial with a `claim` is evidence for that claim alone.
    """

    name: str
    kind: Literal["exhaustive", "searched"]
    scope: str
    jobs: tuple[Job, ...]
    claim: str | None = None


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
