"""The sections of a certificate, read into plain data. Nothing here is believed yet."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from .logs import RATIONAL, Sum
from .syntax import MAX_DIGITS, TOO_LARGE, Syntax, fields, index
from .verdict import MalformedError

FORMAT = "nsw-certificate/1"
Bundle = tuple[int, ...]
Allocation = list[Bundle]
Group = dict[int, Fraction]


class Agent(NamedTuple):
    """v_ij = values[j] / denominator, with the values of 0 left out."""

    weight: Fraction
    values: dict[int, int]
    denominator: int

    def worth(self, bundle: Bundle) -> Fraction:
        return Fraction(sum(self.values.get(item, 0) for item in bundle), self.denominator)


class Prices(NamedTuple):
    """α for each item, and β for each agent in the objective."""

    prices: list[Sum]
    bounds: list[Sum]


class Branch(NamedTuple):
    item: int
    agents: tuple[int, ...]


class Starved(NamedTuple):
    hall_violator: tuple[int, ...]


class Certificate(NamedTuple):
    """A certificate of `nsw optimum` has a tree, and one of `nsw solve` has the sections after it."""

    agents: list[Agent]
    item_count: int
    served: tuple[int, ...]
    hall_violator: tuple[int, ...]
    epsilon: Fraction | None
    allocation: Allocation
    tree: list[Branch | Starved | Prices] | None
    y: list[tuple[int, Bundle, Fraction]]
    prices: Prices | None
    groups: list[list[Group]]
    distribution: list[tuple[Fraction, Allocation]]
    draw: Allocation | None


class Reader(Syntax):
    """One method for each part of the format. n counts the agents, and m the items."""

    instance_bits = 0  # the length of a weight times a bundle's value

    def certificate(self, data: object) -> Certificate:
        if not isinstance(data, dict) or not isinstance(data.get("format"), str) or data["format"] != FORMAT:
            raise MalformedError(f'expected an object whose "format" is "{FORMAT}"')
        required = "format instance served epsilon allocation"
        bounded = "tree" in data or data.get("epsilon") is not None
        if "tree" in data:
            fields(data, "certificate", f"{required} tree", "hall_violator")
        else:
            priced = "prices bounds" if bounded else ""
            fields(data, "certificate", f"{required} y groups distribution {priced}", "hall_violator draw")
        found = Certificate(
            self.instance(fields(data["instance"], "instance", "values weights", "agents items")),
            self.m,
            self.indices(data["served"], "served", self.n),
            self.indices(data.get("hall_violator", []), "hall_violator", self.n),
            self.amount(data["epsilon"], "epsilon") if bounded else None,
            self.allocation(data["allocation"], "allocation"),
            self.each(data["tree"], "tree", self.node) if "tree" in data else None,
            self.each(data.get("y", []), "y", self.column),
            self.prices(data, "") if "prices" in data else None,
            self.each(data["groups"], "groups", self.groups, self.n) if "groups" in data else [],
            self.each(data.get("distribution", []), "distribution", self.outcome),
            self.allocation(data["draw"], "draw") if "draw" in data else None,
        )
        masses = [mass for _, bundle, mass in found.y for _ in range(1 + len(bundle))]
        masses += [mass for own in found.groups for group in own for mass in group.values()]
        masses += [probability for probability, _ in found.distribution for _ in range(self.n)]
        self.denominator(masses, "y, groups and distribution")
        return found

    def denominator(self, numbers: list[Fraction], place: str) -> int:
        """The least common one, which bounds the length of every sum. The sums of these are paid for here."""
        common = 1
        for bottom in {number.denominator for number in numbers}:
            if (common := math.lcm(common, bottom)) >= TOO_LARGE:
                raise MalformedError(f"{place}: the common denominator has more than {MAX_DIGITS} digits, the limit")
        self.work.spend(len(numbers), common.bit_length() + self.instance_bits)
        return common

    def instance(self, data: dict[str, Any]) -> list[Agent]:
        rows = self.each(data["values"], "instance.values", self.row)
        weights = self.each(data["weights"], "instance.weights", self.amount, len(rows))
        common = self.denominator(weights, "instance.weights")
        if sum(weights) != 1:
            raise MalformedError("instance.weights: they must sum to 1")
        self.n, self.m = len(rows), len(data["values"][0])
        for i, row in enumerate(data["values"]):
            if len(row) != self.m:
                raise MalformedError(f"instance.values[{i}]: expected a list of {self.m}")
        for key, count in (("agents", self.n), ("items", self.m)):
            names = self.each(data[key], f"instance.{key}", lambda name, _: name, count) if key in data else []
            if not all(isinstance(name, str) for name in names) or len(set(names)) < len(names):
                raise MalformedError(f"instance.{key}: expected distinct strings")
        longest = max(sum(values.values()) + denominator for values, denominator in rows)
        self.instance_bits = common.bit_length() + longest.bit_length()
        return [Agent(weight, *row) for weight, row in zip(weights, rows, strict=True)]

    def row(self, data: Any, place: str) -> tuple[dict[int, int], int]:
        amounts = self.amounts(data, place)
        common = self.denominator(list(amounts.values()), place)
        self.work.spend(len(data), common.bit_length())
        whole = {entry: value.numerator * (common // value.denominator) for entry, value in amounts.items()}
        return {item: value for item, value in enumerate(map(whole.__getitem__, data)) if value}, common

    def allocation(self, data: object, place: str) -> Allocation:
        return self.each(data, place, lambda bundle, at: tuple(sorted(self.indices(bundle, at, self.m))), self.n)

    def column(self, data: object, place: str) -> tuple[int, Bundle, Fraction]:
        column = fields(data, place, "agent bundle mass")
        agent = index(column["agent"], f"{place}.agent", self.n)
        bundle = self.indices(column["bundle"], f"{place}.bundle", self.m)
        return agent, bundle, self.number(column["mass"], f"{place}.mass")

    def groups(self, data: object, place: str) -> list[Group]:
        return self.each(data, place, self.group)

    def group(self, data: object, place: str) -> Group:
        shares = self.each(data, place, lambda share, at: fields(share, at, "item mass"))
        items = self.indices([share["item"] for share in shares], place, self.m)
        return dict(zip(items, self.each([share["mass"] for share in shares], place, self.number), strict=True))

    def outcome(self, data: object, place: str) -> tuple[Fraction, Allocation]:
        outcome = fields(data, place, "probability allocation")
        probability = self.number(outcome["probability"], f"{place}.probability")
        return probability, self.allocation(outcome["allocation"], f"{place}.allocation")

    def node(self, data: object, place: str) -> Branch | Starved | Prices:
        if isinstance(data, dict) and "item" in data:
            agents = self.indices(fields(data, place, "item agents")["agents"], f"{place}.agents", self.n)
            return Branch(index(data["item"], f"{place}.item", self.m + self.n), agents)
        if isinstance(data, dict) and "hall_violator" in data:
            listed = fields(data, place, "hall_violator")["hall_violator"]
            return Starved(self.indices(listed, f"{place}.hall_violator", self.n))
        return self.prices(fields(data, place, "prices bounds"), f"{place}.")

    def prices(self, data: dict[str, Any], place: str) -> Prices:
        prices, bounds = (self.each(data[key], place + key, self.sum) for key in ("prices", "bounds"))
        self.denominator([q for part in prices + bounds for q in part.values()], f"{place}prices")
        return Prices(prices, bounds)

    def sum(self, data: object, place: str) -> Sum:
        if not isinstance(data, dict):
            return {RATIONAL: self.number(data, place)}
        terms = fields(data, place, "rational ln")["ln"]
        if not isinstance(terms, dict):
            raise MalformedError(f"{place}.ln: expected an object")
        found = {RATIONAL: self.number(data["rational"], f"{place}.rational")}
        for key, coefficient in terms.items():
            argument = self.number(key, f"{place}.ln").numerator
            if argument < 2 or key != str(argument):
                raise MalformedError(f"{place}.ln: each key must be a plain integer above 1")
            found[argument] = self.number(coefficient, f"{place}.ln")
        return found
