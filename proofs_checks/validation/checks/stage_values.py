"""The claims about the value of y and of its rounding (sections 2.2 and 2.3)."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from proofs_checks import figures
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.checks.expectations import Worths, extreme, groups_of, worst_rounding
from proofs_checks.validation.checks.guarantees import (
    LIMIT,
    PRECISIONS,
    WITHIN_TOLERANCE,
    Guarantees,
    inverse_ratio,
    small_figure,
)
from proofs_checks.validation.checks.structure import gets_leftovers
from proofs_checks.validation.optimum_bounds import Served
from reference import InputError, LogSum, ln, lp_value
from reference.certificate import y_json
from reference.configuration import Solution, merged
from reference.copies import ef1_violation, planned_law, rounded_law
from reference.distribution import Distribution
from reference.instance import Allocation
from reference.served import served_weights


class StageValues(Guarantees):
    """Adds the claims about the stages that lead to the result."""

    def served_by_y(self, y: Solution) -> Served | None:
        """The agents whose bundles all have value, or None if more could be served."""
        starved = {agent for agent, bundle, _ in y if not self.instance.value(agent, bundle)}
        served = tuple(sorted({column.agent for column in y}.intersection(self.optimum_bounds.weighted) - starved))
        return served if len(served) == len(self.optimum_bounds.servable) else None

    def _served_in_full_by(self, y: Solution) -> Served | None:
        """As `served_by_y`, but None only if no move within the tolerance helps."""
        served = self.served_by_y(y)
        if served is None and self.served_by_y(self._solid_y()) is not None:
            raise LimitError(WITHIN_TOLERANCE)
        return served

    def _solid_y(self) -> Solution:
        return tuple(column for column in self.given.y or () if column.mass > self.tolerance)

    def y_optimal(self, y: Solution) -> str:
        """Section 2.2: the value of y is at least the optimum of (Conf-LP) minus ln(1+ε)."""
        epsilon, served = self.rules.epsilon, self._served_in_full_by(y)
        if served is None:
            raise self._starving()
        if not served:
            return "nobody values anything"
        value, room = lp_value(self.instance, y, served), ln(1 + epsilon)
        for better, low, high in self.optimum_bounds.solutions(served, epsilon):
            if high is not None and high - value <= room:
                return f"its value is within ln(1+ε) of the LP optimum, for ε = {figures.number_text(epsilon)}"
            if (gain := low - self._extreme_lp_value(served, greatest=True)) > room:
                raise RefutedError(
                    f"a feasible y is better by more than ln(1+ε), for ε = {figures.number_text(epsilon)}",
                    gain_at_least=small_figure(gain),
                    better_y=self._y_json(better),
                )
        raise LimitError(WITHIN_TOLERANCE if low - value > room else LIMIT)

    def _starving(self) -> RefutedError:
        better = self._y_json(next(self.optimum_bounds.solutions(self.optimum_bounds.servable, Fraction(1))).found)
        if self.optimum_bounds.zero_optimum:
            return RefutedError(self.too_few("y"), better_y=better)
        agent, bundle, _ = next(
            column
            for column in self._solid_y()
            if self.instance.weights[column.agent] and not self.instance.value(*column[:2])
        )
        return RefutedError("a bundle has value 0, so y is worth ln 0", agent=agent, bundle=[*bundle], better_y=better)

    def _y_json(self, y: Solution) -> object:
        absent = set(range(self.instance.agent_count)) - {column.agent for column in y}
        return y_json(merged([*y, *((agent, (), Fraction(1)) for agent in absent)]))

    def _planned(self, y: Solution | None, agent: int) -> Worths:
        return [(mass, self.instance.value(agent, bundle)) for bundle, mass in planned_law(y or (), agent).items()]

    def _rounded(self, distribution: Distribution | None, agent: int) -> Worths:
        return [(chance, self.instance.value(agent, outcome[agent])) for chance, outcome in distribution or ()]

    def _extreme_lp_value(self, served: Served, *, greatest: bool) -> LogSum:
        logs = {i: extreme(self._planned(self.given.y, i), self.tolerance, greatest=greatest) for i in served}
        return self._weighted(logs)

    def _weighted(self, logs: Mapping[int, LogSum]) -> LogSum:
        weights = served_weights(self.instance, list(logs))
        return LogSum.total(own * weights[agent] for agent, own in logs.items())

    def worst_roundings(self, answer: Answer, shift: Fraction = Fraction(0)) -> dict[int, Worths]:
        """The copies' bundles behind Φ_i, for each agent whose bundles there all have value."""
        found = {}
        for agent in self.optimum_bounds.weighted:
            values, shares = self.instance.values[agent], answer.shares(answer.rounded_stage or "distribution", agent)
            if worths := worst_rounding(values, groups_of(values, shares, shift)):
                found[agent] = worths
        return found

    def potential(self, answer: Answer) -> str:
        """For x or groups without y: Φ ≥ ln opt − 1/e − ln(1+ε), as the end of section 2.3 shows for the paper's."""
        given = self.given
        if answer.x is not None:  # the groups may hold more than x, but never less
            answer, given = answer.before("groups"), given.before("groups")
        worths = self.worst_roundings(answer)
        at_best = self.worst_roundings(given, self.tolerance) if self.tolerance else worths
        if len(at_best) < len(self.optimum_bounds.servable):
            raise RefutedError("a rounding of the groups leaves an agent with no value", **self.any_better())
        if len(worths) < len(self.optimum_bounds.servable):
            raise LimitError(WITHIN_TOLERANCE)
        if worths:
            phi, most = (self._weighted({agent: LogSum(own[agent]) for agent in worths}) for own in (worths, at_best))
            self.within_guarantee(tuple(worths), "Φ, the worst rounding of the groups", phi, most)
        return f"optimum / the worst rounding of the groups is at most {self.guarantee}"

    def copies_ef1(self, answer: Answer) -> str:
        """The allocation 𝒮′ in the proof of Lemma 4 is EF1. Leftovers may spoil that, so their takers are spared."""
        for agent in self.optimum_bounds.weighted:
            envy = ef1_violation(self.instance.values[agent], rounded_law(answer.distribution or (), agent))
            if envy and not gets_leftovers(self.instance, answer, agent):
                cause = "a copy of an agent envies another by more than one item"
                raise RefutedError(cause, agent=agent, envious=list(envy.envious), envied=list(envy.envied))
        return "no copy of an agent envies another by more than one item, leftovers aside"

    def lemma4(self, y: Solution, distribution: Distribution) -> str:
        """Lemma 4: E[ln v_i(S_i)] ≥ Σ_S y_{i,S} ln v_i(S) − 1/e."""
        for agent in self.optimum_bounds.weighted:
            planned, rounded = self._planned(y, agent), self._rounded(distribution, agent)
            if not planned or not all(value for _, value in planned):
                continue
            if all(value for _, value in rounded) and (LogSum(planned) - LogSum(rounded)).at_most_inverse_e():
                continue
            planned, rounded = self._planned(self.given.y, agent), self._rounded(self.given.distribution, agent)
            if not all(value for chance, value in rounded if chance > self.tolerance):
                raise RefutedError("an outcome gives the agent no value, which y never does", agent=agent)
            loss = extreme(planned, self.tolerance, greatest=False) - extreme(rounded, self.tolerance, greatest=True)
            if loss.at_most_inverse_e():
                raise LimitError(WITHIN_TOLERANCE)
            raise RefutedError("an agent's loss is above 1/e", agent=agent, loss_at_least=loss.decimal())
        return "no agent's E[ln v_i(S_i)] is more than 1/e below what y gives"

    def served_by_any_y(self, y: Solution) -> Served:
        if (served := self._served_in_full_by(y)) is None:
            raise InputError("y: it gives an agent a bundle of value 0, so the paper claims nothing about it")
        return served

    def expected_against_y(self, y: Solution, distribution: Distribution) -> str:
        """E[welfare] ≥ exp(value of y) / R, for a ratio R that is given."""
        served = self.served_by_any_y(y)

        def share(outcomes: Iterable[tuple[Fraction, Allocation]], value: LogSum, bits: int, side: int) -> Fraction:
            logs = ((chance, self.log_welfare(outcome, served)) for chance, outcome in outcomes)
            terms = (chance * inverse_ratio(value - own, bits)[side] for chance, own in logs if own is not None)
            return sum(terms, Fraction(0))

        for bits in PRECISIONS:
            least, most = self.guarantee.share(bits)
            if share(distribution, lp_value(self.instance, y, served), bits, 0) >= most:
                return f"exp(value of y) / E[welfare] is at most {self.guarantee}"
            if (at_best := share(self.likeliest, self._extreme_lp_value(served, greatest=False), bits, 1)) < least:
                raise RefutedError(
                    f"exp(value of y) is more than {self.guarantee.name} times the expected welfare",
                    ratio_at_least=figures.exponential(-ln(at_best), up=False) if at_best else "infinite",
                )
        raise LimitError(WITHIN_TOLERANCE if self.tolerance else LIMIT)

    def derandomised(self, y: Solution, allocation: Allocation) -> str:
        """End of section 2.3: ln welfare ≥ value of y − 1/e, which holds for any feasible y."""
        served = self.served_by_any_y(y)
        welfare = self.log_welfare(allocation, served)
        if welfare is None:
            agent = min(set(served) - set(self.optimum_bounds.served_by(allocation)))
            raise RefutedError("an agent gets no value, which y never gives them", agent=agent)
        allowed = "1/e" if self.guarantee.papers else f"ln {self.guarantee.name}"
        if self.guarantee.allows(lp_value(self.instance, y, served) - welfare):
            return f"ln welfare is at most {allowed} below the value of y"
        if self.guarantee.allows(loss := self._extreme_lp_value(served, greatest=False) - welfare):
            raise LimitError(WITHIN_TOLERANCE)
        raise RefutedError(f"ln welfare is more than {allowed} below the value of y", loss_at_least=loss.decimal())
