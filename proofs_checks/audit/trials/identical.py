"""Theorem 3, on every small instance with identical values and every allocation of it."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.audit.result import Counterexample
from proofs_checks.audit.trials.enumeration import Part, falling, listed, partitions
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording
from reference import Instance, ln
from reference.instance import Allocation, Bundle


class Valuation:
    """One agent's value for each of some bundles: whole, and without its best `items_removed` items."""

    def __init__(self, values: Sequence[int], bundles: Iterable[Bundle], items_removed: int) -> None:
        """The values fall, so a bundle's best items come first."""
        self.whole = {bundle: sum(values[item] for item in bundle) for bundle in bundles}
        self.rest = {bundle: sum(values[item] for item in bundle[items_removed:]) for bundle in self.whole}

    def product(self, allocation: Allocation) -> int:
        return math.prod(map(self.whole.__getitem__, allocation))

    def is_fair(self, allocation: Allocation) -> bool:
        """Definition 2, if one item is removed."""
        return max(map(self.rest.__getitem__, allocation)) <= min(map(self.whole.__getitem__, allocation))

    def excess_loss(self, best: Allocation, worst: Allocation, wording: Wording) -> str | None:
        """The loss of log welfare from `best` to `worst`, if it is more than the wording allows."""
        high, low = self.product(best), self.product(worst)
        if low == 0:
            return "infinite"
        if high <= low or wording.allows(loss := ln(Fraction(high, low)) / len(best)):
            return None
        return f"at least {loss.decimal()}"


@dataclass(frozen=True)
class IdenticalSweep:
    agents: int
    items: int
    values: tuple[int, ...]

    def __str__(self) -> str:
        return f"up to {self.agents} identical agents and {self.items} items, values in {listed(self.values)}"

    def __call__(self, part: Part, wording: Wording) -> Tally:
        tally = Tally()
        for agent_count in range(2, self.agents + 1):
            for item_count in range(agent_count, self.items + 1):
                allocations = partitions(item_count, agent_count)
                bundles = set(itertools.chain.from_iterable(allocations))
                for values in part.of(falling(self.values, item_count)):
                    _check(values, Valuation(values, bundles, 1), allocations, wording, tally)
        return tally


def _check(
    values: Sequence[int], valuation: Valuation, allocations: list[Allocation], wording: Wording, tally: Tally
) -> None:
    best = max(allocations, key=valuation.product)
    if not valuation.product(best):
        return
    fair = list(filter(valuation.is_fair, allocations))
    tally.counts["theorem-3"] += len(fair)
    worst = min(fair, key=valuation.product)
    if loss := valuation.excess_loss(best, worst, wording):
        reason = f"the second allocation is EF1, and its loss of log welfare against the first is {loss}"
        tally.fail("theorem-3", Counterexample(reason, Instance([values] * len(best)), None, (best, worst)))
