"""The examples in the three pages, except those that need fairpyx or take the whole budget."""

import io
import json
import re
import shlex
import shutil
import sys
import types
from pathlib import Path

import pytest
from hypothesis import settings

from proofs_checks import ConformanceError, validate
from proofs_checks.conformance import hunt
from reference.formats import read_instance
from tests.oracles import ROOT
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.running import WRONG, outcome


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def run_tests_of(block):
    names = {"__name__": "example"}
    exec(block, names)
    for name, test in names.items():
        if name.startswith("test_"):
            (settings(max_examples=15)(test) if hasattr(test, "hypothesis") else test)()


FIVE_LINES, *PYTHON = blocks("validating.md", "python") + blocks("strategies.md", "python")
SESSIONS = blocks("validating.md", "console") + blocks("vectors.md", "console")


def test_the_five_lines_clear_a_right_function_and_catch_a_wrong_one(monkeypatch):
    assert len(FIVE_LINES.splitlines()) == 5
    monkeypatch.setattr(hunt, "DEFAULT_EXAMPLES", 50)
    monkeypatch.setitem(sys.modules, "my_solver", types.SimpleNamespace(allocate=parts.float_optimum))
    run_tests_of(FIVE_LINES)
    sys.modules["my_solver"].allocate = WRONG["weights_ignored"][0]
    with pytest.raises(ConformanceError):
        run_tests_of(FIVE_LINES)


@pytest.mark.parametrize("block", PYTHON, ids=range(len(PYTHON)))
def test_python_examples(block):
    run_tests_of(block)


@pytest.mark.parametrize(
    "block", [own for own in SESSIONS if not re.search("fairpyx|baseline", own)], ids=lambda own: own[2:50]
)
def test_sessions(block, nsw, monkeypatch):
    command, *shown = block.splitlines()
    words = shlex.split(command)[1:]
    if "node" in words and not shutil.which("node"):
        pytest.skip("needs Node.js")
    if words[0] == "echo":
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(words[1].encode())))
    Path("examples").symlink_to(ROOT / "examples")
    pattern = "".join("(.*\n)*" if line == "…" else re.escape(line + "\n") for line in shown)
    assert re.fullmatch(pattern, nsw(*words[words.index("nsw") + 1 :]).out)


def test_the_answer_in_the_format_page_is_valid():
    answer = blocks("vectors.md", "json")[-1]
    assert len(json.loads(answer)) == 4
    assert validate(read_instance(ROOT / "examples/worked.json").instance, answer)


def test_the_adapter_of_the_baseline():
    command = [sys.executable, ROOT / "examples/adapters/baseline_adapter.py"]
    options = {"integer_values": True, "max_value": 10, "positive_optimum": True, "stream": True}
    assert outcome(command, "optimal", examples=10, **options).status == "passed"
