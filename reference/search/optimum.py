"""A best allocation, for any weights and also where the optimum is zero."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from reference import certificate
from reference.instance import Allocation, Instance, require_instance
from reference.logs import LogSum
from reference.lp.prices import PriceBound
from reference.lp.problem import Problem, Variable
from reference.lp.solving import epsilon_for
from reference.search.branch_and_price import branch_and_price
from reference.search.tree import Node, node_json
from reference.served import Service, serve, served_weights
from reference.watch import Progress, Watch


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
    `time_limit` is in seconds, and ends the search.
    """
    require_instance(instance)
    service = serve(instance)
    variables, tree, stopped = branch_and_price(
        problem := _with_stand_ins(instance, service), Watch(time_limit, progress)
    )
    allocation = _allocation(instance, problem, variables)
    worths = {agent.index: instance.value(agent.index, allocation[agent.index]) for agent in problem.agents}
    served = tuple(agent for agent, worth in worths.items() if worth)
    log_welfare = LogSum((instance.weights[agent], worths[agent]) for agent in served)
    epsilon = max(epsilon_for(node.total - log_welfare) for node in tree if isinstance(node, PriceBound))
    stopped = stopped if epsilon else None
    return Optimum(instance, served, service.hall_violator, allocation, log_welfare, epsilon, stopped, tuple(tree))


def _with_stand_ins(instance: Instance, service: Service) -> Problem:
    """The problem with an extra item for each agent who must go without, worth 1 to all in the Hall violator.

    The violator's agents then have exactly one item each, and ln 1 = 0 leaves those with a stand-in out of the
    product. So one search covers every largest set of agents.
    """
    problem = Problem.of(instance, served_weights(instance))
    count = instance.item_count + len(problem.agents) - len(service.served)
    agents = [
        replace(agent, values={**agent.values, **dict.fromkeys(range(instance.item_count, count), agent.denominator)})
        if agent.index in service.hall_violator
        else agent
        for agent in problem.agents
    ]
    return Problem(tuple(agents), count)


def _allocation(instance: Instance, problem: Problem, variables: list[Variable]) -> Allocation:
    """Without the stand-ins. An item that is left over goes to the agent for whom w_i·v_ij is greatest."""
    owners = {item: problem.agents[position].index for position, bundle in variables for item in bundle}
    bundles: list[list[int]] = [[] for _ in instance.values]
    for item in range(instance.item_count):
        if item not in owners:
            owners[item] = max(problem.agents, key=lambda a: a.weight * instance.values[a.index][item]).index
        bundles[owners[item]].append(item)
    return tuple(map(tuple, bundles))
