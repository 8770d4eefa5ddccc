"""The rounding of section 2.2 as Coq proves it: `generated` is the translation of coq/rounding/Algorithm.v."""

from proofs_checks.rounding.calling import Rounding, verified_rounding

__all__ = ["Rounding", "verified_rounding"]
