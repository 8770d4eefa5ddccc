import json
from fractions import Fraction

import pytest

from proofs_checks.cli import verified
from proofs_checks.verified import verify
from tests.oracles import ROOT

WORKED = ROOT / "examples/worked.json"


@pytest.fixture
def validated(nsw, tmp_path):
    def run(answer, *options):
        (path := tmp_path / "answer.json").write_text(answer if isinstance(answer, str) else json.dumps(answer))
        return nsw("validate", WORKED, path, *options)

    return run


@pytest.mark.parametrize(
    ("allocation", "options", "status", "verdict"),
    [
        ([[0], [1, 2]], [], 0, "PROVED"),
        ([[1], [0, 2]], [], 1, "REFUTED at allocation: approx"),
        ([[1], [0, 2]], ["--epsilon", "0.06"], 0, "PROVED"),
        ([[1], [0, 2]], ["--weights", "1,3"], 0, "PROVED"),
        ([[1], [0, 2]], ["--claim", "ef1"], 0, "PROVED"),
        ([[1], [0, 2]], ["--claim", "expected"], 3, "UNDECIDED"),
        ([[1], [0, 2]], ["--ratio", "2n"], 0, "PROVED"),
        ([[1], [0, 2]], ["--claim", "ef1,efx"], 1, "REFUTED at allocation: efx"),
        ([[1], [0, 2]], ["--claim", "efx", "--claim", "ef1"], 1, "REFUTED at allocation: efx"),
        ([[1], [2, 3]], ["--one-based"], 0, "PROVED"),
        ([[1, 0, 0], [0, 1, 1]], [], 0, "PROVED"),
        ([[1, 0, 0], [0, 1, 1]], ["--form", "lists"], 1, "REFUTED at allocation: allocation"),
        ([[0], [1, 2]], ["--verified"], 0, "PROVED"),
        ([[0], [1, 2]], ["--verified", "--claim", "ef1"], 3, "UNDECIDED"),
        ([[0, 2], [1]], ["--claim", "optimal"], 1, "REFUTED at allocation: optimal"),
    ],
)
def test_the_last_line_and_the_status(validated, allocation, options, status, verdict):
    finished = validated({"allocation": allocation}, *options)
    assert (finished.status, finished.err) == (status, "")
    assert finished.out.splitlines()[-1].startswith(verdict)


def test_json_has_the_witness_the_ratio_and_the_fairness(validated):
    result = validated({"allocation": [[1], [0, 2]], "note": 1}, "--json").json
    assert result.keys() == {
        "format",
        "claim",
        "verdict",
        "failure",
        "claims",
        "ratio",
        "fairness",
        "moved",
        "notes",
        "reading",
        "conclusion",
        "judged",
        "not_judged",
        "verified",
    }
    assert (result["format"], result["verdict"]) == ("nsw-validation/1", "refuted")
    assert (result["failure"]["stage"], result["failure"]["name"]) == ("allocation", "approx")
    assert result["failure"]["witness"]["better_allocation"] in ([[0], [1, 2]], [[1, 2], [0]])
    assert result["ratio"] == {"at_least": "1.526285", "at_most": "1.526286"}
    assert [claim["status"] for claim in result["fairness"]] == ["proved", "refuted", "refuted"]
    assert (result["judged"], result["not_judged"]) == (["allocation"], ["note"])
    frozen = json.loads((ROOT / "tests/data/validation-1/refuted.json").read_text())
    for claim in (frozen["failure"], *frozen["claims"]):  # any best allocation will do
        claim["witness"].update(result["failure"]["witness"] if claim["witness"] else {})
    assert frozen.items() <= result.items()
    assert result["notes"] == ["These keys of the answer were not judged: 'note'."]


def test_a_certificate_is_an_answer(nsw, validated):
    assert validated(nsw("solve", WORKED, "--json").out).status == 0


def test_repair_and_any_y(validated):
    y = {"y": [{"agent": 0, "bundle": [1], "mass": 0.9999999}, {"agent": 1, "bundle": [0], "mass": 1}]}
    assert validated(y, "--any-y").status == 3
    assert validated(y, "--any-y", "--tolerance", "0").status == 1
    assert validated(y, "--repair").status == 1
    finished = validated(y, "--any-y", "--repair")
    assert finished.status == 0
    assert "The largest move was 0.0000001." in finished.out


def test_unusable_input(nsw, validated):
    for finished, message in [
        (validated([[1], [2, 3]]), "give --one-based"),
        (validated([[0], [1]], "--claim", "ef1", "-o", "proof.json"), "needs the claim approx"),
        (validated([[0], [1]], "-o", WORKED), "would be replaced"),
        (validated("{"), "answer.json: line 1"),
        (validated({"allocation": {"\x1b[31m": []}}), "'\\x1b[31m' is not an agent"),
        (validated([[0], [1]], "--time-limit", "nan"), "time limit"),
        (nsw("validate", WORKED, "missing.json"), "cannot be read"),
        (nsw("validate", "-", "-"), "standard input"),
    ]:
        assert (finished.status, finished.out) == (2, "")
        assert message in finished.err


@pytest.mark.parametrize(
    ("answer", "options", "line"),
    [
        ([[0, 2], [1]], [], "Confirmed by the verified checker"),
        ([[0], [1]], [], "The bounds on the optimum are confirmed"),
        ([[0], [1, 2]], ["--claim", "optimal,po"], "That is confirmed by the verified checker"),
        ({"y": [(0, [0], 1), (1, [1, 2], 1)]}, [], "The bounds on the optimum are confirmed"),
        ([[0, 2], [1]], ["--no-verified"], "Not confirmed: --no-verified"),
        ([[0, 2], [1]], ["--claim", "ef1"], "Not confirmed: the verified checker knows bounds"),
        ([[1], [0, 2]], [], "Not confirmed: the verified checker runs only on what is proved"),
    ],
)
def test_the_report_says_what_the_verified_checker_confirmed(validated, answer, options, line):
    assert validated(answer, *options).out.splitlines()[-2].startswith(line)


def test_a_verified_checker_that_stops_or_refuses(validated, monkeypatch):
    monkeypatch.setattr(verified, "verify", lambda certificate, **_: verify(certificate, work=0))
    assert [validated([[0], [1, 2]], *options).status for options in ([], ["--verified"])] == [0, 3]
    assert validated([[0], [1, 2]], "--verified", "--json").json["verdict"] == "undecided"
    monkeypatch.setattr(verified, "verify", lambda certificate, **_: verify({**certificate, "served": [0]}))
    assert validated([[0], [1, 2]]).status == 4


@pytest.mark.parametrize(
    ("values", "allocation", "options", "status", "ratio"),
    [
        ([[1, 1, 1, 1]] * 2, [[0], [1, 2, 3]], [], 0, "1.154701"),
        ([[1, 1, 1, 1]] * 2, [[0], [1, 2, 3]], ["--ratio", "1.1"], 1, "1.154701"),
        ([[2, 1, 0], [1, 2, 0]], [[0], [1]], ["--claim", "optimal"], 0, "1"),
        ([[4], [1]], [[], [0]], [], 0, "2"),
        ([[1] * 40] * 2, [range(10), range(10, 40)], [], 0, "1.154701"),
    ],
)
def test_a_certificate_of_the_answers_ratio(nsw, tmp_path, values, allocation, options, status, ratio):
    instance, answer, proof = (tmp_path / name for name in ("instance.json", "answer.json", "proof.json"))
    instance.write_text(json.dumps({"values": values}))
    answer.write_text(json.dumps(list(map(list, allocation))))
    assert nsw("validate", instance, answer, "-o", proof, *options).status == status
    assert nsw("check", proof, "--verified").status == 0
    certificate = json.loads(proof.read_text())
    assert Fraction(ratio) <= 1 + Fraction(certificate["epsilon"]) <= Fraction(ratio) + Fraction(2, 10**6)
    assert all({*own} <= {*bundle} for own, bundle in zip(allocation, certificate["allocation"], strict=True))


@pytest.mark.parametrize(
    ("answer", "status", "cause"),
    [
        ([[0], [1]], 2, "item 2 is left over"),
        ([[0, 1, 2], []], 1, "its ratio is infinite"),
        ([[0, 1], [1, 2]], 1, "gives an item out twice"),
        ({"y": [(0, [0], 1), (1, [1, 2], 1)]}, 2, "holds no allocation"),
    ],
)
def test_an_answer_that_has_no_certificate(validated, tmp_path, answer, status, cause):
    finished = validated(answer, "-o", tmp_path / "proof.json")
    assert (finished.status, (tmp_path / "proof.json").exists()) == (status, False)
    assert cause in finished.err


def test_approx_at_an_optimum_of_zero_is_not_said_to_be_confirmed(nsw, tmp_path):
    (instance := tmp_path / "instance.json").write_text('{"values": [[1, 2], [3, 4], [5, 1]]}')
    (answer := tmp_path / "answer.json").write_text("[[0], [1], []]")
    finished = nsw("validate", instance, answer, "--claim", "approx,optimal", "--ratio", "1.23", "--epsilon", 1)
    assert finished.out.splitlines()[-2].endswith("The other claims are the validator's.")
