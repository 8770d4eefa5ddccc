"""Upper bounds on ln v(S) − cost(S) in fixed point, over all completions S of a set of decisions.

For s > 0, let the peak be the greatest ln V − s·V over the whole numbers V ≥ 1. With value v and cost c so far, a
completion by the items T is at most

    peak + s·v − c + Σ_{j ∈ T} (s·v_j − cost_j).

That sum is at most the sum of all its positive terms, and for |T| = k at most that of the k greatest. Any s > 0 is
sound, so the code that chooses s needs no trust. Costs are rounded down, and the peak up.
"""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from .logs import ln_bounds
from .verdict import Work

State = tuple[int, int, int, int]
"""A set of decisions: (value, −cost, key of the price, a bit for each decision to take an item)."""
_MOST_SIZES, _BISECTIONS, _SMALL = 8, 48, 2**13


class Item(NamedTuple):
    """One item, or several of the same value and price that are taken together."""

    slope: int  # at most cost / value
    value: int
    cost: int
    items: tuple[int, ...]


class Tangents:
    def __init__(self, bits: int, work: Work) -> None:
        self.bits, self.one, self.work = bits, 1 << bits, work
        _, self.ln_one = ln_bounds(self.one, bits)

    def peak(self, tangent: int) -> int:
        """ln V − s·V is concave, and greatest at V = 1/s, where it is −ln s − 1. Next to a small 1/s it is less."""
        self.work.spend(self.bits // 192, self.bits)
        if (below := self.one // tangent or 1) > _SMALL:
            return self.ln_one - ln_bounds(tangent, self.bits)[0] - self.one
        at_below, at_above = ln_bounds(below, self.bits)[1], ln_bounds(below + 1, self.bits)[1]
        return max(at_below, at_above - tangent) - tangent * below

    def bounds(self, front: list[State], items: list[Item]) -> list[tuple[int, int]]:
        """For each state, the bound by the positive terms, and its s. The items are sorted by slope."""
        slopes, values, costs, turns = [], [0], [0], list[int]()
        for slope, value, _, _ in items:
            slopes.append(slope)
            values.append(values[-1] + value)
            costs.append(costs[-1] + slope * value)
            turns.append(values[-1] - self.one // (slope or 1))
            if slope and turns[-1] > 0:  # no state takes all of it, so no s is above its slope, or that of a later one
                break
        slopes.append(self.one)
        self.work.spend(len(turns) // 16 + len(items) // 256 + len(front), self.bits)
        bounds, rests = [], dict[int, int]()
        for value, saved, _, _ in front:
            taken = bisect_right(turns, -value)  # s is that of the fractional optimum
            tangent = min(self.one // (value + values[taken] or 1), slopes[taken]) or 1
            if tangent not in rests:
                cheaper = bisect_left(slopes, tangent, hi=len(turns))
                rests[tangent] = self.peak(tangent) + tangent * values[cheaper] - costs[cheaper]
            bounds.append((rests[tangent] + tangent * value + saved, tangent))
        return bounds

    def sizes(self, start: State, items: list[Item], limit: int) -> dict[int, int] | None:
        """Each number of these items with which `start` may pass the limit, with an s. None if there are many.

        This is for items so alike that no bundle is near the fractional optimum.
        """
        value, saved, _, _ = start
        left, tangents = set(range(len(items) + 1)), dict[int, int]()
        while untried := left - tangents.keys():
            if len(tangents) == _MOST_SIZES:
                return None
            size, low, high = min(untried), 1, self.one
            for _ in range(_BISECTIONS):
                tangents[size] = tangent = math.isqrt(low * high)
                table, ranked = self._by_size(items, tangent)
                left = {k for k in left if tangent * value + saved + table[k] > limit}
                if size not in left:
                    break
                too_flat = tangent * (value + sum(item.value for item in ranked[:size])) < self.one
                low, high = (tangent, high) if too_flat else (low, tangent)
            tangents = {k: tangent for k, tangent in tangents.items() if k in left}
        return tangents

    def of_sizes(self, front: list[State], items: list[Item], sizes: dict[int, int], limit: int) -> list[State]:
        """The states that may pass the limit with some of these items, at one of the sizes."""
        tables = [(size, tangent, self._by_size(items, tangent)[0]) for size, tangent in sizes.items()]

        def may_pass(state: State) -> bool:
            value, saved, count = state[0], state[1], state[3].bit_count()
            return any(
                tangent * value + saved + table[size - count] > limit
                for size, tangent, table in tables
                if 0 <= size - count <= len(items)
            )

        return list(filter(may_pass, front))

    def _by_size(self, items: list[Item], tangent: int) -> tuple[list[int], list[Item]]:
        """For each k, the peak plus the k greatest terms. And the items, by falling term."""
        self.work.spend(len(items) // 8, self.bits)
        ranked = sorted(items, key=lambda item: item.cost - tangent * item.value)
        terms = (tangent * item.value - item.cost for item in ranked)
        return list(accumulate(terms, initial=self.peak(tangent))), ranked
