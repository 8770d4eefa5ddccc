"""The claims about the value of y and of its rounding (sections 2.2 and 2.3).

Each check returns what it proved, raises `RefutedError` with something better in hand, or raises `LimitError`.
"""

from collections.abc import Iterable
from fractions import Fraction

from proofs_checks import figures
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.checks.guarantees import LIMIT, WITHIN_TOLERANCE, Guarantees, small_figure
from proofs_checks.validation.checks.structure import Law, gets_leftovers, planned_law, rounded_law
from proofs_checks.validation.optimum_bounds import Served
from reference import InputError, LogSum, ln, log_welfare, lp_value
from reference.certificate import y_json
from reference.configuration import Solution, merged
from reference.distribution import Distribution
from reference.groups import Groups
from reference.instance import Allocation
from reference.phi import worst_allocation
from reference.served import served_weights

Worths = list[tuple[Fraction, Fraction]]
"""Masses, each with the value of a bundle."""


class StageValues(Guarantees):
    """Adds the claims about the stages that lead to the result."""

    def served_by_y(self, y: Solution) -> Served | None:
        """The agents whose bundles all have value, or None if more could be served."""
        starved = {agent for agent, bundle, _ in y if not self.instance.value(agent, bundle)}
        served = tuple(sorted({column.agent for column in y}.intersection(self.optimum_bounds.weighted) - starved))
        return served if len(served) == len(self.optimum_bounds.servable) else None

    def y_optimal(self, y: Solution) -> str:
        """Section 2.2: the value of y is at least the optimum of (Conf-LP) minus ln(1+ε)."""
        epsilon, served = self.rules.epsilon, self.served_by_y(y)
        if served is None:
            raise self._starving(y)
        if not served:
            return "nobody values anything"
        value, room = lp_value(self.instance, y, served), ln(1 + epsilon)
        repair_error = self._weighted_repair_error(
            {agent: self._worths(agent, planned_law(y, agent)) for agent in served}
        )
        for better, low, high in self.optimum_bounds.solutions(served, epsilon):
            if high is not None and high - value <= room:
                return f"its value is within ln(1+ε) of the LP optimum, for ε = {figures.number_text(epsilon)}"
            if low - value > room + repair_error:
                raise RefutedError(
                    f"a feasible y is better by more than ln(1+ε), for ε = {figures.number_text(epsilon)}",
                    gain_at_least=small_figure(low - value),
                    better_y=self._y_json(better),
                )
        raise LimitError(WITHIN_TOLERANCE if low - value > room else LIMIT)

    def _starving(self, y: Solution) -> Exception:
        if self.served_by_y(tuple(column for column in y if column.mass > self.tolerance)) is not None:
            return LimitError(WITHIN_TOLERANCE)
        better = self._y_json(next(self.optimum_bounds.solutions(self.optimum_bounds.servable, Fraction(1))).found)
        if self.optimum_bounds.zero_optimum:
            return RefutedError(self.too_few("y"), better_y=better)
        agent, bundle, _ = next(
            column
            for column in y
            if column.mass > self.tolerance
            and self.instance.weights[column.agent]
            and not self.instance.value(*column[:2])
        )
        return RefutedError("a bundle has value 0, so y is worth ln 0", agent=agent, bundle=[*bundle], better_y=better)

    def _y_json(self, y: Solution) -> object:
        absent = set(range(self.instance.agent_count)) - {column.agent for column in y}
        return y_json(merged([*y, *((agent, (), Fraction(1)) for agent in absent)]))

    def _worths(self, agent: int, law: Law) -> Worths:
        return [(mass, self.instance.value(agent, bundle)) for bundle, mass in law.items()]

    def _repair_error(self, worths: Worths) -> LogSum:
        """The most by which Σ mass·ln value changes when the masses move within their tolerance and keep their sum."""
        values = [value for _, value in worths]
        return ln(max(values) / min(values)) * (2 * self.tolerance * len(values))

    def _weighted_repair_error(self, worths: dict[int, Worths]) -> LogSum:
        weights = served_weights(self.instance, list(worths))
        return LogSum.total(self._repair_error(own) * weights[agent] for agent, own in worths.items())

    def potential(self, groups: Groups) -> str:
        """For groups without y: Φ ≥ ln opt − 1/e − ln(1+ε), as the end of section 2.3 shows for the paper's."""
        worths = self._worst_roundings(groups)
        if (served := tuple(worths)) and len(served) == len(self.optimum_bounds.servable):
            phi = self._weighted(worths)
            self.within_guarantee(
                served, phi, "Φ, the worst rounding of the groups", self._weighted_repair_error(worths)
            )
        elif self.optimum_bounds.servable:
            if len(self._worst_roundings(groups, self.tolerance)) == len(self.optimum_bounds.servable):
                raise LimitError(WITHIN_TOLERANCE)
            raise RefutedError("a rounding of the groups leaves an agent with no value", **self.any_better())
        return f"their worst rounding is within {figures.guarantee(self.rules.epsilon)} of the optimum"

    def _worst_roundings(self, groups: Groups, tolerance: Fraction = Fraction(0)) -> dict[int, Worths]:
        """The copies' bundles behind Φ_i, for each agent whose bundles there all have value."""
        found = {}
        for agent in self.optimum_bounds.weighted:
            values, margin = self.instance.values[agent], 2 * tolerance * sum(map(len, groups[agent]))
            ordered = [sorted(group, key=lambda share: -values[share.item]) for group in groups[agent]]
            worths = worst_allocation(values, ordered, Fraction(1))
            if all(value for mass, value in worths if mass > margin):
                found[agent] = worths
        return found

    def _weighted(self, worths: dict[int, Worths]) -> LogSum:
        weights = served_weights(self.instance, list(worths))
        return LogSum.total(LogSum(own) * weights[agent] for agent, own in worths.items())

    def copies_ef1(self, answer: Answer) -> str:
        """The allocation 𝒮′ in the proof of Lemma 4 is EF1. Leftovers may spoil that, so their takers are spared."""
        for agent in self.optimum_bounds.weighted:
            if gets_leftovers(self.instance, answer, agent):
                continue
            values, bundles = self.instance.values[agent], rounded_law(answer.distribution or (), agent)
            worth = {bundle: self.instance.value(agent, bundle) for bundle in bundles}
            poorest = min(bundles, key=worth.__getitem__)
            for bundle in bundles:
                if worth[bundle] - max((values[item] for item in bundle), default=0) > worth[poorest]:
                    cause = "a copy of an agent envies another by more than one item"
                    raise RefutedError(cause, agent=agent, envious=list(poorest), envied=list(bundle))
        return "no copy of an agent envies another by more than one item, leftovers aside"

    def lemma4(self, y: Solution, distribution: Distribution) -> str:
        """Lemma 4: E[ln v_i(S_i)] ≥ Σ_S y_{i,S} ln v_i(S) − 1/e."""
        for agent in self.optimum_bounds.weighted:
            planned = self._worths(agent, planned_law(y, agent))
            rounded = self._worths(agent, rounded_law(distribution, agent))
            if not planned or not all(value for _, value in planned):
                continue
            if not all(value for _, value in rounded):
                raise RefutedError("an outcome gives the agent no value, which y never does", agent=agent)
            loss = LogSum(planned) - LogSum(rounded)
            if not (loss - self._repair_error(planned) - self._repair_error(rounded)).at_most_inverse_e():
                raise RefutedError("an agent's loss is above 1/e", agent=agent, loss_at_least=loss.decimal())
            if not loss.at_most_inverse_e():
                raise LimitError(WITHIN_TOLERANCE)
        return "no agent's E[ln v_i(S_i)] is more than 1/e below what y gives"

    def rounding(self, groups: Groups, allocation: Allocation) -> str:
        """The allocation is a rounding of the groups, or has been improved since.

        A derandomised rounding is worth at least Φ, and a draw at least what each agent's poorest bundle gives.
        """
        worths = self._worst_roundings(groups)
        missed = next(((agent, t) for agent in worths for t in self._missed(agent, groups, allocation)), None)
        if missed is None:
            return "each agent has an item from each full group, or one as good"
        if self.rules.claim == "expected":
            worths = {agent: [(Fraction(1), min(value for _, value in own))] for agent, own in worths.items()}
        welfare = log_welfare(self.instance, allocation, list(worths))
        if welfare is None or welfare + self._weighted_repair_error(worths) < self._weighted(worths):
            raise RefutedError(
                "an agent has nothing from a full group, and the welfare is below what rounding ensures",
                agent=missed[0],
                group=missed[1],
            )
        return "it is no rounding of the groups, but its welfare is what rounding ensures"

    def _missed(self, agent: int, groups: Groups, allocation: Allocation) -> Iterable[int]:
        values = self.instance.values[agent]
        held = sorted((values[item] for item in allocation[agent]), reverse=True) + [Fraction(0)] * len(groups[agent])
        for t, group in enumerate(groups[agent]):
            if sum(mass for _, mass in group) == 1 and held[t] < min(values[item] for item, _ in group):
                yield t

    def derandomised(self, y: Solution, allocation: Allocation) -> str:
        """End of section 2.3: ln welfare ≥ value of y − 1/e, which holds for any feasible y."""
        served = self.served_by_y(y)
        if served is None:
            raise InputError("y: it gives an agent a bundle of value 0, so the paper claims nothing about it")
        welfare = log_welfare(self.instance, allocation, served)
        if welfare is None:
            raise RefutedError("an agent gets no value, which y never gives them", agent=self.unserved(allocation))
        loss = lp_value(self.instance, y, served) - welfare
        repair_error = self._weighted_repair_error(
            {agent: self._worths(agent, planned_law(y, agent)) for agent in served}
        )
        if not (loss - repair_error).at_most_inverse_e():
            raise RefutedError("ln welfare is more than 1/e below the value of y", loss_at_least=loss.decimal())
        if not loss.at_most_inverse_e():
            raise LimitError(WITHIN_TOLERANCE)
        return "ln welfare is at most 1/e below the value of y"
