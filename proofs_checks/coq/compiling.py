"""Compile the development afresh, then question Coq about each theorem."""

import re
import tempfile
from pathlib import Path

from proofs_checks.coq.assumptions import judge, questions
from proofs_checks.coq.result import CoqError, CoqResult, CoqStatus, one_line
from proofs_checks.coq.theorems import THEOREMS
from proofs_checks.coq.workspace import JOBS, TIME_LIMIT, Workspace


def compile_proofs(source: Path | None = None, *, time_limit: float = TIME_LIMIT) -> CoqResult:
    """Compile the proofs with the `coqc` on PATH, within `time_limit` seconds in all.

    A theorem counts as proved if its proof has the type that Statements.v gives it, and
    `Print Assumptions` lists nothing outside `STANDARD_AXIOMS`. `source` is a folder to use in
    place of the shipped files; its own Statements.v then says what the theorems mean.
    Everything is written to a temporary folder.
    """
    try:
        with tempfile.TemporaryDirectory(prefix="nsw-coq-") as folder:
            return check_theorems(Workspace(Path(folder), source, time_limit=time_limit))
    except CoqError as error:
        return CoqResult(error.status, failure=str(error))
    except OSError as error:
        return CoqResult(CoqStatus.FAILED, failure=one_line(str(error)))


def check_theorems(workspace: Workspace) -> CoqResult:
    """Build Proofs.v in this workspace, and find which of `THEOREMS` it proves."""
    try:
        workspace.build("Statements.v", "Proofs.v")
        # A development that lacks some of the statements still gets credit for the others.
        words = set(re.findall(r"\w+", (workspace.folder / "Statements.v").read_text("utf-8", errors="replace")))
        names = [name for name in THEOREMS if name in words]
        workspace.run_all({f"Questions{job}.v": questions(names[job::JOBS]) for job in range(JOBS)})
        answers = {name: (workspace.folder / f"{name}.out").read_text("utf-8", errors="replace") for name in names}
    except CoqError as error:
        return CoqResult(error.status, workspace.version, failure=str(error))
    except OSError as error:
        return CoqResult(CoqStatus.FAILED, workspace.version, failure=one_line(str(error)))
    proved, objections = judge(answers)
    if unstated := [name for name in THEOREMS if name not in words]:
        objections += (f"Statements.v does not state {', '.join(unstated)}",)
    if objections:
        return CoqResult(CoqStatus.FAILED, workspace.version, proved, one_line("; ".join(objections)))
    return CoqResult(CoqStatus.PROVED, workspace.version, proved)
