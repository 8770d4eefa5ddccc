"""Quick bounds for the many small instances of a search. What they refute is judged again with the kernel's."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from proofs_checks.validation.optimum_bounds import Bracket, OptimumBounds, Served, upper_bound
from reference import Instance, LogSum, Optimum, Run, solve_lp
from reference.configuration import Solution
from reference.instance import Allocation

_MOST_ALLOCATIONS = 4**8
_MOST_ITEMS = 12
_FLOAT_ERROR = 1e-10
_MOST_CONTENDERS = 60
_COARSE = Fraction(1, 16)


class QuickOptimumBounds(OptimumBounds):
    """Floats rank every allocation, and exact sums decide among the best. No kernel checks the bounds."""

    def _first_gap(self) -> Fraction | None:
        return None if enumerable(self.instance) else _COARSE

    def _optimum(self, instance: Instance) -> Bracket[Allocation]:
        contenders = enumerable(instance) and _contenders(instance)
        if not contenders:
            return super()._optimum(instance)
        best = max(contenders, key=lambda allocation: _score(instance, allocation))
        return Bracket(best, score := _score(instance, best), score)

    def _lp(self, served: Served, gap: Fraction) -> Bracket[Solution]:
        found = solve_lp(self.instance, gap / 16, served=served, time_limit=self.watch.remaining)
        return Bracket(found.y, found.value, found.upper_bound)

    def _checked(self, result: Run | Optimum) -> LogSum | None:
        return upper_bound(result)


def enumerable(instance: Instance) -> bool:
    return instance.item_count <= _MOST_ITEMS and instance.agent_count**instance.item_count <= _MOST_ALLOCATIONS


def ranked(instance: Instance, count: int) -> Iterator[Allocation]:
    """The best few allocations by floats, the best first, one for each level of welfare."""
    masks, scores = _scores(instance)
    _, positions = np.unique(-scores, return_index=True)
    return (_allocation(instance, masks[:, at]) for at in positions[:count] if scores[at] > -math.inf)


def _contenders(instance: Instance) -> list[Allocation] | None:
    """The allocations that floats cannot tell from the best, one for each list of values, unless they are many."""
    masks, scores = _scores(instance)
    sums = [_subset_sums(row) for row, _ in instance.integer_rows]
    weighted = [agent for agent, weight in enumerate(instance.weights) if weight]
    found: dict[tuple[int, ...], list[int]] = {}
    for column in masks[:, scores >= scores.max() - _FLOAT_ERROR].T.tolist():
        found.setdefault(tuple(sums[agent][column[agent]] for agent in weighted), column)
        if len(found) > _MOST_CONTENDERS:
            return None
    return [_allocation(instance, column) for column in found.values()]


def _scores(instance: Instance) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Each allocation as a bit mask for each agent, and its Σ w_i ln v_i, or −∞ where it serves too few."""
    masks = _masks(instance.agent_count, instance.item_count)
    scores, served = np.zeros(masks.shape[1]), np.zeros(masks.shape[1], np.int64)
    for (row, denominator), weight, own in zip(instance.integer_rows, instance.weights, masks, strict=True):
        if weight:
            sums, shift = _subset_sums(row), math.log(denominator)
            scores += float(weight) * np.array([math.log(total) - shift if total else 0 for total in sums])[own]
            served += np.array([total > 0 for total in sums])[own]
    scores[served < served.max()] = -math.inf
    return masks, scores


def _subset_sums(row: tuple[int, ...]) -> list[int]:
    sums = [0]
    for value in row:
        sums += [total + value for total in sums]
    return sums


@lru_cache(maxsize=64)
def _masks(agents: int, items: int) -> NDArray[np.int64]:
    masks = np.zeros((agents, 1), np.int64)
    for item in range(items):
        masks = (masks[:, :, None] + (np.eye(agents, dtype=np.int64) << item)[:, None, :]).reshape(agents, -1)
    return masks


def _allocation(instance: Instance, masks: "NDArray[np.int64] | list[int]") -> Allocation:
    return tuple(tuple(item for item in range(instance.item_count) if mask >> item & 1) for mask in masks)


def _score(instance: Instance, allocation: Allocation) -> LogSum:
    worths = (instance.value(agent, bundle) for agent, bundle in enumerate(allocation))
    return LogSum((weight, worth) for weight, worth in zip(instance.weights, worths, strict=True) if weight and worth)
