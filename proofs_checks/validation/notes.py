"""What a validation says beside its claims: the conclusion, and notes."""

from collections.abc import Iterator

from proofs_checks.figures import number_text
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.result import Validation
from proofs_checks.validation.rules import Rules, claim_name
from proofs_checks.validation.spelling import option
from reference import Instance
from reference.rationals import quote

_CERTIFICATE_KEYS = {"instance", "served", "hall_violator", "epsilon", "prices", "bounds", "tree", "draw"}
_WEIGHTED_FORMS = {"ef1": "The claims wef1 and wwef1 do.", "prop1": "The claim wprop1 does."}


def conclusion(instance: Instance, answer: Answer, rules: Rules, validation: Validation) -> str:
    """What the claims come to, if they are all proved."""
    names = {claim.name for claim in validation.claims}
    best, guarantee = "exp(value of y)" if rules.any_y else "optimum", rules.guarantee(instance)
    where = " in every outcome" if answer.allocation is None and answer.distribution is not None else ""
    parts = []
    if names & {"approx", "derandomised"}:
        parts.append(f"{best} / welfare ≤ {guarantee}{where}")
    elif rules.of_ratio and answer.distribution is not None:
        only = ", in expectation only: no allocation was shown" if "approx" in rules.claims else ""
        parts.append(f"{best} / E[welfare] ≤ {guarantee}{only}")
    elif rules.of_ratio:
        parts.append("no allocation was shown, so no welfare was judged")
    if rules.properties:
        slack = f" within 1 + {number_text(rules.given_epsilon)}" if rules.given_epsilon else ""
        held = [claim_name(claim) + (slack if claim == "optimal" else "") for claim in rules.properties]
        parts.append(f"{', '.join(held)} hold{'s' * (len(held) == 1)}{where}")
    return "; ".join(parts)


def keys_text(keys: tuple[str, ...]) -> str:
    return ", ".join(map(quote, keys[:8])) + (f" and {len(keys) - 8} more" if len(keys) > 8 else "")


def notes(optimum_bounds: OptimumBounds, answer: Answer, rules: Rules, validation: Validation) -> Iterator[str]:
    yield from answer.remarks
    if others := tuple(key for key in answer.not_judged if key not in _CERTIFICATE_KEYS):
        yield f"These keys of the answer were not judged: {keys_text(others)}."
    if validation.moved:
        move = number_text(validation.moved)
        yield f"The masses were repaired to an exactly feasible point. The largest move was {move}."
    if optimum_bounds.zero_optimum and (rules.of_ratio or "optimal" in rules.claims):
        served, weighted = len(optimum_bounds.servable), len(optimum_bounds.weighted)
        yield (
            "Every allocation has welfare 0, a case that the paper leaves out. The rule here is to serve as many "
            f"agents as possible, {served} of {weighted}, and to count only those."
        )
    if validation.failure and validation.status == "refuted":
        yield from _on_refutation(optimum_bounds.instance, answer, validation.failure.name)


def _on_refutation(instance: Instance, answer: Answer, failed: str) -> Iterator[str]:
    if failed in ("approx", "derandomised") and len(answer.distribution or ()) > 1:
        yield f"If the allocation is a random draw, the claim to test is expected: {option('claim', 'expected')}."
    if failed in _WEIGHTED_FORMS and len(set(instance.weights)) > 1:
        yield f"{failed.upper()} takes no account of the weights. {_WEIGHTED_FORMS[failed]}"
    if failed in ("rounding", "Φ", "(⋆)") and answer.y is None:
        yield "The stages shown are held to be the paper's. If they are another method's, leave them out."
