"""How far each level of effort goes."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from proofs_checks.audit.trials.copies import CopiesSweep
from proofs_checks.audit.trials.enumeration import Part
from proofs_checks.audit.trials.grounds import GROUNDS
from proofs_checks.audit.trials.groups import GroupsSweep
from proofs_checks.audit.trials.identical import IdenticalSweep
from proofs_checks.audit.trials.lp import InstancesSweep
from proofs_checks.audit.trials.oracle import OracleSweep
from proofs_checks.audit.trials.solutions import SlackSweep, SolutionsSweep
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording


class Sweep(Protocol):
    """It prints as its range."""

    def __call__(self, part: Part, wording: Wording, /) -> Tally: ...


@dataclass(frozen=True)
class Effort:
    """Each sweep has the name by which claims refer to it, and is cut into `parts` jobs.

    `hunts` has the draws for each claim that is hunted. `gap_share` is the member of the family of LP gaps that
    is proved.
    """

    sweeps: tuple[tuple[str, Sweep], ...]
    parts: int
    examples: int
    hunts: Mapping[str, int]
    ellipsoid_runs: int
    gap_share: Fraction


_EPSILONS = (Fraction(1, 4), Fraction(2, 3))

EFFORTS = {
    "quick": Effort(
        (
            ("identical", IdenticalSweep(3, 5, (0, 1, 2, 1000))),
            ("copies", CopiesSweep(3, 4, (0, 1, 1000))),
            ("groups", GroupsSweep(3, 3)),
            ("slack", SlackSweep((1, 1), 3, (1,), 2)),
            ("solutions", SolutionsSweep((1, 1), 3, (1, 4), 2)),
            ("instances", InstancesSweep((1, 1), 3, (0, 1))),
            ("oracle", OracleSweep(3, (1, 12, 13, 100), (0, 1, 2), _EPSILONS)),
        ),
        parts=2,
        examples=40,
        hunts={"lemma-4": 100},
        ellipsoid_runs=1,
        gap_share=Fraction(1, 3),
    ),
    "standard": Effort(
        (
            ("identical", IdenticalSweep(4, 7, (0, 1, 2, 3, 10, 1000))),
            ("copies", CopiesSweep(4, 4, (0, 1, 2, 3, 10, 1000))),
            ("groups", GroupsSweep(4, 4)),
            ("slack", SlackSweep((2, 1), 3, (1, 4), 2)),
            ("solutions", SolutionsSweep((1, 1), 3, (0, 1, 4), 2)),
            ("solutions", SolutionsSweep((1, 1), 3, (1, 1000), 3, alike=True)),
            ("solutions", SolutionsSweep((2, 1, 1), 4, (1, 1000), 2, alike=True)),
            ("instances", InstancesSweep((2, 1), 3, (0, 1, 4))),
            ("instances", InstancesSweep((1, 1, 1), 4, (0, 1))),
            ("oracle", OracleSweep(4, (1, 6, 12, 13, 50, 100), (0, 1, 2), _EPSILONS)),
        ),
        parts=7,
        examples=600,
        hunts={**dict.fromkeys(GROUNDS, 400), "lemma-4": 1500},
        ellipsoid_runs=6,
        gap_share=Fraction(4, 11),
    ),
    "deep": Effort(
        (
            ("identical", IdenticalSweep(5, 8, (0, 1, 2, 3, 10, 1000))),
            ("copies", CopiesSweep(4, 5, (0, 1, 2, 3, 10, 1000))),
            ("groups", GroupsSweep(5, 4)),
            ("slack", SlackSweep((2, 1), 4, (1, 4), 2)),
            ("solutions", SolutionsSweep((2, 1), 4, (1, 4), 2)),
            ("solutions", SolutionsSweep((2, 1), 3, (0, 1, 4), 3)),
            ("solutions", SolutionsSweep((1, 1, 1), 3, (1, 4), 2)),
            ("solutions", SolutionsSweep((3, 2, 1), 4, (1, 4, 1000), 2, alike=True)),
            ("instances", InstancesSweep((2, 1), 4, (0, 1, 4))),
            ("instances", InstancesSweep((1, 1, 1), 3, (0, 1, 4))),
            ("instances", InstancesSweep((1, 1, 1), 5, (0, 1))),
            ("oracle", OracleSweep(5, (1, 6, 12, 13, 50, 100), (0, 1, 2), _EPSILONS)),
        ),
        parts=61,
        examples=3000,
        hunts=dict.fromkeys(GROUNDS, 3000),
        ellipsoid_runs=30,
        gap_share=Fraction(4, 11),
    ),
}
