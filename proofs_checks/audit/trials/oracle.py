"""The guarantee of the separation oracle, for every bundle of every small instance.

If the oracle's table has, for each S, a bundle that costs no more and is worth at least v(S)/(1+ε/2), then that
bundle is an answer whenever S violates (5), whatever w and β are.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.audit.result import Case
from proofs_checks.audit.trials.enumeration import Part, falling, listed
from proofs_checks.audit.trials.tally import CLOSEST, Tally, if_positive
from proofs_checks.audit.wording import Wording
from reference import Instance, ln
from reference.lp.ellipsoid.oracle import candidates


@dataclass(frozen=True)
class OracleSweep:
    items: int
    values: tuple[int, ...]
    prices: tuple[int, ...]
    epsilons: tuple[Fraction, ...]

    def __str__(self) -> str:
        return (
            f"one agent, up to {self.items} items, values in {listed(self.values)}, prices in {listed(self.prices)}, "
            f"ε in {listed(self.epsilons)}"
        )

    def __call__(self, part: Part, wording: Wording) -> Tally:
        tally = Tally()
        for item_count in range(2, self.items + 1):
            for values in part.of(falling(self.values, item_count)):
                for prices in itertools.product(self.prices, repeat=item_count):
                    for epsilon in self.epsilons:
                        check_oracle(values, prices, epsilon, wording, tally)
        return tally


def check_oracle(
    values: Sequence[int], prices: Sequence[int], epsilon: Fraction, wording: Wording, tally: Tally
) -> None:
    totals: dict[tuple[int, ...], tuple[int, int]] = {(): (0, 0)}
    for item, (value, price) in enumerate(zip(values, prices, strict=True)):
        totals |= {(*bundle, item): (worth + value, cost + price) for bundle, (worth, cost) in totals.items()}
    offers = [totals[tuple(sorted(bundle))] for _, _, bundle in candidates(dict(enumerate(values)), prices, epsilon)]
    hidden = []
    for bundle, (worth, cost) in totals.items():
        offered = max((value for value, price in offers if price <= cost), default=0)
        if offered < worth:
            hidden.append((Fraction(offered, worth), bundle))
    if not hidden:
        return
    tally.counts["oracle"] += len(hidden)
    tally.losing["oracle"] += len(hidden)
    kept, bundle = min(hidden)

    def case(reason: str) -> Case:
        return Case(f"{reason}: the bundle {bundle}, at the prices {prices} and ε = {epsilon}", Instance([values]))

    if kept * (1 + wording.oracle_share * epsilon) < 1:
        tally.fail("oracle", case("the oracle has no match"))
    if kept and (loss := if_positive(-ln(kept), ln(1 + epsilon / 2))):
        tally.sight("oracle", loss, lambda: case(CLOSEST))
