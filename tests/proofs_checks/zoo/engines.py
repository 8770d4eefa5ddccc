"""Our climber and shrinker against Hypothesis's engine: python -m tests.proofs_checks.zoo.engines [SEED ...]

Both search the same families within 4 × 8, without the hard cases, and steer by the same closeness to a failure. Both
shrinkers start from the first failure that Hypothesis finds, and get the same runs and seconds.
"""

import contextlib
import statistics
import sys
import time
from random import Random

from hypothesis import HealthCheck, Phase, assume, given, settings, target
from hypothesis import seed as with_seed

from proofs_checks import strategies
from proofs_checks.conformance import hunt, reducing
from proofs_checks.conformance.programs.functions import Function
from proofs_checks.conformance.programs.protocol import Request
from proofs_checks.conformance.search import Search
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.rules import Rules
from tests.proofs_checks.zoo.running import FOR_SIZE, WRONG

EXAMPLES = 600


class OutOfBudget(BaseException):
    pass


def subject_of(name):
    function, claim, _, options = WRONG[name]
    runner, bounds = Function(function), {key: entry for key, entry in options.items() if key != "ratio"}
    rules = Rules.of(claim, None, "decimals", None, ratio=options.get("ratio"))
    return hunt.Subject(runner, rules, bounds | ({} if runner.takes_weights else {"equal_weights": True}), Form())


def our_search(subject, seed):
    """The number of examples up to the first failure, or None."""
    examiner, search = (
        subject.examiner(60),
        Search(subject.domain, Random(seed), exact="optimal" in subject.rules.claims),
    )
    search.hard = []
    proposals, example = search.proposals(), None
    for count in range(1, EXAMPLES + 1):
        if (example := examiner.examine(Request(proposals.send(example), 0))).failure:
            return count
    return None


def hypothesis_search(subject, seed):
    """The same number, the first failure, and the last to which Hypothesis shrinks it."""
    examiner, sizes = subject.examiner(60), Search(subject.domain, Random(seed), exact=False)
    failures, seen, limits = [], set(), {}

    @with_seed(seed)
    @settings(
        max_examples=10 * EXAMPLES,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        phases=[Phase.generate, Phase.target, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategies.instances(**subject.bounds))
    def test(instance):
        if failures and (examiner.coverage.runs >= limits["runs"] or time.process_time() > limits["time"]):
            raise OutOfBudget
        if not failures and len(seen) >= EXAMPLES:
            raise OutOfBudget
        assume(failures or sizes._affordable(instance))
        seen.update([] if failures else [instance])
        example = examiner.examine(Request(instance, 0))
        target(min(example.closeness, 10))
        if example.failure and (not failures or reducing._is_alike(example.failure, failures[0].failure)):
            limits.setdefault("runs", examiner.coverage.runs + reducing._SHRINK_RUNS)
            limits.setdefault("time", time.process_time() + reducing.GRACE)
            failures.append(example)
            raise AssertionError

    with contextlib.suppress(AssertionError, OutOfBudget):
        test()
    return (len(seen), failures[0], min(failures, key=bulk)) if failures else (None, None, None)


def bulk(example):
    """Agents plus items, and then the characters of the values and weights."""
    instance = example.instance
    numbers = [*instance.weights, *(value for row in instance.values for value in row)]
    return instance.agent_count + instance.item_count, sum(len(str(number)) for number in numbers)


def main(seeds):
    names = [
        name
        for name, (_, _, stage, options) in WRONG.items()
        if name not in FOR_SIZE and stage != "sampled" and "give_y" not in options
    ]
    searches, shrinks = [], []
    for name, seed in ((name, seed) for seed in seeds for name in names):
        subject = subject_of(name)
        count, first, theirs = hypothesis_search(subject, seed)
        searches.append((our_search(subject, seed), count))
        if first:
            examiner = subject.examiner(60)
            ours = reducing.shrunk(examiner, subject.domain, examiner.examine(first.request), Random(0), lambda _: None)
            shrinks.append((bulk(ours), bulk(theirs)))
        print(f"{name:44} {seed} examples {searches[-1]}", f"shrunk to {shrinks[-1]}" if first else "", flush=True)
    for side, engine in enumerate(("ours", "Hypothesis")):
        print(
            f"{engine:10} caught {sum(pair[side] is not None for pair in searches)} of {len(searches)},",
            f"alone {sum(pair[side] is not None is pair[1 - side] for pair in searches)};",
            f"of {len(shrinks)} shrunk cases {sum(pair[side][0] < pair[1 - side][0] for pair in shrinks)} smaller,",
            f"mean size {statistics.mean(pair[side][0] for pair in shrinks):.1f},",
            f"median characters {statistics.median(pair[side][1] for pair in shrinks)}",
        )


if __name__ == "__main__":
    main([int(seed) for seed in sys.argv[1:]] or [0])
