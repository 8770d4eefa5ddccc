"""A call leaves the caller's process as it was found."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = """
import decimal, os, random, signal, sys, threading, warnings
import highspy, mpmath, numpy

def own_model(threads):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.addVariable(ub=1, obj=-1)
    return highs.run() == highspy.HighsStatus.kOk

def state():
    return (
        random.getstate(), numpy.random.get_state()[1].tobytes(), numpy.geterr(), numpy.get_printoptions(),
        mpmath.mp.prec, repr(decimal.getcontext()), sys.getrecursionlimit(), sys.get_int_max_str_digits(),
        list(warnings.filters), dict(os.environ), os.getcwd(), signal.getsignal(signal.SIGINT),
        threading.active_count(),
    )

threads, first = int(sys.argv[1]), sys.argv[2] == "first"
assert not first or own_model(threads)
before = state()
import reference.lp.master
from reference import Instance, optimum, solve
runs, run = [], highspy.Highs.run
highspy.Highs.run = lambda highs: runs.append(run(highs))
instance = Instance([[9, 7, 4, 3, 1], [9, 6, 5, 3, 2], [8, 7, 4, 2, 1]], [3, 2, 2])
optimum(instance), solve(instance, seed=1, lp="ellipsoid", epsilon=1)
highspy.Highs.run = run
assert set(runs) == {highspy.HighsStatus.kOk}, runs
assert state() == before
assert own_model(threads)
"""


@pytest.mark.parametrize(("threads", "order"), [("1", "last"), ("3", "last"), ("3", "first")])
def test_the_callers_highs_model_runs_with_any_number_of_threads(threads, order):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT, threads, order], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
