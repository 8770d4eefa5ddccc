"""Another implementation's answer as exact data. Nothing in it is believed yet."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, get_args

from reference import Column, Outcome, Share
from reference.configuration import Solution
from reference.distribution import Distribution
from reference.groups import Group, Groups
from reference.instance import Allocation

Stage = Literal["y", "x", "groups", "distribution", "allocation"]
STAGES: tuple[Stage, ...] = get_args(Stage)
Shares = list[tuple[int, Fraction]]
"""Items with masses. An item may be there more than once."""


@dataclass(frozen=True)
class Answer:
    """The stages that an answer holds. `x` has the non-zero entries of each agent's row.

    `decimals` says that a mass was written as a decimal or was a float. `not_judged` has the answer's other keys, and
    `remarks` say how it was read where that is not obvious.
    """

    y: Solution | None = None
    x: tuple[Group, ...] | None = None
    groups: Groups | None = None
    distribution: Distribution | None = None
    allocation: Allocation | None = None
    decimals: bool = False
    not_judged: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    @property
    def stages(self) -> tuple[Stage, ...]:
        return tuple(stage for stage in STAGES if getattr(self, stage) is not None)

    @property
    def rounded_stage(self) -> Stage | None:
        """The last stage before the rounding, if one is shown."""
        return next((stage for stage in reversed(STAGES[:3]) if getattr(self, stage) is not None), None)

    def shares(self, stage: Stage, agent: int) -> Shares:
        """What a stage with masses gives the agent: one pair for each mass that counts towards an item."""
        if stage == "y":
            return [(item, mass) for owner, bundle, mass in self.y or () if owner == agent for item in bundle]
        if stage == "x":
            return list(self.x[agent]) if self.x else []
        if stage == "groups":
            return [share for group in self.groups[agent] for share in group] if self.groups else []
        return [(item, chance) for chance, allocation in self.distribution or () for item in allocation[agent]]

    def masses(self) -> list[Fraction]:
        """Those of y, of x and of the groups, then the probabilities."""
        return [
            *(column.mass for column in self.y or ()),
            *(share.mass for row in self.x or () for share in row),
            *(share.mass for own in self.groups or () for group in own for share in group),
            *(outcome.probability for outcome in self.distribution or ()),
        ]

    def with_masses(self, masses: Iterable[Fraction]) -> "Answer":
        """The same answer with other masses, in the order of `masses`. What gets mass 0 is left out."""
        new = iter(masses)

        def group(shares: Group) -> Group:
            return tuple(Share(item, mass) for item, _ in shares if (mass := next(new)))

        return replace(
            self,
            y=self.y and tuple(Column(agent, bundle, mass) for agent, bundle, _ in self.y if (mass := next(new))),
            x=self.x and tuple(map(group, self.x)),
            groups=self.groups and tuple(tuple(map(group, own)) for own in self.groups),
            distribution=self.distribution
            and tuple(Outcome(mass, allocation) for _, allocation in self.distribution if (mass := next(new))),
        )

    def before(self, stage: Stage) -> "Answer":
        """Without this stage and the later ones that hold masses."""
        dropped: dict[str, Any] = dict.fromkeys(STAGES[STAGES.index(stage) : -1])
        return replace(self, **dropped)
