"""An agent's E[ln v_i(S)] under a law or under the worst rounding, and how far it moves with the masses."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from proofs_checks.validation.answers.answer import Shares
from reference import LogSum
from reference.groups import Group, agent_groups
from reference.phi import worst_allocation

Worths = list[tuple[Fraction, Fraction]]
"""Masses, each with the value of a bundle."""


def extreme(worths: Iterable[tuple[Fraction, Fraction]], tolerance: Fraction, *, greatest: bool) -> LogSum:
    """The greatest or least Σ mass·ln value for masses within the tolerance that are at least 0 and sum to 1.

    Each mass starts at its least, and the rest goes to the best or worst bundles first. Bundles of value 0 get nothing,
    since no answer with one is cleared.
    """
    ranked = sorted(((value, mass) for mass, value in worths if value), reverse=greatest)
    floors = [max(mass - tolerance, Fraction(0)) for _, mass in ranked]
    left, terms = 1 - sum(floors), []
    for (value, mass), floor in zip(ranked, floors, strict=True):
        added = min(left, max(mass + tolerance, Fraction(0)) - floor)
        terms.append((floor + added, value))
        left -= added
    return LogSum(terms)


def groups_of(values: Sequence[Fraction], shares: Shares, shift: Fraction = Fraction(0)) -> tuple[Group, ...]:
    """The groups of the valued items, after each mass is moved by `shift`.

    More of any item only raises what each copy of the agent gets, so a shift bounds every move within the tolerance. A
    first group that a negative shift leaves short is filled with the least item, as in any answer that is cleared.
    """
    x = [Fraction(0)] * len(values)
    valued = [(item, mass) for item, mass in shares if values[item]]
    for item, mass in valued:
        x[item] += max(mass + shift, Fraction(0))
    if shift < 0 and sum(x) < 1 <= sum(mass - shift for _, mass in valued):
        x[min((item for item, _ in valued), key=values.__getitem__)] += 1 - sum(x)
    return agent_groups(values, x)


def worst_rounding(values: Sequence[Fraction], groups: Sequence[Group]) -> Worths | None:
    """The copies' bundles behind Φ_i, or None if one of them has no value."""
    worths = worst_allocation(values, groups, Fraction(1))
    return worths if all(value for _, value in worths) else None
