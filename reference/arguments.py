"""Checks of what callers hand to the public functions. Each returns its argument in the standard form."""

import numbers
import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from reference import limits
from reference.errors import InputError
from reference.rationals import quote, rational


def listed(entries: Any, place: str, what: str, count: int | None = None) -> list[Any]:
    """The entries of a list, a tuple, an array or the like. `what` says what they are, as in "items"."""
    try:
        if isinstance(entries, str | bytes | Mapping):
            raise TypeError
        iterator = iter(entries)
    except TypeError:
        raise InputError(f"{place}: expected a list of {what}, found {type(entries).__name__}") from None
    found = list(iterator)
    if count is not None and len(found) != count:
        raise InputError(f"{place}: expected {count} {what}, found {len(found)}")
    return found


def index(number: object, count: int, place: str) -> int:
    """One of 0, …, count − 1. Python would count a negative index from the end."""
    if type(number) is int and 0 <= number < count:
        return number
    exact = rational(number, place)
    if exact.denominator != 1 or not 0 <= exact < count:
        raise InputError(f"{place}: {quote(str(exact))} is not an index from 0 to {count - 1}")
    return int(exact)


def indices(entries: Iterable[object], count: int, place: str, what: str = "item") -> tuple[int, ...]:
    """Distinct indices, in the order given."""
    found: tuple[Any, ...] = entries if type(entries) is tuple else tuple(listed(entries, place, f"{what}s"))
    for number in found:
        if type(number) is not int or not 0 <= number < count:
            found = tuple(index(number, count, place) for number in found)
            break
    if len(set(found)) < len(found):
        raise InputError(f"{place}: an {what} is listed twice")
    return found


def bundles(allocation: Any, agent_count: int, item_count: int, place: str) -> tuple[tuple[int, ...], ...]:
    """A bundle for each agent, with no item in two of them. Items may be left over."""
    if isinstance(allocation, Mapping) and all(isinstance(agent, numbers.Integral) for agent in allocation):
        indices(list(allocation), agent_count, place, "agent")
        allocation = [allocation.get(agent, ()) for agent in range(agent_count)]
    owners: dict[int, int] = {}
    found = []
    for agent, bundle in enumerate(listed(allocation, place, "bundles", agent_count)):
        found.append(indices(bundle, item_count, f"{place}[{agent}]"))
        for item in found[-1]:
            if owners.setdefault(item, agent) != agent:
                raise InputError(f"{place}: item {item} is given to agent {owners[item]} and to agent {agent}")
    return tuple(found)


def mass(number: object, place: str) -> Fraction:
    """A rational that is 0 or more."""
    if type(number) is not Fraction or type(number.numerator) is not int or type(number.denominator) is not int:
        number = rational(number, place, limits.PROOF_DIGITS)
    if number.numerator < 0:
        raise InputError(f"{place}: the mass is negative")
    return number


def seed_text(seed: Any) -> str:
    """What a draw hashes. A random generator gives its next bytes, so that each draw from it is a new one."""
    for method in ("randbytes", "bytes"):  # of random.Random, and of numpy's generators
        if callable(getattr(seed, method, None)):
            return str(getattr(seed, method)(32).hex())
    if not _prints_its_value(seed):
        raise InputError(f"seed: expected a whole number or a random generator, found {type(seed).__name__}")
    try:
        return f"{seed}"
    except ValueError:  # Python refuses to print more than 4,300 digits
        return hex(operator.index(seed))


def _prints_its_value(seed: object) -> bool:
    if isinstance(seed, tuple | list):
        return all(map(_prints_its_value, seed))
    return isinstance(seed, numbers.Number | str | bytes)
