"""The outcome of compiling the Coq proofs."""

from dataclasses import dataclass
from enum import Enum


class CoqStatus(Enum):
    """How a compilation ended. A failed proof does not refute its statement."""

    PROVED = "proved"
    MISSING = "missing"
    TIMED_OUT = "timed out"
    FAILED = "failed"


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
