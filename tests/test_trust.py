"""docs/trust.md names every file of the two checkers, with true counts. `python -m tests.test_trust` updates them."""

import ast
import re

from tests.oracles import ROOT

PAGE = ROOT / "docs/trust.md"
PACKAGE = ROOT / "proofs_checks"
ROW = re.compile(r"^\| (?:`(?P<file>[\w/.]+)`(?:, only `(?P<function>\w+)`)?|total) \| (?P<count>\d+) \|", re.MULTILINE)
NO_PART_IN_A_VERDICT = {"verified/__init__.py", "verified/translation/__init__.py", "verified/translation/__main__.py"}


def python_lines(text, function=None):
    tree = ast.parse(text)
    numbers = set(range(1, len(text.splitlines()) + 1))
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            numbers -= set(range(node.lineno, node.end_lineno + 1))
    if function:
        [node] = [node for node in tree.body if getattr(node, "name", None) == function]
        numbers &= set(range(node.lineno, node.end_lineno + 1))
    return sum(
        line.strip()[:1] not in ("", "#") for number, line in enumerate(text.splitlines(), 1) if number in numbers
    )


def coq_lines(text):
    return sum(bool(line.strip()) for line in re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL).splitlines())


def counted(page):
    """Each row, with its true count. A total is of the rows above it in its table."""
    total, end = 0, 0
    for row in ROW.finditer(page):
        if "\n\n" in page[end : row.start()]:
            total = 0
        end, count = row.end(), total
        if row["file"]:
            text = (PACKAGE / row["file"]).read_text("utf-8")
            count = coq_lines(text) if row["file"].endswith(".v") else python_lines(text, row["function"])
            total += count
        yield row, count


def stale(page):
    return [(row[0], count) for row, count in counted(page) if 10 * abs(int(row["count"]) - count) > count]


def test_each_count_is_within_a_tenth_of_the_truth():
    page = PAGE.read_text("utf-8")
    assert stale(page) == [], "run `python -m tests.test_trust`"
    assert len(stale(page.replace("`verified/runtime.py` | ", "`verified/runtime.py` | 1"))) == 1


def test_every_file_of_the_two_checkers_is_named():
    paths = [*PACKAGE.glob("verified/**/*.py"), *PACKAGE.glob("kernel/**/*.py")]
    files, page = {path.relative_to(PACKAGE).as_posix() for path in paths}, PAGE.read_text("utf-8")
    assert {file for file in files if f"`{file}`" not in page} == NO_PART_IN_A_VERDICT


def test_only_code_is_counted():
    python = '"""Two\nlines."""\n\n# note\nx = 1  # note\n\n\ndef f():\n    """One."""\n    return x\n'
    assert (python_lines(python), python_lines(python, "f")) == (3, 2)
    assert coq_lines("(* Two\n lines. *)\n\nDefinition x := 1. (* note *)\n") == 1


if __name__ == "__main__":
    updated = PAGE.read_text("utf-8")
    for row, count in reversed(list(counted(updated))):
        updated = f"{updated[: row.start('count')]}{count}{updated[row.end('count') :]}"
    PAGE.write_text(updated, "utf-8")
