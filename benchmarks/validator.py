"""How quick the validator is, in CPU time: python -m benchmarks.validator"""

import contextlib
import time
from typing import Any

from hypothesis import HealthCheck, given, seed, settings

from proofs_checks import assert_conforms, strategies, validate
from reference import Instance, make_distribution, make_groups, marginals, solve
from reference.instance import Allocation

_EXAMPLES = 600


def examples_a_second(agents: int, items: int) -> float:
    """Under `approx`, without the time of the program, which is the reference."""
    in_the_program = 0.0

    def program(instance: Instance) -> Allocation:
        nonlocal in_the_program
        start = time.process_time()
        allocation = solve(instance, "1/100").allocation
        in_the_program += time.process_time() - start
        return allocation

    start = time.process_time()
    assert_conforms(program, examples=_EXAMPLES, min_agents=agents, max_agents=agents, min_items=items, max_items=items)
    return _EXAMPLES / (time.process_time() - start - in_the_program)


def seconds_to_fail_and_shrink(number: int) -> float:
    """For a Hypothesis test of a distribution that is cut to six outcomes."""

    @seed(number)
    @settings(max_examples=2000, database=None, deadline=None, suppress_health_check=list(HealthCheck))
    @given(strategies.fractional_solutions())
    def test(pair: Any) -> None:
        instance, y = pair
        groups = make_groups(instance, marginals(instance, y))
        kept = make_distribution(groups)[:6]
        total = sum(outcome.probability for outcome in kept)
        distribution = [(probability / total, allocation) for probability, allocation in kept]
        assert validate(instance, {"y": y, "groups": groups, "distribution": distribution}, any_y=True)

    start = time.process_time()
    with contextlib.suppress(AssertionError):
        test()
        raise SystemExit(f"seed {number}: the fault was not found")
    return time.process_time() - start


if __name__ == "__main__":
    for size in ((4, 8), (6, 14), (8, 40)):
        print(f"conform at {size[0]} × {size[1]}: {examples_a_second(*size):.0f} examples a second", flush=True)
    print("the cut distribution:", ", ".join(f"{seconds_to_fail_and_shrink(number):.1f} s" for number in range(5)))
