"""What the paper does not say. Each finding is computed, and has a witness that replays it."""

from proofs_checks.audit.findings import assumptions, draws, error_sum, gap, tightness
from proofs_checks.audit.result import Finding, TightPoint
from proofs_checks.audit.trials.efforts import Effort
from reference.watch import Watch


def make_findings(effort: Effort, watch: Watch) -> tuple[tuple[Finding, ...], tuple[TightPoint, ...]]:
    watch.report("computing the findings")
    tight, family = tightness.tightness()
    findings = (
        tight,
        gap.lp_gap(effort.gap_share),
        error_sum.error_sum(),
        draws.one_draw(),
        draws.unsorted_groups(),
        draws.independent_rounding(),
        assumptions.zero_optimum(),
        assumptions.zero_weight(),
        assumptions.precision(),
    )
    return findings, family
