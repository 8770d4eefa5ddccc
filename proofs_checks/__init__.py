"""Everything that judges: the certificate checker, the validation of other programs, and the paper's audit.

Names load on first use, so that importing the kernel runs nothing but the standard library.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from proofs_checks import strategies
    from proofs_checks.cli.pages.notebook import Page, show
    from proofs_checks.conformance.asserting import ConformanceError, assert_conforms
    from proofs_checks.conformance.result import Conformance, Counterexample
    from proofs_checks.kernel import Claim, Verdict, check
    from proofs_checks.rounding import Rounding, verified_rounding
    from proofs_checks.validation.judging import validate
    from proofs_checks.validation.result import Validation
    from proofs_checks.verified import Verification, verify

__all__ = [
    "Claim",
    "Conformance",
    "ConformanceError",
    "Counterexample",
    "Page",
    "Rounding",
    "Validation",
    "Verdict",
    "Verification",
    "assert_conforms",
    "check",
    "show",
    "strategies",
    "validate",
    "verified_rounding",
    "verify",
]

_HOMES = {
    "Claim": "kernel",
    "Conformance": "conformance.result",
    "ConformanceError": "conformance.asserting",
    "Counterexample": "conformance.result",
    "Page": "cli.pages.notebook",
    "Rounding": "rounding",
    "Validation": "validation.result",
    "Verdict": "kernel",
    "Verification": "verified",
    "assert_conforms": "conformance.asserting",
    "check": "kernel",
    "show": "cli.pages.notebook",
    "validate": "validation.judging",
    "verified_rounding": "rounding",
    "verify": "verified",
}


def __getattr__(name: str) -> Any:
    if name == "strategies":
        return import_module(f"{__name__}.strategies")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
