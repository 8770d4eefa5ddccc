"""What a shell can do to the streams and the files of a command."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
INSTANCE = '{"values": [[4, 1, 1], [8, 1, 1]]}'
pytestmark = pytest.mark.skipif(not (shutil.which("sh") and os.path.exists("/dev/full")), reason="needs Linux")


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "F").write_text(INSTANCE)
    (tmp_path / "log").write_text("yesterday\n")
    shutil.copy(ROOT / "tests" / "data" / "certificate-1" / "solve.json", tmp_path / "C")

    def run(words):
        environment = {**os.environ, "PYTHONPATH": str(ROOT)}
        command = ["sh", "-c", f'"$0" -m proofs_checks.cli {words}', sys.executable]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("words", ["/dev/stdout >> log", "log >> log", "/dev/fd/3 3>> log", "/dev/stderr 2>> log"])
def test_a_log_behind_a_stream_is_kept(shell, tmp_path, words):
    assert shell(f"solve F -o {words}").returncode == 0
    log = (tmp_path / "log").read_text()
    assert log.startswith("yesterday\n")
    assert json.loads(log[log.index('{\n  "format"') :])["instance"]["values"][0] == ["4", "1", "1"]
    assert ("PROVED" in log) == (" >>" in words)


@pytest.mark.parametrize("words", ["- -o F < F", "/dev/stdin --html F < F", "F -o /dev/stdout >> F"])
def test_an_input_behind_a_stream_is_kept(shell, tmp_path, words):
    done = shell(f"solve {words}")
    assert (done.returncode, (tmp_path / "F").read_text()) == (2, INSTANCE)
    assert "is also another file of this run" in done.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("check C > /dev/full", "standard output cannot be written: No space left on device"),
        ("check --help > /dev/full", "standard output cannot be written: No space left on device"),
        ("check C >&-", "standard output cannot be written: it is closed"),
        ("check - <&-", "standard input cannot be read: it is closed"),
        ("solve - <&-", "standard input cannot be read: it is closed"),
        ("solve F -o /dev/full", "/dev/full: cannot be written: No space left on device"),
    ],
)
def test_a_full_disk_or_a_closed_stream_is_exit_2(shell, words, message):
    done = shell(words)
    assert (done.returncode, done.stderr) == (2, f"nsw: {message}\n")


def test_the_certificate_is_saved_though_the_report_is_not(shell, tmp_path):
    assert shell("solve F -o saved > /dev/full").returncode == 2
    assert json.loads((tmp_path / "saved").read_text())["format"] == "nsw-certificate/1"


@pytest.mark.parametrize("stream", ["2>&-", "2> /dev/full"])
def test_the_verdict_needs_no_standard_error(shell, stream):
    done = shell(f"solve F --json {stream}")
    assert (done.returncode, json.loads(done.stdout)["format"]) == (0, "nsw-certificate/1")


@pytest.mark.parametrize(("number", "status"), [(errno.ENOSPC, 2), (errno.ENOENT, 4)])
def test_a_full_disk_under_a_scratch_file_is_no_fault_of_ours(nsw, monkeypatch, number, status):
    def fail(_):
        raise OSError(number, os.strerror(number), "scratch")

    monkeypatch.setattr("proofs_checks.cli.vectors.run", fail)
    assert nsw("vectors", "anywhere").status == status


def test_two_names_of_one_file(nsw, tmp_path):
    (first := tmp_path / "first").write_text(INSTANCE)
    os.link(first, second := tmp_path / "second")
    assert "also another file" in nsw("solve", first, "-o", second).err
    assert "also another file" in nsw("solve", first, "-o", tmp_path / "new", "--html", f"{tmp_path}/./new").err
    assert nsw("solve", first, "-o", os.devnull, "--html", os.devnull).status == 0
