"""The central-cut ellipsoid method, in fixed point."""

import math
from collections.abc import Callable, Mapping

from reference.watch import Watch

Cut = Mapping[int, int]
"""A normal vector a, by its non-zero coordinates. Every feasible z has a·z ≥ a·centre."""


def find_point(
    centre: list[int], radius: int, least_radius: int, separate: Callable[[list[int]], Cut | None], watch: Watch
) -> list[int] | None:
    """A point that `separate` accepts, or None if the cuts leave no ball of `least_radius` in the first ball.

    The ellipsoid is {centre + axes·u : |u| ≤ 1}, in d ≥ 2 dimensions. A step shrinks its volume by a factor
    below e^(-1/(2d)). Growing each axis by 1 + 1/(16d²) covers the rounding and leaves e^(-7/(16d)), which
    gives the number of steps. The method also stops once the ellipsoid is thinner than the ball.
    """
    size = len(centre)
    bits = radius.bit_length() + 8
    one = 1 << bits
    stretch = math.isqrt(one * one * size * size // (size * size - 1))
    stretch += stretch // (16 * size * size)
    squeeze = one - math.isqrt(one * one * (size - 1) // (size + 1))
    axes = [[radius * (row == column) for column in range(size)] for row in watch.timed(range(size))]
    for _ in range(16 * size * size * (radius // least_radius).bit_length() // 10 + 1):
        watch.check()
        if (cut := separate(centre)) is None:
            return centre
        normal = [sum(entry * axes[row][column] for row, entry in cut.items()) for column in range(size)]
        length = math.isqrt(sum(entry * entry for entry in normal))
        if length < least_radius:
            return None
        direction = [(entry << bits) // length for entry in normal]
        reach = [sum(a * u for a, u in zip(row, direction, strict=True)) >> bits for row in watch.timed(axes)]
        centre = [z + step // (size + 1) for z, step in zip(centre, reach, strict=True)]
        axes = [
            [(a - (squeeze * step * u >> 2 * bits)) * stretch >> bits for a, u in zip(row, direction, strict=True)]
            for row, step in zip(watch.timed(axes), reach, strict=True)
        ]
    return None
