"""Plausibly wrong implementations, with faults in every stage. Each must be caught."""

import itertools
import math
from fractions import Fraction
from random import Random

from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.right import worst_within

WRONG = {}
"""Each name has a function, the claim that it makes, the stage at which it must be refuted, and options."""


def wrong(claim, stage, **options):
    def register(function):
        WRONG[function.__name__] = function, claim, stage, options
        return function

    return register


def stages(values, weights, **grouping):
    y = parts.float_lp(values, weights)
    return y, parts.cut_groups(values, parts.marginals(values, y), **grouping)


def independent(values, x):
    """Each item goes to agent i with probability x_ij, by itself."""
    outcomes = [(1, [])]
    for item in range(len(values[0])):
        shares = [(row[item], agent) for agent, row in enumerate(x) if row[item]] or [(1, None)]
        outcomes = [(mass * share, [*owners, agent]) for mass, owners in outcomes for share, agent in shares]
    return [(mass, parts.allocation_of(owners, len(values))) for mass, owners in outcomes]


@wrong("approx", "y")
def lp_ignores_weights(values, weights):
    return parts.as_json(parts.float_lp(values, [min(weight, 1) for weight in weights]))


@wrong("approx", "y")
def lp_with_ln_of_one_plus(values, weights):
    return parts.as_json(parts.float_lp(values, weights, gain=math.log1p))


@wrong("approx", "y")
def lp_with_small_bundles_only(values, weights):
    return parts.as_json(parts.float_lp(values, weights, largest_bundle=5))


@wrong("approx", "y")
def lp_with_a_loose_gap(values, weights):
    return parts.as_json(parts.float_lp(values, weights, gain=lambda value: round(math.log(value), 4)))


@wrong("approx", "y")
def integer_optimum_for_y(values, weights):
    return parts.as_json([(agent, bundle, 1) for agent, bundle in enumerate(parts.float_optimum(values, weights))])


@wrong("approx", "y")
def small_masses_dropped(values, weights):
    return parts.as_json([column for column in parts.float_lp(values, weights) if column[2] > 0.3])


@wrong("approx", "groups")
def unsorted_groups(values, weights):
    return parts.as_json(*stages(values, weights, key=lambda row, item: item))


@wrong("approx", "groups")
def groups_sorted_by_the_first_agent(values, weights):
    return parts.as_json(*stages(values, weights, key=lambda row, item: -values[0][item]))


@wrong("approx", "groups")
def last_group_dropped(values, weights):
    y, groups = stages(values, weights)
    return parts.as_json(y, [[group for group in own if sum(mass for _, mass in group) > 0.999] for own in groups])


@wrong("approx", "groups")
def items_never_split(values, weights):
    y, groups = stages(values, weights)
    for own in groups:
        for group, following in itertools.pairwise(own):
            if following and group and following[0][0] == group[-1][0]:
                group[-1] = group[-1][0], group[-1][1] + following.pop(0)[1]
    return parts.as_json(y, groups)


@wrong("expected", "distribution")
def independent_rounding(values, weights):
    y = parts.float_lp(values, weights)
    return parts.as_json(y, None, independent(values, parts.marginals(values, y)))


@wrong("expected", "distribution")
def independent_rounding_without_y(values, weights):
    return parts.as_json(distribution=independent(values, parts.marginals(values, parts.float_lp(values, weights))))


@wrong("expected", "distribution")
def outcomes_equally_likely(values, weights):
    y, groups = stages(values, weights)
    outcomes = parts.decompose(groups, len(values[0]))
    return parts.as_json(y, groups, [(1 / len(outcomes), allocation) for _, allocation in outcomes])


@wrong("expected", "distribution")
def unsorted_groups_kept_hidden(values, weights):
    y, groups = stages(values, weights, key=lambda row, item: item)
    return parts.as_json(y, None, parts.decompose(groups, len(values[0])))


@wrong("expected", "sampled")
def independent_draws(values, weights, seed):
    return parts.drawn(independent(values, parts.marginals(values, parts.float_lp(values, weights))), Random(seed))


@wrong("expected", "sampled")
def too_often_nothing(values, weights, seed):
    return parts.float_optimum(values, weights) if Random(seed).random() < 0.55 else [[] for _ in values]


@wrong("approx", "allocation")
def largest_x(values, weights):
    x = parts.marginals(values, parts.float_lp(values, weights))
    return parts.allocation_of([column.index(max(column)) for column in zip(*x, strict=True)], len(values))


@wrong("approx", "allocation")
def heaviest_bundles(values, weights):
    y = parts.float_lp(values, weights)
    heaviest = {agent: bundle for agent, bundle, _ in sorted(y, key=lambda column: column[2])}
    return [list(heaviest.get(agent, ())) for agent in range(len(values))]


@wrong("approx", "allocation")
def derandomised_downhill(values, weights):
    outcomes = parts.decompose(stages(values, weights)[1], len(values[0]))
    return min((allocation for _, allocation in outcomes), key=lambda found: parts.score(values, weights, found))


@wrong("approx", "allocation")
def weights_ignored(values, weights):
    return parts.float_optimum(values, [min(weight, 1) for weight in weights])


def by_float_product(values, weights, clamp):
    def product(worths):
        served = [(worth, weight) for worth, weight in zip(worths, weights, strict=True) if worth and weight]
        level = sum(weight * math.log2(worth) for worth, weight in served)
        return len(served), clamp(level)

    return parts.best_by(values, product)


@wrong("approx", "allocation")
def product_overflows(values, weights):
    return by_float_product(values, weights, lambda level: min(level, 1024))


@wrong("approx", "allocation")
def product_underflows(values, weights):
    return by_float_product(values, weights, lambda level: max(level, -1075))


@wrong("approx", "allocation")
def matching_then_local_search(values, weights):
    return parts.local_search(values, weights, parts.best_matching(values, weights))


@wrong("approx", "allocation")
def slightly_past_the_bound(values, weights):
    return worst_within(values, weights, 1.45)


@wrong("optimal", "allocation")
def loose_optimality_gap(values, weights):
    def coarse(worths):
        count, level = parts.log_score(worths, weights)
        return count, round(level, 4)

    return parts.best_by(values, coarse)


@wrong("optimal", "allocation")
def arbitrary_set_served(values, weights):
    served = parts.served_weights(values, weights)
    return parts.exact_optimum(values, served if any(served) else weights)


@wrong("approx", "allocation")
def gives_up_at_zero_optimum(values, weights):
    possible = parts.served_weights(values, weights) == weights
    return parts.float_optimum(values, weights) if possible else [[] for _ in values]


@wrong("ef1", "allocation")
def poorest_picks_next(values):
    def poorest(bundles):
        worths = parts.worths_of([list(map(Fraction, row)) for row in values], bundles)
        return worths.index(min(worths))

    return parts.picking(values, poorest)


@wrong("expected", "allocation")
def sampler_that_ignores_its_distribution(values, weights):
    best = parts.float_optimum(values, weights)
    return parts.as_json(distribution=[(1, best)], allocation=best[1:] + best[:1])


@wrong("expected", "sampled")
def sampler_that_draws_uniformly(values, weights, seed):
    outcomes = [(0.9, parts.float_optimum(values, weights)), (0.1, [[] for _ in values])]
    return parts.as_json(distribution=outcomes, allocation=Random(seed).choice(outcomes)[1])


@wrong("approx", "distribution")
def nothing_three_times_in_ten(values, weights):
    return parts.as_json(distribution=[(0.7, parts.float_optimum(values, weights)), (0.3, [[] for _ in values])])


@wrong("approx", "unreadable")
def allocation_under_a_short_key(values, weights):
    return parts.as_json(parts.float_lp(values, weights)) | {"alloc": [[] for _ in values]}


@wrong("approx", "x")
def x_of_an_lp_that_ignores_weights(values, weights):
    return {"x": parts.marginals(values, parts.float_lp(values, [min(weight, 1) for weight in weights]))}


@wrong("approx", "x")
def x_that_is_not_of_y(values, weights):
    y = parts.float_lp(values, weights)
    return parts.as_json(y) | {"x": [[round(mass) for mass in row] for row in parts.marginals(values, y)]}


@wrong("approx", "allocation")
def matrix_with_weights_ignored(values, weights):
    return parts.as_matrix(weights_ignored(values, weights), len(values[0]))


@wrong("approx", "allocation")
def lists_that_look_like_a_matrix(values, weights):
    return [[0, 1], [1, 0]] if (len(values), len(values[0])) == (2, 2) else parts.float_optimum(values, weights)
