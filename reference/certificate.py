"""The parts of a certificate as JSON. `docs/certificate.md` describes the format."""

from collections.abc import Sequence
from typing import Any

from reference.configuration import Solution
from reference.distribution import Distribution
from reference.groups import Groups
from reference.instance import Allocation, Instance
from reference.logs import LogSum

FORMAT = "nsw-certificate/1"


def head(instance: Instance, served: Sequence[int], hall_violator: Sequence[int]) -> dict[str, Any]:
    violator = {"hall_violator": list(hall_violator)} if hall_violator else {}
    return {"format": FORMAT, "instance": instance.to_json(), "served": list(served), **violator}


def allocation_json(allocation: Allocation) -> list[list[int]]:
    return [list(bundle) for bundle in allocation]


def y_json(y: Solution) -> list[dict[str, Any]]:
    return [{"agent": agent, "bundle": list(bundle), "mass": str(mass)} for agent, bundle, mass in y]


def groups_json(groups: Groups) -> list[list[list[dict[str, Any]]]]:
    return [[[{"item": item, "mass": str(mass)} for item, mass in group] for group in own] for own in groups]


def distribution_json(distribution: Distribution) -> list[dict[str, Any]]:
    return [
        {"probability": str(probability), "allocation": allocation_json(allocation)}
        for probability, allocation in distribution
    ]


def price_bound_json(prices: Sequence[LogSum], bounds: Sequence[LogSum]) -> dict[str, Any]:
    return {"prices": list(map(_sum_json, prices)), "bounds": list(map(_sum_json, bounds))}


def _sum_json(number: LogSum) -> Any:
    if not number.terms:
        return str(number.rational)
    terms = {str(argument): str(coefficient) for argument, coefficient in sorted(number.terms.items())}
    return {"rational": str(number.rational), "ln": terms}
