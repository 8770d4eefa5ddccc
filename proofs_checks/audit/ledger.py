"""Each claim with the evidence that this run found for it."""

from collections.abc import Iterator, Mapping, Sequence

from proofs_checks.audit.claims import CLAIMS, Claim
from proofs_checks.audit.coq import THEOREMS, CoqResult
from proofs_checks.audit.result import PLACES, Case, Entry, Evidence, Margin, Outcome
from proofs_checks.audit.symbolic.arguments import Argument, arguments
from proofs_checks.audit.trials.tally import Tally, Trial
from proofs_checks.audit.wording import AS_PUBLISHED, Wording
from reference.rationals import decimal_text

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
        if trial.name in claim.trials and trial.claim in (None, claim.name):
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
            where = Case(f"{step.text}: {decision.reason}")
            return Evidence("checked symbolically", "refuted" if refuted else "undecided", scope, counterexample=where)
    return Evidence("checked symbolically", "passed", scope, argument.complete)


def _tried(claim: Claim, trial: Trial, tally: Tally) -> Evidence:
    count, margin = tally.counts[claim.name], _margin(claim, tally)
    failure, doubt = tally.failures.get(claim.name), tally.doubts.get(claim.name)
    could_fail = tally.losing[claim.name] if claim.loss_bound and claim.loss_bound.needs_loss else count
    outcome: Outcome = "passed" if could_fail else "not checked"
    if failure or doubt:
        outcome = "refuted" if failure and not claim.by_construction else "undecided"
    return Evidence(trial.kind, outcome, trial.scope, False, count, claim.trials[trial.name], failure or doubt, margin)


def _margin(claim: Claim, tally: Tally) -> Margin | None:
    if claim.loss_bound is None:
        return None
    loss, side, bound, _ = claim.loss_bound
    nearest = (tally.greatest if side == "at most" else tally.least).get(claim.name)
    if nearest is None:
        return Margin(loss, side, bound, 0, None, None)
    closest = decimal_text(nearest.loss, PLACES, up=side == "at least")
    return Margin(loss, side, bound, tally.losing[claim.name], closest, nearest.case)
