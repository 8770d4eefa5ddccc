import os
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

from proofs_checks.conformance import hunt

FIRST_TAKES_ALL = """
import json, sys
for line in sys.stdin:
    values = json.loads(line)["values"]
    print(json.dumps({"allocation": [list(range(len(values[0])))] + [[]] * (len(values) - 1)}), flush=True)
"""


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def program(script):
    Path("my program.py").write_text(script)
    return "--", sys.executable, "-S", "my program.py"


@pytest.mark.parametrize("options", [[], ["--stream", "--claim", "optimal", "--epsilon", "1/10"]])
def test_the_printed_command_replays_the_saved_counterexample(nsw, options):
    finished = nsw("conform", *options, *program(FIRST_TAKES_ALL))
    assert finished.status == 1
    (saved,) = Path().glob("counterexample-*.json")
    _, *replay = shlex.split(next(line for line in finished.out.splitlines() if line.startswith("  nsw conform")))
    again = nsw(*replay)
    assert (again.status, again.out.splitlines()[-1]) == (1, finished.out.splitlines()[-1])
    assert set(options) <= set(replay)
    assert nsw("optimum", saved).status == 0


def test_json_is_one_document(nsw):
    result = nsw("conform", "--json", "--stream", "-o", "found.json", *program(FIRST_TAKES_ALL)).json
    assert (result["format"], result["verdict"], result["saved"]) == ("nsw-conformance/1", "failed", "found.json")
    found = result["counterexample"]
    assert sorted(found["instance"]["values"]) == [["0", "1"], ["1", "0"]]
    assert (found["kind"], found["repeats"], found["validation"]["failure"]["name"]) == ("refuted", True, "approx")


def test_a_counterexample_of_the_first_release_still_replays(nsw):
    Path("old.json").write_text('{"values": [[1, 0.5], [18014398509481984.0, "1/3"]], "weights": [2, 1], "seed": 7}\n')
    result = nsw("conform", "--json", "--replay", "old.json", *program(FIRST_TAKES_ALL)).json
    counts = {"examples", "hard_cases_left", "runs", "undecided", "with_masses", "fractional", "sampled", "timed_out"}
    assert result.keys() >= {"format", "verdict", "claim", "seed", "worst", "moved", "false_alarms", "replay", *counts}
    assert result["counterexample"]["instance"]["values"] == [["1", "1/2"], [str(2**54), "1/3"]]
    assert (result["counterexample"]["seed"], result["saved"]) == (7, None)


def test_nothing_found_says_that_it_is_no_proof(nsw):
    finished = nsw("conform", "--max-agents", 1, "--examples", 20, "--stream", *program(FIRST_TAKES_ALL))
    assert finished.status == 0
    assert finished.out.endswith("in 20 examples. That is evidence, and no proof.\n")
    assert not list(Path().glob("*.json"))


def test_the_time_limit_is_reported(nsw):
    finished = nsw("conform", "--time-limit", "1e-9", *program("print([[0], [1, 2]])"))
    assert "fixed hard cases not yet tried" in finished.out


def test_answers_that_say_nothing_on_the_claim_are_undecided(nsw):
    script = 'print(\'{"y": [{"agent": 0, "bundle": [0], "mass": 1}]}\')'
    options = "--claim", "ef1", "--max-agents", 1, "--max-items", 1, "--examples", 2
    assert nsw("conform", *options, *program(script)).status == 3


@pytest.mark.parametrize(
    ("script", "options", "verdict"),
    [
        ("sys.exit(5)", [], "CRASH: the program exited with status 5"),
        ("print('done')", [], "UNREADABLE: line 1, column 1: not JSON"),
        ("time.sleep(600)", ["--timeout", 1.5], "HANG: the program gave no answer within 1.5 s"),
    ],
)
def test_a_fault_of_the_program_is_reported_as_that(nsw, monkeypatch, script, options, verdict):
    monkeypatch.setattr(hunt, "_SHRINK_RUNS", 3)
    finished = nsw("conform", *options, *program("import sys, time; print('\\x1b[2Jsorry', file=sys.stderr);" + script))
    assert finished.status == 1
    assert finished.out.splitlines()[-1].startswith(verdict)
    assert "Standard error:\n  \\x1b[2Jsorry\n" in finished.out
    assert "REFUTED" not in finished.out


def test_ending_nsw_ends_the_program():
    words = program(
        "import os, time; open('draft', 'w').write(str(os.getpid())); os.rename('draft', 'pid'); time.sleep(600)"
    )
    with subprocess.Popen(
        [sys.executable, "-m", "proofs_checks.cli", "conform", *words], stderr=subprocess.PIPE
    ) as own:
        while not Path("pid").exists() and own.poll() is None:
            time.sleep(0.05)
        own.terminate()
        assert b"interrupted" in own.communicate()[1]
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("pid").read_text()), 0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--", "./no-such-program"], "cannot be started"),
        (["--examples", 0, "--", "true"], "examples"),
        (["--max-agents", 0, "--", "true"], "max_agents"),
        (["-o", "no/folder.json", "--", "true"], "cannot be written"),
        (["-o", "solver.py", "--", "true", "solver.py"], "would be replaced"),
        ([], "COMMAND"),
    ],
)
def test_bad_usage(nsw, options, message):
    finished = nsw("conform", *options)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err
