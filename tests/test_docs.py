"""The manual's sessions run as shown, and its links lead somewhere."""

import codeop
import doctest
import inspect
import io
import re
import shlex
import shutil
import sys
from importlib import import_module
from pathlib import Path

import pytest

from proofs_checks.kernel import DEFAULT_WORK, bundles, logs, syntax
from tests.oracles import ROOT

PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text(page), re.DOTALL)


# The runs on fairpyx need its own environment, and those on the baseline take minutes.
SESSIONS = [block for page in PAGES for block in blocks(page, "console") if not re.search("fairpyx|baseline", block)]


@pytest.mark.parametrize("block", SESSIONS, ids=lambda block: block[2:50].partition("\n")[0])
def test_sessions(block, nsw, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *shown = session.splitlines()
        words = shlex.split(command)
        if "node" in words and not shutil.which("node"):
            pytest.skip("needs Node.js")
        if words[0] == "echo":
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(words[1].encode())))
        pattern = "".join("(.*\n)*" if line == "…" else re.escape(line + "\n") for line in shown)
        finished = nsw(*words[words.index("nsw") + 1 :])
        assert finished.out
        assert re.fullmatch(pattern, finished.out), finished.out


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python_sessions(page, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    test = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0 < attempted


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python_sessions_can_be_typed_as_shown(page):
    """doctest ends a block by itself, where the interpreter waits for an empty line."""
    for statement in re.findall(r"^>>> .*(?:\n\.\.\..*)*", "".join(blocks(page, "pycon")), re.MULTILINE):
        assert codeop.compile_command("\n".join(line[4:] for line in statement.split("\n"))), statement


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files_headings_and_definitions(page):
    for label, path, anchor in re.findall(r"\[([^\]]*)\]\((?!https:)([^)#]*)#?([^)]*)\)", text(page)):
        target = (ROOT / page).parent / path if path else ROOT / page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
        if target.suffix == ".py" and re.fullmatch(r"`\w+`", label):
            assert re.search(rf"^(def|class) {label.strip('`')}\b", text(target), re.MULTILINE), label


def test_the_page_of_limits_has_the_kernels():
    limits = {
        "MAX_BYTES": syntax.MAX_BYTES,
        "MAX_DIGITS": syntax.MAX_DIGITS,
        "DEFAULT_WORK": DEFAULT_WORK,
        "MAX_FRONT_BITS": bundles.MAX_FRONT_BITS,
        "PRECISIONS": logs.PRECISIONS[-1],
    }
    assert all(f"| `{name}` | {limit:,} " in text("docs/limits.md") for name, limit in limits.items())


def test_the_readme_lists_every_page():
    assert all(f"]({page})" in text("README.md") for page in PAGES[1:])


def test_the_tables_in_the_manual_are_the_example_files():
    for page, example in (("README.md", "heirs.csv"), ("docs/formats.md", "ranks.csv")):
        assert text(f"examples/{example}") in blocks(page, "csv")


PUBLIC = [
    "reference",
    "reference.formats",
    "proofs_checks",
    "proofs_checks.strategies",
    "proofs_checks.audit",
    "proofs_checks.audit.coq",
]


def reference_rows(module):
    """The name, the parameters and the other cells of each row in the module's section of the API reference."""
    section = text("docs/api.md").split(f"## `{module}`\n")[1].split("\n## ")[0]
    return re.findall(r"^\| `(\w+)(?:\((.*?)\))?` \| (.*)\|$", section, re.MULTILINE)


@pytest.mark.parametrize("module", PUBLIC)
def test_the_reference_has_every_exported_name_once(module):
    assert sorted(name for name, *_ in reference_rows(module)) == sorted(import_module(module).__all__)


@pytest.mark.parametrize("module", PUBLIC)
def test_the_reference_has_the_real_parameters_and_attributes(module):
    for name, parameters, rest in reference_rows(module):
        exported = getattr(import_module(module), name)
        if inspect.isfunction(exported):
            found = inspect.signature(exported).parameters.values()
            bare = inspect.Signature([inspect.Parameter(parameter.name, parameter.kind) for parameter in found])
            assert f"{name}({parameters})" == f"{name}{bare}"
        for attribute in re.findall(r"`(\w+)`", rest.partition(" | ")[2]):
            assert hasattr(exported, attribute) or attribute in exported.__annotations__, f"{name}.{attribute}"


@pytest.mark.parametrize("command", ["solve", "optimum", "check"])
def test_the_page_of_the_command_line_has_every_option(nsw, command):
    own = nsw(command, "--help").out.partition("\noptions:")[2].partition("\nexit status:")[0]
    section = text("docs/command-line.md").split(f"## nsw {command}\n")[1].split("\n## ")[0]
    for option in set(re.findall(r"^  (-[\w-]+)", own, re.MULTILINE)) - {"-h"}:
        assert f"`{option}" in section
