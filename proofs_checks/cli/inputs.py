"""The arguments of every command that reads an instance. `reference` is loaded only when one is read."""

import argparse
from dataclasses import fields
from typing import TYPE_CHECKING

from proofs_checks.cli.help import READING

if TYPE_CHECKING:
    from reference.formats import Reading


def add_instance_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="the instance as JSON, a text table, xlsx, npy or PrefLib; - is standard input"
    )
    add_reading_arguments(parser)


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    """For a command that has its own argument for the path, with the destination `file`."""
    reading = parser.add_argument_group(READING, "Where a file is ambiguous, the message names one of these.")
    weights = reading.add_mutually_exclusive_group()
    weights.add_argument("--weights", metavar="2,1,1", help="replace the file's weights; Ada=2,Ben=1 goes by name")
    weights.add_argument("--weights-file", metavar="PATH", help="replace them by a table of names and weights")
    reading.add_argument(
        "--scores",
        metavar="S",
        help="values for ranks, categories or words: 5,3,1, or borda (m down to 1), or yes=2,maybe=1,no=0",
    )
    for name, meaning in (
        ("--transpose", "the items are in rows"),
        ("--header", "the first row holds names"),
        ("--labels", "the first column holds names"),
    ):
        reading.add_argument(name, action=argparse.BooleanOptionalAction, help=meaning)
    reading.add_argument("--skip-rows", type=int, metavar="N", help="the table starts after N lines")
    reading.add_argument("--weight-column", metavar="NAME", help="the column of weights, or none")
    reading.add_argument(
        "--ignore", action="append", default=[], metavar="NAME", help="leave out this row, column or JSON key"
    )
    reading.add_argument(
        "--keep", action="append", default=[], metavar="NAME", help="read this row or column as values"
    )
    reading.add_argument("--encoding", metavar="NAME", help="of text that is not Unicode, such as cp1251")
    reading.add_argument("--sheet", metavar="NAME", help="the sheet of an xlsx file")
    for name, choices, meaning in (
        ("--separator", "tab semicolon bar comma space", "what stands between cells"),
        ("--decimal", "point comma", "the decimal mark; the other one marks thousands"),
        ("--layout", "wide long sized", "a row for each agent, a row for each value, or a matrix below its size"),
        ("--totals", "drop keep", "for a row or a column of totals"),
        ("--hidden", "drop keep", "for the hidden rows and columns of a sheet"),
        ("--repeats", "number last", "for a repeated name: keep each with a number, or keep the last"),
    ):
        reading.add_argument(name, choices=choices.split(), help=meaning)


def instance_paths(arguments: argparse.Namespace) -> list[str]:
    """The files that `load_instance` reads, which no output may replace."""
    return [path for path in (arguments.file, arguments.weights_file) if path is not None]


def load_instance(arguments: argparse.Namespace) -> "Reading":
    from reference.formats import read_instance
    from reference.formats.context import Options

    options = {option.name: getattr(arguments, option.name) for option in fields(Options)}
    return read_instance(arguments.file, weights=arguments.weights, weights_file=arguments.weights_file, **options)
