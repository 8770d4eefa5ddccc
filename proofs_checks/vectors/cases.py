"""What an answer among the test vectors consists of, and the parts that several share."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from proofs_checks.validation.answers.answer import Stage


class AnswerCase(NamedTuple):
    """`instance` names a hard case. `fails` has the stage and the name of the first claim that is not proved.

    `options` are further keywords of `validate`. An answer that is `unreadable` gets no verdict.
    """

    name: str
    instance: str
    answer: Any
    reason: str
    fails: tuple[Stage, str] | None = None
    claim: str = "approx"
    epsilon: str | None = None
    repair: bool = False
    undecided: bool = False
    unreadable: bool = False
    options: Mapping[str, Any] = MappingProxyType({})


def with_y(*columns: tuple[int, list[int], object]) -> dict[str, Any]:
    return {"y": [{"agent": agent, "bundle": bundle, "mass": mass} for agent, bundle, mass in columns]}


def with_groups(*agents: list[dict[int, str]]) -> dict[str, Any]:
    return {"groups": [[[{"item": j, "mass": mass} for j, mass in group.items()] for group in own] for own in agents]}


def with_distribution(*outcomes: tuple[str, list[list[int]]]) -> dict[str, Any]:
    return {"distribution": [{"probability": chance, "allocation": allocation} for chance, allocation in outcomes]}


def with_allocation(*bundles: list[int]) -> dict[str, Any]:
    return {"allocation": list(bundles)}


def either_way(first: list[int], second: list[int]) -> dict[str, Any]:
    return with_distribution(("1/2", [first, second]), ("1/2", [second, first]))


def thirds(third: object) -> dict[str, Any]:
    return with_y(*((agent, bundle, third) for agent in range(3) for bundle in ([0, 1], [2, 3], [4])))


WORKED, HALF = "worked-example", "1/2"
HALVES = with_y((0, [0], HALF), (0, [1, 2], HALF), (1, [0], HALF), (1, [1, 2], HALF))
OWN = [{0: HALF, 1: HALF}, {2: HALF}]
GROUPED = HALVES | with_groups(OWN, OWN)
ROUNDED = GROUPED | either_way([0, 2], [1])
BAD_DRAW = with_allocation([1], [0, 2])
SLACK = with_y((0, [0], "1"), (1, [1], HALF), (1, [1, 2], HALF))

OFTEN_NOTHING = with_distribution(("7/10", [[0], [1, 2]]), ("3/10", [[], []]))
