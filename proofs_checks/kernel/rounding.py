"""The claims of sections 2.1 to 2.3, in the paper's order. Each returns what it proved, or raises."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from fractions import Fraction

from .certificate import Agent, Allocation, Bundle, Certificate, Group
from .logs import Sum, against_inverse_e, combine, decimal, ln, minus
from .verdict import RefutedError, Work

Columns = Iterable[tuple[int, Bundle, Fraction | int]]


def served_agents(certificate: Certificate) -> dict[int, Agent]:
    """With their weights renormalised."""
    agents = {i: certificate.agents[i] for i in certificate.served}
    total = sum(agent.weight for agent in agents.values())
    return {i: agent._replace(weight=agent.weight / total) for i, agent in agents.items()}


def weighted_logs(agents: dict[int, Agent], columns: Columns) -> Sum:
    """Σ w_i·mass·ln v_i(S) over the columns of these agents."""
    return combine((agents[i].weight * mass, _ln_worth(agents[i], i, S)) for i, S, mass in columns if i in agents)


def _ln_worth(agent: Agent, i: int, bundle: Bundle) -> Sum:
    if not (worth := agent.worth(bundle)):
        raise RefutedError("a served agent has a bundle of value 0", agent=i, bundle=list(bundle))
    return ln(worth)


def lp_value(certificate: Certificate) -> Sum:
    return weighted_logs(served_agents(certificate), certificate.y)


def y(certificate: Certificate, work: Work) -> str:
    loads, totals = defaultdict[int, Fraction](Fraction), dict.fromkeys(certificate.served, Fraction(0))
    for i, bundle, mass in certificate.y:
        if not 0 < mass <= 1:
            cause = "(3) fails: a mass is negative" if mass < 0 else "a mass is not in (0, 1]"
            raise RefutedError(cause, agent=i, bundle=list(bundle), mass=str(mass))
        totals[i] = totals.get(i, 0) + mass
        for item in bundle:
            loads[item] += mass
    for item in range(certificate.item_count):
        if loads[item] != 1:
            raise RefutedError("(1) does not hold with equality", item=item, total=str(loads[item]))
    for i, total in totals.items():
        if total != 1:
            raise RefutedError("(2) fails: an agent's masses do not sum to 1", agent=i, total=str(total))
    value = decimal(lp_value(certificate), work, up=False)
    return f"(1) with equality, (2) and (3) hold, and its value is at least {value}"


def groups(certificate: Certificate, _: Work) -> str:
    x: dict[int, Group] = defaultdict(lambda: defaultdict(Fraction))
    for i, bundle, mass in certificate.y:
        for item in bundle:
            x[i][item] += mass
    for i, own in enumerate(certificate.groups):
        totals: Group = defaultdict(Fraction)
        for t, group in enumerate(own):
            size = sum(group.values())
            if min(group.values(), default=0) <= 0 or size > 1 or (size < 1 and t < len(own) - 1):
                raise RefutedError("(P1) fails: a group's masses are not positive with the right sum", agent=i, group=t)
            for item, mass in group.items():
                totals[item] += mass
        for item in sorted(totals.keys() | x[i].keys()):
            if totals[item] != x[i][item]:
                raise RefutedError("(P2) fails: the groups do not add up to x", agent=i, item=item, x=str(x[i][item]))
        rank = _order(certificate, i)
        for t in range(len(own) - 1):
            last, first = max(own[t], key=rank.__getitem__), min(own[t + 1], key=rank.__getitem__)
            if rank[last] > rank[first]:
                cause = "(P3) fails: an item is in a later group than a lesser one"
                raise RefutedError(cause, agent=i, group=t, items=[last, first])
    return "(P1), (P2) and (P3) hold"


def _order(certificate: Certificate, i: int) -> dict[int, int]:
    """The rank of each item in agent i's groups, by falling value. Ties go as the groups have them."""
    places = defaultdict(list)
    for t, group in enumerate(certificate.groups[i]):
        for item in group:
            places[item].append(t)
    values = certificate.agents[i].values
    return {item: rank for rank, item in enumerate(sorted(places, key=lambda j: (-values.get(j, 0), places[j])))}


def _partition(certificate: Certificate, allocation: Allocation, **place: object) -> None:
    counts = Counter(item for bundle in allocation for item in bundle)
    for item in range(certificate.item_count):
        if counts[item] != 1:
            raise RefutedError("an item is not given to exactly one agent", **place, item=item, times=counts[item])


def distribution(certificate: Certificate, _: Work) -> str:
    for position, (probability, allocation) in enumerate(certificate.distribution):
        if not 0 < probability <= 1:
            raise RefutedError("a probability is not in (0, 1]", outcome=position)
        _partition(certificate, allocation, outcome=position)
    if (total := sum(probability for probability, _ in certificate.distribution)) != 1:
        raise RefutedError("the probabilities do not sum to 1", total=str(total))
    return "each outcome is an allocation, and the probabilities sum to 1"


def _law(certificate: Certificate, i: int) -> dict[Bundle, Fraction]:
    """Pr[S_i = S]. Times Δ, this is the allocation 𝒮′ of the Δ-copy instance."""
    law: dict[Bundle, Fraction] = defaultdict(Fraction)
    for probability, allocation in certificate.distribution:
        law[allocation[i]] += probability
    return law


def _matched(own: list[Group], rank: dict[int, int], i: int, bundle: Bundle) -> list[int]:
    """The bundle's item from each group. By (P3) its t-th best can only come from the t-th group."""
    items = sorted(bundle, key=lambda item: rank.get(item, -1))
    needed = len(own) - 1 if own and sum(own[-1].values()) < 1 else len(own)
    if not needed <= len(items) <= len(own) or any(item not in own[t] for t, item in enumerate(items)):
        raise RefutedError("a bundle does not take one item from each group", agent=i, bundle=list(bundle))
    return items


def star(certificate: Certificate, _: Work) -> str:
    for i, own in enumerate(certificate.groups):
        rank = _order(certificate, i)
        chances: dict[tuple[int, int], Fraction] = defaultdict(Fraction)
        for bundle, probability in _law(certificate, i).items():
            for t, item in enumerate(_matched(own, rank, i, bundle)):
                chances[t, item] += probability
        for t, item in ((t, item) for t, group in enumerate(own) for item in group):
            if chances[t, item] != own[t][item]:
                witness = {"probability": str(chances[t, item]), "mass": str(own[t][item])}
                raise RefutedError("an item's chance is not its mass", agent=i, group=t, item=item, **witness)
    return "each item is matched to each group with exactly its mass there"


def ef1(certificate: Certificate, _: Work) -> str:
    """Definition 2. It is enough to hold the poorest copy against each bundle without its best item."""
    for i in certificate.served:
        agent, bundles = certificate.agents[i], _law(certificate, i)
        poorest = min(bundles, key=agent.worth)
        least = agent.worth(poorest)
        for bundle in bundles:
            if agent.worth(tuple(sorted(bundle, key=lambda item: agent.values.get(item, 0))[:-1])) > least:
                cause = "a copy envies another by more than one item"
                raise RefutedError(cause, agent=i, envious=list(poorest), envied=list(bundle))
    return "the rounded allocation of each agent's Δ-copy instance is envy-free up to one item"


def _at_most_inverse_e(loss: Sum, work: Work, **place: object) -> str:
    below, figure = against_inverse_e(loss, work)
    if not below:
        raise RefutedError("the loss is above 1/e", **place, loss_at_least=figure)
    return figure


def _shortfall(certificate: Certificate, columns: Columns, work: Work) -> str:
    loss = minus(lp_value(certificate), weighted_logs(served_agents(certificate), columns))
    return f"falls short of the value of y by at most {_at_most_inverse_e(loss, work)}, which is below 1/e"


def lemma4(certificate: Certificate, work: Work) -> str:
    changes = defaultdict(list)
    for i, bundle, mass in certificate.y:
        changes[i].append((bundle, mass))
    losses = ["0.000000000"]
    for i in certificate.served:
        changes[i] += [(bundle, -probability) for bundle, probability in _law(certificate, i).items()]
        loss = combine((mass, _ln_worth(certificate.agents[i], i, bundle)) for bundle, mass in changes[i])
        losses.append(_at_most_inverse_e(loss, work, agent=i))
    return f"no agent's E[ln v_i(S_i)] falls short of y's by more than {max(losses, key=Fraction)}, which is below 1/e"


def theorem1(certificate: Certificate, work: Work) -> str:
    rounded = ((i, bundle, chance) for i in certificate.served for bundle, chance in _law(certificate, i).items())
    return f"E[ln welfare] {_shortfall(certificate, rounded, work)}"


def allocation(certificate: Certificate, _: Work) -> str:
    _partition(certificate, certificate.allocation)
    for i, own in enumerate(certificate.groups):
        _matched(own, _order(certificate, i), i, certificate.allocation[i])
    for i in certificate.served:
        _ln_worth(certificate.agents[i], i, certificate.allocation[i])
    return "each item goes to one agent, and each served agent gets a valued one"


def derandomised(certificate: Certificate, work: Work) -> str:
    columns = [(i, bundle, 1) for i, bundle in enumerate(certificate.allocation)]
    return f"its ln welfare {_shortfall(certificate, columns, work)}"


def draw(certificate: Certificate, _: Work) -> str:
    assert certificate.draw is not None
    if all(certificate.draw != outcome for _, outcome in certificate.distribution):
        raise RefutedError("it is no outcome of the distribution", draw=list(map(list, certificate.draw)))
    return "it is an outcome of the distribution"
