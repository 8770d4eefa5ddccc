"""The whole algorithm: y, groups, distribution, derandomisation and analysis."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from reference import arguments, certificate
from reference.analysis import Analysis, analyse
from reference.configuration import Assignment, Solution, feasible_y, fill_slack, marginals
from reference.derandomisation import Derandomisation, derandomise
from reference.distribution import Distribution, Seed, draw, make_distribution
from reference.errors import InputError
from reference.groups import Groups, make_groups
from reference.instance import Allocation, Instance, require_instance
from reference.logs import LogSum
from reference.lp.solving import DEFAULT_EPSILON, LpResult, Method, loosened_lp, lp_within
from reference.served import Service, service
from reference.watch import Progress, Watch


@dataclass(frozen=True, repr=False)
class Run:
    """Every stage of one run. Values and welfare count the served agents, with their weights renormalised.

    `lp` is None for a y that was given, and `draw` is None without a seed.
    """

    instance: Instance
    served: tuple[int, ...]
    hall_violator: tuple[int, ...]
    lp: LpResult | None
    y: Solution
    x: Assignment
    groups: Groups
    distribution: Distribution
    derandomisation: Derandomisation
    analysis: Analysis
    draw: Allocation | None

    @property
    def allocation(self) -> Allocation:
        """The result: the derandomised allocation."""
        return self.derandomisation.allocation

    @property
    def lp_value(self) -> LogSum:
        """The value of y to (Conf-LP)."""
        return self.analysis.allocation.planned

    @property
    def log_welfare(self) -> LogSum:
        return self.analysis.allocation.rounded

    @property
    def epsilon(self) -> Fraction | None:
        """y is proved within ln(1+epsilon) of the LP optimum. None where nothing is claimed."""
        return None if self.lp is None else self.lp.epsilon

    @property
    def log_ratio(self) -> LogSum | None:
        """A proved bound on ln(opt / welfare) for this run. None where there are no prices."""
        return None if self.lp is None else self.lp.upper_bound - self.log_welfare

    @property
    def stopped(self) -> str | None:
        """The limit that ended the search early, if one did."""
        return None if self.lp is None else self.lp.stopped

    def certificate(self) -> dict[str, Any]:
        """Plain JSON data for `proofs_checks.check`."""
        return {
            **certificate.head(self.instance, self.served, self.hall_violator),
            "epsilon": None if self.epsilon is None else str(self.epsilon),
            "y": certificate.y_json(self.y),
            **({} if self.lp is None else certificate.price_bound_json(self.lp.prices, self.lp.bounds)),
            "groups": certificate.groups_json(self.groups),
            "distribution": certificate.distribution_json(self.distribution),
            "allocation": certificate.allocation_json(self.allocation),
            **({} if self.draw is None else {"draw": certificate.allocation_json(self.draw)}),
        }

    def __repr__(self) -> str:
        return (
            f"Run(allocation={self.allocation}, log_welfare={self.log_welfare!r}, lp_value={self.lp_value!r}, "
            f"epsilon={self.epsilon}, outcomes={len(self.distribution)})"
        )


def solve(
    instance: Instance,
    epsilon: object = DEFAULT_EPSILON,
    *,
    exact: bool = False,
    lp: Method = "columns",
    from_y: Any = None,
    seed: Seed | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Run:
    """Run the algorithm of section 2, and raise `ClaimError` if a claim of section 2.3 fails on this run.

    y is proved within ln(1+epsilon) of the LP optimum, or with `exact` optimal. The welfare is then at least
    opt / (e^(1/e)·(1+epsilon)); the paper's last step, the rescaling of ε, is left to the caller. `from_y` is a
    feasible y to round in place of solving the LP. `time_limit` is in seconds. It ends the search for y, sooner
    where the rest of the run and its check need the time. `seed` also draws one allocation, as `draw` does.
    """
    require_instance(instance)
    watch = Watch(time_limit, progress)
    seed = None if seed is None else arguments.seed_text(seed)
    possible = service(instance, watch)
    served, result = possible.served, None
    if from_y is None:
        result = lp_within(instance, 0 if exact else epsilon, served, lp, watch)
        y = result.y
    elif exact or lp != "columns":
        raise InputError("a given y is rounded as it is, so it goes with neither exact nor a choice of LP method")
    else:
        y = fill_slack(instance, feasible_y(instance, from_y))
        served = _served_by(instance, y, possible)
    watch.report("distribution: decomposing the group–item matching")
    x = marginals(instance, y)
    groups = make_groups(instance, x)
    distribution = make_distribution(groups)
    watch.report("derandomisation: rotating")
    rounding = derandomise(instance, groups, served)
    watch.report("analysis: checking EF1 and Lemma 4")
    analysis = analyse(instance, y, distribution, rounding.allocation, served)
    drawn = None if seed is None else draw(distribution, seed)
    return Run(instance, served, possible.hall_violator, result, y, x, groups, distribution, rounding, analysis, drawn)


def loosened_run(run: Run, watch: Watch) -> Run:
    """The same run, with a price bound that is quick to check."""
    return run if run.lp is None else replace(run, lp=loosened_lp(run.instance, run.served, run.lp, watch))


def _served_by(instance: Instance, y: Solution, possible: Service) -> tuple[int, ...]:
    """The agents to whom y gives valued bundles only. They must be as many as can be served."""
    worthless = {agent: bundle for agent, bundle, _ in y if not instance.value(agent, bundle)}
    covered = {column.agent for column in y} - worthless.keys()
    weighted = [agent for agent, weight in enumerate(instance.weights) if weight]
    served = tuple(agent for agent in weighted if agent in covered)
    if len(served) == len(possible.served):
        return served
    if possible.hall_violator:
        raise InputError(
            f"y: it serves {len(served)} agents in all their bundles, but {len(possible.served)} can be served"
        )
    agent = min(set(weighted) - covered)
    if agent not in worthless:
        raise InputError(f"y: (2) fails: agent {agent} has no bundle")
    raise InputError(
        f"y: agent {agent} has no value for the bundle {list(worthless[agent])}, so y is worth ln 0 and the "
        "paper claims nothing about it"
    )
