"""The page of `nsw solve`."""

from collections.abc import Sequence
from fractions import Fraction

from proofs_checks.cli.pages.bars import segments
from proofs_checks.cli.pages.copies import sides
from proofs_checks.cli.pages.losses import LossAxis
from proofs_checks.cli.pages.names import Names
from proofs_checks.cli.pages.outcomes import outcomes
from proofs_checks.cli.pages.rendering import render
from proofs_checks.cli.report import run_figures
from proofs_checks.cli.verified import Confirmation
from proofs_checks.kernel import Verdict
from reference import Run


def run_page(
    run: Run, verdict: Verdict, source: str, notes: Sequence[str] = (), confirmation: Confirmation | None = None
) -> str:
    """`verdict` is the kernel's on this run's certificate. `notes` say how the file `source` was read."""
    instance, analysis = run.instance, run.analysis
    analyses = sorted(analysis.agents, key=lambda own: (own.copies.delta == 1, -float(own.lemma4.loss)))
    losses = [analysis.expectation, analysis.allocation, *(own.lemma4 for own in analyses)]
    served = [own.copies.agent for own in analyses]
    others = sorted(set(range(instance.agent_count)) - set(served))
    return render(
        "run.html",
        run=run,
        instance=instance,
        verdict=verdict,
        confirmation=confirmation,
        source=source,
        notes=notes,
        names=Names.of(instance),
        figures=run_figures(run) if run.served else [],
        contested=[j for j in range(instance.item_count) if any(instance.values[i][j] for i in run.hall_violator)],
        grouped=[agent for agent in served + others if run.groups[agent]],
        group_bar=lambda group: segments(group, Fraction(1)),
        outcomes=outcomes(run),
        analyses=analyses,
        sides=sides,
        by_loss=sorted(analysis.agents, key=lambda own: -float(own.lemma4.loss)),
        axis=LossAxis.of(entry.loss for entry in losses),
    )
