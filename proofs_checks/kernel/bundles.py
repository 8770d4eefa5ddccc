"""(5) of Appendix A for one agent and all 2^m bundles: w·ln v(S) − α(S) ≤ β.

Divided by w and in fixed point, this is ln v(S) − cost(S) ≤ limit. Items are decided one by one. A set of
decisions is dropped for one of two reasons only:

1. The tangent bound. ln V ≤ s·V − ln s − 1 for every s > 0. So with value v and cost c so far, no completion
   passes s·v − c − ln s − 1 + Σ max(0, s·v_j − cost_j), summed over the undecided items.
2. Dominance. Another set of decisions on the same items is worth as much, and costs no more.

Costs and the limit are rounded down, and −ln s up. What survives is compared exactly.
"""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from .certificate import Agent, Bundle
from .logs import Sum, combine, enclose, ln, ln_bounds, minus, positive
from .verdict import LimitError, Work

MAX_FRONT_BITS = 2**30


class _Item(NamedTuple):
    slope: int  # at most cost / value
    value: int
    cost: int
    key: int
    item: int


_State = tuple[int, int, int, Bundle]
"""(value, −cost, key, bundle)."""


class Market:
    """Prices α ≥ 0 in fixed point. `bits` decides only how much is dropped, never the answer."""

    def __init__(self, prices: list[Sum], bits: int, work: Work) -> None:
        self.prices, self.bits, self.work = prices, bits, work
        self.ends = [enclose(price, bits, work) for price in prices]
        # A price's key has its coefficients as digits, in a base over twice any sum of them. So two bundles
        # with the same sum of keys have exactly the same price.
        places = {number: place for place, number in enumerate({n for price in prices for n in price})}
        common = math.lcm(*{q.denominator for price in prices for q in price.values()})
        digits = [{places[n]: q.numerator * common // q.denominator for n, q in p.items()} for p in prices]
        width = sum(abs(digit) for row in digits for digit in row.values()).bit_length() + 1
        self.state_bits = 1024 + bits + width * len(places)
        work.spend(sum(map(len, digits)) * (self.state_bits // 2**14) + len(prices) * (self.state_bits // 2**10))
        self.keys = [sum(digit << width * place for place, digit in row.items()) for row in digits]

    def bundle_above(self, agent: Agent, bound: Sum) -> Bundle | None:
        """A bundle S of positive value with w·ln v(S) − α(S) > β, or None if there is none."""
        scaled = combine([(1 / agent.weight, bound), (1, ln(agent.denominator))])
        limit = enclose(scaled, self.bits, self.work)[0]
        top, bottom = agent.weight.as_integer_ratio()
        items, error = [], 0  # no bundle's true cost passes its rounded cost by more than `error`
        for j, value in agent.values.items():
            cost = max(self.ends[j][0], 0) * bottom // top
            error += self.ends[j][1] * bottom // top + 1 - cost
            items.append(_Item(cost // value, value, cost, self.keys[j], j))
        items.sort()
        self.work.spend(1 + len(items) // 8, self.bits)
        front: list[_State] = [(0, 0, 0, ())]
        [(root, tangent)] = self._bounds(front, items)
        if root <= limit:
            return None
        # To decide an item against the tangent lowers that bound by |s − slope|·value. Where this is enough,
        # only the other decision is left.
        undecided = [item for item in items if root - abs(tangent - item.slope) * item.value > limit]
        for item in set(items) - set(undecided):
            front = _with(front, item) if item.slope < tangent else front
        for item in sorted(undecided, key=lambda item: -item.value):
            undecided.remove(item)
            front = _undominated(front + _with(front, item), error)
            bounds = self._bounds(front, undecided)
            if len(front) > 256:  # where (5) is false by far nothing is dropped, so try the likeliest witness
                _, (value, _, _, greedy) = max(zip(bounds, front, strict=True))
                for other in undecided:
                    if (value + other.value) * other.slope <= 1 << self.bits:
                        value, greedy = value + other.value, (*greedy, other.item)
                if self._above(agent, bound, greedy):
                    return greedy
            front = [state for state, (highest, _) in zip(front, bounds, strict=True) if highest > limit]
            if not front:
                return None
        return next((state[3] for state in front if self._above(agent, bound, state[3])), None)

    def _bounds(self, front: list[_State], items: list[_Item]) -> list[tuple[int, int]]:
        """The tangent bound of each state, with its s. The items are sorted by slope."""
        self.work.spend(len(front) * (1 + self.state_bits // 2**14) + len(items) // 16, self.bits)
        if len(front) * self.state_bits > MAX_FRONT_BITS:
            raise LimitError("too many bundles are close to the bound to hold them in memory")
        one = 1 << self.bits
        ln_one = ln_bounds(one, self.bits)[1]
        slopes = [item.slope for item in items]
        values = [0, *accumulate(item.value for item in items)]
        costs = [0, *accumulate(item.slope * item.value for item in items)]
        turns = [end - one // max(slope, 1) for slope, end in zip(slopes, values[1:], strict=True)]
        bounds = []
        for value, saved, _, _ in front:
            taken = bisect_right(turns, -value)  # any s > 0 is sound; this is the fractional optimum's
            tangent = max(min([one // max(value + values[taken], 1), *slopes[taken : taken + 1]]), 1)
            cheaper = bisect_left(slopes, tangent)
            gain = tangent * (value + values[cheaper]) + saved - costs[cheaper]
            bounds.append((gain + ln_one - ln_bounds(tangent, self.bits)[0] - one, tangent))
        return bounds

    def _above(self, agent: Agent, bound: Sum, bundle: Bundle) -> bool:
        if not bundle:
            return False
        self.work.spend(sum(len(self.prices[item]) for item in bundle))
        gain = combine([(agent.weight, ln(agent.worth(bundle))), *((-1, self.prices[item]) for item in bundle)])
        return positive(minus(gain, bound), self.work)


def _with(front: list[_State], item: _Item) -> list[_State]:
    return [
        (v + item.value, saved - item.cost, key + item.key, (*bundle, item.item)) for v, saved, key, bundle in front
    ]


def _undominated(front: list[_State], error: int) -> list[_State]:
    """From the most valuable down, drop a state that costs exactly as much as a kept one, or surely more."""
    kept: dict[int, _State] = {}
    most_saved = None
    for state in sorted(front, reverse=True):
        if most_saved is None or state[1] > most_saved - error:
            kept.setdefault(state[2], state)
            most_saved = state[1] if most_saved is None else max(most_saved, state[1])
    return list(kept.values())
