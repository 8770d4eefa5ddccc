"""The starting bound of Appendix A: the best allocation in which each agent gets one item."""

from reference.logs import scaled_ln
from reference.lp.problem import Problem, Variable
from reference.matching import heaviest_matching


def best_matching(problem: Problem, bits: int) -> list[Variable]:
    """A matching with the greatest Σ w_i ln v_ij, with each term rounded to 2^-bits."""
    gains = [
        {item: int(agent.weight * scaled_ln(value, bits)) for item, value in agent.values.items()}
        for agent in problem.agents
    ]
    return [
        (position, (item,)) for position, item in sorted(heaviest_matching(gains, problem.item_count, object).items())
    ]
