"""The proof tree. Each node stands for the instance with some values set to 0."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from reference.certificate import price_bound_json
from reference.lp.prices import PriceBound
from reference.lp.problem import Problem


@dataclass(frozen=True)
class Branch:
    """Either `item` counts for the first of `agents` alone, or for none of them.

    Several agents must be alike at this node, so that which of them gets the item makes no difference.
    """

    item: int
    agents: tuple[int, ...]

    def bar(self, problem: Problem, side: int) -> tuple[int, Collection[int]]:
        """The item, and the agents for whom it has no value in this child."""
        return self.item, self.agents if side else {agent.index for agent in problem.agents} - {self.agents[0]}


@dataclass(frozen=True)
class Starved:
    """These agents outnumber the items that they still value, so the welfare here is zero."""

    hall_violator: tuple[int, ...]


Node = Branch | Starved | PriceBound


def node_json(node: Node) -> dict[str, Any]:
    if isinstance(node, Branch):
        return {"item": node.item, "agents": list(node.agents)}
    if isinstance(node, Starved):
        return {"hall_violator": list(node.hall_violator)}
    return price_bound_json(node.prices, node.bounds)
