"""Coq to Python. `python -m proofs_checks.verified.translation` writes the generated modules anew."""
