"""The hunt for an instance on which a program breaks its claim.

The public names are those of `proofs_checks`. The modules here may change.
"""
