"""`nsw validate`."""

import argparse

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.claims import add_claim_arguments, read_form, read_rules
from proofs_checks.cli.console import Exit
from proofs_checks.cli.inputs import add_instance_arguments, instance_paths, load_instance
from proofs_checks.cli.outputs import check_destinations
from proofs_checks.cli.validate_proofs import certificate_text, confirmation
from proofs_checks.cli.verified import add_verified_argument
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.answers.reading import read_answer
from proofs_checks.validation.judging import DEFAULT_TIME_LIMIT, described
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.report import validation_json, validation_lines
from proofs_checks.validation.rules import Rules
from proofs_checks.validation.spelling import as_flags
from reference import InputError, UndecidedError
from reference.formats.files import read_bytes, write_atomically

FORMAT = "nsw-validation/1"
_UNCONFIRMED = "UNDECIDED: the claims above are proved, but --verified also requires the verified checker's yes"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "answer", metavar="ANSWER", help='JSON with any of "allocation", "y", "x", "groups" and "distribution", or -'
    )
    add_claim_arguments(parser, "move float masses such as 0.3333333 to an exactly feasible point, and judge that")
    parser.add_argument(
        "--any-y", action="store_true", help="y need not be optimal; hold the rounding to y in place of the optimum"
    )
    parser.add_argument("-o", "--output", metavar="PATH", help="write a certificate of the allocation's ratio")
    add_verified_argument(parser)
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="end within 1.25·S + 2 seconds; what is open then is undecided (default %(default)g)",
    )


@as_flags()
def run(arguments: argparse.Namespace) -> int:
    rules, form = read_rules(arguments, "never", any_y=arguments.any_y), read_form(arguments)
    if arguments.answer == "-" and "-" in instance_paths(arguments):
        raise InputError("only one of the files can be standard input")
    if arguments.output is not None:
        if not rules.of_ratio and "optimal" not in rules.claims:
            raise InputError("-o writes a certificate of the ratio, so it needs the claim approx, expected or optimal")
        check_destinations([arguments.output], [*instance_paths(arguments), arguments.answer])
    reading, text = load_instance(arguments), read_bytes(arguments.answer)
    try:
        answer = read_answer(reading.instance, text, form)
    except InputError as error:
        raise InputError(f"{arguments.answer}: {error}") from None
    with console.progress() as progress:
        optimum_bounds = OptimumBounds(reading.instance, arguments.time_limit, progress)
        watch = optimum_bounds.watch
        validation = described(optimum_bounds, answer, rules)
        proofs = list(optimum_bounds.proofs)
        details = validation_json(validation)  # this works out the ratio, with what is left of the time
        optimum_bounds.watch = watch
        written, status = _write_certificate(arguments.output, optimum_bounds, answer, rules)
        confirmed = confirmation(optimum_bounds, proofs, answer, rules, validation, arguments.verified, progress)
    if arguments.json:
        verdict = "undecided" if confirmed.missing else validation.status
        document = {**details, "verdict": verdict, "verified": confirmed.verified, "reading": reading.notes}
        print(layout.json_text({"format": FORMAT, "claim": rules.name, **document}), end="")
    else:
        last = _UNCONFIRMED if confirmed.missing else repr(validation)
        lines = [*reading.notes, "", *validation_lines(validation), "", *written, *confirmed.conclusion]
        console.show([*lines, confirmed.line, last])
    return validation.exit_code or (Exit.UNDECIDED if confirmed.missing else status)


def _write_certificate(
    path: str | None, optimum_bounds: OptimumBounds, answer: Answer, rules: Rules
) -> tuple[list[str], Exit]:
    """Lines for the report, and the exit status that a proved answer then has."""
    if path is None:
        return [], Exit.PROVED
    try:
        write_atomically(path, certificate_text(optimum_bounds, answer, rules))
    except (InputError, UndecidedError) as error:
        console.complain(f"no certificate was written: {error}")
        return [], Exit.UNUSABLE if isinstance(error, InputError) else Exit.UNDECIDED
    return [f"Wrote the certificate {path}."], Exit.PROVED
