"""Find Coq's programs, and run a few of them at a time against one deadline."""

import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from proofs_checks.coq.result import CoqError, CoqStatus

_LONGEST_TIME_LIMIT = 86_400
_POLL_SECONDS = 0.005


def find(program: str) -> Path:
    """The `coqc` on PATH, or another program of the same installation."""
    coqc = shutil.which("coqc")
    found = coqc
    if coqc is not None and program != "coqc":
        found = shutil.which(program, path=Path(coqc).resolve().parent) or shutil.which(program)
    if found is None:
        raise CoqError(CoqStatus.MISSING, f"no {program} on PATH (Debian's package is coq)")
    return Path(found).absolute()


class Deadline:
    """The moment `time_limit` seconds from now."""

    def __init__(self, time_limit: float) -> None:
        if not 0 < time_limit <= _LONGEST_TIME_LIMIT:
            raise ValueError(f"time_limit must be above 0 and at most {_LONGEST_TIME_LIMIT} s, not {time_limit}")
        self._time_limit = time_limit
        self._end = time.monotonic() + time_limit

    def check(self, place: str) -> None:
        if time.monotonic() >= self._end:
            raise CoqError(CoqStatus.TIMED_OUT, f"the limit of {self._time_limit:g} s was reached at {place}")


class Processes:
    """The programs that are running in one folder. Each is known by its last argument."""

    def __init__(self, folder: Path, deadline: Deadline, cleanup: ExitStack) -> None:
        self._folder, self._deadline, self._cleanup = folder, deadline, cleanup
        self._running: dict[str, tuple[str, subprocess.Popen[bytes], Path]] = {}

    def __len__(self) -> int:
        return len(self._running)

    def start(self, program: Path, *arguments: str) -> None:
        # Output goes to files: a full pipe would stall a process while we wait for another.
        logs = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="nsw-coq-")))
        with (logs / "out").open("wb") as out, (logs / "err").open("wb") as err:
            process = subprocess.Popen(
                [program, *arguments], cwd=self._folder, stdin=subprocess.DEVNULL, stdout=out, stderr=err
            )
        self._cleanup.callback(process.wait)
        self._cleanup.callback(process.kill)
        self._running[arguments[-1]] = program.stem, process, logs

    def next_finished(self) -> tuple[str, str]:
        """Wait for one program to end well. Returns its last argument and what it printed."""
        while True:
            for argument, (name, process, logs) in self._running.items():
                if (status := process.poll()) is not None:
                    del self._running[argument]
                    out, err = ((logs / log).read_text("utf-8", errors="replace") for log in ("out", "err"))
                    if status != 0:
                        raise CoqError(CoqStatus.FAILED, f"{name} {argument} ended with status {status}: {err}", out)
                    return argument, out
            self._deadline.check(next(iter(self._running)))
            time.sleep(_POLL_SECONDS)


@contextmanager
def processes(folder: Path, deadline: Deadline) -> Iterator[Processes]:
    """Whatever still runs at the end is killed. An error of the system becomes a `CoqError`."""
    try:
        with ExitStack() as cleanup:
            yield Processes(folder, deadline, cleanup)
    except OSError as error:
        raise CoqError(CoqStatus.FAILED, str(error)) from error
