"""The claims of section 2.3, each proved for the run at hand or raised as a `ClaimError`."""

from collections.abc import Sequence
from dataclasses import dataclass

from reference import arguments
from reference.configuration import Solution, checked_columns, lp_value
from reference.copies import CopyInstance, copies_of
from reference.distribution import Distribution, checked_outcomes
from reference.errors import ClaimError, InputError
from reference.instance import Allocation, Instance
from reference.logs import Interval, LogSum, exp_bounds
from reference.served import log_welfare, served_weights


@dataclass(frozen=True)
class Loss:
    """A logarithm of welfare as y has it and after rounding. The paper bounds the difference by 1/e."""

    planned: LogSum
    rounded: LogSum

    @property
    def loss(self) -> LogSum:
        return self.planned - self.rounded

    @property
    def slack(self) -> Interval:
        """Rationals below and above 1/e − loss."""
        (low, high), (least, most) = self.loss.bounds(), exp_bounds(-1)
        return least - high, most - low


@dataclass(frozen=True)
class AgentAnalysis:
    """One agent's Δ-copy instance, whose rounded allocation is EF1, and the two sides of Lemma 4."""

    copies: CopyInstance
    lemma4: Loss


@dataclass(frozen=True)
class Analysis:
    """The served agents' analyses, Theorem 1's bound on the expectation, and the bound on the allocation."""

    agents: tuple[AgentAnalysis, ...]
    expectation: Loss
    allocation: Loss


def check_ef1(copies: CopyInstance) -> None:
    """The allocation 𝒮′ that the rounding gives to the copies is EF1."""
    _require_copies(copies)
    if envy := copies.ef1_violation(copies.from_rounding):
        raise ClaimError("EF1", {"agent": copies.agent, **envy._asdict()})


def check_lemma4(copies: CopyInstance) -> Loss:
    """Lemma 4: E[ln v_i(S_i)] ≥ Σ_S y_{i,S} ln v_i(S) − 1/e."""
    _require_copies(copies)
    planned, rounded = copies.log_welfare(copies.from_lp), copies.log_welfare(copies.from_rounding)
    if planned is None:
        raise InputError(f"y gives agent {copies.agent} a bundle of value 0, so Lemma 4 says nothing")
    return _within_inverse_e("Lemma 4", planned, rounded, agent=copies.agent)


def check_expectation(
    instance: Instance, y: Solution, agents: Sequence[AgentAnalysis], served: Sequence[int] | None = None
) -> Loss:
    """Theorem 1: E[Σ w_i ln v_i(S_i)] ≥ value of y − 1/e. By convexity the expected welfare is no worse."""
    weights = served_weights(instance, served)
    expected = LogSum.total(weights[own.copies.agent] * own.lemma4.rounded for own in agents)
    return _within_inverse_e("Theorem 1", lp_value(instance, y, served), expected)


def check_allocation(
    instance: Instance, y: Solution, allocation: Allocation, served: Sequence[int] | None = None
) -> Loss:
    """The derandomised allocation has Σ w_i ln v_i(S_i) ≥ value of y − 1/e."""
    planned, rounded = lp_value(instance, y, served), log_welfare(instance, allocation, served)
    return _within_inverse_e("the derandomised bound", planned, rounded, allocation=allocation)


def analyse(
    instance: Instance,
    y: Solution,
    distribution: Distribution,
    allocation: Allocation,
    served: Sequence[int] | None = None,
) -> Analysis:
    """Check every claim of section 2.3 on one run."""
    served = list(served_weights(instance, served))
    y, distribution = checked_columns(instance, y), checked_outcomes(distribution, instance)
    allocation = arguments.bundles(allocation, instance.agent_count, instance.item_count, "allocation")
    agents = []
    for agent in served:
        copies = copies_of(instance, y, distribution, agent)
        check_ef1(copies)
        agents.append(AgentAnalysis(copies, check_lemma4(copies)))
    expectation = check_expectation(instance, y, agents, served)
    return Analysis(tuple(agents), expectation, check_allocation(instance, y, allocation, served))


def _require_copies(copies: object) -> None:
    if not isinstance(copies, CopyInstance):
        raise InputError(f"expected a CopyInstance, found {type(copies).__name__}; copy_instance makes one")


def _within_inverse_e(claim: str, planned: LogSum, rounded: LogSum | None, **place: object) -> Loss:
    if rounded is None:
        raise ClaimError(claim, {**place, "loss": "infinite, since a bundle has value 0"})
    if not (planned - rounded).at_most_inverse_e():
        raise ClaimError(claim, {**place, "loss at least": (planned - rounded).decimal()})
    return Loss(planned, rounded)
