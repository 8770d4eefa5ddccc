"""An instance of weighted Nash social welfare with additive valuations (section 1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from reference import arguments
from reference.coercion import Names, exact_values, exact_weights, labelled_rows, name_lines, refuse_weight_column
from reference.errors import InputError

Bundle = tuple[int, ...]
"""Item indices, rising."""
Allocation = tuple[Bundle, ...]
"""A bundle for each agent."""


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """Values v_ij ≥ 0, a row for each agent, and weights w_i ≥ 0, which are normalised to sum to 1.

    `values` is a list of rows, a numpy array, a data frame, or a dict from agents to dicts from items to
    values, in which a missing item is worth 0. `weights` is a list, or a dict or series by agent name.
    A float is read as it prints, so 0.1 is 1/10. Where `values` has labels of its own, `agents` and `items`
    either list them in the order wanted or replace them all.
    """

    values: tuple[tuple[Fraction, ...], ...]
    weights: tuple[Fraction, ...]
    agents: Names
    items: Names

    def __init__(
        self,
        values: Any,
        weights: Any = None,
        agents: Iterable[object] | None = None,
        items: Iterable[object] | None = None,
    ) -> None:
        rows, row_labels, column_labels = labelled_rows(values)
        if items is None:
            refuse_weight_column(column_labels)
        exact = exact_values(rows)
        agent_names, agent_order = name_lines(row_labels, agents, len(exact), "agents")
        item_names, item_order = name_lines(column_labels, items, len(exact[0].values), "items")
        if agent_order:
            exact = [exact[agent] for agent in agent_order]
        if item_order:
            exact = exact_values([[row.values[item] for item in item_order] for row in exact])
        object.__setattr__(self, "values", tuple(row.values for row in exact))
        object.__setattr__(self, "integer_rows", tuple((row.numerators, row.denominator) for row in exact))
        object.__setattr__(self, "agents", agent_names)
        object.__setattr__(self, "items", item_names)
        object.__setattr__(self, "weights", exact_weights(weights, agent_names, len(exact)))

    @property
    def agent_count(self) -> int:
        return len(self.values)

    @property
    def item_count(self) -> int:
        return len(self.values[0])

    def value(self, agent: int, bundle: Iterable[int]) -> Fraction:
        """v_i(S)."""
        row, denominator = self.integer_rows[arguments.index(agent, len(self.values), "agent")]
        return Fraction(sum(map(row.__getitem__, arguments.indices(bundle, len(row), "bundle"))), denominator)

    @cached_property
    def integer_rows(self) -> tuple[tuple[tuple[int, ...], int], ...]:
        """Each agent's values as integers, with their common denominator. A pickled instance may lack them."""
        return tuple((row.numerators, row.denominator) for row in exact_values(list(map(list, self.values))))

    def agent_name(self, agent: int) -> str:
        agent = arguments.index(agent, self.agent_count, "agent")
        return self.agents[agent] if self.agents else f"agent {agent}"

    def item_name(self, item: int) -> str:
        item = arguments.index(item, self.item_count, "item")
        return self.items[item] if self.items else f"item {item}"

    def with_weights(self, weights: Any) -> "Instance":
        return Instance(self.values, weights, self.agents, self.items)

    def to_json(self) -> dict[str, Any]:
        """The instance as the JSON format holds it, with strings for rationals."""
        names = {"agents": self.agents, "items": self.items}
        return {
            "values": [
                list(map(str, integers if denominator == 1 else row))
                for row, (integers, denominator) in zip(self.values, self.integer_rows, strict=True)
            ],
            "weights": [str(weight) for weight in self.weights],
            **{key: list(listed) for key, listed in names.items() if listed is not None},
        }

    def __repr__(self) -> str:
        def show(row: Sequence[Fraction]) -> list[int | str]:
            return [int(number) if number.denominator == 1 else str(number) for number in row]

        names = "".join(
            f", {key}={list(listed)}"
            for key, listed in (("agents", self.agents), ("items", self.items))
            if listed is not None
        )
        return f"Instance({[show(row) for row in self.values]}, weights={show(self.weights)}{names})"


def require_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, found {type(instance).__name__}; use Instance(values)")
