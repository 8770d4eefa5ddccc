"""`nsw vectors`."""

import argparse
import os

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.console import Exit
from proofs_checks.vectors.files import FORMATS, vector_files
from reference import InputError
from reference.formats.files import write_atomically


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="gets vectors.json and its schema; it is made if it is missing")
    parser.add_argument(
        "--format",
        type=int,
        choices=FORMATS,
        default=1,
        help="2 adds answers for the further claims, options and forms (default 1)",
    )
    parser.add_argument("--json", action="store_true", help="print the paths of the files as JSON")


def run(arguments: argparse.Namespace) -> int:
    try:
        os.makedirs(arguments.folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"{arguments.folder}: cannot be made a folder: {error.strerror}") from None
    files = {os.path.join(arguments.folder, name): text for name, text in vector_files(arguments.format).items()}
    for path, text in files.items():
        write_atomically(path, text)
    if arguments.json:
        print(layout.json_text({"format": FORMATS[arguments.format], "files": list(files)}), end="")
    else:
        console.show(f"Wrote {path}" for path in files)
    return Exit.PROVED
