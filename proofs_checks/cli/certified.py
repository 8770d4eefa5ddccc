"""What `nsw solve` and `nsw optimum` share: the kernel checks each result before anything is shown or saved."""

import argparse
import math
from collections.abc import Callable, Iterable

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.check import add_work_argument, verdict_lines
from proofs_checks.cli.console import Exit
from proofs_checks.kernel import Verdict, check
from proofs_checks.kernel.syntax import MAX_BYTES
from reference import NswError, Optimum, Run, UndecidedError
from reference.formats.files import write_atomically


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
    add_work_argument(parser)


def checked(result: Run | Optimum, work: int, report: Callable[[str], None]) -> tuple[str, Verdict]:
    """The certificate's text, and the kernel's verdict on that very text."""
    report("kernel: checking the certificate")
    text = layout.json_text(result.certificate())
    if len(text) > MAX_BYTES:
        raise UndecidedError(f"the certificate would have more than {MAX_BYTES} bytes, the kernel's limit")
    verdict = check(text, work=work)
    if verdict.status in ("refuted", "malformed"):
        raise NswError(f"the kernel refuses this run's certificate: {verdict.failure}")
    return text, verdict


def deliver(
    arguments: argparse.Namespace,
    text: str,
    verdict: Verdict,
    notes: Iterable[str],
    report: Iterable[str],
    stopped: str | None,
) -> Exit:
    """Print first, so that a file that cannot be written does not cost the result."""
    try:
        if arguments.json:
            print(text, end="")
            for note in (
                *notes,
                *([f"stopped early: {stopped}"] if stopped else []),
                *([] if verdict else [str(verdict)]),
            ):
                console.complain(note)
        else:
            lines = [*notes, "", *report, "", *verdict_lines(verdict)]
            if stopped and verdict:
                lines[-1] = f"UNDECIDED: {stopped}; the claims above hold, but the search did not finish"
            console.show(lines)
    finally:
        if arguments.output is not None:
            write_atomically(arguments.output, text)
    return Exit.PROVED if verdict and not stopped else Exit.UNDECIDED
