"""`nsw check`. It runs on the standard library alone, unless it has a table to read or a file to write."""

import argparse
import sys
from collections.abc import Callable, Iterator

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.console import Exit
from proofs_checks.cli.inputs import add_reading_arguments, instance_paths, load_instance
from proofs_checks.cli.same_instance import instance_claim, subject_lines
from proofs_checks.cli.verified import NOT_RUN, Confirmation, add_verified_argument, confirm
from proofs_checks.kernel import DEFAULT_WORK, Claim, Verdict, check
from proofs_checks.kernel.syntax import MAX_BYTES
from proofs_checks.verified.budget import OutOfBudget, budget
from proofs_checks.verified.verification import claimed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument(
        "--instance", dest="file", metavar="FILE", help="exit 1 unless the certificate is about the instance in FILE"
    )
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")
    add_verified_argument(parser)
    parser.add_argument(
        "--coq", action="store_true", help="also have Coq check the claims as a theorem; for small instances"
    )
    parser.add_argument("--theorem", metavar="PATH", help="write that theorem to this Coq file")
    add_work_argument(parser)
    add_reading_arguments(parser)


def add_work_argument(parser: argparse.ArgumentParser) -> None:
    def count(text: str) -> int:
        if (units := int(text)) < 0:
            raise ValueError
        return units

    parser.add_argument(
        "--work",
        type=count,
        default=DEFAULT_WORK,
        metavar="N",
        help="each checker's limit of work (default %(default)s)",
    )


def run(arguments: argparse.Namespace) -> int:
    _check_usage(arguments)
    text = _read(arguments.certificate)
    reading = None if arguments.file is None else load_instance(arguments)
    confirmation = NOT_RUN
    with console.progress() as progress:
        progress("kernel: checking the certificate")
        verdict = check(text, work=arguments.work)
        if reading and verdict.status != "malformed" and verdict.claims[0].name != "format":
            source = "standard input" if arguments.file == "-" else arguments.file
            same = instance_claim(text, reading.instance, source)
            verdict = Verdict((same, *verdict.claims) if same.status == "proved" else (same,))
        if verdict:
            confirmation = confirm(text, arguments.verified, work=arguments.work, progress=progress)
            if arguments.coq or arguments.theorem:
                verdict = Verdict((*verdict.claims, *_in_coq(arguments, text, confirmation, progress)))
    notes = reading.notes if reading else ()
    if arguments.json:
        print(layout.json_text(_document(verdict, confirmation)), end="")
        for note in notes:
            console.complain(note)
    elif verdict.status != "malformed":
        about = [*notes, *(subject_lines(text, is_compared=reading is not None) if verdict else ())]
        console.show([*about, *([""] if about else []), *verdict_lines(verdict, confirmation)])
    if verdict.failure and verdict.status == "malformed":
        foreign = verdict.failure.detail.startswith(("not JSON", 'expected an object whose "format"'))
        advice = ". A certificate is what `nsw solve FILE -o CERT` writes." if foreign else ""
        console.complain(f"{arguments.certificate}: {verdict.failure.detail}{advice}")
    return Exit.UNDECIDED if confirmation.missing else verdict.exit_code


def verdict_lines(verdict: Verdict, confirmation: Confirmation) -> Iterator[str]:
    """A line for each claim, the conclusion, what confirmed it, and one fixed line for the verdict."""
    yield from layout.table([(claim.status, claim.name, claim.detail) for claim in verdict.claims])
    if verdict.status != "refuted":
        yield from ("", *confirmation.conclusion, confirmation.line)
    yield confirmation.undecided_line if verdict and confirmation.missing else str(verdict)


def _document(verdict: Verdict, confirmation: Confirmation) -> dict[str, object]:
    return {
        "verdict": "undecided" if confirmation.missing else verdict.status,
        "verified": confirmation.verified,
        "conclusion": list(confirmation.conclusion),
        "claims": [{**vars(claim), "witness": dict(claim.witness)} for claim in verdict.claims],
    }


def _in_coq(
    arguments: argparse.Namespace, text: bytes, confirmation: Confirmation, progress: Callable[[str], None]
) -> list[Claim]:
    from proofs_checks.cli.check_in_coq import coq_claim
    from proofs_checks.verified.in_coq import theorem

    try:
        with budget(arguments.work):
            written = theorem(claimed(text))
    except OutOfBudget as error:
        return [Claim("Coq", "undecided", f"the theorem was not written: {error}")]
    if arguments.theorem:
        from reference.formats.files import write_atomically

        write_atomically(arguments.theorem, written)
    return [coq_claim(written, confirmation.verified, progress)] if arguments.coq else []


def _check_usage(arguments: argparse.Namespace) -> None:
    inputs = [arguments.certificate, *instance_paths(arguments)]
    if inputs.count("-") > 1:
        raise console.UsageError("only one of CERT, --instance and --weights-file can be standard input")
    if arguments.file is None:
        add_reading_arguments(reading := argparse.ArgumentParser())
        for name, default in vars(reading.parse_args([])).items():
            if getattr(arguments, name) != default:
                raise console.UsageError(f"--{name.replace('_', '-')} says how to read a table, so it needs --instance")
    if arguments.theorem is not None:
        from proofs_checks.cli.outputs import check_destinations

        check_destinations([arguments.theorem], inputs)


def _read(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise console.UsageError(f"{path}: cannot be read: {error.strerror}") from None
