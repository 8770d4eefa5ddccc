"""Bipartite matching by augmenting paths."""

from collections.abc import Iterable, Sequence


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
    for left in order:
        violator.update(augment(left, neighbours, holder) or ())
    return {left: right for right, left in holder.items()}, tuple(sorted(violator))
