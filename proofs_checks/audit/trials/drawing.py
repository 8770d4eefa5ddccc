"""Fractional y from Hypothesis. Run as `python -m … SEED COUNT AGENTS ITEMS`, it prints one on each line.

Hypothesis writes caches to the current folder, and takes constants and settings from whatever is loaded. In a
process and a folder of its own it leaves nothing behind, and a seed gives the same examples to every caller.
"""

import json
import os
import subprocess
import sys
import tempfile

from proofs_checks.audit.trials.rounding import is_fractional
from reference import Instance, NswError, feasible_y
from reference.certificate import y_json
from reference.configuration import Solution

Example = tuple[Instance, Solution]


def draw_examples(seed: int, count: int, agents: int, items: int) -> list[Example]:
    """Up to `count` examples, all different and all fractional."""
    environment = {name: text for name, text in os.environ.items() if not name.startswith("HYPOTHESIS_")}
    environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
    with tempfile.TemporaryDirectory(prefix="nsw-audit-") as folder:
        command = [sys.executable, "-m", __name__, *map(str, (seed, count, agents, items))]
        finished = subprocess.run(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
    if finished.returncode != 0:
        cause = finished.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise NswError(f"drawing examples ended with status {finished.returncode}: {cause[:500]}")
    examples = []
    for line in dict.fromkeys(finished.stdout.splitlines()):
        described, columns = json.loads(line)
        instance = Instance(**described)
        examples.append((instance, feasible_y(instance, columns)))
    return examples


def _print_examples(seed: int, count: int, agents: int, items: int) -> None:
    import hypothesis

    from proofs_checks.strategies import fractional_solutions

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
    def show(example: Example) -> None:
        instance, y = example
        hypothesis.assume(is_fractional(instance, y))
        print(json.dumps([instance.to_json(), y_json(y)]))

    show()


if __name__ == "__main__":
    _print_examples(*map(int, sys.argv[1:]))
