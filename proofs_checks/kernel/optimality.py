"""The claims that bound the optimum from above: who can be served, prices, and the tree."""

from collections.abc import Iterable
from typing import NamedTuple

from .bundles import Market
from .certificate import Agent, Branch, Certificate, Prices, Starved
from .logs import PRECISIONS, RATIONAL, Sum, combine, decimal, ln, minus, positive
from .rounding import lp_value, served_agents, weighted_logs
from .verdict import MalformedError, RefutedError, Work


class _Problem(NamedTuple):
    """The agents of an objective, by index, and what a node of the tree changes in their values.

    The stand-ins follow the real items. A bar (j, listed, only) leaves j its value for the listed agents only, or
    for all but them.
    """

    agents: dict[int, Agent]
    stand_ins: range
    may_go_without: frozenset[int] = frozenset()
    bars: tuple[tuple[int, set[int], bool], ...] = ()

    def agent(self, i: int, work: Work) -> Agent:
        """Made when it is needed, so that a deep tree holds no copies of the instance."""
        weight, values, denominator = self.agents[i]
        work.spend(1 + (self.stand_ins.stop + len(self.bars)) // 16)
        values = values | dict.fromkeys(self.stand_ins if i in self.may_go_without else (), denominator)
        for item, listed, only in self.bars:
            if (i in listed) != only:
                values.pop(item, None)
        return Agent(weight, values, denominator)


def served(certificate: Certificate, _: Work) -> str:
    """No more agents of positive weight can all get a valued item. That these can is shown by the allocation."""
    agents, chosen, violator = _weighted(certificate), certificate.served, certificate.hall_violator
    for agent in chosen + violator:
        if agent not in agents:
            raise RefutedError("an agent of weight 0 is listed", agent=agent)
    left_out, deficit = sorted(agents.keys() - chosen), _deficit(agents[i] for i in violator)
    if deficit != len(left_out) or (violator and not left_out):
        raise RefutedError(
            "the Hall violator does not account for the agents left out", left_out=left_out, deficit=deficit
        )
    if left_out:
        return f"the optimum is 0: at most {len(chosen)} of {len(agents)} agents can get a valued item"
    return "every agent of positive weight is covered"


def prices(certificate: Certificate, work: Work) -> str:
    """y is within ln(1+ε) of the LP optimum for the served agents."""
    assert certificate.prices is not None
    problem = _Problem(served_agents(certificate), range(certificate.item_count, certificate.item_count))
    bound = _price_bound(problem, certificate.prices, work)
    _within_epsilon(certificate, minus(bound, lp_value(certificate)), "y", work)
    gap = "y is optimal" if certificate.epsilon == 0 else "y is within ln(1+ε) of it"
    return f"over all bundles, ln opt ≤ LP optimum ≤ {decimal(bound, work, up=True)}, and {gap}"


def tree(certificate: Certificate, work: Work) -> str:
    """Every allocation that serves as many agents lies under a leaf, and no leaf's bound passes the result's.

    Those who go without are all in the Hall violator. Each gets a stand-in item worth 1, which adds ln 1 = 0.
    """
    assert certificate.tree is not None
    agents = _weighted(certificate)
    stand_ins = range(certificate.item_count, certificate.item_count + len(agents) - len(certificate.served))
    value = weighted_logs(agents, [(i, certificate.allocation[i], 1) for i in certificate.served])
    waiting = [_Problem(agents, stand_ins, frozenset(certificate.hall_violator))]
    for position, node in enumerate(certificate.tree):
        if not waiting:
            raise RefutedError("the tree goes on after its last leaf", node=position)
        problem = waiting.pop()
        try:
            if isinstance(node, Branch):
                waiting += reversed(_children(problem, node, work))
            elif isinstance(node, Starved):
                listed = node.hall_violator
                if not agents.keys() >= set(listed) or _deficit(problem.agent(i, work) for i in listed) <= 0:
                    raise RefutedError("these agents do not outnumber their items", agents=list(listed))
            else:
                _within_epsilon(certificate, minus(_price_bound(problem, node, work), value), "the allocation", work)
        except (RefutedError, MalformedError) as error:
            raise type(error)(str(error), node=position, **error.witness) from None
    if waiting:
        raise RefutedError("a branch is missing", nodes=len(certificate.tree), missing=len(waiting))
    better = "no allocation is better" if certificate.epsilon == 0 else "none is better by over a factor 1+ε"
    return f"{better}, by a tree of size {len(certificate.tree)}"


def _weighted(certificate: Certificate) -> dict[int, Agent]:
    return {i: agent for i, agent in enumerate(certificate.agents) if agent.weight}


def _deficit(agents: Iterable[Agent]) -> int:
    """By how many these agents outnumber the items that they value. At least so many of them go without."""
    count, items = 0, set[int]()
    for agent in agents:
        count += 1
        items.update(agent.values)
    return count - len(items)


def _children(problem: _Problem, branch: Branch, work: Work) -> list[_Problem]:
    """The item counts for the first agent alone, or for none of the agents. Alike agents can swap bundles."""
    item, listed = branch
    if item >= problem.stand_ins.stop or not listed or not problem.agents.keys() >= set(listed):
        raise RefutedError("the branch is not on an item and agents of the objective", item=item)
    work.spend(len(problem.bars))
    first = problem.agent(listed[0], work)
    for other in (problem.agent(i, work) for i in listed[1:]):
        work.spend(len(other.values) // 16, (first.denominator * other.denominator).bit_length())
        ours = {j: value * other.denominator for j, value in first.values.items()}
        theirs = {j: value * first.denominator for j, value in other.values.items()}
        if first.weight != other.weight or ours != theirs:
            raise RefutedError("the agents of a branch are not alike", agents=list(listed))
    bars = (item, {listed[0]}, True), (item, set(listed), False)
    return [problem._replace(bars=(*problem.bars, bar)) for bar in bars]


def _price_bound(problem: _Problem, given: Prices, work: Work) -> Sum:
    """Σ α_j + Σ β_i, which bounds every feasible y once (5) and (6) hold."""
    if (len(given.prices), len(given.bounds)) != (problem.stand_ins.stop, len(problem.agents)):
        raise MalformedError(f"expected {problem.stand_ins.stop} prices and {len(problem.agents)} bounds")
    market, checked = Market(given.prices, _precision(problem, given), work), None
    for item, (price, (low, _)) in enumerate(zip(given.prices, market.ends, strict=True)):
        if low < 0 and positive(minus({}, price), work):
            raise RefutedError("(6) fails: a price is negative", item=item)
    if _one_stand_in_for_all(problem, given.prices):
        problem = problem._replace(stand_ins=problem.stand_ins[:1])
    for i, bound in zip(problem.agents, given.bounds, strict=True):
        agent = problem.agent(i, work)
        if (agent, bound) != checked and (bundle := market.bundle_above(agent, bound)):
            raise RefutedError("(5) fails: a bundle gains more than its agent's bound", agent=i, bundle=list(bundle))
        checked = agent, bound
    return combine((1, part) for part in given.prices + given.bounds)


def _one_stand_in_for_all(problem: _Problem, prices: list[Sum]) -> bool:
    """Whether they are alike, at a price of 1 or more. Then k of them gain w·ln k ≤ k − 1 at most, over one alone."""
    first, *others = prices[problem.stand_ins.start :] or [{}]
    dear = first.keys() == {RATIONAL} and first[RATIONAL] >= 1
    return (
        dear
        and all(price == first for price in others)
        and all(bar[0] not in problem.stand_ins for bar in problem.bars)
    )


def _precision(problem: _Problem, given: Prices) -> int:
    """Enough bits to tell most bundles apart. Any number of them is sound."""
    sizes = [
        (sum(values.values()) + len(problem.stand_ins) * denominator) ** 2 // weight
        for weight, values, denominator in problem.agents.values()
    ]
    digits = [max(abs(q.numerator), q.denominator) for part in given.prices + given.bounds for q in part.values()]
    return min(32 * (3 + (max(sizes, default=1) * max(digits, default=1)).bit_length() // 32), PRECISIONS[-1])


def _within_epsilon(certificate: Certificate, gap: Sum, what: str, work: Work) -> None:
    assert certificate.epsilon is not None
    if positive(minus(gap, ln(1 + certificate.epsilon)), work):
        least = decimal(gap, work, up=False)
        raise RefutedError(f"the price bound is more than ln(1+ε) above {what}", gap_at_least=least)
