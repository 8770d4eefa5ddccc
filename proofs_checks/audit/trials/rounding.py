"""The claims of sections 2.2 and 2.3, for one fractional y.

The kernel first judges the groups and the distribution. The later claims are tried only if it accepts them, so
that a fault in the rounding cannot pass for a counterexample to the paper.
"""

from collections import Counter
from fractions import Fraction
from functools import cached_property

from proofs_checks.audit.result import Case
from proofs_checks.audit.trials import rotations
from proofs_checks.audit.trials.exponentials import log_mean_exponential, mean_exponential_above_one
from proofs_checks.audit.trials.identical import Valuation
from proofs_checks.audit.trials.tally import Comparison, Comparisons, Tally, if_positive
from proofs_checks.audit.wording import Wording
from proofs_checks.kernel import Verdict, check
from reference import (
    ClaimError,
    Instance,
    LogSum,
    UndecidedError,
    certificate,
    copy_instance,
    fill_slack,
    log_welfare,
    lp_value,
    make_distribution,
    make_groups,
    marginals,
    potential,
)
from reference.configuration import Solution
from reference.copies import Law, planned_law, rounded_law
from reference.distribution import Distribution
from reference.groups import Groups
from reference.phi import agent_potential
from reference.served import served_weights


def is_fractional(instance: Instance, y: Solution) -> bool:
    """Whether an agent of positive weight has several bundles. Otherwise no rounding can lose anything."""
    return any(mass != 1 and instance.weights[agent] for agent, _, mass in y)


def rounding_certificate(
    instance: Instance, y: Solution, groups: Groups, distribution: Distribution
) -> dict[str, object]:
    """For the kernel's claims up to Theorem 1. The allocation is just the first outcome."""
    return {
        **certificate.head(instance, list(served_weights(instance)), ()),
        "epsilon": None,
        "y": certificate.y_json(y),
        "groups": certificate.groups_json(groups),
        "distribution": certificate.distribution_json(distribution),
        "allocation": certificate.allocation_json(distribution[0].allocation),
    }


def equality(instance: Instance, y: Solution) -> Comparisons:
    def loads(solution: Solution) -> list[Fraction | int]:
        return [sum(mass for _, bundle, mass in solution if item in bundle) for item in range(instance.item_count)]

    if min(loads(y)) < 1:
        filled = fill_slack(instance, y)
        yield Comparison(set(loads(filled)) == {1}, "(1) is not an equality afterwards")
        for agent in {column.agent for column in (*y, *filled)}:
            masses = [column.mass for column in filled if column.agent == agent]
            yield Comparison(sum(masses) == 1 and min(masses) > 0, f"(2) or (3) fails afterwards for agent {agent}")
        gain = lp_value(instance, filled) - lp_value(instance, y)
        yield Comparison(gain >= 0, "the value falls", if_positive(gain))


def check_rounding(instance: Instance, y: Solution, wording: Wording, tally: Tally, most_cycles: int | None) -> None:
    """y has (1) with equality, and gives agents of positive weight valued bundles only."""
    case = _Rounded(instance, y, wording)
    if not tally.observe("groups-exist", case.accepted("served", "y", "groups"), instance, y):
        return
    tally.observe("one-from-each", case.one_from_each(), instance, y)
    if not tally.observe("star", case.accepted("distribution", "(⋆)"), instance, y):
        return
    for claim, comparisons in case.later_claims(most_cycles).items():
        tally.observe(claim, comparisons, instance, y)


def check_one_claim(claim: str, instance: Instance, y: Solution, wording: Wording) -> Tally:
    """One of the claims after (⋆). For speed, the kernel judges the rounding only where the claim fails."""
    case, tally = _Rounded(instance, y, wording), Tally()
    if not tally.observe(claim, case.later_claims(None)[claim], instance, y):
        [accepted] = case.accepted("served", "y", "groups", "distribution", "(⋆)")
        if not accepted.holds:
            return Tally(doubts={claim: Case(accepted.reason, instance, y)})
    return tally


class _Rounded:
    def __init__(self, instance: Instance, y: Solution, wording: Wording) -> None:
        self.instance, self.y, self.wording = instance, y, wording
        self.x = marginals(instance, y)
        self.groups = make_groups(instance, self.x)
        self.distribution = make_distribution(self.groups)
        self.value = lp_value(instance, y)
        self.planned = {agent: planned_law(y, agent) for agent in served_weights(instance)}
        self.rounded = {agent: rounded_law(self.distribution, agent) for agent in self.planned}

    @cached_property
    def verdict(self) -> Verdict:
        return check(rounding_certificate(self.instance, self.y, self.groups, self.distribution))

    def later_claims(self, most_cycles: int | None) -> dict[str, Comparisons]:
        """Those that assume (⋆). Each is computed only when it is read."""
        return {
            "copy-allocations": self.copy_allocations(),
            "ef1": self.ef1(),
            "lemma-4": self.lemma4(),
            "weighted-sum": self.weighted_sum(),
            "convexity": self.convexity(),
            "theorem-1": self.theorem1(),
            "sorted-is-worst": self.sorted_is_worst(),
            "rotation": rotations.rotation(self.instance, self.groups, most_cycles),
            "potential-at-start": self.potential_at_start(),
            "derandomisation": rotations.derandomisation(self.instance, self.groups),
        }

    def accepted(self, *names: str) -> Comparisons:
        proved = {claim.name for claim in self.verdict.claims if claim.status == "proved"}
        yield Comparison(proved >= set(names), f"the kernel says {self.verdict}")

    def one_from_each(self) -> Comparisons:
        for agent, law in self.rounded.items():
            own = [dict(group) for group in self.groups[agent]]
            order = [item for group in own for item in group]
            full = sum(sum(group.values()) == 1 for group in own)
            for bundle in law:
                items = sorted(bundle, key=lambda item: order.index(item) if item in order else -1)
                fits = full <= len(items) <= len(own) and all(item in own[t] for t, item in enumerate(items))
                yield Comparison(fits, f"agent {agent} gets {bundle}")

    def copy_allocations(self) -> Comparisons:
        for agent in self.planned:
            try:
                copies = copy_instance(self.instance, self.y, self.distribution, agent)
            except ClaimError as error:
                yield Comparison(False, str(error))
                return
            stock = Counter({item: copies.delta * share for item, share in enumerate(self.x[agent])})
            for allocation, law in ((copies.from_lp, self.planned), (copies.from_rounding, self.rounded)):
                used = sum((Counter(dict.fromkeys(bundle, count)) for count, bundle in allocation), Counter[int]())
                valid = sum(count for count, _ in allocation) == copies.delta and used == stock
                yield Comparison(valid, f"{allocation} does not allocate agent {agent}'s Δ-copy instance")
                same = copies.log_welfare(allocation) == self._expected_log(agent, law[agent])
                yield Comparison(same, f"the log welfare of {allocation} is not the sum in Lemma 4")

    def ef1(self) -> Comparisons:
        for agent, law in self.rounded.items():
            if len(law) > 1:
                valuation = Valuation(self.instance.integer_rows[agent][0], law, self.wording.items_removed)
                reason = f"one of agent {agent}'s rounded bundles {list(law)} is envied"
                yield Comparison(valuation.is_fair(law), reason, valuation.envy(law))

    def lemma4(self) -> Comparisons:
        for agent, law in self.rounded.items():
            loss = self._expected_log(agent, self.planned[agent]) - self._expected_log(agent, law)
            yield self._within_bound(loss, f"agent {agent}")

    def weighted_sum(self) -> Comparisons:
        yield self._within_bound(self.value - self._mean(), "the rounding")

    def convexity(self) -> Comparisons:
        mean = self._mean()
        deviations = [(probability, welfare - mean) for probability, welfare in self._outcomes()]
        if any(deviation.sign() for _, deviation in deviations):
            above = mean_exponential_above_one(deviations, lambda _: (Fraction(0), Fraction(0)))
            reason = "the expected welfare is below the exponential of the expected log welfare"
            yield Comparison(above, reason, log_mean_exponential(deviations) if above else None)

    def theorem1(self) -> Comparisons:
        """The paper's bound in terms of the value of y, which implies the one in terms of opt.

        This loss has no exact form, so it counts as positive only where its bounds show that it is.
        """
        gains = [(probability, welfare - self.value) for probability, welfare in self._outcomes()]
        low, high = log_mean_exponential(gains)
        holds = mean_exponential_above_one(gains, self.wording.loss_bounds)
        yield Comparison(holds, "the expected welfare is too far below y's", (-high, -low) if high < 0 else None)

    def sorted_is_worst(self) -> Comparisons:
        for agent, law in self.rounded.items():
            above = self._expected_log(agent, law) - agent_potential(self.instance.values[agent], self.groups[agent])
            yield Comparison(above >= 0, f"the rounding gives agent {agent} less than Φ_i", if_positive(above))

    def potential_at_start(self) -> Comparisons:
        yield self._within_bound(self.value - potential(self.instance, self.groups), "Φ")

    def _within_bound(self, loss: LogSum, loser: str) -> Comparison:
        reason = f"{loser} loses {loss.decimal()} or more against y"
        return Comparison(self.wording.allows(loss), reason, if_positive(loss))

    def _expected_log(self, agent: int, law: Law) -> LogSum:
        return LogSum((mass, self.instance.value(agent, bundle)) for bundle, mass in law.items())

    def _outcomes(self) -> list[tuple[Fraction, LogSum]]:
        """Each probability, with the log welfare."""
        outcomes = []
        for probability, allocation in self.distribution:
            if (welfare := log_welfare(self.instance, allocation)) is None:
                raise UndecidedError(f"the outcome {allocation} has welfare 0")
            outcomes.append((probability, welfare))
        return outcomes

    def _mean(self) -> LogSum:
        return LogSum.total(probability * welfare for probability, welfare in self._outcomes())
