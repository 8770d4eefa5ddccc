"""The answers among the test vectors: one for each way to be right that is easily refused, and each way to be wrong.

Each verdict is stated here. `nsw vectors` writes nothing unless `validate` agrees with all of them.
"""

from typing import Any, NamedTuple

from proofs_checks.validation.answers.answer import Stage
from proofs_checks.validation.rules import ClaimName


class AnswerCase(NamedTuple):
    """`instance` names a hard case. `fails` has the stage and the name of the first claim that is not proved."""

    name: str
    instance: str
    answer: dict[str, Any]
    reason: str
    fails: tuple[Stage, str] | None = None
    claim: ClaimName = "approx"
    epsilon: str | None = None
    repair: bool = False
    undecided: bool = False


def _y(*columns: tuple[int, list[int], object]) -> dict[str, Any]:
    return {"y": [{"agent": agent, "bundle": bundle, "mass": mass} for agent, bundle, mass in columns]}


def _groups(*agents: list[dict[int, str]]) -> dict[str, Any]:
    return {"groups": [[[{"item": j, "mass": mass} for j, mass in group.items()] for group in own] for own in agents]}


def _distribution(*outcomes: tuple[str, list[list[int]]]) -> dict[str, Any]:
    return {"distribution": [{"probability": chance, "allocation": allocation} for chance, allocation in outcomes]}


def _allocation(*bundles: list[int]) -> dict[str, Any]:
    return {"allocation": list(bundles)}


def _either_way(first: list[int], second: list[int]) -> dict[str, Any]:
    return _distribution(("1/2", [first, second]), ("1/2", [second, first]))


def _thirds(third: object) -> dict[str, Any]:
    return _y(*((agent, bundle, third) for agent in range(3) for bundle in ([0, 1], [2, 3], [4])))


_WORKED, _HALF = "worked-example", "1/2"
_HALVES = _y((0, [0], _HALF), (0, [1, 2], _HALF), (1, [0], _HALF), (1, [1, 2], _HALF))
_OWN = [{0: _HALF, 1: _HALF}, {2: _HALF}]
_GROUPED = _HALVES | _groups(_OWN, _OWN)
_ROUNDED = _GROUPED | _either_way([0, 2], [1])
_BAD_DRAW = _allocation([1], [0, 2])
_SLACK = _y((0, [0], "1"), (1, [1], _HALF), (1, [1, 2], _HALF))

VALID = (
    AnswerCase("every-stage", _WORKED, _ROUNDED | _allocation([0, 2], [1]), "Each stage is as the paper has it."),
    AnswerCase("other-optimal-y", _WORKED, _y((0, [1, 2], "1"), (1, [0], "1")), "The LP has several optima."),
    AnswerCase(
        "other-tie-order",
        _WORKED,
        _HALVES | _groups(*[[{0: _HALF, 2: _HALF}, {1: _HALF}]] * 2) | _either_way([0, 1], [2]),
        "Items 1 and 2 are tied, so either may come first.",
    ),
    AnswerCase("other-decomposition", _WORKED, _GROUPED | _either_way([0], [1, 2]), "Many distributions satisfy (⋆)."),
    AnswerCase(
        "groups-not-shown",
        _WORKED,
        _HALVES | _either_way([0, 1], [2]),
        "Without groups, any order of tied items may have been used.",
    ),
    AnswerCase(
        "worthless-item-left-out",
        "unwanted-item",
        _y((0, [1], "1"), (1, [2, 3], "1")) | _allocation([1], [2, 3]),
        "(1) may have slack, and an item may be left over.",
    ),
    AnswerCase(
        "slack-filled-before-grouping",
        _WORKED,
        _SLACK | _groups([{0: "1"}, {2: _HALF}], [{1: "1"}, {2: _HALF}]),
        "The groups may be those of y with its slack filled.",
        epsilon=_HALF,
    ),
    AnswerCase(
        "slack-handed-out-after-rounding",
        _WORKED,
        _SLACK
        | _groups([{0: "1"}], [{1: "1"}, {2: _HALF}])
        | _distribution((_HALF, [[0], [1, 2]]), (_HALF, [[0, 2], [1]])),
        "An item that the matching leaves over may go to anyone.",
        epsilon=_HALF,
    ),
    AnswerCase(
        "improved-after-rounding",
        _WORKED,
        _groups([{0: "1"}, {2: "1"}], [{1: "1"}]) | _allocation([0], [1, 2]),
        "The allocation is no rounding of the groups, but it is better than one.",
    ),
    AnswerCase("thirds", "identical-items", _thirds("1/3"), "An optimal y need not be a vertex."),
    AnswerCase("float-thirds", "identical-items", _thirds(0.3333333), "The repair makes each mass 1/3.", repair=True),
    AnswerCase(
        "bad-draw-of-a-good-distribution",
        _WORKED,
        _ROUNDED | _BAD_DRAW,
        "The draw is a factor 1.526 off, but Theorem 1 bounds the expectation.",
        claim="expected",
    ),
    AnswerCase(
        "within-epsilon",
        "just-above-the-bound",
        _allocation([1], [0]),
        "The ratio 1.44468 is within e^(1/e)·1.0001.",
        epsilon="1/10000",
    ),
    AnswerCase(
        "zero-weight-left-out",
        "zero-weight",
        _y((1, [2], "1"), (2, [0, 1], "1")) | _allocation([], [2], [0, 1]),
        "An agent of weight 0 is no part of the product.",
        claim="optimal",
    ),
    AnswerCase(
        "any-largest-set",
        "who-is-served",
        _allocation([1], [0], []),
        "The optimum is zero, and an approximation may serve any largest set of agents.",
    ),
    AnswerCase(
        "best-largest-set",
        "who-is-served",
        _allocation([], [0], [1]),
        "Of the largest sets, this one has the greatest product.",
        claim="optimal",
    ),
    AnswerCase("envy-of-one-item", _WORKED, _allocation([1], [0, 2]), "Without item 0 there is no envy.", claim="ef1"),
    AnswerCase(
        "weak-weighted-ef1",
        "weights-decide-last",
        _allocation([], [0, 1]),
        "With a copy of item 1, the light agent would have more than their share.",
        claim="wwef1",
    ),
)

INVALID = (
    AnswerCase(
        "negative-mass",
        _WORKED,
        _y((0, [0], "3/2"), (0, [0, 1], "-1/2"), (1, [1, 2], "1")),
        "A mass is −1/2.",
        ("y", "(3)"),
    ),
    AnswerCase("item-twice-in-y", _WORKED, _y((0, [0], "1"), (1, [0, 1], "1")), "Both get item 0.", ("y", "(1)")),
    AnswerCase("agent-short", _WORKED, _y((0, [0], _HALF), (1, [1, 2], "1")), "Agent 0 has mass 1/2.", ("y", "(2)")),
    AnswerCase("agent-missing", _WORKED, _y((0, [0, 1, 2], "1")), "Agent 1 has no bundle.", ("y", "(2)")),
    AnswerCase(
        "nearly-thirds",
        "identical-items",
        _thirds("333333333/1000000000"),
        "Masses written as ratios are exact, and these sum to less than 1.",
        ("y", "(2)"),
    ),
    AnswerCase(
        "beyond-repair", "identical-items", _thirds(0.333), "No move of 10^-5 mends it.", ("y", "(2)"), repair=True
    ),
    AnswerCase("y-not-optimal", _WORKED, _SLACK, "Half of item 2 is wasted.", ("y", "y optimal")),
    AnswerCase(
        "worthless-bundle", _WORKED, _y((0, [0, 1, 2], "1"), (1, [], "1")), "y is worth ln 0.", ("y", "y optimal")
    ),
    AnswerCase(
        "group-not-full",
        _WORKED,
        _HALVES | _groups([{0: _HALF}, {1: _HALF, 2: _HALF}], _OWN),
        "Only the last group may hold less than 1.",
        ("groups", "(P1)"),
    ),
    AnswerCase(
        "group-overfull",
        _WORKED,
        _HALVES | _groups([{0: _HALF, 1: _HALF, 2: _HALF}], _OWN),
        "A group holds 3/2.",
        ("groups", "(P1)"),
    ),
    AnswerCase(
        "last-group-dropped", _WORKED, _HALVES | _groups(_OWN[:1], _OWN), "Item 2 is missing.", ("groups", "(P2)")
    ),
    AnswerCase(
        "item-overused-by-groups",
        _WORKED,
        _HALVES | _groups([_OWN[0], {2: "1"}], _OWN),
        "The groups hold 3/2 of item 2.",
        ("groups", "(P2)"),
    ),
    AnswerCase(
        "groups-unsorted",
        _WORKED,
        _HALVES | _groups([{1: _HALF, 2: _HALF}, {0: _HALF}], _OWN),
        "The most valuable item is in the last group.",
        ("groups", "(P3)"),
    ),
    AnswerCase(
        "tied-items-interleaved",
        _WORKED,
        _groups([{1: _HALF, 2: _HALF}] * 2, [{0: "1"}]),
        "Two items are each split over both groups, which no order gives.",
        ("groups", "(P3)"),
    ),
    AnswerCase(
        "groups-of-a-poor-y",
        _WORKED,
        _groups([{1: "1"}], [{0: "1"}, {2: "1"}]),
        "Their only rounding is a factor 1.526 off, so they come from no optimal y.",
        ("groups", "Φ"),
    ),
    AnswerCase(
        "probabilities-short",
        _WORKED,
        _distribution((_HALF, [[0], [1, 2]])),
        "The probabilities sum to 1/2.",
        ("distribution", "outcomes"),
    ),
    AnswerCase(
        "bundles-drawn-apart",
        _WORKED,
        _HALVES | _distribution((_HALF, [[0], [0]]), (_HALF, [[1, 2], [1, 2]])),
        "An outcome gives an item to both agents.",
        ("distribution", "outcomes"),
    ),
    AnswerCase(
        "wrong-marginals",
        _WORKED,
        _GROUPED | _distribution(("2/3", [[0, 2], [1]]), ("1/3", [[1], [0, 2]])),
        "Agent 0 gets item 1 with probability 1/3, where x has 1/2.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "two-items-of-one-group",
        _WORKED,
        _GROUPED | _either_way([0, 1], [2]),
        "The marginals are right, but items 0 and 1 are in one group.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "all-or-nothing",
        _WORKED,
        _HALVES | _either_way([0, 1, 2], []),
        "The marginals are right, but no order of the ties gives groups that allow an empty bundle.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "poor-expectation",
        _WORKED,
        _distribution(("9/10", [[1], [0, 2]]), ("1/10", [[0], [1, 2]])),
        "The expected welfare is a factor 1.450 off.",
        ("distribution", "expected"),
        claim="expected",
    ),
    AnswerCase(
        "item-given-twice", _WORKED, _allocation([0, 1], [0, 2]), "Both get item 0.", ("allocation", "allocation")
    ),
    AnswerCase("bad-allocation", _WORKED, _BAD_DRAW, "It is a factor 1.526 off.", ("allocation", "approx")),
    AnswerCase(
        "just-above-the-bound",
        "just-above-the-bound",
        _allocation([1], [0]),
        "The ratio 1.44468 is above e^(1/e)·1.000001, which is below 1.44467.",
        ("allocation", "approx"),
    ),
    AnswerCase("agent-starved", _WORKED, _allocation([0, 1, 2], []), "The welfare is 0.", ("allocation", "approx")),
    AnswerCase(
        "no-rounding-of-the-groups",
        "partition",
        _groups([{0: "1"}, {1: "1"}], [{2: "1"}, {3: "1"}, {4: "1"}]) | _allocation([0], [1, 2, 3, 4]),
        "Agent 0 has nothing from a full group, and the welfare is below Φ.",
        ("allocation", "rounding"),
    ),
    AnswerCase(
        "too-few-served",
        "serve-the-most",
        _allocation([0, 1, 2], [], []),
        "The optimum is zero, but two agents can be served.",
        ("allocation", "approx"),
    ),
    AnswerCase(
        "arbitrary-largest-set",
        "who-is-served",
        _allocation([1], [0], []),
        "Serving the last two agents gives a greater product.",
        ("allocation", "optimal"),
        claim="optimal",
    ),
    AnswerCase(
        "a-hair-from-optimal",
        "near-tie-12",
        _allocation([1], [0]),
        "The other allocation is better in the 13th digit.",
        ("allocation", "optimal"),
        claim="optimal",
    ),
    AnswerCase(
        "envy-of-two-items",
        "partition",
        _allocation([4], [0, 1, 2, 3]),
        "Agent 0 has 2, and the other bundle is worth 7 without its best item.",
        ("allocation", "ef1"),
        claim="ef1",
    ),
    AnswerCase(
        "fair-by-waste",
        _WORKED,
        _allocation([1], [2]),
        "Nobody is envious, but the item that both want is left over.",
        ("allocation", "ef1"),
        claim="ef1",
    ),
    AnswerCase(
        "not-weighted-ef1",
        "weights-decide-last",
        _allocation([], [0, 1]),
        "Agent 0 has nothing, and still values the other bundle without its best item.",
        ("allocation", "wef1"),
        claim="wef1",
    ),
    AnswerCase(
        "not-weak-weighted-ef1",
        "heavy-takes-most",
        _allocation([0, 1, 2, 3], [4, 5, 6, 7]),
        "Agent 1 has 20 times the weight, but no more items.",
        ("allocation", "wwef1"),
        claim="wwef1",
    ),
)

UNDECIDED = (
    AnswerCase(
        "one-draw",
        _WORKED,
        _BAD_DRAW,
        "One draw neither proves nor refutes a bound on the expectation.",
        ("allocation", "one draw"),
        claim="expected",
        undecided=True,
    ),
    AnswerCase(
        "float-thirds-unrepaired",
        "identical-items",
        _thirds(0.3333333),
        "As written it is infeasible, but by no more than floats explain.",
        ("y", "(2)"),
        undecided=True,
    ),
)

ANSWER_CASES = (*VALID, *INVALID, *UNDECIDED)
