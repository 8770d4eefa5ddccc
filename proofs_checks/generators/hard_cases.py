"""The fixed instances that every search starts with, and that the test vectors hold."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from proofs_checks.generators.domain import Domain, Table
from proofs_checks.generators.lp_gaps import LP_GAPS
from reference import Instance


class HardCase(NamedTuple):
    """`family` says what makes it hard. Without weights they are equal."""

    name: str
    family: str
    values: Table
    weights: list[int] | None = None


def _times(factor: Fraction | int, values: Table) -> Table:
    return [[value * factor for value in row] for row in values]


_HUGE, _TINY = 2**600, Fraction(1, 2**600)
_CYCLE: Table = [[1, 5, 1, 2], [2, 1, 6, 1], [1, 2, 1, 7], [8, 1, 2, 1]]
_SMALL_WINS: Table = [[2, 1, 9], [1, 9, 2], [9, 2, 1]]

POSITIVE_OPTIMUM = (
    HardCase("worked-example", "plain", [[4, 1, 1], [8, 1, 1]], [2, 1]),
    HardCase("weights-decide", "skewed-weights", [[10, 1], [100, 1]], [9, 1]),
    HardCase("weights-decide-last", "skewed-weights", [[1, 100], [1, 10]], [1, 9]),
    HardCase("heavy-takes-most", "skewed-weights", [[1] * 8, [1] * 8], [1, 20]),
    HardCase("scales-differ", "plain", [[100, 90, 80, 70], [1, 2, 1, 3], [3, 1, 2, 1]]),
    HardCase("greedy-trap", "plain", [[10, 9], [9, 1]]),
    HardCase("only-one-matching", "zeros", [[9, 1, 0], [9, 0, 0], [9, 9, 1]]),
    HardCase("three-cycle", "plain", [[10, 90, 0], [0, 10, 90], [90, 0, 10]]),
    HardCase("three-cycle-back", "plain", [[90, 0, 10], [10, 90, 0], [0, 10, 90]]),
    HardCase("who-takes-the-big-item", "local-optimum", [[10000, 36, 29, 20], [10000, 36, 1, 0]]),
    HardCase("who-takes-the-big-item-weighted", "local-optimum", [[1, 60, 1, 1, 1, 1], [0, 180, 1, 1, 1, 1]], [2, 1]),
    HardCase("overflow", "huge-ranges", _times(_HUGE, _SMALL_WINS)),
    HardCase("underflow", "huge-ranges", _times(_TINY, _SMALL_WINS)),
    HardCase("below-one", "fractions", _times(Fraction(1, 64), _SMALL_WINS), [1, 2, 3]),
    HardCase("past-64-bits", "huge-ranges", _times(2**16, _CYCLE)),
    HardCase("large-powers", "skewed-weights", [[300, 1000, 1], [1000, 300, 900]], [250, 251]),
    HardCase("just-above-the-bound", "near-ties", [[144468, 100000], [100000, 144468]]),
    HardCase("just-above-the-bound-crossed", "near-ties", [[100000, 144468], [144468, 100000]]),
    HardCase("big-item-last", "one-big-item", [[1, 1, 1, 1, 1, 1, 100]] * 2),
    HardCase("big-item-first", "one-big-item", [[100, 1, 1, 1, 1, 1]] * 3, [1, 5, 2]),
    HardCase("specialists", "zeros", [[9, 9, 9, 9, 9, 9, 1, 0], [0, 0, 0, 0, 0, 0, 1, 1]]),
    HardCase(
        "no-swap-helps",
        "local-optimum",
        [[10000, 11, 8, 11, 6, 11, 3, 11], [10000, 0, 0, 0, 8, 0, 33, 0], [0, 286, 4, 0, 7454, 31, 10000, 816]],
    ),
    HardCase(
        "no-swap-helps-weighted",
        "local-optimum",
        [[18, 940, 9, 18, 19, 14], [12, 0, 21, 42, 999, 832], [1, 999, 5, 5, 10, 140]],
        [1, 2, 2],
    ),
    HardCase("weights-nearly-equal", "skewed-weights", [[2**47, 1], [2**46, 1]], [20, 21]),
    HardCase("weights-understated", "skewed-weights", [[2**12, 1], [2**33, 1]], [3, 1]),
    HardCase("weights-overstated", "skewed-weights", [[2**12, 1], [2**39, 1]], [3, 1]),
    HardCase("zero-weight", "zero-weights", [[9, 9, 9], [1, 2, 3], [3, 2, 1]], [0, 1, 1]),
    HardCase("zero-weight-no-items", "zero-weights", [[1, 2], [0, 0], [2, 1]], [1, 0, 2]),
    HardCase("tiny-weight", "skewed-weights", [[1, 1], [1, 1]], [20000, 1]),
    HardCase(
        "no-move-helps-four",
        "local-optimum",
        [[1, 0, 0, 0, 0], [1, 1, 1, 1, 1], [1, 7, 2, 9, 1], [1, 7, 2, 9, 1]],
        [1, 1, 42, 1],
    ),
    HardCase("many-optimal-y", "one-big-item", [[1, 1, 1, 1, 1, 1, 1, big] for big in (80, 240, 160)]),
    HardCase("identical-items", "ties", [[1] * 5] * 3),
    HardCase("partition", "identical-agents", [[3, 3, 2, 2, 2]] * 2),
    HardCase("unwanted-item", "zeros", [[0, 3, 1, 0], [0, 1, 3, 2]], [1, 2]),
    HardCase("one-agent", "plain", [[1, 0, 2]]),
    HardCase("scales-far-apart", "huge-ranges", [[_HUGE, 5 * _HUGE, _HUGE], [4 * _TINY, _TINY, 3 * _TINY]]),
    HardCase("values-far-apart", "huge-ranges", [[2**45, 1, 5], [2**47, 0, 1]], [1, 3]),
    *(
        HardCase(f"near-tie-{digits}{side}", "near-ties", [[10**digits + a, 10**digits + b], [10**digits] * 2])
        for digits in (7, 12, 4)
        for side, a, b in (("", 1, 0), ("-crossed", 0, 1))
    ),
)
ZERO_OPTIMUM = (
    HardCase("who-is-served", "zero-optimum", [[500, 500], [1000, 0], [0, 1000]]),
    HardCase("who-is-served-first", "zero-optimum", [[0, 9], [9, 0], [5, 5]]),
    HardCase("serve-the-most", "zero-optimum", [[100, 1, 0], [1, 0, 0], [0, 0, 0]]),
    HardCase("served-below-one", "zero-optimum", _times(Fraction(1, 8), [[1, 2], [4, 1], [2, 6]]), [1, 2, 3]),
    HardCase("one-item", "zero-optimum", [[2], [5], [3]], [1, 1, 4]),
    HardCase("nothing-valued", "zero-optimum", [[0, 0], [0, 0]]),
    HardCase("no-items", "zero-optimum", [[], []]),
)


def hard_cases() -> Iterator[HardCase]:
    """The kinds take turns, so that even a slow program meets each."""
    gaps = (HardCase(f"lp-gap-{number}", "lp-gap", *draft) for number, draft in enumerate(LP_GAPS, 1))
    late = itertools.chain([None] * 12, ZERO_OPTIMUM)
    return (case for turn in itertools.zip_longest(POSITIVE_OPTIMUM, gaps, late) for case in turn if case)


def hard_instances(domain: Domain) -> Iterator[Instance]:
    """Those that the domain has room for, fitted to it."""
    fitted = (domain.padded(case.values, case.weights or [1] * len(case.values)) for case in hard_cases())
    return (instance for instance in fitted if instance)
