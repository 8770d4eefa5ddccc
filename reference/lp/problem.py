"""(Conf-LP) for the served agents, in the form that the solvers work on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from reference.instance import Bundle, Instance
from reference.logs import LogSum
from reference.matching import largest_matching

Variable = tuple[int, Bundle]
"""The pair (i, S) of a variable y_{i,S}. Here i is a position in `Problem.agents`, and i values all of S."""
Masses = dict[Variable, Fraction]


@dataclass(frozen=True)
class Agent:
    """v_ij = values[j] / denominator, for the items of positive value."""

    index: int
    weight: Fraction
    values: Mapping[int, int]
    denominator: int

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
            classes[agent.weight, agent.denominator, tuple(agent.values.items())].append(position)
        return list(classes.values())

    def barred(self, item: int, indices: Collection[int]) -> "Problem":
        """The problem in which the agents with these indices do not value this item."""
        agents = list(self.agents)
        for position, agent in enumerate(agents):
            if agent.index in indices and item in agent.values:
                values = dict(agent.values)
                del values[item]
                agents[position] = Agent(agent.index, agent.weight, values, agent.denominator)
        return Problem(tuple(agents), self.item_count)

    def trimmed(self, variables: Iterable[Variable]) -> list[Variable]:
        """The variables without the items that their agents do not value. Those left empty are dropped."""
        kept = ((i, tuple(filter(self.agents[i].values.__contains__, bundle))) for i, bundle in variables)
        return [variable for variable in kept if variable[1]]

    def matching(self) -> tuple[list[Variable], tuple[int, ...]]:
        """One valued item for each agent, which makes the LP feasible, or else a Hall violator."""
        matched, violator = largest_matching(range(len(self.agents)), [agent.values for agent in self.agents])
        return [(position, (item,)) for position, item in sorted(matched.items())], violator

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
