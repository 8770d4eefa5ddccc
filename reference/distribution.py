"""The randomised rounding of section 2.2, as an explicit distribution that satisfies (⋆) exactly."""

import hashlib
import itertools
import math
from collections import Counter
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from reference import arguments, limits
from reference.errors import ClaimError, InputError
from reference.group_matching import GroupMatching
from reference.groups import Groups, checked_groups
from reference.instance import Allocation, Instance
from reference.matching import augment


class Outcome(NamedTuple):
    """An allocation and its probability."""

    probability: Fraction
    allocation: Allocation

    def __repr__(self) -> str:
        return f"Outcome(probability={self.probability}, allocation={self.allocation})"


Distribution = tuple[Outcome, ...]
Seed = int | str | Random


def make_distribution(groups: Groups) -> Distribution:
    """A Birkhoff–von Neumann decomposition of the group–item matching.

    The paper says only that a distribution with (⋆) can be found. Here placeholder items fill the groups that
    are not full. Then a perfect matching in the support is taken out, with the mass of its lightest edge,
    until nothing is left. So there are no more outcomes than edges.
    """
    matching = GroupMatching.of(groups := checked_groups(groups))
    edges = _with_placeholders(matching)
    outcomes: Counter[Allocation] = Counter()
    holder: dict[int, int] = {}
    free = list(range(len(edges)))
    left = matching.whole
    while left:
        for group in free:
            if stuck := augment(group, edges, holder):
                raise ClaimError("(⋆)", {"groups without a perfect matching": stuck})
        mass = min((edges[group][item] for item, group in holder.items()), default=left)
        bundles: list[list[int]] = [[] for _ in groups]
        free = []
        for item, group in sorted(holder.items()):
            if item >= 0:
                bundles[matching.owners[group]].append(item)
            edges[group][item] -= mass
            if not edges[group][item]:
                del edges[group][item], holder[item]
                free.append(group)
        outcomes[tuple(map(tuple, bundles))] += mass
        left -= mass
    return tuple(Outcome(Fraction(mass, matching.whole), bundles) for bundles, mass in outcomes.items())


def _with_placeholders(matching: GroupMatching) -> list[dict[int, int]]:
    """The matching made doubly stochastic by the placeholder items -1, -2, …"""
    edges = [dict(masses) for masses in matching.masses]
    placed = 0
    for group, masses in enumerate(edges):
        room = matching.room(group)
        while room:
            placeholder, used = divmod(placed, matching.whole)
            masses[~placeholder] = mass = min(room, matching.whole - used)
            placed += mass
            room -= mass
    return edges


def checked_outcomes(distribution: Any, instance: Instance | None = None) -> Distribution:
    """Allocations with probabilities that are 0 or more. Their sum is left to the caller."""
    agent_count, item_count = (instance.agent_count, instance.item_count) if instance else (None, limits.ITEMS)
    outcomes = []
    for position, outcome in enumerate(arguments.listed(distribution, "distribution", "outcomes")):
        place = f"distribution[{position}]"
        probability, allocation = arguments.record(outcome, Outcome._fields, place)
        bundles = arguments.bundles(allocation, agent_count, item_count, f"{place}.allocation")
        outcomes.append(Outcome(arguments.mass(probability, f"{place}.probability"), bundles))
    return tuple(outcomes)


def draw(distribution: Distribution, seed: Seed) -> Allocation:
    """One allocation, each with exactly its probability if the bits of SHAKE-256 are taken as fair.

    A seed gives the same draw on every platform and in every version of Python. A `random.Random` or a numpy
    generator is advanced, so that each call is a new draw.
    """
    distribution = checked_outcomes(distribution)
    if sum(outcome.probability for outcome in distribution) != 1:
        raise InputError("distribution: the probabilities do not sum to 1")
    whole = math.lcm(*(outcome.probability.denominator for outcome in distribution))
    ticket = _uniform_below(whole, arguments.seed_text(seed))
    ends = itertools.accumulate(outcome.probability * whole for outcome in distribution)
    return next(outcome.allocation for outcome, end in zip(distribution, ends, strict=True) if ticket < end)


def _uniform_below(bound: int, seed: str) -> int:
    bits = (bound - 1).bit_length()
    digests = (hashlib.shake_256(f"{seed} {n}".encode()).digest(bits // 8 + 1) for n in itertools.count())
    tickets = (int.from_bytes(digest) % (1 << bits) for digest in digests)
    return next(ticket for ticket in tickets if ticket < bound)
