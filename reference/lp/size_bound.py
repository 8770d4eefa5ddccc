"""A second bound for pricing, by the number of items in a bundle.

Where items are nearly alike, the fractional optimum takes, say, 4.3 of them and no bundle comes close, so the
fractional bound drops nothing. But for any slope s, a bundle of k items gains at most the peak at s plus the k
greatest terms s·value − cost.
"""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

from reference.watch import Watch

_STEPS = 48
_MOST_SIZES = 4
_MOST_SORTS = 400
Pairs = Sequence[tuple[int, int]]
"""(value, cost) for each item."""


class SizeBound:
    """Only for bundles that gain more than `floor`: the sizes that cannot are left out."""

    def __init__(
        self, start: tuple[int, int], items: Pairs, unit: int, peak: Callable[[int], int], floor: int, watch: Watch
    ) -> None:
        """Every bundle has the value and the saving `start`, and some of the items. Its size counts only those.

        `peak(s)` is at least ln V − s·V for every value V of a bundle.
        """
        self._peak, self._floor = peak, floor
        self._slopes: dict[int, int] | None = {}
        (held, saved), sorts = start, _MOST_SORTS
        lowest: dict[int, tuple[int, int]] = {}
        slopes = max(unit // (held + sum(value for value, _ in items)), 1), unit // (held or min(items)[0]) + 1
        for size in range(0 if held else 1, len(items) + 1):
            low, high = slopes
            for _ in range(_STEPS):  # the bound is convex in s
                if size in lowest and lowest[size][0] <= floor:
                    break
                if not (sorts := sorts - 1):
                    self._slopes = None
                    return
                watch.check()
                slope = math.isqrt(low * high)
                ranked = sorted(((slope * value - cost, value) for value, cost in items), reverse=True)
                for count, bound in enumerate(
                    accumulate([term for term, _ in ranked], initial=peak(slope) + slope * held + saved)
                ):
                    lowest[count] = min(lowest.get(count, (bound, slope)), (bound, slope))
                low, high = (slope, high) if slope * (held + sum(v for _, v in ranked[:size])) < unit else (low, slope)
            if lowest[size][0] > floor:
                self._slopes[size] = lowest[size][1]
                if len(self._slopes) > _MOST_SIZES:  # then the size tells little
                    self._slopes = None
                    return

    def given(self, undecided: Pairs) -> Callable[[int, int, int], int] | None:
        """The bound for a set of decisions with this value, saving and number of items."""
        if self._slopes is None:
            return None
        tables = []
        for size, slope in self._slopes.items():
            terms = sorted((slope * value - cost for value, cost in undecided), reverse=True)
            tables.append((size, slope, list(accumulate(terms, initial=self._peak(slope)))))

        def bound(value: int, saved: int, count: int) -> int:
            reachable = (entry for entry in tables if 0 <= entry[0] - count <= len(undecided))
            gains = (slope * value + saved + table[size - count] for size, slope, table in reachable)
            return max(gains, default=self._floor)

        return bound
