"""The Δ-copy instance in the proof of Lemma 4, held as multiplicities since Δ can have dozens of digits."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reference import arguments, limits
from reference.configuration import Solution, checked_columns
from reference.distribution import Distribution, checked_outcomes
from reference.errors import ClaimError, InputError
from reference.instance import Allocation, Bundle, Instance
from reference.logs import LogSum


class Holding(NamedTuple):
    """So many copies of the agent each get a copy of this bundle."""

    copies: int
    bundle: Bundle


CopyAllocation = tuple[Holding, ...]
Law = dict[Bundle, Fraction]
"""The mass of each of one agent's bundles."""


class Envy(NamedTuple):
    """The holder of `envious` prefers `envied` even without its most valuable item."""

    envious: Bundle
    envied: Bundle


class Expansion(NamedTuple):
    """The Δ-copy instance written out. Its item k is a copy of item `originals[k]`."""

    instance: Instance
    originals: tuple[int, ...]
    from_lp: Allocation
    from_rounding: Allocation


@dataclass(frozen=True)
class CopyInstance:
    """Δ copies of one agent and Δ·x_ij copies of each item, allocated by y (𝒮) and by the rounding (𝒮′)."""

    agent: int
    delta: int
    values: tuple[Fraction, ...]
    item_copies: tuple[int, ...]
    from_lp: CopyAllocation
    from_rounding: CopyAllocation

    def value(self, bundle: Bundle) -> Fraction:
        return sum((self.values[item] for item in arguments.indices(bundle, len(self.values), "bundle")), Fraction(0))

    def log_welfare(self, allocation: CopyAllocation) -> LogSum | None:
        """The logarithm of the unweighted Nash social welfare, or None where that is zero."""
        terms = [(Fraction(copies, self.delta), self.value(bundle)) for copies, bundle in allocation]
        return LogSum(terms) if all(value for _, value in terms) else None

    def ef1_violation(self, allocation: CopyAllocation) -> Envy | None:
        """A pair that breaks Definition 2, or None if the allocation is EF1."""
        return ef1_violation(self.values, (holding.bundle for holding in allocation))

    def expand(self) -> Expansion:
        """The literal instance and its two allocations, for small Δ."""
        if self.delta * sum(self.item_copies) > limits.LITERAL_COPIES or self.delta > limits.AGENTS:
            raise InputError(
                f"the Δ-copy instance of agent {self.agent} is too large to write out: the limits are "
                f"{limits.AGENTS} copies and {limits.LITERAL_COPIES} values"
            )
        originals = tuple(item for item, copies in enumerate(self.item_copies) for _ in range(copies))

        def literal(allocation: CopyAllocation) -> Allocation:
            stock: dict[int, list[int]] = defaultdict(list)
            for copy, item in reversed(list(enumerate(originals))):
                stock[item].append(copy)
            bundles = (bundle for copies, bundle in allocation for _ in range(copies))
            return tuple(tuple(stock[item].pop() for item in bundle) for bundle in bundles)

        instance = Instance([[self.values[item] for item in originals]] * self.delta)
        return Expansion(instance, originals, literal(self.from_lp), literal(self.from_rounding))


def ef1_violation(values: Sequence[Fraction], bundles: Iterable[Bundle]) -> Envy | None:
    """A pair that breaks Definition 2 among agents who all have these values, or None if the bundles are EF1."""
    worths = {bundle: sum((values[item] for item in bundle), Fraction(0)) for bundle in bundles}
    rests = {bundle: worth - max((values[item] for item in bundle), default=0) for bundle, worth in worths.items()}
    return envy_among(worths, worths, rests) if worths else None


def envy_among(
    bundles: Collection[Bundle], worths: Mapping[Bundle, Fraction | int], rests: Mapping[Bundle, Fraction | int]
) -> Envy | None:
    """`ef1_violation`, given each bundle's value whole and without its best item."""
    poorest, envied = min(bundles, key=worths.__getitem__), max(bundles, key=rests.__getitem__)
    return Envy(poorest, envied) if rests[envied] > worths[poorest] else None


def planned_law(y: Solution, agent: int) -> Law:
    """y_{i,S} for one agent."""
    return _law((bundle, mass) for owner, bundle, mass in y if owner == agent)


def rounded_law(distribution: Distribution, agent: int) -> Law:
    """The probability of each bundle that the rounding gives one agent."""
    return _law((allocation[agent], probability) for probability, allocation in distribution)


def _law(masses: Iterable[tuple[Bundle, Fraction]]) -> Law:
    law: Law = defaultdict(Fraction)
    for bundle, mass in masses:
        law[tuple(sorted(bundle))] += mass
    return dict(law)


def copy_instance(instance: Instance, y: Solution, distribution: Distribution, agent: int) -> CopyInstance:
    """The Δ-copy instance of one agent, with the least Δ. Raises unless both allocations are valid for it."""
    y, distribution = checked_columns(instance, y), checked_outcomes(distribution, instance)
    return copies_of(instance, y, distribution, arguments.index(agent, instance.agent_count, "agent"))


def copies_of(instance: Instance, y: Solution, distribution: Distribution, agent: int) -> CopyInstance:
    """`copy_instance`, for arguments that have been checked."""
    planned, rounded = planned_law(y, agent), rounded_law(distribution, agent)
    delta = math.lcm(*(mass.denominator for mass in (*planned.values(), *rounded.values())))
    from_lp, from_rounding = (
        tuple(Holding(int(mass * delta), bundle) for bundle, mass in sorted(masses.items()) if mass)
        for masses in (planned, rounded)
    )
    used = _items_used(from_lp)
    served = [sum(holding.copies for holding in allocation) for allocation in (from_lp, from_rounding)]
    if served != [delta, delta] or _items_used(from_rounding) != used:
        witness = {"agent": agent, "from y": from_lp, "from rounding": from_rounding}
        raise ClaimError("both copy allocations are valid", witness)
    item_copies = tuple(used[item] for item in range(instance.item_count))
    return CopyInstance(agent, delta, instance.values[agent], item_copies, from_lp, from_rounding)


def _items_used(allocation: CopyAllocation) -> Counter[int]:
    used: Counter[int] = Counter()
    for copies, bundle in allocation:
        used.update(dict.fromkeys(bundle, copies))
    return used
