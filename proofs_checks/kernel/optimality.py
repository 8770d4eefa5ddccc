"""The claims that bound the optimum from above: who can be served, prices, and the tree."""

from .bundles import Market
from .certificate import Agent, Branch, Certificate, Prices, Starved
from .logs import Sum, combine, decimal, ln, minus, positive
from .rounding import lp_value, weighted_logs
from .verdict import MalformedError, RefutedError, Work

Agents = dict[int, Agent]
"""The agents in an objective, by index, with the weights and values that they have in it."""


def served(certificate: Certificate, _: Work) -> str:
    """No more agents of positive weight can all get a valued item. That these can is shown by the allocation."""
    agents, chosen, violator = _weighted(certificate), certificate.served, certificate.hall_violator
    for agent in chosen + violator:
        if agent not in agents:
            raise RefutedError("an agent of weight 0 is listed", agent=agent)
    left_out = len(agents) - len(chosen)
    if _deficit(agents, violator) != left_out or (violator and not left_out):
        raise RefutedError(
            "the Hall violator does not account for the agents left out",
            left_out=sorted(agents.keys() - set(chosen)),
            deficit=_deficit(agents, violator),
        )
    if left_out:
        return f"the optimum is 0: at most {len(chosen)} of {len(agents)} agents can get a valued item"
    return "every agent of positive weight is covered"


def prices(certificate: Certificate, work: Work) -> str:
    """y is within ln(1+ε) of the LP optimum for the served agents."""
    assert certificate.prices is not None
    total = sum(certificate.agents[i].weight for i in certificate.served)
    agents = {
        i: certificate.agents[i]._replace(weight=certificate.agents[i].weight / total) for i in certificate.served
    }
    bound = _price_bound(agents, certificate.item_count, certificate.prices, work)
    _within_epsilon(certificate, bound, lp_value(certificate), "y", work)
    gap = "y is optimal" if certificate.epsilon == 0 else "y is within ln(1+ε) of it"
    return f"over all bundles, ln opt ≤ LP optimum ≤ {decimal(bound, work, up=True)}, and {gap}"


def tree(certificate: Certificate, work: Work) -> str:
    """Every allocation that serves as many agents lies under a leaf, and no leaf's bound passes the result's.

    Those who go without are all in the Hall violator. Each gets a stand-in item worth 1, which adds ln 1 = 0.
    """
    assert certificate.tree is not None
    root = _weighted(certificate)
    item_count = certificate.item_count + len(root) - len(certificate.served)
    work.spend(len(certificate.hall_violator) * item_count // 4)
    for i in certificate.hall_violator:
        stand_ins = dict.fromkeys(range(certificate.item_count, item_count), root[i].denominator)
        root[i] = root[i]._replace(values=root[i].values | stand_ins)
    value = weighted_logs(certificate, [(i, certificate.allocation[i], 1) for i in certificate.served])
    waiting = [root]
    for position, node in enumerate(certificate.tree):
        if not waiting:
            raise RefutedError("the tree goes on after its last leaf", node=position)
        agents = waiting.pop()
        work.spend(len(agents) * (1 + item_count // 8))
        try:
            if isinstance(node, Branch):
                waiting += reversed(_children(agents, item_count, node))
            elif isinstance(node, Starved):
                if not agents.keys() >= set(node.hall_violator) or _deficit(agents, node.hall_violator) <= 0:
                    raise RefutedError("these agents do not outnumber their items", agents=list(node.hall_violator))
            else:
                _within_epsilon(
                    certificate, _price_bound(agents, item_count, node, work), value, "the allocation", work
                )
        except RefutedError as error:
            raise RefutedError(str(error), node=position, **error.witness) from None
    if waiting:
        raise RefutedError("a branch is missing", nodes=len(certificate.tree), missing=len(waiting))
    better = "no allocation is better" if certificate.epsilon == 0 else "none is better by over a factor 1+ε"
    return f"{better}, by a tree of size {len(certificate.tree)}"


def _weighted(certificate: Certificate) -> Agents:
    return {i: agent for i, agent in enumerate(certificate.agents) if agent.weight}


def _deficit(agents: Agents, violator: tuple[int, ...]) -> int:
    """By how many these agents outnumber the items that they value. At least so many of them go without."""
    return len(violator) - len({item for i in violator for item in agents[i].values})


def _children(agents: Agents, item_count: int, branch: Branch) -> list[Agents]:
    """The item counts for the first agent alone, or for none of the agents. Alike agents can swap bundles."""
    if branch.item >= item_count or not branch.agents or not agents.keys() >= set(branch.agents):
        raise RefutedError("the branch is not on an item and agents of the objective", item=branch.item)
    if any(agents[i] != agents[branch.agents[0]] for i in branch.agents):
        raise RefutedError("the agents of a branch are not alike", agents=list(branch.agents))

    def without(agent: Agent) -> Agent:
        return agent._replace(values={j: value for j, value in agent.values.items() if j != branch.item})

    return [
        {i: without(agent) if i in barred else agent for i, agent in agents.items()}
        for barred in (agents.keys() - {branch.agents[0]}, set(branch.agents))
    ]


def _price_bound(agents: Agents, item_count: int, given: Prices, work: Work) -> Sum:
    """Σ α_j + Σ β_i, which bounds every feasible y once (5) and (6) hold."""
    if len(given.prices) != item_count or len(given.bounds) != len(agents):
        raise MalformedError(f"expected {item_count} prices and {len(agents)} bounds")
    for item, price in enumerate(given.prices):
        if positive(minus({}, price), work):
            raise RefutedError("(6) fails: a price is negative", item=item)
    parts = given.prices + given.bounds
    sizes = [sum(agent.values.values()) ** 2 // agent.weight for agent in agents.values()]
    digits = max((max(abs(q.numerator), q.denominator) for part in parts for q in part.values()), default=1)
    market = Market(given.prices, 32 * (3 + (max(sizes, default=1) * digits).bit_length() // 32), work)
    checked = None
    for (i, agent), bound in zip(agents.items(), given.bounds, strict=True):
        if (agent, bound) != checked and (bundle := market.bundle_above(agent, bound)):
            raise RefutedError("(5) fails: a bundle gains more than its agent's bound", agent=i, bundle=sorted(bundle))
        checked = agent, bound
    return combine((1, part) for part in parts)


def _within_epsilon(certificate: Certificate, bound: Sum, value: Sum, what: str, work: Work) -> None:
    assert certificate.epsilon is not None
    gap = minus(bound, value)
    if positive(minus(gap, ln(1 + certificate.epsilon)), work):
        raise RefutedError(
            f"the price bound is more than ln(1+ε) above {what}", gap_at_least=decimal(gap, work, up=False)
        )
