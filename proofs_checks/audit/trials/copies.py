"""EF1, Lemma 4 and the worst allocation, on every small Δ-copy instance and every allocation that its groups allow.

These claims are about one agent, so the sweep covers that agent in any instance, and any distribution with (⋆).
Items are in the agent's order. Each multiset of values meets each list of x_j, which covers every way to break ties.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from proofs_checks.audit.result import Counterexample
from proofs_checks.audit.trials.enumeration import Part, falling, listed
from proofs_checks.audit.trials.identical import Valuation
from proofs_checks.audit.trials.tally import Tally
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
        def fail(claim: str, reason: str, *allocations: Allocation) -> None:
            tally.fail(
                claim, Counterexample(f"among copies of the agent, {reason}", Instance([values]), None, allocations)
            )

        valuation = Valuation(values, self.bundles, wording.items_removed)
        tally.counts["ef1"] += len(self.from_rounding)
        for unfair in itertools.filterfalse(valuation.is_fair, self.from_rounding):
            fail("ef1", "the groups allow this allocation, in which one envies another", unfair)
        best = max(self.from_y, key=valuation.product)
        if not valuation.product(best):
            return
        tally.counts["lemma-4"] += len(self.from_rounding)
        rounded = min(self.from_rounding, key=valuation.product)
        if loss := valuation.excess_loss(best, rounded, wording):
            fail(
                "lemma-4", f"y gives the first allocation and a rounding the second; the loss is {loss}", best, rounded
            )
        if len(self.allowed) > 1:
            tally.counts["sorted-is-worst"] += len(self.allowed)
            worst = min(self.allowed, key=valuation.product)
            in_order = worst_allocation(values, [[(item, 1) for item in group] for group in self.groups], self.delta)
            if math.prod(worth**copies for copies, worth in in_order) != valuation.product(worst):
                fail("sorted-is-worst", "this is the worst allocation, and the sorted one differs in welfare", worst)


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
