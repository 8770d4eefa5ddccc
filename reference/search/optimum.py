"""A best allocation, for any weights and also where the optimum is zero."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from reference import certificate
from reference.instance import Allocation, Instance, require_instance
from reference.logs import LogSum
from reference.lp.assignment import Reduction
from reference.lp.prices import PriceBound, hurried_bound
from reference.lp.problem import Problem
from reference.lp.solving import UNCHECKED, epsilon_for
from reference.search.branch_and_price import branch_and_price
from reference.search.tree import Node, Starved, node_json
from reference.served import served_weights
from reference.watch import Progress, Watch, closing_seconds


@dataclass(frozen=True, repr=False)
class Optimum:
    """No allocation that serves as many agents has more than 1+epsilon times the welfare of this one.

    `epsilon` is 0 unless a limit stopped the search, and then `stopped` says which. `log_welfare` is
    Σ w_i ln v_i(S_i) over the served agents, with the instance's weights, which are not renormalised.
    """

    instance: Instance
    served: tuple[int, ...]
    hall_violator: tuple[int, ...]
    allocation: Allocation
    log_welfare: LogSum
    epsilon: Fraction
    stopped: str | None
    _tree: tuple[Node, ...]
    _root_prices: tuple[float, ...] = field(default=(), compare=False)

    def certificate(self) -> dict[str, Any]:
        """Plain JSON data for `proofs_checks.check`."""
        return {
            **certificate.head(self.instance, self.served, self.hall_violator),
            "allocation": certificate.allocation_json(self.allocation),
            "epsilon": str(self.epsilon),
            "tree": [node_json(node) for node in self._tree],
        }

    def __repr__(self) -> str:
        return f"Optimum(allocation={self.allocation}, log_welfare={self.log_welfare!r}, epsilon={self.epsilon})"


def optimum(instance: Instance, *, time_limit: float | None = None, progress: Progress | None = None) -> Optimum:
    """An allocation of the greatest weighted Nash social welfare, with a tree of price bounds that proves it.

    Where the optimum is zero, it serves as many agents as possible, and is the best over all such sets.
    `time_limit` is in seconds, and ends the search, sooner where the check of the tree needs the time.
    """
    require_instance(instance)
    watch = Watch(time_limit, progress)
    watch.owe(closing_seconds(instance))
    problem = Problem.of(instance, served_weights(instance))
    reduction = Reduction(problem, watch)
    variables, tree, prices, stopped = branch_and_price(reduction.rest, watch)
    owners = {item: reduction.rest.agents[position].index for position, bundle in variables for item in bundle}
    allocation = _allocation(instance, problem, owners | {item: agent for agent, item in reduction.items.items()})
    worths = {agent.index: instance.value(agent.index, allocation[agent.index]) for agent in problem.agents}
    served = tuple(agent for agent, worth in worths.items() if worth)
    log_welfare = LogSum((instance.weights[agent], worths[agent]) for agent in served)
    nodes = tuple(_joined(node, reduction) for node in tree)
    epsilon = _epsilon(nodes, log_welfare)
    stopped = (stopped or reduction.stopped) if epsilon else None
    return Optimum(instance, served, reduction.hall_violator, allocation, log_welfare, epsilon, stopped, nodes, prices)


def loosened_optimum(best: Optimum, watch: Watch) -> Optimum:
    """The same allocation, with one leaf in place of the tree, which is quick to check."""
    reduction = Reduction(Problem.of(best.instance, served_weights(best.instance)), watch)
    tree = (reduction.joined(hurried_bound(reduction.rest, best._root_prices, 0, watch)),)
    epsilon = _epsilon(tree, best.log_welfare)
    return replace(best, epsilon=epsilon, stopped=(best.stopped or UNCHECKED) if epsilon else None, _tree=tree)


def _epsilon(tree: tuple[Node, ...], log_welfare: LogSum) -> Fraction:
    return max(epsilon_for(node.total - log_welfare) for node in tree if isinstance(node, PriceBound))


def _joined(node: Node, reduction: Reduction) -> Node:
    """The node for the whole problem. The agents who were taken out use up the items that were taken out."""
    if isinstance(node, Starved):
        return Starved(tuple(sorted(node.hall_violator + reduction.indices)))
    return reduction.joined(node) if isinstance(node, PriceBound) else node


def _allocation(instance: Instance, problem: Problem, owners: dict[int, int]) -> Allocation:
    """An item that is left over goes to the agent for whom w_i·v_ij is greatest."""
    bundles: list[list[int]] = [[] for _ in instance.values]
    for item in range(instance.item_count):
        if item not in owners:
            valuers = [agent for agent in problem.agents if item in agent.values] or problem.agents[:1]
            owners[item] = max(valuers, key=lambda a: a.weight * instance.values[a.index][item]).index
        bundles[owners[item]].append(item)
    return tuple(map(tuple, bundles))
