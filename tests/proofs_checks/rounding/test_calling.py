"""The translated rounding against `reference`, the kernel, and the paper's statements written out plainly."""

import inspect
import random
import sys
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import check, strategies, validate
from proofs_checks.rounding import verified_rounding
from reference import InputError, Instance, Outcome, feasible_y, fill_slack, make_groups, marginals, solve
from tests.reference.test_rounding import assert_group_properties, assert_star, features
from tests.samples import HALF, WORKED, WORKED_Y


def is_accepted(run, distribution):
    """Whether the kernel takes the run's certificate with this distribution in place of its own."""
    outcomes = [
        {"probability": str(probability), "allocation": list(map(list, allocation))}
        for probability, allocation in distribution
    ]
    return bool(check({**run.certificate(), "distribution": outcomes}))


def mixed_allocations(agents, items, count, digits, left_out=0.0):
    """An instance, and a mixture of random allocations whose masses have so many digits."""
    rng = random.Random(1)
    instance = Instance([[rng.randint(1, 9) for _ in range(items)] for _ in range(agents)])
    masses = [rng.randrange(1, 10**digits) for _ in range(count)]
    y = []
    for mass in masses:
        owners = [rng.randrange(agents) if rng.random() >= left_out else None for _ in range(items)]
        y += [(i, [j for j in range(items) if owners[j] == i], Fraction(mass, sum(masses))) for i in range(agents)]
    return instance, y


def test_the_worked_example():
    y, groups, distribution = verified_rounding(WORKED, WORKED_Y)
    assert y == feasible_y(WORKED, WORKED_Y)
    assert groups == ((((0, HALF), (1, HALF)), ((2, HALF),)),) * 2
    assert distribution == (Outcome(HALF, ((0, 2), (1,))), Outcome(HALF, ((1,), (0, 2))))


def test_reference_has_the_same_groups_and_both_distributions_pass_the_same_checks():
    seen = Counter()

    @settings(max_examples=200)
    @given(strategies.fractional_solutions())
    def both(solution):
        instance, y = solution
        run, proved = solve(instance, from_y=y), verified_rounding(instance, y)
        assert (proved.y, proved.groups) == (run.y, run.groups)
        for values, x, groups in zip(instance.values, marginals(instance, y), proved.groups, strict=True):
            assert_group_properties(values, x, groups)
        for distribution in (run.distribution, proved.distribution):
            assert sum(outcome.probability for outcome in distribution) == 1
            for agent, groups in enumerate(proved.groups):
                assert_star(groups, agent, distribution)
            assert is_accepted(run, distribution)
        seen.update(set(features(run)))
        seen["different distributions"] += set(run.distribution) != set(proved.distribution)

    both()
    assert len(seen) == 6
    assert min(seen.values()) >= 10, seen


def test_those_checks_refuse_a_distribution_that_ignores_the_groups():
    run = solve(WORKED, from_y=WORKED_Y)
    plain = (Outcome(HALF, ((0,), (1, 2))), Outcome(HALF, ((1, 2), (0,))))
    skewed = (Outcome(HALF, ((0, 1), (2,))), Outcome(HALF, ((2,), (0, 1))))
    assert is_accepted(run, plain)
    assert not is_accepted(run, skewed)
    with pytest.raises(ValueError, match="unpack"):
        assert_star(run.groups[0], 0, skewed)


def test_slack_is_filled_as_reference_fills_it():
    seen = Counter()

    @settings(max_examples=150)
    @given(strategies.fractional_solutions(), st.randoms(use_true_random=True))
    def both(solution, rng):
        instance, y = solution
        absent = rng.randrange(3 * instance.agent_count)
        loose = [(i, [j for j in bundle if rng.random() < 0.6], mass) for i, bundle, mass in y if i != absent]
        loose = feasible_y(instance, loose)
        proved = verified_rounding(instance, loose)
        assert proved.y == fill_slack(instance, loose)
        x = marginals(instance, proved.y)
        assert all(sum(shares) == 1 for shares in zip(*x, strict=True))
        assert proved.groups == make_groups(instance, x)
        for agent, groups in enumerate(proved.groups):
            assert_star(groups, agent, proved.distribution)
        seen["a split bundle"] += len(proved.y) > len(loose)
        seen["an agent with no column"] += absent < instance.agent_count

    both()
    assert min(seen.values()) >= 10, seen


def test_with_no_column_the_first_agent_gets_everything():
    assert verified_rounding(WORKED, []).distribution == (Outcome(1, ((0, 1, 2), ())),)


def test_with_no_item_every_bundle_is_empty():
    assert verified_rounding(Instance([[], []]), [(0, [], 1), (1, [], 1)]).distribution == (Outcome(1, ((), ())),)


def test_a_delta_of_sixty_digits_and_more_groups_than_one_chunk_holds():
    instance, y = mixed_allocations(8, 70, 3, 60, left_out=0.1)
    proved = verified_rounding(instance, y)
    assert max(outcome.probability.denominator for outcome in proved.distribution) > 10**58
    assert sum(map(len, proved.groups)) > 64
    assert validate(instance, proved._asdict(), "expected", any_y=True)


def test_long_paths_need_no_deep_stack():
    instance, y = mixed_allocations(2, 300, 2, 1)
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 50)
    try:
        proved = verified_rounding(instance, y)
    finally:
        sys.setrecursionlimit(limit)
    assert validate(instance, proved._asdict(), "expected", any_y=True)


@pytest.mark.parametrize(
    ("instance", "y", "message"),
    [
        ([[4, 1, 1]], WORKED_Y, "Instance"),
        (WORKED, "y", "y: expected a list of columns"),
        (WORKED, [(0, [0], 1), (1, [0], 1)], r"\(1\) fails: item 0"),
        (WORKED, [(0, [0], HALF)], r"\(2\) fails: the masses of agent 0"),
        (WORKED, [(0, [0], -1)], r"y\[0\].mass: \(3\) fails"),
        (WORKED, [(0, [3], 1)], r"y\[0\].bundle: .*3.* is not an index"),
        (WORKED, [(2, [0], 1)], r"y\[0\].agent"),
        (WORKED, [(0, [0, 0], 1)], "listed twice"),
        (WORKED, [(0, [0], float("nan"))], r"y\[0\].mass"),
    ],
)
def test_bad_input_is_refused_with_its_place(instance, y, message):
    with pytest.raises(InputError, match=message):
        verified_rounding(instance, y)
