"""Processes that misbehave. Each is a short script of our own."""

import json
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_checks.conformance.programs.commands import Command
from proofs_checks.conformance.programs.protocol import STDERR_BYTES, ProgramError, Request, request_text
from proofs_checks.validation.answers.forms import Form
from reference import InputError, Instance

ONE = Instance([[1]])
LONG = 60
STARTS_A_CHILD = (
    "import subprocess, sys; child = subprocess.Popen(['sleep', '600']); open('child', 'w').write(str(child.pid)); "
)


def ask(script, *, stream=False, timeout=LONG, instance=ONE, times=1):
    command = Command([sys.executable, "-S", "-c", script], stream=stream)
    try:
        return [command.ask(Request(instance, seed), timeout, Form()) for seed in range(times)]
    finally:
        command.close()


def failure(script, **options):
    with pytest.raises(ProgramError) as raised:
        ask(script, **options)
    return raised.value


def assert_child_ends():
    status = Path(f"/proc/{Path('child').read_text()}/status")
    for _ in range(500):
        try:
            if "zombie" in status.read_text():
                return
        except OSError:
            return
        time.sleep(0.01)
    pytest.fail("the program's child is still running")


def test_numbers_read_the_same_exactly_and_as_doubles():
    values = [0, 3, 2**53, 2**600, Fraction(3, 8), Fraction(1, 2**600), Fraction(0.1)]
    text = request_text(Instance([values] * 2, ["1/2", "1/3"]), 7)
    assert (
        json.loads(text)
        == json.loads(text, parse_float=Fraction)
        == {"values": [values] * 2, "weights": [3, 2], "seed": 7}
    )
    assert [type(value) for value in json.loads(text)["values"][0]] == [int] * 3 + [float] * 4
    assert json.loads(request_text(Instance([["1/3"]]), 0))["values"] == [["1/3"]]


def test_a_request_larger_than_a_pipe():
    large = Instance([[10**9] * 9000] * 2)
    (reply,) = ask("import sys; print(len(sys.stdin.read()))", instance=large)
    assert int(reply.answer) == len(request_text(large, 0))
    assert ask("print(1)", instance=large)[0].answer == b"1\n"


def test_stream_keeps_one_process_and_otherwise_each_run_has_its_own():
    script = "import os, sys\nfor line in sys.stdin: print('{\"y\": [%d]}' % os.getpid(), '\\n', flush=True)"
    assert len({reply.answer for reply in ask(script, stream=True, times=3)}) == 1
    assert len({reply.answer for reply in ask(script, times=3)}) == 3


@pytest.mark.parametrize("stream", [False, True])
def test_a_crash_comes_with_its_standard_error(stream):
    error = failure("import sys; sys.stderr.write('x' * 10**6); sys.exit('the end')", stream=stream)
    assert (error.fault, len(error.stderr)) == ("crash", STDERR_BYTES)
    assert error.stderr.endswith("the end\n")
    assert "status 1" in str(error)


def test_an_answer_does_not_excuse_a_signal():
    assert "signal 9" in str(failure("import os; print([[0]], flush=True); os.kill(os.getpid(), 9)"))


@pytest.mark.parametrize("stream", [False, True])
def test_a_hang_is_ended_with_its_children(stream):
    error = failure(STARTS_A_CHILD + "print('busy', file=sys.stderr); child.wait()", stream=stream, timeout=1.5)
    assert (error.fault, error.stderr) == ("hang", "busy\n")
    assert_child_ends()


def test_a_hang_with_closed_pipes():
    assert failure("import os, time; os.close(1); os.close(2); time.sleep(600)", timeout=0.3).fault == "hang"


def test_a_child_left_behind_neither_delays_nor_survives():
    assert ask(STARTS_A_CHILD + "print([[0]])")[0].answer == b"[[0]]\n"
    assert_child_ends()


@pytest.mark.parametrize("stream", [False, True])
def test_endless_output_is_cut_off(stream):
    error = failure("while True: print('x' * 10**5, end='')", stream=stream)
    assert (error.fault, len(error.output)) == ("unreadable", STDERR_BYTES)


def test_silence_is_unreadable():
    assert failure("pass").fault == "unreadable"


NOISE = ["Licence: for academic use", "[1/3] solving", '{"level": "info", "x": 1}', "[0.25, 0.5]", "42", "{"]


@pytest.mark.parametrize("stream", [False, True])
@pytest.mark.parametrize("answer", ['{"allocation": [[0]]}', "[[0]]"])
@pytest.mark.parametrize("noise", NOISE)
def test_lines_that_are_no_answer_are_skipped_and_kept(noise, answer, stream):
    script = f"import sys\nfor line in sys.stdin: print({noise!r}, line, {answer!r}, 'done', sep='\\n', flush=True)"
    for reply in ask(script, stream=stream, times=2):
        assert reply.answer == answer.encode()
        assert noise in reply.skipped


def test_an_answer_over_several_lines_among_noise():
    (reply,) = ask("import json; print('caf\\xe9', json.dumps({'allocation': [[0]]}, indent=1), 'bye', sep='\\n')")
    assert (json.loads(reply.answer), len(reply.skipped)) == ({"allocation": [[0]]}, 2)


def test_a_part_of_a_broken_answer_is_no_answer():
    (reply,) = ask("print('hello', '{', ' \"allocation\":', ' [[0]]', ' oops', sep='\\n')")
    assert b"oops" in reply.answer


def test_a_stream_may_print_its_values_once_its_answers_have_keys():
    script = "import sys\nfor k, _ in enumerate(sys.stdin): print([[0]] if k else '', '\\n{\"y\": []}', flush=True)"
    assert {reply.answer for reply in ask(script, stream=True, times=3, instance=Instance([[0]]))} == {b'{"y": []}'}


def test_two_different_answers_are_unreadable():
    assert "more than one answer" in str(failure("print([[0]]); print([[]])"))
    script = "input(); print('[[0]]\\n[[]]', flush=True); input()"
    assert "more than one answer" in str(failure(script, stream=True, times=2))


def test_a_stream_that_writes_only_what_is_no_answer():
    error = failure("input(); print([[7]], flush=True); input()", stream=True, timeout=1.5)
    assert (error.fault, error.output) == ("unreadable", "[[7]]\n")
    assert not error.attempted  # so beyond the sizes asked for, it counts as slow
    assert "'7' is not an index" in str(error)


def test_no_shell_is_involved():
    with pytest.raises(InputError, match="no shell is used"):
        Command(["echo hello > made"]).ask(Request(ONE, 0), LONG, Form())
    assert Command(["echo", "$HOME", ">", "made"]).ask(Request(ONE, 0), LONG, Form()).answer == b"$HOME > made\n"
    assert not Path("made").exists()
