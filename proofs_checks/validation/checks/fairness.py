"""Envy-freeness up to one item or any item, and proportionality up to one item, for agents who differ."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from proofs_checks.figures import number_text
from proofs_checks.kernel.verdict import Claim, RefutedError
from reference import Instance
from reference.instance import Allocation

ENVY_NOTIONS = ("ef1", "wef1", "wwef1", "efx")
SHARE_NOTIONS = ("prop1", "wprop1")
_REPORTED = {"ef1": "EF1", "wef1": "weighted EF1", "wwef1": "weak weighted EF1"}


class Envy(NamedTuple):
    """What `agent` makes of their own bundle, of that of `envied`, and of its best and least valued item."""

    agent: int
    envied: int
    own: Fraction
    other: Fraction
    best: Fraction
    least: Fraction

    def sides(self, instance: Instance, notion: str) -> tuple[Fraction, Fraction]:
        """The notion asks that the first be at least the second. Weights multiply, so that 0 is no special case."""
        if notion in ("ef1", "efx"):
            return self.own, self.other - (self.best if notion == "ef1" else self.least)
        mine, theirs = instance.weights[self.agent], instance.weights[self.envied]
        if notion == "wwef1" and theirs > mine:  # a copy of the item then helps more than its removal
            return theirs * (self.own + self.best), mine * self.other
        return theirs * self.own, mine * (self.other - self.best)


def envies(instance: Instance, allocation: Allocation) -> Iterator[Envy]:
    holders = [agent for agent, bundle in enumerate(allocation) if bundle]
    own = [instance.value(agent, bundle) for agent, bundle in enumerate(allocation)]
    for agent, envied in itertools.product(range(instance.agent_count), holders):
        if agent != envied and (other := instance.value(agent, allocation[envied])):
            valued = [value for item in allocation[envied] if (value := instance.values[agent][item])]
            yield Envy(agent, envied, own[agent], other, max(valued), min(valued))


def envy_free(instance: Instance, allocation: Allocation, notion: str, **place: object) -> str:
    by = "the least item that they value there" if notion == "efx" else "one item"
    for envy in envies(instance, allocation):
        has, wants = envy.sides(instance, notion)
        if has < wants:
            item = {"least_item_value": envy.least} if notion == "efx" else {"best_item_value": envy.best}
            raise RefutedError(
                f"an agent envies another by more than {by}",
                **place,
                agent=envy.agent,
                envied=envy.envied,
                own_value=number_text(envy.own),
                envied_value=number_text(envy.other),
                **{key: number_text(value) for key, value in item.items()},
            )
    return f"nobody envies another by more than {by}"


def shares(instance: Instance, allocation: Allocation, notion: str) -> Iterator[tuple[Fraction, Fraction]]:
    """For each agent, their value with the best item that they lack, and their share of the value of all items."""
    for agent, (values, bundle) in enumerate(zip(instance.values, allocation, strict=True)):
        part = instance.weights[agent] if notion == "wprop1" else Fraction(1, instance.agent_count)
        lacking = max((values[item] for item in set(range(len(values))).difference(bundle)), default=0)
        yield instance.value(agent, bundle) + lacking, part * sum(values)


def proportional(instance: Instance, allocation: Allocation, notion: str, **place: object) -> str:
    for agent, (has, share) in enumerate(shares(instance, allocation, notion)):
        if has < share:
            witness = {"agent": agent, "value_with_one_more": number_text(has), "share": number_text(share)}
            raise RefutedError("an agent is short of their share even with one more item", **place, **witness)
    return "each agent reaches their share with at most one more item"


def complete(instance: Instance, allocation: Allocation, **place: object) -> str:
    """Definition 2 is about allocations of all items. Without this, giving out nothing would be fair."""
    given = {item for bundle in allocation for item in bundle}
    for item in sorted(set(range(instance.item_count)) - given):
        for agent, (weight, values) in enumerate(zip(instance.weights, instance.values, strict=True)):
            if weight and values[item]:
                raise RefutedError("an item that somebody values is left over", **place, item=item, agent=agent)
    return "every item that somebody values is given out"


def fairness_claims(instance: Instance, allocation: Allocation) -> tuple[Claim, ...]:
    def claim(notion: str) -> Claim:
        try:
            return Claim(_REPORTED[notion], "proved", envy_free(instance, allocation, notion))
        except RefutedError as refuted:
            return Claim(_REPORTED[notion], "refuted", str(refuted), refuted.witness)

    return tuple(map(claim, _REPORTED))
