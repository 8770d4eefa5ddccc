"""The documented way to compile the Coq proofs. The work is done in `proofs_checks.coq`."""

from proofs_checks.coq import STANDARD_AXIOMS, THEOREMS, CoqResult, CoqStatus, ProvedTheorem, compile_proofs

__all__ = ["STANDARD_AXIOMS", "THEOREMS", "CoqResult", "CoqStatus", "ProvedTheorem", "compile_proofs"]
