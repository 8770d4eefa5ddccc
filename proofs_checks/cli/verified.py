"""The verified checker in the commands: its option, its run, and the closing lines. Standard library only."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from proofs_checks.verified import DEFAULT_WORK, verify
from proofs_checks.verified.conclusion import conclusion
from proofs_checks.verified.feeder import Reader, load


class DisagreementError(Exception):
    """Two checkers disagree on one certificate, which is a fault of ours and no verdict."""


@dataclass(frozen=True)
class Confirmation:
    """What the verified checker made of a certificate. `missing` says that its yes was required, and is not there."""

    status: Literal["verified", "skipped", "undecided"]
    line: str
    conclusion: tuple[str, ...] = ()
    missing: bool = False

    @property
    def verified(self) -> bool:
        return self.status == "verified"

    @property
    def undecided_line(self) -> str:
        return "UNDECIDED: the kernel has proved the claims, but --verified also requires the verified checker's yes"


NOT_RUN = Confirmation("skipped", "Not confirmed: the verified checker runs only on what the kernel has proved.")


def add_verified_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--verified",
        action=argparse.BooleanOptionalAction,
        help="require the yes of the checker that is proved correct in Coq (else exit 3), or skip it; "
        "by default it runs, and reaching its limit changes no exit status",
    )


def confirm(
    certificate: object,
    required: bool | None,
    *,
    work: int = DEFAULT_WORK,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
    ratio: Fraction | None = None,
) -> Confirmation:
    """For a certificate that the kernel has proved. `required` is the value of --verified."""
    if required is False:
        line = "Not confirmed: --no-verified skipped the verified checker, so this rests on the kernel."
        return Confirmation("skipped", line, _kernels_conclusion(certificate))
    if progress:
        progress("verified checker: confirming the certificate")
    answer = verify(certificate, work=work, time_limit=time_limit, ratio=ratio)
    if answer:
        return Confirmation(
            "verified", "Confirmed by the verified checker, which is proved correct in Coq.", answer.conclusion
        )
    if answer.status != "undecided":
        raise DisagreementError(f"the verified checker refuses what the kernel proved: {answer.detail}")
    line = f"Not confirmed, so this rests on the kernel. The verified checker stopped: {answer.detail}."
    return Confirmation("undecided", line, _kernels_conclusion(certificate), missing=bool(required))


def _kernels_conclusion(certificate: object) -> tuple[str, ...]:
    return conclusion(Reader().certificate(load(certificate)))
