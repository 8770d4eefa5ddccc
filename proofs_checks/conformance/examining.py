"""Judging a program on one instance."""

import math
import random
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from proofs_checks.conformance import sampling
from proofs_checks.conformance.asking import Asker, shown
from proofs_checks.conformance.examples import SEEDS, Example, Failure
from proofs_checks.conformance.programs.protocol import ProgramError, Request, UnpairedError, as_printed
from proofs_checks.generators.domain import is_ordinary
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.checks import fairness
from proofs_checks.validation.checks.guarantees import Guarantees, inverse_ratio
from proofs_checks.validation.enumeration import QuickOptimumBounds, enumerable
from proofs_checks.validation.judging import judge
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.plan import ONE_DRAW
from proofs_checks.validation.result import Validation
from proofs_checks.validation.rules import CLAIMS, Rules
from reference import Instance, LogSum, lp_value
from reference.instance import Allocation

MOST_DRAWS = 2000
JUDGING_SECONDS = 10.0
_FLOAT_NOISE = Fraction(1, 10**9)
_SHARE_GRID = 2**24
_OF_WELFARE = CLAIMS[:3]


class _Failed(Exception):
    def __init__(self, request: Request, failure: Failure) -> None:
        self.request, self.failure = request, failure


class Examiner:
    """Sampling stops at `deadline`, a time on the monotonic clock.

    While `confirming`, an answer from a stream convicts only once it is known to belong to its input.
    """

    def __init__(self, asker: Asker, rules: Rules) -> None:
        self.asker, self.rules, self.coverage = asker, rules, asker.coverage
        self.deadline, self.judging_seconds, self.confirming = math.inf, JUDGING_SECONDS, True

    def examine(self, request: Request, *, draws: int = 2, most_draws: int = MOST_DRAWS) -> Example:
        """`draws` is the least number that screen an instance for the sampling test. With 0, it is always made."""
        guarantees = Guarantees(QuickOptimumBounds(request.instance, None), self.rules)
        try:
            answer, validation = self._run(guarantees.optimum_bounds, request)
            example = replace(self._measured(guarantees, request, answer), seconds=self.asker.seconds)
            open_claims = {claim.name for claim in validation.claims if claim.status != "proved"}
            self.coverage.undecided += bool(undecided := open_claims - {ONE_DRAW})
            has_sampler = answer.allocation is not None and len(answer.distribution or ()) > 1
            if ONE_DRAW in open_claims or (has_sampler and "expected" in self.rules.claims):
                example, doubtful = self._sampled(guarantees, example, draws, most_draws)
                self.coverage.undecided += doubtful and not undecided
        except _Failed as failed:
            example = Example(failed.request, failed.failure)
        return self._confirmed(example, example.failure) if example.failure else example

    def _confirmed(self, example: Example, failure: Failure) -> Example:
        try:
            if self.confirming:
                self.asker.program.confirm_pairing(self.asker.timeout)
        except UnpairedError as error:
            failure = _failure_from(error)
        if failure.kind != "hang" and not failure.unpaired and not is_ordinary(example.instance):
            failure = replace(failure, drawbacks=failure.drawbacks + 2)
        return replace(example, failure=failure)

    def _run(self, optimum_bounds: OptimumBounds, request: Request) -> tuple[Answer, Validation]:
        """The feasible part of the program's answer and the verdict, unless there is a failure."""
        try:
            answer, reply = self.asker.answer(request)
        except ProgramError as error:
            raise _Failed(request, _failure_from(error)) from None
        if answer.allocation is None and answer.distribution is None and optimum_bounds.servable:
            self.coverage.without_result += 1
        optimum_bounds.allow(self.judging_seconds)
        judged, validation = judge(optimum_bounds, answer, self.rules)
        self.coverage.moved = max(self.coverage.moved, validation.moved or Fraction(0))
        if validation.failure and validation.status == "refuted" and self._also_as_printed(request.instance, answer):
            name, drawbacks = validation.failure.name, int(_is_minor(optimum_bounds, validation))
            raise _Failed(request, Failure("refuted", "", name, drawbacks, answer, None, shown(reply), reply.stderr))
        return judged, validation

    def _also_as_printed(self, instance: Instance, answer: Answer) -> bool:
        """A program is not blamed for reading 2^-600 as 2.409919865102884e-181."""
        printed = as_printed(instance)
        if printed.values == instance.values:
            return True
        return judge(QuickOptimumBounds(printed, self.judging_seconds), answer, self.rules)[1].status == "refuted"

    def _measured(self, guarantees: Guarantees, request: Request, answer: Answer) -> Example:
        bounds, allocation = guarantees.optimum_bounds, answer.allocation
        fractional = any(mass != 1 for mass in answer.masses())
        self.coverage.with_masses += answer.stages not in ((), ("allocation",))
        self.coverage.fractional += fractional
        closeness = 0.1 * fractional
        if request.y is not None:  # the next y is drawn anew, so nothing is learnt for it
            return Example(request, None, 0, allocation)
        of_welfare = any(claim in self.rules.claims for claim in _OF_WELFARE)
        if allocation is None and answer.distribution:
            outcomes = [outcome for _, outcome in answer.distribution]
            allocation = max(outcomes, key=lambda own: float(guarantees.ratio(own))) if of_welfare else outcomes[0]
        if allocation is None or not bounds.servable:
            return Example(request, None, closeness)
        unfairness = _unfairness(request.instance, allocation, self.rules)
        if not of_welfare:
            return Example(request, None, unfairness, allocation)
        if answer.distribution and (answer.allocation is None or "approx" not in self.rules.claims):
            ratio, is_claimed = guarantees.expected_ratio(answer.distribution), True
        else:
            ratio = guarantees.ratio(allocation)
            is_claimed = "approx" in self.rules.claims or "optimal" in self.rules.claims
        if is_claimed:
            self.coverage.worst = max(self.coverage.worst or ratio, ratio, key=float)
        closeness += self._towards_the_limit(guarantees, float(ratio)) + unfairness / 10
        if bounds.zero_optimum:
            return Example(request, None, closeness / 2, allocation)
        return Example(request, None, closeness, allocation, next(bounds.allocations(bounds.servable)).found)

    def _towards_the_limit(self, guarantees: Guarantees, ratio: float) -> float:
        """ln ratio, on a scale where the ratio allowed is at 1/e as the paper's is."""
        allowed = -LogSum([(1, guarantees.guarantee.share()[0])]) if self.rules.ratio else None
        scale = 1 if allowed is None else math.e * max(float(allowed), 0.05)
        return min(math.log(ratio) / scale, math.log(10))

    def _sampled(self, guarantees: Guarantees, example: Example, draws: int, most_draws: int) -> tuple[Example, bool]:
        """The example after a test of its draws, and whether they looked too poor without convicting."""
        request, bounds = example.request, guarantees.optimum_bounds
        ceiling, part = None, (Fraction(1), Fraction(1))
        if request.y is not None:  # shares must be at most 1, so they are of a bound on the optimum, and y is a part
            ceiling = next(bounds.allocations(bounds.servable)).high or LogSum()
            part = inverse_ratio(ceiling - lp_value(request.instance, request.y), 64)
        promised = min(math.floor(guarantees.guarantee.share()[0] * part[0] * _SHARE_GRID), _SHARE_GRID - 1)
        self.coverage.sampled += 1
        if not promised:
            return example, False
        least, doubtful = Fraction(promised, _SHARE_GRID), False
        if draws:
            shares = self._shares(guarantees, request, "screen", ceiling, example.allocation)
            sample, suspect = sampling.screen(shares, least, draws)
        if not draws or suspect:
            self.coverage.tests += 1
            shares = self._shares(guarantees, request, "test", ceiling)
            sample = sampling.bet(shares, least, self.coverage.tests, most_draws)
            if sample.convicts:
                sample = sample._replace(mean=sample.mean / part[0])
                failure = Failure("sampled", name="expected", drawbacks=int(bounds.zero_optimum), sample=sample)
                return replace(example, failure=failure), False
            doubtful = sample.mean < least
        closeness = self._towards_the_limit(guarantees, 1 / max(float(sample.mean / part[0]), 1e-9))
        return replace(example, closeness=closeness), doubtful

    def _shares(
        self,
        guarantees: Guarantees,
        request: Request,
        purpose: str,
        ceiling: LogSum | None,
        first: Allocation | None = None,
    ) -> Iterator[Fraction]:
        """welfare / opt for one draw after another, or welfare / e^ceiling, rounded up."""

        def share(outcomes: Sequence[tuple[Fraction, Allocation]]) -> Fraction:
            if ceiling is None:
                high = guarantees.share(outcomes, 64, narrowest=enumerable(request.instance))[1]
            else:
                served = guarantees.optimum_bounds.servable
                logs = ((chance, guarantees.log_welfare(outcome, served)) for chance, outcome in outcomes)
                high = sum((p * inverse_ratio(ceiling - own, 64)[1] for p, own in logs if own is not None), Fraction(0))
            return min(Fraction(math.ceil(high * _SHARE_GRID), _SHARE_GRID), Fraction(1))

        if first is not None:
            yield share([(Fraction(1), first)])
        seeds = random.Random(f"{purpose} {request.seed}")
        while time.monotonic() < self.deadline:
            answer, _ = self._run(guarantees.optimum_bounds, request._replace(seed=seeds.randrange(SEEDS)))
            outcomes = answer.distribution if answer.allocation is None else [(Fraction(1), answer.allocation)]
            yield Fraction(1) if outcomes is None else share(outcomes)


def _failure_from(error: ProgramError) -> Failure:
    unpaired = isinstance(error, UnpairedError)
    return Failure(
        error.fault,
        str(error),
        output=error.output,
        stderr=error.stderr,
        unpaired=unpaired,
        answered=unpaired or error.attempted,
    )


def _is_minor(optimum_bounds: OptimumBounds, validation: Validation) -> bool:
    """Whether it rests on our rule for a zero optimum, or on a gap that the rounding of floats explains."""
    name = validation.failure.name if validation.failure else ""
    if optimum_bounds.zero_optimum and (name in _OF_WELFARE or not (name in CLAIMS or name.endswith("()"))):
        return True
    return Fraction(str(validation.witness.get("ln_ratio_at_least", 1))) < _FLOAT_NOISE


def _unfairness(instance: Instance, allocation: Allocation, rules: Rules) -> float:
    """Near 1 where a notion of fairness is nearly broken."""
    sides: list[tuple[Fraction, Fraction]] = []
    for claim in rules.claims:
        if claim in fairness.ENVY_NOTIONS:
            sides += (envy.sides(instance, str(claim)) for envy in fairness.envies(instance, allocation))
        elif claim in fairness.SHARE_NOTIONS:
            sides += fairness.shares(instance, allocation, str(claim))
    return float(max((min(wants / has, Fraction(1)) for has, wants in sides if has), default=0))
