"""The claims about (Conf-LP) in section 2.1 and Appendix A, each for one instance or one y."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.audit.trials.enumeration import Part, agent_orders, listed, orbits, weighted
from proofs_checks.audit.trials.tally import Comparison, Comparisons, Tally, if_positive
from proofs_checks.audit.wording import Wording
from proofs_checks.kernel import check
from proofs_checks.validation.enumeration import QuickOptimumBounds
from reference import Instance, LogSum, UndecidedError, ln, log_welfare, lp_value, marginals, solve
from reference.configuration import Solution
from reference.served import served_weights

ELLIPSOID_EPSILON = Fraction(1, 10)


def best_matching(instance: Instance) -> LogSum | None:
    """The greatest log welfare with one item for each agent, by enumeration. None if every such welfare is 0."""
    best = {frozenset[int](): LogSum()}
    for agent, weight in served_weights(instance).items():
        gains = {item: weight * ln(value) for item, value in enumerate(instance.values[agent]) if value}
        longer: dict[frozenset[int], list[LogSum]] = {}
        for used, total in best.items():
            for item in gains.keys() - used:
                longer.setdefault(used | {item}, []).append(total + gains[item])
        best = {used: max(totals) for used, totals in longer.items()}
    return max(best.values(), default=None)


def best_allocation(instance: Instance) -> LogSum | None:
    """ln opt, by enumeration. None if the optimum is 0."""
    return log_welfare(instance, QuickOptimumBounds(instance).best(None).found)


def near_matching(instance: Instance, value: LogSum, wording: Wording) -> Comparisons:
    """The matching bound, for the log welfare of an allocation or the value of a y."""
    matching = best_matching(instance)
    if matching is None:
        yield Comparison(False, "the value is finite, but every matching has welfare 0")
    elif value > matching:
        loss, allowed = value - matching, ln(instance.item_count)
        reason = f"the best matching is {loss.decimal()} or more below"
        yield Comparison(loss <= wording.matching_power * allowed, reason, if_positive(loss, allowed))


def weak_duality(instance: Instance, y: Solution) -> Comparisons:
    """α is what the agents pay if each spends w_i in proportion to value. β is the least that (5) allows."""
    weights, x, items = served_weights(instance), marginals(instance, y), range(instance.item_count)
    prices = [Fraction(0)] * len(items)
    for agent, weight in weights.items():
        gains = [share * value for share, value in zip(x[agent], instance.values[agent], strict=True)]
        prices = [price + round(weight * gain / sum(gains), 6) for price, gain in zip(prices, gains, strict=True)]
    bundles = [bundle for size in items for bundle in itertools.combinations(items, size + 1)]
    costs = {bundle: sum(prices[item] for item in bundle) for bundle in bundles}
    bounds = [
        max(LogSum([(weight, worth)], -costs[bundle]) for bundle in bundles if (worth := instance.value(i, bundle)))
        for i, weight in weights.items()
    ]
    room = LogSum.total(bounds) + sum(prices) - lp_value(instance, y)
    yield Comparison(room >= 0, f"y beats the bound from the prices {', '.join(map(str, prices))}", if_positive(room))


def scaling(instance: Instance, y: Solution) -> Comparisons:
    factor = 1 + ELLIPSOID_EPSILON / 2
    scaled = Instance([[factor * value for value in row] for row in instance.values], instance.weights)
    yield Comparison(
        lp_value(scaled, y) == lp_value(instance, y) + ln(factor), f"the factor {factor} adds something else"
    )


def lp_solved(instance: Instance) -> Comparisons:
    """The kernel judges the y and the prices that the method of Appendix A finds."""
    run = solve(instance, ELLIPSOID_EPSILON, lp="ellipsoid")
    verdict, matching = check(run.certificate()), best_matching(instance)
    if run.stopped:  # the result is then a fallback's, however good it is
        yield Comparison(False, f"the method did not finish: {run.stopped}")
    elif not verdict or run.epsilon != ELLIPSOID_EPSILON:
        yield Comparison(
            False, f"ε = {ELLIPSOID_EPSILON} was asked for and {run.epsilon} claimed; the kernel says {verdict}"
        )
    elif matching is not None and run.lp_value - matching > ln(1 + ELLIPSOID_EPSILON):
        gap, allowed = _Optimal(instance).value() - run.lp_value, ln(1 + ELLIPSOID_EPSILON)
        yield Comparison(gap <= allowed, "y is too far below the LP optimum", if_positive(gap, allowed))


@dataclass(frozen=True)
class InstancesSweep:
    weights: tuple[int, ...]
    items: int
    values: tuple[int, ...]

    def __str__(self) -> str:
        return f"{weighted(self.weights)}, up to {self.items} items, values in {listed(self.values)}"

    def instances(self, part: Part) -> Iterator[Instance]:
        """Each once, up to the order of the items and of agents of the same weight."""
        columns = list(itertools.product(self.values, repeat=len(self.weights)))
        sizes = range(len(self.weights), self.items + 1)
        for items in orbits(columns, sizes, agent_orders(self.weights), _reordered, part):
            yield Instance(list(zip(*items, strict=True)), self.weights)

    def __call__(self, part: Part, wording: Wording) -> Tally:
        tally = Tally()
        for instance in self.instances(part):
            if (optimum := best_allocation(instance)) is not None:
                tally.observe("matching-optimum", near_matching(instance, optimum, wording), instance)
                lp = _Optimal(instance)
                tally.observe("relaxation", lp.at_least(optimum), instance)
                tally.observe("matching-lp", lp.near_matching(wording), instance)
        return tally


class _Optimal:
    """The LP optimum. It counts only if the kernel accepts its proof."""

    def __init__(self, instance: Instance) -> None:
        self.run = solve(instance, exact=True)
        self.verdict = check(self.run.certificate())

    def value(self) -> LogSum:
        if not self.verdict or self.run.epsilon != 0:
            raise UndecidedError(f"the LP optimum is not proved: ε is {self.run.epsilon}, and {self.verdict}")
        return self.run.lp_value

    def at_least(self, optimum: LogSum) -> Comparisons:
        gap = self.value() - optimum
        yield Comparison(gap >= 0, "an allocation beats the LP optimum", if_positive(gap))

    def near_matching(self, wording: Wording) -> Comparisons:
        yield from near_matching(self.run.instance, self.value(), wording)


def _reordered(order: tuple[int, ...], column: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(column[agent] for agent in order)
