"""The claims of the derandomisation, for one fractional matching. Φ is always taken from x̄, as the paper defines it."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction

from proofs_checks.audit.trials.tally import Comparison, Comparisons, if_positive
from reference import ClaimError, Instance, LogSum, derandomise, log_welfare, make_groups, potential
from reference.groups import Groups

_ROOM = -1
"""Stands for an item that holds what the groups lack. A cycle through it is a path between groups."""
_Edge = tuple[tuple[int, int], int]
"""((agent, position of the group), item)."""


def _masses(groups: Groups) -> dict[_Edge, Fraction]:
    masses = {}
    for agent, own in enumerate(groups):
        for position, group in enumerate(own):
            for item, mass in (*group, (_ROOM, 1 - sum(share.mass for share in group))):
                masses[(agent, position), item] = Fraction(mass)
    return masses


def _phi(instance: Instance, masses: Mapping[_Edge, Fraction]) -> LogSum:
    x = [[Fraction(0)] * instance.item_count for _ in instance.values]
    for ((agent, _), item), mass in masses.items():
        if item != _ROOM:
            x[agent][item] += mass
    return potential(instance, make_groups(instance, tuple(map(tuple, x))))


def cycles(edges: list[_Edge]) -> Iterator[list[_Edge]]:
    """Every simple cycle once: from its least group, in one direction."""
    items, groups = defaultdict(list), defaultdict(list)
    for group, item in edges:
        items[group].append(item)
        groups[item].append(group)

    def extend(walk: list[_Edge], group: tuple[int, int]) -> Iterator[list[_Edge]]:
        start = walk[0][0] if walk else group
        for item in items[group]:
            if all(item != passed for _, passed in walk):
                for other in groups[item]:
                    longer = [*walk, (group, item), (other, item)]
                    if other == start and walk and walk[0][1] < item:
                        yield longer
                    elif other > start and all(other != passed for passed, _ in longer[:-1]):
                        yield from extend(longer, other)

    for group in sorted(items):
        yield from extend([], group)


def rotation(instance: Instance, groups: Groups, most_cycles: int | None) -> Comparisons:
    """Go as far as possible one way or the other, with the probabilities that keep every marginal."""
    masses = _masses(groups)
    before = _phi(instance, masses)
    for cycle in itertools.islice(cycles([edge for edge, mass in masses.items() if 0 < mass < 1]), most_cycles):
        ends = []
        for raised, lowered in ((cycle[::2], cycle[1::2]), (cycle[1::2], cycle[::2])):
            step = min(masses[edge] for edge in lowered)
            moved = {edge: masses[edge] + step for edge in raised} | {edge: masses[edge] - step for edge in lowered}
            ends.append((step, _phi(instance, masses | moved)))
        (forth, one), (back, other) = ends
        rise = (back * one + forth * other) / (forth + back) - before
        reason = f"Φ falls in expectation along the edges ((agent, group), item) {cycle}"
        yield Comparison(rise >= 0, reason, if_positive(rise))


def derandomisation(instance: Instance, groups: Groups) -> Comparisons:
    try:
        rounding = derandomise(instance, groups)
    except ClaimError as error:
        yield Comparison(False, str(error))
        return
    potentials = [_phi(instance, _masses(state)) for state in rounding.states()]
    for step, (before, after) in enumerate(itertools.pairwise(potentials)):
        yield Comparison(after >= before, f"rotation {step} lowers Φ")
    given = sorted(itertools.chain.from_iterable(rounding.allocation))
    yield Comparison(given == list(range(instance.item_count)), f"{rounding.allocation} is no allocation")
    yield Comparison(potentials[-1] == log_welfare(instance, rounding.allocation), "the final Φ is not the log welfare")
