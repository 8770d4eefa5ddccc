"""The manual's sessions run as shown, and its links lead somewhere."""

import doctest
import io
import re
import shlex
import shutil
import sys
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
    command, *shown = block.splitlines()
    words = shlex.split(command)[1:]
    if "node" in words and not shutil.which("node"):
        pytest.skip("needs Node.js")
    if words[0] == "echo":
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(words[1].encode())))
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    pattern = "".join("(.*\n)*" if line == "…" else re.escape(line + "\n") for line in shown)
    assert re.fullmatch(pattern, nsw(*words[words.index("nsw") + 1 :]).out)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python_sessions(page, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    test = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0 < attempted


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
