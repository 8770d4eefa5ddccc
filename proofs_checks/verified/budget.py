"""A limit on the work of generated code. It can only stop that code, so no verdict of true rests on it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NoReturn

_REASONS = {
    0: "a sum of logarithms cannot be told from its bound at the greatest precision",
    1: "too many bundles are close to the bound to hold them in memory",
}


class OutOfBudget(Exception):
    """A limit of work, time, precision or memory was reached. It says nothing about the claim."""


@dataclass
class Meter:
    """A unit of work is about one state of a search. The deadline is on the clock of `time.monotonic`."""

    work: int
    deadline: float | None
    spent: int = 0


_meter: ContextVar[Meter | None] = ContextVar("meter", default=None)


@contextmanager
def budget(work: int, deadline: float | None = None) -> Iterator[Meter]:
    """Limits the generated code that this thread runs inside the block. Outside any block there is no limit."""
    meter = Meter(work, deadline)
    token = _meter.set(meter)
    try:
        yield meter
    finally:
        _meter.reset(token)


def charge(units: int) -> None:
    if meter := _meter.get():
        meter.spent += units
        if meter.spent > meter.work:
            raise OutOfBudget(f"the limit of {meter.work} units of work was reached")
        if meter.deadline is not None and time.monotonic() > meter.deadline:
            raise OutOfBudget("the time limit was reached")


def give_up(reason: int) -> NoReturn:
    raise OutOfBudget(_REASONS.get(reason, "a limit was reached"))
