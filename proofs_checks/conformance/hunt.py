"""The search for a counterexample from start to end: try, shrink, confirm."""

import contextlib
import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from proofs_checks.conformance.examining import SEEDS, Examiner, Finding, Trial
from proofs_checks.conformance.programs.protocol import Program, read_request
from proofs_checks.conformance.result import Conformance, Counterexample
from proofs_checks.conformance.search import Search
from proofs_checks.conformance.shrinking import shrink
from proofs_checks.generators.domain import Domain
from proofs_checks.validation.judging import DEFAULT_TIME_LIMIT, described
from proofs_checks.validation.optimum_bounds import Yardstick
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance, NswError
from reference.watch import Progress

DEFAULT_EXAMPLES = 3000
DEFAULT_SECONDS = 40.0
DEFAULT_TIMEOUT = 15.0
_GRACE = 15.0
"""Seconds after the search, for shrinking or for ending a sampling test."""
_SHRINK_RUNS = 1000
_SHRINK_DRAWS = 250
_AFTER_MINOR = 500
"""So many more examples are tried for a weightier finding."""


@dataclass(frozen=True)
class Budget:
    """Without `examples`, the search ends at the default count or time. With it, only a given `time_limit` applies."""

    examples: int | None = None
    time_limit: float | None = None
    timeout: float = DEFAULT_TIMEOUT
    seed: int = 0

    def __post_init__(self) -> None:
        if self.examples is not None and (type(self.examples) is not int or self.examples < 1):
            raise InputError("examples: expected a whole number, 1 or more")
        if type(self.seed) is not int or not 0 <= self.seed < 2**53:
            raise InputError("seed: expected a whole number from 0 to 2^53 − 1")
        for name, seconds in (
            ("time limit", 1 if self.time_limit is None else self.time_limit),
            ("timeout", self.timeout),
        ):
            if not isinstance(seconds, int | float) or not 0 < seconds <= 10**7:
                raise InputError(f"{name}: expected a number of seconds above 0, and at most 10^7")

    @property
    def seconds(self) -> float:
        return self.time_limit or (DEFAULT_SECONDS if self.examples is None else math.inf)


def hunt(
    program: Program, rules: Rules, domain: Domain, budget: Budget, progress: Progress | None = None
) -> Conformance:
    """Search within the budget, and shrink what is found."""
    examiner, random = Examiner(program, rules, budget.timeout), Random(budget.seed)
    search = Search(domain, random, exact=rules.claim == "optimal")
    report, end = progress or (lambda _: None), time.monotonic() + budget.seconds
    examiner.deadline = end + _GRACE
    with contextlib.closing(program):
        found, examples = _search(examiner, search, budget.examples or DEFAULT_EXAMPLES, end, report)
        summary = _summary(examiner, budget, examples, len(search.hard), timed_out=time.monotonic() >= end)
        if found is None:
            return summary
        small = _shrunk(examiner, domain, found, random, report)
        return replace(summary, counterexample=_counterexample(examiner, small, found.instance))


def replay(program: Program, rules: Rules, path: str | os.PathLike[str], budget: Budget) -> Conformance:
    """The one instance in a file. The program gets the file's seed, or else the budget's."""
    instance, seed = read_request(path)
    budget = budget if seed is None else replace(budget, seed=seed)
    examiner = Examiner(program, rules, budget.timeout)
    examiner.deadline = time.monotonic() + (budget.time_limit or math.inf)
    with contextlib.closing(program):
        trial = examiner.examine(instance, budget.seed, draws=0)
        summary = _summary(examiner, budget, 1, 0, timed_out=time.monotonic() >= examiner.deadline)
        return replace(summary, counterexample=_counterexample(examiner, trial, instance) if trial.finding else None)


def _summary(examiner: Examiner, budget: Budget, examples: int, hard: int, *, timed_out: bool) -> Conformance:
    tally = examiner.tally
    return Conformance(
        claim=examiner.rules.claim,
        seed=budget.seed,
        examples=examples,
        hard_cases_left=max(hard - examples, 0),
        runs=tally.runs,
        undecided=tally.undecided,
        with_masses=tally.with_masses,
        fractional=tally.fractional,
        sampled=tally.sampled,
        worst=tally.worst,
        moved=tally.moved,
        timed_out=timed_out,
    )


def _search(examiner: Examiner, search: Search, most: int, end: float, report: Progress) -> tuple[Trial | None, int]:
    proposals, examples = search.proposals(), 0
    held: Trial | None = None
    instance = next(proposals, None)
    while instance is not None and examples < most and (not examples or time.monotonic() < end):
        examples += 1
        report(f"searching: example {examples}")
        trial = examiner.examine(instance, search.random.randrange(SEEDS), draws=3 if examples < 20 else 2)
        if trial.finding and not trial.finding.minor:
            return (trial if trial.finding.kind != "hang" or held is None else held), examples
        if trial.finding and held is None:
            held, most = trial, min(most, examples + _AFTER_MINOR)
        try:
            instance = proposals.send(replace(trial, pressure=0) if trial.finding else trial)
        except StopIteration:
            break
    return held, examples


def _shrunk(examiner: Examiner, domain: Domain, found: Trial, random: Random, report: Progress) -> Trial:
    """A hang is shrunk with a shorter timeout, and the result must then hang for the whole of it."""
    finding, smallest, timeout = _finding(found), found, examiner.timeout
    if finding.kind == "hang":
        if not examiner.tally.slowest:  # it has never answered, so the instance is hardly the cause
            return found
        examiner.timeout = min(timeout, max(timeout / 15, 3 * examiner.tally.slowest))
    end = examiner.deadline = time.monotonic() + (_GRACE / 2 if finding.kind == "hang" else _GRACE)
    last_run = examiner.tally.runs + _SHRINK_RUNS * (10 if finding.kind == "sampled" else 1)

    def fails(instance: Instance) -> bool:
        nonlocal smallest
        report(f"shrinking: {smallest.instance.agent_count} agents, {smallest.instance.item_count} items")
        seed = random.randrange(SEEDS) if finding.kind == "sampled" else found.seed  # a test needs fresh draws
        trial = examiner.examine(instance, seed, most_draws=_SHRINK_DRAWS)
        if alike := trial.finding is not None and _is_alike(trial.finding, finding):
            smallest = trial
        return alike

    shrink(found.instance, domain, fails, lambda: time.monotonic() < end and examiner.tally.runs < last_run)
    examiner.timeout = timeout
    if finding.kind == "hang" and smallest is not found:
        again = examiner.examine(smallest.instance, smallest.seed)
        return again if again.finding and again.finding.kind == "hang" else found
    return smallest


def _finding(trial: Trial) -> Finding:
    assert trial.finding is not None
    return trial.finding


def _is_alike(new: Finding, old: Finding) -> bool:
    same_end = new.kind != "crash" or new.detail == old.detail
    return (new.kind, new.name) == (old.kind, old.name) and same_end and new.minor <= old.minor


def _counterexample(examiner: Examiner, trial: Trial, original: Instance) -> Counterexample:
    """A refutation is judged again by `validate`, and the program is asked again, to see whether it repeats."""
    finding, instance = _finding(trial), trial.instance
    yardstick = Yardstick(instance, DEFAULT_TIME_LIMIT)
    found = Counterexample(
        kind=finding.kind,
        instance=instance,
        seed=trial.seed,
        original=original,
        detail=finding.detail,
        output=finding.output,
        stderr=finding.stderr,
    )
    if finding.sample:
        better = yardstick.best(None).found
        return replace(found, draws=finding.sample.draws, mean_share=finding.sample.mean, better_allocation=better)
    if finding.kind == "hang":
        return found
    if finding.answer:
        found = replace(found, validation=described(yardstick, finding.answer, examiner.rules))
        if found.validation:
            raise NswError(f"the search and validate disagree on {instance}")
    fails = _asking_again(examiner, instance, finding)
    repeats = fails(trial.seed)
    varies = repeats and finding.name == "approx" and not all(fails((trial.seed + k) % SEEDS) for k in range(1, 5))
    return replace(found, repeats=repeats, depends_on_seed=varies)


def _asking_again(examiner: Examiner, instance: Instance, finding: Finding) -> Callable[[int], bool]:
    examiner.program.close()
    examiner.deadline = 0  # no sampling

    def fails(seed: int) -> bool:
        again = examiner.examine(instance, seed).finding
        return again is not None and again.kind == finding.kind

    return fails
