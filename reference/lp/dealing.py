"""From bundles that only say how many copies of an item they hold, to bundles of particular copies."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from reference.lp.problem import Masses

_Stretch = tuple[int, int, int]
"""(start, end, copy): this part of a column's mass holds this copy."""


def deal(masses: Masses, kinds: Sequence[Sequence[int]]) -> Masses:
    """A y in which each agent has each number of copies with the same mass as before, and no copy is overloaded.

    The copies of a kind must suffice in total. Masses keep their common denominator, and whole ones stay whole.
    """
    unit = math.lcm(*(mass.denominator for mass in masses.values()))
    agents, units = [agent for agent, _ in masses], [int(mass * unit) for mass in masses.values()]
    kind_of = {item: place for place, kind in enumerate(kinds) for item in kind}
    wanted: list[dict[int, int]] = [defaultdict(int) for _ in kinds]
    for column, (_, bundle) in enumerate(masses):
        for item in bundle:
            if item in kind_of:
                wanted[kind_of[item]][column] += 1
    kept = [[item for item in bundle if item not in kind_of] for _, bundle in masses]
    stretches: list[list[_Stretch]] = [[] for _ in masses]
    own = defaultdict(list)
    for column, agent in enumerate(agents):
        own[agent].append(column)
    for kind, counts in zip(kinds, wanted, strict=True):
        free = list(kind)
        for columns in (own[agent] for agent in dict.fromkeys(agents[column] for column in counts)):
            # An agent keeps for itself what all its bundles hold, while enough is left for any other bundle.
            others = max((count for column, count in counts.items() if agents[column] != agents[columns[0]]), default=0)
            sure = min(len(free) - others, *(counts[column] for column in columns))
            for column in columns:
                kept[column] += free[:sure]
                counts[column] -= sure
            del free[:sure]
        turn = 0
        for column, count in counts.items():
            if count:
                stretches[column] += _in_turn(free, turn, count, units[column])
                turn += count * units[column]
    dealt: Masses = defaultdict(Fraction)
    for agent, items, parts, size in zip(agents, kept, stretches, units, strict=True):
        for start, end in pairwise(sorted({0, size, *(part[1] for part in parts)})):
            copies = (copy for first, last, copy in parts if first <= start < last)
            dealt[agent, tuple(sorted([*items, *copies]))] += Fraction(end - start, unit)
    return dict(dealt)


def _in_turn(copies: list[int], turn: int, count: int, size: int) -> Iterator[_Stretch]:
    """Take count·size units from the copies in turn, and wrap each copy's share around a column of this size.

    No share is above the size, so no part of the column holds a copy twice.
    """
    each, more = divmod(count * size, len(copies))
    start = 0
    for place, copy in enumerate(copies):
        end = start + each + ((place - turn) % len(copies) < more)
        yield start, min(end, size), copy
        if end > size:
            yield 0, end - size, copy
        start = end % size
