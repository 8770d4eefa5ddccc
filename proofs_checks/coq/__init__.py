"""The Coq development, and the code that compiles it and reports what Coq accepted and on which axioms."""

from proofs_checks.coq.compiling import compile_proofs
from proofs_checks.coq.result import CoqError, CoqResult, CoqStatus, ProvedTheorem
from proofs_checks.coq.theorems import STANDARD_AXIOMS, THEOREMS
from proofs_checks.coq.workspace import Workspace

__all__ = [
    "STANDARD_AXIOMS",
    "THEOREMS",
    "CoqError",
    "CoqResult",
    "CoqStatus",
    "ProvedTheorem",
    "Workspace",
    "compile_proofs",
]
