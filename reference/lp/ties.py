"""Exact prices for an optimum that floats have found, with as few logarithms in them as the ties allow.

Where each agent likes its own bundle strictly best, the prices can be decimals. To find such prices, other bundles get
a small bonus, and the LP is solved again. Agents who then change their bundles have ties, and lose the bonus. Each tie
is an equation in the prices, and these are solved exactly.
"""

import math
from collections import Counter
from fractions import Fraction

import numpy as np

from reference.instance import Bundle
from reference.logs import LogSum, coprime_base, ln
from reference.lp.columns import ColumnGeneration
from reference.lp.floats import Floats
from reference.lp.linear import Row, eliminated
from reference.lp.prices import PriceBound, sharp_bound
from reference.lp.problem import Variable
from reference.watch import Watch

_BONUS = 3e-8
_TIE = 5e-10
_GRID = 10**12
_FINEST_STEP = 10**8
_ROUNDS = 3


def tight_bound(generation: ColumnGeneration, watch: Watch) -> PriceBound | None:
    """A proved bound at which the columns of the float optimum are best bundles. None where floats fall short."""
    generation.finish()
    if not _ties(generation) or not _separate(generation) or not (ties := _ties(generation)):
        return None
    problem, (own, tied, near) = generation.problem, ties
    for _ in range(_ROUNDS):
        if (prices := _solved(generation, own, tied, near, watch)) is None:
            return None
        bound, best = sharp_bound(problem, generation.twins.by_item(prices), watch)
        if set(tied) >= (shared := set(map(generation.twins.shared, best))):
            return bound
        held = {position: problem.value({(position, own[position]): Fraction(1)}) for position, _ in shared - set(tied)}
        paid = {position: LogSum.total(bound.prices[item] for item in own[position]) for position in held}
        if all(bound.bounds[position] + paid[position] <= held[position] for position in held):
            return bound
        tied += sorted(shared - set(tied))
    return None


def _ties(generation: ColumnGeneration) -> tuple[dict[int, Bundle], list[Variable], Floats] | None:
    """A bundle of each class, those that seem to tie with them, and the prices. None if floats are too coarse."""
    if not (restricted := generation.restricted) or restricted.held_back:
        return None
    master, agents, own = generation.master, generation.problem.agents, dict(iter(restricted.masses))
    tied = [master.variables[k] for k in np.flatnonzero(master.shortfalls(restricted.prices) < _TIE)]
    worths = {i: agents[i].worth(bundle) for i, bundle in own.items()}
    if any(0 < abs(agents[i].worth(bundle) - worths[i]) * _FINEST_STEP < worths[i] for i, bundle in tied):
        return None
    return own, tied, restricted.prices


def _separate(generation: ColumnGeneration) -> bool:
    """Solve the LP again, with the bonus for all who keep their bundles under it. False if floats fail."""
    twins, own = generation.twins, dict[int, Bundle]()
    single = np.array([len(kind) == 1 for kind in twins.kinds])
    for turn in range(_ROUNDS + 1):
        if not (restricted := generation.restricted) or restricted.held_back:
            break
        whole = {i: bundle for (i, bundle), mass in restricted.masses.items() if mass > 1 - 1e-7}
        if turn == 0:
            kept = {i: bundle for i, bundle in whole.items() if len(twins.classes[twins.class_of[i]]) == 1}
        else:
            kept = {i: bundle for i, bundle in own.items() if whole.get(i) == bundle}
        if kept == own:
            break
        own = kept if turn < _ROUNDS - 1 else {}
        bonus = np.zeros((len(twins.classes), len(twins.kinds)))
        for position, bundle in own.items():
            bonus[twins.class_of[position]] = _BONUS * single
            bonus[twins.class_of[position], [twins.kind_of[item] for item in bundle]] *= -1
        generation.set_bonus(bonus)
        generation.finish()
    if generation.master.bonus is not None:
        generation.set_bonus(None)
    return restricted is not None and not restricted.held_back


def _solved(
    generation: ColumnGeneration, own: dict[int, Bundle], tied: list[Variable], near: Floats, watch: Watch
) -> list[LogSum] | None:
    """A price for each kind, at which each tied bundle gains as much as its agent's own. Free ones are decimals."""
    agents, kind_of = generation.problem.agents, generation.twins.kind_of
    tied = [(i, bundle) for i, bundle in tied if bundle != own[i]]
    ratios = [Fraction(agents[i].worth(bundle), agents[i].worth(own[i])) for i, bundle in tied]
    base = coprime_base(part for ratio in ratios for part in ratio.as_integer_ratio())
    keys = {number: ~place for place, number in enumerate(base)}
    common = math.lcm(*(agents[i].weight.denominator for i, _ in tied))
    powers = {ratio: ln(ratio).reduced(base).terms for ratio in set(ratios)}
    rows: list[Row] = [{kind: 1} for kind in np.flatnonzero(near < 1 / _GRID).tolist()]
    for (i, bundle), ratio in zip(tied, ratios, strict=True):
        row, weight = Counter(map(kind_of.__getitem__, bundle)), int(agents[i].weight * common)
        row.subtract(map(kind_of.__getitem__, own[i]))
        row.update({keys[number]: weight * int(power) for number, power in powers[ratio].items()})
        rows.append({key: entry for key, entry in row.items() if entry})
    pivots, consistent = eliminated([dict(row) for row in dict.fromkeys(tuple(sorted(r.items())) for r in rows)], watch)
    if not consistent:
        return None
    decimals = [round(price * _GRID) for price in near.tolist()]
    prices = [LogSum(rational=Fraction(decimal, _GRID)) for decimal in decimals]
    for kind, pivot in pivots.items():
        terms = [(Fraction(entry, pivot[kind] * common), base[~key]) for key, entry in pivot.items() if key < 0]
        free = sum(entry * decimals[key] for key, entry in pivot.items() if key >= 0 and key != kind)
        prices[kind] = LogSum(terms, Fraction(-free, pivot[kind] * _GRID))
    return prices if all(prices[kind].sign() >= 0 for kind in pivots) else None
