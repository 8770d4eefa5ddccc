"""The kernel imports the standard library and itself, and nothing else."""

import ast
import subprocess
import sys

from tests.oracles import ROOT


def foreign_imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.level != 1:
            names = ["." * node.level + (node.module or "")]
        else:
            continue
        yield from (name for name in names if name.partition(".")[0] not in sys.stdlib_module_names)


def test_the_kernel_names_no_other_package():
    assert list(foreign_imports("import json, numpy\nfrom .. import cli\nfrom .logs import ln")) == ["numpy", ".."]
    sources = list((ROOT / "proofs_checks/kernel").glob("*.py"))
    assert sources
    assert [name for path in sources for name in foreign_imports(path.read_text(encoding="utf-8"))] == []


def test_nsw_check_runs_with_no_package_installed():
    command = [sys.executable, "-S", "-m", "proofs_checks.cli", "check", "tests/data/certificate-1/exact.json"]
    finished = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    assert (finished.returncode, finished.stderr) == (0, b"")
