"""The parts of docs/audit.md that an audit fills in. To refresh them: python -m tests.proofs_checks.audit.page"""

import re
from dataclasses import replace

from proofs_checks.audit import run_audit
from proofs_checks.audit.claims import CLAIMS
from tests.oracles import ROOT

PAGE = ROOT / "docs" / "audit.md"


def table(head, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in [head, ["---"] * len(head), *rows])


def sweeps(audit):
    """A number for each range."""
    scopes = [piece.scope for entry in audit.ledger for piece in entry.evidence if piece.kind == "exhaustive"]
    return {scope: f"R{number}" for number, scope in enumerate(dict.fromkeys(scopes), 1)}


def ledger(audit):
    """The number of examples in a search depends on Hypothesis's version, so the page leaves it out."""

    def brief(piece):
        if piece.kind == "exhaustive":
            losing = f" ({piece.margin.positive:,})" if piece.margin else ""
            return f"{sweeps(audit)[piece.scope]}: {piece.count:,}{losing}"
        if piece.kind == "checked symbolically":
            return "symbolic" if piece.complete else "symbolic steps"
        return "hunted" if piece.scope.startswith("hunted") else piece.kind

    rows = [
        [
            f"`{entry.name}`",
            entry.place,
            entry.statement,
            "; ".join(map(brief, entry.evidence)),
            entry.verdict,
            f"proved, as `{claim.coq}`" if claim.coq else "",
        ]
        for entry, claim in zip(audit.ledger, CLAIMS, strict=True)
    ]
    return table(["claim", "place", "statement", "evidence", "verdict", "with `--coq`"], rows)


def inequalities(audit):
    def row(entry, claim):
        swept = replace(entry, evidence=tuple(piece for piece in entry.evidence if piece.kind == "exhaustive"))
        loss, side, bound, _ = claim.loss_bound
        return [f"`{entry.name}`", loss, f"{side} {bound}", swept.closest.closest if swept.closest else ""]

    rows = [row(entry, claim) for entry, claim in zip(audit.ledger, CLAIMS, strict=True) if claim.loss_bound]
    return table(["claim", "its loss", "must be", "greatest in a sweep"], rows)


def ranges(audit):
    return table(["sweep", "range"], [[number, scope] for scope, number in sweeps(audit).items()])


def findings(audit):
    return "\n\n".join(
        f"### {finding.title}\n\n{finding.statement}\n\n"
        + "".join(f"- {str(figure)[0].upper()}{str(figure)[1:]}.\n" for figure in finding.figures)
        + "\n```sh\n"
        + "".join(f"{command}\n" for command in finding.witness.commands)
        + "```"
        for finding in audit.findings
    )


def summary(audit):
    return f"```\n{audit}\n```"


def filled(text, audit):
    for part in (summary, inequalities, ledger, ranges, findings):
        before, _, after = re.split(rf"(?m)^<!-- /?{part.__name__} -->\n", text)
        text = f"{before}<!-- {part.__name__} -->\n{part(audit)}\n<!-- /{part.__name__} -->\n{after}"
    return text


if __name__ == "__main__":
    PAGE.write_text(filled(PAGE.read_text("utf-8"), run_audit()), "utf-8")
