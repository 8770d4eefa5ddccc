"""Judging other implementations: one answer, a search for a counterexample, and test vectors.

The public names are those of `proofs_checks`. The modules here may change.
"""
