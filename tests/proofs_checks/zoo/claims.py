"""Programs that are right about something else than they claim, and wrong roundings of a y that they are given."""

from random import Random

from tests.proofs_checks.zoo import parts, right
from tests.proofs_checks.zoo.wrong import independent, wrong


@wrong("efx", "allocation")
def round_robin_taken_for_efx(values):
    return right.round_robin(values)


@wrong("ef1,po", "allocation")
def round_robin_taken_for_efficient(values):
    return right.round_robin(values)


@wrong("prop1", "allocation")
def utilitarian_taken_for_proportional(values):
    return right.utilitarian(values)


@wrong("wprop1", "allocation")
def round_robin_taken_for_weighted(values, weights):
    return right.round_robin(values)


@wrong("po,fpo", "allocation")
def nash_optimum_taken_for_fpo(values, weights):
    return parts.exact_optimum(values, weights)


@wrong("po", "allocation")
def local_optimum_taken_for_efficient(values):
    weights = [1] * len(values)
    return parts.local_search(values, weights, parts.best_matching(values, weights), swaps=True)


@wrong("approx", "allocation", ratio="2n", positive_optimum=True)
def one_item_each_taken_for_2n(values, weights):
    return parts.best_matching(values, weights)


@wrong("approx", "allocation", ratio="1.1")
def within_the_papers_ratio_only(values, weights):
    return right.worst_within(values, weights, 1.12)


def balanced(instance, allocation):
    return max(map(len, allocation)) <= min(map(len, allocation)) + 1


@wrong(balanced, "allocation")
def weighted_picking_taken_for_balanced(values, weights):
    return right.weighted_picking(values, weights)


@wrong("approx", "groups", give_y=True)
def given_y_in_unsorted_groups(values, x):
    return parts.as_json(groups=parts.cut_groups(values, x, key=lambda row, item: item))


@wrong("expected", "distribution", give_y=True)
def given_y_rounded_independently(values, x):
    return parts.as_json(distribution=independent(values, x))


@wrong("expected", "allocation", give_y=True)
def given_y_drawn_item_by_item(values, x, seed):
    random, agents = Random(seed), range(len(values))
    return parts.allocation_of([random.choices(agents, column)[0] for column in zip(*x, strict=True)], len(values))


@wrong("approx", "allocation", give_y=True)
def given_y_derandomised_downhill(values, weights, x):
    outcomes = parts.decompose(parts.cut_groups(values, x), len(values[0]))
    return min((allocation for _, allocation in outcomes), key=lambda found: parts.score(values, weights, found))


@wrong("wwef1", "allocation")
def round_robin_taken_for_weakly_weighted(values, weights):
    return right.round_robin(values)


@wrong("wef1", "allocation", positive_optimum=True, positive_weights=True)
def nash_optimum_taken_for_weighted_ef1(values, weights):
    return parts.exact_optimum(values, weights)
