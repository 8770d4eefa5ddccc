"""Envy-freeness up to one item for agents who differ, and its two weighted forms."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from proofs_checks.figures import number_text
from proofs_checks.kernel.verdict import Claim, RefutedError
from reference import Instance
from reference.instance import Allocation

NOTIONS = {"ef1": "EF1", "wef1": "weighted EF1", "wwef1": "weak weighted EF1"}


class Envy(NamedTuple):
    """What `agent` makes of their own bundle, of that of `envied`, and of the best item in the latter."""

    agent: int
    envied: int
    own: Fraction
    other: Fraction
    best: Fraction

    def sides(self, instance: Instance, notion: str) -> tuple[Fraction, Fraction]:
        """The notion asks that the first be at least the second. Weights multiply, so that 0 is no special case."""
        if notion == "ef1":
            return self.own, self.other - self.best
        mine, theirs = instance.weights[self.agent], instance.weights[self.envied]
        if notion == "wwef1" and theirs > mine:  # a copy of the item then helps more than its removal
            return theirs * (self.own + self.best), mine * self.other
        return theirs * self.own, mine * (self.other - self.best)


def envies(instance: Instance, allocation: Allocation) -> Iterator[Envy]:
    holders = [agent for agent, bundle in enumerate(allocation) if bundle]
    own = [instance.value(agent, bundle) for agent, bundle in enumerate(allocation)]
    for agent, envied in itertools.product(range(instance.agent_count), holders):
        if agent != envied and (other := instance.value(agent, allocation[envied])):
            best = max(instance.values[agent][item] for item in allocation[envied])
            yield Envy(agent, envied, own[agent], other, best)


def envy_free(instance: Instance, allocation: Allocation, notion: str, **place: object) -> str:
    for envy in envies(instance, allocation):
        has, wants = envy.sides(instance, notion)
        if has < wants:
            raise RefutedError(
                "an agent envies another by more than one item",
                **place,
                agent=envy.agent,
                envied=envy.envied,
                own_value=number_text(envy.own),
                envied_value=number_text(envy.other),
                best_item_value=number_text(envy.best),
            )
    return "nobody envies another by more than one item"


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
            return Claim(NOTIONS[notion], "proved", envy_free(instance, allocation, notion))
        except RefutedError as refuted:
            return Claim(NOTIONS[notion], "refuted", str(refuted), refuted.witness)

    return tuple(map(claim, NOTIONS))
