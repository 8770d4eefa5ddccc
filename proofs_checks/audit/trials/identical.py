"""Theorem 3, on every small instance with identical values and every allocation of it."""

import itertools
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from proofs_checks.audit.result import Case
from proofs_checks.audit.trials.enumeration import Part, falling, listed, partitions
from proofs_checks.audit.trials.tally import CLOSEST, Tally
from proofs_checks.audit.wording import Wording
from reference import Instance, LogSum, ln
from reference.copies import envy_among
from reference.instance import Allocation, Bundle
from reference.logs import Interval


class Valuation:
    """One agent's value for each of some bundles: whole, and without its best `items_removed` items."""

    def __init__(self, values: Sequence[int], bundles: Iterable[Bundle], items_removed: int) -> None:
        held = {bundle: sorted((values[item] for item in bundle), reverse=True) for bundle in bundles}
        self.values = values
        self.whole = {bundle: sum(own) for bundle, own in held.items()}
        self.rest = {bundle: sum(own[items_removed:]) for bundle, own in held.items()}

    def product(self, allocation: Allocation) -> int:
        return math.prod(map(self.whole.__getitem__, allocation))

    def is_fair(self, bundles: Collection[Bundle]) -> bool:
        """Definition 2, if one item is removed."""
        return envy_among(bundles, self.whole, self.rest) is None

    def envy(self, bundles: Collection[Bundle]) -> Interval | None:
        """The greatest rest as a share of the poorest bundle, if both are positive. EF1 bounds it by 1."""
        rest, poorest = max(map(self.rest.__getitem__, bundles)), min(map(self.whole.__getitem__, bundles))
        return (Fraction(rest, poorest),) * 2 if rest and poorest else None

    def log_ratio(self, better: Allocation, worse: Allocation) -> LogSum:
        """The difference in log welfare, where both are finite."""
        return ln(Fraction(self.product(better), self.product(worse))) / len(better)


def check_losses(
    claim: str, valuation: Valuation, best: Allocation, others: Sequence[Allocation], wording: Wording, tally: Tally
) -> None:
    """Each of the `others` may lose 1/e of log welfare against `best`, whose welfare is positive."""
    products, high = list(map(valuation.product, others)), valuation.product(best)
    tally.counts[claim] += len(others)
    tally.losing[claim] += sum(product < high for product in products)
    low, worst = min(zip(products, others, strict=True))

    def case(reason: str) -> Case:
        return Case(reason, Instance([valuation.values] * len(best)), None, (best, worst))

    if low == 0:
        tally.fail(claim, case("the second allocation has welfare 0, and the first does not"))
    elif low < high:
        loss = valuation.log_ratio(best, worst)
        tally.sight(claim, loss.bounds(), lambda: case(CLOSEST))
        if not wording.allows(loss):
            tally.fail(claim, case(f"the second allocation loses {loss.decimal()} or more against the first"))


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
                for values in part.of(falling(self.values, item_count)):
                    check_identical(agent_count, values, wording, tally)
        return tally


def check_identical(agent_count: int, values: Sequence[int], wording: Wording, tally: Tally) -> None:
    """Every EF1 allocation against the best."""
    allocations, bundles = _allocations(len(values), agent_count)
    valuation = Valuation(values, bundles, 1)
    best = max(allocations, key=valuation.product)
    if valuation.product(best):
        check_losses("theorem-3", valuation, best, list(filter(valuation.is_fair, allocations)), wording, tally)


@cache
def _allocations(item_count: int, agent_count: int) -> tuple[list[Allocation], set[Bundle]]:
    allocations = partitions(item_count, agent_count)
    return allocations, set(itertools.chain.from_iterable(allocations))
