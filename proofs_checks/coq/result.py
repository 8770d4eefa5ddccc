"""The outcome of compiling the Coq proofs."""

from dataclasses import dataclass
from enum import Enum

_LONGEST_MESSAGE = 2000


class CoqStatus(Enum):
    """How a compilation ended. A failed proof does not refute its statement."""

    PROVED = "proved"
    MISSING = "missing"
    TIMED_OUT = "timed out"
    FAILED = "failed"


class CoqError(Exception):
    """Coq is missing, ran out of time, or refused a file. As a string it is one short line, safe for a terminal.

    `message` is the whole text, and `printed` is the output of the refused file up to its error.
    """

    def __init__(self, status: CoqStatus, message: str, printed: str = "") -> None:
        super().__init__(one_line(message))
        self.status, self.message, self.printed = status, message, printed


def one_line(message: str) -> str:
    """Make a message short and safe for a terminal. Its place comes first and its cause last."""
    line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(message.split()))
    if len(line) <= _LONGEST_MESSAGE:
        return line
    half = _LONGEST_MESSAGE // 2
    return f"{line[:half]} ... {line[-half:]}"


@dataclass(frozen=True)
class ProvedTheorem:
    """A theorem that Coq accepted, with the standard library's axioms that it rests on."""

    name: str
    axioms: tuple[str, ...]


@dataclass(frozen=True)
class CoqResult:
    """What one run of Coq established.

    The status is `PROVED` only if `proved` holds every name in `THEOREMS`. Otherwise `failure`
    says why. `version` is None if no `coqc` answered.
    """

    status: CoqStatus
    version: str | None = None
    proved: tuple[ProvedTheorem, ...] = ()
    failure: str | None = None

    def proves(self, name: str) -> bool:
        """Whether this run proved the theorem `name`, on the standard library's axioms alone."""
        return any(theorem.name == name for theorem in self.proved)

    def __str__(self) -> str:
        if self.status is CoqStatus.PROVED:
            return f"Coq {self.version} proved {len(self.proved)} theorems, with no axiom beyond the standard library's"
        coq = "Coq" if self.version is None else f"Coq {self.version}"
        return f"{coq} {self.status.value}: {self.failure}"
