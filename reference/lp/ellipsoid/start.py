"""The starting bound of Appendix A: the best allocation in which each agent gets one item."""

from reference.logs import scaled_ln
from reference.lp.problem import Problem, Variable


def best_matching(problem: Problem, bits: int) -> list[Variable]:
    """A matching with the greatest Σ w_i ln v_ij, with each term rounded to 2^-bits.

    Agents join one by one along a longest augmenting path, which Bellman–Ford finds.
    """
    gains = [
        {item: int(agent.weight * scaled_ln(value, bits)) for item, value in agent.values.items()}
        for agent in problem.agents
    ]
    holder: dict[int, int] = {}
    for newcomer, own in enumerate(gains):
        reach = dict(own)
        before: dict[int, int | None] = dict.fromkeys(own)
        waiting = [item for item in own if item in holder]
        for item in waiting:
            displaced = gains[holder[item]]
            for other, gain in displaced.items():
                length = reach[item] - displaced[item] + gain
                if other not in reach or length > reach[other]:
                    reach[other], before[other] = length, item
                    waiting += [other] * (other in holder)
        item = max(reach.keys() - holder.keys(), key=lambda item: (reach[item], -item))
        while (previous := before[item]) is not None:
            holder[item], item = holder[previous], previous
        holder[item] = newcomer
    return sorted((position, (item,)) for item, position in holder.items())
