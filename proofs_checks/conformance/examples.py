"""One instance put to a program: what came of it, and what all of them covered."""

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from proofs_checks.conformance.programs.protocol import Fault, Request
from proofs_checks.conformance.sampling import Sample
from proofs_checks.validation.answers.answer import Answer, Stage
from proofs_checks.validation.result import Ratio
from reference import Instance
from reference.instance import Allocation

Kind = Literal["refuted", "sampled"] | Fault
Size = tuple[int, int]
"""Agents and items."""
SEEDS = 2**31


def size_of(instance: Instance) -> Size:
    return instance.agent_count, instance.item_count


def fits_in(size: Size, other: Size) -> bool:
    return size[0] <= other[0] and size[1] <= other[1]


@dataclass(frozen=True)
class Failure:
    """`name` is that of the claim refuted.

    One with `drawbacks` is kept back while a more convincing one may turn up. One that is `unpaired` comes from a
    stream, and has no output that is known to answer its input. A program has not `answered` if it crashed,
    ran out of time, or gave something like None or {"error": "too large"}.
    """

    kind: Kind
    detail: str = ""
    name: str = ""
    drawbacks: int = 0
    answer: Answer | None = None
    sample: Sample | None = None
    output: str = ""
    stderr: str = ""
    unpaired: bool = False
    answered: bool = True


@dataclass(frozen=True)
class Example:
    """`closeness` says how near the program came to failing, and steers the search with `allocation` and `best`."""

    request: Request
    failure: Failure | None = None
    closeness: float = 0
    allocation: Allocation | None = None
    best: Allocation | None = None
    seconds: float = 0

    @property
    def instance(self) -> Instance:
        return self.request.instance


@dataclass
class Coverage:
    """`stages` counts the runs that showed each stage, and `fractional` the examples with a mass other than 1."""

    runs: int = 0
    undecided: int = 0
    with_masses: int = 0
    without_result: int = 0
    fractional: int = 0
    sampled: int = 0
    tests: int = 0
    moved: Fraction = Fraction(0)
    worst: Ratio | None = None
    slowest: float = 0
    fastest: float = math.inf
    stages: Counter[Stage] = field(default_factory=Counter)
    not_judged: dict[str, None] = field(default_factory=dict)
    skipped: dict[str, None] = field(default_factory=dict)
    sizes: set[Size] = field(default_factory=set)

    @property
    def largest_sizes(self) -> tuple[Size, ...]:
        return tuple(sorted(own for own in self.sizes if sum(fits_in(own, other) for other in self.sizes) == 1))
