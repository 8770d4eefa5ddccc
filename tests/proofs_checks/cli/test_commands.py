"""`nsw solve`, `nsw optimum` and `nsw check`, as a user meets them."""

import io
import json
import os
import signal
import subprocess
import sys

import pytest

import reference.run
from benchmarks.families import points
from proofs_checks import check
from tests.oracles import ROOT
from tests.proofs_checks.kernel.genuine import SOLVED, edited

ESTATE, WORKED, WORKED_Y = (ROOT / "examples" / name for name in ("estate.csv", "worked.json", "worked-y.json"))
NSW = [sys.executable, "-m", "proofs_checks.cli"]


@pytest.fixture
def saved(tmp_path):
    def save(document):
        path = tmp_path / "input.json"
        path.write_text(json.dumps(document))
        return path

    return save


@pytest.mark.parametrize(
    "words",
    [
        ["solve"],
        ["solve", "--exact"],
        ["solve", "--seed", 3],
        ["solve", "--lp", "ellipsoid", "--epsilon", 1],
        ["optimum"],
    ],
    ids=str,
)
def test_a_certificate_is_printed_saved_and_accepted(nsw, tmp_path, words):
    path = tmp_path / "certificate.json"
    finished = nsw(*words, ESTATE, "--json", "-o", path)
    assert finished.status == 0
    assert finished.json == json.loads(path.read_text())
    assert os.listdir(tmp_path) == [path.name]
    checked = nsw("check", path)
    assert (checked.status, checked.out.splitlines()[-1][:7]) == (0, "PROVED:")


def test_check_says_what_the_certificate_is_about(nsw, saved, tmp_path):
    nsw("optimum", table := saved([[9, 1, 1], [1, 9, 9]]), "-o", path := tmp_path / "best.json")
    alone, compared = nsw("check", path).out, nsw("check", path, "--instance", table).out
    assert "its own table, of 2 × 3" in alone
    assert "its own table" not in compared
    assert all("The allocation is [[0], [1, 2]]" in out for out in (alone, compared))
    assert "The allocation is" not in nsw("check", ROOT / "examples" / "forged.json").out
    nsw("optimum", saved([[1] * 200]), "-o", path)
    assert 'under the key "allocation"' in nsw("check", path).out


def test_the_report_of_the_worked_example(nsw):
    lines = nsw("solve", WORKED, "--from-y", WORKED_Y).out.splitlines()
    assert "A      2/3     2      2  ≥ 0.132877     car, boat" in lines  # 1/e − (ln 8 − ln 5)/2 = 0.1328776…
    assert "Nash social welfare  ≥ 3.174802" in lines  # 32^(1/3) = 3.1748021…
    assert "optimum / welfare    not claimed, since y was given" in lines
    assert not any("prices" in line for line in lines)


@pytest.mark.parametrize("command", ["solve", "optimum"])
def test_an_optimum_of_zero_is_an_ordinary_result(nsw, saved, command):
    finished = nsw(command, saved({"values": [[500, 500], [1000, 0], [0, 1000]], "agents": ["Al", "Bo", "Cy"]}))
    assert finished.status == 0
    assert "those agents (3)  Al, Bo, Cy" in finished.out
    assert "not served (1)    Al" in finished.out


@pytest.mark.parametrize("command", ["solve", "optimum"])
def test_nobody_can_be_served(nsw, saved, command):
    finished = nsw(command, saved({"values": [[0, 0]]}))
    assert finished.status == 0
    assert [line for line in finished.out.splitlines() if "Nash social welfare" in line] == [
        "Every allocation has Nash social welfare 0: no agent of positive weight values any item."
    ]


@pytest.mark.parametrize("command", ["solve", "optimum"])
def test_the_time_limit_gives_a_weaker_certificate_and_exit_3(nsw, tmp_path, command):
    finished = nsw(command, ESTATE, "--time-limit", 0, "-o", tmp_path / "c.json")
    assert (finished.status, finished.out.splitlines()[-1][:10]) == (3, "UNDECIDED:")
    assert check((tmp_path / "c.json").read_text())


def test_a_run_that_stops_names_an_epsilon_that_is_proved_when_asked_for(nsw):
    for finished in nsw("solve", ESTATE, "--time-limit", 0), nsw("solve", ESTATE, "--time-limit", 0, "--json"):
        epsilon = (finished.out + finished.err).partition("This run reached --epsilon ")[2].partition(". Asking")[0]
        assert nsw("solve", ESTATE, "--epsilon", epsilon).status == 0


def test_a_kernel_out_of_work_is_exit_3(nsw):
    finished = nsw("solve", ESTATE, "--work", 30)
    assert (finished.status, finished.out.splitlines()[-1][:10]) == (3, "UNDECIDED:")


def test_a_certificate_too_large_for_the_kernel_is_exit_3(nsw, monkeypatch):
    monkeypatch.setattr("proofs_checks.cli.certified.MAX_BYTES", 100)
    finished = nsw("solve", ESTATE)
    assert (finished.status, finished.out) == (3, "")
    assert "more than 100 bytes" in finished.err


def test_a_refusal_names_the_claim_and_the_witness(nsw, saved):
    path = saved(edited(SOLVED, {"y.0.mass": "1/3"}))
    finished = nsw("check", path)
    assert finished.status == 1
    assert finished.out.splitlines()[-1] == "REFUTED: y: (1) does not hold with equality (item 0, total 5/6)"
    document = nsw("check", path, "--json").json
    assert (document["verdict"], document["claims"][-1]["witness"]) == ("refuted", {"item": 0, "total": "5/6"})


def test_standard_input(nsw, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(WORKED.read_bytes())))
    text = nsw("solve", "-", "--json").out
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert nsw("check", "-").status == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "required"),
        (["solve", "absent.csv"], "absent.csv: cannot be read"),
        (["check", "absent.json"], "absent.json: cannot be read"),
        (["check", WORKED], '"format" is "nsw-certificate/1"'),
        (["check", WORKED, "--work", -1], "--work"),
        (["solve", WORKED, "--epsilon", "small"], "epsilon: 'small' is not a number"),
        (["solve", WORKED, "--time-limit", "nan"], "--time-limit"),
        (["solve", WORKED, "--exact", "--from-y", WORKED_Y], "not allowed with"),
        (["solve", WORKED, "--from-y", WORKED], 'whose "y" is a list'),
        (["solve", WORKED, "--from-y", ESTATE], "estate.csv: line 1, column 1: not JSON"),
        (["solve", ESTATE, "--from-y", WORKED_Y], "agent 2 has no bundle"),
        (["solve", "-", "--from-y", "-"], "only one of"),
        (["solve", WORKED, "-o", "no/such/folder.json"], "its folder does not exist"),
        (["solve", WORKED, "-o", "-"], "needs a file name"),
    ],
)
def test_bad_usage_is_exit_2_with_its_cause(nsw, words, message):
    finished = nsw(*words)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err


def test_the_input_is_never_overwritten(nsw, saved):
    path = saved({"values": [[1]]})
    assert nsw("optimum", path, "-o", path).status == 2
    assert json.loads(path.read_text()) == {"values": [[1]]}


def test_names_cannot_control_the_terminal(nsw, saved):
    out = nsw("solve", saved({"values": [[1]], "agents": ["\x1b[2J\nPROVED"], "items": ["\u202e\ud800"]})).out
    assert r"\x1b[2J\nPROVED" in out
    assert r"\u202e\ud800" in out


def test_a_wrong_certificate_of_our_own_is_exit_4_and_is_not_saved(nsw, monkeypatch, tmp_path):
    monkeypatch.setattr(reference.run.Run, "certificate", lambda self: edited(SOLVED, {"bounds.0": "0"}))
    finished = nsw("solve", ESTATE, "-o", tmp_path / "c.json")
    assert (finished.status, finished.out, os.listdir(tmp_path)) == (4, "", [])
    assert "the kernel refuses this run's certificate: prices: (5) fails" in finished.err


def test_a_crash_is_exit_4_without_a_traceback(nsw, monkeypatch):
    monkeypatch.setattr(reference.run, "make_groups", None)
    finished = nsw("solve", ESTATE)
    assert (finished.status, finished.out, len(finished.err.splitlines())) == (4, "", 1)


def test_a_terminal_without_unicode():
    finished = subprocess.run(
        [*NSW, "solve", ESTATE], capture_output=True, env={**os.environ, "PYTHONIOENCODING": "ascii"}, check=False
    )
    assert (finished.returncode, finished.stderr) == (0, b"")


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_and_ctrl_c_ends_cleanly(saved):
    reader, writer = os.openpty()
    path = saved(points(8, 30, 1).to_json())
    command = [*NSW, "solve", path, "--lp", "ellipsoid", "-o", path.with_name("c.json")]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=writer,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(writer)
        try:
            assert b"LP: ellipsoid method" in os.read(reader, 1000)
        finally:
            process.send_signal(signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == (b"", 130)
    shown = b""
    while b"\n" not in shown:
        shown += os.read(reader, 10_000)
    assert shown.endswith(b"\x1b[Knsw: interrupted\r\n")
    os.close(reader)
    assert os.listdir(path.parent) == [path.name]
