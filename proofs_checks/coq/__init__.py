"""Compile the Coq proofs, and report what Coq accepted and on which axioms.

The proofs are of the paper's mathematics, for all instances. They say nothing about the Python.
"""

from proofs_checks.coq.compiling import compile_proofs
from proofs_checks.coq.result import CoqResult, CoqStatus, ProvedTheorem
from proofs_checks.coq.theorems import STANDARD_AXIOMS, THEOREMS

__all__ = [
    "STANDARD_AXIOMS",
    "THEOREMS",
    "CoqResult",
    "CoqStatus",
    "ProvedTheorem",
    "compile_proofs",
]
