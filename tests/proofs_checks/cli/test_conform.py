import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

from proofs_checks.conformance import reducing
from tests.oracles import ROOT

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
    found, frozen = result["counterexample"], json.loads((ROOT / "tests/data/conformance-1/refuted.json").read_text())
    for new, old in ((result, frozen), (found, frozen["counterexample"])):
        assert {key: type(entry) for key, entry in old.items()} == {key: type(new[key]) for key in old}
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
    assert "\njudged       allocation\nsizes        up to 1 × 8" in finished.out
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
    monkeypatch.setattr(reducing, "_SHRINK_RUNS", 3)
    finished = nsw("conform", *options, *program("import sys, time; print('\\x1b[2Jsorry', file=sys.stderr);" + script))
    assert finished.status == 1
    assert finished.out.splitlines()[-1].startswith(verdict)
    assert "Standard error:\n  \\x1b[2Jsorry\n" in finished.out
    assert "REFUTED" not in finished.out


ROUND_ROBIN = """
import json, sys
def answer(line):
    values = json.loads(line)["values"]
    left, bundles = list(range(len(values[0]))), [[] for _ in values]
    for turn in range(len(left)):
        left.remove(item := max(left, key=values[turn % len(values)].__getitem__))
        bundles[turn % len(values)].append(item)
    return [[int(item in bundle) for item in range(len(values[0]))] for bundle in bundles]
"""


@pytest.mark.parametrize("options", [[], ["--stream"]])
def test_a_banner_accuses_nobody(nsw, options):
    script = ROUND_ROBIN + "print('Academic licence \\x1b[2J')\nfor line in sys.stdin: print(answer(line), flush=True)"
    finished = nsw("conform", "--claim", "ef1", "--examples", 8, *options, *program(script))
    assert finished.status == 0
    assert "read as         a 0/1 matrix\nskipped output  Academic licence \\x1b[2J\n" in finished.out


def test_a_stream_that_is_one_answer_behind_is_not_refuted(nsw):
    """The extra answer comes only after the next input was sent, so nothing shows it to be early."""
    script = ROUND_ROBIN + (
        "for count, line in enumerate(sys.stdin):\n"
        "    if count == 2: print(json.dumps({'allocation': [[], []]}), flush=True)\n"
        "    print(answer(line), flush=True)"
    )
    found = nsw("conform", "--claim", "ef1", "--stream", "--json", *program(script)).json["counterexample"]
    assert (found["kind"], found["output"]) == ("unreadable", "")
    assert "more than one answer" in found["detail"]


def test_the_replay_command_has_the_settled_form(nsw):
    script = ROUND_ROBIN + "for line in sys.stdin: print(answer(line), flush=True)"
    result = nsw("conform", "--claim", "ef1,po", "--stream", "--json", *program(script)).json
    assert "--claim ef1,po --form matrix" in result["replay"]
    again = nsw("conform", "--json", *shlex.split(result["replay"])[2:]).json["counterexample"]
    assert (again["validation"]["failure"]["name"], len(again["instance"]["values"][0])) == ("po", 2)


def test_a_rounding_of_a_given_y(nsw):
    script = """
import json, sys
for line in sys.stdin:
    request = json.loads(line)
    assert all(isinstance(column["mass"], (int, float)) for column in request["y"])
    print([column.index(max(column)) for column in zip(*request["x"])], flush=True)
"""
    result = nsw("conform", "--give-y", "--stream", "--json", *program(script)).json
    assert (result["verdict"], result["gave_y"], result["judged"].keys()) == ("failed", True, {"allocation"})
    assert result["counterexample"]["validation"]["failure"]["name"] in ("derandomised", "rounding")
    assert nsw(*shlex.split(result["replay"])[1:]).status == 1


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
