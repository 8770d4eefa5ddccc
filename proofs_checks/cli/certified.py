"""What `nsw solve` and `nsw optimum` share: both checkers see each result before anything is shown or saved."""

import argparse
import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.check import add_work_argument, verdict_lines
from proofs_checks.cli.console import Exit
from proofs_checks.cli.verified import NOT_RUN, Confirmation, add_verified_argument, confirm
from proofs_checks.kernel import Verdict, check
from proofs_checks.kernel.syntax import MAX_BYTES
from reference import NswError, Optimum, Run, UndecidedError
from reference.formats.files import write_atomically


class Checked(NamedTuple):
    """A certificate's text, and what the two checkers made of that very text."""

    text: str
    verdict: Verdict
    confirmation: Confirmation


def add_result_arguments(parser: argparse.ArgumentParser) -> None:
    def seconds(text: str) -> float:
        if not 0 <= (limit := float(text)) < math.inf:
            raise ValueError
        return limit

    parser.add_argument("--json", action="store_true", help="print the certificate in place of the report")
    parser.add_argument("-o", "--output", metavar="PATH", help="write the certificate to this file")
    parser.add_argument(
        "--time-limit",
        type=seconds,
        metavar="S",
        help="end the search after S seconds, with the best result so far and its proved bound (exit 3)",
    )
    add_verified_argument(parser)
    add_work_argument(parser)


def checked(
    result: Run | Optimum, arguments: argparse.Namespace, report: Callable[[str], None], ratio: Fraction | None = None
) -> Checked:
    """`ratio` is the bound on optimum / welfare that the report of a run prints."""
    report("kernel: checking the certificate")
    text = layout.json_text(result.certificate())
    if len(text) > MAX_BYTES:
        raise UndecidedError(f"the certificate would have more than {MAX_BYTES} bytes, the kernel's limit")
    verdict = check(text, work=arguments.work)
    if verdict.status in ("refuted", "malformed"):
        raise NswError(f"the kernel refuses this run's certificate: {verdict.failure}")
    if not verdict:
        return Checked(text, verdict, NOT_RUN)
    return Checked(text, verdict, confirm(text, arguments.verified, work=arguments.work, progress=report, ratio=ratio))


def deliver(
    arguments: argparse.Namespace,
    result: Checked,
    notes: Iterable[str],
    report: Iterable[str],
    stopped: str | None,
) -> Exit:
    """Print first, so that a file that cannot be written does not cost the result."""
    text, verdict, confirmation = result
    try:
        if arguments.json:
            print(text, end="")
            for note in (
                *notes,
                *([f"stopped early: {stopped}"] if stopped else []),
                *([confirmation.line] if confirmation.status == "undecided" else []),
                *([] if verdict else [str(verdict)]),
            ):
                console.complain(note)
        else:
            lines = [*notes, "", *report, "", *verdict_lines(verdict, confirmation)]
            if stopped and verdict:
                lines[-1] = f"UNDECIDED: {stopped}; the claims above hold, but the search did not finish"
            console.show(lines)
    finally:
        if arguments.output is not None:
            write_atomically(arguments.output, text)
    return Exit.PROVED if verdict and not stopped and not confirmation.missing else Exit.UNDECIDED
