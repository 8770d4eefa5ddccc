"""Whether the allocation can have come from the stages that are shown before it.

A program may improve its allocation afterwards. So one that does not fit is refuted only if it is also worth less than
whatever does.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.checks.expectations import Worths, groups_of
from proofs_checks.validation.checks.guarantees import WITHIN_TOLERANCE
from proofs_checks.validation.checks.stage_values import StageValues
from reference import Instance, LogSum
from reference.instance import Allocation

_Level = tuple[int, LogSum]
"""How many agents have value, and Σ w_i E[ln v_i] over them."""


def _level(instance: Instance, worths: Mapping[int, Worths]) -> _Level:
    valued = {agent: own for agent, own in worths.items() if all(value for _, value in own)}
    return len(valued), LogSum.total(LogSum(own) * instance.weights[agent] for agent, own in valued.items())


def _worths(judge: StageValues, allocation: Allocation) -> dict[int, Worths]:
    return {i: [(Fraction(1), judge.instance.value(i, allocation[i]))] for i in judge.optimum_bounds.weighted}


def rounding(judge: StageValues, answer: Answer, allocation: Allocation) -> str:
    """The allocation is a rounding of the groups, or of those that x gives.

    A derandomised rounding is worth at least Φ, and a draw at least what each agent's poorest bundle gives.
    """
    own = _worths(judge, allocation)

    def shortfall(source: Answer, shift: Fraction) -> tuple[tuple[int, int] | None, bool]:
        """An agent and a group that is missed, and whether the welfare is too low as well."""
        worths = judge.worst_roundings(source, shift)
        gaps = ((agent, t) for agent in worths for t in _missed(judge.instance, source, shift, agent, allocation))
        if (missed := next(gaps, None)) is None:
            return None, False
        if "approx" not in judge.rules.claims:
            worths = {agent: [(Fraction(1), min(value for _, value in law))] for agent, law in worths.items()}
        return missed, _level(judge.instance, {agent: own[agent] for agent in worths}) < _level(judge.instance, worths)

    missed, poor = shortfall(answer, Fraction(0))
    if missed is None:
        return "each agent has an item from each full group, or one as good"
    if not poor:
        return "it is no rounding of the groups, but its welfare is what rounding ensures"
    missed, poor = shortfall(judge.given, -judge.tolerance)
    if missed is None or not poor:
        raise LimitError(WITHIN_TOLERANCE)
    cause = "an agent has nothing from a full group, and the welfare is below what rounding ensures"
    raise RefutedError(cause, agent=missed[0], group=missed[1])


def _missed(instance: Instance, answer: Answer, shift: Fraction, agent: int, allocation: Allocation) -> Iterator[int]:
    values = instance.values[agent]
    groups = groups_of(values, answer.shares(answer.rounded_stage or "distribution", agent), shift)
    held = sorted((values[item] for item in allocation[agent]), reverse=True) + [Fraction(0)] * len(groups)
    for t, group in enumerate(groups):
        if sum(mass for _, mass in group) == 1 and held[t] < min(values[item] for item, _ in group):
            yield t


def is_outcome(judge: StageValues, answer: Answer, allocation: Allocation) -> bool:
    """Whether each agent has at least what one outcome gives them, as after handing out the leftovers."""
    own = _worths(judge, allocation)
    outcomes = (_worths(judge, outcome) for chance, outcome in answer.distribution or () if chance > 0)
    return any(all(own[agent] >= worth for agent, worth in outcome.items()) for outcome in outcomes)


def draw(judge: StageValues, answer: Answer, allocation: Allocation) -> str:
    """The allocation is an outcome of the distribution, or what derandomising the distribution ensures."""
    if any(outcome == allocation for _, outcome in answer.distribution or ()):
        return "it is an outcome of the distribution"
    if is_outcome(judge, answer, allocation):
        return "each agent has at least what one outcome of the distribution gives them"
    own = _level(judge.instance, _worths(judge, allocation))

    def reaches(source: Answer, shift: Fraction) -> bool:
        outcomes = (_worths(judge, outcome) for _, outcome in source.distribution or ())
        return any(
            own >= _level(judge.instance, worths) for worths in (judge.worst_roundings(source, shift), *outcomes)
        )

    if reaches(answer, Fraction(0)):
        return "it is no outcome of the distribution, but its welfare is that of one, or what derandomisation ensures"
    if reaches(judge.given, -judge.tolerance):
        raise LimitError(WITHIN_TOLERANCE)
    raise RefutedError(
        "it is no outcome of the distribution, and its welfare is below that of every outcome and below Φ",
        allocation=[list(bundle) for bundle in allocation],
    )
