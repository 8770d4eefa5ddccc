"""The `nsw` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from proofs_checks.cli import console
from proofs_checks.cli.console import Exit

_COMMANDS = {
    "solve": "run the algorithm, check the run, and print the allocation and what is proved",
    "check": "verify a certificate with the kernel alone",
    "optimum": "find a best allocation, with proof",
    "validate": "judge another implementation's answer to one instance",
    "conform": "hunt for an instance on which a program breaks its claim",
    "vectors": "write the test vectors",
    "audit": "check the paper's claims",
}
_EPILOG = "exit status: 0 proved, 1 refuted, 2 unusable input or usage, 3 undecided, 4 a fault in nsw"


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status. A crash never passes for a verdict."""
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        console.prepare()
        arguments = _parser(words).parse_args(words)
        status = int(arguments.run(arguments))
        sys.stdout.flush()
    except SystemExit as leaving:  # from argparse
        return Exit.UNUSABLE if leaving.code else Exit.PROVED
    except KeyboardInterrupt:
        console.complain("interrupted")
        return Exit.INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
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
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, job in _COMMANDS.items():
        command = commands.add_parser(name, help=job, description=job, epilog=_EPILOG, allow_abbrev=False)
        if words[:1] == [name]:
            module = import_module(f"{__name__}.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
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
    if isinstance(error, MemoryError) or (errors and isinstance(error, errors.UndecidedError)):
        console.complain(f"undecided: {str(error) or 'out of memory'}")
        return Exit.UNDECIDED
    if os.environ.get("NSW_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    console.complain(
        f"a fault in nsw itself, so there is no verdict: {type(error).__name__}: {error}. NSW_TRACEBACK=1 shows where."
    )
    return Exit.FAULT
