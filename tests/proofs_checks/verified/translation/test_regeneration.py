"""The generated modules are what the Coq files give, and the command that writes them."""

import ast
import sys

import pytest

from proofs_checks.verified.translation import __main__ as command
from proofs_checks.verified.translation.generation import generate
from proofs_checks.verified.translation.targets import TARGETS, Target

EACH_TARGET = pytest.mark.parametrize("target", TARGETS, ids=[target.source for target in TARGETS])
RUNTIME = ["proofs_checks.verified.budget", "proofs_checks.verified.runtime"]


@EACH_TARGET
def test_generating_again_gives_the_same_bytes(coq_workspace, target):
    text = generate(coq_workspace(), target.source, target.roots)
    assert text.encode() == (command.ROOT / target.output).read_bytes()


@EACH_TARGET
def test_a_generated_module_says_so_and_needs_only_the_standard_library(target):
    files = [target.output, *(f"{module.replace('.', '/')}.py" for module in RUNTIME)]
    trees = [ast.parse((command.ROOT / file).read_text("utf-8")) for file in files]
    assert ast.get_docstring(trees[0]).startswith(f"Generated from proofs_checks/coq/{target.source}")
    nodes = [node for tree in trees for node in ast.walk(tree)]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert {name for name in imported if name.partition(".")[0] not in sys.stdlib_module_names} <= {*RUNTIME, "budget"}


def test_the_command_writes_a_module_unless_it_only_checks(coq_workspace, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(command, "ROOT", tmp_path)
    monkeypatch.setattr(command, "Workspace", lambda *_, **__: coq_workspace())
    monkeypatch.setattr(command, "TARGETS", [Target("checker/Primitives.v", ("qsum",), "sums.py")])
    (module := tmp_path / "sums.py").write_text("edited")
    assert (command.main(["--check"]), module.read_text()) == (1, "edited")
    assert (command.main([]), command.main(["--check"])) == (0, 0)
    assert capsys.readouterr().out == "sums.py: differs\nsums.py: written\nsums.py: up to date\n"
    exec(module.read_text(), names := {})
    assert names["qsum"](((1, 2), (1, 3), (1, 6))) == (6, 6)


def test_without_coq_the_command_says_so_and_writes_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(command, "ROOT", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert command.main([]) == 2
    assert "coqc" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
