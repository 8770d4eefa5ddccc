"""Judging one answer of another program.

The public names are those of `proofs_checks`. The modules here may change.
"""
