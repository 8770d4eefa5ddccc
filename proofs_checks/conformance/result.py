"""What a search returns, and how it reads."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from proofs_checks import figures, layout
from proofs_checks.conformance.examining import Kind
from proofs_checks.conformance.programs.protocol import request_text
from proofs_checks.conformance.sampling import FALSE_ALARMS
from proofs_checks.validation.report import validation_lines
from proofs_checks.validation.result import Ratio, Validation
from reference import Instance, serve
from reference.certificate import allocation_json
from reference.formats.files import write_atomically
from reference.instance import Allocation
from reference.rationals import decimal_text

_MOST_LINES = 20


@dataclass(frozen=True, repr=False, kw_only=True)
class Counterexample:
    """An instance and a seed on which the program failed, shrunk from `original`.

    A "refuted" one has a `validation`. In a "sampled" one, so many `draws` had on average at most `mean_share` of
    the welfare of `better_allocation`. A "crash", a "hang" and "unreadable" output have a `detail`.
    """

    kind: Kind
    instance: Instance
    seed: int
    original: Instance
    detail: str = ""
    output: str = ""
    stderr: str = ""
    validation: Validation | None = None
    draws: int | None = None
    mean_share: Fraction | None = None
    better_allocation: Allocation | None = None
    repeats: bool | None = None
    depends_on_seed: bool = False

    @property
    def request(self) -> str:
        """The line that the program read."""
        return request_text(self.instance, self.seed)

    def save(self, path: str | os.PathLike[str] | None = None) -> str:
        """Write the request. The default name comes from its content, so no other counterexample is replaced."""
        if path is None:
            path = f"counterexample-{hashlib.sha256(self.request.encode()).hexdigest()[:8]}.json"
        write_atomically(path, self.request)
        return os.fspath(path)

    def __repr__(self) -> str:
        if self.validation is not None:
            return repr(self.validation)
        if self.mean_share is not None:
            return (
                f"REFUTED by sampling: expected: {self.draws} draws had on average at most "
                f"{decimal_text(self.mean_share, 3, up=True)} of the optimum"
            )
        return f"{self.kind.upper()}: {self.detail}"


@dataclass(frozen=True, repr=False, kw_only=True)
class Conformance:
    """True if nothing was found, which is evidence and no proof.

    The counts are of the search, without the shrinking. Of the `examples`, so many were `undecided`, were answered
    `with_masses`, had a `fractional` mass, or were `sampled`. `worst` is the worst ratio of an answer that passed.
    """

    claim: str
    seed: int
    examples: int
    hard_cases_left: int
    runs: int
    undecided: int
    with_masses: int
    fractional: int
    sampled: int
    worst: Ratio | None
    moved: Fraction
    timed_out: bool
    counterexample: Counterexample | None = None

    @property
    def status(self) -> Literal["passed", "failed", "undecided"]:
        if self.counterexample:
            return "failed"
        return "undecided" if 2 * self.undecided >= self.examples else "passed"

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __repr__(self) -> str:
        if self.counterexample:
            return repr(self.counterexample)
        examples = f"{self.examples} example{'s' * (self.examples != 1)}"
        if self.status == "undecided":
            return f"UNDECIDED: the claim {self.claim} could not be judged on {self.undecided} of {examples}"
        return f"NOTHING FOUND against the claim {self.claim} in {examples}. That is evidence, and no proof."


def conformance_lines(result: Conformance) -> Iterator[str]:
    """The report, without its last line, which is `repr(result)`."""
    rows = [("claim", result.claim), ("search", f"seed {result.seed}, examples {result.examples}, runs {result.runs}")]
    if result.sampled:
        rows.append(("false alarms", f"at most 1 in {1 / FALSE_ALARMS} over the whole search, for independent draws"))
    if result.moved:
        rows.append(
            ("repair", f"float masses were made exact; the largest move was {figures.number_text(result.moved)}")
        )
    if not result.counterexample:
        rows += _coverage(result)
    yield from layout.table(rows)
    if result.counterexample:
        yield from ["", *_counterexample_lines(result.counterexample, first_run=result.runs == 1)]


def _coverage(result: Conformance) -> Iterator[tuple[str, str]]:
    if result.timed_out:
        left = f", with {result.hard_cases_left} fixed hard cases not yet tried" if result.hard_cases_left else ""
        yield "ended by", f"the time limit{left}; --examples N lifts it, and --stream spares a slow start"
    if result.worst:
        yield "worst ratio", str(result.worst)
    if result.with_masses:
        yield "fractional", f"{result.fractional} answers; only these put the rounding to the test"
    if result.undecided:
        yield "undecided", f"{result.undecided} examples"


def _counterexample_lines(found: Counterexample, *, first_run: bool) -> Iterator[str]:
    def size(instance: Instance) -> str:
        return f"{instance.agent_count} × {instance.item_count}"

    shrunk = f", shrunk from {size(found.original)}" if size(found.original) != size(found.instance) else ""
    yield from _block(f"Input (agents × items: {size(found.instance)}{shrunk}):", found.request)
    yield from _block("Output:", found.output)
    yield from _block("Standard error:", found.stderr)
    if found.validation is not None:
        yield from ["", *validation_lines(found.validation)]
    if remarks := list(_remarks(found, first_run=first_run)):
        yield from ["", *remarks]


def _remarks(found: Counterexample, *, first_run: bool) -> Iterator[str]:
    if found.better_allocation is not None:
        yield f"A best allocation is {allocation_json(found.better_allocation)}."
    if serve(found.instance).hall_violator:
        yield "The optimum is zero here. To leave such instances out, use --positive-optimum or positive_optimum=True."
    if found.kind == "hang" and first_run:
        yield "That was the first run. Under --stream it must flush each line; a slow start needs a longer --timeout."
    if found.depends_on_seed:
        yield "With another seed the program passes. For a randomised program the claim to test is expected."
    if found.repeats is False:
        yield "A second run did not fail like this, so the program depends on more than its input and the seed."


def _block(title: str, text: str) -> Iterator[str]:
    if lines := text.rstrip().splitlines():
        yield title
        if len(lines) > _MOST_LINES:
            lines = ["…", *lines[-_MOST_LINES:]]
        yield from (f"  {line.expandtabs(4)}" for line in lines)
