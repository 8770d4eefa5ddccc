"""An instance of weighted Nash social welfare with additive valuations (section 1)."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from reference import limits
from reference.errors import InputError
from reference.rationals import common_denominator, quote, rational, too_long

Bundle = tuple[int, ...]
"""Item indices, rising."""
Allocation = tuple[Bundle, ...]
"""A bundle for each agent."""
Names = tuple[str, ...] | None


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """Values v_ij ≥ 0, a row for each agent, and weights w_i ≥ 0, which are normalised to sum to 1.

    `values` is a list of rows, a numpy array, a data frame, or a dict from agents to dicts from items to
    values, in which a missing item is worth 0. `weights` is a list, or a dict or series by agent name.
    A float is read as it prints, so 0.1 is 1/10.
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
        rows, row_labels, column_labels = _table(values)
        object.__setattr__(self, "values", _values(rows))
        agent_names = _names(row_labels if agents is None else agents, len(rows), "agents")
        item_names = _names(column_labels if items is None else items, len(rows[0]), "items")
        object.__setattr__(self, "agents", agent_names)
        object.__setattr__(self, "items", item_names)
        object.__setattr__(self, "weights", _weights(weights, agent_names, len(rows)))

    @property
    def agent_count(self) -> int:
        return len(self.values)

    @property
    def item_count(self) -> int:
        return len(self.values[0])

    def value(self, agent: int, bundle: Iterable[int]) -> Fraction:
        """v_i(S)."""
        row, denominator = self.integer_rows[agent]
        return Fraction(sum(row[item] for item in bundle), denominator)

    @cached_property
    def integer_rows(self) -> tuple[tuple[tuple[int, ...], int], ...]:
        """Each agent's values as integers, with their common denominator."""
        return tuple(_on_common_denominator(row) for row in self.values)

    def agent_name(self, agent: int) -> str:
        return self.agents[agent] if self.agents else f"agent {agent}"

    def item_name(self, item: int) -> str:
        return self.items[item] if self.items else f"item {item}"

    def with_weights(self, weights: Any) -> "Instance":
        return Instance(self.values, weights, self.agents, self.items)

    def to_json(self) -> dict[str, Any]:
        """The instance as the JSON format holds it, with strings for rationals."""
        names = {"agents": self.agents, "items": self.items}
        return {
            "values": [[str(value) for value in row] for row in self.values],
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


def _on_common_denominator(row: Sequence[Fraction]) -> tuple[tuple[int, ...], int]:
    common = math.lcm(*(number.denominator for number in row))
    return tuple(number.numerator * (common // number.denominator) for number in row), common


def _listed(sequence: Any, place: str) -> list[Any]:
    if isinstance(sequence, str | bytes | Mapping | Set) or not isinstance(sequence, Iterable):
        raise InputError(f"{place}: expected a list, found {type(sequence).__name__}")
    try:
        return list(sequence)
    except TypeError:  # a numpy array of no dimensions claims to be iterable
        raise InputError(f"{place}: expected a list, found one number") from None


def check_size(agent_count: int, item_count: int) -> None:
    """Refuse a table that is empty or past the limits, before any work is spent on it."""
    if agent_count == 0:
        raise InputError("values: there are no agents")
    for count, limit, what in (
        (agent_count, limits.AGENTS, "agents"),
        (item_count, limits.ITEMS, "items"),
        (agent_count * item_count, limits.CELLS, "values"),
    ):
        if count > limit:
            raise InputError(f"values: {count} {what} are more than {limit}, the limit")


def _table(values: Any) -> tuple[list[list[Any]], list[Any] | None, list[Any] | None]:
    """The rows, and the labels of rows and columns where the container has them."""
    if hasattr(values, "itertuples"):  # a data frame; by tuples, so that no column changes its type
        table = [list(row) for row in values.itertuples(index=False, name=None)]
        return table, list(values.index), list(values.columns)
    labels = list(values) if isinstance(values, Mapping) else None
    rows: list[Any] = list(values.values()) if isinstance(values, Mapping) else _listed(values, "values")
    if rows and all(isinstance(row, Mapping) for row in rows):
        items = list(dict.fromkeys(item for row in rows for item in row))
        check_size(len(rows), len(items))
        return [[row.get(item, 0) for item in items] for row in rows], labels, items
    return [_listed(row, f"values[{agent}]") for agent, row in enumerate(rows)], labels, None


def _values(rows: list[list[Any]]) -> tuple[tuple[Fraction, ...], ...]:
    check_size(len(rows), len(rows[0]) if rows else 0)
    for agent, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"values[{agent}]: has {len(row)} values, but values[0] has {len(rows[0])}")
    return tuple(_non_negative(row, f"values[{agent}]") for agent, row in enumerate(rows))


def _non_negative(row: list[Any], place: str) -> tuple[Fraction, ...]:
    exact = tuple(rational(number, f"{place}[{index}]") for index, number in enumerate(row))
    for index, number in enumerate(exact):
        if number.numerator < 0:
            raise InputError(f"{place}[{index}]: {quote(str(number))} is negative; it must be 0 or more")
    common_denominator(exact, place, limits.DIGITS)
    if too_long(sum(_on_common_denominator(exact)[0]), limits.DIGITS):
        raise InputError(f"{place}: on a common denominator these have more than {limits.DIGITS} digits, the limit")
    return exact


def _names(labels: Iterable[object] | None, count: int, place: str) -> Names:
    if labels is None:
        return None
    listed = _listed(labels, place)
    for index, label in enumerate(listed):
        if label is None or isinstance(label, list | Mapping):
            raise InputError(f"{place}[{index}]: expected a name")
    names = tuple(str(label) for label in listed)
    if len(names) != count:
        raise InputError(f"{place}: {len(names)} names for {count} {place}")
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(f"{place}: the name {quote(name)} is used {times} times")
    return names


def _weights(weights: Any, agents: Names, count: int) -> tuple[Fraction, ...]:
    if weights is None:
        return (Fraction(1, count),) * count
    if hasattr(weights, "keys"):  # a dict or a series
        weights = _by_name(weights, agents or tuple(map(str, range(count))))
    exact = _non_negative(_listed(weights, "weights"), "weights")
    if len(exact) != count:
        raise InputError(f"weights: {len(exact)} weights for {count} agents")
    total = sum(exact)
    if total == 0:
        raise InputError("weights: all are zero; at least one must be positive")
    return tuple(weight / total for weight in exact)


def _by_name(weights: Any, agents: tuple[str, ...]) -> list[Any]:
    named = {str(name): weight for name, weight in weights.items()}
    for name in sorted(named.keys() ^ set(agents)):
        cause = "is not an agent" if name in named else "has no weight"
        raise InputError(f"weights: {quote(name)} {cause}")
    return [named[name] for name in agents]
