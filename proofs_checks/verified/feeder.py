"""Reads a certificate into the record of coq/checker/Certificate.v. This file is trusted.

It has to pass on what the certificate says, in values that exist in Coq: no negative index, and no denominator or
argument of ln below 1. All else is for the checker to decide. A list is a tuple, a fraction is a pair, a record is
the tuple of its fields, and any other constructor is a tuple that starts with its name.
"""

import json
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from .budget import charge

FORMAT = "nsw-certificate/1"
_DIGITS = "[0-9]{1,4000}"
_NUMBER = re.compile(rf"-?{_DIGITS}(/(?=0*[1-9]){_DIGITS}|(\.{_DIGITS})?([eE][+-]?[0-9]{{1,3}})?)")
_LOG_ARGUMENT = re.compile("(?!1$)[1-9][0-9]{0,3999}")

Q = tuple[int, int]
Handout = tuple[tuple[int, ...], ...]
LogSum = tuple[Q, tuple[tuple[Q, int], ...]]
PriceList = tuple[tuple[LogSum, ...], tuple[LogSum, ...]]
T = TypeVar("T")


class MalformedError(ValueError):
    """The data is no certificate of this format."""


class Certificate(NamedTuple):
    item_count: int
    values: tuple[tuple[Q, ...], ...]
    weights: tuple[Q, ...]
    served: tuple[int, ...]
    hall_violator: tuple[int, ...]
    result: Handout
    made_by: tuple[Any, ...]


def load(certificate: object) -> object:
    """The data in a JSON text. Numbers that are no plain integers stay text, to be read exactly."""
    if not isinstance(certificate, str | bytes):
        return certificate
    try:
        return json.loads(certificate, object_pairs_hook=_without_repeats, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise MalformedError(f"not the JSON of a certificate: {error}") from None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(found := dict(pairs)) < len(pairs):
        raise MalformedError("an object has the same key twice")
    return found


def fields(data: object, required: str, optional: str = "") -> dict[str, Any]:
    if not isinstance(data, dict) or not {*required.split()} <= data.keys() <= {*required.split(), *optional.split()}:
        raise MalformedError(
            f"expected an object with the keys {required}" + (optional and f", and perhaps {optional}")
        )
    return data


def each(read: Callable[[Any], T], data: object) -> tuple[T, ...]:
    if not isinstance(data, list):
        raise MalformedError("expected a list")
    charge(1 + len(data) // 4)
    return tuple(map(read, data))


def index(data: object) -> int:
    if type(data) is not int or data < 0:
        raise MalformedError("expected an index")
    return data


def bundle(data: object) -> tuple[int, ...]:
    return tuple(sorted(each(index, data)))


class Reader:
    def __init__(self) -> None:
        self.numbers: dict[int | str, Q] = {}

    def number(self, data: object) -> Q:
        if type(data) is int or type(data) is str:
            if data in self.numbers:
                return self.numbers[data]
            if type(data) is int or _NUMBER.fullmatch(str(data)):
                charge(1 + (len(data) // 768) ** 2 if type(data) is str else 1)
                return self.numbers.setdefault(data, Fraction(data).as_integer_ratio())
        raise MalformedError('expected an exact number such as "3/7", of at most 4000 digits')

    def certificate(self, data: object) -> Certificate:
        """The ratio of a run is 1 here. `with_ratio` puts the figure in."""
        if not isinstance(data, dict) or type(data.get("format")) is not str or data["format"] != FORMAT:
            raise MalformedError(f'expected an object whose "format" is "{FORMAT}"')
        keys = "format instance served epsilon allocation"
        if "tree" in data:
            fields(data, f"{keys} tree", "hall_violator")
            made_by: tuple[Any, ...] = ("Optimum", self.number(data["epsilon"]), each(self.node, data["tree"]))
        else:
            priced = "" if data.get("epsilon") is None else " prices bounds"
            made_by = (
                "Solve",
                self.solution(fields(data, f"{keys} y groups distribution{priced}", "hall_violator draw")),
            )
        instance = fields(data["instance"], "values weights", "agents items")
        values = each(lambda row: each(self.number, row), instance["values"])
        return Certificate(
            len(values[0]) if values else 0,
            values,
            each(self.number, instance["weights"]),
            each(index, data["served"]),
            each(index, data.get("hall_violator", [])),
            each(bundle, data["allocation"]),
            made_by,
        )

    def solution(self, data: dict[str, Any]) -> tuple[Any, ...]:
        return (
            each(self.column, data["y"]),
            each(lambda own: each(lambda group: each(self.share, group), own), data["groups"]),
            each(self.outcome, data["distribution"]),
            ("Some", each(bundle, data["draw"])) if "draw" in data else ("None",),
            ("Some", (self.number(data["epsilon"]), (1, 1), self.prices(data))) if "prices" in data else ("None",),
        )

    def column(self, data: object) -> tuple[int, tuple[int, ...], Q]:
        data = fields(data, "agent bundle mass")
        return index(data["agent"]), bundle(data["bundle"]), self.number(data["mass"])

    def share(self, data: object) -> tuple[int, Q]:
        data = fields(data, "item mass")
        return index(data["item"]), self.number(data["mass"])

    def outcome(self, data: object) -> tuple[Q, Handout]:
        data = fields(data, "probability allocation")
        return self.number(data["probability"]), each(bundle, data["allocation"])

    def node(self, data: object) -> tuple[Any, ...]:
        if isinstance(data, dict) and "item" in data:
            return "Branch", index(fields(data, "item agents")["item"]), each(index, data["agents"])
        if isinstance(data, dict) and "hall_violator" in data:
            return "Starved", each(index, fields(data, "hall_violator")["hall_violator"])
        return "Priced", self.prices(fields(data, "prices bounds"))

    def prices(self, data: dict[str, Any]) -> PriceList:
        return each(self.logsum, data["prices"]), each(self.logsum, data["bounds"])

    def logsum(self, data: object) -> LogSum:
        if not isinstance(data, dict):
            return self.number(data), ()
        terms = fields(data, "rational ln")["ln"]
        if not isinstance(terms, dict) or not all(type(n) is str and _LOG_ARGUMENT.fullmatch(n) for n in terms):
            raise MalformedError("expected logarithms of plain integers above 1")
        return self.number(data["rational"]), each(lambda n: (self.number(terms[n]), self.number(n)[0]), list(terms))


def gap_of(certificate: Certificate) -> tuple[Q, Q, PriceList] | None:
    """ε, the ratio and the prices of a run, unless its ε is null."""
    kind, solution, *_ = certificate.made_by
    return solution[-1][1] if kind == "Solve" and solution[-1] != ("None",) else None


def with_ratio(certificate: Certificate, ratio: Fraction) -> Certificate:
    *rounding, (_, (epsilon, _, prices)) = certificate.made_by[1]
    gap = epsilon, ratio.as_integer_ratio(), prices
    return certificate._replace(made_by=("Solve", (*rounding, ("Some", gap))))
