"""How a message spells a count, and an option: as a keyword in Python, and as a flag on the command line."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_FLAGS = ContextVar("flags", default=False)


def option(name: str, value: str | int | bool = True) -> str:
    """Such as `form="matrix"` or `--form matrix`."""
    if _FLAGS.get():
        return "--" + name.replace("_", "-") + ("" if value is True else f" {value}")
    return f'{name}="{value}"' if isinstance(value, str) and not value.isupper() else f"{name}={value}"


def each_of(count: int, noun: str) -> str:
    return f"the 1 {noun}" if count == 1 else f"each of the {count} {noun}s"


@contextmanager
def as_flags() -> Iterator[None]:
    token = _FLAGS.set(True)
    try:
        yield
    finally:
        _FLAGS.reset(token)
