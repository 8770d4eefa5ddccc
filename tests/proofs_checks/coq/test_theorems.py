"""Coq accepts the shipped proofs and refuses false variants, and the lists of theorems agree."""

import re
import shutil

import pytest

from proofs_checks.audit import run_audit
from proofs_checks.coq import STANDARD_AXIOMS, THEOREMS, CoqError, CoqStatus
from proofs_checks.coq.compiling import check_theorems
from proofs_checks.coq.workspace import SHIPPED, source_files
from tests.oracles import ROOT

PAGE = (ROOT / "docs" / "coq.md").read_text("utf-8")
STATEMENTS = (SHIPPED / "Statements.v").read_text("utf-8")


def test_the_shipped_proofs_cover_all_claims_but_three(coq_workspace, monkeypatch):
    monkeypatch.setattr("proofs_checks.audit.run.compile_proofs", lambda: check_theorems(coq_workspace()))
    audit = run_audit(coq=True, effort="quick")
    result = audit.coq
    assert (result.status, result.failure) == (CoqStatus.PROVED, None)
    assert audit.status == "passed"
    others = {entry.name for entry in audit.ledger if entry.evidence[0].kind != "proved in Coq"}
    assert others == {"ellipsoid", "lp-solved", "running-time"}
    assert {entry.name for entry in audit.ledger if entry.verdict != "proved"} == others
    assert re.match(r"\d+\.\d+", result.version)
    assert [theorem.name for theorem in result.proved] == list(THEOREMS)
    # No axiom is allowed that the proofs could do without.
    assert {axiom for theorem in result.proved for axiom in theorem.axioms} == STANDARD_AXIOMS
    assert f"proved {len(THEOREMS)} theorems" in str(result)


@pytest.mark.parametrize(
    ("true", "false", "proof"),
    [
        pytest.param("(value m v S)) - 1 / e.", "(value m v S)) - 1 / 3.", "Rounding", id="a-third-in-lemma-4"),
        pytest.param("g p' g', one_to_one m key ->", "g p' g', True ->", "UniqueGroups", id="unique-despite-ties"),
        pytest.param("(v top * eps / (2 * INR m))", "(v top * eps)", "Oracle", id="a-coarser-oracle"),
        pytest.param("0 <= eps <= 2 / 3", "0 <= eps <= 1", "Constants", id="a-larger-epsilon"),
    ],
)
def test_a_false_statement_breaks_its_own_proof(tmp_path, coq_workspace, true, false, proof):
    assert STATEMENTS.count(true) == 1
    source = shutil.copytree(SHIPPED, tmp_path / "source")
    (source / "Statements.v").write_text(STATEMENTS.replace(true, false), "utf-8")
    with pytest.raises(CoqError, match=rf'{proof}\.v", line'):
        coq_workspace(source).build(f"paper/{proof}.v")


def test_every_file_is_needed_by_a_theorem(coq_workspace):
    assert set(coq_workspace().requirements("Proofs.v")) == set(source_files())


def test_no_two_files_share_a_name():
    names = [file.rpartition("/")[2] for file in source_files()]
    assert len(set(names)) == len(names)


@pytest.mark.parametrize("file", source_files())
def test_no_file_holds_a_gap_even_an_unused_one(file):
    text = (SHIPPED / file).read_text("utf-8")
    assert not re.findall(r"\b(?:Admitted|admit|Axioms?|Parameters?|Conjecture|Unset)\b", text)


def test_every_statement_is_a_listed_theorem():
    assert re.findall(r"^Definition (\w+) : Prop :=", STATEMENTS, re.MULTILINE) == list(THEOREMS)


def test_the_page_lists_every_theorem_and_axiom():
    assert re.findall(r"^\| `(\w+)` \|", PAGE, re.MULTILINE) == list(THEOREMS)
    assert set(re.findall(r"`(Coq\.[\w.]+)`", PAGE)) == STANDARD_AXIOMS


def test_the_page_maps_every_file():
    assert set(re.findall(r"`(\w+\.v)`", PAGE)) == {file.rpartition("/")[2] for file in source_files()}


def test_the_map_of_the_paper_names_only_theorems():
    page = (ROOT / "docs" / "paper-to-code.md").read_text("utf-8").partition("\n## ")[0]
    named = re.findall(r"`(\w+)`", " ".join(re.findall(r"\|([^|]*)\|$", page, re.MULTILINE)))
    assert "lemma_4" in named
    assert set(named) <= set(THEOREMS)
