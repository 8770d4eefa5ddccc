"""JSON text, and the lists, objects, indices and numbers in it. Anything else is malformed."""

import json
import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeVar

from .verdict import MalformedError

MAX_BYTES = 2**28
MAX_DIGITS = 4000
_TOO_LARGE = 10**MAX_DIGITS
_DIGITS = f"[0-9]{{1,{MAX_DIGITS}}}"
_NUMBER = re.compile(rf"-?{_DIGITS}(/(?=0*[1-9]){_DIGITS}|(\.{_DIGITS})?([eE][+-]?[0-9]{{1,3}})?)")
T = TypeVar("T")


def load(text: str | bytes) -> object:
    """Numbers that are no plain integers stay text, to be read exactly. A repeated key is refused."""

    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            raise MalformedError("an object has the same key twice")
        return found

    if len(text) > MAX_BYTES:
        raise MalformedError(f"the certificate has more than {MAX_BYTES} bytes, the limit")
    try:
        return json.loads(text, object_pairs_hook=unique, parse_float=str, parse_constant=str)
    except (json.JSONDecodeError, UnicodeDecodeError) as error:
        raise MalformedError(f"not JSON: {error}") from None
    except (ValueError, RecursionError):
        raise MalformedError("a number is too long, or lists are nested too deeply") from None


def fields(data: object, place: str, required: str, optional: str = "") -> dict[str, Any]:
    if not isinstance(data, dict):
        raise MalformedError(f"{place}: expected an object")
    for key in data:
        if key not in required.split() + optional.split():
            raise MalformedError(
                f"{place}: unknown key {key[:40]!a}" if isinstance(key, str) else f"{place}: a key is no string"
            )
    for key in required.split():
        if key not in data:
            raise MalformedError(f"{place}: the key '{key}' is missing")
    return data


def each(data: object, place: str, read: Callable[[Any, str], T], length: int | None = None) -> list[T]:
    if not isinstance(data, list) or length not in (None, len(data)):
        raise MalformedError(f"{place}: expected a list" + ("" if length is None else f" of {length}"))
    return [read(entry, f"{place}[{position}]") for position, entry in enumerate(data)]


def index(data: object, place: str, count: int) -> int:
    if type(data) is not int or not 0 <= data < count:
        raise MalformedError(f"{place}: expected an index from 0 to {count - 1}")
    return data


def indices(data: object, place: str, count: int) -> tuple[int, ...]:
    """Distinct indices, in the order given."""
    listed = each(data, place, lambda entry, at: index(entry, at, count))
    if len(set(listed)) < len(listed):
        raise MalformedError(f"{place}: an index is listed twice")
    return tuple(listed)


def number(data: object, place: str) -> Fraction:
    if type(data) is int or (isinstance(data, str) and _NUMBER.fullmatch(data)):
        exact = Fraction(data)
        if max(abs(exact.numerator), exact.denominator) < _TOO_LARGE:
            return exact
    raise MalformedError(f'{place}: expected an exact number such as "3/7", of at most {MAX_DIGITS} digits')


def denominator(numbers: Iterable[Fraction], place: str) -> int:
    """The least common one. Bounding it bounds every sum of these numbers."""
    common = 1
    for bottom in {number.denominator for number in numbers}:
        if (common := math.lcm(common, bottom)) >= _TOO_LARGE:
            raise MalformedError(f"{place}: the common denominator has more than {MAX_DIGITS} digits, the limit")
    return common
