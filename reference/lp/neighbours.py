"""Cheap and varied columns: bundles one step away from those that the restricted LP uses."""

import numpy as np

from reference.lp.master import Restricted
from reference.lp.problem import Problem, Variable
from reference.lp.start import float_values, float_weights, ranking

_PER_AGENT = 4


class Neighbours:
    def __init__(self, problem: Problem) -> None:
        self._none = problem.item_count  # stands for no item, and has value 0 and price 0
        self._values = np.pad(float_values(problem), ((0, 0), (0, 1)))
        self._weights = float_weights(problem)

    def of(self, restricted: Restricted) -> list[Variable]:
        """For each agent's main bundle, the best ways at the duals to add, drop or exchange one item."""
        costs = np.append(restricted.prices, 0)
        variables = []
        for position, bundle in dict(sorted(restricted.masses, key=restricted.masses.__getitem__)).items():
            values, out = self._values[position], [*bundle, self._none]
            worths = np.maximum(values[out].sum() - values[out][:, None] + values, 1e-300)
            gains = self._weights[position] * np.log(worths) + costs[out][:, None] - costs
            gains[:, :-1][:, values[:-1] == 0] = gains[:, list(bundle)] = gains[-1, -1] = -np.inf
            for place in ranking(gains.ravel())[:_PER_AGENT].tolist():
                dropped, added = divmod(place, len(values))
                items = tuple(sorted({*bundle, added} - {out[dropped], self._none}))
                if items and gains[dropped, added] > -np.inf:
                    variables.append((position, items))
        return variables
