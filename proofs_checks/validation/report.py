"""A validation as text and as JSON."""

import json
from collections.abc import Iterator
from typing import Any

from proofs_checks import figures, layout
from proofs_checks.kernel import Claim
from proofs_checks.validation.notes import keys_text
from proofs_checks.validation.result import Ratio, Validation


def validation_lines(validation: Validation) -> Iterator[str]:
    """The report, without its last line, which is `repr(validation)`."""
    yield from layout.table([(claim.status, claim.stage, claim.name, claim.detail) for claim in validation.claims])
    if validation.witness:
        yield from ["", "Witness:"]
        yield from layout.table([(f"  {key}", _text(key, entry)) for key, entry in validation.witness.items()])
    rows = [(claim.name, _fairness(claim)) for claim in validation.fairness]
    if validation.ratio:
        rows.insert(0, ("optimum / welfare" if validation.fairness else "optimum / E[welfare]", str(validation.ratio)))
    rows.append(("judged", ", ".join(validation.stages)))
    if validation.not_judged:
        rows.append(("not judged", keys_text(validation.not_judged)))
    yield from ["", *layout.table(rows)]
    if validation.notes:
        yield from ["", *validation.notes]


def _text(key: str, entry: object) -> str:
    if isinstance(entry, str):
        return entry
    return layout.allocation_text(entry) if key.endswith("allocation") else json.dumps(entry)


def _fairness(claim: Claim) -> str:
    if claim.status == "proved":
        return "yes"
    return (
        "no: agent {agent} has {own_value}, and values agent {envied}'s bundle at {envied_value}, "
        "its best item at {best_item_value}"
    ).format(**claim.witness)


def validation_json(validation: Validation) -> dict[str, Any]:
    def claim_json(claim: Claim) -> dict[str, Any]:
        return {**vars(claim), "witness": dict(claim.witness)}

    return {
        "verdict": validation.status,
        "failure": validation.failure and claim_json(validation.failure),
        "claims": list(map(claim_json, validation.claims)),
        "conclusion": validation.conclusion or None,
        "judged": list(validation.stages),
        "not_judged": list(validation.not_judged),
        "ratio": ratio_json(validation.ratio),
        "fairness": list(map(claim_json, validation.fairness)),
        "moved": None if validation.moved is None else str(validation.moved),
        "notes": list(validation.notes),
    }


def ratio_json(ratio: Ratio | None) -> dict[str, str] | None:
    if ratio is None:
        return None
    return {
        "at_least": "infinite" if ratio.log_low is None else figures.exponential(ratio.log_low, up=False),
        "at_most": "infinite" if ratio.log_high is None else figures.exponential(ratio.log_high, up=True),
    }
