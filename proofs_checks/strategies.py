"""Hypothesis strategies for instances, weights and fractional solutions y of (Conf-LP).

The strategies for instances all take the keywords that `docs/strategies.md` lists, such as `max_agents=3` or
`integer_values=True`. A bad argument raises `InputError` at once.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar, Unpack

from hypothesis import strategies as st
from hypothesis import target

from proofs_checks.generators import families
from proofs_checks.generators.domain import Bounds, Domain
from proofs_checks.generators.families import Family, Pick, draw_instance
from proofs_checks.generators.fractional import draw_y, tight_pair
from proofs_checks.generators.lp_gaps import draw_lp_gap, has_lp_gap, lp_gaps_in
from proofs_checks.validation.answers.reading import read_answer
from proofs_checks.validation.checks.guarantees import Guarantees
from proofs_checks.validation.enumeration import QuickOptimumBounds
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance
from reference.configuration import Solution
from reference.instance import require_instance

__all__ = [
    "fractional_solutions",
    "huge_ranges",
    "identical_agents",
    "instances",
    "lp_gaps",
    "near_ties",
    "one_big_item",
    "skewed_weights",
    "target_ratio",
    "ties",
    "tight_solutions",
    "weights",
    "zeros",
]

_Drawn = TypeVar("_Drawn")
_TARGET_CAP = 1000
_integers = lru_cache(maxsize=1024)(st.integers)


def _picking(build: Callable[[Pick], _Drawn]) -> st.SearchStrategy[_Drawn]:
    @st.composite
    def built(draw: st.DrawFn) -> _Drawn:
        return build(lambda low, high: low if low == high else draw(_integers(low, high)))

    return built()


def _of_family(family: Family, bounds: Bounds) -> st.SearchStrategy[Instance]:
    domain = Domain.of(bounds)
    return _picking(lambda pick: draw_instance(pick, domain, family))


def _require_whole(name: str, number: object, least: int) -> None:
    if type(number) is not int or number < least:
        raise InputError(f"{name}: expected a whole number, {least} or more")


def instances(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """Instances of every family below, and plain ones, to which they shrink."""
    domain = Domain.of(bounds)

    def build(pick: Pick) -> Instance:
        gap = pick(0, 9) == 9 and draw_lp_gap(pick, domain)
        return families.thinned(pick, gap, domain) if gap else draw_instance(pick, domain, families.any_family)

    return _picking(build)


def ties(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """At most three different values."""
    return _of_family(families.ties, bounds)


def near_ties(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """Values that first differ in their 3rd to 13th digit."""
    return _of_family(families.near_ties, bounds)


def zeros(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """Many values of 0, and often an optimum of zero."""
    return _of_family(families.zeros, bounds)


def huge_ranges(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """Values times powers of two up to 2^±600, where products overflow and underflow."""
    return _of_family(families.huge_ranges, bounds)


def skewed_weights(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """One agent has up to 1000 times the weight of another."""
    return _of_family(families.skewed_weights, bounds)


def identical_agents(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """Every agent has the same values."""
    return _of_family(families.identical_agents, bounds)


def one_big_item(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """One item is worth more to each agent than all the others together."""
    return _of_family(families.one_big_item, bounds)


def lp_gaps(**bounds: Unpack[Bounds]) -> st.SearchStrategy[Instance]:
    """The optimum of (Conf-LP) is above ln opt, so every optimal y is fractional. Each draw is checked for that."""
    domain = Domain.of(bounds)
    if not lp_gaps_in(domain):
        raise InputError("no instance with an LP gap is known within these bounds; allow 3 agents and 5 items")
    return _picking(lambda pick: draw_lp_gap(pick, domain) or lp_gaps_in(domain)[0]).filter(has_lp_gap)


def weights(agents: int, *, positive: bool = False) -> st.SearchStrategy[tuple[Fraction, ...]]:
    """Weights for so many agents that sum to 1: equal, unequal, skewed, and unless `positive` with zeros."""
    _require_whole("agents", agents, 1)

    def build(pick: Pick) -> tuple[Fraction, ...]:
        drawn = families.some_weights(pick, agents)
        whole = [weight or 1 for weight in drawn] if positive or not any(drawn) else drawn
        return tuple(Fraction(weight, sum(whole)) for weight in whole)

    return _picking(build)


def fractional_solutions(
    *, max_denominator: int = 1000, **bounds: Unpack[Bounds]
) -> st.SearchStrategy[tuple[Instance, Solution]]:
    """Pairs (instance, y). y is feasible with (1) at equality, mostly fractional, and seldom optimal.

    The optimum is positive, and agents of positive weight value all their bundles. There are two agents or more,
    where the bounds allow that and `min_agents` is not given.
    """
    _require_whole("max_denominator", max_denominator, 1)
    domain = Domain.for_y(bounds)

    def build(pick: Pick) -> tuple[Instance, Solution]:
        instance = draw_instance(pick, domain, families.any_family)
        return instance, draw_y(pick, instance, max_denominator)

    return _picking(build)


def tight_solutions(*, min_items: int = 3, max_items: int = 31) -> st.SearchStrategy[tuple[Instance, Solution]]:
    """Pairs (instance, y) from the family on which Lemma 4 is tight for agent 0: one huge item, or all the others."""
    _require_whole("min_items", min_items, 3)
    _require_whole("max_items", max_items, min_items)

    def build(pick: Pick) -> tuple[Instance, Solution]:
        units = pick(min_items, max_items) - 1
        share = min(max(round(units / math.e) + families.choose(pick, (0, 1, -1)), 1), units - 1)
        return tight_pair(units, Fraction(share, units), units * 10 ** pick(1, 9))

    return _picking(build)


def target_ratio(instance: Instance, answer: Any, *, label: str = "optimum / welfare") -> float:
    """Steer Hypothesis towards the worst ratio, and return it. Call this once in a test, before the assertion.

    The ratio is that of the answer's allocation, or else of its distribution. It is a float, and no verdict.
    """
    require_instance(instance)
    read, measures = read_answer(instance, answer), Guarantees(QuickOptimumBounds(instance, 10), Rules())
    if read.allocation is not None:
        ratio = float(measures.ratio(read.allocation))
    elif read.distribution is not None:
        ratio = float(measures.expected_ratio([outcome for outcome in read.distribution if outcome.probability > 0]))
    else:
        raise InputError("the answer holds no allocation and no distribution, so it has no ratio")
    target(min(ratio, _TARGET_CAP), label=label)
    return ratio
