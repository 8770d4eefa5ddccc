import argparse
import io
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_checks.cli.inputs import add_instance_arguments, instance_paths
from reference.formats.context import CHOICES

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"`nsw solve (examples/[^`]+)`", PAGE)
ESTATE = [[3, 3, 1, 9, 0], [1, 1, 0, 9, 1], [3, 3, 0, 0, 1]]


@pytest.fixture
def parser():
    add_instance_arguments(parser := argparse.ArgumentParser(add_help=False))
    return parser


@pytest.mark.parametrize("words", EXAMPLES)
def test_every_example_on_the_page_is_the_estate(nsw, monkeypatch, words):
    monkeypatch.chdir(ROOT)
    finished = nsw("solve", *shlex.split(words), "--json")
    assert finished.status == 0
    scale = 1000 if "excel.csv" in words else 1
    assert finished.json["instance"]["values"] == [[str(scale * value) for value in row] for row in ESTATE]
    assert finished.json["instance"]["weights"] == ["1/2", "1/4", "1/4"]


def test_the_page_has_every_example_and_every_option(parser):
    for path in (ROOT / "examples" / "formats").glob("[!.]*"):
        assert f"examples/formats/{path.name}" in " ".join(EXAMPLES)
    assert set(re.findall(r"--[a-z-]+", parser.format_help())) == set(re.findall(r"--[a-z][a-z-]+", PAGE)) - {"--json"}


def test_the_report_starts_with_the_notes_on_the_page(nsw):
    (notes,) = re.findall(r"```text\n(Read as .*?)```", PAGE, re.DOTALL)
    assert nsw("solve", ROOT / "examples" / "formats" / "excel.csv").out.startswith(notes + "\n")


@pytest.mark.parametrize("command", ["solve", "optimum"])
def test_an_ambiguous_file_and_the_option_that_settles_it(nsw, tmp_path, command):
    (path := tmp_path / "table.csv").write_text("agent;house;car\nA;1.000;1\nB;8;1\nTotal;1.008;2\n")
    refused = nsw(command, path)
    assert (refused.status, refused.out) == (2, "")
    assert refused.err.startswith(f"nsw: {path}: line 4")
    assert "--decimal comma" in nsw(command, path, "--totals", "drop").err
    finished = nsw(command, path, "--totals", "drop", "--decimal", "comma", "--json")
    assert finished.json["instance"]["values"] == [["1000", "1"], ["8", "1"]]
    assert "Left out as totals" in finished.err


def test_standard_input(nsw, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("4 1 1\n8 1 1\n".encode("utf-16"))))
    assert nsw("solve", "-", "--weights", "2,1", "--json").json["instance"]["weights"] == ["2/3", "1/3"]
    assert "only one of" in nsw("solve", "-", "--weights-file", "-").err


def test_the_paths_that_are_read(parser):
    assert instance_paths(parser.parse_args(["a", "--weights-file", "b"])) == ["a", "b"]
    assert instance_paths(parser.parse_args(["a"])) == ["a"]


def test_text_is_read_without_the_libraries_for_xlsx():
    program = (
        "import sys, reference.formats as f; f.read_instance('examples/estate.csv'); print('openpyxl' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True).stdout.strip() == b"False"


def test_the_choices_are_the_readers(parser):
    assert {action.dest: tuple(action.choices) for action in parser._actions if action.choices} == CHOICES
