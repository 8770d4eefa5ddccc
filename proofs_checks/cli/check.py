"""`nsw check`. Like the kernel, this runs on the standard library alone."""

import argparse
import sys
from collections.abc import Iterator

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.kernel import DEFAULT_WORK, Verdict, check
from proofs_checks.kernel.syntax import MAX_BYTES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")
    add_work_argument(parser)


def add_work_argument(parser: argparse.ArgumentParser) -> None:
    def count(text: str) -> int:
        if (units := int(text)) < 0:
            raise ValueError
        return units

    parser.add_argument(
        "--work", type=count, default=DEFAULT_WORK, metavar="N", help="the kernel's limit of work (default %(default)s)"
    )


def run(arguments: argparse.Namespace) -> int:
    verdict = check(_read(arguments.certificate), work=arguments.work)
    if arguments.json:
        claims = [{**vars(claim), "witness": dict(claim.witness)} for claim in verdict.claims]
        print(layout.json_text({"verdict": verdict.status, "claims": claims}), end="")
    elif verdict.status != "malformed":
        console.show(verdict_lines(verdict))
    if verdict.failure and verdict.status == "malformed":
        console.complain(f"{arguments.certificate}: {verdict.failure.detail}")
    return verdict.exit_code


def verdict_lines(verdict: Verdict) -> Iterator[str]:
    """A line for each claim, and one fixed line for the verdict."""
    yield from layout.table([(claim.status, claim.name, claim.detail) for claim in verdict.claims])
    yield str(verdict)


def _read(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise console.UsageError(f"{path}: cannot be read: {error.strerror}") from None
