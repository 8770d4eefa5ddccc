"""A shortcut for agents who agree on what items are worth, and differ in which of them they can use.

Let an item's worth be the most that any agent values it. No allocation beats a perfect one, which gives each item to
an agent who values it so highly, and divides the total worth as well as whole numbers allow. Prices in proportion to
the worths prove that. With identical, binary or restricted values a perfect allocation usually exists, and the LP is
at its most degenerate.
"""

import heapq
import math
import random
from fractions import Fraction
from functools import cache
from itertools import filterfalse

import numpy as np

from reference.logs import LogSum
from reference.lp.floats import Flags, Floats
from reference.lp.prices import PriceBound, sharp_bound
from reference.lp.problem import Agent, Problem, Variable
from reference.watch import Watch

_MOST_WORTH = 2**17
_MOST_CHOICES = 40
_GROUP_SIZES = (2, 3, 2, 4, 3, 5)


def balancer(problem: Problem, tolerance: float = 0) -> "Balancer | None":
    """One that aims within about `tolerance` of a perfect allocation. None where that is plainly out of reach."""
    common, weights = math.lcm(*{agent.denominator for agent in problem.agents}), problem.floats.weights
    if common > 2**200 or problem.floats.offset:
        return None
    values = problem.floats.values * np.array([float(common // agent.denominator) for agent in problem.agents])[:, None]
    worths = values.max(axis=0)
    takers = (values == worths) & (values > 0)
    if takers.sum() < 1.25 * np.count_nonzero(worths):
        return None
    leeway = min(2 * math.sqrt(tolerance), 0.25)
    step = max(math.gcd(*map(int, worths.tolist())), int(leeway * worths.sum() * weights.min() / weights.sum() / 8))
    if worths.max() > _MOST_WORTH * step or (units := np.ceil(worths / step - 0.5)).sum() < len(weights):
        return None
    found = Balancer(problem, units.astype(np.int64).tolist(), takers, Fraction(step, common), leeway)
    found.prices = found.slope * worths / step
    most, least = takers @ units, takers @ (units * (takers.sum(axis=0) == 1))
    return found if (most >= found.least).all() and (least <= found.most).all() else None


class Balancer:
    """Divides the items of a few agents anew, so that all but the last reach their targets, until none is off."""

    prices: Floats

    def __init__(self, problem: Problem, worths: list[int], takers: Flags, unit: Fraction, leeway: float) -> None:
        """An item is worth `worths[j]` units to the agents whom `takers` marks, and less to the others.

        An agent may miss its target by the part `leeway` of it, or by one unit where that loses nothing.
        """
        self._problem, self._worths, self._unit = problem, worths, unit
        self._takers, self._weights = takers, problem.floats.weights.tolist()
        self._targets = _targets(self._weights, sum(worths))
        ups = [_marginal(weight, target) for weight, target in zip(self._weights, self._targets, strict=True)]
        downs = [_marginal(weight, target - 1) for weight, target in zip(self._weights, self._targets, strict=True)]
        up, down = max(ups), min(downs)
        self.slope = (up + min(down, 2 * up)) / 2
        """The price of a unit."""
        self._indifferent = ups.index(up) if down < up * (1 + 1e-9) else None
        self.least = [t - max(own <= up, int(leeway * t)) for t, own in zip(self._targets, downs, strict=True)]
        self.most = [t + max(own >= down, int(leeway * t)) for t, own in zip(self._targets, ups, strict=True)]
        self._random = random.Random(0)
        self._bundles: list[list[int]] = []

    @property
    def estimate(self) -> float:
        """The value of a perfect allocation, in each agent's integers."""
        triples = zip(self._problem.agents, self._weights, self._targets, strict=True)
        return sum(weight * math.log(target * self._unit * agent.denominator) for agent, weight, target in triples)

    @property
    def allocation(self) -> list[Variable] | None:
        """The one so far, unless it leaves an agent with nothing."""
        return [(i, tuple(sorted(own))) for i, own in enumerate(self._bundles)] if all(self._bundles or [0]) else None

    def succeeds(self, patience: int, watch: Watch) -> bool:
        """Go on from the last call. Give up after so many tries for each agent without a new low in those off."""
        if not self._bundles:
            self._start()
        tries, fewest, most_tries = 0, len(self._off), patience * len(self._bundles) / (1 + max(self._worths) / 4000)
        while self._off and tries < most_tries:
            watch.check()
            self._divide(self._group(_GROUP_SIZES[tries % len(_GROUP_SIZES)]))
            tries, fewest = (0, len(self._off)) if len(self._off) < fewest else (tries + 1, fewest)
        return not self._off

    def bound(self, watch: Watch) -> PriceBound:
        """An exact bound at prices in proportion to the worths. As a rule it is the value of a perfect allocation."""
        agents = self._problem.agents
        if (i := self._indifferent) is None:
            slope = LogSum(rational=Fraction(f"{self.slope:.11e}"))
        else:
            slope = LogSum([(agents[i].weight, 1 + Fraction(1, self._targets[i]))])

        @cache
        def peak(weight: Fraction, target: int) -> LogSum | None:
            """The greatest gain over all whole worths, if it is at the target or just below. The gain is concave."""
            for worth in target - 1, target:
                steps = (LogSum([(weight, 1 + Fraction(1, k))]) for k in (worth, worth - 1))
                if worth and next(steps) <= slope and (worth == 1 or slope <= next(steps)):
                    return LogSum([(weight, worth * self._unit)]) - slope * worth
            return None

        prices = tuple(map(cache(slope.__mul__), self._worths))
        peaks = [peak(agent.weight, target) for agent, target in zip(agents, self._targets, strict=True)]
        if all(peak is not None for peak in peaks) and all(map(self._within_worths, agents)):
            return PriceBound(prices, tuple(peak for peak in peaks if peak is not None))
        return sharp_bound(self._problem, prices, watch)[0]

    def _within_worths(self, agent: Agent) -> bool:
        """Whether, exactly, each value is a whole number of units, and at most the item's worth."""
        top, bottom = (self._unit * agent.denominator).as_integer_ratio()
        pairs = agent.values.items()
        return all(value * bottom % top == 0 and value * bottom <= self._worths[j] * top for j, value in pairs)

    def _start(self) -> None:
        """Each item, the largest first, goes to the taker who lacks most."""
        self._bundles = [[] for _ in self._targets]
        self._wanted = [np.flatnonzero(row).tolist() for row in self._takers]
        self._wants = [row.tobytes() for row in self._takers]
        self._owners: dict[int, int] = {}
        lacking, counts = np.array(self._targets), self._takers.sum(axis=0).tolist()
        for item in sorted(range(len(counts)), key=lambda item: (counts[item] > 1, -self._worths[item])):
            if counts[item]:
                self._owners[item] = owner = int(np.where(self._takers[:, item], lacking, -(2**62)).argmax())
                self._bundles[owner].append(item)
                lacking[owner] -= self._worths[item]
        self._loads: list[int] = (self._targets - lacking).tolist()
        self._off = [i for i, load in enumerate(self._loads) if self._excess(i, load)]

    def _group(self, size: int) -> list[int]:
        """An agent who is off its target, others who hold items that the group wants, and often another who is off."""
        choice = self._random.choice
        group = [choice(self._off)]
        for _ in range(size - 1):
            group.append(self._owners[choice(self._wanted[choice(group)])])
        if self._random.random() < 0.5:
            group[-1] = choice(self._off) if len(self._off) > 1 else self._random.randrange(len(self._bundles))
        return list(dict.fromkeys(group))

    def _divide(self, group: list[int]) -> None:
        pool = [item for agent in group for item in self._bundles[agent]]
        self._random.shuffle(pool)
        surplus, bundles = sum(self._loads[i] - (self.least[i] + self.most[i]) / 2 for i in group), []
        for place, agent in enumerate(group[:-1], 1):
            bundle, choices = self._choices(agent, pool, group[place:])
            held, least, most = sum(map(self._worths.__getitem__, bundle)), self.least[agent], self.most[agent]
            if (more := self._subset(choices, max(least - held, 0), most - held, high=surplus > 0)) is None:
                return
            bundles.append(bundle + more)
            surplus -= held + sum(map(self._worths.__getitem__, more)) - (least + most) / 2
            pool = list(filterfalse(set(bundles[-1]).__contains__, pool))
        left = sum(map(self._worths.__getitem__, pool))
        if self._excess(group[-1], left) > sum(self._excess(agent, self._loads[agent]) for agent in group):
            return
        for agent, bundle in zip(group, [*bundles, pool], strict=True):
            self._bundles[agent], self._loads[agent] = bundle, sum(map(self._worths.__getitem__, bundle))
            self._owners.update(dict.fromkeys(bundle, agent))
        self._off = [i for i in dict.fromkeys(self._off + group) if self._excess(i, self._loads[i])]

    def _excess(self, agent: int, load: int) -> int:
        return max(self.least[agent] - load, load - self.most[agent], 0)

    def _choices(self, agent: int, pool: list[int], later: list[int]) -> tuple[list[int], list[int]]:
        """The items that the agent has to take, and some that it can take or leave to the later ones."""
        bundle, choices, rivals = [], list[int](), [self._wants[other] for other in later]
        for item in filter(self._wants[agent].__getitem__, pool):
            for wants in rivals:
                if wants[item]:
                    if len(choices) < _MOST_CHOICES:
                        choices.append(item)
                    elif self._owners[item] == agent:
                        bundle.append(item)
                    break
            else:
                bundle.append(item)
        return bundle, choices

    def _subset(self, items: list[int], least: int, most: int, *, high: bool) -> list[int] | None:
        """Items with the highest or the lowest total worth in this range. Bit k of an integer stands for a sum k."""
        sums = [1]
        for item in items:
            sums.append(sums[-1] | sums[-1] << self._worths[item])
        if most < least or not (reached := sums[-1] >> least & (2 << most - least) - 1):
            return None
        total, chosen = least + (reached if high else reached & -reached).bit_length() - 1, []
        for item, earlier in zip(reversed(items), reversed(sums[:-1]), strict=True):
            if not earlier >> total & 1:
                chosen.append(item)
                total -= self._worths[item]
        return chosen


def _marginal(weight: float, worth: int) -> float:
    return weight * math.log1p(1 / worth) if worth else math.inf


def _targets(weights: list[float], total: int) -> list[int]:
    """Whole numbers with this sum and the greatest Σ w_i ln t_i."""
    share = (total - len(weights)) / sum(weights)
    targets = [max(int(weight * share), 1) for weight in weights]
    queue = sorted((-_marginal(weight, targets[i]), i) for i, weight in enumerate(weights))
    for _ in range(total - sum(targets)):
        i = queue[0][1]
        targets[i] += 1
        heapq.heapreplace(queue, (-_marginal(weights[i], targets[i]), i))
    return targets
