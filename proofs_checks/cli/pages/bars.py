"""Bars of items laid end to end. Places are in percent of a bar's track."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

_THINNEST = 1.5


class Segment(NamedTuple):
    """`item` is None for several items that are each too thin to draw. A `marked` one is never merged."""

    item: int | None
    start: float
    end: float
    marked: bool


def percent(part: Fraction, whole: Fraction) -> float:
    """Divided exactly first, since values can be far outside the range of floats. The track ends at 100."""
    return round(float(100 * min(part / whole, Fraction(1))), 2)


def segments(lengths: Iterable[tuple[int, Fraction]], track: Fraction, marked: int | None = None) -> list[Segment]:
    """A bar of (item, length), to scale, without what lies past the end of the track."""
    bar: list[Segment] = []
    position, start = Fraction(0), 0.0
    thin_before = False
    for item, length in lengths:
        position += length
        end = percent(position, track)
        thin = end - start < _THINNEST and item != marked
        if thin and thin_before:
            bar[-1] = Segment(None, bar[-1].start, end, False)
        else:
            bar.append(Segment(item, start, end, item == marked))
        start, thin_before = end, thin
    return [segment for segment in bar if segment.start < segment.end]
