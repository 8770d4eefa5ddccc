"""Families for the faults that need size: caps on rounds or matchings, cuts to the best few, beams and masks."""

from proofs_checks.generators import families
from proofs_checks.generators.domain import Table
from proofs_checks.generators.families import Draft, Family, Pick, choose, shuffled, some_weights
from proofs_checks.generators.hard_cases import POSITIVE_OPTIMUM
from proofs_checks.generators.lp_gaps import LP_GAPS

_TRAPS: list[Draft] = [
    (case.values, case.weights or [1] * len(case.values))
    for case in POSITIVE_OPTIMUM
    if case.family in ("plain", "zeros", "local-optimum", "one-big-item") and len(case.values) > 1
]


def _reordered(pick: Pick, values: Table, weights: list[int]) -> Draft:
    agents, items = shuffled(pick, range(len(values))), shuffled(pick, range(len(values[0])))
    return [[values[agent][item] for item in items] for agent in agents], [weights[agent] for agent in agents]


def side_by_side(pick: Pick, agents: int, items: int) -> Draft:
    """Small hard cases, or instances with an LP gap, each with agents and items of its own. It may come out smaller."""
    pool, rows, weights = choose(pick, (_TRAPS, LP_GAPS)), Table(), list[int]()
    while fitting := [
        (values, own)
        for values, own in pool
        if len(rows) + len(values) <= agents and len(rows and rows[0]) + len(values[0]) <= items
    ]:
        values, own = choose(pick, fitting)
        width = len(rows and rows[0])
        rows = [[*row, *[0] * len(values[0])] for row in rows] + [[*[0] * width, *row] for row in values]
        weights += own
    return _reordered(pick, rows, weights) if rows else favourites(pick, agents, items)


def with_crumbs(pick: Pick, agents: int, items: int) -> Draft:
    """A few items decide, and the many others are worth next to nothing. The few come first, last or anywhere."""
    values, weights = side_by_side(pick, agents, min(items, 2 * agents + 2))
    place = pick(0, 2)
    rows: Table = []
    for row in values:
        few, crumbs = [value * 1000 for value in row], [pick(0, 3) for _ in range(items - len(row))]
        rows.append([*few, *crumbs] if place else [*crumbs, *few])
    return _reordered(pick, rows, weights) if place == 2 else (rows, weights)


def favourites(pick: Pick, agents: int, items: int) -> Draft:
    """Each item is worth several times more to one agent. Every item counts, and each can be misplaced."""
    owners, factor = shuffled(pick, [item % agents for item in range(items)]), choose(pick, (2, 10, 100))
    rows: Table = [[pick(5, 9) * (factor if owner == agent else 1) for owner in owners] for agent in range(agents)]
    return rows, some_weights(pick, agents)


def one_matching(pick: Pick, agents: int, items: int) -> Draft:
    """Only one matching serves everybody, and the first items look best with the wrong agents."""
    rows: Table = [[0] * items for _ in range(agents)]
    for agent, row in enumerate(rows):
        for item in range(min(agent + 1, items)):
            row[item] = pick(1, 3) if item == agent else pick(1, 9) * 10
    for item in range(agents, items):
        rows[-1][item] = pick(0, 1)
    return _reordered(pick, rows, some_weights(pick, agents))


_ORDINARY = tuple(family for family in families.FAMILIES if family not in (families.huge_ranges, families.near_ties))
_FOR_SIZE: tuple[Family, ...] = (side_by_side, side_by_side, with_crumbs, with_crumbs, favourites, one_matching)


def any_large_family(pick: Pick, agents: int, items: int) -> Draft:
    """One of the above, or a family of small instances whose numbers are ordinary."""
    return choose(pick, _FOR_SIZE if pick(0, 1) else _ORDINARY)(pick, agents, items)
