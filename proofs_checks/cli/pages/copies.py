"""The picture of the proof of Lemma 4: the two allocations of one Δ-copy instance, on one scale."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.cli.pages.bars import Segment, percent, segments
from reference.copies import CopyAllocation, CopyInstance, Holding

_MOST_BUNDLES = 6
_LONGEST_TRACK = 10
"""In poorest bundles of 𝒮′. On a longer track, one huge item would shrink to nothing what EF1 compares."""


@dataclass(frozen=True)
class BundleBar:
    """`items` has the most valuable first. The bar has it last and marked, so that the rest starts at 0."""

    copies: int
    items: list[int]
    value: Fraction
    segments: list[Segment]
    cut: bool


@dataclass(frozen=True)
class Side:
    """One allocation. `largest_rest` is the most that any bundle is worth without its best item."""

    bars: list[BundleBar]
    left_out: int
    poorest: Fraction
    poorest_place: float
    largest_rest: Fraction
    is_ef1: bool


def sides(copies: CopyInstance) -> tuple[Side, Side]:
    """𝒮 and 𝒮′."""
    richest = max(copies.value(bundle) for _, bundle in copies.from_lp + copies.from_rounding)
    poorest = min(copies.value(bundle) for _, bundle in copies.from_rounding)
    track = min(richest, _LONGEST_TRACK * poorest)
    return _side(copies, copies.from_lp, track), _side(copies, copies.from_rounding, track)


def _side(copies: CopyInstance, allocation: CopyAllocation, track: Fraction) -> Side:
    """The two bundles that decide EF1 are always drawn, and then those that the most copies hold."""
    values = {holding: copies.value(holding.bundle) for holding in allocation}
    rests = {holding: values[holding] - max(copies.values[item] for item in holding.bundle) for holding in allocation}
    poorest, envied = min(values, key=values.__getitem__), max(rests, key=rests.__getitem__)
    drawn = sorted(allocation, key=lambda holding: (holding not in (poorest, envied), -holding.copies))[:_MOST_BUNDLES]
    return Side(
        bars=[_bar(copies, holding, track) for holding in sorted(drawn, key=lambda holding: -values[holding])],
        left_out=len(allocation) - len(drawn),
        poorest=values[poorest],
        poorest_place=percent(values[poorest], track),
        largest_rest=rests[envied],
        is_ef1=copies.ef1_violation(allocation) is None,
    )


def _bar(copies: CopyInstance, holding: Holding, track: Fraction) -> BundleBar:
    items = sorted(holding.bundle, key=lambda item: -copies.values[item])
    value = copies.value(holding.bundle)
    lengths = [(item, copies.values[item]) for item in reversed(items)]
    return BundleBar(holding.copies, items, value, segments(lengths, track, marked=items[0]), value > track)
