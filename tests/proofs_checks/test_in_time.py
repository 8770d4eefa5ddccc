from fractions import Fraction

import pytest

from proofs_checks import check, in_time, verify
from proofs_checks.in_time import checked_in_time
from reference import Instance, ln, optimum, solve
from reference.watch import Watch
from tests.samples import KNOWN, WORKED, WORKED_Y

GAP = KNOWN["gap-3x5"]
TALL = Instance([[1, 2], [3, 5], [4, 9]])


@pytest.fixture
def late(monkeypatch, request):
    """So many checks start after their deadlines. By default it is the first."""
    deadlines = [0] * getattr(request, "param", 1)
    monkeypatch.setattr(
        in_time, "check", lambda text, **_: check(text, deadline=deadlines.pop() if deadlines else None)
    )


@pytest.mark.parametrize("limit", [None, 1000])
@pytest.mark.parametrize("method", [solve, optimum])
def test_with_time_enough_the_result_stays(method, limit):
    result = method(GAP)
    kept, text, verdict = checked_in_time(result, Watch(limit))
    assert kept is result
    assert verdict
    assert check(text) == verdict


@pytest.mark.usefixtures("late")
@pytest.mark.parametrize("late", [1, 2], indirect=True)
@pytest.mark.parametrize("instance", [GAP, TALL], ids=["gap", "tall"])
@pytest.mark.parametrize("method", [optimum, lambda instance: solve(instance, exact=True)], ids=["optimum", "solve"])
def test_a_check_that_takes_too_long_gives_way_to_a_looser_bound(method, instance):
    watch, result = Watch(1000), method(instance)
    looser, text, verdict = checked_in_time(result, watch)
    assert looser.allocation == result.allocation
    assert (looser.stopped == "the best bound could not be checked within the limits") == (looser.epsilon > 0)
    assert looser.epsilon > 0 or instance is TALL
    assert verdict
    assert verify(text)


@pytest.mark.usefixtures("late")
def test_the_looser_bound_of_a_tree_is_the_lp_value():
    looser, _, _ = checked_in_time(optimum(GAP), Watch(1000))
    gap = solve(GAP, exact=True).lp_value - looser.log_welfare
    assert gap <= ln(1 + looser.epsilon) <= gap * Fraction(8, 5)


@pytest.mark.usefixtures("late")
def test_a_given_y_has_no_bound_to_loosen():
    assert checked_in_time(solve(WORKED, from_y=WORKED_Y), Watch(1000))[2].status == "undecided"


@pytest.mark.parametrize("limit", [None, 1000])
def test_with_too_little_work_for_any_bound_the_best_one_stays(limit):
    result = optimum(GAP)
    kept, _, verdict = checked_in_time(result, Watch(limit), work=1)
    assert (kept is result, verdict.status) == (True, "undecided")
