"""The inner maximum of the price bound: the bundle with the greatest ln v(S) − cost(S), in integers.

The search fixes the items that the fractional optimum leaves no doubt about, then decides the others from
the most valuable down. It keeps the Pareto front of (value, cost), less the states whose fractional bound
cannot beat the best bundle so far. Large items go first because the bound's error is of second order in
the largest item that is left.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from reference.instance import Bundle
from reference.lp.size_bound import SizeBound
from reference.watch import Watch

WIDEST = 65_536
"""The most states that a front may hold."""

_SMALL = 2**13
"""Up to so many steps, the checkers too use that values are whole. A bound that they cannot see is slow to check."""
_CROWDED = 100
"""From so many states on, the bound by size is worth its cost."""
_ALIKE = 2
"""It is of use only where most of the items in doubt are within this factor of the largest."""

Offer = tuple[int, int, int, int]
"""(value, cost, key, item). Two sets of offers have equal sums of keys only if their true costs are equal."""
_Item = tuple[int, int, int, int, int]
"""(slope, value, cost, key, bit). The slope is the cost per value, rounded down. Unpacked, the bit is the item."""
_State = tuple[int, int, int, int]
"""(value, −cost, key, bits)."""


class Scale(NamedTuple):
    """Fixed point: `unit` stands for 1 and is far above every value. No sum is off by `error` or more."""

    unit: int
    ln: Callable[[int], int]
    error: int


class Found(NamedTuple):
    """Bundles with their gains, the best first, and a bound on every gain. Both are up to the scale's error."""

    bundles: list[tuple[int, Bundle]]
    bound: int
    complete: bool


def best_bundles(offers: Iterable[Offer], scale: Scale, slack: int, width: int, watch: Watch) -> Found:
    """Search to within `slack` of the maximum. With a negative slack, a true maximiser is among the bundles.

    A front of more than `width` states is cut down to the most promising, and the result is not complete. With a
    width of 0 there is no search, and the bound is the tangent's.
    """
    watch.check()
    listed = sorted([(cost // value, value, cost, key, item) for value, cost, key, item in offers])
    search = _Search(scale, slack, math.gcd(*[item[1] for item in listed]) if width else 0)
    tangent, count = search.tangent(listed)
    root = search.peak(tangent) + sum((tangent - item[0]) * item[1] for item in listed[:count])
    if not width:
        return Found([], root, complete=False)
    firsts = [listed[:count] or listed[:1], listed[: count + 1]]
    gains = [scale.ln(sum(item[1] for item in own)) - sum(item[2] for item in own) for own in firsts]
    search.best = max(gains)
    # To decide an item against the sign of tangent − slope lowers the root's bound by |tangent − slope|·value.
    room = root - search.best - slack
    taken = [item for item in listed[:count] if (tangent - item[0]) * item[1] > room]
    undecided, packs = _packed(item for item in listed if abs(tangent - item[0]) * item[1] <= room)
    items, start = list(undecided), (sum(item[1] for item in taken), -sum(item[2] for item in taken), 0, 0)
    front, bound, complete, sizes = [start] if room > 0 else [], search.best, True, None
    order = sorted(undecided, key=lambda item: -item[1]) if front else []
    alike = bool(order) and order[0][1] <= _ALIKE * order[len(order) * 3 // 4][1]
    for item in order:
        watch.check()
        _, value, cost, key, bit = item
        del undecided[bisect_left(undecided, item)]
        front += [(v + value, c - cost, k + key, bits | bit) for v, c, k, bits in front]
        front = _pareto(front, scale.error) if slack < 0 else _rounded_pareto(front)
        scored = search.bounds(front, undecided)
        floor = search.best + slack
        if alike and sizes is None and len(scored) > _CROWDED:
            sizes = SizeBound(start[:2], [item[1:3] for item in items], scale.unit, search.peak, floor, watch)
        if sizes and (by_size := sizes.given([item[1:3] for item in undecided])):
            scored = [(min(most, by_size(state[0], state[1], state[3].bit_count())), state) for most, state in scored]
        scored = [pair for pair in scored if pair[0] > floor]
        if len(scored) > width:
            scored.sort(reverse=True)
            bound, complete = max(bound, scored[width][0]), False
            del scored[width:]
        if not (front := [state for _, state in scored]):
            break
    for value, saved, _, bits in front:
        if value:
            search.seen[bits] = scale.ln(value) + saved
    sure = [item[4] for item in taken]
    found = {tuple(sorted(item[4] for item in own)): gain for own, gain in zip(firsts, gains, strict=True)}
    found |= {tuple(sorted(sure + _unpacked(bits, packs))): gain for bits, gain in search.seen.items()}
    ranked = sorted(((gain, bundle) for bundle, gain in found.items()), reverse=True)
    return Found(ranked, min(root, max(bound, ranked[0][0] + max(slack, 0))), complete)


class _Search:
    def __init__(self, scale: Scale, slack: int, step: int) -> None:
        """Every value is a multiple of `step`. With a step of 0, values count as real numbers."""
        self.scale = scale
        self.slack = slack
        self.step = step
        self.seen: dict[int, int] = {}
        self.best = 0
        self._peaks: dict[int, int] = {}

    def bounds(self, states: list[_State], items: list[_Item]) -> list[tuple[int, _State]]:
        """Each state with its bound when `items`, by rising slope, may be taken in part. Notes good bundles.

        Whole items are taken while 1/value stays above their slope. A part of the next one, of slope s, then
        brings the value to about 1/s.
        """
        unit, ln, _ = self.scale
        values, costs, masks, turns = [0], [0], [0], []
        for slope, value, cost, _, bit in items:
            values.append(values[-1] + value)
            costs.append(costs[-1] + cost)
            masks.append(masks[-1] | bit)
            turns.append(values[-1] - unit // slope if slope else -unit)
            if turns[-1] > 0:  # not even a state of value 0 takes all of this item
                break
        lost = values[-1]  # at least what the slopes lose by rounding
        scored = []
        for state in states:
            taken = bisect_right(turns, -state[0])
            value, saved = state[0] + values[taken], state[1] - costs[taken]
            if taken < len(items) and (slope := items[taken][0]) * value < unit:
                peak = self._peaks.get(slope) or self.peak(slope)
                scored.append((peak + slope * value + saved + lost, state))
                if not value or slope * (2 * value + items[taken][1]) < 2 * unit:
                    taken += 1
                    value, saved = state[0] + values[taken], state[1] - costs[taken]
                gain = ln(value) + saved
            elif value:
                gain = ln(value) + saved
                scored.append((gain + lost, state))
            else:
                continue
            if gain > self.best:
                self.best = self.seen[state[3] | masks[taken]] = gain
        return scored

    def peak(self, slope: int) -> int:
        """The greatest ln V − slope·V over the values V that a bundle can have."""
        if not self.step or self.scale.unit // slope > _SMALL * self.step:
            return self.scale.ln(self.scale.unit) - self.scale.ln(slope) - self.scale.unit + self.scale.error
        below = max(self.scale.unit // slope // self.step, 1) * self.step
        self._peaks[slope] = max(self.scale.ln(value) - slope * value for value in (below, below + self.step))
        return self._peaks[slope]

    def tangent(self, items: list[_Item]) -> tuple[int, int]:
        """The slope of ln at the fractional optimum, and how many items that takes whole."""
        unit, total = self.scale.unit, 0
        for count, (slope, value, _, _, _) in enumerate(items):
            if slope * (total + value) > unit:
                return min(slope, unit // total) if total else slope, count
            total += value
        return unit // total, len(items)


def _pareto(states: list[_State], error: int) -> list[_State]:
    """Drop each state for which another is worth as much and surely costs no more."""
    states.sort(reverse=True)
    front: list[_State] = []
    keys = set()
    most_saved = states[0][1]
    for state in states:
        if not front or (state[1] + error > most_saved and state[2] not in keys):
            front.append(state)
            keys.add(state[2])
            if state[1] > most_saved:
                most_saved = state[1]
    return front


def _rounded_pareto(states: list[_State]) -> list[_State]:
    """The same by the rounded costs alone, which is enough for a bound."""
    states.sort(reverse=True)
    front = states[:1]
    for state in states:
        if state[1] > front[-1][1]:
            front.append(state)
    return front


def _packed(listed: Iterable[_Item]) -> tuple[list[_Item], list[list[int]]]:
    """Equal items in packs of 1, 2, 4, … and the rest, which make up any number of them. Bit k is the k-th pack."""
    items, packs = [], list[list[int]]()
    for (slope, value, cost, key), equal in groupby(listed, key=lambda item: item[:4]):
        copies = [item[4] for item in equal]
        for power in range(len(copies).bit_length()):
            size = len(pack := copies[2**power - 1 : 2 ** (power + 1) - 1])
            items.append((slope, size * value, size * cost, size * key, 1 << len(packs)))
            packs.append(pack)
    return sorted(items), packs


def _unpacked(bits: int, packs: list[list[int]]) -> list[int]:
    items = []
    while bits:
        lowest = bits & -bits
        items += packs[lowest.bit_length() - 1]
        bits ^= lowest
    return items
