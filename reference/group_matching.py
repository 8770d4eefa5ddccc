"""The fractional matching between groups and items (section 2.2), in integers on one denominator."""

import math
from collections import Counter
from dataclasses import dataclass

from reference.errors import InputError
from reference.groups import Groups


@dataclass
class GroupMatching:
    """Group g belongs to `owners[g]`, and is matched to item j to the extent `masses[g][j] / whole`."""

    whole: int
    owners: list[int]
    masses: list[dict[int, int]]

    @staticmethod
    def of(groups: Groups) -> "GroupMatching":
        """Of groups that `checked_groups` has passed."""
        listed = [(agent, group) for agent, own in enumerate(groups) for group in own]
        whole = math.lcm(*(share.mass.denominator for _, group in listed for share in group))
        masses = [{item: int(mass * whole) for item, mass in group} for _, group in listed]
        loads: Counter[int] = Counter()
        for group in masses:
            loads.update(group)
        for item, load in loads.items():
            if load != whole:
                raise InputError(f"groups: item {item} is not matched to an extent of 1; use fill_slack on y")
        return GroupMatching(whole, [agent for agent, _ in listed], masses)

    def room(self, group: int) -> int:
        """What the group lacks to be full."""
        return self.whole - sum(self.masses[group].values())
