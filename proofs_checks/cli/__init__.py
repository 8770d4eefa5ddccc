"""The `nsw` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import errno
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from proofs_checks.cli import console, streams
from proofs_checks.cli.console import Exit
from proofs_checks.cli.help import CommandParser

_COMMANDS = {
    "solve": "run the algorithm, check the run, and print the allocation and what is proved",
    "check": "verify a certificate, without the solver",
    "optimum": "find a best allocation, with proof",
    "validate": "judge another implementation's answer to one instance",
    "conform": "hunt for an instance on which a program breaks its claim",
    "vectors": "write the test vectors",
    "audit": "check the paper's claims",
}
_EPILOG = "Start with `nsw solve values.csv`. `nsw COMMAND --help` gives an example, the options and the exit statuses."
_FROM_OUTSIDE = ("ENOSPC", "EDQUOT", "EFBIG", "EROFS", "EIO", "EMFILE", "ENFILE")
"""What the system says of a full or broken disk, or of too many open files."""


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status. A crash never passes for a verdict."""
    with streams.guarded():
        return _run(list(sys.argv[1:] if argv is None else argv))


def _run(words: list[str]) -> int:
    try:
        try:
            parser = _parser(words)
            if not words:
                parser.print_help(sys.stderr)
                console.complain("a command is required")
                return Exit.UNUSABLE
            arguments = parser.parse_args(words)
            status = int(arguments.run(arguments))
        finally:
            sys.stdout.flush()
    except SystemExit as leaving:  # from argparse
        return Exit.UNUSABLE if leaving.code else Exit.PROVED
    except KeyboardInterrupt:
        console.complain("interrupted")
        return Exit.INTERRUPTED
    except BrokenPipeError:
        return Exit.BROKEN_PIPE
    except Exception as error:
        return _explain(error)
    return status


def _parser(words: list[str]) -> argparse.ArgumentParser:
    """Only the chosen command is imported, so that `nsw check` runs on the standard library."""
    parser = argparse.ArgumentParser(
        prog="nsw", description="Exact, certified weighted Nash social welfare.", epilog=_EPILOG
    )
    if not set(words[:1]) & _COMMANDS.keys():
        parser.add_argument("--version", action="version", version=f"nsw-reference {_version()}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True, parser_class=CommandParser)
    for name, job in _COMMANDS.items():
        command = commands.add_parser(name, help=job, description=job, allow_abbrev=False)
        if words[:1] == [name]:
            command.adopt(name, import_module(f"{__name__}.{name}"))
    return parser


def _version() -> str:
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version("nsw-reference")
    except PackageNotFoundError:
        return "(not installed)"


def _explain(error: Exception) -> Exit:
    errors = sys.modules.get("reference.errors")  # not loaded under `nsw check`, or if loading it failed
    if isinstance(error, console.UsageError) or (errors and isinstance(error, errors.InputError)):
        console.complain(str(error))
        return Exit.UNUSABLE
    if isinstance(error, OSError) and errno.errorcode.get(error.errno or 0) in _FROM_OUTSIDE:
        console.complain(f"{error.filename or 'a file'}: cannot be used: {error.strerror}")
        return Exit.UNUSABLE
    if isinstance(error, MemoryError) or (errors and isinstance(error, errors.UndecidedError)):
        console.complain(f"undecided: {str(error) or 'out of memory'}")
        return Exit.UNDECIDED
    if os.environ.get("NSW_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    console.complain(
        f"a fault in nsw itself, so there is no verdict: {type(error).__name__}: {error}. NSW_TRACEBACK=1 shows where."
    )
    return Exit.FAULT
