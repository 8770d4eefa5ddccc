"""The properties of y, x, the groups and the distribution that need no logarithm (sections 2.1 and 2.2).

Each check takes a `tolerance`, and refutes only what stays false however each mass is moved by that much. So a check
proves something only when the tolerance is 0.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from proofs_checks.figures import number_text
from proofs_checks.kernel.verdict import RefutedError
from proofs_checks.validation.answers.answer import Answer, Stage
from proofs_checks.validation.result import StageClaim, attempt
from reference import Instance, serve
from reference.configuration import Solution
from reference.copies import rounded_law
from reference.distribution import Distribution
from reference.groups import Group, Groups
from reference.instance import Allocation

Masses = dict[int, Fraction]


def structure_claims(instance: Instance, answer: Answer, tolerance: Fraction) -> list[StageClaim]:
    """In the paper's order, up to the first that fails."""
    claims = []
    for stage, name, check in _checks(instance, answer):
        claims.append(attempt(stage, name, partial(check, tolerance)))
        if claims[-1].status != "proved":
            break
    return claims


def _checks(instance: Instance, answer: Answer) -> Iterator[tuple[Stage, str, Callable[[Fraction], str]]]:
    if answer.y is not None:
        yield "y", "(3)", partial(no_negative_mass, answer.y)
        yield "y", "(1)", partial(items_once, answer.y)
        yield "y", "(2)", partial(one_bundle_each, instance, answer.y)
    if answer.x is not None:
        yield "x", "marginals", partial(x_adds_up, instance, answer)
    if answer.groups is not None:
        yield "groups", "(P1)", partial(full_groups, answer.groups)
        yield "groups", "(P2)", partial(groups_add_up, instance, answer)
        yield "groups", "(P3)", partial(groups_in_order, instance, answer.groups)
    if answer.distribution is not None:
        yield "distribution", "outcomes", partial(outcomes, answer.distribution)
        if answer.rounded_stage:
            yield "distribution", "(⋆)", partial(star, instance, answer)


def summed(pairs: Iterable[tuple[int, Fraction]]) -> Masses:
    totals: Masses = defaultdict(Fraction)
    for key, mass in pairs:
        totals[key] = totals[key] + mass if key in totals else mass
    return totals


def _above_one(pairs: Sequence[tuple[int, Fraction]], tolerance: Fraction) -> tuple[int, Fraction] | None:
    terms = Counter(key for key, _ in pairs)
    return next(
        (
            (key, total)
            for key, total in sorted(summed(pairs).items())
            if total > 1 and total - 1 > tolerance * terms[key]
        ),
        None,
    )


def no_negative_mass(y: Solution, tolerance: Fraction) -> str:
    """(3)."""
    for agent, bundle, mass in y:
        if mass < -tolerance:
            raise RefutedError("a mass is negative", agent=agent, bundle=list(bundle), mass=number_text(mass))
    return "no mass is negative"


def items_once(y: Solution, tolerance: Fraction) -> str:
    """(1), which may have slack."""
    if over := _above_one([(item, mass) for _, bundle, mass in y for item in bundle], tolerance):
        raise RefutedError("an item is given out more than once", item=over[0], total=number_text(over[1]))
    return "no item is given out more than once"


def one_bundle_each(instance: Instance, y: Solution, tolerance: Fraction) -> str:
    """(2). An agent of weight 0 may be left out, and so may any agent where the optimum is zero."""
    totals, terms = summed((agent, mass) for agent, _, mass in y), Counter(agent for agent, _, _ in y)
    wrong = [agent for agent in range(instance.agent_count) if abs(totals[agent] - 1) > tolerance * terms[agent]]
    all_needed = bool(wrong) and not serve(instance).hall_violator
    for agent in wrong:
        if abs(totals[agent]) > tolerance * terms[agent] or (instance.weights[agent] and all_needed):
            raise RefutedError("an agent's masses do not sum to 1", agent=agent, total=number_text(totals[agent]))
    return "each agent's masses sum to 1"


def _solid(own: Sequence[Group], tolerance: Fraction) -> list[Group]:
    """One agent's groups without the shares that may be 0, and without empty groups at the end."""
    groups = [tuple(share for share in group if share.mass > tolerance) for group in own]
    while groups and not groups[-1]:
        groups.pop()
    return groups


def full_groups(groups: Groups, tolerance: Fraction) -> str:
    """(P1)."""
    for agent, own in enumerate(groups):
        last = len(_solid(own, tolerance)) - 1
        for t, group in enumerate(own):
            for item, mass in group:
                if mass < -tolerance:
                    raise RefutedError("a mass is negative", agent=agent, group=t, item=item, mass=number_text(mass))
            size, margin = sum((mass for _, mass in group), Fraction(0)), tolerance * len(group)
            if size > 1 + margin or (t < last and size < 1 - margin):
                cause = "a group holds more than 1" if size > 1 else "a group before the last holds less than 1"
                raise RefutedError(cause, agent=agent, group=t, size=number_text(size))
    return "each group holds 1, except that an agent's last may hold less"


def x_adds_up(instance: Instance, answer: Answer, tolerance: Fraction) -> str:
    """x is a fractional assignment, and is that of y or of y with its slack filled."""
    for agent, row in enumerate(answer.x or ()):
        for item, mass in row:
            if mass < -tolerance:
                raise RefutedError("a mass is negative", agent=agent, item=item, mass=number_text(mass))
    if lost := _lost(instance, answer, "x", tolerance):
        raise RefutedError("x has less of an item than y gives the agent", **lost)
    if over := _above_one([share for row in answer.x or () for share in row], tolerance):
        raise RefutedError("an item is given out more than once", item=over[0], total=number_text(over[1]))
    return ("" if answer.y is None else "x holds all that y gives, and ") + "no item is given out more than once"


def groups_add_up(instance: Instance, answer: Answer, tolerance: Fraction) -> str:
    """(P2), for x as it is or with its slack filled."""
    if lost := _lost(instance, answer, "groups", tolerance):
        raise RefutedError("the groups hold less of an item than x gives the agent", **lost)
    if over := _above_one([share for own in answer.groups or () for group in own for share in group], tolerance):
        raise RefutedError("all groups together hold more than 1 of an item", item=over[0], total=number_text(over[1]))
    alone = answer.y is None and answer.x is None
    return ("" if alone else "the groups hold all of x, and ") + "no item is in the groups more than once"


def _lost(instance: Instance, answer: Answer, stage: Stage, tolerance: Fraction) -> dict[str, object] | None:
    """Where a stage holds less than the one before it. What counts for nothing may change hands."""
    if (earlier := answer.before(stage).rounded_stage) is None:
        return None
    for agent in (agent for agent, weight in enumerate(instance.weights) if weight):
        before, after = answer.shares(earlier, agent), answer.shares(stage, agent)
        held, terms = summed(after), Counter(item for item, _ in before + after)
        for item, x in sorted(summed(before).items()):
            if held[item] < x and instance.values[agent][item] and x - held[item] > tolerance * (terms[item] + 1):
                key = "grouped" if stage == "groups" else "shown"
                return {"agent": agent, "item": item, "x": number_text(x), key: number_text(held[item])}
    return None


def _order(values: Sequence[Fraction], own: Sequence[Group]) -> list[int]:
    """The items by falling value. Ties go as the groups have them, which finds an order for (P3) if there is one."""
    places = defaultdict(list)
    for t, group in enumerate(own):
        for item, _ in group:
            places[item].append(t)
    return sorted(places, key=lambda item: (-values[item], places[item][0], places[item][-1]))


def groups_in_order(instance: Instance, groups: Groups, tolerance: Fraction) -> str:
    """(P3), for any way of breaking ties."""
    for agent, (values, own) in enumerate(zip(instance.values, groups, strict=True)):
        solid = _solid(own, tolerance)
        rank = {item: place for place, item in enumerate(_order(values, solid))}
        for t, (group, following) in enumerate(itertools.pairwise(solid)):
            last = max((item for item, _ in group), key=rank.__getitem__, default=None)
            first = min((item for item, _ in following), key=rank.__getitem__, default=None)
            if last is not None and first is not None and rank[last] > rank[first]:
                cause = "an item is in a later group than a less valuable one"
                if values[last] == values[first]:
                    cause = "two items of equal value are each in a group before the other, so no order fits"
                raise RefutedError(cause, agent=agent, group=t, earlier=last, later=first)
    return "each agent's groups go from the most valuable items to the least"


def disjoint(allocation: Allocation, **place: object) -> str:
    """Items may be left over."""
    for item, times in sorted(Counter(item for bundle in allocation for item in bundle).items()):
        if times > 1:
            holders = [agent for agent, bundle in enumerate(allocation) if item in bundle]
            raise RefutedError("an item is given out more than once", **place, item=item, agents=holders)
    return "no item is given out more than once"


def outcomes(distribution: Distribution, tolerance: Fraction) -> str:
    for probability, allocation in distribution:
        if probability < -tolerance:
            raise RefutedError("a probability is negative", probability=number_text(probability))
        if probability > tolerance:
            disjoint(allocation, outcome=[list(bundle) for bundle in allocation])
    total = sum((probability for probability, _ in distribution), Fraction(0))
    if abs(total - 1) > tolerance * len(distribution):
        raise RefutedError("the probabilities do not sum to 1", total=number_text(total))
    return "each outcome is an allocation, and the probabilities sum to 1"


def rounded_masses(instance: Instance, answer: Answer, agent: int) -> Masses:
    """The part of x_i that the agent values, from the last stage before the rounding."""
    shares = answer.shares(answer.rounded_stage or "distribution", agent)
    return summed((item, mass) for item, mass in shares if instance.values[agent][item])


def gets_leftovers(instance: Instance, answer: Answer, agent: int) -> bool:
    """Whether the distribution gives the agent more of a valued item than x does, which slack in (1) allows."""
    x, chances = rounded_masses(instance, answer, agent), summed(answer.shares("distribution", agent))
    return any(chance > x[item] for item, chance in chances.items() if instance.values[agent][item])


def star(instance: Instance, answer: Answer, tolerance: Fraction) -> str:
    """(⋆), on the items that each agent of positive weight values."""
    agents = [agent for agent, weight in enumerate(instance.weights) if weight]
    for agent in agents:
        _star_for(instance, answer, agent, tolerance)
    if any(gets_leftovers(instance, answer, agent) for agent in agents):
        return "each item's chance is at least its mass, and each bundle fits the groups but for items with slack"
    return "each item's chance is its mass, and each bundle takes one item from each group"


def _star_for(instance: Instance, answer: Answer, agent: int, tolerance: Fraction) -> None:
    """(⋆) says two things: each item's chance is x_ij, and each bundle takes one item from each group.

    The groups cut the agent's order at whole numbers. So the second says that from each head of the order, of mass
    c, a bundle takes ⌊c⌋ or ⌈c⌉ items. That needs no groups, if the heads end where the value changes. An item with
    slack may also come as a leftover, outside the matching, so it never counts as one too many.
    """
    values, law = instance.values[agent], rounded_law(answer.distribution or (), agent)
    x, chances = rounded_masses(instance, answer, agent), summed(answer.shares("distribution", agent))
    terms = sum(len(allocation[agent]) + 1 for _, allocation in answer.distribution or ())
    terms += len(answer.shares(answer.rounded_stage or "distribution", agent))
    if answer.groups is None:
        order = sorted((item for item in x.keys() | chances.keys() if values[item]), key=lambda j: (-values[j], j))
        steps = [list(tied) for _, tied in itertools.groupby(order, key=values.__getitem__)]
    else:
        steps = [[item] for item in _order(values, _solid(answer.groups[agent], tolerance)) if values[item]]
    margin = 2 * tolerance * terms
    for item, mass in sorted(x.items()):
        if chances[item] < mass - margin:
            witness = {
                "agent": agent,
                "item": item,
                "probability": number_text(chances[item]),
                "mass": number_text(mass),
            }
            raise RefutedError("an item's chance is less than its mass", **witness)
    most = chances if answer.groups is None else x  # the groups may have been made after filling the slack
    lows = list(itertools.accumulate(sum(x[item] for item in step) for step in steps))
    highs = list(itertools.accumulate(sum(most[item] for item in step) for step in steps))
    spare = {item: chance - x[item] for item, chance in chances.items() if chance > x[item]}
    for bundle, probability in sorted(law.items()):
        firm = {item for item in bundle if item not in spare or spare[item] * len(bundle) < probability}
        taken, matched, sure, unexplained = 0, 0, probability - margin, probability - margin
        for end, (step, low, high) in enumerate(zip(steps, lows, highs, strict=True), 1):
            taken += sum(item in bundle for item in step)
            for item in firm.intersection(step):
                matched += 1
                unexplained = unexplained - spare[item] if item in spare else unexplained
            few = taken < low and sure > max(0, taken + 1 - low)
            if few or (matched > high and unexplained > max(0, high + 1 - matched)):
                raise RefutedError(
                    f"a bundle with so {'few' if few else 'many'} of the agent's best items is likelier than one item "
                    "from each group allows",
                    agent=agent,
                    bundle=list(bundle),
                    probability=number_text(probability),
                    best_items=[item for step in steps[:end] for item in step],
                    their_mass=number_text(Fraction(low if few else high)),
                )
