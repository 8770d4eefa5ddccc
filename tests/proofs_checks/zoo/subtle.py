"""Wrong implementations that are right on most inputs: good heuristics, and faults that need a rare instance."""

import math
from random import Random

import numpy as np

from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.wrong import stages, wrong


def greedy(values, weights, start=None):
    """Items go, the most valuable first, to whoever raises the welfare most."""
    allocation = [list(bundle) for bundle in start or [[] for _ in values]]
    left = set(range(len(values[0]))).difference(*allocation)
    for item in sorted(left, key=lambda item: -max(row[item] / (sum(row) or 1) for row in values)):
        options = [
            [[*own, item] if i == agent else own for i, own in enumerate(allocation)] for agent in range(len(values))
        ]
        allocation = max(options, key=lambda option: parts.score(values, weights, option))
    return allocation


def by_largest(shares, agent_count):
    return parts.allocation_of([column.index(max(column)) for column in zip(*shares, strict=True)], agent_count)


def careful_at_zero(function):
    """The program serves a largest set of agents properly, so that only its ratio can convict it."""

    def program(values, weights):
        found, best = function(values, weights), parts.float_optimum(values, weights)
        positive = parts.served_weights(values, weights) == weights
        return found if positive and parts.score(values, weights, found)[0] == sum(map(bool, weights)) else best

    program.__name__ = function.__name__
    return program


@wrong("approx", "allocation")
@careful_at_zero
def greedy_then_swaps(values, weights):
    return parts.local_search(values, weights, greedy(values, weights), swaps=True)


@wrong("approx", "allocation")
@careful_at_zero
def matching_then_greedy_then_swaps(values, weights):
    return parts.local_search(values, weights, greedy(values, weights, parts.best_matching(values, weights)), True)


@wrong("approx", "allocation")
@careful_at_zero
def best_of_two_heuristics(values, weights):
    starts = greedy(values, weights), greedy(values, weights, parts.best_matching(values, weights))
    return parts.best_outcome(values, weights, [(1, parts.local_search(values, weights, own)) for own in starts])


@wrong("approx", "allocation")
@careful_at_zero
def market_rounded_to_the_largest_share(values, weights):
    table = np.array([[value / (sum(row) or 1) for value in row] for row in values], float)
    budgets = np.array(weights, float)[:, None]
    shares = np.ones_like(table)
    for _ in range(60):
        bids = budgets * table * shares / np.maximum((table * shares).sum(1, keepdims=True), 1e-300)
        shares = bids / np.maximum(bids.sum(0), 1e-300)
    return parts.local_search(values, weights, by_largest(shares.tolist(), len(values)))


@wrong("approx", "allocation")
@careful_at_zero
def largest_x_unless_someone_starves(values, weights):
    return by_largest(parts.marginals(values, parts.float_lp(values, weights)), len(values))


@wrong("approx", "allocation")
def first_outcome(values, weights):
    return parts.decompose(stages(values, weights)[1], len(values[0]))[0][1]


@wrong("approx", "allocation")
def best_outcome_of_unsorted_groups(values, weights):
    outcomes = parts.decompose(stages(values, weights, key=lambda row, item: item)[1], len(values[0]))
    return parts.best_outcome(values, weights, outcomes)


@wrong("approx", "allocation")
def weights_capped(values, weights):
    return parts.float_optimum(values, [min(weight, 8 * min(filter(None, weights))) for weight in weights])


@wrong("approx", "allocation")
def close_weights_taken_as_equal(values, weights):
    return parts.float_optimum(values, [1] * len(weights) if max(weights) <= 1.5 * min(weights) else weights)


@wrong("approx", "allocation")
@careful_at_zero
def exact_only_up_to_seven_items(values, weights):
    if len(values[0]) <= 7:
        return parts.float_optimum(values, weights)
    return greedy(values, weights, parts.best_matching(values, weights))


@wrong("approx", "allocation")
@careful_at_zero
def exact_only_up_to_three_agents(values, weights):
    if len(values) <= 3:
        return parts.float_optimum(values, weights)
    return parts.local_search(values, weights, parts.best_matching(values, weights))


@wrong("approx", "allocation")
@careful_at_zero
def values_rounded_to_powers(values, weights):
    """Down to powers of 1.6, so the ratio stays below that."""
    return parts.float_optimum([[v and 1.6 ** math.floor(math.log(v, 1.6)) for v in row] for row in values], weights)


@wrong("approx", "allocation")
def tiny_values_dropped(values, weights):
    return parts.float_optimum([[v * (v > 1e-9 * max(row)) for v in row] for row in values], weights)


@wrong("approx", "allocation")
@careful_at_zero
def items_offered_to_the_two_keenest(values, weights):
    shares = [[value / (sum(row) or 1) for value in row] for row in values]
    cuts = [sorted(column)[-2:][0] for column in zip(*shares, strict=True)]
    kept = [
        [v * (s >= cut) for v, s, cut in zip(*rows, cuts, strict=True)] for rows in zip(values, shares, strict=True)
    ]
    return parts.float_optimum(kept, weights)


@wrong("approx", "allocation")
@careful_at_zero
def four_items_count_at_most(values, weights):
    kept = [sorted(range(len(row)), key=row.__getitem__)[-4:] for row in values]
    return parts.float_optimum(
        [[v * (j in own) for j, v in enumerate(row)] for row, own in zip(values, kept, strict=True)], weights
    )


@wrong("approx", "allocation")
@careful_at_zero
def product_wraps_around(values, weights):
    if max(weights) > 1 or not all(isinstance(value, int) for row in values for value in row):
        return parts.float_optimum(values, weights)
    return parts.best_by(values, lambda worths: (math.prod(worths) + 2**63) % 2**64)


@wrong("approx", "allocation")
@careful_at_zero
def twins_merged(values, weights):
    """Agents with the same values are all given the weight of the first of them."""
    merged = [weight and (weights[values.index(row)] or weight) for row, weight in zip(values, weights, strict=True)]
    return parts.float_optimum(values, merged)


@wrong("optimal", "allocation")
def gap_of_a_millionth(values, weights):
    best = None
    for worths, owners in parts.all_worths(values).items():
        count, level = parts.log_score(worths, weights)
        if best is None or (count, level - 1e-6) > best[0]:
            best = (count, level), owners
    return parts.allocation_of(best[1], len(values))


@wrong("optimal", "allocation")
def loose_gap_on_larger_instances(values, weights):
    if len(values) < 3 or len(values[0]) < 5:
        return parts.exact_optimum(values, weights)
    return parts.best_by(values, lambda worths: tuple(round(part, 5) for part in parts.log_score(worths, weights)))


@wrong("optimal", "allocation")
def float_logarithms(values, weights):
    return parts.float_optimum(values, weights)


@wrong("approx", "groups")
def sorted_in_single_precision(values, weights):
    return parts.as_json(*stages(values, weights, key=lambda row, item: -np.float32(row[item] / (max(row) or 1))))


@wrong("approx", "groups")
def sorted_by_value_times_mass(values, weights):
    y = parts.float_lp(values, weights)
    x = parts.marginals(values, y)
    keyed = [[value * mass for value, mass in zip(*rows, strict=True)] for rows in zip(values, x, strict=True)]
    return parts.as_json(y, parts.cut_groups(keyed, x))


@wrong("expected", "sampled")
def a_little_too_often_nothing(values, weights, seed):
    return parts.float_optimum(values, weights) if Random(seed).random() < 0.62 else [[] for _ in values]


@wrong("expected", "sampled")
def groups_drawn_apart(values, weights, seed):
    """Each group draws an item by itself, and the first to ask for an item gets it."""
    random, owners = Random(seed), [None] * len(values[0])
    for agent, own in enumerate(stages(values, weights)[1]):
        for group in own:
            item = parts.drawn([(mass, item) for item, mass in group], random)
            owners[item] = agent if owners[item] is None else owners[item]
    return parts.allocation_of(owners, len(values))


@wrong("expected", "sampled")
def local_search_from_a_random_start(values, weights, seed):
    random = Random(seed)
    return parts.local_search(
        values, weights, parts.allocation_of([random.randrange(len(values)) for _ in values[0]], len(values))
    )


@wrong("ef1", "allocation")
def round_robin_that_snakes_twice(values):
    """After the first round the last agent picks twice in a row, and then once more."""
    count = len(values)
    order = [*range(count), *reversed(range(count)), *range(count)] * 8 if count != 3 else [0, 1, 2, 2, 1, 0, 0, 0] * 3
    return parts.picking(values, lambda bundles: order[sum(map(len, bundles))])


@wrong("ef1", "allocation")
def local_search_taken_for_fair(values):
    weights = [1] * len(values)
    return greedy(values, weights, parts.best_matching(values, weights))
