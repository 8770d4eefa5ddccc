"""The zoo at the default budget: python -m tests.proofs_checks.zoo [--seeds N] [right | wrong | NAME ...]"""

import argparse
import sys
import time

from tests.proofs_checks.zoo.running import RIGHT, WRONG, outcome, stage_of


def main(names, seeds):
    mistakes = 0
    for name, (function, claim, *stage, options) in {**WRONG, **RIGHT}.items():
        if names and name not in names and ("wrong" if stage else "right") not in names:
            continue
        start = time.process_time()
        results = [outcome(function, claim, seed=seed, **options) for seed in range(seeds)]
        good = sum(stage_of(result) == stage[0] if stage else bool(result) for result in results)
        found = [result.counterexample.instance for result in results if result.counterexample]
        mistakes += seeds - good
        print(
            f"{name:40} {'caught' if stage else 'cleared'} {good} of {seeds},",
            f"{time.process_time() - start:.1f} s, examples",
            *(result.examples for result in results),
            *(f"{instance.agent_count}×{instance.item_count}" for instance in found),
            *([] if stage else ["undecided", sum(result.undecided for result in results), results[0].sizes]),
            flush=True,
        )
    return mistakes


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seeds", type=int, default=5)
    arguments = parser.parse_args()
    sys.exit(1 if main(arguments.names, arguments.seeds) else 0)
