"""Runs Coq's extraction, and hands what it writes to the translator."""

import builtins
import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from proofs_checks.coq import Workspace

from .primitives import IMPORTS, PRIMITIVES
from .translator import TranslationError, translate

_HEADER = '''\
"""Generated from proofs_checks/coq/{} by `python -m proofs_checks.verified.translation`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors

'''
_SCRIPT = """Require Extraction NSW.{}. Extraction Language JSON. Set Extraction KeepSingleton.
Cd "{}". Separate Extraction {}. Cd ".."."""


def generate(workspace: Workspace, source: str, roots: Sequence[str]) -> str:
    """The text of a Python module that defines these constants of a Coq file, such as "checker/Logs.v"."""
    library = {name.partition(".")[0] for name in PRIMITIVES} | {"BinNums"}
    for file in workspace.requirements(source):
        if PurePosixPath(file).stem in library and file != "checker/Primitives.v":
            raise TranslationError(f"{file} would be taken for the library's module of that name")
        if re.search(r"\bExtract(ion)?\s+[A-Z]", (workspace.folder / file).read_text("utf-8")):
            raise TranslationError(f"{file} has a command that could change what is extracted")
    for root in roots:
        if not re.fullmatch("[a-z][a-z0-9_]*", root) or root in dir(builtins) + re.findall(r"\w+", IMPORTS):
            raise TranslationError(f"{root} is not a name in lower case that Python leaves free")
    path = PurePosixPath(source).with_suffix("").parts
    folder = workspace.folder / f"extracted-{len(list(workspace.folder.glob('extracted-*')))}"
    folder.mkdir()
    workspace.run(_SCRIPT.format(".".join(path), folder.name, " ".join(f"{path[-1]}.{root}" for root in roots)))
    extracted = {file.stem: file.read_text("utf-8") for file in sorted(folder.glob("*.json"))}
    return _HEADER.format(source) + translate(extracted, path[-1], roots)
