"""`run_audit` and `nsw audit`."""

import dataclasses
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from proofs_checks.audit import Counterexample, Evidence, Fact, run, run_audit
from proofs_checks.audit.trials.tally import Trial, run_trials
from proofs_checks.audit.wording import AS_PUBLISHED
from proofs_checks.cli import audit as command
from reference import InputError, Instance
from reference.watch import Watch
from tests.oracles import ROOT


@pytest.fixture
def answering(monkeypatch):
    """Makes the command return a given audit at once."""
    return lambda audit: monkeypatch.setattr(command, "run_audit", lambda **_: audit)


def shape(data, path=""):
    """Every path of keys in a document, with the type at its end."""
    if isinstance(data, dict):
        return {found for key, value in data.items() for found in shape(value, f"{path}.{key}")}
    if isinstance(data, list):
        return {found for value in data for found in shape(value, f"{path}[]")}
    return {(path, type(data))}


def test_processes_give_the_same_audit_and_leave_no_file(quick, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    words = [sys.executable, "-m", "proofs_checks.cli", "audit", "--effort", "quick", "--jobs", "2", "--json"]
    finished = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (finished.returncode, finished.stderr) == (0, "")
    assert json.loads(finished.stdout) == quick.to_json()
    assert not list(tmp_path.iterdir())


def test_a_dask_cluster_gives_the_same_audit(quick, tmp_path):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        local_directory=str(tmp_path),
    )
    with cluster, distributed.Client(cluster) as client:
        assert cluster.scheduler.http_server.address == "127.0.0.1"
        assert set(client.run(lambda dask_worker: dask_worker.http_server.address).values()) == {"127.0.0.1"}
        assert run_audit(effort="quick", executor=client.get_executor()) == quick
        assert client.run(lambda dask_worker: dask_worker.state.executed_count).popitem()[1] >= 16


def test_a_job_that_fails_is_no_verdict():
    with ThreadPoolExecutor(1) as executor, pytest.raises(ZeroDivisionError):
        run_trials([Trial("faulty", "exhaustive", "", (lambda _: 1 / 0,))], AS_PUBLISHED, executor, Watch())


def test_the_format_keeps_every_field_of_its_frozen_sample(quick):
    sample = json.loads((Path(__file__).parent / "nsw-audit-1.json").read_text())
    assert quick.to_json()["format"] == sample["format"]
    assert shape(sample) <= shape(quick.to_json())


def test_an_audit_is_frozen(quick):
    assert hash(quick) == hash(dataclasses.replace(quick))
    with pytest.raises(dataclasses.FrozenInstanceError):
        quick.ledger[0].evidence = ()


def test_the_text_has_every_entry_and_finding_and_no_word_of_a_coq_proof(quick, nsw, answering):
    answering(quick)
    finished = nsw("audit")
    assert finished.status == 0
    assert all(f"{entry.name} [{entry.place}]: {entry.verdict}" in finished.out for entry in quick.ledger)
    assert all(f"$ {line}" in finished.out for finding in quick.findings for line in finding.witness.commands)
    [lemma] = [entry for entry in quick.ledger if entry.name == "lemma-4"]
    assert f"lemma-4: an agent's loss reaches {lemma.closest.closest}, and the bound is 1/e" in finished.out
    assert "ICALP 2024 version" in finished.out
    assert "proved in Coq" not in finished.out + nsw("audit", "--json").out
    assert finished.out.splitlines()[-1].startswith("PASSED: of 27 claims, 2 proved")


def test_the_help_does_not_take_exit_0_for_a_proof(nsw):
    assert "0 no check failed, which is not a proof" in " ".join(nsw("audit", "--help").out.split())


def test_without_coq_the_ledger_is_printed_and_the_exit_is_3(quick, nsw, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(run, "plan", lambda effort, seed: [])
    monkeypatch.setattr("proofs_checks.audit.ledger.CLAIMS", [])
    finished = nsw("audit", "--coq", "--effort", "quick")
    assert finished.status == 3
    assert finished.out.splitlines()[-2:] == [
        "Coq missing: no coqc on PATH (Debian's package is coq).",
        "UNDECIDED: Coq",
    ]


def test_a_refuted_claim_exits_1_with_its_witness(quick, nsw, answering):
    found = Counterexample("it fails", Instance([[1, 2]]), None, (((0, 1),),))
    entry = dataclasses.replace(quick.ledger[0], evidence=(Evidence("searched", "refuted", "", counterexample=found),))
    answering(dataclasses.replace(quick, ledger=(entry,)))
    finished = nsw("audit")
    assert finished.status == 1
    assert "REFUTED: it fails; instance Instance([[1, 2]]" in finished.out
    assert finished.out.splitlines()[-1] == "REFUTED: relaxation"
    assert nsw("audit", "--json").json["ledger"][0]["evidence"][0]["counterexample"]["allocations"] == [[[0, 1]]]


def test_an_unconfirmed_finding_exits_3(quick, nsw, answering):
    finding = dataclasses.replace(quick.findings[0], facts=(Fact("this", False),))
    answering(dataclasses.replace(quick, findings=(finding,)))
    finished = nsw("audit")
    assert finished.status == 3
    assert "NOT CONFIRMED: this" in finished.out


def test_witnesses_go_to_a_new_folder_and_replace_nothing(quick, nsw, answering, tmp_path):
    answering(quick)
    folder = tmp_path / "witnesses"
    assert nsw("audit", "--witnesses", folder).status == 0
    expected = {name: text for finding in quick.findings for name, text in finding.witness.files().items()}
    assert {path.name: path.read_text() for path in folder.iterdir()} == expected
    for unusable in (folder, folder / "one-draw.json", folder / "no" / "parent", ""):
        finished = nsw("audit", "--witnesses", unusable)
        assert (finished.status, finished.out) == (2, "")


@pytest.mark.parametrize(
    "words", [("--jobs", 0), ("--jobs", 10**6), ("--jobs", "two"), ("--seed", -1), ("--effort", "all")]
)
def test_bad_options_are_named(nsw, words):
    finished = nsw("audit", *words)
    assert (finished.status, finished.out) == (2, "")
    assert words[0][2:] in finished.err


@pytest.mark.parametrize(("name", "value"), [("effort", ["quick"]), ("seed", 1.0), ("executor", 2)])
def test_bad_arguments_are_named(name, value):
    with pytest.raises(InputError, match=name):
        run_audit(**{name: value})
