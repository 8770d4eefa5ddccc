"""The Python examples and the adapters in the pages on validation."""

import json
import sys
import types

import pytest
from hypothesis import settings

from proofs_checks import ConformanceError, validate
from proofs_checks.conformance import hunt
from reference.formats import read_instance
from tests.oracles import ROOT
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.running import WRONG, outcome
from tests.test_docs import blocks


def run_tests_of(block):
    names = {"__name__": "example"}
    exec(block, names)
    for name, test in names.items():
        if name.startswith("test_"):
            (settings(max_examples=15)(test) if hasattr(test, "hypothesis") else test)()


FIVE_LINES, *PYTHON = blocks("docs/validating.md", "python") + blocks("docs/strategies.md", "python")


def test_the_five_lines_clear_a_right_function_and_catch_a_wrong_one(monkeypatch):
    assert len(FIVE_LINES.splitlines()) == 5
    assert blocks("README.md", "python") == [FIVE_LINES]
    monkeypatch.setattr(hunt, "DEFAULT_EXAMPLES", 50)
    monkeypatch.setitem(sys.modules, "my_solver", types.SimpleNamespace(allocate=parts.float_optimum))
    run_tests_of(FIVE_LINES)
    sys.modules["my_solver"].allocate = WRONG["weights_ignored"][0]
    with pytest.raises(ConformanceError):
        run_tests_of(FIVE_LINES)


@pytest.mark.parametrize("block", PYTHON, ids=range(len(PYTHON)))
def test_python_examples(block):
    run_tests_of(block)


def test_the_answer_in_the_format_page_is_valid():
    answer = blocks("docs/vectors.md", "json")[-1]
    assert len(json.loads(answer)) == 4
    assert validate(read_instance(ROOT / "examples/worked.json").instance, answer)


def test_the_adapter_of_the_baseline():
    command = [sys.executable, ROOT / "examples/adapters/baseline_adapter.py"]
    options = {"integer_values": True, "max_value": 10, "positive_optimum": True, "stream": True}
    assert outcome(command, "optimal", examples=10, **options).status == "passed"
