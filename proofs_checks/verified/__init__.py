"""The checker that is generated from Coq and proved sound there. It imports the standard library, and no kernel."""

from .verification import DEFAULT_WORK, Verification, verify

__all__ = ["DEFAULT_WORK", "Verification", "verify"]
