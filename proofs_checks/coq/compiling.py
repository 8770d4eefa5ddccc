"""Run `coqc` on a copy of the development, then question it about each theorem."""

import shutil
import subprocess
import tempfile
import time
from importlib import resources
from pathlib import Path

from proofs_checks.coq.assumptions import judge, questions
from proofs_checks.coq.result import CoqResult, CoqStatus
from proofs_checks.coq.theorems import FILES, THEOREMS

_QUESTIONS_FILE = "Questions.v"
_LONGEST_MESSAGE = 2000
_LONGEST_TIME_LIMIT = 86_400


class _CoqError(Exception):
    """`coqc` ended with an error."""


def compile_proofs(source: Path | None = None, *, time_limit: float = 300) -> CoqResult:
    """Compile the proofs with the `coqc` on PATH, within `time_limit` seconds in all.

    A theorem counts as proved if its proof has the type that Statements.v gives it, and
    `Print Assumptions` lists nothing outside `STANDARD_AXIOMS`. `source` is a folder to use in
    place of the shipped files; its own Statements.v then says what the theorems mean.
    Everything is written to a temporary folder.
    """
    if not 0 < time_limit <= _LONGEST_TIME_LIMIT:
        raise ValueError(f"time_limit must be above 0 and at most {_LONGEST_TIME_LIMIT} s, not {time_limit}")
    found = shutil.which("coqc")
    if found is None:
        return CoqResult(CoqStatus.MISSING, failure="no coqc on PATH (Debian's package is coq)")
    coqc = Path(found).absolute()
    deadline = time.monotonic() + time_limit
    version = None
    try:
        with tempfile.TemporaryDirectory(prefix="nsw-coq-") as name:
            folder = Path(name)
            version = _run(coqc, ["-print-version"], folder, deadline).strip().partition(" ")[0]
            _copy_development(source, folder)
            for file in (*FILES, _QUESTIONS_FILE):
                _run(coqc, ["-q", "-noglob", "-Q", ".", "NSW", file], folder, deadline)
            answers = {
                theorem: (folder / f"{theorem}.out").read_text("utf-8", errors="replace") for theorem in THEOREMS
            }
    except subprocess.TimeoutExpired as expired:
        failure = f"the limit of {time_limit:g} s was reached at {expired.cmd[-1]}"
        return CoqResult(CoqStatus.TIMED_OUT, version, failure=failure)
    except (_CoqError, OSError) as error:
        return CoqResult(CoqStatus.FAILED, version, failure=_one_line(str(error)))
    proved, objections = judge(answers)
    if objections:
        return CoqResult(CoqStatus.FAILED, version, proved, _one_line("; ".join(objections)))
    return CoqResult(CoqStatus.PROVED, version, proved)


def _copy_development(source: Path | None, folder: Path) -> None:
    """Copy sources only, so that no stale compiled file stands in for a proof."""
    origin = resources.files("proofs_checks.coq") if source is None else source
    for file in FILES:
        (folder / file).parent.mkdir(exist_ok=True)
        (folder / file).write_bytes((origin / file).read_bytes())
    (folder / _QUESTIONS_FILE).write_text(questions(), "utf-8")


def _run(coqc: Path, arguments: list[str], folder: Path, deadline: float) -> str:
    finished = subprocess.run(
        [str(coqc), *arguments],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=max(0, deadline - time.monotonic()),
        check=False,
    )
    if finished.returncode != 0:
        raise _CoqError(f"coqc {arguments[-1]} ended with status {finished.returncode}: {finished.stderr}")
    return finished.stdout


def _one_line(message: str) -> str:
    """Make a message short and safe for a terminal. Its place comes first and its cause last."""
    line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(message.split()))
    if len(line) <= _LONGEST_MESSAGE:
        return line
    half = _LONGEST_MESSAGE // 2
    return f"{line[:half]} ... {line[-half:]}"
