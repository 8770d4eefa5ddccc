import contextlib
import math

import pytest

from proofs_checks import assert_conforms
from proofs_checks.conformance import growth, hunt, reducing
from proofs_checks.conformance.report import conformance_lines
from tests.proofs_checks.zoo.right import round_robin
from tests.proofs_checks.zoo.running import outcome


@pytest.fixture(autouse=True)
def early_growth(monkeypatch):
    monkeypatch.setattr(hunt, "_BEFORE_GROWTH", 0)
    monkeypatch.setattr(growth, "QUICK_SECONDS", math.inf)
    monkeypatch.setattr(reducing, "_SHRINK_RUNS", 30)


def twelve_items_at_most(values):
    assert len(values[0]) <= 12
    return round_robin(values)


@pytest.mark.parametrize(
    ("options", "largest"),
    [
        ({}, (8, 40)),
        ({"max_agents": 3}, (3, 40)),
        ({"max_items": 9}, (8, 9)),
        ({"max_agents": 3, "max_items": 8}, (3, 8)),
    ],
)
def test_it_grows_where_the_user_set_no_limit(options, largest):
    assert assert_conforms(round_robin, "ef1", examples=130, **options).sizes == (largest,)


def test_a_crash_beyond_the_size_asked_for_only_ends_the_growth():
    result = assert_conforms(twelve_items_at_most, "ef1", examples=130)
    assert max(items for _, items in result.sizes) == 12
    assert "growth ended  at 2 × 14 the function, called with (values), raised" in "\n".join(conformance_lines(result))
    assert outcome(twelve_items_at_most, "ef1", max_items=14).counterexample.kind == "crash"


def test_so_does_a_hang():
    def program(values):
        while len(values[0]) > 9:
            pass
        return round_robin(values)

    (note,) = assert_conforms(program, "ef1", examples=100, timeout=1).growth
    assert note == "at 2 × 10 the function gave no answer within 1 s"


def test_so_does_a_hang_that_the_function_catches():
    def program(values):
        with contextlib.suppress(BaseException):
            while len(values[0]) > 9:
                pass
            return round_robin(values)
        return [[] for _ in values]

    assert "no answer within 0.5 s" in assert_conforms(program, "ef1", examples=100, timeout=0.5).growth[0]


@pytest.mark.parametrize("refusal", [None, [], {"error": "too large"}, "too large"])
def test_so_does_a_refusal(refusal):
    result = assert_conforms(lambda v: round_robin(v) if len(v[0]) <= 9 else refusal, "ef1", examples=90)
    assert result.growth == ("at 2 × 10 the program gave no answer",)


def test_a_wrong_index_at_a_larger_size_is_a_failure():
    result = outcome(lambda v: round_robin(v) if len(v[0]) <= 9 else [[99]] * len(v), "ef1", examples=90)
    assert result.counterexample.kind == "unreadable"


def test_so_does_a_slow_run(monkeypatch):
    monkeypatch.setattr(growth.Growth, "patience", 0)
    monkeypatch.setattr(growth.Growth, "timeout", 60)
    result = assert_conforms(round_robin, "ef1", examples=100)
    assert result.growth == ("at 2 × 10 a run took more than 0.0 s", "at 5 × 7 a run took more than 0.0 s")
