"""The problem in floats, which steer the search and never decide anything."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_MOST_BITS = 465
_LEAST_VALUE = 1e-260
_LEAST_SHARE = 1e-120
_LEAST_WEIGHT = 1e-30


@dataclass(frozen=True)
class FloatTable:
    """Each agent's integers, over a power of two where they are very long. None that is positive underflows.

    An objective on these values plus `offset` is the objective on the integers.
    """

    values: Floats
    weights: Floats
    offset: float

    @cached_property
    def shares(self) -> Floats:
        """Each value over the agent's total, kept so far from 0 that the ratio of two is a float."""
        shares = self.values / self.values.sum(axis=1)[:, None]
        return np.where(self.values > 0, np.maximum(shares, _LEAST_SHARE), 0)


def float_table(agents: Sequence[tuple[Fraction, Mapping[int, int]]], item_count: int) -> FloatTable:
    """From each agent's weight and positive values."""
    values, offset = np.zeros((len(agents), item_count)), 0.0
    weights = [max(weight.numerator / weight.denominator, _LEAST_WEIGHT) for weight, _ in agents]
    for row, weight, (_, own) in zip(values, weights, agents, strict=True):
        if (shift := sum(own.values()).bit_length() - _MOST_BITS) > 0:
            row[list(own)] = [max(value / (1 << shift), _LEAST_VALUE) for value in own.values()]
            offset += weight * shift * math.log(2)
        else:
            row[np.fromiter(own, np.intp, len(own))] = np.fromiter(own.values(), np.float64, len(own))
    return FloatTable(values, np.array(weights), offset)


def ranking(scores: Floats) -> Indices:
    """Indices from the greatest score down. numpy's default sort breaks ties differently on each processor."""
    return np.argsort(-scores, kind="stable")
