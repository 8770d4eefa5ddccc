"""For those who edit the proofs: compile again only what has changed."""

import argparse
import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from proofs_checks.coq.compiling import check_theorems
from proofs_checks.coq.result import CoqError, CoqStatus
from proofs_checks.coq.workspace import SHIPPED, Workspace, source_files

_FOLDER = Path("build", "coq")


class _Reporter:
    """Prints each compiled file with its output, and the CPU time of the processes that ended since the last."""

    def __init__(self) -> None:
        self._seconds = self._spent()

    def __call__(self, file: str, printed: str) -> None:
        before, self._seconds = self._seconds, self._spent()
        print(f"{printed}{self._seconds - before:5.1f} s  {file}", flush=True)

    @staticmethod
    def _spent() -> float:
        times = os.times()
        return times.children_user + times.children_system


def main(words: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m proofs_checks.coq",
        description=f"Compile Coq files into {_FOLDER}/NSW. Compiled files are kept in $NSW_COQ_CACHE, or else in "
        f"{_FOLDER}/cache.",
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="such as paper/Envy.v (default: every file)")
    parser.add_argument("--theorems", action="store_true", help="check each theorem's type and axioms")
    arguments = parser.parse_args(words)
    targets = [_target(file) for file in arguments.files] or ([] if arguments.theorems else source_files())
    cache = Path(os.environ.get("NSW_COQ_CACHE") or _FOLDER / "cache")
    shutil.rmtree(_FOLDER / "NSW", ignore_errors=True)
    _FOLDER.mkdir(parents=True, exist_ok=True)
    (_FOLDER / ".gitignore").write_text("*\n", "utf-8")
    try:
        workspace = Workspace(_FOLDER / "NSW", cache=cache, on_compiled=_Reporter())
        workspace.build(*targets)
    except CoqError as error:
        print(f"{error.printed}{error.message}", file=sys.stderr)
        return 1
    if not arguments.theorems:
        return 0
    result = check_theorems(workspace)
    print(result)
    return 0 if result.status is CoqStatus.PROVED else 1


def _target(file: str) -> str:
    """A file may be named from the current folder, or from the root of the development."""
    path, root = Path(file).resolve(), SHIPPED.resolve()
    return path.relative_to(root).as_posix() if path.is_file() and path.is_relative_to(root) else file


if __name__ == "__main__":
    sys.exit(main())
