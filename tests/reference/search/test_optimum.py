import math
from collections import Counter

import pytest
from hypothesis import given, settings

from benchmarks import baseline
from benchmarks.families import nearly_identical, points
from proofs_checks import check, strategies
from reference import Instance, limits, ln, log_welfare, optimum
from reference.search import branch_and_price, incumbent
from reference.search.node import NodeSolver
from reference.search.tree import Branch
from tests.oracles import KNOWN_ANSWERS, allocations, best_score, score, worth
from tests.samples import KNOWN, seventeen_digits, small_instances


@pytest.mark.parametrize("line", KNOWN_ANSWERS, ids=lambda line: line["name"])
def test_known_best_products(line):
    instance = KNOWN[line["name"]]
    best = optimum(instance)
    product = math.prod(worth(instance, i, S) ** line["weights"][i] for i, S in enumerate(best.allocation))
    assert product == int(line["best_product"])
    assert check(best.certificate())


def test_it_agrees_with_enumeration():
    seen = Counter()

    @settings(max_examples=200)
    @given(small_instances())
    def agrees(instance):
        best = optimum(instance)
        assert score(instance, best.allocation) == best_score(instance)
        assert (best.epsilon, best.stopped) == (0, None)
        certificate = best.certificate()
        assert check(certificate)
        seen.update({"branches": len(certificate["tree"]) > 1, "optimum zero": bool(best.hall_violator)})

    agrees()
    assert min(seen.values()) >= 10, seen


@given(strategies.instances())
def test_adversarial_instances_are_certified(instance):
    best = optimum(instance)
    assert best.epsilon == 0
    assert check(best.certificate())


@pytest.mark.parametrize("seed", range(4))
def test_long_weights_and_huge_ranges_agree_with_enumeration(seed):
    instance = seventeen_digits(3, 5, seed, (-150, 149) if seed % 2 else (0, 0))
    welfares = (log_welfare(instance, allocation) for allocation in allocations(3, 5))
    assert optimum(instance).log_welfare == max(welfare for welfare in welfares if welfare is not None)


@pytest.mark.parametrize("favoured", range(3))
def test_a_near_tie_far_below_double_precision(favoured):
    values = [[10**40 + (item == favoured) for item in range(3)], [10**40] * 3]
    assert optimum(Instance(values)).allocation[0] == (favoured,)


def test_at_an_optimum_of_zero_the_best_set_is_served():
    best = optimum(Instance([[500, 500], [1000, 0], [0, 1000]]))
    assert (best.served, best.allocation, best.log_welfare) == ((1, 2), ((), (0,), (1,)), ln(100))
    assert check(best.certificate())


def test_alike_agents_share_a_branch():
    instance = Instance([[25, 11, 19, 24, 2, 17, 15]] * 3 + [[2, 8, 5, 9, 0, 5, 1]])
    best = optimum(instance)
    assert any(len(node.get("agents", [])) > 1 for node in best.certificate()["tree"])
    assert score(instance, best.allocation) == best_score(instance)
    assert check(best.certificate())


def test_a_branch_that_starves_an_agent_is_closed_by_a_hall_violator(monkeypatch):
    """Agent 1 is left with an item that agents 2 and 3 need, or with the stand-in that is not its to take."""
    decide, first = NodeSolver.decide, [Branch(0, (0,)), Branch(1, (0,))]
    values = [[1, 2, 3, 0], [4, 1, 0, 5], [0, 0, 0, 1], [0, 0, 0, 2]]
    monkeypatch.setattr(NodeSolver, "decide", lambda self: first.pop() if first else decide(self))
    certificate = optimum(Instance(values)).certificate()
    assert certificate["tree"][2] == {"hall_violator": [1, 2, 3]}
    assert check(certificate)


def test_it_agrees_with_the_float_baseline_where_floats_suffice():
    instance = points(4, 12, 1)
    found = baseline.best_allocation([row for row, _ in instance.integer_rows], list(map(float, instance.weights)))
    assert log_welfare(instance, found) == optimum(instance).log_welfare


def test_at_the_time_limit_the_bound_is_proved_and_holds():
    instance = KNOWN["fractional-6"]
    hurried = optimum(instance, time_limit=0)
    assert hurried.stopped == "the time limit passed"
    assert optimum(instance).log_welfare <= hurried.log_welfare + ln(1 + hurried.epsilon)
    assert check(hurried.certificate())


def test_a_tree_that_grows_too_large_is_closed_with_a_weaker_bound(monkeypatch):
    monkeypatch.setattr(limits, "TREE_NUMBERS", 1)
    hurried = optimum(KNOWN["gap-3x5"])
    assert "the tree passed" in hurried.stopped
    assert hurried.epsilon > 0
    assert len(hurried.certificate()["tree"]) == 3
    assert check(hurried.certificate())


def test_a_search_ends_before_its_tree_is_too_large_to_check_in_time(monkeypatch):
    monkeypatch.setattr(branch_and_price, "_CHECKING", 10**12)
    hurried = optimum(nearly_identical(10, 40, 4), time_limit=1000)
    assert hurried.stopped == "the time limit passed"
    assert check(hurried.certificate())


def test_a_branch_that_a_later_incumbent_can_close_becomes_a_leaf(monkeypatch):
    instance = points(4, 12, 1)
    best = optimum(instance)
    assert len(best.certificate()["tree"]) == 1
    decide, first = NodeSolver.decide, [Branch(0, (0,))]

    def branch_first(solver):
        if not first:
            return decide(solver)
        solver.value = float(best.log_welfare)
        return first.pop()

    monkeypatch.setattr(NodeSolver, "decide", branch_first)
    monkeypatch.setattr(incumbent, "rounded", lambda problem, *_, **__: problem.matching()[0])
    assert (again := optimum(instance)).log_welfare == best.log_welfare
    assert len(again.certificate()["tree"]) == 1
