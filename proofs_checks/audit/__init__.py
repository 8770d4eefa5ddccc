"""An audit of the ICALP version of Feng and Li's paper, doi:10.4230/LIPIcs.ICALP.2024.63.

What is exported here, and from `proofs_checks.audit.coq`, is the public interface. The modules behind it may change.
"""

from proofs_checks.audit.result import (
    Audit,
    Case,
    Entry,
    Evidence,
    Fact,
    Figure,
    Finding,
    Margin,
    TightPoint,
    Witness,
)
from proofs_checks.audit.run import run_audit

Counterexample = Case
"""Another name for `Case`. It is not `proofs_checks.Counterexample`, which is a program's failure."""

__all__ = [
    "Audit",
    "Case",
    "Counterexample",
    "Entry",
    "Evidence",
    "Fact",
    "Figure",
    "Finding",
    "Margin",
    "TightPoint",
    "Witness",
    "run_audit",
]
