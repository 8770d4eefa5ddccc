"""The sections of a certificate, read into plain data. Nothing here is believed yet."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from .logs import RATIONAL, Sum
from .syntax import denominator, each, fields, index, indices, number
from .verdict import MalformedError, Work

FORMAT = "nsw-certificate/1"
Bundle = tuple[int, ...]
Allocation = list[Bundle]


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


@dataclass
class Certificate:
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
    groups: list[list[dict[int, Fraction]]]
    distribution: list[tuple[Fraction, Allocation]]
    draw: Allocation | None


def read(data: object, work: Work) -> Certificate:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise MalformedError(f'expected an object whose "format" is "{FORMAT}"')
    required, optional = "format instance served epsilon allocation", "hall_violator"
    if "tree" in data:
        fields(data, "certificate", f"{required} tree", optional)
    else:
        priced = "" if data.get("epsilon") is None else "prices bounds"
        fields(data, "certificate", f"{required} y groups distribution {priced}", f"{optional} draw")
    return _Reader(data["instance"], work).certificate(data)


class _Reader:
    def __init__(self, data: object, work: Work) -> None:
        self.work = work
        instance = fields(data, "instance", "values weights", "agents items")
        rows = each(instance["values"], "instance.values", lambda row, at: each(row, at, self.amount))
        weights = each(instance["weights"], "instance.weights", self.amount, len(rows))
        self.size(weights, "instance.weights")
        if sum(weights) != 1:
            raise MalformedError("instance.weights: they must sum to 1")
        self.n, self.m = len(rows), len(rows[0])
        self.agents = []
        for i, (weight, row) in enumerate(zip(weights, rows, strict=True)):
            if len(row) != self.m:
                raise MalformedError(f"instance.values[{i}]: expected a list of {self.m}")
            common = self.size(row, f"instance.values[{i}]")
            self.agents.append(Agent(weight, {j: int(v * common) for j, v in enumerate(row) if v}, common))
        for key, count in (("agents", self.n), ("items", self.m)):
            names = each(
                instance.get(key, list(map(str, range(count)))),
                f"instance.{key}",
                lambda name, _: name,
                count,
            )
            if not all(isinstance(name, str) for name in names) or len(set(names)) < count:
                raise MalformedError(f"instance.{key}: expected distinct strings")

    def certificate(self, data: dict[str, Any]) -> Certificate:
        served = indices(data["served"], "served", self.n)
        unclaimed = data["epsilon"] is None and "tree" not in data
        found = Certificate(
            self.agents,
            self.m,
            served,
            indices(data.get("hall_violator", []), "hall_violator", self.n),
            None if unclaimed else self.amount(data["epsilon"], "epsilon"),
            self.allocation(data["allocation"], "allocation"),
            each(data["tree"], "tree", self.node) if "tree" in data else None,
            each(data.get("y", []), "y", self.column),
            self.prices(data, "") if "prices" in data else None,
            each(data["groups"], "groups", self.groups, self.n) if "groups" in data else [],
            each(data.get("distribution", []), "distribution", self.outcome),
            self.allocation(data["draw"], "draw") if "draw" in data else None,
        )
        masses = [mass for _, bundle, mass in found.y for _ in (None, *bundle)]
        masses += [mass for own in found.groups for group in own for mass in group.values()]
        masses += [probability for probability, _ in found.distribution for _ in range(self.n)]
        self.size(masses, "y, groups and distribution")
        return found

    def size(self, numbers: list[Fraction], place: str) -> int:
        """The common denominator of numbers that will be added up, which is paid for here."""
        common = denominator(numbers, place)
        self.work.spend(len(numbers) // 4, common.bit_length() // 8)
        return common

    def amount(self, data: object, place: str) -> Fraction:
        if (found := number(data, place)).numerator < 0:
            raise MalformedError(f"{place}: must not be negative")
        return found

    def allocation(self, data: object, place: str) -> Allocation:
        return each(data, place, lambda bundle, at: tuple(sorted(indices(bundle, at, self.m))), self.n)

    def column(self, data: object, place: str) -> tuple[int, Bundle, Fraction]:
        column = fields(data, place, "agent bundle mass")
        agent, bundle = (
            index(column["agent"], f"{place}.agent", self.n),
            indices(column["bundle"], f"{place}.bundle", self.m),
        )
        return agent, bundle, number(column["mass"], f"{place}.mass")

    def groups(self, data: object, place: str) -> list[dict[int, Fraction]]:
        def group(listed: object, at: str) -> dict[int, Fraction]:
            shares = each(listed, at, lambda share, where: fields(share, where, "item mass"))
            items = indices([share["item"] for share in shares], at, self.m)
            return {item: number(share["mass"], f"{at}.mass") for item, share in zip(items, shares, strict=True)}

        return each(data, place, group)

    def outcome(self, data: object, place: str) -> tuple[Fraction, Allocation]:
        outcome = fields(data, place, "probability allocation")
        probability = number(outcome["probability"], f"{place}.probability")
        return probability, self.allocation(outcome["allocation"], f"{place}.allocation")

    def node(self, data: object, place: str) -> Branch | Starved | Prices:
        if isinstance(data, dict) and "item" in data:
            agents = indices(fields(data, place, "item agents")["agents"], f"{place}.agents", self.n)
            return Branch(index(data["item"], f"{place}.item", self.m + self.n), agents)
        if isinstance(data, dict) and "hall_violator" in data:
            return Starved(indices(fields(data, place, "hall_violator")["hall_violator"], place, self.n))
        return self.prices(fields(data, place, "prices bounds"), f"{place}.")

    def prices(self, data: dict[str, Any], place: str) -> Prices:
        found = Prices(*(each(data[key], place + key, self.sum) for key in Prices._fields))
        self.size([q for part in found.prices + found.bounds for q in part.values()], f"{place}prices")
        return found

    def sum(self, data: object, place: str) -> Sum:
        if not isinstance(data, dict):
            return {RATIONAL: number(data, place)}
        terms = fields(data, place, "rational ln")["ln"]
        if not isinstance(terms, dict):
            raise MalformedError(f"{place}.ln: expected an object")
        found = {RATIONAL: number(data["rational"], f"{place}.rational")}
        for key, coefficient in terms.items():
            argument = number(key, f"{place}.ln")
            if argument < 2 or key != str(argument.numerator):
                raise MalformedError(f"{place}.ln: each key must be a plain integer above 1")
            found[argument.numerator] = number(coefficient, f"{place}.ln")
        return found
