"""The lists, objects and indices of which an answer is made, from JSON or from Python."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from reference import InputError
from reference.rationals import quote

_Part = TypeVar("_Part")


def is_single(data: Any) -> bool:
    """Whether it is a number, a text or nothing, and no list or object."""
    return isinstance(data, int | str | bytes) or not isinstance(data, Iterable) or getattr(data, "ndim", 1) == 0


def text_of(data: object) -> str:
    try:
        return str(data)
    except ValueError:  # an integer too long to print
        return f"a long {type(data).__name__}"


def listed(data: Any, place: str) -> list[Any]:
    """The entries of a list, a set or an array, or the rows of a data frame or a sparse matrix."""
    if type(data) is list:
        return data
    for method in ("to_numpy", "toarray"):
        if hasattr(data, method):
            data = getattr(data, method)()
    if is_single(data) or isinstance(data, Mapping):
        found = "nothing" if data is None else "an object" if isinstance(data, Mapping) else quote(text_of(data))
        raise InputError(f"{place}: expected a list, found {found}")
    return list(data.__array__() if type(data).__name__ == "matrix" else data)  # numpy's has rows that are matrices


def each(data: Any, place: str, read: Callable[[Any, str], _Part]) -> tuple[_Part, ...]:
    return tuple(read(entry, f"{place}[{position}]") for position, entry in enumerate(listed(data, place)))


def fields(data: Any, place: str, keys: Sequence[str]) -> Sequence[Any]:
    """The entries of an object with these keys, or of a tuple in their order."""
    if isinstance(data, list | tuple) and len(data) == len(keys):
        return data
    if isinstance(data, Mapping) and all(key in data for key in keys):
        return [data[key] for key in keys]
    raise InputError(f"{place}: expected an object with " + ", ".join(f'"{key}"' for key in keys))
