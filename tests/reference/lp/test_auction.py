from benchmarks.families import points
from reference import ln, solve
from reference.lp import attempts, master
from tests.reference.shapes import assert_both_accept


def test_an_auction_reaches_a_coarse_epsilon_with_no_lp(monkeypatch):
    instance = points(30, 90, 1)
    fine = solve(instance)
    monkeypatch.setattr(attempts, "_MANY_CONSTRAINTS", 0)
    monkeypatch.delattr(master.Master, "solve")
    messages = []
    run = solve(instance, "1/1000", progress=messages.append)
    assert any("settling" in message for message in messages)
    assert fine.lp_value - ln(1 + run.epsilon) <= run.lp_value <= fine.lp.upper_bound
    assert_both_accept(run)


def test_where_an_auction_falls_short_the_lp_takes_over(monkeypatch):
    monkeypatch.setattr(attempts, "_MANY_CONSTRAINTS", 0)
    run = solve(points(10, 40, 2))
    assert (run.stopped, any(column.mass < 1 for column in run.y)) == (None, True)
