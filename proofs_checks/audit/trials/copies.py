"""EF1, Lemma 4 and the worst allocation, on every small Δ-copy instance and every allocation that its groups allow.

These claims are about one agent, so the sweep covers that agent in any instance, and any distribution with (⋆).
Items are in the agent's order. Each multiset of values meets each list of x_j, which covers every way to break ties.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from proofs_checks.audit.result import Case
from proofs_checks.audit.trials.enumeration import Part, falling, listed
from proofs_checks.audit.trials.identical import Valuation, check_losses
from proofs_checks.audit.trials.tally import CLOSEST, Tally
from proofs_checks.audit.wording import Wording
from reference import Instance
from reference.instance import Allocation
from reference.phi import worst_allocation


def dealt(delta: int, hands: Iterable[Sequence[int]]) -> list[Allocation]:
    """Every way to give out all the items of each hand, at most one to a copy, up to the order of the copies."""
    found: set[Allocation] = {((),) * delta}
    for hand in hands:
        deals = set(itertools.permutations([*((item,) for item in hand), *[()] * (delta - len(hand))]))
        found = {
            tuple(sorted(bundle + extra for bundle, extra in zip(bundles, deal, strict=True)))
            for bundles in found
            for deal in deals
        }
    return sorted(found)


class _Copies:
    """Δ copies of an agent, and `counts[j]` = Δ·x_j copies of item j."""

    def __init__(self, delta: int, counts: Sequence[int]) -> None:
        items = [item for item, count in enumerate(counts) for _ in range(count)]
        self.delta = delta
        self.groups = [items[start : start + delta] for start in range(0, len(items), delta)]
        self.from_y = dealt(delta, ([item] * count for item, count in enumerate(counts)))
        self.allowed = dealt(delta, self.groups)
        # Φ ranges over bundles with two copies of an item too, but no rounding gives one.
        self.from_rounding = [
            bundles for bundles in self.allowed if all(len(set(bundle)) == len(bundle) for bundle in bundles)
        ]
        self.bundles = set(itertools.chain(*self.from_y, *self.allowed))

    def check(self, values: Sequence[int], wording: Wording, tally: Tally) -> None:
        valuation = Valuation(values, self.bundles, wording.items_removed)
        self._ef1(valuation, tally)
        best = max(self.from_y, key=valuation.product)
        if valuation.product(best):
            check_losses("lemma-4", valuation, best, self.from_rounding, wording, tally)
            if len(self.allowed) > 1:
                self._sorted_is_worst(valuation, tally)

    def _ef1(self, valuation: Valuation, tally: Tally) -> None:
        tally.counts["ef1"] += len(self.from_rounding)
        for allocation in self.from_rounding:
            if not valuation.is_fair(allocation):
                reason = "the groups allow this allocation, in which one copy of the agent envies another"
                tally.fail("ef1", self._case(reason, valuation, allocation))
            if envy := valuation.envy(allocation):
                tally.losing["ef1"] += 1
                tally.sight("ef1", envy, partial(self._case, CLOSEST, valuation, allocation))

    def _sorted_is_worst(self, valuation: Valuation, tally: Tally) -> None:
        claim, ranked = "sorted-is-worst", sorted(zip(map(valuation.product, self.allowed), self.allowed, strict=True))
        least, worst = ranked[0]
        better = [allocation for product, allocation in ranked if product > least]
        tally.counts[claim] += len(ranked)
        tally.losing[claim] += len(better)
        hands = [[(item, 1) for item in group] for group in self.groups]
        in_order = worst_allocation(valuation.values, hands, self.delta)
        if math.prod(worth**copies for copies, worth in in_order) != least:
            reason = "this is the worst allocation to the copies, and the sorted one differs in welfare"
            tally.fail(claim, self._case(reason, valuation, worst))
        elif better and least:
            gap = valuation.log_ratio(better[0], worst).bounds()
            tally.sight(claim, gap, partial(self._case, CLOSEST, valuation, better[0], worst))

    def _case(self, reason: str, valuation: Valuation, *allocations: Allocation) -> Case:
        return Case(reason, Instance([valuation.values] * self.delta), None, allocations)


@dataclass(frozen=True)
class CopiesSweep:
    delta: int
    items: int
    values: tuple[int, ...]

    def __str__(self) -> str:
        return f"one agent, Δ ≤ {self.delta}, up to {self.items} items, values in {listed(self.values)}, fractional x"

    def __call__(self, part: Part, wording: Wording) -> Tally:
        tally = Tally()
        shapes = (
            (delta, counts)
            for delta in range(2, self.delta + 1)
            for item_count in range(2, self.items + 1)
            for counts in itertools.product(range(1, delta + 1), repeat=item_count)
            if min(counts) < delta <= sum(counts)
        )
        for delta, counts in part.of(shapes):
            copies = _Copies(delta, counts)
            for values in falling(self.values, len(counts)):
                copies.check(values, wording, tally)
        return tally
