"""(5) of Appendix A for one agent and all 2^m bundles: w·ln v(S) − α(S) ≤ β.

Divided by w and in fixed point, this is ln v(S) − cost(S) ≤ limit. Items are decided one by one. A set of
decisions is dropped for one of two reasons only:

1. A bound of `tangents` shows that no completion passes the limit.
2. Dominance. Another set of decisions on the same items is worth as much, and costs no more.

So if any bundle passes the limit, one such bundle survives. Costs and the limit are rounded down, and what survives
is compared exactly. Where any two items cost too much together, the single items are all that survive.
"""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import accumulate, groupby

from .certificate import Agent, Bundle
from .logs import Sum, combine, enclose, ln, ln_bounds, minus, positive
from .tangents import Item, State, Tangents
from .verdict import LimitError, Work

MAX_FRONT_BITS = 2**30
CROWD = 256
"""So many states make the slower bound, and a guess at a witness, worth their time."""


class Market:
    """Prices α ≥ 0 in fixed point. `bits` decides only how much is dropped, never the answer."""

    def __init__(self, prices: list[Sum], bits: int, work: Work) -> None:
        self.prices, self.bits, self.work = prices, bits, work
        self.tangents = Tangents(bits, work)
        self.ends = [enclose(price, bits, work) for price in prices]
        self.lows = [max(low, 0) for low, _ in self.ends]
        self.price_error = sum(high for _, high in self.ends) - sum(self.lows)

    def bundle_above(self, agent: Agent, bound: Sum) -> Bundle | None:
        """A bundle S of positive value with w·ln v(S) − α(S) > β, or None if there is none."""
        step = math.gcd(*agent.values.values()) or 1  # values are counted in this unit
        scaled = combine([(1 / agent.weight, bound), (1, ln(Fraction(agent.denominator, step)))])
        limit, _ = enclose(scaled, self.bits, self.work)
        top, bottom = agent.weight.as_integer_ratio()
        length = self.bits + bottom.bit_length()
        self.work.spend(1 + len(agent.values) // 4, length)
        costs = ((item, value // step, self.lows[item] * bottom // top) for item, value in agent.values.items())
        items = [Item(cost // value, value, cost, (item,)) for item, value, cost in costs]
        error = (
            self.price_error * bottom // top + 1 + len(items)
        )  # no bundle's true cost passes its rounded cost by more
        for suspect in self._suspects(sorted(items), error, limit):
            if bundle := tuple(sorted(j for item in suspect for j in item.items)):
                self.work.spend(len(items) // 16 + sum(len(self.prices[item]) for item in bundle), length)
                gain = combine([(agent.weight, ln(agent.worth(bundle))), *((-1, self.prices[j]) for j in bundle)])
                if positive(minus(gain, bound), self.work):
                    return bundle
        return None

    def _suspects(self, items: list[Item], error: int, limit: int) -> Iterator[list[Item]]:
        """Bundles, of which one passes the limit if any bundle does. The items are sorted by slope."""
        [(root, tangent)] = self.tangents.bounds([(0, 0, 0, 0)], items)
        if root <= limit:
            return
        if (pair := sorted(item.cost for item in items)[:2]) and self._ln(items) - sum(pair) <= limit:
            yield from ([item] for item in items if self._ln([item]) - item.cost > limit)
            return
        # To decide an item against the tangent lowers that bound by |s − slope|·value. Where this is enough,
        # only the other decision is left.
        taken = [item for item in items if (tangent - item.slope) * item.value >= root - limit]
        undecided = sorted(self._packs(one for one in items if abs(tangent - one.slope) * one.value < root - limit))
        order = sorted(undecided, key=lambda item: -item.value)
        keys, key_bits = self._keys([combine([(len(item.items), self.prices[item.items[0]])]) for item in order])
        start = (sum(item.value for item in taken), -sum(item.cost for item in taken), 0, 0)
        front, sizes = [start], cache(lambda: self.tangents.sizes(start, order, limit))

        def bundle(state: State) -> list[Item]:
            return taken + [item for position, item in enumerate(order) if state[3] >> position & 1]

        for position, (item, key) in enumerate(zip(order, keys, strict=True)):
            undecided.remove(item)
            self._hold(len(front), 1024 + self.bits + key_bits + position)
            more = [(v + item.value, saved - item.cost, k + key, bits | 1 << position) for v, saved, k, bits in front]
            front = _undominated(front + more, error)
            bounds = self.tangents.bounds(front, undecided)
            if len(front) > CROWD:  # where (5) is false by far nothing is dropped, so try the likeliest witness
                _, best = max(zip(bounds, front, strict=True))
                yield bundle(best) + _greedy(best[0], undecided, 1 << self.bits)
            front = [state for state, (highest, _) in zip(front, bounds, strict=True) if highest > limit]
            if len(front) > CROWD and (possible := sizes()) is not None:
                front = self.tangents.of_sizes(front, undecided, possible, limit)
            if not front:
                return
        yield from map(bundle, front)

    def _ln(self, items: list[Item]) -> int:
        """At least the logarithm of their value. That is rounded up to ten bits, so that few series are needed."""
        self.work.spend(1 + self.bits // 192, self.bits)
        shift = max((value := sum(item.value for item in items)).bit_length() - 10, 0)
        return ln_bounds(-(-value >> shift) << shift, self.bits)[1]

    def _packs(self, items: Iterable[Item]) -> Iterator[Item]:
        """Items of one value and one price, in packs of 1, 2, 4, … and the rest. These make up any number of them."""
        for _, equal in groupby(items, key=lambda item: (item.value, self.prices[item.items[0]])):
            (slope, value, cost, _), *_ = copies = list(equal)
            for power in range(len(copies).bit_length()):
                pack = [copy.items[0] for copy in copies[2**power - 1 : 2 ** (power + 1) - 1]]
                yield Item(slope, len(pack) * value, len(pack) * cost, tuple(pack))

    def _keys(self, prices: list[Sum]) -> tuple[list[int], int]:
        """Integers such that two sets with the same sum of keys have exactly the same price, and their length.

        A key has the price's coefficients as its digits, in a base above the sum of all their sizes.
        """
        places = {number: place for place, number in enumerate({n for price in prices for n in price})}
        common = math.lcm(*{q.denominator for price in prices for q in price.values()})
        self.work.spend(sum(map(len, prices)) // 4, common.bit_length())
        digits = [{places[n]: q.numerator * (common // q.denominator) for n, q in p.items()} for p in prices]
        width = sum(abs(digit) for row in digits for digit in row.values()).bit_length()
        self._hold(len(prices), width * len(places))
        self.work.spend(sum(map(len, prices)) * (width * len(places) // 2**17))
        return [sum(digit << width * place for place, digit in row.items()) for row in digits], width * len(places)

    def _hold(self, count: int, bits: int) -> None:
        """Before so many numbers of this length are made."""
        if count * bits > MAX_FRONT_BITS:
            raise LimitError("too many bundles are close to the bound to hold them in memory")
        self.work.spend(count * (bits // 2**14))


def _undominated(front: list[State], error: int) -> list[State]:
    """From the most valuable down, drop a state that costs surely more than an earlier one, or exactly as much."""
    front = sorted(front, reverse=True)
    kept: dict[int, State] = {}
    for state, most_saved in zip(front, accumulate((state[1] for state in front), max), strict=True):
        if state[1] >= most_saved - error:
            kept.setdefault(state[2], state)
    return list(kept.values())


def _greedy(value: int, items: list[Item], one: int) -> list[Item]:
    """Items that are surely worth their cost, one after the other, to a bundle of this value."""
    taken = []
    for item in items:
        if (value + item.value) * item.slope <= one:
            value += item.value
            taken.append(item)
    return taken
