"""What a search returns."""

import hashlib
import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from proofs_checks.conformance.examples import Kind, Size
from proofs_checks.conformance.programs.protocol import request_text
from proofs_checks.validation.answers.answer import Stage
from proofs_checks.validation.answers.forms import Shape
from proofs_checks.validation.result import Ratio, Validation
from reference import Instance
from reference.configuration import Solution
from reference.formats.files import write_atomically
from reference.instance import Allocation
from reference.rationals import decimal_text


@dataclass(frozen=True, repr=False, kw_only=True)
class Counterexample:
    """An instance and a seed on which the program failed, shrunk from `original`.

    A "refuted" one has a `validation`. In a "sampled" one, so many `draws` had on average at most `mean_share` of
    the welfare of `better_allocation`. A "crash", a "hang" and "unreadable" output have a `detail`. `y` is what the
    program was given to round, if anything, and `mean_share` is then a share of exp(value of y).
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
    y: Solution | None = None

    @property
    def request(self) -> str:
        """The line that the program read."""
        return request_text(self.instance, self.seed, self.y)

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
                f"{decimal_text(self.mean_share, 3, up=True)} of {'exp(value of y)' if self.y else 'the optimum'}"
            )
        return f"{self.kind.upper()}: {self.detail}"


@dataclass(frozen=True, repr=False, kw_only=True)
class Conformance:
    """True if nothing was found, which is evidence and no proof.

    The counts are of the search, without the shrinking. Of the `examples`, so many were `undecided`, were answered
    `with_masses`, had a `fractional` mass, or were `sampled`. `worst` is the worst ratio of an answer that passed.

    `judged` has each stage that the answers showed, with the number of runs, and `not_judged` their other keys. `sizes`
    has the largest pairs of agents and items that were answered, and `growth` says what kept them from growing.
    `form` and `one_based` say how the answers were read, and `skipped` has the first lines that were no answer.
    So many runs were `without_result`: they showed neither an allocation nor a distribution.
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
    ratio: str | None = None
    gave_y: bool = False
    form: Shape | None = None
    one_based: bool = False
    judged: tuple[tuple[Stage, int], ...] = ()
    not_judged: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()
    sizes: tuple[Size, ...] = ()
    growth: tuple[str, ...] = ()
    without_result: int = 0
    equal_weights: bool = False

    @property
    def status(self) -> Literal["passed", "failed", "undecided"]:
        if self.counterexample:
            return "failed"
        return "undecided" if 2 * self.undecided >= self.examples or self._withholds else "passed"

    @property
    def _withholds(self) -> bool:
        """A program that shows a result only sometimes may be leaving out just those that are wrong."""
        return bool(self.without_result) and any(stage in ("distribution", "allocation") for stage, _ in self.judged)

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __repr__(self) -> str:
        if self.counterexample:
            return repr(self.counterexample)
        examples = f"{self.examples} example{'s' * (self.examples != 1)}"
        if self._withholds:
            return f"UNDECIDED: {self.without_result} answers had no allocation and no distribution, while others did"
        if self.status == "undecided":
            return f"UNDECIDED: the claim {self.claim} could not be judged on {self.undecided} of {examples}"
        shown = [stage for stage, _ in self.judged]
        limits = f", whose answers showed only {' and '.join(shown)}" if shown and "allocation" not in shown else ""
        return f"NOTHING FOUND against the claim {self.claim} in {examples}{limits}. That is evidence, and no proof."
