"""Pareto optimality among allocations (PO) and among fractional allocations (fPO).

To dominate is to give no agent less, and some agent of positive weight more.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.checks.guarantees import LIMIT
from reference import Instance, NswError
from reference.instance import Allocation
from reference.watch import Watch

_FEW_STATES = 20_000
_MOST_NUMBERS = 20_000_000
"""The search over allocations holds a number for each agent in each of its states."""


class _Transfer(NamedTuple):
    """`giver` is None for an item that nobody holds."""

    item: int
    giver: int | None
    taker: int
    mass: Fraction


def fractionally_optimal(instance: Instance, allocation: Allocation, watch: Watch, **place: object) -> str:
    if (transfers := _Exchange(instance, allocation, watch).improvement()) is None:
        return "no fractional allocation dominates it"
    x = [[Fraction(item in bundle) for item in range(instance.item_count)] for bundle in map(set, allocation)]
    for item, giver, taker, mass in transfers:
        x[taker][item] += mass
        if giver is not None:
            x[giver][item] -= mass
    if any(min(column) < 0 or sum(column) > 1 for column in zip(*x, strict=True)):
        raise NswError("the witness against fPO is no fractional allocation")
    worths = [sum(map(Fraction.__mul__, *rows), Fraction(0)) for rows in zip(x, instance.values, strict=True)]
    raise RefutedError(
        "a fractional allocation gives nobody less and somebody more",
        **place,
        agent=_gainer(instance, allocation, worths),
        dominating_x=[list(map(str, row)) for row in x],
    )


def optimal(
    instance: Instance, allocation: Allocation, watch: Watch, has_best_welfare: Callable[[], bool], **place: object
) -> str:
    """This is coNP-hard, so it tries what implies it: fPO, and after a short search the best Nash welfare."""
    if _Exchange(instance, allocation, watch).improvement() is None:
        return "not even a fractional allocation dominates it"
    for states, found in enumerate(_dominating(instance, allocation)):
        if found is not None:
            worths = [instance.value(agent, bundle) for agent, bundle in enumerate(found)]
            raise RefutedError(
                "an allocation gives nobody less and somebody more",
                **place,
                agent=_gainer(instance, allocation, worths),
                dominating_allocation=list(map(list, found)),
            )
        if states == _FEW_STATES and has_best_welfare():
            break
        if states * instance.agent_count > _MOST_NUMBERS or not watch.remaining:
            raise LimitError(LIMIT)
    return "no allocation dominates it"


def _gainer(instance: Instance, allocation: Allocation, worths: list[Fraction]) -> int:
    """An agent of positive weight who gains. The witness is checked here, by the definition."""
    gains = [worth - instance.value(agent, allocation[agent]) for agent, worth in enumerate(worths)]
    gainers = [agent for agent, gain in enumerate(gains) if gain > 0 and instance.weights[agent]]
    if min(gains) < 0 or not gainers:
        raise NswError("the witness against Pareto optimality does not dominate the allocation")
    return gainers[0]


class _Exchange:
    """Trades of parts of items.

    Suppose there are rates λ_i ≥ 0, positive for the agents of positive weight, at which each item is with an agent who
    has the greatest λ_i·v_ij, or has only zeros. Then the allocation has the greatest Σ λ_i v_i, and is fPO. Bellman
    and Ford's method raises the rates until they are such, unless there is a cycle of trades that gains.
    """

    def __init__(self, instance: Instance, allocation: Allocation, watch: Watch) -> None:
        self.instance, self.values, self.watch = instance, instance.values, watch
        self.holders = {item: agent for agent, bundle in enumerate(allocation) for item in bundle}
        self.offers: list[dict[int, tuple[Fraction, int]]] = [{} for _ in allocation]
        for item, giver in self.holders.items():  # for each taker and giver, the item with the best v_taker / v_giver
            watch.check()
            for taker, (row, offers) in enumerate(zip(self.values, self.offers, strict=True)):
                if taker != giver and row[item] and (cost := self.values[giver][item]):
                    offers[giver] = max(offers.get(giver, (Fraction(0), item)), (row[item] / cost, item))
        self.heirs = self._heirs()

    def _heirs(self) -> dict[int, int | None]:
        """The agents whose gain can reach one of positive weight, each with the next on the way there."""
        heirs: dict[int, int | None] = {agent: None for agent, weight in enumerate(self.instance.weights) if weight}
        for taker in (reached := list(heirs)):
            for giver in self.offers[taker].keys() - heirs.keys():
                heirs[giver] = taker
                reached.append(giver)
        return heirs

    def improvement(self) -> list[_Transfer] | None:
        """Transfers that lead to a dominating fractional allocation, if there is one."""
        if not (transfers := self._from_waste() or self._round_a_cycle()):
            return None
        agent = transfers[-1].taker
        gain = sum(self.values[agent][t.item] * t.mass * ((t.taker == agent) - (t.giver == agent)) for t in transfers)
        while (heir := self.heirs[agent]) is not None:
            rate, item = self.offers[heir][agent]
            transfers.append(_Transfer(item, agent, heir, gain / self.values[agent][item]))
            agent, gain = heir, gain * rate
        most = max(sum(other.mass for other in transfers if other.item == own.item) for own in transfers)
        return [transfer._replace(mass=transfer.mass / most) for transfer in transfers]

    def _from_waste(self) -> list[_Transfer]:
        for item in range(self.instance.item_count):
            if (giver := self.holders.get(item)) is None or not self.values[giver][item]:
                for taker in self.heirs:
                    if self.values[taker][item]:
                        return [_Transfer(item, giver, taker, Fraction(1))]
        return []

    def _round_a_cycle(self) -> list[_Transfer]:
        """Each agent passes on just what they gained, and the first is left with more."""
        rates, takers = dict.fromkeys(self.heirs, Fraction(1)), dict[int, int]()
        waiting = dict.fromkeys(rates)
        while waiting:
            self.watch.check()
            del waiting[taker := next(iter(waiting))]
            for giver, (rate, _) in self.offers[taker].items():
                if rates[taker] * rate > rates[giver]:
                    rates[giver], takers[giver] = rates[taker] * rate, taker
                    way = [giver]
                    while way[-1] in takers and (len(way) == 1 or way[-1] != giver):
                        way.append(takers[way[-1]])
                    if way[-1] == giver:
                        return list(self._passed_along(way))
                    waiting[giver] = None
        return []

    def _passed_along(self, way: list[int]) -> Iterator[_Transfer]:
        gain = Fraction(1)
        for giver, taker in itertools.pairwise(way):
            rate, item = self.offers[taker][giver]
            yield _Transfer(item, giver, taker, gain / self.values[giver][item])
            gain *= rate


def _dominating(instance: Instance, allocation: Allocation) -> Iterator[Allocation | None]:
    """A search through all allocations, which yields None for each state and then one that dominates, if any does.

    A state is what each agent still needs, with -1 for more than enough. It is dropped if the items left cannot meet
    one agent's need, or a weighted sum of all needs. Each item goes to its holder first, so near ones come early.
    """
    rows = [row for row, _ in instance.integer_rows]
    agents, holders = range(len(rows)), {item: agent for agent, bundle in enumerate(allocation) for item in bundle}
    start = tuple(sum(row[item] for item in bundle) for row, bundle in zip(rows, allocation, strict=True))
    scale = math.lcm(*(need or 1 for need in start))
    rates = [scale // need if need else 0 for need in start]
    prices = [max(map(int.__mul__, rates, column)) for column in zip(*rows, strict=True)]
    order = sorted(range(instance.item_count), key=prices.__getitem__)  # they are given out from the end
    left = [[0] * (len(rows) + 1)]
    for item in order:
        left.append(list(map(int.__add__, left[-1], [*(row[item] for row in rows), prices[item]])))
    seen: set[tuple[int, tuple[int, ...]]] = set()
    stack: list[tuple[int, tuple[int, ...], tuple[int, ...]]] = [(len(order), start, ())]
    while stack:
        count, needs, owners = stack.pop()
        if (count, needs) in seen or any(map(int.__gt__, needs, left[count])):
            continue
        if sum(rate * need for rate, need in zip(rates, needs, strict=True) if need > 0) > left[count][-1]:
            continue
        seen.add((count, needs))
        yield None
        if count:
            item = order[count - 1]
            keen = [agent for agent in agents if rows[agent][item] and needs[agent] >= 0] or [holders.get(item, 0)]
            for agent in sorted(keen, key=lambda i: (i == holders.get(item), rates[i] * rows[i][item])):
                after = (*needs[:agent], max(needs[agent] - rows[agent][item], -1), *needs[agent + 1 :])
                stack.append((count - 1, after, (agent, *owners)))
        elif any(need < 0 and weight for need, weight in zip(needs, instance.weights, strict=True)):
            given = sorted(zip(order, owners, strict=True))
            yield tuple(tuple(item for item, owner in given if owner == agent) for agent in agents)
