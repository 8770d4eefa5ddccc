"""What `nsw solve` and `nsw optimum` share: both checkers see each result before anything is shown or saved."""

import argparse
import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.check import add_work_argument, verdict_lines
from proofs_checks.cli.console import Exit
from proofs_checks.cli.report import printed_ratio
from proofs_checks.cli.verified import NOT_RUN, Confirmation, add_verified_argument, confirm
from proofs_checks.in_time import Result, checked_in_time
from proofs_checks.kernel import Verdict
from proofs_checks.kernel.syntax import MAX_BYTES
from reference import NswError, Run, UndecidedError
from reference.formats.files import write_atomically
from reference.watch import Watch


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
        help="end the search after S seconds and the command within 1.25·S + 2, "
        "with the best result so far and its proved bound (exit 3)",
    )
    add_verified_argument(parser)
    add_work_argument(parser)


def checked(
    result: Result, arguments: argparse.Namespace, watch: Watch, report: Callable[[str], None]
) -> tuple[Result, Checked]:
    """`watch` was started with the search. The result comes back with a looser bound if its own took too long."""
    report("kernel: checking the certificate")
    result, text, verdict = checked_in_time(result, watch, arguments.work, _text)
    if verdict.status in ("refuted", "malformed"):
        raise NswError(f"the kernel refuses this run's certificate: {verdict.failure}")
    if not verdict:
        return result, Checked(text, verdict, NOT_RUN)
    ratio = printed_ratio(result) if isinstance(result, Run) else None
    confirmation = confirm(
        text,
        arguments.verified,
        work=arguments.work,
        time_limit=None if arguments.time_limit is None else watch.spare,
        progress=report,
        ratio=None if ratio is None else Fraction(ratio),
    )
    return result, Checked(text, verdict, confirmation)


def _text(certificate: dict[str, Any]) -> str:
    if len(text := layout.json_text(certificate)) > MAX_BYTES:
        raise UndecidedError(f"the certificate would have more than {MAX_BYTES} bytes, the kernel's limit")
    return text


def deliver(
    arguments: argparse.Namespace,
    result: Checked,
    notes: Iterable[str],
    report: Iterable[str],
    stopped: str | None,
    advice: Sequence[str] = (),
) -> Exit:
    """Print first, so that a file that cannot be written does not cost the result."""
    text, verdict, confirmation = result
    try:
        if arguments.json:
            print(text, end="")
            for note in (
                *notes,
                *([f"stopped early: {stopped}"] if stopped else []),
                *advice,
                *([confirmation.line] if confirmation.status == "undecided" else []),
                *([] if verdict else [str(verdict)]),
            ):
                console.complain(note)
        else:
            lines = [*notes, "", *report, *advice, "", *verdict_lines(verdict, confirmation)]
            if stopped and verdict:
                lines[-1] = f"UNDECIDED: {stopped}; the claims above hold, but the search did not finish"
            console.show(lines)
    finally:
        if arguments.output is not None:
            write_atomically(arguments.output, text)
    return Exit.PROVED if verdict and not stopped and not confirmation.missing else Exit.UNDECIDED
