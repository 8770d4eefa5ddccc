"""Fractional y from Hypothesis, drawn with no aim, on which every claim about a y is tried."""

from functools import partial

from proofs_checks.audit.trials.isolation import isolated
from proofs_checks.audit.trials.rounding import is_fractional
from reference import Instance
from reference.configuration import Solution

Example = tuple[Instance, Solution]


def draw_examples(seed: int, count: int, agents: int, items: int) -> list[Example]:
    """Up to `count` examples, all different and all fractional."""
    return isolated(partial(_draw, seed, count, agents, items))


def _draw(seed: int, count: int, agents: int, items: int) -> list[Example]:
    import hypothesis

    from proofs_checks.strategies import fractional_solutions

    examples: list[Example] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(fractional_solutions(max_agents=agents, max_items=items))
    def keep(example: Example) -> None:
        hypothesis.assume(is_fractional(*example))
        examples.append(example)

    keep()
    return list(dict.fromkeys(examples))
