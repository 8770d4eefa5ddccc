"""Adversarial instances and solutions y. Their public face is `proofs_checks.strategies`."""
