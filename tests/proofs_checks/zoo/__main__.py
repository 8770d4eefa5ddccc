"""The zoo at the default budget on five seeds: python -m tests.proofs_checks.zoo [right | wrong | NAME ...]"""

import sys

from tests.proofs_checks.zoo.running import RIGHT, WRONG, outcome, stage_of

SEEDS = range(5)


def main(names):
    mistakes = 0
    for name, (function, claim, *stage) in {**WRONG, **RIGHT}.items():
        if names and name not in names and ("wrong" if stage else "right") not in names:
            continue
        results = [outcome(function, claim, seed=seed) for seed in SEEDS]
        good = sum(stage_of(result) == stage[0] if stage else bool(result) for result in results)
        found = [result.counterexample.instance for result in results if result.counterexample]
        mistakes += len(SEEDS) - good + sum(own.agent_count > 4 or own.item_count > 8 for own in found)
        print(
            f"{name:36} {'caught' if stage else 'cleared'} {good} of {len(SEEDS)}, examples",
            *(result.examples for result in results),
            *(f"{instance.agent_count}×{instance.item_count}" for instance in found),
            *([] if stage else ["undecided", sum(result.undecided for result in results)]),
            flush=True,
        )
    return mistakes


if __name__ == "__main__":
    sys.exit(1 if main(sys.argv[1:]) else 0)
