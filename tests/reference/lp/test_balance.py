import pytest

from benchmarks import families
from reference import Instance, ln, optimum, solve
from reference.lp import master
from reference.lp.balance import balancer
from reference.lp.problem import Problem, whole
from reference.watch import Watch
from tests.reference.shapes import assert_both_accept


def problem_of(instance):
    return Problem.of(instance, dict(enumerate(instance.weights)))


@pytest.mark.parametrize("name", ["identical", "nearly-identical", "restricted", "binary"])
def test_a_perfect_allocation_is_proved_with_no_lp(monkeypatch, name):
    monkeypatch.delattr(master.Master, "solve")
    instance = families.FAMILIES[name](15, 93, 3)
    best, run = optimum(instance), solve(instance)
    assert (best.epsilon, run.stopped) == (0, None)
    assert run.lp_value <= best.log_welfare <= run.lp.upper_bound
    assert_both_accept(best)


def test_long_values_are_balanced_to_within_epsilon(monkeypatch):
    monkeypatch.delattr(master.Master, "solve")
    assert solve(families.identical(8, 60, 1, 10**17)).stopped is None


def test_the_targets_follow_the_weights():
    balance = balancer(problem := problem_of(Instance([[1] * 9] * 3, [1, 2, 3])))
    assert balance.succeeds(20, Watch())
    assert [len(bundle) for _, bundle in balance.allocation] == [2, 3, 4]
    assert balance.bound(Watch()).total == problem.value(whole(balance.allocation))


def test_where_no_allocation_is_perfect_it_gives_up_and_its_bound_still_holds():
    balance = balancer(problem_of(Instance([[3, 3, 2]] * 2)))
    assert not balance.succeeds(20, Watch())
    assert balance.bound(Watch()).total == ln(4)


def test_values_between_the_steps_get_a_bound_by_search():
    """Worths are 4, and the second agent would rather add its 1 than a 4 at that price."""
    balance = balancer(problem := problem_of(Instance([[4, 4, 4], [4, 4, 1]], [3, 1])))
    assert balance.succeeds(20, Watch())
    bound = balance.bound(Watch())
    for agent, own in zip(problem.agents, bound.bounds, strict=True):
        bundles = [(0,), (2,), (0, 1), (0, 2), (0, 1, 2)]
        assert own == max(agent.weight * ln(agent.worth(S)) - sum(bound.prices[j] for j in S) for S in bundles)


def test_varied_tastes_are_not_tried():
    assert balancer(problem_of(families.uniform(5, 30, 1))) is None
