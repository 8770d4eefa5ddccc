"""The same Coq expressions, evaluated by Coq and by the Python that is generated from them."""

import ast
import re
import shutil

from proofs_checks.coq.workspace import SHIPPED
from proofs_checks.verified.translation.generation import generate

PRELUDE = """From Coq Require Import ZArith QArith List Bool.
From NSW Require Import checker.Primitives.
Import ListNotations.
Local Open Scope Z_scope.
"""


def workspace_with(coq_workspace, folder, **files):
    """The shipped files, and more that start with the prelude."""
    shutil.copytree(SHIPPED, folder, dirs_exist_ok=True)
    for name, text in files.items():
        (folder / f"{name}.v").write_text(PRELUDE + text, "utf-8")
    return coq_workspace(folder)


def definitions(expressions):
    return "".join(f"Definition case{number} := {text}.\n" for number, text in enumerate(expressions))


def loaded(text):
    names = {}
    exec(text, names)
    return names


def by_python(workspace, module, expressions):
    roots = [f"case{number}" for number in range(len(expressions))]
    names = loaded(generate(workspace, f"{module}.v", roots))
    return dict(zip(expressions, map(names.get, roots), strict=True))


def by_coq(workspace, module, expressions):
    """For values that are made of numbers, Booleans, lists and pairs, with no pair first in a pair."""
    script = f"{PRELUDE}From NSW Require Import {module}.\nSet Printing Depth 1000000.\n"
    printed = workspace.run(script + "".join(f"Compute case{number}.\n" for number in range(len(expressions))))
    values = re.findall(r"= (.*?)\n\s+: ", printed, re.DOTALL)
    literals = [re.sub(r"%\w+|\s", "", value).replace(";", ",").title() for value in values]
    return dict(zip(expressions, (_tuples(ast.literal_eval(text)) for text in literals), strict=True))


def _tuples(value):
    return tuple(map(_tuples, value)) if isinstance(value, list | tuple) else value
