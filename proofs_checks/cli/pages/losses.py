"""The picture of losses against 1/e. Places are in percent of a track that ends at 1/e."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from reference import LogSum

INVERSE_E = math.exp(-1)


class LossBar(NamedTuple):
    """A `gain` is a negative loss, and runs to the left of 0. It is `cut` if it runs off the track."""

    figure: str
    start: float
    end: float
    gain: bool
    cut: bool


@dataclass(frozen=True)
class LossAxis:
    """From `lowest` to 1/e. A gain has no bound, so the axis goes no lower than −1/e."""

    lowest: float

    @staticmethod
    def of(losses: Iterable[LogSum]) -> "LossAxis":
        return LossAxis(max(min(0.0, *map(float, losses)), -INVERSE_E))

    def place(self, loss: float) -> float:
        return round(100 * (max(loss, self.lowest) - self.lowest) / (INVERSE_E - self.lowest), 2)

    def bar(self, loss: LogSum) -> LossBar:
        sign, size = loss.sign(), float(loss)
        start, end = sorted((self.place(0), self.place(size)))
        return LossBar(f"≤ {loss.decimal(up=True)}" if sign else "= 0", start, end, sign < 0, size < self.lowest)
