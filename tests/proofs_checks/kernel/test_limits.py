"""Small certificates that ask for much time or memory. The limit of work has to notice."""

import itertools
import json
import math
import tracemalloc
from fractions import Fraction
from types import SimpleNamespace

import pytest

from proofs_checks import check
from proofs_checks.kernel import logs, syntax
from proofs_checks.kernel import verdict as verdict_module
from proofs_checks.kernel.verdict import LimitError, Work
from tests.proofs_checks.kernel.genuine import ALIKE, GENUINE, WORKED, edited, outcomes, shares

LONG = 10**3999 + 1


def alone(values, tree):
    changes = {"instance": {"values": [values], "weights": [1]}, "served": [0], "tree": tree}
    return edited(ALIKE, changes | {"allocation": [list(range(len(values)))]})


def status_and_peak(certificate):
    tracemalloc.start()
    try:
        return check(certificate).status, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", GENUINE)
def test_too_little_work_is_undecided_and_never_proved(name):
    verdicts = [check(GENUINE[name], work=work) for work in range(0, 2000, 80)]
    assert str(verdicts[0]) == "UNDECIDED: format: the limit of 0 units of work was reached"
    assert {verdict.exit_code for verdict in verdicts} == {0, 3}
    assert all(verdict == verdicts[-1] for verdict in verdicts if verdict)


@pytest.mark.parametrize("name", GENUINE)
def test_a_deadline_at_any_point_is_undecided_and_never_proved(monkeypatch, name):
    clock = itertools.count()
    monkeypatch.setattr(verdict_module, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    assert check(GENUINE[name], deadline=math.inf)
    for ticks in range(0, (needed := next(clock)) - 1, needed // 12):
        verdict = check(GENUINE[name], deadline=next(clock) + ticks)
        assert (verdict.status, verdict.failure.detail) == ("undecided", "the time limit passed")


def test_work_may_be_spent_to_the_last_unit():
    work = Work(3)
    work.spend(1)
    work.spend(2)
    with pytest.raises(LimitError):
        work.spend(1)


def test_a_deep_tree_holds_no_copies_of_the_instance():
    status, peak = status_and_peak(alone([1] * 1000, [{"item": 0, "agents": [0]}] * 200))
    assert (status, peak < 2 * 10**6) == ("refuted", True)


def test_stand_ins_are_not_held_for_all_agents_at_once():
    everyone = list(range(400))
    changes = {"instance": {"values": [[1]] * 400, "weights": ["1/400"] * 400}, "served": [0]}
    changes |= {"hall_violator": everyone, "allocation": [[0]] + [[]] * 399, "tree": [{"hall_violator": everyone}]}
    status, peak = status_and_peak(edited(ALIKE, changes))
    assert (status, peak < 2 * 10**6) == ("refuted", True)


def test_python_data_that_repeats_one_list_is_paid_for():
    tree = [{"hall_violator": [0, 1]}] * 5000
    assert str(check(ALIKE | {"tree": tree}, work=1000)).startswith("UNDECIDED: format")


def test_short_values_on_a_long_denominator_are_paid_for():
    assert str(check(alone([f"1/{LONG}"] + [1] * 1000, []), work=10**5)).startswith("UNDECIDED: format")


@pytest.mark.parametrize(
    "long", [{"instance.weights": [f"1/{LONG}", f"{LONG - 1}/{LONG}"]}, {"instance.values.0.0": f"{LONG + 2}/{LONG}"}]
)
def test_short_columns_of_y_on_long_weights_or_values_are_paid_for(long):
    changes = {"y": [{"agent": i, "bundle": S, "mass": "1/100"} for i, S in enumerate([[0], [1, 2]])] * 100}
    changes |= {"groups": [shares({0: 1}), shares({1: 1}, {2: 1})], "distribution": outcomes([[0], [1, 2]])}
    certificate = edited(WORKED, changes | {"allocation": [[0], [1, 2]]})
    assert check(certificate, work=20_000)
    assert str(check(edited(certificate, long), work=20_000)).startswith("UNDECIDED: format")


def test_a_logarithm_is_paid_for_by_the_length_of_its_series():
    with pytest.raises(LimitError):
        logs.enclose({3: Fraction(1)}, 8192, Work(4000))
    assert logs.enclose({logs.RATIONAL: Fraction(1)}, 8192, Work(200)) == (2**8192, 2**8192)


def test_values_and_weights_as_long_as_the_solver_takes_are_proved():
    value, weight = 10**999 + 1, Fraction(1, 10**999 + 3)
    bounds = [{"rational": 0, "ln": {str(value): str(w)}} for w in (weight, 1 - weight)]
    changes = {"instance": {"values": [[str(value), 0], [0, str(value)]], "weights": [str(weight), str(1 - weight)]}}
    assert check(edited(ALIKE, changes | {"tree": [{"prices": [0, 0], "bounds": bounds}]}), work=10**6)


def test_the_limit_on_bytes_is_reached_and_not_passed(monkeypatch):
    text = json.dumps(ALIKE)
    monkeypatch.setattr(syntax, "MAX_BYTES", len(text))
    assert check(text)
    assert str(check(text + " ")) == f"MALFORMED: format: the certificate has more than {len(text)} bytes, the limit"


@pytest.mark.parametrize(
    ("numbers", "status"),
    [
        (["9" * 4000, "1/" + "9" * 4000], "refuted"),
        (["1" + "0" * 3999 + "e1", 0], "malformed"),
        (["0." + "0" * 3999 + "1", 0], "malformed"),
        ([f"1/{2**4000}", f"1/{5**4000}"], "malformed"),
        ([f"1/{2**3999}", f"1/{5**4000}"], "refuted"),
    ],
    ids=["longest", "long numerator", "long denominator", "long common denominator", "longest common denominator"],
)
def test_the_limit_on_digits_is_reached_and_not_passed(numbers, status):
    y = [{"agent": 0, "bundle": [], "mass": number} for number in numbers]
    assert check(edited(WORKED, {"y": y, "groups": [[], []], "distribution": []})).status == status


def test_a_sum_too_close_to_zero_is_undecided(monkeypatch):
    """The third difference of ln at 10^40 is about 10^-120."""
    monkeypatch.setattr(logs, "PRECISIONS", [128, 256])
    price = {"rational": 0, "ln": {str(10**40 + k): (-1) ** k * math.comb(3, k) for k in range(4)}}
    verdict = check(alone([1], [{"prices": [price], "bounds": [0]}]))
    assert str(verdict) == "UNDECIDED: tree: a sum of logarithms cannot be told from 0 at 256 bits"
