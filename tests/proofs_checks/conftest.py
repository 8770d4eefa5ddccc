import fcntl
import os
import shutil
from pathlib import Path

import pytest

from proofs_checks.coq import Workspace


class SharedWorkspace(Workspace):
    """Only one worker at a time builds, so that the others find its files in the cache."""

    def __init__(self, folder, source, cache, lock):
        super().__init__(folder, source, cache=cache, time_limit=3600)
        self.lock = lock

    def build(self, *targets):
        with self.lock.open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            super().build(*targets)

    def run_all(self, scripts):
        for file, text in scripts.items():
            (self.folder / file).write_text(text, "utf-8")
        self.build(*self.requirements(*scripts).keys() - scripts.keys())
        return super().run_all(scripts)


@pytest.fixture(scope="session")
def coq_workspace(tmp_path_factory):
    """Makes a `Workspace` on the shipped files, or on a changed copy. The whole test run compiles each file once."""
    if shutil.which("coqc") is None:
        if os.environ.get("NSW_REQUIRE_COQ"):
            pytest.fail("NSW_REQUIRE_COQ is set, but there is no coqc on PATH")
        pytest.skip("no coqc on PATH")
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    cache = Path(os.environ.get("NSW_COQ_CACHE") or shared / "coq-cache")
    return lambda source=None: SharedWorkspace(tmp_path_factory.mktemp("coq"), source, cache, shared / "coq.lock")
