"""The time limit of a search, and its progress reports."""

import math
import numbers
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from reference.errors import InputError, UndecidedError
from reference.instance import Instance

Progress = Callable[[str], None]
_Step = TypeVar("_Step")

_STRETCH, _GRACE = 1.25, 1.5
"""A limit of S seconds leaves 1.25·S + 1.5 for everything, the checking of the result included."""


def closing_seconds(instance: Instance) -> float:
    """About what a slow processor needs after the search at the least: to prove a loose bound, round, write and check.

    The figures are measured. An error in them costs a looser bound or a later end, and no claim rests on them.
    """
    lengths = ((len(row) - row.count(0), max(row, default=0).bit_length()) for row, _ in instance.integer_rows)
    positive = sum(count * (1 + bits / 40) for count, bits in lengths)
    lines = instance.agent_count + instance.item_count
    return 1.5e-6 * instance.agent_count * instance.item_count + 6e-6 * positive + 1.2e-4 * lines


class OutOfTimeError(UndecidedError):
    """The time limit passed. Whoever holds a result so far catches this."""


class Watch:
    """Handed down through a search. By default it has no limit and reports to nobody."""

    def __init__(self, seconds: float | None = None, progress: Progress | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, numbers.Real) and seconds >= 0):
            raise InputError("time limit: expected a number of seconds, 0 or more")
        if progress and not callable(progress):
            raise InputError("progress: expected a function that takes a line of text, such as print")
        limit, now = math.inf if seconds is None or seconds > 10**18 else float(seconds), time.monotonic()
        self.deadline = now + _STRETCH * limit + _GRACE
        """When all must be over, on the clock of `time.monotonic`."""
        self._end = self._latest_end = now + limit
        self._owed = 0.0
        self._progress = progress

    @property
    def remaining(self) -> float:
        return max(self._end - time.monotonic(), 0)

    @property
    def spare(self) -> float:
        """The seconds until the deadline that are not owed."""
        return max(self.deadline - self._owed - time.monotonic(), 0)

    def owe(self, seconds: float) -> None:
        """Set time aside for what follows the search, which ends sooner if it must. A negative amount is given back."""
        self._owed += seconds
        self._end = min(self._latest_end, self.deadline - self._owed - _GRACE / 2)

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise OutOfTimeError("the time limit passed")

    def timed(self, steps: Iterable[_Step]) -> Iterator[_Step]:
        """The same steps, with a check before each."""
        for step in steps:
            self.check()
            yield step

    def silent(self) -> "Watch":
        """The same limit, without the reports."""
        return Watch(self.remaining)

    def report(self, message: str) -> None:
        if self._progress:
            self._progress(message)
