"""`nsw solve`."""

import argparse
from pathlib import Path
from typing import Any

from proofs_checks.cli import console
from proofs_checks.cli.certified import add_result_arguments, checked, deliver
from proofs_checks.cli.inputs import add_instance_arguments, instance_paths, load_instance
from proofs_checks.cli.outputs import check_destinations
from proofs_checks.cli.report import epsilon_advice, run_report
from reference import InputError, solve
from reference.formats.files import read_bytes, write_atomically
from reference.formats.json.text import load_json
from reference.lp.solving import DEFAULT_EPSILON
from reference.watch import Watch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--epsilon", metavar="E", help=f"prove y within ln(1+E) of the LP optimum (default {DEFAULT_EPSILON})"
    )
    source.add_argument("--exact", action="store_true", help="prove y optimal, with a gap of exactly zero")
    source.add_argument("--from-y", metavar="PATH", help='round the "y" of this JSON file, optimal or not')
    parser.add_argument(
        "--lp",
        choices=["columns", "ellipsoid"],
        default="columns",
        help="column generation (default), or the paper's Appendix A",
    )
    parser.add_argument("--seed", type=int, metavar="N", help="also draw one allocation from the distribution")
    add_result_arguments(parser)
    parser.add_argument("--html", metavar="PATH", help="also write the run as a self-contained page")


def run(arguments: argparse.Namespace) -> int:
    inputs = [*instance_paths(arguments), arguments.from_y]
    check_destinations([arguments.output, arguments.html], inputs)
    if inputs.count("-") > 1:
        raise InputError("only one of FILE, --weights-file and --from-y can be standard input")
    reading = load_instance(arguments)
    with console.progress() as progress:
        watch = Watch(arguments.time_limit)
        result = solve(
            reading.instance,
            DEFAULT_EPSILON if arguments.epsilon is None else arguments.epsilon,
            exact=arguments.exact,
            lp=arguments.lp,
            from_y=None if arguments.from_y is None else _read_y(arguments.from_y),
            seed=arguments.seed,
            time_limit=arguments.time_limit,
            progress=progress,
        )
        result, certified = checked(result, arguments, watch, progress)
    try:
        advice = epsilon_advice(result) if arguments.lp == "columns" else []
        return deliver(arguments, certified, reading.notes, run_report(result), result.stopped, advice)
    finally:
        if arguments.html is not None:
            from proofs_checks.cli.pages.run import run_page  # Jinja is loaded only for a page

            source = "standard input" if arguments.file == "-" else Path(arguments.file).name
            page = run_page(result, certified.verdict, source, reading.notes, certified.confirmation)
            write_atomically(arguments.html, page)


def _read_y(path: str) -> Any:
    content = read_bytes(path)
    try:
        document = load_json(content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not isinstance(document, dict) or not isinstance(document.get("y"), list):
        raise InputError(f'{path}: expected a JSON object whose "y" is a list')
    return document["y"]
