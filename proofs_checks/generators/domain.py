"""The instances that a program supports, and the way from any table of numbers to one of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any, TypedDict

from reference import InputError, Instance, serve
from reference.limits import check_size

Number = Fraction | int
Table = list[list[Number]]

LARGEST = 2**1000
"""No value is above this or below its inverse, so a double holds the value of any bundle."""
LARGEST_INTEGER = 2**48
"""The default `max_value` for whole values, so that sums are exact in doubles and in 64-bit integers."""
GRID = 1024
"""Under a `max_value`, values are multiples of 1/GRID."""
GROWN = {"max_agents": 8, "max_items": 40}
"""The sizes to which a search grows, where the user has set no limit."""


class Bounds(TypedDict, total=False):
    """The fields of `Domain`, as keyword arguments."""

    min_agents: int
    max_agents: int
    min_items: int
    max_items: int
    max_value: int | None
    integer_values: bool
    positive_values: bool
    equal_weights: bool
    positive_weights: bool
    positive_optimum: bool
    rationals: bool


@dataclass(frozen=True)
class Domain:
    """A set of instances. Unless `rationals` is set, a double holds each of their values exactly."""

    min_agents: int = 1
    max_agents: int = 4
    min_items: int = 1
    max_items: int = 8
    max_value: int | None = None
    integer_values: bool = False
    positive_values: bool = False
    equal_weights: bool = False
    positive_weights: bool = False
    positive_optimum: bool = False
    rationals: bool = False

    def __post_init__(self) -> None:
        for field in fields(self):
            given = getattr(self, field.name)
            least = 0 if field.name.endswith("items") else 1
            if isinstance(field.default, bool):
                if not isinstance(given, bool):
                    raise InputError(f"{field.name}: expected True or False")
            elif not (given is field.default or (type(given) is int and given >= least)):
                raise InputError(f"{field.name}: expected a whole number, {least} or more")
        for what, least, most in (
            ("agents", self.min_agents, self.max_agents),
            ("items", self.min_items, self.max_items),
        ):
            if least > most:
                raise InputError(f"min_{what} is {least}, which is more than max_{what}, {most}")
        check_size(self.max_agents, self.max_items)
        if self.positive_optimum and self.max_items < self.min_agents:
            raise InputError("a positive optimum needs an item for each agent, but max_items is below min_agents")

    @staticmethod
    def of(bounds: Bounds) -> "Domain":
        """From a user's keywords. A default size gives way to the opposite bound, where that was given."""
        if unknown := bounds.keys() - Bounds.__annotations__.keys():
            raise InputError(f"there is no option {min(unknown)}")
        given: dict[str, Any] = dict(bounds)
        for what in ("agents", "items"):
            least, most = given.get(f"min_{what}"), given.get(f"max_{what}")
            if what == "items" and type(given.get("min_agents")) is int and least is None:
                least = given["min_agents"] + 2
            if type(least) is int and most is None:
                given[f"max_{what}"] = max(least, getattr(Domain, f"max_{what}"))
        if given.get("max_items") == 0:
            given.setdefault("min_items", 0)
        return Domain(**given)

    @staticmethod
    def for_y(bounds: Bounds) -> "Domain":
        """Where a fractional y exists: a positive optimum, and by default two agents or more."""
        domain = Domain.of({**bounds, "positive_optimum": True})
        if "min_agents" in bounds:
            return domain
        return replace(domain, min_agents=min(2, domain.max_agents, domain.max_items))

    def grown(self, bounds: Bounds) -> "Domain":
        """With more room in each direction that these keywords of the user leave open."""
        sizes: dict[str, Any] = {key: max(size, getattr(self, key)) for key, size in GROWN.items() if key not in bounds}
        return replace(self, **sizes)

    def admits(self, agents: int, items: int) -> bool:
        """Whether the domain has instances of this shape."""
        fits = self.min_agents <= agents <= self.max_agents and self.min_items <= items <= self.max_items
        return fits and not (self.positive_optimum and items < agents)

    def padded(self, values: Sequence[Sequence[Number]], weights: Sequence[int]) -> Instance | None:
        """As `fit`, after adding agents who each want a new item, and items that nobody wants. None if too large."""
        extra = max(self.min_agents - len(values), 0)
        items = max(len(values[0]) + extra, self.min_items)
        if not self.admits(len(values) + extra, items):
            return None
        rows = [[*row, *[0] * (items - len(row))] for row in values]
        rows += [[int(item == len(values[0]) + new) for item in range(items)] for new in range(extra)]
        return self.fit(rows, [*weights, *[1] * extra])

    def fit(self, values: Sequence[Sequence[Number]], weights: Sequence[int]) -> Instance:
        """An instance of the domain that is near the given numbers. Their shape must be in it already."""
        rows = [self._fit_row(row) for row in values]
        if self.equal_weights or not any(weights):
            weights = [1] * len(rows)
        elif self.positive_weights:
            weights = [weight or 1 for weight in weights]
        instance = Instance(rows, weights)
        if self.positive_optimum and len(rows[0]) >= len(rows) and serve(instance).hall_violator:
            for agent, row in enumerate(rows):
                row[agent] = row[agent] or min(filter(None, row), default=1)
            return Instance(rows, weights)
        return instance

    def _fit_row(self, row: Sequence[Number]) -> list[Number]:
        """One agent's values are scaled together where possible, which changes no ratio of welfares."""
        if self.positive_values:
            least = min(1, min(filter(None, row), default=1))
            row = [value or least for value in row]
        if self.integer_values:
            common = math.lcm(*(value.denominator for value in row))
            row = [value * common for value in row]
        top = max(row, default=0)
        cap = min(self.max_value or (LARGEST_INTEGER if self.integer_values else LARGEST), LARGEST)
        if top > cap:
            row = [Fraction(value * cap, top) for value in row]
        if self.integer_values or self.max_value or top > cap:
            grid = 1 if self.integer_values else GRID
            row = [Fraction(math.ceil(value * grid), grid) for value in row]
        row = [max(value, Fraction(1, LARGEST)) if value else 0 for value in row]
        return list(row) if self.rationals else [_double(value, cap) for value in row]


def _double(value: Number, cap: int) -> Fraction:
    nearest = float(value)
    return Fraction(nearest if nearest <= cap else math.nextafter(nearest, 0))


def is_ordinary(instance: Instance) -> bool:
    """Whether a person can read the values: each is 0, or between 10^-9 and 10^16."""
    return all(not value or 1e-9 < value < 1e16 for row in instance.values for value in row)


def whole_weights(instance: Instance) -> list[int]:
    """The weights as the smallest integers in the same proportion."""
    common = math.lcm(*(weight.denominator for weight in instance.weights))
    return [int(weight * common) for weight in instance.weights]
