"""Implementations to test the validator with. `python -m tests.proofs_checks.zoo` runs all at the default budget."""
