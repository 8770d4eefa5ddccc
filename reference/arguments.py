"""Checks of what callers hand to the public functions. Each returns its argument in the standard form."""

import numbers
import operator
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from reference import limits
from reference.errors import InputError
from reference.rationals import is_plain, quote, rational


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


def bundles(allocation: Any, agent_count: int | None, item_count: int, place: str) -> tuple[tuple[int, ...], ...]:
    """A bundle for each agent, with no item in two of them. Items may be left over."""
    if (
        agent_count
        and isinstance(allocation, Mapping)
        and all(isinstance(agent, numbers.Integral) for agent in allocation)
    ):
        indices(list(allocation), agent_count, place, "agent")
        allocation = [allocation.get(agent, ()) for agent in range(agent_count)]
    given = listed(allocation, place, "bundles", agent_count)
    found = tuple(indices(bundle, item_count, f"{place}[{agent}]") for agent, bundle in enumerate(given))
    if len(set().union(*found)) < sum(map(len, found)):
        item = Counter(chain(*found)).most_common(1)[0][0]
        first, second, *_ = (agent for agent, bundle in enumerate(found) if item in bundle)
        raise InputError(f"{place}: item {item} is given to agent {first} and to agent {second}")
    return found


def mass(number: object, place: str) -> Fraction:
    """A rational that is 0 or more."""
    exact = number if is_plain(number) else rational(number, place, limits.PROOF_DIGITS)
    if exact.numerator < 0:
        raise InputError(f"{place}: is negative")
    return exact


def record(entry: Any, keys: tuple[str, ...], place: str) -> Sequence[Any]:
    """The parts of a tuple, or of a dict with these keys, as a certificate has them."""
    if isinstance(entry, tuple | list) and len(entry) == len(keys):
        return entry
    if isinstance(entry, Mapping) and entry.keys() == set(keys):
        return [entry[key] for key in keys]
    named = [f'"{key}"' for key in keys]
    raise InputError(f"{place}: expected exactly {', '.join(named[:-1])} and {named[-1]}")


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
