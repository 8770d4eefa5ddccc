"""Cheap and varied columns: bundles one step away from those that the restricted LP uses."""

from collections.abc import Iterator

import numpy as np

from reference.instance import Bundle
from reference.lp.master import Restricted
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats, float_values, float_weights, ranking

_PER_AGENT = 4
_LONG = 16
"""From so many items on, a bundle gets a column for each item whose price is plainly wrong."""
_MOST_ENTRIES = 250_000


class Neighbours:
    def __init__(self, problem: Problem) -> None:
        self._none = problem.item_count  # stands for no item, and has value 0 and price 0
        self._values = np.pad(float_values(problem), ((0, 0), (0, 1)))
        self._weights = float_weights(problem)

    def of(self, restricted: Restricted) -> list[Variable]:
        """For each agent's main bundle, the best ways at the duals to add, drop or exchange one item."""
        costs = np.append(restricted.prices, 0)
        main = dict(sorted(restricted.masses, key=restricted.masses.__getitem__))
        return [
            (position, items)
            for position, bundle in main.items()
            for dropped, added in self._steps(position, bundle, costs)
            if (items := tuple(sorted({*bundle, added} - {dropped, self._none})))
        ]

    def _steps(self, position: int, bundle: Bundle, costs: Floats) -> Iterator[tuple[int, int]]:
        values = self._values[position]
        leaving = np.array([*bundle, self._none])
        joining = np.append(np.setdiff1d(np.flatnonzero(values), leaving, assume_unique=True), self._none)
        worths = np.maximum(values[leaving].sum() - values[leaving][:, None] + values[joining], 1e-300)
        gains = self._weights[position] * np.log(worths) + costs[leaving][:, None] - costs[joining]
        gains -= gains[-1, -1]
        rows, columns = gains.argmax(axis=0), np.arange(len(joining))
        steps = [(rows[k], k) for k in ranking(gains[rows, columns])[:_PER_AGENT]]
        if len(bundle) >= _LONG:
            room = _MOST_ENTRIES // len(bundle)
            steps += [(row, -1) for row in ranking(gains[:, -1])[:room] if gains[row, -1] > 1e-10]
            steps += [(-1, column) for column in ranking(gains[-1])[:room] if gains[-1, column] > 1e-10]
        return ((int(leaving[row]), int(joining[column])) for row, column in steps)
