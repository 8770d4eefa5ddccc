import math
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings

from proofs_checks import strategies
from reference import InputError, Instance, feasible_y, serve, solve
from reference.configuration import item_loads
from tests import oracles
from tests.proofs_checks.zoo import parts

FAMILIES = [
    "instances",
    "ties",
    "near_ties",
    "zeros",
    "huge_ranges",
    "skewed_weights",
    "identical_agents",
    "one_big_item",
]


def sample(strategy, count=40):
    drawn = []
    settings(max_examples=count)(given(strategy)(lambda example: drawn.append(example)))()
    return drawn


def cells(instance):
    return [value for row in instance.values for value in row]


@pytest.mark.parametrize("name", [*FAMILIES, "lp_gaps"])
def test_every_family_keeps_the_bounds(name):
    bounds = {"min_agents": 2, "max_agents": 3, "min_items": 4, "max_items": 6, "max_value": 500}
    flags = dict.fromkeys(["integer_values", "equal_weights", "positive_optimum"], True)
    for instance in sample(getattr(strategies, name)(**bounds, **flags), 20):
        assert 2 <= instance.agent_count <= 3
        assert 4 <= instance.item_count <= 6
        assert all(value in range(501) for value in cells(instance))
        assert len(set(instance.weights)) == 1
        assert not serve(instance).hall_violator


def test_the_families_are_what_they_say():
    assert all(len(set(cells(instance))) <= 3 for instance in sample(strategies.ties()))
    assert all(len(set(instance.values)) == 1 for instance in sample(strategies.identical_agents()))
    assert all(2 * max(row) > sum(row) for own in sample(strategies.one_big_item()) for row in own.values)
    assert any(serve(instance).hall_violator for instance in sample(strategies.zeros(min_items=4)))
    assert any(1 < max(cells(own)) / min(cells(own)) < 1 + 1e-8 for own in sample(strategies.near_ties()))
    assert any(max(own.weights) > 50 * min(own.weights) for own in sample(strategies.skewed_weights()))
    huge = [value for own in sample(strategies.huge_ranges(), 200) for value in cells(own) if value]
    assert min(huge) < 1e-100 < 1e100 < max(huge)
    assert all(Fraction(float(value)) == value for value in huge)


def test_lp_gaps_against_enumeration_and_a_float_lp():
    for instance in sample(strategies.lp_gaps(max_agents=3, max_items=5, positive_values=True), 15):
        values, weights = instance.values, instance.weights
        assert (
            oracles.full_lp_value(instance, range(3))
            > parts.score(values, weights, parts.float_optimum(values, weights))[1] + 1e-8
        )


def test_weights():
    assert all(len(own) == 3 and sum(own) == 1 and min(own) > 0 for own in sample(strategies.weights(3, positive=True)))
    assert any(0 in own for own in sample(strategies.weights(3), 100))


def test_fractional_solutions_are_feasible_and_rich():
    seen = Counter()
    for instance, y in sample(strategies.fractional_solutions(max_denominator=60), 100):
        assert feasible_y(instance, y) == y
        assert set(item_loads(instance, y)) == {1}
        assert all(instance.value(agent, bundle) for agent, bundle, _ in y if instance.weights[agent])
        assert math.lcm(*(column.mass.denominator for column in y)) <= 60
        groups = parts.cut_groups(instance.values, parts.marginals(instance.values, y), dust=0)
        seen["fractional"] += any(column.mass < 1 for column in y)
        seen["several groups"] += max(map(len, groups)) > 2
        seen["last group not full"] += any(own and sum(mass for _, mass in own[-1]) < 1 for own in groups)
        seen["split item"] += any(a[-1][0] == b[0][0] for own in groups for a in own for b in own[own.index(a) + 1 :])
        seen["no mixture of allocations"] += any(  # a bundle meets every bundle of another agent
            all({*own.bundle} & {*other.bundle} for other in y if other.agent == agent)
            for own in y
            for agent in range(instance.agent_count)
            if agent != own.agent
        )
    assert min(seen.values()) >= 15, seen


def test_tight_solutions_come_near_one_over_e():
    losses = []
    for instance, y in sample(strategies.tight_solutions(), 25):
        run = solve(instance, from_y=y)
        losses.append(float(run.analysis.agents[0].lemma4.loss))
    assert 0.36 < max(losses) < 1 / math.e


def test_instances_shrink_to_plain_ones():
    found = find(strategies.instances(), lambda instance: instance.agent_count > 1 and max(cells(instance)) > 1)
    assert (found.agent_count, found.item_count, max(cells(found)), len(set(found.weights))) == (2, 1, 2, 1)


def test_target_ratio_reports_the_ratio_to_hypothesis(monkeypatch):
    worked, observed = Instance([[4, 1, 1], [8, 1, 1]], [2, 1]), []
    monkeypatch.setattr(strategies, "target", lambda score, label: observed.append(score))
    assert strategies.target_ratio(worked, [[1], [0, 2]]) == pytest.approx((32 / 9) ** (1 / 3))
    assert strategies.target_ratio(
        worked, {"distribution": [("1/2", [[0], [1, 2]]), ("1/2", [[], []])]}
    ) == pytest.approx(2)
    assert strategies.target_ratio(worked, [[], []]) == math.inf
    assert observed == pytest.approx([(32 / 9) ** (1 / 3), 2, 1000])


def test_target_ratio_inside_a_test():
    ratios = []

    @settings(max_examples=60, phases=[Phase.generate, Phase.target])
    @given(strategies.instances(equal_weights=True, positive_values=True, max_items=5))
    def run(instance):
        turns = parts.picking(instance.values, lambda bundles: sum(map(len, bundles)) % len(bundles))
        ratios.append(strategies.target_ratio(instance, turns))

    run()
    assert 1 == min(ratios) < 1.1 < max(ratios)


@pytest.mark.parametrize(
    "make",
    [
        lambda: strategies.instances(min_agents=0),
        lambda: strategies.instances(max_value=0.5),
        lambda: strategies.instances(integer_values=1),
        lambda: strategies.ties(min_items=5, max_items=4),
        lambda: strategies.zeros(agents=3),
        lambda: strategies.lp_gaps(max_agents=2),
        lambda: strategies.weights(0),
        lambda: strategies.fractional_solutions(min_agents=3, max_items=2),
        lambda: strategies.fractional_solutions(max_denominator=0),
        lambda: strategies.tight_solutions(max_items=2),
    ],
)
def test_bad_arguments_fail_at_once(make):
    with pytest.raises(InputError):
        make()


def test_names_load_on_first_use():
    script = (
        "import sys, proofs_checks; proofs_checks.check; assert 'reference' not in sys.modules;"
        "proofs_checks.assert_conforms; assert not {'hypothesis', 'sympy'} & sys.modules.keys();"
        "from proofs_checks import *"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
