"""The page of `nsw audit`."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from proofs_checks.audit import Audit, TightPoint
from proofs_checks.cli.pages.losses import INVERSE_E
from proofs_checks.cli.pages.rendering import render
from reference import LogSum
from reference.analysis import Loss
from reference.rationals import decimal_text

_PLACES = 12


class Mark(NamedTuple):
    """A member of the tight family, with bounds on its loss and on its gap, which is 1/e − loss."""

    point: TightPoint
    loss_at_least: str
    gap_at_most: str


class Plot(NamedTuple):
    """Heights are in percent of the axis. A tick is a height and its label."""

    heights: list[float]
    ticks: list[tuple[float, str]]


def audit_page(audit: Audit) -> str:
    family = audit.tight_family
    gaps = [Loss(point.loss, LogSum()).slack[1] for point in family]
    marks = [
        Mark(point, point.loss.decimal(_PLACES), decimal_text(gap, _PLACES, up=True))
        for point, gap in zip(family, gaps, strict=True)
    ]
    losses = _loss_plot([float(point.loss) for point in family])
    return render("audit.html", audit=audit, marks=marks, losses=losses, gaps=_gap_plot(list(map(float, gaps))))


def _loss_plot(losses: Sequence[float]) -> Plot:
    """From the hundredth below the least loss up to 1/e."""
    lowest = math.floor(100 * min([0.35, *losses]))

    def height(loss: float) -> float:
        return 100 * (loss - lowest / 100) / (INVERSE_E - lowest / 100)

    ticks = [(height(tick / 100), f"{tick / 100:.2f}") for tick in range(lowest, 37, 1 + (37 - lowest) // 6)]
    return Plot(list(map(height, losses)), [*ticks, (100, "1/e")])


def _gap_plot(gaps: Sequence[float]) -> Plot:
    """Logarithmic, from the power of ten below the least gap up to 1."""
    depths = [-math.log10(max(gap, 10.0**-_PLACES)) for gap in gaps]
    decades = math.ceil(max([1.0, *depths]))
    ticks = [(100 * (1 - power / decades), f"1e-{power}" if power else "1") for power in range(0, decades + 1, 2)]
    return Plot([100 * (1 - depth / decades) for depth in depths], ticks)
