import re
import shlex

import pytest

from proofs_checks import cli

COMMANDS = ["solve", "check", "optimum", "validate", "conform", "vectors", "audit"]


def sections(text):
    return dict(re.findall(r"^(\w[\w ]*):\n((?:(?: .*)?\n)*)", text, re.MULTILINE))


@pytest.mark.parametrize("command", COMMANDS)
def test_help_starts_with_an_example_and_ends_with_the_reading_of_files(nsw, command):
    finished = nsw(command, "--help")
    found = sections(finished.out)
    assert (finished.status, next(iter(found))) == (0, "example")
    assert finished.out.splitlines()[1] == ""
    reads = command in ("solve", "optimum", "validate", "check")
    assert list(found)[-1 - reads :] == ["exit status", "reading FILE"][: 1 + reads]


@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_parse(nsw, command):
    example = sections(nsw(command, "--help").out)["example"].replace("\\\n", "")
    lines = [shlex.split(line, comments=True) for line in re.findall(r"(?:^|\| )\s*nsw (.*)", example, re.MULTILINE)]
    assert any(words[0] == command for words in lines)
    for words in lines:
        assert cli._parser(words).parse_args(words).run


@pytest.mark.parametrize("command", ["conform", "vectors", "audit"])
def test_exit_0_is_not_called_a_proof_where_it_is_none(nsw, command):
    assert "0 proved" not in sections(nsw(command, "--help").out)["exit status"]


def test_no_command_and_a_misspelt_option(nsw):
    bare = nsw()
    assert (bare.status, bare.out) == (2, "")
    assert all(command in bare.err for command in COMMANDS)
    misspelt = nsw("solve", "values.csv", "--score", "borda")
    assert misspelt.status == 2
    assert misspelt.err.startswith("usage: nsw solve FILE")
    assert "did you mean --scores?" in misspelt.err
