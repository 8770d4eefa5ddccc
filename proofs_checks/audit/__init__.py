"""An audit of the ICALP version of Feng and Li's paper, doi:10.4230/LIPIcs.ICALP.2024.63.

What is exported here, and from `proofs_checks.audit.coq`, is the public interface. The modules behind it may change.
"""

from proofs_checks.audit.result import (
    Audit,
    Counterexample,
    Entry,
    Evidence,
    Fact,
    Figure,
    Finding,
    TightPoint,
    Witness,
)
from proofs_checks.audit.run import run_audit

__all__ = [
    "Audit",
    "Counterexample",
    "Entry",
    "Evidence",
    "Fact",
    "Figure",
    "Finding",
    "TightPoint",
    "Witness",
    "run_audit",
]
