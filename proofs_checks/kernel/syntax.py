"""JSON text, and the lists, objects, indices and numbers in it. Anything else is malformed."""

import json
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from .verdict import MalformedError, Work

MAX_BYTES = 2**28
MAX_DIGITS = 4000
TOO_LARGE = 10**MAX_DIGITS
_DIGITS = f"[0-9]{{1,{MAX_DIGITS}}}"
_NUMBER = re.compile(rf"-?{_DIGITS}(/(?=0*[1-9]){_DIGITS}|(\.{_DIGITS})?([eE][+-]?[0-9]{{1,3}})?)")
T = TypeVar("T")


def load(text: str | bytes) -> object:
    """Numbers that are no plain integers stay text, to be read exactly."""
    if len(text) > MAX_BYTES:
        raise MalformedError(f"the certificate has more than {MAX_BYTES} bytes, the limit")
    try:
        return json.loads(text, object_pairs_hook=_unique, parse_float=str)
    except (json.JSONDecodeError, UnicodeDecodeError) as error:
        raise MalformedError(f"not JSON: {error}") from None
    except (ValueError, RecursionError):
        raise MalformedError("a number is too long, or lists are nested too deeply") from None


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(found := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise MalformedError(f"an object has the same key twice: {key[:40]!a}")
    return found


def fields(data: object, place: str, required: str, optional: str = "") -> dict[str, Any]:
    if not isinstance(data, dict) or not all(isinstance(key, str) for key in data):
        raise MalformedError(f"{place}: expected an object")
    if unknown := [key for key in data if key not in required.split() + optional.split()]:
        raise MalformedError(f"{place}: unknown key {unknown[0][:40]!a}")
    if missing := [key for key in required.split() if key not in data]:
        raise MalformedError(f"{place}: the key '{missing[0]}' is missing")
    return data


def index(data: object, place: str, count: int) -> int:
    if type(data) is not int or not 0 <= data < count:
        raise MalformedError(f"{place}: expected an index from 0 to {count - 1}")
    return data


@lru_cache(maxsize=4096)  # tables repeat their numbers
def _exact(written: int | str) -> Fraction | None:
    if isinstance(written, str) and not _NUMBER.fullmatch(written):
        return None
    exact = Fraction(written)
    return exact if abs(exact.numerator) < TOO_LARGE and exact.denominator < TOO_LARGE else None


class Syntax:
    """Reading is paid for, since small Python data can repeat one list any number of times."""

    def __init__(self, work: Work) -> None:
        self.work = work

    def each(self, data: object, place: str, read: Callable[[Any, str], T], length: int | None = None) -> list[T]:
        if not isinstance(data, list) or length not in (None, len(data)):
            raise MalformedError(f"{place}: expected a list" + ("" if length is None else f" of {length}"))
        self.work.spend(1 + len(data) // 4)
        return [read(entry, f"{place}[{position}]") for position, entry in enumerate(data)]

    def indices(self, data: object, place: str, count: int) -> tuple[int, ...]:
        """Distinct indices, in the order given."""
        listed = self.each(data, place, lambda entry, at: index(entry, at, count))
        if len(set(listed)) < len(listed):
            raise MalformedError(f"{place}: an index is listed twice")
        return tuple(listed)

    def number(self, data: object, place: str) -> Fraction:
        if type(data) is int or (isinstance(data, str) and len(data) < 3 * MAX_DIGITS):
            self.work.spend(1, len(data) if isinstance(data, str) else 0)
            if (exact := _exact(data)) is not None:
                return exact
        raise MalformedError(f'{place}: expected an exact number such as "3/7", of at most {MAX_DIGITS} digits')

    def amounts(self, data: object, place: str) -> dict[object, Fraction]:
        """What each distinct entry of a list stands for. A long list has few of them."""
        if isinstance(data, list) and set(map(type, data)) <= {int, str}:
            self.work.spend(1 + len(data) // 16)
            with suppress(MalformedError):  # then each entry is read in its turn, to name the place
                return {entry: self.amount(entry, place) for entry in set(data)}
        return dict(self.each(data, place, lambda entry, at: (entry, self.amount(entry, at))))

    def amount(self, data: object, place: str) -> Fraction:
        if (found := self.number(data, place)).numerator < 0:
            raise MalformedError(f"{place}: must not be negative")
        return found
