"""`compile_proofs` says no to each way of faking a proof."""

import os
import shutil
import sys

import pytest

from proofs_checks.audit.coq import THEOREMS, CoqStatus, compile_proofs
from proofs_checks.coq.assumptions import judge


def toy(folder, *, basics="", lemma_4="Theorem lemma_4 : Statements.lemma_4. Proof. reflexivity. Qed."):
    """A development in which every theorem says 1 = 1. It compiles quickly, having no real numbers."""
    texts = {}
    texts["Statements.v"] = "".join(f"Definition {name} := 1 = 1.\n" for name in THEOREMS)
    texts["paper/Basics.v"] = basics
    (folder / "paper").mkdir()
    texts["Proofs.v"] = "From NSW Require Statements Basics.\n" + "".join(
        f"{lemma_4}\n" if name == "lemma_4" else f"Theorem {name} : 1 = 1. Proof. reflexivity. Qed.\n"
        for name in THEOREMS
    )
    for file, text in texts.items():
        (folder / file).write_text(text, "utf-8")
    return folder


def fake_coqc(folder, monkeypatch, body):
    """Put on PATH a coqc that gives its version, and runs the Python `body` for a file."""
    script = folder / "coqc"
    script.write_text(
        f"#!{sys.executable}\nimport sys, time\n"
        f"if '-print-version' in sys.argv:\n    print('8.16.1 4.13.1')\nelse:\n    {body}\n"
    )
    script.chmod(0o755)
    (folder / "coqdep").write_text(f"#!{sys.executable}\nprint('Proofs.vo: Proofs.v Statements.vo')\n")
    (folder / "coqdep").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))


@pytest.mark.usefixtures("coq_workspace")
class TestWithCoq:
    def test_an_honest_toy_is_accepted_and_its_folder_left_alone(self, tmp_path):
        result = compile_proofs(toy(tmp_path))
        assert result.status is CoqStatus.PROVED, result.failure
        assert all(theorem.axioms == () for theorem in result.proved)
        assert {path.name for path in tmp_path.rglob("*.*")} == {"Statements.v", "Proofs.v", "Basics.v"}

    @pytest.mark.parametrize(
        ("basics", "objection"),
        [
            pytest.param("Lemma gap : 1 = 1. Admitted.", "Basics.gap", id="admitted"),
            pytest.param("Axiom wish : 1 = 1. Definition gap := wish.", "Basics.wish", id="axiom"),
            pytest.param(
                "Unset Guard Checking. Fixpoint loop (n : nat) : 1 = 1 := loop n. Definition gap := loop 0.",
                "assumed to be guarded",
                id="endless-recursion",
            ),
        ],
    )
    def test_a_gap_loses_the_theorems_that_rest_on_it(self, tmp_path, basics, objection):
        proof = "Theorem lemma_4 : Statements.lemma_4. Proof. exact Basics.gap. Qed."
        result = compile_proofs(toy(tmp_path, basics=basics, lemma_4=proof))
        assert result.status is CoqStatus.FAILED
        assert result.failure.startswith("lemma_4 assumes")
        assert objection in result.failure
        assert [name for name in THEOREMS if not result.proves(name)] == ["lemma_4"]

    def test_an_unstated_theorem_is_lost_alone(self, tmp_path):
        statements = toy(tmp_path, lemma_4="") / "Statements.v"
        statements.write_text(statements.read_text().replace("Definition lemma_4 := 1 = 1.", ""))
        result = compile_proofs(tmp_path)
        assert (result.status, result.failure) == (CoqStatus.FAILED, "Statements.v does not state lemma_4")
        assert [name for name in THEOREMS if not result.proves(name)] == ["lemma_4"]

    def test_a_stale_compiled_file_proves_nothing(self, tmp_path, coq_workspace):
        honest = coq_workspace(toy(tmp_path))
        honest.build("Proofs.v")
        shutil.copytree(honest.folder, tmp_path, dirs_exist_ok=True)
        (tmp_path / "Proofs.v").write_text("From NSW Require Statements.")
        assert compile_proofs(tmp_path).proved == ()

    def test_an_axiom_cannot_borrow_a_standard_name(self, tmp_path):
        basics = "Module Classical_Prop. Axiom classic : 1 = 1. End Classical_Prop."
        proof = "Definition lemma_4 := Basics.Classical_Prop.classic."
        result = compile_proofs(toy(tmp_path, basics=basics, lemma_4=proof))
        assert result.status is CoqStatus.FAILED
        assert "classic" in result.failure
        assert not result.proves("lemma_4")

    @pytest.mark.parametrize(
        "proof",
        [
            pytest.param("Theorem lemma_4 : False -> Statements.lemma_4. Proof. easy. Qed.", id="weaker"),
            pytest.param("", id="absent"),
        ],
    )
    def test_the_theorem_must_be_the_stated_one(self, tmp_path, proof):
        result = compile_proofs(toy(tmp_path, lemma_4=proof))
        assert result.status is CoqStatus.FAILED
        assert "lemma_4" in result.failure
        assert not result.proves("lemma_4")


def test_missing_coq_proves_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = compile_proofs()
    assert (result.status, result.version, result.proved) == (CoqStatus.MISSING, None, ())
    assert "no coqc on PATH" in str(result)


@pytest.mark.skipif(os.name != "posix", reason="the stand-in for coqc is a script")
class TestWithBrokenCoq:
    def test_the_time_limit_stops_it(self, tmp_path, monkeypatch):
        fake_coqc(tmp_path, monkeypatch, "time.sleep(600)")
        result = compile_proofs(time_limit=0.5)
        assert (result.status, result.proved) == (CoqStatus.TIMED_OUT, ())
        assert "0.5 s" in str(result)

    def test_silence_is_no_proof(self, tmp_path, monkeypatch):
        fake_coqc(tmp_path, monkeypatch, "pass")
        result = compile_proofs()
        assert (result.status, result.version, result.proved) == (CoqStatus.FAILED, "8.16.1", ())

    def test_its_message_is_short_and_safe_for_a_terminal(self, tmp_path, monkeypatch):
        fake_coqc(tmp_path, monkeypatch, r"sys.exit('\x1b[2J' + 'noise\n' * 9000 + 'the cause')")
        result = compile_proofs()
        assert result.status is CoqStatus.FAILED
        assert result.failure.isprintable()
        assert len(result.failure) < 2100
        assert "Statements.v" in result.failure
        assert result.failure.endswith("the cause")

    def test_a_missing_coqdep_is_named(self, tmp_path, monkeypatch):
        fake_coqc(tmp_path, monkeypatch, "pass")
        (tmp_path / "coqdep").unlink()
        result = compile_proofs()
        assert (result.status, result.proved) == (CoqStatus.MISSING, ())
        assert "no coqdep" in result.failure

    def test_a_missing_source_file_is_named(self, tmp_path, monkeypatch):
        fake_coqc(tmp_path, monkeypatch, "pass")
        result = compile_proofs(tmp_path / "nowhere")
        assert result.status is CoqStatus.FAILED
        assert "Statements.v" in result.failure


@pytest.mark.parametrize("time_limit", [0, -1, float("nan"), float("inf")])
def test_an_unusable_time_limit_is_refused(time_limit):
    with pytest.raises(ValueError, match="time_limit"):
        compile_proofs(time_limit=time_limit)


def test_an_axiom_with_a_wrapped_type_is_read():
    proved, objections = judge({"lemma_4": "Axioms:\nClassical_Prop.classic\n  : forall P,\n    P \\/ ~ P\n"})
    assert objections == ()
    assert proved[0].axioms == ("Coq.Logic.Classical_Prop.classic",)


@pytest.mark.parametrize(
    "answer",
    [
        "",
        "Axioms:\n",
        "Classical_Prop.classic : P\n",
        "Closed under the global context\nAxioms:\nwish : False\n",
        "Axioms:\nClassical_Prop.classic : P\nwish\n  : False\n",
        "Axioms:\nMine.Classical_Prop.classic : False\n",
        "Axioms:\nClassical_Prop.classic relies on an unsafe hierarchy.\n",
    ],
)
def test_any_other_answer_is_an_objection(answer):
    proved, objections = judge({"lemma_4": answer})
    assert proved == ()
    assert len(objections) == 1
