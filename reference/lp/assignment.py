"""Agents who value no more items than they number get one item each at most, so their problem is a weighted matching.

Such agents are taken out with their items, and the rest is solved without them. The two bounds then join into one.
Adding the same amount to the prices of these items, and taking it off these agents' bounds, changes no total. It is
made so large that nobody gains from two of the items, and no other agent from one.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from reference import limits
from reference.errors import UndecidedError
from reference.logs import LN_ERROR, LogSum, scaled_ln
from reference.lp.prices import PriceBound
from reference.lp.problem import Agent, Problem, Variable
from reference.matching import heaviest_matching, largest_matching
from reference.watch import Watch

_BITS, _ROUGH_BITS = 96, 10


class Reduction:
    """`rest` is the problem without the Hall violator, and then without the agents who have only just enough items.

    For each agent of the violator who must go without, the joined bound has a stand-in item, worth 1 to all of them.
    """

    def __init__(self, problem: Problem, watch: Watch) -> None:
        matched, violator = problem.matching()
        self.hall_violator = tuple(problem.agents[position].index for position in violator)
        self._matchings = [_Matching(problem, violator, len(problem.agents) - len(matched), watch)] if violator else []
        self.rest = self._matchings[0].rest if violator else problem
        if cramped := _cramped(self.rest, self.rest.matching()[0] if violator else matched):
            self._matchings.append(_Matching(self.rest, cramped, 0, watch))
            self.rest = self._matchings[-1].rest
        self.stopped = next((matching.stopped for matching in self._matchings if matching.stopped), None)
        self.indices = tuple(agent.index for matching in self._matchings for agent in matching.agents)
        """Of the agents who are taken out."""
        self.items = {i: item for matching in self._matchings for i, item in matching.items.items()}
        """By the agent's index."""

    def joined(self, bound: PriceBound) -> PriceBound:
        """From a bound on the rest, or on the rest with some values set to 0, the same for the whole problem."""
        for matching in reversed(self._matchings):
            bound = matching.joined(bound)
        return bound


def _cramped(problem: Problem, matching: list[Variable]) -> list[int]:
    """The agents from whom no alternating path leads to a free item."""
    held = {item for _, (item,) in matching}
    cramped = {position for position, agent in enumerate(problem.agents) if held.issuperset(agent.values)}
    valuers = defaultdict(list)
    for position in cramped:
        for item in problem.agents[position].values:
            valuers[item].append(position)
    free = [position for position in range(len(problem.agents)) if position not in cramped]
    for position in free:
        freed = cramped.intersection(valuers[matching[position][1][0]])
        cramped -= freed
        free += freed
    return sorted(cramped)


class _Matching:
    """A best matching of these agents' items, with a surplus u_i and a price p_j such that u_i + p_j ≥ w_i ln v_ij."""

    def __init__(self, problem: Problem, positions: Sequence[int], stand_ins: int, watch: Watch) -> None:
        self._problem, self._stand_ins = problem, stand_ins
        self.agents = [problem.agents[position] for position in positions]
        self._taken = sorted({item for agent in self.agents for item in agent.values})
        indices, taken = {agent.index for agent in self.agents}, set(self._taken)
        others = (_without(agent, taken) for agent in problem.agents if agent.index not in indices)
        self.rest = Problem(tuple(others), problem.item_count)
        self.stopped: str | None = None
        try:
            holders, self._prices = self._optimum(watch)
            self._surpluses = self._surpluses_at(holders, self._prices)
        except UndecidedError as error:
            self.stopped = str(error)
            matched, _ = largest_matching(range(len(self.agents)), [agent.values for agent in self.agents])
            holders = {item: place for place, item in matched.items()}
            self._prices, self._surpluses = self._highest_gains(), [LogSum()] * len(self.agents)
        self.items = {self.agents[place].index: item for item, place in holders.items()}
        self._shifted = cache(self._shift)

    def joined(self, bound: PriceBound) -> PriceBound:
        others = dict(zip((agent.index for agent in self.rest.agents), bound.bounds, strict=True))
        most = max((self._sizes[index] - _floor(own) for index, own in others.items()), default=0)
        prices, bounds, stand_ins = self._shifted(1 << (max(most, self._least_shift) - self._lowest).bit_length())
        return PriceBound(
            (*(prices.get(item, price) for item, price in enumerate(bound.prices)), *stand_ins),
            tuple(
                others[agent.index] if agent.index in others else bounds[agent.index] for agent in self._problem.agents
            ),
        )

    @cached_property
    def _sizes(self) -> dict[int, int]:
        """For each agent, more than w_i ln v_i(S) for any S."""
        agents = self._problem.agents
        totals = (sum(agent.values.values()) // agent.denominator + 1 + self._stand_ins for agent in agents)
        return {agent.index: math.ceil(agent.weight * n.bit_length()) for agent, n in zip(agents, totals, strict=True)}

    @cached_property
    def _lowest(self) -> int:
        return min([0, *map(_floor, self._prices.values())])

    @cached_property
    def _least_shift(self) -> int:
        pairs = zip(self.agents, self._surpluses, strict=True)
        return max(1, *(self._sizes[agent.index] - _floor(surplus) for agent, surplus in pairs)) - self._lowest

    def _shift(self, amount: int) -> tuple[dict[int, LogSum], dict[int, LogSum], list[LogSum]]:
        bounds = {agent.index: surplus - amount for agent, surplus in zip(self.agents, self._surpluses, strict=True)}
        prices = {item: price + amount for item, price in self._prices.items()}
        return prices, bounds, [LogSum(rational=amount)] * self._stand_ins

    def _optimum(self, watch: Watch) -> tuple[dict[int, int], dict[int, LogSum]]:
        """Each item's holder and price. Floats propose them, and then ever longer integers, until they are right."""
        bits = 0
        while bits <= limits.PRECISION_BITS:
            gains: dict[int, dict[int, Any]] = {item: {} for item in self._taken}
            for place, agent in enumerate(self.agents):
                watch.check()
                for item, gain in (_scaled_gains(agent, bits, agent.values) if bits else _float_gains(agent)).items():
                    gains[item][place] = gain
            matched = heaviest_matching(list(gains.values()), len(self.agents), object if bits else float, watch)
            holders = {self._taken[left]: place for left, place in matched.items()}
            prices = self._least_prices(gains, holders, 64 * len(gains) if bits else 1e-13, watch)
            if prices is not None and self._proves(holders, prices, watch):
                return holders, prices
            bits = max(2 * bits, 128)
        raise UndecidedError(f"the best matching needs more than {limits.PRECISION_BITS} bits, the limit")

    def _least_prices(
        self, gains: dict[int, dict[int, Any]], holders: dict[int, int], noise: float, watch: Watch
    ) -> dict[int, LogSum] | None:
        """Longest paths: an item costs what the agent who would most like to switch to it would gain by that."""
        held = {place: item for item, place in holders.items()}
        levels: dict[int, Any] = dict.fromkeys(gains, -math.inf if self._stand_ins else 0)
        rivals: dict[int, int] = {}
        waiting = dict.fromkeys(sorted(set(range(len(self.agents))) - held.keys()) or held)
        for _ in range(len(gains) + 2):
            current, waiting = waiting, {}
            for place in current:
                watch.check()
                surplus = gains[held[place]][place] - levels[held[place]] if place in held else 0
                for item in self.agents[place].values:
                    if (level := gains[item][place] - surplus) - noise > levels[item]:
                        levels[item], rivals[item], waiting[holders[item]] = level, place, None
        prices, followers = {item: LogSum() for item in gains if item not in rivals}, defaultdict(list)
        for item, place in rivals.items():
            if place in held:
                followers[held[place]].append(item)
            else:
                prices[item] = _gain(self.agents[place], item)
        for own in (known := list(prices)):
            agent = self.agents[holders[own]]
            for item in followers[own]:
                prices[item] = prices[own] + LogSum([(agent.weight, Fraction(agent.values[item], agent.values[own]))])
                known.append(item)
        return prices if len(prices) == len(gains) else None

    def _surpluses_at(self, holders: dict[int, int], prices: dict[int, LogSum]) -> list[LogSum]:
        surpluses = [LogSum()] * len(self.agents)
        for item, place in holders.items():
            surpluses[place] = _gain(self.agents[place], item) - prices[item]
        return surpluses

    def _proves(self, holders: dict[int, int], prices: dict[int, LogSum], watch: Watch) -> bool:
        """Whether no agent gains more than its surplus from an item or a stand-in, exactly."""
        lows = {item: price.scaled_bounds(_BITS)[0] for item, price in prices.items()}
        for agent, surplus in zip(self.agents, self._surpluses_at(holders, prices), strict=True):
            watch.check()
            low = surplus.scaled_bounds(_BITS)[0]
            if self._stand_ins and low < 0 and surplus.sign() < 0:
                return False
            near = [item for item, gain in _rough_gains(agent).items() if gain > low + lows[item]]
            for item, gain in _scaled_gains(agent, _BITS, {item: agent.values[item] for item in near}).items():
                if gain > low + lows[item] and _gain(agent, item) > surplus + prices[item]:
                    return False
        return True

    def _highest_gains(self) -> dict[int, LogSum]:
        """Prices at which no agent has a surplus."""
        highest: dict[int, int] = {}
        for agent in self.agents:
            for item, gain in _rough_gains(agent).items():
                highest[item] = max(gain, highest.get(item, gain))
        return {item: LogSum(rational=Fraction((top * 10**9 >> _BITS) + 2, 10**9)) for item, top in highest.items()}


def _without(agent: Agent, taken: set[int]) -> Agent:
    if taken.isdisjoint(agent.values):
        return agent
    lost = tuple(pair for pair in agent.values.items() if pair[0] in taken)
    values = {item: value for item, value in agent.values.items() if item not in taken}
    return replace(agent, values=values, elsewhere=(agent.elsewhere, lost))


def _gain(agent: Agent, item: int) -> LogSum:
    return LogSum([(agent.weight, Fraction(agent.values[item], agent.denominator))])


def _float_gains(agent: Agent) -> dict[int, float]:
    weight, base = float(agent.weight), math.log(agent.denominator)
    return {item: weight * (math.log(value) - base) for item, value in agent.values.items()}


def _scaled_gains(agent: Agent, bits: int, values: Mapping[int, int]) -> dict[int, int]:
    """Just above 2^bits·w_i ln v, for these values on the agent's denominator."""
    (top, bottom), base = agent.weight.as_integer_ratio(), scaled_ln(agent.denominator, bits) - 2 * LN_ERROR
    return {item: (scaled_ln(value, bits) - base) * top // bottom + 1 for item, value in values.items()}


def _rough_gains(agent: Agent) -> dict[int, int]:
    """Long values are first rounded up to a few leading bits, so that few logarithms are needed."""
    shifts = ((item, value, max(value.bit_length() - _ROUGH_BITS, 0)) for item, value in agent.values.items())
    return _scaled_gains(agent, _BITS, {item: -(-value >> shift) << shift for item, value, shift in shifts})


def _floor(number: LogSum) -> int:
    return number.scaled_bounds(_BITS)[0] >> _BITS
