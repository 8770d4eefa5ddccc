"""Right implementations that differ in what the paper leaves free. None may ever be accused."""

import math
from fractions import Fraction
from random import Random

from reference import solve, solve_lp
from tests.proofs_checks.zoo import parts

RIGHT = {}
"""Each name has a function, the claim that it makes, and options."""


def right(claim, **options):
    def register(function):
        RIGHT[function.__name__] = function, claim, options
        return function

    return register


@right("approx")
def the_reference(instance):
    return solve(instance)


@right("optimal,po")
def exact_brute_force(values, weights):
    return parts.exact_optimum(values, weights)


@right("approx")
def floats_with_slack(values, weights, seed):
    """Other ties, a random decomposition, slack in (1), items left over, and another set of agents served."""
    y = parts.float_lp(values, weights)
    groups = parts.cut_groups(values, parts.marginals(values, y))
    outcomes = parts.decompose(groups, len(values[0]), Random(seed))
    return parts.as_json(y, groups, outcomes, parts.best_outcome(values, weights, outcomes))


@right("expected")
def interior_point_to_six_digits(values, weights):
    """A y from the middle of the optimal face, printed as C++ prints it, and no groups."""
    y = parts.float_lp(values, weights, solver="ipm", run_crossover="off", ipm_optimality_tolerance=1e-12)
    outcomes = parts.decompose(parts.cut_groups(values, parts.marginals(values, y)), len(values[0]))
    return parts.as_json(y, None, outcomes, number=lambda mass: float(f"{mass:g}"))


@right("approx")
def nearly_optimal_y_with_leftovers(instance, seed):
    """Exact. y throws items away with a tiny mass, the leftovers go to agent 0, and local search ends the run."""
    values, weights, tiny = instance.values, instance.weights, Fraction(1, 10**8)
    y = []
    for agent, bundle, mass in solve_lp(instance, tiny).y:
        best = max(bundle, key=values[agent].__getitem__, default=None)
        y += [(agent, bundle, mass * (1 - tiny)), (agent, () if best is None else (best,), mass * tiny)]
    groups = parts.cut_groups(values, parts.marginals(values, y), dust=0)
    outcomes = parts.decompose(groups, instance.item_count, Random(seed), dust=0)
    for _, allocation in outcomes:
        allocation[0] += sorted(set(range(instance.item_count)).difference(*allocation))
    counted = [weight * any(agent == i for i, _, _ in y) for agent, weight in enumerate(weights)]
    polished = (
        parts.local_search(values, counted, parts.best_outcome(values, counted, outcomes)) if any(counted) else None
    )
    return parts.as_json(y, groups, outcomes, polished, number=str)


@right("expected")
def one_draw(values, weights, seed):
    y = parts.float_lp(values, weights)
    groups = parts.cut_groups(values, parts.marginals(values, y))
    return parts.as_json(y, groups, None, parts.drawn(parts.decompose(groups, len(values[0])), Random(seed)))


@right("expected")
def often_nothing(values, weights, seed):
    """The optimum with probability 0.7, just above e^(-1/e), and otherwise nothing at all."""
    return parts.float_optimum(values, weights) if Random(seed).random() < 0.7 else [[] for _ in values]


@right("approx")
def as_bad_as_allowed(values, weights):
    return worst_within(values, weights, 1.4446)


def worst_within(values, weights, ratio):
    weights = parts.served_weights(values, weights)
    if not any(weights):
        return [[] for _ in values]
    count, top = parts.score(values, weights, parts.float_optimum(values, weights))

    def badness(worths):
        served, level = parts.log_score(worths, weights)
        return served == count and level >= top - math.log(ratio), -level

    return parts.best_by(values, badness)


@right("ef1,prop1")
def round_robin(values):
    return parts.picking(values, lambda bundles: sum(map(len, bundles)) % len(values))


@right("wef1,wwef1")
def weighted_picking(values, weights):
    agents = [agent for agent, weight in enumerate(weights) if weight]
    return parts.picking(values, lambda bundles: min(agents, key=lambda i: Fraction(len(bundles[i]), weights[i])))


@right("fpo,po")
def utilitarian(values):
    return parts.allocation_of([column.index(max(column)) for column in zip(*values, strict=True)], len(values))


@right("efx", max_agents=2)
def cut_and_choose(values):
    """The first agent deals the items, the best first, to the poorer of two bundles. The second chooses."""
    rows, bundles = [list(map(Fraction, row)) for row in values], [[] for _ in values]
    for item in sorted(range(len(rows[0])), key=rows[0].__getitem__, reverse=True):
        min(bundles, key=lambda bundle: sum(rows[0][j] for j in bundle)).append(item)
    return sorted(bundles, key=lambda bundle: sum(rows[-1][j] for j in bundle))


@right("approx", ratio=2)
def as_bad_as_a_ratio_of_two_allows(values, weights):
    return worst_within(values, weights, 1.9999)


@right("expected")
def distribution_and_a_fair_draw(values, weights, seed):
    outcomes = [(0.75, parts.float_optimum(values, weights)), (0.25, [[] for _ in values])]
    return parts.as_json(distribution=outcomes, allocation=parts.drawn(outcomes, Random(seed)))


@right("approx")
def distribution_alone(values, weights):
    groups = parts.cut_groups(values, parts.marginals(values, parts.float_lp(values, weights)))
    return parts.as_json(distribution=parts.decompose(groups, len(values[0])))


@right("approx")
def x_alone(values, weights):
    return {"x": parts.marginals(values, parts.float_lp(values, weights))}


@right("approx")
def y_as_a_dict_and_dense_groups(values, weights):
    y, items = parts.float_lp(values, weights), range(len(values[0]))
    groups = parts.cut_groups(values, parts.marginals(values, y))
    dense = [[[dict(group).get(item, 0) for item in items] for group in own] for own in groups]
    return {"y": {(agent, frozenset(bundle)): mass for agent, bundle, mass in y}, "groups": dense}


@right("approx", give_y=True)
def rounding_of_a_given_y(values, weights, x, seed):
    groups = parts.cut_groups(values, x)
    outcomes = parts.decompose(groups, len(values[0]), Random(seed))
    return parts.as_json(None, groups, outcomes, parts.best_outcome(values, weights, outcomes))


@right("expected", give_y=True, rationals=True)
def one_draw_from_a_given_y(instance, y, seed):
    groups = parts.cut_groups(instance.values, parts.marginals(instance.values, y), dust=0)
    return parts.drawn(parts.decompose(groups, instance.item_count, dust=0), Random(seed))
