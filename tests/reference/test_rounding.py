"""Sections 2.2 and 2.3 on fractional y, against the paper's statements written out plainly."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings

from proofs_checks import check, strategies
from reference import InputError, Outcome, Share, draw, ln, make_distribution, potential, solve
from reference.phi import agent_potential
from tests.oracles import decimal_sum, worth
from tests.samples import HALF, WORKED, WORKED_Y

INVERSE_E = sum(Fraction((-1) ** k, math.factorial(k)) for k in range(40))


def assert_group_properties(values, x, groups):
    count = math.ceil(sum(x))
    assert [sum(mass for _, mass in group) for group in groups] == [min(sum(x) - t, 1) for t in range(count)]  # (P1)
    assert [sum(dict(group).get(j, 0) for group in groups) for j in range(len(x))] == list(x)  # (P2)
    for earlier, later in itertools.combinations(groups, 2):  # (P3)
        for (first, _), (second, _) in itertools.product(earlier, later):
            assert (-values[first], first) <= (-values[second], second)


def assert_star(groups, agent, distribution):
    """Finds the matching behind each bundle by trying every order of its items."""
    chances = Counter()
    for probability, allocation in distribution:
        own = [dict(group) for group in groups]
        assert len(groups) - 1 <= len(allocation[agent]) <= len(groups)
        choices = itertools.product(*(group.keys() & allocation[agent] for group in own[: len(allocation[agent])]))
        [matching] = [choice for choice in choices if len(set(choice)) == len(choice)]
        chances.update(dict.fromkeys(enumerate(matching), probability))
    assert chances == {(t, item): mass for t, group in enumerate(groups) for item, mass in group}


def features(run):
    for values, groups in zip(run.instance.values, run.groups, strict=True):
        shares = [share for group in groups for share in group]
        items = {item for item, _ in shares}
        yield from ["fractional y"] * any(mass < 1 for _, mass in shares)
        if any(mass < 1 for _, mass in shares):
            yield from ["several groups"] * (len(groups) > 1)
            yield from ["an item split across groups"] * (len(items) < len(shares))
            yield from ["ties"] * (len({values[item] for item in items}) < len(items))
            yield from ["a last group that is not full"] * (sum(mass for _, mass in groups[-1]) < 1)


def test_every_stage_on_fractional_y():
    seen = Counter()

    @settings(max_examples=300)
    @given(strategies.fractional_solutions())
    def stages(solution):
        instance, y = solution
        run = solve(instance, from_y=y)
        seen.update(set(features(run)))
        assert sum(outcome.probability for outcome in run.distribution) == 1
        for agent, groups in enumerate(run.groups):
            x = [sum(mass for i, bundle, mass in y if i == agent and j in bundle) for j in range(instance.item_count)]
            assert_group_properties(instance.values[agent], x, groups)
            assert_star(groups, agent, run.distribution)
        for own in run.analysis.agents:
            i = own.copies.agent
            terms = [(mass, worth(instance, i, bundle)) for agent, bundle, mass in y if agent == i]
            terms += [(-chance, worth(instance, i, allocation[i])) for chance, allocation in run.distribution]
            low, high = own.lemma4.slack
            assert 0 < low < INVERSE_E - decimal_sum(terms) < high
        assert check(run.certificate())

    stages()
    assert len(seen) == 5
    assert min(seen.values()) >= 20, seen


@given(strategies.fractional_solutions())
def test_each_rotation_keeps_the_matching_and_gains_what_it_says(solution):
    instance, y = solution
    run = solve(instance, from_y=y)
    states = list(run.derandomisation.states())
    potentials = [potential(instance, state) for state in states]
    assert [after - before for before, after in itertools.pairwise(potentials)] == [
        step.gain for step in run.derandomisation.steps
    ]
    assert potentials == sorted(potentials)
    assert potentials[0] == run.derandomisation.start <= run.analysis.expectation.rounded
    assert potentials[-1] == run.log_welfare
    for state in states:
        assert make_distribution(state)  # which refuses anything but a fractional matching of all items
        assert all(sum(mass for _, mass in group) == 1 for own in state for group in own[:-1])
    assert make_distribution(states[-1]) == (Outcome(1, run.allocation),)


@given(strategies.fractional_solutions(max_denominator=4, max_items=5, max_value=9))
def test_the_potential_is_the_worst_of_all_allocations_to_the_copies(solution):
    instance, y = solution
    run = solve(instance, from_y=y)
    values, groups = instance.values[run.served[0]], run.groups[run.served[0]]
    delta = math.lcm(*(mass.denominator for group in groups for _, mass in group))
    piles = [[values[item] for item, mass in group for _ in range(int(mass * delta))] for group in groups]
    piles[-1] += [0] * (delta - len(piles[-1]))
    deals = itertools.product([piles[0]], *(set(itertools.permutations(pile)) for pile in piles[1:]))
    if delta <= 4:
        worst = min(math.prod(map(sum, zip(*deal, strict=True))) for deal in deals)
        assert agent_potential(values, groups) == ln(worst) / delta


def test_the_worked_example():
    run = solve(WORKED, from_y=WORKED_Y)
    assert run.groups == ((((0, HALF), (1, HALF)), ((2, HALF),)),) * 2
    assert run.distribution == ((HALF, ((0, 2), (1,))), (HALF, ((1,), (0, 2))))
    first = run.analysis.agents[0]
    assert (first.copies.delta, first.lemma4.rounded, first.lemma4.planned) == (2, ln(5) / 2, ln(8) / 2)
    assert run.derandomisation.start == ln(15) / 3
    assert run.lp_value == ln(32) / 3
    assert run.epsilon is run.log_ratio is None


def test_groups_that_are_no_matching_are_refused():
    with pytest.raises(InputError, match="item 0 is not matched to an extent of 1"):
        make_distribution((((Share(0, HALF),),),))
    with pytest.raises(InputError, match="at most 1"):
        make_distribution((((Share(0, Fraction(1)), Share(1, Fraction(1))),),))


def test_draws_follow_the_probabilities_and_repeat():
    chances = [Fraction(1, 7), Fraction(2, 7) + Fraction(1, 10**40), Fraction(4, 7) - Fraction(1, 10**40)]
    distribution = tuple(Outcome(chance, ((k,),)) for k, chance in enumerate(chances))
    draws = [draw(distribution, seed)[0][0] for seed in range(7000)]
    assert [round(draws.count(k), -2) for k in range(3)] == pytest.approx([1000, 2000, 4000], abs=100)
    assert draws[:50] == [draw(distribution, seed)[0][0] for seed in range(50)]
    with pytest.raises(InputError, match="sum to 1"):
        draw(distribution[:2], 0)
