"""The certificates behind a verdict of `nsw validate`: the one that -o writes, and those for the verified checker."""

import contextlib
from dataclasses import replace
from typing import Any

from proofs_checks import layout
from proofs_checks.cli.verified import Confirmation, confirm
from proofs_checks.kernel import check
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.certificate import ratio_certificate
from proofs_checks.validation.optimum_bounds import OptimumBounds, Proof
from proofs_checks.validation.result import Validation
from proofs_checks.validation.rules import Rules
from reference import InputError, NswError, UndecidedError
from reference.watch import Progress

_CHECKER = "the verified checker, which is proved correct in Coq"


def certificate_text(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> str:
    """Raises `InputError` or `UndecidedError` where there is none."""
    if answer.allocation is None:
        raise InputError("the answer holds no allocation")
    text = layout.json_text(ratio_certificate(optimum_bounds, answer.allocation, rules))
    verdict = check(text, deadline=optimum_bounds.watch.deadline)
    if verdict.status == "undecided":
        raise UndecidedError(verdict.failure.detail if verdict.failure else "")
    if not verdict:
        raise NswError(f"the kernel refuses the certificate of the ratio: {verdict.failure}")
    return text


def confirmation(
    optimum_bounds: OptimumBounds,
    proofs: list[Proof],
    answer: Answer,
    rules: Rules,
    validation: Validation,
    required: bool | None,
    progress: Progress,
) -> Confirmation:
    """What the verified checker makes of the `proofs` on which the verdict rests. It knows only ratios and bounds."""
    if not validation:
        return Confirmation("skipped", "Not confirmed: the verified checker runs only on what is proved.")
    if not proofs:
        line = "Not confirmed: the verified checker knows bounds on the optimum, and this verdict uses none."
        return Confirmation("skipped", line, missing=bool(required))
    own = _of_the_allocation(optimum_bounds, answer, rules)
    others = [proof.certificate for proof in proofs if not own or proof.certificate.get("tree") is not own["tree"]]
    for certificate in [*others, *([own] if own else [])]:
        found = confirm(certificate, required, time_limit=optimum_bounds.watch.spare, progress=progress)
        if not found.verified:
            return replace(found, conclusion=())
    if not own:
        line = f"The bounds on the optimum are confirmed by {_CHECKER}. The rest is the validator's."
        return replace(found, line=line, conclusion=())
    covered = {"allocation", "optimal", *(["approx"] if _has_certified_ratio(optimum_bounds, rules) else [])}
    if all(claim.name in covered for claim in validation.claims):
        return found
    return replace(found, line=f"That is confirmed by {_CHECKER}. The other claims are the validator's.")


def _has_certified_ratio(optimum_bounds: OptimumBounds, rules: Rules) -> bool:
    """At an optimum of zero, approx compares within the agents served, which no certificate states."""
    return "approx" in rules.claims and not rules.any_y and not optimum_bounds.zero_optimum


def _of_the_allocation(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules) -> dict[str, Any] | None:
    if answer.allocation is not None and (_has_certified_ratio(optimum_bounds, rules) or "optimal" in rules.claims):
        with contextlib.suppress(InputError, UndecidedError):
            return ratio_certificate(optimum_bounds, answer.allocation, rules)
    return None
