"""Instances on which the optimum of (Conf-LP) is above ln opt, so that every optimal y is fractional.

Only these test a program's rounding, and few random instances are among them. The list comes from local search for
instances on which a kind of wrong rounding does badly: independent, by the largest x, with groups in another order,
or without derandomisation; and for a wide gap or many split items. The kinds take turns.
"""

import math
from fractions import Fraction
from functools import lru_cache

from proofs_checks.generators.domain import Domain, Table, whole_weights
from proofs_checks.generators.families import Draft, Pick, choose, shuffled
from reference import Instance, optimum, serve, solve_lp

LP_GAPS: tuple[Draft, ...] = (
    ([[12, 5, 0, 1], [16, 6, 1, 1], [1000, 0, 6, 0]], [1, 4, 1]),
    ([[10, 1000, 20, 1, 0], [100, 16, 3, 6, 100], [100, 300, 0, 16, 100]], [2, 1, 6]),
    ([[0, 1, 4, 30, 50], [8, 0, 1, 10, 1], [50, 0, 0, 0, 100]], [1, 1, 1]),
    ([[50, 16, 30, 300, 5, 16], [0, 20, 8, 300, 1, 4], [50, 6, 20, 16, 4, 12]], [3, 2, 1]),
    ([[16, 0, 1, 0, 30, 0], [5, 1, 100, 1, 30, 12], [2, 0, 50, 0, 1, 5], [12, 1, 100, 1, 8, 1]], [1, 1, 1, 1]),
    ([[0, 3, 300, 100, 0, 1], [0, 4, 20, 300, 5, 4], [5, 0, 300, 0, 1, 6]], [3, 1, 2]),
    ([[0, 5000, 16, 17, 16, 16], [3740, 209, 10, 986, 980, 936], [72, 678, 0, 0, 72, 72]], [1, 1, 3]),
    ([[1, 100, 0, 1, 6], [30, 1, 1, 5, 0], [12, 20, 1, 0, 0]], [1, 1, 2]),
    ([[6, 5000, 21, 4, 1, 5000, 5000], [286, 40, 0, 16, 0, 56, 23], [5000, 2, 24, 2, 0, 6, 7]], [1, 4, 1]),
    ([[8, 1, 1, 30, 0, 8], [30, 12, 1, 0, 0, 1], [50, 1, 0, 20, 1, 0], [0, 20, 1, 4, 0, 5]], [1, 4, 4, 1]),
    (
        [[100, 2, 247, 5000, 1, 1], [96, 56, 6, 1, 0, 4830], [2, 6, 4, 0, 0, 315], [133, 206, 1, 4188, 1, 3]],
        [1, 1, 1, 1],
    ),
    ([[40, 40, 1, 826, 22], [0, 3, 3, 2, 3045], [1, 0, 0, 1, 114]], [1, 3, 4]),
    ([[0, 0, 0, 0, 3, 3, 928], [1258, 4, 195, 708, 1264, 2880, 337], [4, 3, 4, 4, 1, 2, 3811]], [1, 1, 1]),
    ([[1, 0, 16, 50, 0, 8], [1, 1, 12, 0, 300, 1], [1, 16, 6, 30, 50, 0], [0, 16, 0, 2, 300, 5]], [1, 1, 1, 1]),
    ([[0, 50, 50, 300], [0, 50, 50, 300], [6, 1, 0, 300]], [1, 6, 3]),
    ([[20, 8, 0, 1, 0, 6], [16, 4, 6, 4, 5, 6], [1, 2, 30, 0, 6, 4], [1, 8, 50, 4, 6, 1]], [1, 1, 1, 1]),
    ([[1, 0, 1, 300, 0, 16], [4, 1, 30, 100, 4, 1], [10, 0, 10, 1000, 300, 1], [0, 1, 30, 10, 300, 0]], [2, 4, 1, 1]),
    ([[8, 1, 0, 1, 12, 6], [20, 0, 1, 6, 12, 16], [30, 1, 2, 8, 8, 1000], [4, 1, 0, 6, 0, 1000]], [1, 1, 4, 3]),
    ([[8, 0, 0, 16, 0, 10], [6, 1, 10, 20, 1, 0], [10, 1, 0, 3, 1, 16], [3, 0, 30, 16, 5, 50]], [1, 1, 1, 1]),
    (
        [[1, 17, 18, 342, 10, 4], [0, 0, 8, 8, 1220, 0], [18, 14, 1, 6, 4970, 17], [102, 10, 1, 50, 30, 10]],
        [1, 4, 4, 1],
    ),
    ([[1, 12, 30, 4, 4, 0], [0, 0, 1, 30, 10, 1], [0, 0, 10, 30, 3, 0], [0, 12, 10, 2, 30, 1]], [1, 1, 1, 1]),
    ([[2178, 0, 0, 1, 3, 3, 1], [3672, 0, 0, 10, 3, 0, 10], [9, 986, 298, 1350, 1344, 7, 3204]], [1, 1, 1]),
    ([[10, 0, 8, 1, 1000, 1], [100, 4, 6, 100, 1000, 30], [100, 1, 0, 100, 20, 20]], [2, 4, 1]),
    ([[1474, 2, 103, 119, 2], [2, 2, 2, 0, 1742], [32, 0, 1, 32, 2672]], [1, 3, 4]),
    (
        [[1, 1000, 1, 30, 30, 50], [0, 0, 30, 30, 1, 1000], [30, 1000, 30, 1, 1, 300], [30, 300, 1, 0, 30, 1000]],
        [1, 1, 1, 1],
    ),
    ([[0, 12, 300, 16, 1], [6, 2, 300, 0, 8], [5, 6, 10, 12, 4]], [1, 1, 1]),
    ([[12, 1, 30, 2], [30, 0, 10, 6], [1, 1, 1000, 0]], [4, 2, 1]),
    ([[0, 16, 0, 1, 1], [1, 8, 16, 30, 10], [4, 300, 8, 30, 8]], [1, 1, 1]),
    ([[4, 30, 4, 0, 100], [8, 10, 2, 0, 0], [30, 5, 1, 1, 100]], [4, 1, 4]),
    ([[50, 50, 50, 6], [50, 300, 50, 6], [8, 300, 0, 8]], [1, 4, 2]),
    ([[8, 1, 0, 12, 16, 6], [20, 1, 12, 12, 1, 2], [20, 1, 8, 8, 16, 6], [10, 1, 12, 12, 10, 1]], [3, 3, 4, 3]),
    ([[4, 4678, 0, 0, 1, 0, 1], [4489, 148, 4, 3, 5, 539, 513], [1, 14, 0, 0, 0, 1, 0]], [1, 1, 3]),
    ([[16, 1, 16, 16, 0], [0, 6, 0, 3, 50], [1, 1, 16, 16, 100]], [1, 1, 1]),
    ([[5, 1, 3, 3], [1000, 100, 0, 50], [2, 0, 100, 50]], [20, 6, 1]),
    ([[426, 1017, 11, 1408, 0, 3, 0], [203, 36, 3062, 4, 5, 0, 0], [54, 146, 806, 168, 0, 0, 6]], [3, 4, 6]),
    ([[6, 50, 0, 5, 6, 0], [16, 0, 1, 5, 5, 3], [1, 100, 3, 1, 1, 0]], [2, 1, 1]),
)
_FINER = 1000


@lru_cache(maxsize=32)
def lp_gaps_in(domain: Domain) -> tuple[Instance, ...]:
    """Those that the domain has room for, fitted to it. A low `max_value` may close a gap."""
    drafts = [draft for draft in LP_GAPS if not domain.equal_weights or len(set(draft[1])) == 1]
    if domain.positive_values:  # a value of 0 becomes 1, which should stay next to nothing
        drafts = [([[value * _FINER for value in row] for row in values], weights) for values, weights in drafts]
    return tuple(instance for draft in drafts if (instance := domain.padded(*draft)))


def draw_lp_gap(pick: Pick, domain: Domain) -> Instance | None:
    """One of the list, reordered and rescaled, which keeps the gap, and often shaken a little, which mostly does."""
    if not (known := lp_gaps_in(domain)):
        return None
    start, shake = choose(pick, known), choose(pick, (0, 0, 2, 8))
    agents, items = shuffled(pick, range(start.agent_count)), shuffled(pick, range(start.item_count))
    values: Table = []
    for agent in agents:
        scale = 1 if domain.max_value else choose(pick, (1, 1, 3, 64))
        row = [start.values[agent][item] * scale for item in items]
        values.append([math.ceil(v * Fraction(64 + pick(0, shake), 8)) for v in row] if shake else list(row))
    weights = whole_weights(start)
    return domain.fit(values, [weights[agent] for agent in agents])


def has_lp_gap(instance: Instance) -> bool:
    return not serve(instance).hall_violator and solve_lp(instance).value > optimum(instance).log_welfare
