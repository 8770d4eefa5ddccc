"""Everything that judges: the certificate checker, the validation of other programs, and the paper's audit.

Names load on first use, so that importing the kernel runs nothing but the standard library.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from proofs_checks import strategies
    from proofs_checks.kernel import Claim, Verdict, check

__all__ = ["Claim", "Verdict", "check", "strategies"]

_HOMES = {"Claim": "kernel", "Verdict": "kernel", "check": "kernel"}


def __getattr__(name: str) -> Any:
    if name == "strategies":
        return import_module(f"{__name__}.strategies")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
