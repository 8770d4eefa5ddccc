"""What an audit returns. Every verdict is derived from the evidence."""

import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from proofs_checks.audit.coq import CoqResult, CoqStatus
from reference import Instance, LogSum
from reference.certificate import allocation_json, y_json
from reference.configuration import Solution
from reference.instance import Allocation

FORMAT = "nsw-audit/1"
PAPER = "Feng and Li, ICALP 2024 version, doi:10.4230/LIPIcs.ICALP.2024.63"

PLACES = 6
"""Of a closest approach."""

Kind = Literal["proved in Coq", "checked symbolically", "exhaustive", "searched", "cited only"]
Outcome = Literal["passed", "refuted", "undecided", "not checked"]
EntryVerdict = Literal["proved", "tested", "cited only", "undecided", "refuted"]


@dataclass(frozen=True)
class Case:
    """A case on which a check said no, or came closest. A symbolic one has its point in `reason`, and nothing else."""

    reason: str
    instance: Instance | None = None
    y: Solution | None = None
    allocations: tuple[Allocation, ...] = ()

    def __str__(self) -> str:
        parts = {"instance": self.instance, "y": self.y, "allocations": self.allocations}
        return "; ".join([self.reason, *(f"{name} {part}" for name, part in parts.items() if part)])

    def to_json(self) -> dict[str, Any]:
        allocations = [allocation_json(allocation) for allocation in self.allocations]
        return {"reason": self.reason, **_case_json(self.instance, self.y), "allocations": allocations}


@dataclass(frozen=True)
class Margin:
    """How near the cases of a trial came to breaking an inequality: that the `loss` is `side` the `bound`.

    The loss is positive in `positive` of them. `closest` is the positive loss that is nearest the bound, rounded
    away from it, and `case` is where it occurred. Both are None if no loss was positive.
    """

    loss: str
    side: Literal["at most", "at least"]
    bound: str
    positive: int
    closest: str | None
    case: Case | None

    def __str__(self) -> str:
        text = f"{self.loss} must be {self.side} {self.bound}, and is positive in {self.positive:,}"
        if self.closest is None:
            return text
        return f"{text}, {'up to' if self.side == 'at most' else 'down to'} {self.closest}"

    def to_json(self) -> dict[str, Any]:
        return {**vars(self), "case": self.case and self.case.to_json()}


@dataclass(frozen=True)
class Evidence:
    """One reason to believe a claim. `complete` is true only if it covers the whole claim, for all instances.

    A sweep or a search has `count` cases of the sort that `unit` names, and for an inequality a `margin`.
    The outcome is "refuted" only for a counterexample to the claim itself. If a step of a proof or a construction
    of ours fails, it is "undecided", and `counterexample` shows where. It is "not checked" if there was no case,
    or if the claim allows a loss and no case had any.
    """

    kind: Kind
    outcome: Outcome
    scope: str
    complete: bool = False
    count: int | None = None
    unit: str | None = None
    counterexample: Case | None = None
    margin: Margin | None = None

    def __str__(self) -> str:
        cases = "" if self.count is None else f"{self.count:,} {self.unit}; "
        return f"{self.kind}: {cases}{self.scope}" + (f"; {self.margin}" if self.margin else "")

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "margin": self.margin and self.margin.to_json(),
        }


@dataclass(frozen=True)
class Entry:
    """One claim of the paper, in our words, with this run's evidence."""

    name: str
    place: str
    statement: str
    evidence: tuple[Evidence, ...]

    @property
    def verdict(self) -> EntryVerdict:
        """Only "proved" is for all instances: "tested" says only that no case tried was a counterexample."""
        outcomes = {piece.outcome for piece in self.evidence}
        if "refuted" in outcomes:
            return "refuted"
        if "undecided" in outcomes:
            return "undecided"
        passed = [piece for piece in self.evidence if piece.outcome == "passed"]
        if any(piece.complete for piece in passed):
            return "proved"
        if any(piece.count for piece in passed):
            return "tested"
        return "cited only" if {piece.kind for piece in self.evidence} == {"cited only"} else "undecided"

    @property
    def closest(self) -> Margin | None:
        """Of a claim that allows a loss, the margin of the trial that came nearest to its bound."""
        margins = [piece.margin for piece in self.evidence if piece.margin and piece.margin.side == "at most"]
        losing = [margin for margin in reversed(margins) if margin.closest]  # a tie goes to the hunt, which is last
        return max(losing, key=lambda margin: Fraction(margin.closest or 0), default=None)

    def to_json(self) -> dict[str, Any]:
        return {**vars(self), "verdict": self.verdict, "evidence": [piece.to_json() for piece in self.evidence]}


@dataclass(frozen=True)
class Figure:
    """A computed number as text: exact, or a bound that is rounded in the safe direction."""

    name: str
    value: str

    def __str__(self) -> str:
        return f"{self.name} {self.value}"


@dataclass(frozen=True)
class Fact:
    """A part of a finding, and whether this run confirmed it."""

    statement: str
    confirmed: bool


@dataclass(frozen=True)
class Witness:
    """What replays a finding: write `files()` to a folder, and run `commands` there. Each exits with 0.

    `script` is Python that asserts the finding. `certificate` is a proof of an optimum, as JSON text.
    """

    name: str
    script: str
    instance: Instance | None = None
    y: Solution | None = None
    nsw_commands: tuple[str, ...] = ()
    certificate: str | None = field(default=None, repr=False)

    @property
    def commands(self) -> tuple[str, ...]:
        return (*self.nsw_commands, f"python {self.name}.py")

    def files(self) -> dict[str, str]:
        """The text of each file, by its name."""
        texts = {
            f"{self.name}.json": self.instance and json.dumps(self.instance.to_json()) + "\n",
            f"{self.name}-y.json": self.y and json.dumps({"y": y_json(self.y)}) + "\n",
            f"{self.name}-optimum.json": self.certificate,
            f"{self.name}.py": self.script,
        }
        return {name: text for name, text in texts.items() if text}

    def to_json(self) -> dict[str, Any]:
        """Without the certificate, which can have megabytes."""
        case = _case_json(self.instance, self.y)
        return {"name": self.name, **case, "commands": list(self.commands), "script": self.script}


@dataclass(frozen=True)
class Finding:
    """Something that the paper does not say. `facts` lists what this run checked of it."""

    name: str
    title: str
    statement: str
    figures: tuple[Figure, ...]
    witness: Witness
    facts: tuple[Fact, ...]

    @property
    def verdict(self) -> Literal["confirmed", "undecided"]:
        return "confirmed" if self.facts and all(fact.confirmed for fact in self.facts) else "undecided"

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "verdict": self.verdict,
            "figures": [dict(vars(figure)) for figure in self.figures],
            "witness": self.witness.to_json(),
            "facts": [dict(vars(fact)) for fact in self.facts],
        }


@dataclass(frozen=True)
class TightPoint:
    """y gives an agent all `small_items` with this `probability`, and else one item worth `large_value`.

    `loss` is what the rounding takes from its expected logarithm, which Lemma 4 bounds by 1/e.
    """

    small_items: int
    probability: Fraction
    large_value: int
    loss: LogSum

    def to_json(self) -> dict[str, Any]:
        return {
            "small_items": self.small_items,
            "probability": str(self.probability),
            "large_value": str(self.large_value),
            "loss": str(self.loss),
            "loss_at_least": self.loss.decimal(12),
            "loss_at_most": self.loss.decimal(12, up=True),
        }


@dataclass(frozen=True, repr=False)
class Audit:
    """The ledger in the paper's order, and the findings. `coq` is None unless Coq was asked for."""

    ledger: tuple[Entry, ...]
    findings: tuple[Finding, ...]
    tight_family: tuple[TightPoint, ...]
    coq: CoqResult | None
    effort: str
    seed: int

    @property
    def paper(self) -> str:
        return PAPER

    @property
    def open_questions(self) -> tuple[str, ...]:
        """The entries and findings that are undecided, and Coq if it was asked for and did not prove everything."""
        parts: tuple[Entry | Finding, ...] = (*self.ledger, *self.findings)
        coq = ["Coq"] if self.coq is not None and self.coq.status is not CoqStatus.PROVED else []
        return (*(part.name for part in parts if part.verdict == "undecided"), *coq)

    @property
    def status(self) -> Literal["passed", "refuted", "undecided"]:
        """The status is "passed" if every check was. Only an entry's own verdict says whether it is proved."""
        if any(entry.verdict == "refuted" for entry in self.ledger):
            return "refuted"
        return "undecided" if self.open_questions else "passed"

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __repr__(self) -> str:
        if self.status == "refuted":
            return "REFUTED: " + ", ".join(entry.name for entry in self.ledger if entry.verdict == "refuted")
        if self.status == "undecided":
            return "UNDECIDED: " + ", ".join(self.open_questions)
        count = [entry.verdict for entry in self.ledger].count
        return (
            f"PASSED: of {len(self.ledger)} claims, {count('proved')} proved for all instances, {count('tested')} "
            f"tested with no counterexample, {count('cited only')} cited only; {len(self.findings)} findings confirmed"
        )

    def to_json(self) -> dict[str, Any]:
        """Plain JSON data. `docs/audit.md` describes the format."""
        return {
            "format": FORMAT,
            "paper": self.paper,
            "status": self.status,
            "effort": self.effort,
            "seed": self.seed,
            "coq": self.coq and _coq_json(self.coq),
            "ledger": [entry.to_json() for entry in self.ledger],
            "findings": [finding.to_json() for finding in self.findings],
            "tight_family": [point.to_json() for point in self.tight_family],
        }


def _case_json(instance: Instance | None, y: Solution | None) -> dict[str, Any]:
    return {"instance": instance and instance.to_json(), "y": None if y is None else y_json(y)}


def _coq_json(coq: CoqResult) -> dict[str, Any]:
    proved = [{"name": theorem.name, "axioms": list(theorem.axioms)} for theorem in coq.proved]
    return {"status": coq.status.value, "version": coq.version, "proved": proved, "failure": coq.failure}
