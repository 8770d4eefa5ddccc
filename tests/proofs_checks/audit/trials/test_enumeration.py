"""The sweeps leave nothing out: each enumeration against a plainer one, or a known count."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import pytest

from proofs_checks.audit.trials.copies import dealt
from proofs_checks.audit.trials.drawing import draw_examples
from proofs_checks.audit.trials.efforts import EFFORTS
from proofs_checks.audit.trials.enumeration import Part, partitions
from proofs_checks.audit.trials.groups import splits
from proofs_checks.audit.trials.lp import InstancesSweep, best_allocation, best_matching
from proofs_checks.audit.trials.rotations import cycles
from proofs_checks.audit.trials.solutions import SolutionsSweep
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import AS_PUBLISHED
from reference import Instance, ln
from tests.oracles import allocations, best_score, bundles


def least_form(weights, values, y=()):
    """The same for two cases exactly when reordering agents and items turns one into the other."""
    return min(
        (
            [weights[i] for i in agents],
            [[values[i][j] for j in items] for i in agents],
            sorted((agents.index(i), sorted(map(items.index, bundle)), mass) for i, bundle, mass in y),
        )
        for agents in itertools.permutations(range(len(values)))
        for items in itertools.permutations(range(len(values[0])))
    ).__repr__()


def tables(agent_count, item_count, values):
    return itertools.product(itertools.product(values, repeat=item_count), repeat=agent_count)


def test_partitions_are_the_allocations_up_to_the_order_of_the_agents():
    assert sorted(sorted(each) for each in partitions(5, 3)) == sorted(
        map(list, {tuple(sorted(each)) for each in allocations(3, 5)})
    )
    assert len(partitions(7, 7)) == 877  # the Bell number


@pytest.mark.parametrize("weights", [(1, 1), (2, 1), (1, 1, 1)])
def test_instances_come_once_each(weights):
    def form(values):
        return least_form(weights, [[int(value) for value in row] for row in values])

    swept = [form(instance.values) for instance in InstancesSweep(weights, 3, (0, 1)).instances(Part())]
    plain = {form(values) for size in range(len(weights), 4) for values in tables(len(weights), size, (0, 1))}
    assert sorted(swept) == sorted(plain)


@pytest.mark.parametrize(("weights", "slack"), [((1, 1), False), ((2, 1), False), ((1, 1), True)])
def test_fractional_solutions_come_once_each(weights, slack):
    plain = set()
    for size in (2, 3):
        for pairs in itertools.product(itertools.combinations_with_replacement(bundles(size)[1:], 2), repeat=2):
            loads = [sum(item in bundle for pair in pairs for bundle in pair) for item in range(size)]
            if max(loads) <= 2 and (slack or min(loads) == 2) and any(one != other for one, other in pairs):
                y = [(i, bundle, Fraction(times, 2)) for i in (0, 1) for bundle, times in Counter(pairs[i]).items()]
                for values in tables(2, size, (0, 1)):
                    if all(any(values[i][item] for item in bundle) for i, bundle, _ in y):
                        plain.add(least_form(weights, values, y))
    swept = [
        least_form(weights, [[int(value) for value in row] for row in instance.values], y)
        for instance, y in SolutionsSweep(weights, 3, (0, 1), 2).solutions(Part(), slack=slack)
    ]
    assert sorted(swept) == sorted(plain)
    assert len(plain) > 20


def test_deals_are_all_that_the_groups_allow():
    assert len(dealt(3, [[0, 1, 2], [3, 4, 5], [6, 7]])) == math.factorial(3) ** 2
    assert dealt(2, [[0, 1], [1]]) == [((0,), (1, 1)), ((0, 1), (1,))]


def test_splits_are_all_the_tables_with_these_sums():
    assert len(set(splits((3, 3, 3), 3))) == 55  # the 3 × 3 semi-magic squares of sum 3
    assert set(splits((1, 2), 2)) == {((1, 1), (0, 1)), ((0, 2), (1, 0))}


@pytest.mark.parametrize(("size", "count"), [(1, 0), (2, 1), (3, 15), (4, 204)])
def test_a_complete_bipartite_graph_has_its_known_number_of_cycles(size, count):
    found = list(cycles([((0, group), item) for group in range(size) for item in range(size)]))
    assert len(found) == len(set(map(frozenset, found))) == count
    for cycle in found:
        for end in (0, 1):
            assert sorted(edge[end] for edge in cycle[::2]) == sorted(edge[end] for edge in cycle[1::2])


def test_the_best_matching_and_allocation_are_those_of_plain_products():
    instance = Instance([[3, 3, 1, 9, 0], [1, 1, 0, 9, 1], [3, 3, 0, 0, 1]], [2, 1, 1])
    rows = instance.values
    best = max(rows[0][a] ** 2 * rows[1][b] * rows[2][c] for a, b, c in itertools.permutations(range(5), 3))
    assert best_matching(instance) == ln(best) / 4
    assert best_allocation(instance) == ln(best_score(instance)[1]) / 4


@pytest.mark.parametrize("name", ["identical", "copies", "groups", "slack", "oracle"])
def test_the_parts_of_a_sweep_add_up_to_the_whole(name):
    sweep, total = dict(EFFORTS["quick"].sweeps)[name], Tally()
    for offset in range(3):
        total.add(sweep(Part(offset, 3), AS_PUBLISHED))
    assert total == sweep(Part(), AS_PUBLISHED)
    assert total.counts.total()


def test_drawn_examples_are_fractional_and_different_and_follow_the_seed():
    first, second = (draw_examples(seed, 20, 3, 4) for seed in (1, 2))
    assert first != second
    assert len(set(first)) == len(first) >= 5
    assert all(any(0 < column.mass < 1 for column in y) for _, y in first)
