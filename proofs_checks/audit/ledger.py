"""Each claim with the evidence that this run found for it."""

from collections.abc import Iterator, Mapping, Sequence

from proofs_checks.audit.claims import CLAIMS, Claim
from proofs_checks.audit.coq import THEOREMS, CoqResult
from proofs_checks.audit.result import Counterexample, Entry, Evidence
from proofs_checks.audit.symbolic.arguments import Argument, arguments
from proofs_checks.audit.trials.tally import Tally, Trial
from proofs_checks.audit.wording import AS_PUBLISHED, Wording

Tallies = Sequence[tuple[Trial, Tally]]


def make_ledger(wording: Wording, tallies: Tallies, coq: CoqResult | None) -> tuple[Entry, ...]:
    """Coq's theorems are about the published constants, so they count for no other wording."""
    symbolic = arguments(wording)
    usable = coq if wording == AS_PUBLISHED else None
    return tuple(
        Entry(claim.name, claim.place, claim.statement, tuple(_evidence(claim, symbolic, tallies, usable)))
        for claim in CLAIMS
    )


def _evidence(
    claim: Claim, symbolic: Mapping[str, Argument], tallies: Tallies, coq: CoqResult | None
) -> Iterator[Evidence]:
    if claim.coq and coq and coq.proves(claim.coq):
        yield Evidence("proved in Coq", "passed", f"for all instances, as {claim.coq}: {THEOREMS[claim.coq]}", True)
    if claim.name in symbolic:
        yield _argued(symbolic[claim.name])
    for trial, tally in tallies:
        if trial.name in claim.trials:
            yield _tried(claim, trial, tally)
    if claim.cited:
        yield Evidence("cited only", "not checked", f"it rests on {claim.cited}")


def _argued(argument: Argument) -> Evidence:
    steps = "; ".join(step.text for step in argument.steps)
    scope = f"the whole claim: {steps}" if argument.complete else f"steps of a proof, not the whole: {steps}"
    for step in argument.steps:
        decision = step.decide()
        if not decision.holds:
            refuted = argument.complete and decision.holds is False
            where = Counterexample(f"{step.text}: {decision.reason}")
            return Evidence("checked symbolically", "refuted" if refuted else "undecided", scope, counterexample=where)
    return Evidence("checked symbolically", "passed", scope, argument.complete)


def _tried(claim: Claim, trial: Trial, tally: Tally) -> Evidence:
    count, unit = tally.counts[claim.name], claim.trials[trial.name]
    failure, doubt = tally.failures.get(claim.name), tally.doubts.get(claim.name)
    if failure and not claim.by_construction:
        return Evidence(trial.kind, "refuted", trial.scope, False, count, unit, failure)
    if failure or doubt:
        return Evidence(trial.kind, "undecided", trial.scope, False, count, unit, failure or doubt)
    return Evidence(trial.kind, "passed" if count else "not checked", trial.scope, False, count, unit)
