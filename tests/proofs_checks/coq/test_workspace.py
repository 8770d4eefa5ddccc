"""A workspace compiles what a target needs and no more, and its cache never hides a change."""

import itertools
import os
import sys

import pytest

from proofs_checks.coq import CoqError, CoqStatus, Workspace
from proofs_checks.coq.workspace import source_files

pytestmark = pytest.mark.usefixtures("coq_workspace")

FILES = {
    "Top.v": "From NSW Require Import Middle. Definition top : middle = 2 := eq_refl.",
    "z/Middle.v": "From NSW Require Import Base. Definition middle := S base.",
    "z/deep/Base.v": "Definition base := 1.",
    "Broken.v": "(* never closed",
}


class Development:
    def __init__(self, root):
        self.root, self.source, self.numbers = root, root / "a source", itertools.count()
        for file, text in FILES.items():
            self.write(file, text)

    def write(self, file, text):
        (self.source / file).parent.mkdir(parents=True, exist_ok=True)
        (self.source / file).write_text(text)

    def workspace(self, **options):
        self.compiled = []
        folder = self.root / f"work {next(self.numbers)}"
        return Workspace(folder, self.source, on_compiled=lambda file, _: self.compiled.append(file), **options)

    def build(self, target):
        self.workspace(cache=self.root / "cache").build(target)
        return self.compiled


@pytest.fixture
def development(tmp_path):
    return Development(tmp_path)


def test_only_what_a_target_needs_is_compiled_and_only_once(development):
    workspace = development.workspace()
    workspace.build("z/Middle.v")
    assert development.compiled == ["z/deep/Base.v", "z/Middle.v"]
    workspace.build("Top.v")
    assert development.compiled == ["z/deep/Base.v", "z/Middle.v", "Top.v"]


def test_the_cache_spares_all_but_a_changed_file_and_those_above_it(development):
    assert len(development.build("Top.v")) == 3
    assert development.build("Top.v") == []
    development.write("z/Middle.v", "From NSW Require Import Base. Definition middle := base + base.")
    assert development.build("Top.v") == ["z/Middle.v", "Top.v"]
    development.write("z/deep/Base.v", "Definition base := 7.")
    for _ in range(2):
        with pytest.raises(CoqError, match=r'Top\.v", line 1'):
            development.build("Top.v")


def test_a_script_runs_after_what_it_requires_and_anew_each_time(development):
    workspace = development.workspace(cache=development.root / "cache")
    assert "= 2" in workspace.run("From NSW Require Import Middle. Compute middle.")
    assert "= 1" in workspace.run("From NSW Require Import Base. Compute base.")
    with pytest.raises(CoqError) as raised:
        workspace.run("Compute 3. Compute nothing.")
    assert raised.value.status is CoqStatus.FAILED
    assert "= 3" in raised.value.printed
    assert "nothing" in str(raised.value)


def test_a_script_cannot_replace_a_source(development):
    with pytest.raises(CoqError, match=r"Top\.v is the name of a file"):
        development.workspace().run_all({"Top.v": ""})


def test_an_unknown_target_is_named(development):
    with pytest.raises(CoqError, match=r"there is no Absent\.v"):
        development.build("Absent.v")


def test_a_file_that_cannot_be_read_is_named(development):
    with pytest.raises(CoqError, match=r"Broken\.v"):
        development.build("Broken.v")


def test_files_that_require_each_other_are_named(development):
    development.write("z/deep/Base.v", "From NSW Require Top.")
    with pytest.raises(CoqError, match=r"require each other.*Middle\.v"):
        development.build("Top.v")


def test_an_editors_leavings_are_no_sources(development):
    development.write(".#Top.v", "")
    development.write("old copy/Top.v", "")
    assert source_files(development.source) == sorted(FILES)


def test_two_files_compile_at_once_and_a_failure_ends_the_other(development, tmp_path, monkeypatch):
    """Each stand-in for coqc waits for the other to start. Then one fails, and the other would go on."""
    (tmp_path / "coqdep").write_text(f"#!{sys.executable}\n")
    (tmp_path / "coqc").write_text(
        f"#!{sys.executable}\nimport os, pathlib, sys, time\n"
        "if '-print-version' in sys.argv: sys.exit()\n"
        "pathlib.Path(sys.argv[-1] + '.pid').write_text(str(os.getpid()))\n"
        "pathlib.Path(sys.argv[-1] + '.started').touch()\n"
        "while sys.argv[-1] == 'Top.v' or not os.path.exists('Top.v.started'): time.sleep(0.01)\n"
        "sys.exit('refused')\n"
    )
    for program in ("coqc", "coqdep"):
        (tmp_path / program).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    workspace = development.workspace(time_limit=120)
    with pytest.raises(CoqError, match=r"Broken\.v ended with status 1: refused"):
        workspace.build("Top.v", "Broken.v")
    with pytest.raises(ProcessLookupError):
        os.kill(int((workspace.folder / "Top.v.pid").read_text()), 0)
