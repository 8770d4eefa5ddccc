"""The claims of sections 2.2 and 2.3, for one fractional y.

The kernel first judges the groups and the distribution. The later claims are tried only if it accepts them, so
that a fault in the rounding cannot pass for a counterexample to the paper.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction

from proofs_checks.audit.trials import rotations
from proofs_checks.audit.trials.tally import Comparisons, Tally
from proofs_checks.audit.wording import Wording
from proofs_checks.kernel import check
from reference import (
    ClaimError,
    Instance,
    LogSum,
    UndecidedError,
    certificate,
    copy_instance,
    fill_slack,
    limits,
    log_welfare,
    lp_value,
    make_distribution,
    make_groups,
    marginals,
    potential,
)
from reference.configuration import Solution
from reference.distribution import Distribution
from reference.groups import Groups
from reference.instance import Bundle
from reference.logs import Interval, exp_bounds
from reference.phi import agent_potential
from reference.served import served_weights

Law = dict[Bundle, Fraction]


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
        yield set(loads(filled)) == {1}, "(1) is not an equality afterwards"
        for agent in {column.agent for column in (*y, *filled)}:
            masses = [column.mass for column in filled if column.agent == agent]
            yield sum(masses) == 1 and min(masses) > 0, f"(2) or (3) fails afterwards for agent {agent}"
        yield lp_value(instance, filled) >= lp_value(instance, y), "the value falls"


def check_rounding(instance: Instance, y: Solution, wording: Wording, tally: Tally, most_cycles: int | None) -> None:
    """y has (1) with equality, and gives agents of positive weight valued bundles only."""
    case = _Rounded(instance, y, wording)
    if not tally.observe("groups-exist", case.accepted("served", "y", "groups"), instance, y):
        return
    tally.observe("one-from-each", case.one_from_each(), instance, y)
    if not tally.observe("star", case.accepted("distribution", "(⋆)"), instance, y):
        return
    checks = {
        "copy-allocations": case.copy_allocations(),
        "ef1": case.ef1(),
        "lemma-4": case.lemma4(),
        "weighted-sum": case.weighted_sum(),
        "convexity": case.convexity(),
        "theorem-1": case.theorem1(),
        "sorted-is-worst": case.sorted_is_worst(),
        "rotation": rotations.rotation(instance, case.groups, most_cycles),
        "potential-at-start": case.potential_at_start(),
        "derandomisation": rotations.derandomisation(instance, case.groups),
    }
    for claim, comparisons in checks.items():
        tally.observe(claim, comparisons, instance, y)


class _Rounded:
    def __init__(self, instance: Instance, y: Solution, wording: Wording) -> None:
        self.instance, self.y, self.wording = instance, y, wording
        self.x = marginals(instance, y)
        self.groups = make_groups(instance, self.x)
        self.distribution = make_distribution(self.groups)
        self.verdict = check(rounding_certificate(instance, y, self.groups, self.distribution))
        self.value = lp_value(instance, y)
        self.planned: dict[int, Law] = {agent: defaultdict(Fraction) for agent in served_weights(instance)}
        self.rounded: dict[int, Law] = {agent: defaultdict(Fraction) for agent in self.planned}
        for agent, bundle, mass in y:
            if agent in self.planned:
                self.planned[agent][bundle] += mass
        for probability, allocation in self.distribution:
            for agent, law in self.rounded.items():
                law[allocation[agent]] += probability

    def accepted(self, *names: str) -> Comparisons:
        proved = {claim.name for claim in self.verdict.claims if claim.status == "proved"}
        yield proved >= set(names), f"the kernel says {self.verdict}"

    def one_from_each(self) -> Comparisons:
        for agent, law in self.rounded.items():
            own = [dict(group) for group in self.groups[agent]]
            order = [item for group in own for item in group]
            full = sum(sum(group.values()) == 1 for group in own)
            for bundle in law:
                items = sorted(bundle, key=lambda item: order.index(item) if item in order else -1)
                fits = full <= len(items) <= len(own) and all(item in own[t] for t, item in enumerate(items))
                yield fits, f"agent {agent} gets {bundle}"

    def copy_allocations(self) -> Comparisons:
        for agent in self.planned:
            try:
                copies = copy_instance(self.instance, self.y, self.distribution, agent)
            except ClaimError as error:
                yield False, str(error)
                return
            stock = Counter({item: copies.delta * share for item, share in enumerate(self.x[agent])})
            for allocation, law in ((copies.from_lp, self.planned), (copies.from_rounding, self.rounded)):
                used = sum((Counter(dict.fromkeys(bundle, count)) for count, bundle in allocation), Counter[int]())
                valid = sum(count for count, _ in allocation) == copies.delta and used == stock
                yield valid, f"{allocation} does not allocate agent {agent}'s Δ-copy instance"
                same = copies.log_welfare(allocation) == self._expected_log(agent, law[agent])
                yield same, f"the log welfare of {allocation} is not the sum in Lemma 4"

    def ef1(self) -> Comparisons:
        for agent, law in self.rounded.items():
            poorest = min(self.instance.value(agent, bundle) for bundle in law)
            for bundle in law:
                values = sorted((self.instance.values[agent][item] for item in bundle), reverse=True)
                fair = sum(values[self.wording.items_removed :]) <= poorest
                yield fair, f"the poorest copy of agent {agent} envies the rounded bundle {bundle}"

    def lemma4(self) -> Comparisons:
        for agent, law in self.rounded.items():
            loss = self._expected_log(agent, self.planned[agent]) - self._expected_log(agent, law)
            yield self.wording.allows(loss), f"agent {agent} loses {loss.decimal()} or more"

    def weighted_sum(self) -> Comparisons:
        loss = self.value - self._mean()
        yield self.wording.allows(loss), f"the rounding loses {loss.decimal()} or more"

    def convexity(self) -> Comparisons:
        mean = self._mean()
        deviations = [(probability, welfare - mean) for probability, welfare in self._outcomes()]
        if any(deviation.sign() for _, deviation in deviations):
            above = mean_exponential_above_one(deviations, lambda _: (Fraction(0), Fraction(0)))
            yield above, "the expected welfare is below the exponential of the expected log welfare"

    def theorem1(self) -> Comparisons:
        """The paper's bound in terms of the value of y, which implies the one in terms of opt."""
        gains = [(probability, welfare - self.value) for probability, welfare in self._outcomes()]
        yield mean_exponential_above_one(gains, self.wording.loss_bounds), "the expected welfare is too far below y's"

    def sorted_is_worst(self) -> Comparisons:
        for agent, law in self.rounded.items():
            worst = agent_potential(self.instance.values[agent], self.groups[agent])
            yield worst <= self._expected_log(agent, law), f"the rounding gives agent {agent} less than Φ_i"

    def potential_at_start(self) -> Comparisons:
        loss = self.value - potential(self.instance, self.groups)
        yield self.wording.allows(loss), f"Φ is {loss.decimal()} or more below the value of y"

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


def mean_exponential_above_one(terms: Sequence[tuple[Fraction, LogSum]], shift: Callable[[int], Interval]) -> bool:
    """Whether Σ p·exp(L + shift) > 1, by narrowing bounds. Equality is undecided."""
    bits = 64
    while bits <= limits.PRECISION_BITS:
        for side, sign in ((0, 1), (1, -1)):
            moved = shift(bits)[side]
            total = sum(mass * exp_bounds(log.bounds(bits)[side] + moved, bits)[side] for mass, log in terms)
            if sign * (total - 1) > 0:
                return sign > 0
        bits *= 2
    raise UndecidedError(f"two numbers agree to {limits.PRECISION_BITS} bits, the limit of precision")
