import itertools
import random

import pytest

from benchmarks import families
from reference import Instance, LogSum, limits, optimum, solve
from reference.lp.assignment import Reduction
from reference.lp.problem import Problem
from reference.watch import Watch
from tests.reference.shapes import assert_both_accept
from tests.samples import KNOWN


def test_the_violator_and_then_the_cramped_agents_are_taken_out():
    instance = Instance([[1, 0, 0, 0, 0], [2, 0, 0, 0, 0], [9, 1, 2, 0, 0], [0, 2, 1, 0, 0], [9, 9, 9, 1, 1]])
    reduction = Reduction(Problem.of(instance, dict(enumerate(instance.weights))), Watch())
    assert (reduction.hall_violator, reduction.items) == ((0, 1), {1: 0, 2: 2, 3: 1})
    assert [(agent.index, agent.values) for agent in reduction.rest.agents] == [(4, {3: 1, 4: 1})]
    assert_both_accept(optimum(instance))


@pytest.mark.parametrize("agents", [4, 6])
@pytest.mark.parametrize("seed", range(4))
def test_near_ties_far_below_double_precision_agree_with_enumeration(agents, seed):
    source = random.Random(seed)
    rows = [[10**60 + source.randint(0, 9) for _ in range(4)] for _ in range(agents)]
    instance = Instance(rows)
    matchings = itertools.permutations(range(agents), 4)
    best = max(LogSum((instance.weights[i], rows[i][j]) for j, i in enumerate(own)) for own in matchings)
    found = optimum(instance)
    assert found.log_welfare == best
    assert_both_accept(found)


def test_past_the_limit_of_precision_the_bound_is_weaker_and_holds(monkeypatch):
    monkeypatch.setattr(limits, "PRECISION_BITS", 512)
    best = optimum(Instance([[10**200], [10**200 + 1], [10**200]]))
    assert best.stopped
    assert best.epsilon > 0
    assert_both_accept(best)


def test_agents_who_differ_only_on_items_taken_out_share_no_branch():
    row = [25, 11, 19, 24, 2, 17, 15]
    rows = [[*row, 1], [*row, 2], [*row, 3], [2, 8, 5, 9, 0, 5, 1, 0], [0] * 7 + [1], [0] * 7 + [2]]
    best = optimum(Instance(rows))
    assert {len(node["agents"]) for node in best.certificate()["tree"] if "agents" in node} == {1}
    assert_both_accept(best)


@pytest.mark.parametrize("instance", [families.uniform(300, 10, 1), families.bids(70, 50, 1), KNOWN["binary"]])
def test_the_served_agents_of_solve_are_as_good_as_the_optimum(instance):
    run, best = solve(instance, exact=True), optimum(instance)
    assert run.lp_value * sum(instance.weights[agent] for agent in run.served) == best.log_welfare
    assert_both_accept(run)
    assert_both_accept(best)
