import json

import pytest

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
    }
    assert (result["format"], result["verdict"]) == ("nsw-validation/1", "refuted")
    assert (result["failure"]["stage"], result["failure"]["name"]) == ("allocation", "approx")
    assert result["failure"]["witness"]["better_allocation"] in ([[0], [1, 2]], [[1, 2], [0]])
    assert result["ratio"] == {"at_least": "1.526285", "at_most": "1.526286"}
    assert [claim["status"] for claim in result["fairness"]] == ["proved", "refuted", "refuted"]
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
        (validated("{"), "answer.json: line 1"),
        (validated({"allocation": {"\x1b[31m": []}}), "'\\x1b[31m' is not an agent"),
        (validated([[0], [1]], "--time-limit", "nan"), "time limit"),
        (nsw("validate", WORKED, "missing.json"), "cannot be read"),
        (nsw("validate", "-", "-"), "standard input"),
    ]:
        assert (finished.status, finished.out) == (2, "")
        assert message in finished.err
