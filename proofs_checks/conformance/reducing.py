"""From the first failure to the counterexample that is reported: shrink it, and confirm it."""

import re
import time
from dataclasses import replace
from random import Random

from proofs_checks.conformance.examining import Examiner
from proofs_checks.conformance.examples import SEEDS, Example, Failure, size_of
from proofs_checks.conformance.programs.protocol import Request
from proofs_checks.conformance.result import Counterexample
from proofs_checks.conformance.shrinking import shrink
from proofs_checks.generators.domain import Domain
from proofs_checks.validation.judging import DEFAULT_TIME_LIMIT, described
from proofs_checks.validation.optimum_bounds import OptimumBounds
from reference import Instance, NswError
from reference.watch import Progress

GRACE = 15.0
"""Seconds after the search, for shrinking or for ending a sampling test."""
_SHRINK_RUNS = 2000
_SHRINK_DRAWS = 250
_Y_GRIDS = (2, 4, 8, 1024)
"""A smaller instance needs a new y. These are the largest denominators of those that are tried."""
_FEW_VALUES = 12
"""With so few, not many y are fractional enough to fail, so more are tried."""
_PARTICULARS = re.compile(r"'[^']*'|\[[^]]*\]|[0-9]+|each of |s\b")
"""What changes with the instance in a message about an unreadable answer: quoted text, places, counts and plurals."""


def shrunk(examiner: Examiner, domain: Domain, found: Example, random: Random, report: Progress) -> Example:
    """Shrinking has a shorter timeout, and skips the pairing of a stream. So its result must fail again without."""
    asker, coverage, failure, smallest = examiner.asker, examiner.coverage, _failure(found), found
    if failure.unpaired or not coverage.slowest:  # if it has never answered, the instance is hardly the cause
        return found
    timeout, asker.timeout = asker.timeout, min(asker.timeout, max(asker.timeout / 15, 3 * coverage.slowest))
    end = examiner.deadline = time.monotonic() + (GRACE / 2 if failure.kind == "hang" else GRACE)
    last_run = coverage.runs + _SHRINK_RUNS * (5 if failure.kind == "sampled" else 1)
    examiner.confirming = False

    def go_on() -> bool:
        return time.monotonic() < end and coverage.runs < last_run

    def fails(request: Request) -> bool:
        nonlocal smallest
        report(f"shrinking: {smallest.instance.agent_count} agents, {smallest.instance.item_count} items")
        seed = random.randrange(SEEDS) if failure.kind == "sampled" else request.seed  # a test needs fresh draws
        example = examiner.examine(request._replace(seed=seed), most_draws=_SHRINK_DRAWS)
        if alike := example.failure is not None and _is_alike(example.failure, failure):
            smallest = example
        return alike

    def with_new_y(instance: Instance, finest: int) -> Request:
        return asker.request(instance, found.request.seed, y_seed=random.randrange(SEEDS), finest=finest)

    def fails_on(instance: Instance) -> bool:
        y = smallest.request.y
        if y is None or (size_of(instance) == size_of(smallest.instance) and _is_valued(instance, smallest.request)):
            return fails(Request(instance, found.request.seed, y))
        grids = _Y_GRIDS * (4 if instance.agent_count * instance.item_count <= _FEW_VALUES else 1)
        return any(fails(with_new_y(instance, finest)) for finest in grids if go_on())

    shrink(found.instance, domain, fails_on, go_on)
    for finest in _Y_GRIDS * 8 if found.request.y else ():
        if go_on() and _bulk(request := with_new_y(smallest.instance, finest)) < _bulk(smallest.request):
            fails(request)
    asker.timeout, examiner.confirming = timeout, True
    if smallest is found or failure.kind == "sampled" or not (failure.kind == "hang" or asker.program.is_stream):
        return smallest
    asker.program.close()
    again = examiner.examine(smallest.request)
    return again if again.failure and again.failure.kind == failure.kind else found


def _is_valued(instance: Instance, request: Request) -> bool:
    return all(instance.value(agent, bundle) for agent, bundle, _ in request.y or () if instance.weights[agent])


def _bulk(request: Request) -> tuple[int, int]:
    return len(request.y or ()), max(column.mass.denominator for column in request.y or ())


def _failure(example: Example) -> Failure:
    assert example.failure is not None
    return example.failure


def _is_alike(new: Failure, old: Failure) -> bool:
    same_end = new.kind != "crash" or new.detail == old.detail
    same_fault = new.kind != "unreadable" or _PARTICULARS.sub("", new.detail) == _PARTICULARS.sub("", old.detail)
    same = (new.kind, new.name, new.unpaired) == (old.kind, old.name, old.unpaired)
    return same and same_end and same_fault and new.drawbacks <= old.drawbacks


def counterexample(examiner: Examiner, example: Example, original: Instance) -> Counterexample:
    """A refutation is judged again by `validate`, and the program is asked again, to see whether it repeats."""
    failure, request = _failure(example), example.request
    optimum_bounds = OptimumBounds(request.instance, DEFAULT_TIME_LIMIT)
    found = Counterexample(
        kind=failure.kind,
        instance=request.instance,
        seed=request.seed,
        y=request.y,
        original=original,
        detail=failure.detail,
        output=failure.output,
        stderr=failure.stderr,
    )
    if failure.sample:
        better = None if request.y else optimum_bounds.best(None).found
        return replace(found, draws=failure.sample.draws, mean_share=failure.sample.mean, better_allocation=better)
    if failure.kind == "hang" or failure.unpaired:
        return found
    if failure.answer:
        found = replace(found, validation=described(optimum_bounds, failure.answer, examiner.rules))
        if found.validation:
            raise NswError(f"the search and validate disagree on {request.instance}")
    examiner.asker.program.close()
    examiner.deadline, examiner.confirming = 0, False  # no sampling, and one input cannot be paired wrongly

    def fails(seed: int) -> bool:
        again = examiner.examine(request._replace(seed=seed)).failure
        return again is not None and again.kind == failure.kind

    repeats, of_one_draw = fails(request.seed), failure.name in ("approx", "derandomised")
    varies = repeats and of_one_draw and not all(fails((request.seed + k) % SEEDS) for k in range(1, 5))
    return replace(found, repeats=repeats, depends_on_seed=varies)
