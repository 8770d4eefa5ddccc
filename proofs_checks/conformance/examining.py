"""One instance put to a program, and what came of it."""

import math
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from proofs_checks.conformance import sampling
from proofs_checks.conformance.programs.protocol import STDERR_BYTES, Fault, Program, ProgramError, as_printed
from proofs_checks.conformance.sampling import Sample
from proofs_checks.validation.answers.answer import Answer, read_answer
from proofs_checks.validation.checks import fairness
from proofs_checks.validation.checks.guarantees import Guarantees, guaranteed_share
from proofs_checks.validation.enumeration import QuickOptimumBounds
from proofs_checks.validation.judging import ONE_DRAW, judge
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.result import Ratio, Validation
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance
from reference.instance import Allocation

Kind = Literal["refuted", "sampled"] | Fault
SEEDS = 2**31
MOST_DRAWS = 2000
_JUDGING_SECONDS = 10
_FLOAT_NOISE = Fraction(1, 10**9)
_SHARE_GRID = 2**24


@dataclass(frozen=True)
class Failure:
    """`name` is that of the claim refuted. A `minor` failure is kept back while a weightier one may turn up."""

    kind: Kind
    detail: str = ""
    name: str = ""
    minor: bool = False
    answer: Answer | None = None
    sample: Sample | None = None
    output: str = ""
    stderr: str = ""


@dataclass(frozen=True)
class Example:
    """`closeness` says how near the program came to failing, and steers the search with `allocation` and `best`."""

    instance: Instance
    seed: int
    failure: Failure | None = None
    closeness: float = 0
    allocation: Allocation | None = None
    best: Allocation | None = None


@dataclass
class Coverage:
    """`fractional` counts the instances whose answer had a mass other than 1."""

    runs: int = 0
    undecided: int = 0
    with_masses: int = 0
    fractional: int = 0
    sampled: int = 0
    tests: int = 0
    moved: Fraction = Fraction(0)
    worst: Ratio | None = None
    slowest: float = 0


class _Found(Exception):
    def __init__(self, seed: int, failure: Failure) -> None:
        self.seed, self.failure = seed, failure


class Examiner:
    """Runs the program and judges it. Sampling stops at `deadline`, a time on the monotonic clock."""

    def __init__(self, program: Program, rules: Rules, timeout: float) -> None:
        self.program, self.rules, self.timeout = program, rules, timeout
        self.deadline = math.inf
        self.coverage = Coverage()

    def examine(self, instance: Instance, seed: int, *, draws: int = 2, most_draws: int = MOST_DRAWS) -> Example:
        """`draws` is the least number that screen an instance for the sampling test. With 0, it is always made."""
        guarantees = Guarantees(QuickOptimumBounds(instance, _JUDGING_SECONDS), self.rules)
        try:
            answer, validation = self._run(guarantees.optimum_bounds, seed)
            example = self._measured(guarantees, seed, answer)
            if any(claim.name == ONE_DRAW for claim in validation.claims):
                return self._sampled(guarantees, example, draws, most_draws)
            self.coverage.undecided += not validation
        except _Found as found:
            return Example(instance, found.seed, found.failure)
        return example

    def _run(self, optimum_bounds: OptimumBounds, seed: int) -> tuple[Answer, Validation]:
        """The feasible part of the program's answer and the verdict, unless there is a failure."""
        instance, start = optimum_bounds.instance, time.monotonic()
        self.coverage.runs += 1
        try:
            reply = self.program.ask(instance, seed, self.timeout)
        except ProgramError as error:
            raise _Found(seed, Failure(error.fault, str(error), output=error.output, stderr=error.stderr)) from None
        self.coverage.slowest = max(self.coverage.slowest, time.monotonic() - start)
        try:
            answer = read_answer(instance, reply.answer)
        except InputError as error:
            failure = Failure("unreadable", str(error), output=_shown(reply.answer), stderr=reply.stderr)
            raise _Found(seed, failure) from None
        judged, validation = judge(optimum_bounds, answer, self.rules)
        self.coverage.moved = max(self.coverage.moved, validation.moved or Fraction(0))
        if validation.failure and validation.status == "refuted" and self._also_as_printed(instance, answer):
            name, minor = validation.failure.name, self._is_minor(optimum_bounds, validation)
            raise _Found(seed, Failure("refuted", "", name, minor, answer, None, _shown(reply.answer), reply.stderr))
        return judged, validation

    def _also_as_printed(self, instance: Instance, answer: Answer) -> bool:
        """A program is not blamed for reading 2^-600 as 2.409919865102884e-181."""
        printed = as_printed(instance)
        if printed.values == instance.values:
            return True
        return judge(QuickOptimumBounds(printed, _JUDGING_SECONDS), answer, self.rules)[1].status == "refuted"

    def _is_minor(self, optimum_bounds: OptimumBounds, validation: Validation) -> bool:
        """Whether it rests on our rule for a zero optimum, or on a gap that the rounding of floats explains."""
        if optimum_bounds.zero_optimum and self.rules.claim not in fairness.NOTIONS:
            return True
        return Fraction(str(validation.witness.get("ln_ratio_at_least", 1))) < _FLOAT_NOISE

    def _measured(self, guarantees: Guarantees, seed: int, answer: Answer) -> Example:
        optimum_bounds, allocation = guarantees.optimum_bounds, answer.allocation
        fractional = any(mass != 1 for mass in answer.masses())
        self.coverage.with_masses += answer.stages not in ((), ("allocation",))
        self.coverage.fractional += fractional
        closeness = 0.1 * fractional
        if allocation is None and answer.distribution:
            allocation = max(answer.distribution, key=lambda outcome: float(guarantees.ratio(outcome[1])))[1]
        if allocation is None or not optimum_bounds.servable:
            return Example(optimum_bounds.instance, seed, None, closeness)
        if self.rules.claim in fairness.NOTIONS:
            return Example(
                optimum_bounds.instance, seed, None, _envy(optimum_bounds.instance, allocation, self.rules), allocation
            )
        of_distribution = answer.distribution and (answer.allocation is None or self.rules.claim == "expected")
        ratio = (
            guarantees.expected_ratio(answer.distribution or ()) if of_distribution else guarantees.ratio(allocation)
        )
        if of_distribution or self.rules.claim != "expected":
            self.coverage.worst = max(self.coverage.worst or ratio, ratio, key=float)
        closeness += math.log(min(float(ratio), 10))
        if optimum_bounds.zero_optimum:
            return Example(optimum_bounds.instance, seed, None, closeness / 2, allocation)
        return Example(optimum_bounds.instance, seed, None, closeness, allocation, optimum_bounds.best(None).found)

    def _sampled(self, guarantees: Guarantees, example: Example, draws: int, most_draws: int) -> Example:
        promised = Fraction(math.floor(guaranteed_share(self.rules.epsilon)[0] * _SHARE_GRID), _SHARE_GRID)
        self.coverage.sampled += 1
        if draws:
            sample, suspect = sampling.screen(
                self._shares(guarantees, f"screen {example.seed}", example), promised, draws
            )
        if not draws or suspect:
            self.coverage.tests += 1
            sample = sampling.bet(
                self._shares(guarantees, f"test {example.seed}"), promised, self.coverage.tests, most_draws
            )
            if sample.convicts:
                failure = Failure(
                    "sampled", name="expected", minor=guarantees.optimum_bounds.zero_optimum, sample=sample
                )
                return replace(example, failure=failure)
            self.coverage.undecided += sample.mean < promised
        return replace(example, closeness=-math.log(max(float(sample.mean), 0.1)))

    def _shares(self, guarantees: Guarantees, stream: str, first: Example | None = None) -> Iterator[Fraction]:
        """welfare / opt for one draw after another, rounded up."""

        def share(outcomes: Any) -> Fraction:
            high = guarantees.share(outcomes, 64, narrowest=True)[1]
            return Fraction(math.ceil(high * _SHARE_GRID), _SHARE_GRID)

        if first and first.allocation is not None:
            yield share([(1, first.allocation)])
        seeds = random.Random(stream)
        while time.monotonic() < self.deadline:
            answer, _ = self._run(guarantees.optimum_bounds, seeds.randrange(SEEDS))
            shown = answer.distribution if answer.allocation is None else [(1, answer.allocation)]
            yield Fraction(1) if shown is None else share(shown)


def _envy(instance: Instance, allocation: Allocation, rules: Rules) -> float:
    """Near 1 where the notion is nearly broken."""
    sides = (envy.sides(instance, rules.claim) for envy in fairness.envies(instance, allocation))
    return float(max((min(wants / has, Fraction(1)) for has, wants in sides if has), default=0))


def _shown(answer: Any) -> str:
    if isinstance(answer, bytes):
        return answer[:STDERR_BYTES].decode("utf-8", "replace").strip()
    try:
        return (answer if isinstance(answer, str) else repr(answer))[:STDERR_BYTES]
    except ValueError:  # an integer too long to print
        return f"a {type(answer).__name__}"
