"""Feasible solutions y of (Conf-LP), made directly, because optimal ones are seldom fractional."""

from fractions import Fraction
from random import Random

from proofs_checks.generators.families import Pick, choose, shuffled
from reference import Instance
from reference.configuration import Solution, merged
from reference.matching import augment

_SEEDS = 4096


def draw_y(pick: Pick, instance: Instance, max_denominator: int, *, binary: bool = False) -> Solution:
    """A y with (1) at equality, in which agents of positive weight value all their bundles.

    The optimum must be positive. Most masses are multiples of 1/Δ for a small Δ; some y are a blend of two such.
    With `binary`, the denominators are powers of two, so that a double holds each mass.
    """

    def denominator(most: int) -> int:
        return 2 ** pick(1, most.bit_length() - 1) if binary else pick(min(2, most), most)

    copies = denominator(min(8 if binary else 6, max_denominator))
    y = _on_grid(pick, instance, copies)
    if max_denominator < 2 * copies or pick(0, 3) < 3:
        return y
    parts = denominator(max_denominator // copies)
    share = Fraction(pick(1, parts - 1), parts)
    blend = ((share, y), (1 - share, _on_grid(pick, instance, copies)))
    return merged((agent, bundle, mass * part) for part, columns in blend for agent, bundle, mass in columns)


def _on_grid(pick: Pick, instance: Instance, copies: int) -> Solution:
    """Δ copies of every item are dealt to Δ copies of every agent, and no bundle gets an item twice.

    Matchings first give each bundle a valued item. The other copies go anywhere, so that y need not be a
    mixture of allocations.
    """
    agents, items = range(instance.agent_count), range(instance.item_count)
    bundles: dict[tuple[int, int], set[int]] = {(agent, copy): set() for copy in range(copies) for agent in agents}
    valued = [[item for item in items if row[item]] for row in instance.values]
    order = _unfolded(pick)
    for copy in range(copies):
        choices = [shuffled(order, own) for own in valued]
        holder: dict[int, int] = {}
        for agent in agents:
            if instance.weights[agent]:
                augment(agent, choices, holder)
        for item, agent in holder.items():
            bundles[agent, copy].add(item)
    deal = _unfolded(pick)
    for item in items:
        for _ in range(copies - sum(item in bundle for bundle in bundles.values())):
            choose(deal, [bundle for bundle in bundles.values() if item not in bundle]).add(item)
    return merged((agent, bundle, Fraction(1, copies)) for (agent, _), bundle in bundles.items())


def _unfolded(pick: Pick) -> Pick:
    """Many picks from one. Hypothesis shrinks each pick and many pairs of them, and those of y gain little by it."""
    seed = pick(0, _SEEDS - 1)
    return Random(seed).randint if seed else lambda low, _: low


def tight_pair(small_items: int, share: Fraction, huge_value: int) -> tuple[Instance, Solution]:
    """Where Lemma 4 is tight: agent 0 gets all the unit items with probability `share`, and else a huge one.

    Agent 1 takes the rest. The worst rounding loses nearly 1/e for agent 0 when `share` is near 1/e, `share`
    times the number of unit items is whole, and the huge value is far above that number.
    """
    units = range(1, small_items + 1)
    instance = Instance([[huge_value] + [1] * small_items] * 2)
    return instance, merged([(0, [0], 1 - share), (0, units, share), (1, [0], share), (1, units, 1 - share)])
