"""`nsw audit`."""

import argparse
import multiprocessing
import signal
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from proofs_checks import layout
from proofs_checks.audit import Audit, run_audit
from proofs_checks.audit.trials.efforts import EFFORTS
from proofs_checks.cli import console
from proofs_checks.cli.audit_report import audit_report
from proofs_checks.cli.console import Exit
from proofs_checks.cli.outputs import check_destinations
from reference import InputError
from reference.formats.files import write_atomically

_MOST_JOBS = 256
_EXITS = {"passed": Exit.PROVED, "refuted": Exit.REFUTED, "undecided": Exit.UNDECIDED}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--coq", action="store_true", help="also compile the Coq proofs (exit 3 where Coq is missing)")
    parser.add_argument("--json", action="store_true", help="print the ledger and the findings as JSON")
    parser.add_argument("--html", metavar="PATH", help="also write the audit as a self-contained page")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="processes for the sweeps and the searches")
    parser.add_argument(
        "--effort", choices=list(EFFORTS), default="standard", help="how far they go (default %(default)s)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the seed of the searches (default 0)")
    parser.add_argument(
        "--witnesses", metavar="DIR", help="write the files that replay the findings to a new or empty folder"
    )


def run(arguments: argparse.Namespace) -> int:
    if not 1 <= arguments.jobs <= _MOST_JOBS:
        raise InputError(f"--jobs: expected a whole number from 1 to {_MOST_JOBS}")
    check_destinations([arguments.html], [arguments.witnesses])
    if arguments.witnesses is not None:
        _check_folder(arguments.witnesses)
    with console.progress() as progress, _pool(arguments.jobs) as executor:
        audit = run_audit(
            coq=arguments.coq, effort=arguments.effort, seed=arguments.seed, executor=executor, progress=progress
        )
    try:  # print first, so that a file that cannot be written does not cost the result
        if arguments.json:
            print(layout.json_text(audit.to_json()), end="")
        else:
            console.show(audit_report(audit))
    finally:
        try:
            if arguments.witnesses is not None:
                _write_witnesses(audit, arguments.witnesses)
        finally:
            if arguments.html is not None:
                from proofs_checks.cli.pages.audit import audit_page  # Jinja is loaded only for a page

                write_atomically(arguments.html, audit_page(audit))
    return _EXITS[audit.status]


@contextmanager
def _pool(jobs: int) -> Iterator[Executor | None]:
    """Workers are spawned, since the LP solver's threads do not survive a fork. They leave Ctrl-C to the parent."""
    if jobs == 1:
        yield None
        return
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield pool


def _check_folder(name: str) -> None:
    folder = Path(name)
    try:
        usable = not any(folder.iterdir()) if folder.exists() else folder.parent.is_dir()
    except OSError as error:
        raise InputError(f"{name}: cannot be used for the witnesses: {error.strerror}") from None
    if not name or not usable:
        raise InputError(f"{name or '--witnesses'}: expected an empty folder, or a new one in a folder that exists")


def _write_witnesses(audit: Audit, name: str) -> None:
    try:
        Path(name).mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{name}: cannot be made: {error.strerror}") from None
    for finding in audit.findings:
        for file, text in finding.witness.files().items():
            write_atomically(Path(name, file), text)
