"""A copy of the Coq development in which any file is compiled, after those that it requires."""

import graphlib
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path, PurePosixPath

from proofs_checks.coq.processes import Deadline, find, processes
from proofs_checks.coq.result import CoqError, CoqStatus

SHIPPED = Path(__file__).parent
TIME_LIMIT = 900
JOBS = 2

_LOGICAL_PATH = ("-Q", ".", "NSW")


def source_files(source: Path = SHIPPED) -> list[str]:
    """Every Coq file under `source`, named as a target is: "paper/Envy.v"."""
    files = (path.relative_to(source) for path in source.rglob("*.v"))
    return sorted(file.as_posix() for file in files if all(map(str.isidentifier, file.with_suffix("").parts)))


class Workspace:
    """Copies the sources into the empty `folder`, so that no stale compiled file stands in for a proof.

    `source` replaces the shipped files. `time_limit` counts from now, for all calls together. `cache` is a folder
    that keeps compiled files from one workspace to the next, under a hash of all that they were made from. It is
    for development: what it holds is believed. `on_compiled` hears each compiled file's name and output.
    Every failure is a `CoqError`.
    """

    def __init__(
        self,
        folder: Path,
        source: Path | None = None,
        *,
        time_limit: float = TIME_LIMIT,
        cache: Path | None = None,
        on_compiled: Callable[[str, str], None] | None = None,
    ) -> None:
        self.folder = folder
        self._deadline = Deadline(time_limit)
        self._source = SHIPPED if source is None else Path(source)
        self._cache = cache
        self._on_compiled = on_compiled
        self._coqc = find("coqc")
        self._built: set[str] = set()
        with processes(folder, self._deadline) as running:
            folder.mkdir(parents=True, exist_ok=True)
            running.start(self._coqc, "-print-version")
            self._toolchain = running.next_finished()[1].strip()
            self._files = source_files(self._source)
            for file in self._files:
                (folder / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self._source / file, folder / file)

    @property
    def version(self) -> str:
        return self._toolchain.partition(" ")[0]

    def build(self, *targets: str) -> None:
        """Compile these files, and only those others that they need."""
        for target in targets:
            if target not in self._files:
                raise CoqError(CoqStatus.FAILED, f"there is no {target} in {self._source}")
        self._compile(targets)

    def run(self, script: str) -> str:
        """Compile this text as a file, after what it requires, and return what Coq printed.

        It runs in `folder`, where `Redirect` and `Extraction` leave their files.
        """
        return self.run_all({"Script.v": script})["Script.v"]

    def run_all(self, scripts: Mapping[str, str]) -> dict[str, str]:
        """`run` for several scripts side by side, each under its file name."""
        if taken := scripts.keys() & self._files:
            raise CoqError(CoqStatus.FAILED, f"{min(taken)} is the name of a file in {self._source}")
        with processes(self.folder, self._deadline):
            for file, text in scripts.items():
                (self.folder / file).write_text(text, "utf-8")
        printed = self._compile(scripts)
        return {file: printed[file] for file in scripts}

    def requirements(self, *targets: str) -> dict[str, list[str]]:
        """The targets and all the files that they need, each with those that it requires directly."""
        found: dict[str, list[str]] = {}
        coqdep = find("coqdep")
        with processes(self.folder, self._deadline) as running:
            while unread := sorted({*targets, *(file for needs in found.values() for file in needs)} - found.keys()):
                running.start(coqdep, *_LOGICAL_PATH, *unread)
                rules = _read_rules(running.next_finished()[1])
                found |= {file: [need for need in rules.get(file, ()) if need in self._files] for file in unread}
        return found

    def _compile(self, targets: Iterable[str]) -> dict[str, str]:
        needs = self.requirements(*targets)
        order = graphlib.TopologicalSorter(needs)
        try:
            order.prepare()
        except graphlib.CycleError as error:
            raise CoqError(CoqStatus.FAILED, f"these files require each other: {', '.join(error.args[1])}") from None
        printed: dict[str, str] = {}
        waiting: list[str] = []
        with processes(self.folder, self._deadline) as running:
            while order.is_active():
                waiting += order.get_ready()
                if waiting and len(running) < JOBS:
                    file = waiting.pop(0)
                    if file in self._built or self._restore(file, needs[file]):
                        order.done(file)
                    else:
                        running.start(self._coqc, "-q", "-noglob", *_LOGICAL_PATH, file)
                else:
                    file, printed[file] = running.next_finished()
                    self._keep(file, needs[file])
                    order.done(file)
                    if self._on_compiled:
                        self._on_compiled(file, printed[file])
        return printed

    def _cached(self, file: str, needs: list[str]) -> Path | None:
        """Its place in the cache. A compiled file holds the digests of all below it, so direct needs are enough."""
        if self._cache is None or file not in self._files:
            return None
        digest = hashlib.sha256(f"{self._toolchain} {file}".encode())
        for part in (file, *(f"{need}o" for need in needs)):
            digest.update(hashlib.sha256((self.folder / part).read_bytes()).digest())
        return self._cache / f"{digest.hexdigest()}.vo"

    def _restore(self, file: str, needs: list[str]) -> bool:
        cached = self._cached(file, needs)
        if cached is None or not cached.exists():
            return False
        shutil.copyfile(cached, self.folder / f"{file}o")
        self._built.add(file)
        return True

    def _keep(self, file: str, needs: list[str]) -> None:
        if file in self._files:
            self._built.add(file)
        if cached := self._cached(file, needs):
            cached.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=cached.parent, delete=False) as partial:
                partial.write((self.folder / f"{file}o").read_bytes())
            os.replace(partial.name, cached)


def _read_rules(rules: str) -> dict[str, list[str]]:
    """`coqdep` prints lines such as "B.vo B.glob: B.v A.vo"."""
    found = {}
    for rule in rules.splitlines():
        made, _, needed = rule.partition(": ")
        if own := _sources(made):
            found[own[0]] = _sources(needed)
    return found


def _sources(names: str) -> list[str]:
    paths = (PurePosixPath(name.replace("\\", "/")) for name in names.split())
    return [str(path.with_suffix(".v")) for path in paths if path.suffix == ".vo"]
