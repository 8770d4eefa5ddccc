"""The text reports of `nsw solve` and `nsw optimum`."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, Context

from proofs_checks import figures
from proofs_checks.layout import table
from reference import Instance, Optimum, Run, ln
from reference.instance import Allocation, Bundle
from reference.rationals import decimal_text

_MOST_NAMES = 12


def run_report(run: Run) -> Iterator[str]:
    rows = _allocation_rows(run.instance, run.allocation)
    analyses = {own.copies.agent: own for own in run.analysis.agents}
    rows[0][3:3] = ["Δ", "Lemma 4 slack"]
    for agent, row in enumerate(rows[1:]):
        row[3:3] = ["-", "-"]
        if own := analyses.get(agent):
            row[3:5] = [figures.count(own.copies.delta), f"≥ {decimal_text(own.lemma4.slack[0], 6, up=False)}"]
    yield from table(rows)
    yield ""
    yield from _zero_optimum(run.instance, run.served, run.hall_violator, "with their weights renormalised")
    if run.served:
        yield from table(run_figures(run))
    if run.draw is not None:
        yield from ["", "One draw from the distribution. The guarantee is for the expectation, not for one draw."]
        yield from table(_allocation_rows(run.instance, run.draw))
    if run.stopped and run.epsilon is not None:
        yield from [
            "",
            f"Stopped early: {run.stopped}. What is proved holds for ε = {figures.number_text(run.epsilon)}.",
        ]


def epsilon_advice(run: Run) -> list[str]:
    """For a run that stopped, the option that asks for no more than it reached."""
    if not run.stopped or not run.epsilon or run.epsilon > 10**100:
        return []
    rounded = Context(prec=2, rounding=ROUND_CEILING).divide(*run.epsilon.as_integer_ratio())
    return [f"This run reached --epsilon {rounded:g}. Asking for that is quick: it takes about as long as this run."]


def optimum_report(best: Optimum) -> Iterator[str]:
    yield from table(_allocation_rows(best.instance, best.allocation))
    yield ""
    yield from _zero_optimum(best.instance, best.served, best.hall_violator, "with the instance's weights")
    if best.served:
        ratio = f"≤ {figures.exponential(ln(1 + best.epsilon), up=True)}" if best.epsilon else "= 1"
        welfare = f"≥ {figures.exponential(best.log_welfare, up=False)}"
        yield from table([("Nash social welfare", welfare), ("optimum / welfare", ratio)])
    if best.stopped:
        yield from ["", f"Stopped early: {best.stopped}. This is the best allocation so far, and may not be optimal."]


def printed_ratio(run: Run) -> str | None:
    """The bound on optimum / welfare that this run's prices give, which the verified checker confirms."""
    return None if run.lp is None else figures.exponential(run.lp.upper_bound - run.log_welfare, up=True)


def run_figures(run: Run) -> list[tuple[str, str]]:
    rows = [("Nash social welfare", f"≥ {figures.exponential(run.log_welfare, up=False)}")]
    if run.lp is None:
        rows.append(("optimum / welfare", "not claimed, since y was given"))
    else:
        ratio = printed_ratio(run)
        rows += [
            ("optimum", f"≤ {figures.exponential(run.lp.upper_bound, up=True)}"),
            ("optimum / welfare", f"≤ {ratio} for this run; the paper's bound is {figures.guarantee(run.lp.epsilon)}"),
        ]
    shape = "integral"
    if any(column.mass != 1 for column in run.y):
        steps = len(run.derandomisation.steps)
        shape = f"fractional: columns {len(run.y)}, outcomes {len(run.distribution)}, rotations {steps}"
    return [
        *rows,
        ("LP value of y", f"≥ {run.lp_value.decimal()}"),
        ("E[ln welfare]", f"≥ {run.analysis.expectation.rounded.decimal()}"),
        ("Φ", f"≥ {run.derandomisation.start.decimal()} at the start, ≥ {run.log_welfare.decimal()} at the end"),
        ("y", shape),
    ]


def _allocation_rows(instance: Instance, allocation: Allocation) -> list[list[str]]:
    rows = [["agent", "weight", "value", "items"]]
    for agent, bundle in enumerate(allocation):
        name = instance.agents[agent] if instance.agents else str(agent)
        value = figures.number_text(instance.value(agent, bundle))
        rows.append([name, figures.weight(instance.weights[agent]), value, _items(instance, bundle)])
    return rows


def _items(instance: Instance, bundle: Bundle) -> str:
    return ", ".join(instance.items[item] if instance.items else str(item) for item in bundle) or "(none)"


def _zero_optimum(instance: Instance, served: Sequence[int], violator: Sequence[int], weights: str) -> Iterator[str]:
    if not violator:
        return
    valued = {item for agent in violator for item in range(instance.item_count) if instance.values[agent][item]}
    unserved = [agent for agent in violator if agent not in served]
    yield "Every allocation has welfare 0, since some agents outnumber the items that they value."
    yield from table(
        [
            (f"  those agents ({len(violator)})", _some([instance.agent_name(agent) for agent in violator])),
            (f"  their items ({len(valued)})", _some([instance.item_name(item) for item in sorted(valued)])),
            (f"  not served ({len(unserved)})", _some([instance.agent_name(agent) for agent in unserved])),
        ]
    )
    if served:
        yield f"The figures below count the served agents only, {weights}."
        yield ""


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more or "(none)"
