"""The verified checker in `solve`, `optimum` and `check`; and `check --instance` and `--coq`."""

import io
import json
import os
import sys

import pytest

from proofs_checks.cli import check_in_coq, verified
from proofs_checks.verified import generated, verify
from proofs_checks.verified.budget import give_up
from tests.oracles import ROOT
from tests.proofs_checks.kernel.genuine import ALIKE, SOLVED, edited

ESTATE, SAMPLES = ROOT / "examples/estate.csv", ROOT / "tests/data/certificate-1"
COMMANDS = [("solve", ESTATE), ("optimum", ESTATE), ("check", SAMPLES / "solve.json")]
CONFIRMED = "Confirmed by the verified checker, which is proved correct in Coq."
each_command = pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])


@pytest.fixture
def saved(tmp_path):
    def save(document, name="input.json"):
        (tmp_path / name).write_text(json.dumps(document))
        return tmp_path / name

    return save


@each_command
@pytest.mark.parametrize("option", [[], ["--verified"]], ids=str)
def test_it_runs_by_default(nsw, words, option):
    finished = nsw(*words, *option)
    *_, conclusion, line, verdict = finished.out.splitlines()
    assert (finished.status, line, verdict[:7]) == (0, CONFIRMED, "PROVED:")
    assert conclusion.startswith(("No allocation has", "The paper's bound"))


@each_command
def test_it_can_be_skipped(nsw, words, monkeypatch):
    monkeypatch.setattr(generated, "accepts", None)
    finished = nsw(*words, "--no-verified")
    *_, conclusion, line, verdict = finished.out.splitlines()
    assert (finished.status, line[:28], verdict[:7]) == (0, "Not confirmed: --no-verified", "PROVED:")
    assert conclusion in (
        "No allocation has a higher Nash social welfare than this one.",
        "No allocation has more than 1.44467 times the Nash social welfare of this one. "
        "That is e^(1/e)·(1+ε), with ε = 1/1000000.",
    )


@each_command
@pytest.mark.parametrize(("option", "status", "word"), [([], 0, "PROVED"), (["--verified"], 3, "UNDECIDED")])
def test_its_limit_changes_the_exit_only_where_its_yes_is_required(nsw, monkeypatch, words, option, status, word):
    monkeypatch.setattr(generated, "accepts", lambda _: give_up(1))
    finished = nsw(*words, *option)
    *_, line, verdict = finished.out.splitlines()
    assert (finished.status, verdict.partition(":")[0]) == (status, word)
    assert line.startswith("Not confirmed, so this rests on the kernel. The verified checker stopped: too many")
    finished = nsw(*words, *option, "--json")
    assert finished.status == status
    if words[0] == "check":
        assert (finished.json["verdict"], finished.json["verified"]) == (word.lower(), False)
    else:
        assert line in finished.err


@each_command
def test_its_refusal_of_what_the_kernel_proved_is_a_fault(nsw, monkeypatch, words, tmp_path):
    monkeypatch.setattr(generated, "accepts", lambda _: False)
    finished = nsw(*words, *([] if words[0] == "check" else ["-o", tmp_path / "c.json"]))
    assert (finished.status, finished.out, os.listdir(tmp_path)) == (4, "", [])
    assert "the verified checker refuses what the kernel proved" in finished.err


def test_it_catches_a_kernel_that_says_yes_to_everything(nsw, saved, monkeypatch):
    monkeypatch.setattr("proofs_checks.kernel._stages", lambda _: [{"all": lambda *_: "fine"}])
    assert nsw("check", saved(edited(SOLVED, {"bounds.1": "-1/10"}))).status == 4


def test_the_ratio_in_the_report_is_the_one_that_is_confirmed(nsw, monkeypatch):
    out = nsw("solve", ESTATE).out
    assert "≤ 1.060101 for this run" in out
    assert "No allocation has more than 1.060101 times" in out
    monkeypatch.setattr("proofs_checks.cli.certified.printed_ratio", lambda _: "1.060100")
    assert nsw("solve", ESTATE).status == 4


def test_json_has_the_answer_and_the_conclusion(nsw, saved):
    document = nsw("check", SAMPLES / "solve.json", "--json").json
    assert (document["verified"], tuple(document["conclusion"])) == (True, verify(SOLVED).conclusion)
    assert nsw("check", SAMPLES / "solve.json", "--json", "--no-verified").json["verified"] is False
    document = nsw("check", saved(edited(SOLVED, {"y.0.mass": "1/3"})), "--json").json
    assert (document["verdict"], document["verified"], document["conclusion"]) == ("refuted", False, [])


def test_nothing_is_concluded_from_an_undecided_kernel(nsw):
    finished = nsw("check", SAMPLES / "solve.json", "--work", 60, "--instance", ESTATE)
    assert (finished.status, finished.out.splitlines()[-2]) == (3, verified.NOT_RUN.line)
    assert "No allocation" not in finished.out


@pytest.mark.parametrize("name", ["solve", "optimum"])
def test_a_certificate_is_tied_to_its_table(nsw, name):
    finished = nsw("check", SAMPLES / f"{name}.json", "--instance", ESTATE)
    assert finished.status == 0
    assert finished.out.startswith("Read as comma-separated text")
    assert f"the values and the weights are those of {ESTATE}" in finished.out


@pytest.mark.parametrize(
    ("changes", "witness"),
    [
        ({"values.1.4": "1.000000000000000000001"}, {"agent": 1, "item": 4, "certificate": "1"}),
        ({"weights": [1, 1, 2]}, {"agent": 0, "certificate": "1/2", "file": "1/4"}),
        ({"agents": ["Ada", "Cy", "Ben"]}, {"agent": 1, "certificate": "Ben", "file": "Cy"}),
        ({"items.4": "watch"}, {"item": 4, "certificate": "clock", "file": "watch"}),
        ({"values.2": ..., "weights.2": ..., "agents.2": ...}, {"certificate": 3, "file": 2}),
        ({"values": [[3], [1], [3]], "items": ...}, {"certificate": 5, "file": 1}),
    ],
    ids=["value", "weight", "agent's name", "item's name", "agents", "items"],
)
def test_another_table_is_exit_1_with_the_difference(nsw, saved, changes, witness):
    finished = nsw("check", SAMPLES / "solve.json", "--instance", saved(edited(SOLVED["instance"], changes)), "--json")
    [claim] = finished.json["claims"]
    assert (finished.status, claim["name"], finished.json["verified"]) == (1, "instance", False)
    assert witness.items() <= claim["witness"].items()


def test_the_table_may_lack_names_and_take_its_weights_from_an_option(nsw, saved):
    words = "check", SAMPLES / "solve.json", "--instance", saved({"values": SOLVED["instance"]["values"]})
    assert (nsw(*words).status, nsw(*words, "--weights", "6,3,3").status) == (1, 0)


def test_the_right_table_does_not_save_a_wrong_certificate(nsw, saved, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ESTATE.read_bytes())))
    finished = nsw("check", saved(edited(SOLVED, {"y.0.mass": "1/3"})), "--instance", "-")
    assert (finished.status, finished.out.splitlines()[-1][:11]) == (1, "REFUTED: y:")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([SAMPLES / "solve.json", "--weights", "1,1,1"], "--weights says how to read a table, so it needs --instance"),
        ([SAMPLES / "solve.json", "--instance", "absent.csv"], "absent.csv: cannot be read"),
        ([ESTATE], "A certificate is what `nsw solve FILE -o CERT` writes."),
        ([ROOT / "examples/worked.json"], "A certificate is what"),
        (["-", "--instance", "-"], "only one of"),
        ([ESTATE, "--instance", ESTATE], "not JSON"),
        ([SAMPLES / "solve.json", "--theorem", "no/such/folder.v"], "its folder does not exist"),
    ],
)
def test_bad_usage_is_exit_2(nsw, words, message):
    finished = nsw("check", *words)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err


@pytest.fixture
def shared_coq(coq_workspace, monkeypatch):
    monkeypatch.setattr(check_in_coq, "Workspace", lambda *_, **__: coq_workspace())


@pytest.mark.usefixtures("shared_coq")
def test_coq_proves_the_claims_of_a_certificate(nsw):
    finished = nsw("check", SAMPLES / "solve.json", "--coq", "--json")
    assert (finished.status, finished.json["claims"][-1]["name"], finished.json["verdict"]) == (0, "Coq", "proved")


@pytest.mark.usefixtures("shared_coq")
def test_coq_catches_a_kernel_and_a_translation_that_both_say_yes_to_everything(nsw, saved, monkeypatch):
    monkeypatch.setattr("proofs_checks.kernel._stages", lambda _: [{"all": lambda *_: "fine"}])
    monkeypatch.setattr(generated, "accepts", lambda _: True)
    finished = nsw("check", saved(edited(ALIKE, {"tree.1.bounds": [0, -2]})), "--coq")
    assert (finished.status, finished.out) == (4, "")
    assert "Coq's own evaluation refuses" in finished.err


def test_without_coq_it_is_exit_3_and_the_theorem_is_still_written(nsw, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    finished = nsw("check", SAMPLES / "solve.json", "--coq", "--theorem", tmp_path / "Estate.v")
    assert (finished.status, finished.out.splitlines()[-1][:31]) == (3, "UNDECIDED: Coq: no coqc on PATH")
    assert "Theorem claims_hold : Statements.claims this." in (tmp_path / "Estate.v").read_text()


def test_no_theorem_is_written_of_a_refuted_certificate(nsw, saved, tmp_path):
    finished = nsw("check", saved(edited(SOLVED, {"y.0.mass": "1/3"})), "--coq", "--theorem", tmp_path / "Estate.v")
    assert (finished.status, os.listdir(tmp_path)) == (1, ["input.json"])
