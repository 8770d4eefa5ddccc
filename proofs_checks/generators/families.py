"""Families of instances on which implementations go wrong.

A family is a function of `pick`, which chooses an integer from a closed range, and of the numbers of agents and
items. Hypothesis and the search of `conform` each supply their own `pick`. Lower picks give plainer instances,
which is what lets Hypothesis shrink them.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from proofs_checks.generators.domain import Domain, Number, Table, whole_weights
from reference import Instance

Pick = Callable[[int, int], int]
Draft = tuple[Table, list[int]]
"""Values and weights, not yet fitted to a domain."""
Family = Callable[[Pick, int, int], Draft]
Option = TypeVar("Option")


def choose(pick: Pick, options: Sequence[Option]) -> Option:
    return options[pick(0, len(options) - 1)]


def shuffled(pick: Pick, options: Sequence[Option]) -> list[Option]:
    waiting = list(options)
    return [waiting.pop(pick(0, len(waiting) - 1)) for _ in options]


def draw_instance(pick: Pick, domain: Domain, family: Family) -> Instance:
    most = min(domain.max_agents, domain.max_items) if domain.positive_optimum else domain.max_agents
    agents = pick(domain.min_agents, most)
    least = max(domain.min_items, agents) if domain.positive_optimum else domain.min_items
    return domain.fit(*family(pick, agents, pick(least, domain.max_items)))


def thinned(pick: Pick, instance: Instance, domain: Domain) -> Instance:
    """Mostly the same. The lowest picks drop agents and items, so that Hypothesis can shrink a ready-made instance."""
    if pick(0, 7):
        return instance
    agents, items = ([k for k in range(count) if pick(0, 7)] for count in (instance.agent_count, instance.item_count))
    if not domain.admits(len(agents), len(items)):
        return instance
    weights = whole_weights(instance)
    return domain.fit([[instance.values[i][j] for j in items] for i in agents], [weights[i] for i in agents])


def some_weights(pick: Pick, agents: int) -> list[int]:
    """Equal, unequal, skewed, or with zeros among them."""
    kind = pick(0, 7)
    if kind <= 2:
        return [1] * agents
    if kind == 6:
        return _skewed(pick, agents)
    if kind == 7:
        return [choose(pick, (1, 2, 0)) for _ in range(agents)]
    return [pick(1, 12 if kind == 5 else 4) for _ in range(agents)]


def _skewed(pick: Pick, agents: int) -> list[int]:
    weights = [choose(pick, (1, 1, 1, 2, 3)) for _ in range(agents)]
    weights[pick(0, agents - 1)] = choose(pick, (4, 9, 20, 50, 100, 1000))
    return weights


def _table(agents: int, items: int, cell: Callable[[], Number]) -> Table:
    return [[cell() for _ in range(items)] for _ in range(agents)]


def plain(pick: Pick, agents: int, items: int) -> Draft:
    """Independent whole values."""
    top = choose(pick, (3, 9, 30, 100, 1000))
    return _table(agents, items, lambda: pick(0, top)), some_weights(pick, agents)


def fractions(pick: Pick, agents: int, items: int) -> Draft:
    """Values that are not whole, many of them below 1, where logarithms are negative."""
    denominator, top = choose(pick, (2, 8, 64, 1024, 3, 10)), choose(pick, (4, 12, 100))
    return _table(agents, items, lambda: Fraction(pick(0, top), denominator)), some_weights(pick, agents)


def ties(pick: Pick, agents: int, items: int) -> Draft:
    """Two or three values, repeated."""
    levels = [pick(1, 6) for _ in range(pick(1, 3))]
    return _table(agents, items, lambda: choose(pick, levels)), some_weights(pick, agents)


def near_ties(pick: Pick, agents: int, items: int) -> Draft:
    """Ties that are broken in the 3rd to 13th digit."""
    scale, levels = 10 ** pick(2, 12), pick(1, 3)
    base = [pick(1, levels) * scale for _ in range(items)]
    return [[value + pick(0, 4) for value in base] for _ in range(agents)], some_weights(pick, agents)


def zeros(pick: Pick, agents: int, items: int) -> Draft:
    """Many values of 0, so that agents compete for few items and the optimum is often zero."""
    odds, top = pick(1, 3), choose(pick, (1, 9, 100))
    return _table(agents, items, lambda: pick(1, top) if pick(0, odds) == odds else 0), some_weights(pick, agents)


def spread(pick: Pick, agents: int, items: int) -> Draft:
    """Values over a few orders of magnitude."""
    top = choose(pick, (3, 6, 10, 16))
    return _table(agents, items, lambda: pick(0, 7) << pick(0, top)), some_weights(pick, agents)


def huge_ranges(pick: Pick, agents: int, items: int) -> Draft:
    """Small values times powers of two, for the whole table, each agent or each value, up to 2^±600."""
    reach, kind = choose(pick, (20, 40, 70, 150, 400, 600)), pick(0, 3)
    values, weights = choose(pick, (plain, spread))(pick, agents, items)
    shared = reach * choose(pick, (1, -1))
    for row in values:
        own = shared if kind <= 1 else reach * pick(-1, 1)
        row[:] = [value * Fraction(2) ** (own * pick(0, 1) if kind == 3 else own) for value in row]
    return values, weights


def skewed_weights(pick: Pick, agents: int, items: int) -> Draft:
    """One agent has most of the weight."""
    return choose(pick, (plain, ties, spread, one_big_item))(pick, agents, items)[0], _skewed(pick, agents)


def identical_agents(pick: Pick, agents: int, items: int) -> Draft:
    """Every agent has the same values."""
    row = choose(pick, (plain, ties, spread))(pick, 1, items)[0][0]
    return [list(row) for _ in range(agents)], some_weights(pick, agents)


def similar_agents(pick: Pick, agents: int, items: int) -> Draft:
    """Agents agree roughly on the items, each on a scale of their own and with a few blind spots."""
    common = [pick(1, 7) << pick(0, 4) for _ in range(items)]
    scales = [choose(pick, (1, 1, 2, 16)) for _ in range(agents)]
    rows: Table = [[scale * value * choose(pick, (4, 4, 5, 3, 6, 0)) for value in common] for scale in scales]
    return rows, some_weights(pick, agents)


def one_big_item(pick: Pick, agents: int, items: int) -> Draft:
    """One item outweighs all the small ones together."""
    big, top = pick(0, max(items - 1, 0)), choose(pick, (1, 3, 9))
    size = top * items * choose(pick, (1, 2, 10, 1000, 10**10))
    rows: Table = [[size * pick(1, 3) if item == big else pick(1, top) for item in range(items)] for _ in range(agents)]
    return rows, some_weights(pick, agents)


def big_and_small(pick: Pick, agents: int, items: int) -> Draft:
    """Fewer huge items than agents, and unit items, as where Lemma 4 is tight. Some agents shun some units."""
    huge, size, shunning = pick(1, max(agents - 1, 1)), items * choose(pick, (1, 4, 100, 10**4)), pick(0, 2)
    rows: Table = [
        [size if item < huge else int(pick(0, 4) <= 4 - shunning) for item in range(items)] for _ in range(agents)
    ]
    return rows, some_weights(pick, agents)


def planted(pick: Pick, agents: int, items: int) -> Draft:
    """Each item is worth a little over e^(1/e) times more to one agent, which coarse values fail to show."""
    owners, factor = shuffled(pick, [item % agents for item in range(items)]), 1445 + choose(pick, (0, 15, 50, 150))
    shared = pick(20, 99)
    bases = [shared if pick(0, 2) < 2 else pick(20, 99) for _ in range(agents)]
    rows: Table = [
        [base * factor // 100 + 1 if owner == agent else base * 10 for owner in owners]
        for agent, base in enumerate(bases)
    ]
    return rows, some_weights(pick, agents)


FAMILIES: tuple[Family, ...] = (
    plain,
    ties,
    zeros,
    identical_agents,
    similar_agents,
    spread,
    fractions,
    skewed_weights,
    one_big_item,
    big_and_small,
    planted,
    near_ties,
    huge_ranges,
)


def any_family(pick: Pick, agents: int, items: int) -> Draft:
    return choose(pick, FAMILIES)(pick, agents, items)
