"""An audit as text."""

import textwrap
from collections.abc import Iterator

from proofs_checks import layout
from proofs_checks.audit import Audit, Entry, Finding

_WIDTH = 100
_SMALL = 12
"""The most values in an instance that is shown in full."""


def audit_report(audit: Audit) -> Iterator[str]:
    yield f"Audit of {audit.paper}"
    yield f"Effort {audit.effort}, seed {audit.seed}."
    yield from ("", "LEDGER")
    for entry in audit.ledger:
        yield from ("", *_entry(entry))
    yield from ("", "CLOSEST APPROACHES", "For each claim that allows a loss, the greatest that any trial met.")
    for entry in audit.ledger:
        if margin := entry.closest:
            yield from ("", f"{entry.name}: {margin.loss} reaches {margin.closest}, and the bound is {margin.bound}")
            yield from _wrapped(str(margin.case))
    yield from ("", "FINDINGS", "To replay one, run its commands in the folder that --witnesses DIR writes.")
    for finding in audit.findings:
        yield from ("", *_finding(finding))
    yield from ("", "SUMMARY", "")
    yield from layout.table([(entry.verdict, entry.name, _kinds(entry)) for entry in audit.ledger])
    yield ""
    yield '"proved" is for all instances. "tested" says only that no case tried was a counterexample.'
    yield f"{audit.coq}." if audit.coq else "Coq was not run. --coq also compiles the proofs of most claims."
    yield str(audit)


def _kinds(entry: Entry) -> str:
    return ", ".join(dict.fromkeys(piece.kind for piece in entry.evidence))


def _entry(entry: Entry) -> Iterator[str]:
    yield f"{entry.name} [{entry.place}]: {entry.verdict}"
    yield from _wrapped(entry.statement)
    for piece in entry.evidence:
        idle = piece.outcome == "not checked" and piece.count is not None
        yield from _wrapped(f"{piece}. None of these could have failed." if idle else str(piece), "- ")
        if piece.counterexample:
            yield f"    {piece.outcome.upper()}: {piece.counterexample}"


def _finding(finding: Finding) -> Iterator[str]:
    yield f"{finding.name}: {finding.verdict}"
    yield from _wrapped(f"{finding.title}. {finding.statement}")
    yield from (f"  - {figure}" for figure in finding.figures)
    for confirmed, mark in ((True, "checked: "), (False, "NOT CONFIRMED: ")):
        yield from _wrapped("; ".join(fact.statement for fact in finding.facts if fact.confirmed == confirmed), mark)
    instance, y = finding.witness.instance, finding.witness.y
    if instance and instance.agent_count * instance.item_count <= _SMALL:
        yield f"  {instance}"
        if y:
            columns = (f"agent {agent} gets {list(bundle)} with {mass}" for agent, bundle, mass in y)
            yield from _wrapped("; ".join(columns), "y: ")
    yield from (f"  $ {command}" for command in finding.witness.commands)


def _wrapped(text: str, mark: str = "") -> list[str]:
    indent = " " * (2 + len(mark))
    return textwrap.wrap(text, _WIDTH, initial_indent=f"  {mark}", subsequent_indent=indent, break_on_hyphens=False)
