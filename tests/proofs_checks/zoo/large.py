"""Programs that are right up to 4 agents and 8 items, and wrong on some larger instances."""

import itertools

from reference import Instance, solve
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.wrong import wrong


def good(values, weights):
    """Quick at any of the sizes, and right under the ε of these programs."""
    return solve(Instance(values, weights), "1/50").allocation


def for_size(function):
    return wrong("approx", "allocation", epsilon="1/50")(function)


def only(values, is_seen):
    return [[value * is_seen(agent, item) for item, value in enumerate(row)] for agent, row in enumerate(values)]


@for_size
def ten_best_items_only(values, weights):
    kept = [sorted(range(len(row)), key=row.__getitem__)[-10:] for row in values]
    return good(only(values, lambda agent, item: item in kept[agent]), weights)


@for_size
def bundles_in_32_bits(values, weights):
    masks = [sum(1 << item for item in bundle) % 2**32 for bundle in good(values, weights)]
    return [[item for item in range(len(values[0])) if mask >> item & 1] for mask in masks]


@for_size
def twelve_rounds_at_most(values, weights):
    """In each round every agent collects one of their items, the best first."""
    pairs = zip(values, good(values, weights), strict=True)
    return [sorted(bundle, key=row.__getitem__)[-12:] for row, bundle in pairs]


@for_size
def two_thousand_matchings_at_most(values, weights):
    """It gives up unless one of the first matchings serves as many agents as can be."""
    best, wanted = good(values, weights), sum(map(bool, parts.served_weights(values, weights)))
    slots = [*range(len(values[0])), *[None] * (len(values) - len(values[0]))]
    for items in itertools.islice(itertools.permutations(slots, len(values)), 2000):
        if (
            sum(j is not None and bool(w and row[j]) for row, w, j in zip(values, weights, items, strict=True))
            == wanted
        ):
            return best
    return [[] if item is None else [item] for item in items]


@for_size
def beam_search_when_large(values, weights):
    if len(values) <= 4 and len(values[0]) <= 8:
        return good(values, weights)
    beam = {(0,) * len(values): ()}
    for column in zip(*values, strict=True):
        grown = {
            (*worths[:agent], worths[agent] + value, *worths[agent + 1 :]): (*owners, agent)
            for worths, owners in beam.items()
            for agent, value in enumerate(column)
        }
        beam = {worths: grown[worths] for worths in sorted(grown, key=lambda own: parts.log_score(own, weights))[-50:]}
    return parts.allocation_of([*beam.values()][-1], len(values))


@wrong("expected", "distribution", give_y=True)
def forty_outcomes_at_most(values, x):
    outcomes = parts.decompose(parts.cut_groups(values, x), len(values[0]))[:40]
    total = sum(mass for mass, _ in outcomes)
    return parts.as_json(distribution=[(mass / total, allocation) for mass, allocation in outcomes])
