"""(Conf-LP) for the served agents, in the form that the solvers work on."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from reference.instance import Bundle, Instance
from reference.logs import LogSum
from reference.lp.floats import FloatTable, float_table
from reference.matching import largest_matching

Variable = tuple[int, Bundle]
"""The pair (i, S) of a variable y_{i,S}. Here i is a position in `Problem.agents`, and i values all of S."""
Masses = dict[Variable, Fraction]


@dataclass(frozen=True)
class Agent:
    """v_ij = values[j] / denominator, for the items of positive value.

    `elsewhere` stands for the values of items that are no part of this problem. They still tell agents apart.
    """

    index: int
    weight: Fraction
    values: Mapping[int, int]
    denominator: int
    elsewhere: Hashable = ()

    def worth(self, bundle: Iterable[int]) -> int:
        return sum(map(self.values.__getitem__, bundle))


@dataclass(frozen=True)
class Problem:
    agents: tuple[Agent, ...]
    item_count: int

    @staticmethod
    def of(instance: Instance, weights: Mapping[int, Fraction]) -> "Problem":
        agents = []
        for index, weight in weights.items():
            row, denominator = instance.integer_rows[index]
            agents.append(Agent(index, weight, {j: value for j, value in enumerate(row) if value}, denominator))
        return Problem(tuple(agents), instance.item_count)

    @cached_property
    def twins(self) -> list[list[int]]:
        """The agents' positions, in classes of the same weight and values."""
        classes = defaultdict(list)
        for position, agent in enumerate(self.agents):
            values = tuple(agent.values), tuple(agent.values.values()), agent.elsewhere
            classes[agent.weight.as_integer_ratio(), agent.denominator, values].append(position)
        return list(classes.values())

    @cached_property
    def kinds(self) -> list[list[int]]:
        """The items, in classes of copies: items that each agent values equally."""
        classes: dict[Hashable, list[int]] = defaultdict(list)
        for item, column in enumerate(self.floats.values.T.copy()):
            classes[column.tobytes()].append(item)
        kinds: dict[Hashable, list[int]] = defaultdict(list)
        for first, *others in classes.values():  # equal floats can stand for different values
            for item in first, *others:
                exact = tuple(agent.values.get(item) for agent in self.agents) if others else ()
                kinds[first, exact].append(item)
        return sorted(kinds.values())

    @cached_property
    def floats(self) -> FloatTable:
        return float_table([(agent.weight, agent.values) for agent in self.agents], self.item_count)

    def barred(self, bars: Iterable[tuple[int, Collection[int]]]) -> "Problem":
        """The problem in which, for each (item, indices), the agents with these indices do not value the item."""
        lost = defaultdict(set)
        for item, indices in bars:
            for index in indices:
                lost[index].add(item)
        agents = (
            replace(agent, values={j: value for j, value in agent.values.items() if j not in items})
            if (items := lost.get(agent.index))
            else agent
            for agent in self.agents
        )
        return Problem(tuple(agents), self.item_count)

    def trimmed(self, variables: Iterable[Variable]) -> list[Variable]:
        """The variables without the items that their agents do not value. Those left empty are dropped."""
        kept = ((i, tuple(filter(self.agents[i].values.__contains__, bundle))) for i, bundle in variables)
        return [variable for variable in kept if variable[1]]

    def matching(self) -> tuple[list[Variable], tuple[int, ...]]:
        """One valued item for each agent, which makes the LP feasible, or else a Hall violator."""
        matched, violator = largest_matching(range(len(self.agents)), [agent.values for agent in self.agents])
        return [(position, (item,)) for position, item in sorted(matched.items())], violator

    def estimate(self, allocation: Iterable[Variable]) -> float:
        """Σ w_i ln v_i(S_i) as a float, with the values in each agent's integers."""
        weights = self.floats.weights.tolist()
        return sum(weights[i] * math.log(self.agents[i].worth(bundle)) for i, bundle in allocation)

    def value(self, masses: Mapping[Variable, Fraction]) -> LogSum:
        """Σ w_i y_{i,S} ln v_i(S)."""
        terms = []
        for (position, bundle), mass in masses.items():
            agent = self.agents[position]
            terms.append((agent.weight * mass, Fraction(agent.worth(bundle), agent.denominator)))
        return LogSum(terms)


def whole(variables: Iterable[Variable]) -> Masses:
    """The integral y of an allocation."""
    return dict.fromkeys(variables, Fraction(1))
