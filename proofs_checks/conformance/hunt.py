"""The search for a counterexample from start to end: try, shrink, confirm."""

import contextlib
import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from proofs_checks.conformance.examining import SEEDS, Examiner, Example, Failure
from proofs_checks.conformance.programs.protocol import Program, read_request
from proofs_checks.conformance.result import Conformance, Counterexample
from proofs_checks.conformance.search import Search
from proofs_checks.conformance.shrinking import shrink
from proofs_checks.generators.domain import Domain
from proofs_checks.validation.judging import DEFAULT_TIME_LIMIT, described
from proofs_checks.validation.optimum_bounds import OptimumBounds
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
"""So many more examples are tried for a weightier failure."""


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
        example = examiner.examine(instance, budget.seed, draws=0)
        summary = _summary(examiner, budget, 1, 0, timed_out=time.monotonic() >= examiner.deadline)
        return replace(
            summary, counterexample=_counterexample(examiner, example, instance) if example.failure else None
        )


def _summary(examiner: Examiner, budget: Budget, examples: int, hard: int, *, timed_out: bool) -> Conformance:
    coverage = examiner.coverage
    return Conformance(
        claim=examiner.rules.claim,
        seed=budget.seed,
        examples=examples,
        hard_cases_left=max(hard - examples, 0),
        runs=coverage.runs,
        undecided=coverage.undecided,
        with_masses=coverage.with_masses,
        fractional=coverage.fractional,
        sampled=coverage.sampled,
        worst=coverage.worst,
        moved=coverage.moved,
        timed_out=timed_out,
    )


def _search(examiner: Examiner, search: Search, most: int, end: float, report: Progress) -> tuple[Example | None, int]:
    proposals, examples = search.proposals(), 0
    held: Example | None = None
    instance = next(proposals, None)
    while instance is not None and examples < most and (not examples or time.monotonic() < end):
        examples += 1
        report(f"searching: example {examples}")
        example = examiner.examine(instance, search.random.randrange(SEEDS), draws=3 if examples < 20 else 2)
        if example.failure and not example.failure.minor:
            return (example if example.failure.kind != "hang" or held is None else held), examples
        if example.failure and held is None:
            held, most = example, min(most, examples + _AFTER_MINOR)
        try:
            instance = proposals.send(replace(example, closeness=0) if example.failure else example)
        except StopIteration:
            break
    return held, examples


def _shrunk(examiner: Examiner, domain: Domain, found: Example, random: Random, report: Progress) -> Example:
    """A hang is shrunk with a shorter timeout, and the result must then hang for the whole of it."""
    failure, smallest, timeout = _failure(found), found, examiner.timeout
    if failure.kind == "hang":
        if not examiner.coverage.slowest:  # it has never answered, so the instance is hardly the cause
            return found
        examiner.timeout = min(timeout, max(timeout / 15, 3 * examiner.coverage.slowest))
    end = examiner.deadline = time.monotonic() + (_GRACE / 2 if failure.kind == "hang" else _GRACE)
    last_run = examiner.coverage.runs + _SHRINK_RUNS * (10 if failure.kind == "sampled" else 1)

    def fails(instance: Instance) -> bool:
        nonlocal smallest
        report(f"shrinking: {smallest.instance.agent_count} agents, {smallest.instance.item_count} items")
        seed = random.randrange(SEEDS) if failure.kind == "sampled" else found.seed  # a test needs fresh draws
        example = examiner.examine(instance, seed, most_draws=_SHRINK_DRAWS)
        if alike := example.failure is not None and _is_alike(example.failure, failure):
            smallest = example
        return alike

    shrink(found.instance, domain, fails, lambda: time.monotonic() < end and examiner.coverage.runs < last_run)
    examiner.timeout = timeout
    if failure.kind == "hang" and smallest is not found:
        again = examiner.examine(smallest.instance, smallest.seed)
        return again if again.failure and again.failure.kind == "hang" else found
    return smallest


def _failure(example: Example) -> Failure:
    assert example.failure is not None
    return example.failure


def _is_alike(new: Failure, old: Failure) -> bool:
    same_end = new.kind != "crash" or new.detail == old.detail
    return (new.kind, new.name) == (old.kind, old.name) and same_end and new.minor <= old.minor


def _counterexample(examiner: Examiner, example: Example, original: Instance) -> Counterexample:
    """A refutation is judged again by `validate`, and the program is asked again, to see whether it repeats."""
    failure, instance = _failure(example), example.instance
    optimum_bounds = OptimumBounds(instance, DEFAULT_TIME_LIMIT)
    found = Counterexample(
        kind=failure.kind,
        instance=instance,
        seed=example.seed,
        original=original,
        detail=failure.detail,
        output=failure.output,
        stderr=failure.stderr,
    )
    if failure.sample:
        better = optimum_bounds.best(None).found
        return replace(found, draws=failure.sample.draws, mean_share=failure.sample.mean, better_allocation=better)
    if failure.kind == "hang":
        return found
    if failure.answer:
        found = replace(found, validation=described(optimum_bounds, failure.answer, examiner.rules))
        if found.validation:
            raise NswError(f"the search and validate disagree on {instance}")
    fails = _asking_again(examiner, instance, failure)
    repeats = fails(example.seed)
    varies = repeats and failure.name == "approx" and not all(fails((example.seed + k) % SEEDS) for k in range(1, 5))
    return replace(found, repeats=repeats, depends_on_seed=varies)


def _asking_again(examiner: Examiner, instance: Instance, failure: Failure) -> Callable[[int], bool]:
    examiner.program.close()
    examiner.deadline = 0  # no sampling

    def fails(seed: int) -> bool:
        again = examiner.examine(instance, seed).failure
        return again is not None and again.kind == failure.kind

    return fails
