"""Bipartite matchings: largest ones with their Hall violators, and heaviest ones."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from reference.watch import Watch


def augment(start: int, neighbours: Sequence[Iterable[int]], holder: dict[int, int]) -> list[int] | None:
    """Match the free left vertex `start`, changing `holder`, which maps right vertices to left ones.

    Returns None on success. Otherwise `holder` is unchanged, and the result is the left vertices that
    alternating paths reach: one more than all their neighbours.
    """
    reached = [start]
    came_by: dict[int, int | None] = {start: None}
    came_from: dict[int, int] = {}
    for left in reached:
        for right in neighbours[left]:
            if right in came_from:
                continue
            came_from[right] = left
            if right not in holder:
                step: int | None = right
                while step is not None:
                    holder[step] = came_from[step]
                    step = came_by[holder[step]]
                return None
            came_by[holder[right]] = right
            reached.append(holder[right])
    return reached


def largest_matching(
    order: Iterable[int], neighbours: Sequence[Iterable[int]]
) -> tuple[dict[int, int], tuple[int, ...]]:
    """A largest matching from left to right that favours the left vertices early in `order`, and its proof.

    The proof is a Hall violator, empty if all are matched: left vertices that outnumber their neighbours by
    exactly the number left unmatched.
    """
    holder: dict[int, int] = {}
    violator: set[int] = set()
    lists = list(neighbours)
    for left in order:
        for stuck in augment(left, lists, holder) or ():
            violator.add(stuck)
            lists[stuck] = ()  # no path through it will ever end at a free vertex
    return {left: right for right, left in holder.items()}, tuple(sorted(violator))


def heaviest_matching(
    gains: Sequence[Mapping[int, Any]], right_count: int, dtype: type, watch: Watch | None = None
) -> dict[int, int]:
    """Of the matchings that cover the left side, one with the greatest sum of `gains[left][right]`.

    This is the Hungarian method. One such matching must exist. It is exact for integers with the dtype `object`.
    """
    absent = 1 + 2 * sum(max(map(abs, row.values())) for row in gains)
    costs: Any = np.full((len(gains), right_count), absent, dtype)
    for left, row in enumerate(gains):
        costs[left, list(row)] = [-gain for gain in row.values()]
    potentials: Any = np.zeros(right_count, dtype)
    holder = np.full(right_count, -1)
    for newcomer in range(len(gains)):
        if watch:
            watch.check()
        distance, before, settled = costs[newcomer] - potentials, np.full(right_count, -1), np.zeros(right_count, bool)
        while True:  # Dijkstra's method, to the nearest free vertex
            nearest = np.flatnonzero(~settled & (distance == distance[~settled].min()))
            right = nearest[holder[nearest].argmin()]
            if holder[right] < 0:
                break
            settled[right] = True
            onward = costs[holder[right]] - potentials
            onward += distance[right] - onward[right]
            closer = ~settled & (onward < distance)
            distance[closer], before[closer] = onward[closer], right
        potentials[settled] += distance[settled] - distance[right]
        while before[right] >= 0:
            holder[right], right = holder[before[right]], before[right]
        holder[right] = newcomer
    return {left: right for right, left in enumerate(holder.tolist()) if left >= 0}
