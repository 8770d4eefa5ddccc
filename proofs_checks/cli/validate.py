"""`nsw validate`."""

import argparse

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.claims import add_claim_arguments, read_rules
from proofs_checks.cli.inputs import add_instance_arguments, instance_paths, load_instance
from proofs_checks.validation.answers.answer import read_answer
from proofs_checks.validation.judging import DEFAULT_TIME_LIMIT, described
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.report import validation_json, validation_lines
from reference import InputError
from reference.formats.files import read_bytes

FORMAT = "nsw-validation/1"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "answer", metavar="ANSWER", help='JSON with any of "allocation", "y", "groups" and "distribution", or -'
    )
    add_claim_arguments(parser, "move float masses such as 0.3333333 to an exactly feasible point, and judge that")
    parser.add_argument(
        "--any-y", action="store_true", help="y need not be optimal; hold the rounding to y in place of the optimum"
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="for the search for something better; what is open then is undecided (default %(default)g)",
    )


def run(arguments: argparse.Namespace) -> int:
    rules = read_rules(arguments, "never", any_y=arguments.any_y)
    if arguments.answer == "-" and "-" in instance_paths(arguments):
        raise InputError("only one of the files can be standard input")
    reading, text = load_instance(arguments), read_bytes(arguments.answer)
    try:
        answer = read_answer(reading.instance, text)
    except InputError as error:
        raise InputError(f"{arguments.answer}: {error}") from None
    with console.progress() as progress:
        validation = described(OptimumBounds(reading.instance, arguments.time_limit, progress), answer, rules)
    if arguments.json:
        document = {"format": FORMAT, "claim": rules.claim, **validation_json(validation), "reading": reading.notes}
        print(layout.json_text(document), end="")
    else:
        console.show([*reading.notes, "", *validation_lines(validation), "", repr(validation)])
    return validation.exit_code
