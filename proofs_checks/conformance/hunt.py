"""The search for a counterexample from start to end: try, shrink, confirm."""

import contextlib
import math
import os
import time
from dataclasses import dataclass, replace
from random import Random

from proofs_checks.conformance.asking import Asker
from proofs_checks.conformance.examining import JUDGING_SECONDS, Examiner
from proofs_checks.conformance.examples import SEEDS, Example
from proofs_checks.conformance.growth import Growth
from proofs_checks.conformance.programs.protocol import Program, read_request
from proofs_checks.conformance.reducing import GRACE, counterexample, shrunk
from proofs_checks.conformance.result import Conformance
from proofs_checks.conformance.search import Search
from proofs_checks.generators.domain import Bounds, Domain
from proofs_checks.validation.answers.answer import STAGES
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance, serve
from reference.watch import Progress

DEFAULT_EXAMPLES = 3000
DEFAULT_SECONDS = 40.0
DEFAULT_TIMEOUT = 15.0
_AFTER_MINOR = 500
"""So many more examples are tried for a more convincing failure."""
_BEFORE_GROWTH = 400
"""The sizes grow after so many examples, or after a quarter of the time."""
_EARLY_GROWTH = 150
"""For so many large examples every second one is large, and later every fifth."""
_GROWTH_PART = 0.4
"""The most of the time that goes to large examples."""
_GROWTH_JUDGING_SECONDS = 1.0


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


@dataclass(frozen=True)
class Subject:
    """The program, what it claims, and what it supports. With `rules.any_y` it is given a y to round."""

    program: Program
    rules: Rules
    bounds: Bounds
    form: Form

    @property
    def domain(self) -> Domain:
        return Domain.for_y(self.bounds) if self.rules.any_y else Domain.of(self.bounds)

    def examiner(self, timeout: float) -> Examiner:
        return Examiner(Asker(self.program, self.domain, self.form, timeout, give_y=self.rules.any_y), self.rules)


def hunt(subject: Subject, budget: Budget, progress: Progress | None = None) -> Conformance:
    """Search within the budget, and shrink what is found."""
    report = progress or (lambda _: None)
    with contextlib.closing(subject.program):
        found = (run := _Hunt(subject, budget)).search(report)
        summary = _summary(run.examiner, budget, run.examples, timed_out=run.timed_out)
        summary = replace(summary, hard_cases_left=max(len(run.small.hard) - run.examples, 0), growth=run.large.notes)
        if found is None:
            return summary
        small = shrunk(run.examiner, run.large.domain, found, run.small.random, report)
        return replace(summary, counterexample=counterexample(run.examiner, small, found.instance))


def replay(subject: Subject, path: str | os.PathLike[str], budget: Budget) -> Conformance:
    """The one instance in a file. The program gets the file's seed and y, where it has them."""
    request = read_request(path, budget.seed)
    budget, examiner = replace(budget, seed=request.seed), subject.examiner(budget.timeout)
    if request.y is None or not subject.rules.any_y:
        if subject.rules.any_y and serve(request.instance).hall_violator:
            raise InputError(f"{os.fspath(path)}: its optimum is zero, so there is no y to round")
        request = examiner.asker.request(request.instance, request.seed)
    examiner.deadline = time.monotonic() + (budget.time_limit or math.inf)
    with contextlib.closing(subject.program):
        example = examiner.examine(request, draws=0)
        summary = _summary(examiner, budget, 1, timed_out=time.monotonic() >= examiner.deadline)
        found = counterexample(examiner, example, request.instance) if example.failure else None
        return replace(summary, counterexample=found)


class _Source:
    """A search, with the instance that it proposes next, and the examples and seconds that it has had."""

    def __init__(self, search: Search) -> None:
        self.random, self._proposals = search.random, search.proposals()
        self.instance: Instance | None = next(self._proposals, None)
        self.examples, self.seconds = 0, 0.0

    def learn(self, example: Example, seconds: float) -> None:
        self.examples, self.seconds = self.examples + 1, self.seconds + seconds
        try:
            self.instance = self._proposals.send(replace(example, closeness=0) if example.failure else example)
        except StopIteration:
            self.instance = None


class _Hunt:
    """Shares the budget between the sizes that were asked for and larger ones."""

    def __init__(self, subject: Subject, budget: Budget) -> None:
        self.budget, self.examiner, domain = budget, subject.examiner(budget.timeout), subject.domain
        self.small = Search(domain, Random(budget.seed), exact="optimal" in subject.rules.claims)
        self.large = Growth(
            domain, domain.grown(subject.bounds), Random(f"large {budget.seed}"), self.examiner.coverage
        )
        self.examples, self.start, self.timed_out = 0, time.monotonic(), False

    def search(self, report: Progress) -> Example | None:
        small, large = _Source(self.small), _Source(self.large)
        most = self.budget.examples or DEFAULT_EXAMPLES
        held: Example | None = None
        while self.examples < most and (source := self._next_source(small, large)) and source.instance:
            self.examples += 1
            report(f"searching: example {self.examples}, {source.instance.agent_count} × {source.instance.item_count}")
            start = time.monotonic()
            example = self._examine(source.instance, source.random.randrange(SEEDS), grown=source is large)
            if failure := example.failure:
                if not failure.drawbacks:
                    return held if held and (failure.kind == "hang" or failure.unpaired) else example
                if held is None or held.failure is None or failure.drawbacks < held.failure.drawbacks:
                    held, most = example, min(most, self.examples + _AFTER_MINOR)
            source.learn(example, time.monotonic() - start)
        return held

    def _next_source(self, small: _Source, large: _Source) -> _Source | None:
        """Only a time limit that the user gave cuts off the hard cases."""
        elapsed, seconds = time.monotonic() - self.start, self.budget.seconds
        if self.examples < (len(self.small.hard) if self.budget.time_limit is None else 1) and small.instance:
            return small
        if elapsed >= seconds:
            self.timed_out = True
            return None
        may_grow = large.instance is not None and large.seconds < _GROWTH_PART * seconds
        if small.instance is None:
            return large if may_grow else None
        is_time = self.examples >= len(self.small.hard) and (self.examples >= _BEFORE_GROWTH or 4 * elapsed >= seconds)
        is_turn = self.examples % (2 if large.examples < _EARLY_GROWTH else 5) == 0
        return large if may_grow and is_time and is_turn else small

    def _examine(self, instance: Instance, seed: int, *, grown: bool) -> Example:
        examiner, asker = self.examiner, self.examiner.asker
        examiner.deadline = max(self.start + self.budget.seconds, time.monotonic()) + GRACE
        if not grown:
            return examiner.examine(asker.request(instance, seed), draws=3 if self.examples < 20 else 2)
        asker.timeout, examiner.judging_seconds = min(self.budget.timeout, self.large.timeout), _GROWTH_JUDGING_SECONDS
        example = examiner.examine(asker.request(instance, seed))
        asker.timeout, examiner.judging_seconds = self.budget.timeout, JUDGING_SECONDS
        return self.large.excused(example)


def _summary(examiner: Examiner, budget: Budget, examples: int, *, timed_out: bool) -> Conformance:
    coverage = examiner.coverage
    return Conformance(
        claim=examiner.rules.name,
        seed=budget.seed,
        examples=examples,
        hard_cases_left=0,
        runs=coverage.runs,
        undecided=coverage.undecided,
        with_masses=coverage.with_masses,
        fractional=coverage.fractional,
        sampled=coverage.sampled,
        worst=coverage.worst,
        moved=coverage.moved,
        timed_out=timed_out,
        ratio=examiner.rules.ratio_text,
        gave_y=examiner.rules.any_y,
        form=None if examiner.asker.form.outcome_shape else examiner.asker.form.shape,
        one_based=examiner.asker.form.one_based,
        judged=tuple((stage, coverage.stages[stage]) for stage in STAGES if stage in coverage.stages),
        not_judged=tuple(coverage.not_judged),
        skipped=tuple(coverage.skipped),
        without_result=coverage.without_result,
        equal_weights=examiner.asker.domain.equal_weights,
        sizes=coverage.largest_sizes,
    )
