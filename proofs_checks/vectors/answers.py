"""The answers among the test vectors: one for each way to be right that is easily refused, and each way to be wrong.

Each verdict is stated here. `nsw vectors` writes nothing unless `validate` agrees with all of them.
"""

from proofs_checks.vectors.cases import (
    BAD_DRAW,
    GROUPED,
    HALF,
    HALVES,
    OFTEN_NOTHING,
    OWN,
    ROUNDED,
    SLACK,
    WORKED,
    AnswerCase,
    either_way,
    thirds,
    with_allocation,
    with_distribution,
    with_groups,
    with_y,
)

VALID = (
    AnswerCase("every-stage", WORKED, ROUNDED | with_allocation([0, 2], [1]), "Each stage is as the paper has it."),
    AnswerCase("other-optimal-y", WORKED, with_y((0, [1, 2], "1"), (1, [0], "1")), "The LP has several optima."),
    AnswerCase(
        "other-tie-order",
        WORKED,
        HALVES | with_groups(*[[{0: HALF, 2: HALF}, {1: HALF}]] * 2) | either_way([0, 1], [2]),
        "Items 1 and 2 are tied, so either may come first.",
    ),
    AnswerCase("other-decomposition", WORKED, GROUPED | either_way([0], [1, 2]), "Many distributions satisfy (⋆)."),
    AnswerCase(
        "groups-not-shown",
        WORKED,
        HALVES | either_way([0, 1], [2]),
        "Without groups, any order of tied items may have been used.",
    ),
    AnswerCase(
        "worthless-item-left-out",
        "unwanted-item",
        with_y((0, [1], "1"), (1, [2, 3], "1")) | with_allocation([1], [2, 3]),
        "(1) may have slack, and an item may be left over.",
    ),
    AnswerCase(
        "slack-filled-before-grouping",
        WORKED,
        SLACK | with_groups([{0: "1"}, {2: HALF}], [{1: "1"}, {2: HALF}]),
        "The groups may be those of y with its slack filled.",
        epsilon=HALF,
    ),
    AnswerCase(
        "slack-handed-out-after-rounding",
        WORKED,
        SLACK
        | with_groups([{0: "1"}], [{1: "1"}, {2: HALF}])
        | with_distribution((HALF, [[0], [1, 2]]), (HALF, [[0, 2], [1]])),
        "An item that the matching leaves over may go to anyone.",
        epsilon=HALF,
    ),
    AnswerCase(
        "improved-after-rounding",
        WORKED,
        with_groups([{0: "1"}, {2: "1"}], [{1: "1"}]) | with_allocation([0], [1, 2]),
        "The allocation is no rounding of the groups, but it is better than one.",
    ),
    AnswerCase("thirds", "identical-items", thirds("1/3"), "An optimal y need not be a vertex."),
    AnswerCase("float-thirds", "identical-items", thirds(0.3333333), "The repair makes each mass 1/3.", repair=True),
    AnswerCase(
        "bad-draw-of-a-good-distribution",
        WORKED,
        ROUNDED | BAD_DRAW,
        "The draw is a factor 1.526 off, but Theorem 1 bounds the expectation.",
        claim="expected",
    ),
    AnswerCase(
        "within-epsilon",
        "just-above-the-bound",
        with_allocation([1], [0]),
        "The ratio 1.44468 is within e^(1/e)·1.0001.",
        epsilon="1/10000",
    ),
    AnswerCase(
        "zero-weight-left-out",
        "zero-weight",
        with_y((1, [2], "1"), (2, [0, 1], "1")) | with_allocation([], [2], [0, 1]),
        "An agent of weight 0 is no part of the product.",
        claim="optimal",
    ),
    AnswerCase(
        "any-largest-set",
        "who-is-served",
        with_allocation([1], [0], []),
        "The optimum is zero, and an approximation may serve any largest set of agents.",
    ),
    AnswerCase(
        "best-largest-set",
        "who-is-served",
        with_allocation([], [0], [1]),
        "Of the largest sets, this one has the greatest product.",
        claim="optimal",
    ),
    AnswerCase(
        "envy-of-one-item", WORKED, with_allocation([1], [0, 2]), "Without item 0 there is no envy.", claim="ef1"
    ),
    AnswerCase(
        "weak-weighted-ef1",
        "weights-decide-last",
        with_allocation([], [0, 1]),
        "With a copy of item 1, the light agent would have more than their share.",
        claim="wwef1",
    ),
    AnswerCase(
        "derandomised-beside-a-distribution",
        WORKED,
        either_way([0], [1, 2]) | with_allocation([0, 2], [1]),
        "The allocation is no outcome, but it is worth Φ or more, and keeps the ratio by itself.",
        claim="expected",
    ),
    AnswerCase(
        "distribution-alone",
        WORKED,
        either_way([0, 2], [1]),
        "An outcome is a factor 1.526 off, but this is a rounding as in section 2.2, and its expectation is judged.",
    ),
    AnswerCase(
        "often-nothing-in-expectation",
        WORKED,
        OFTEN_NOTHING,
        "7/10 of the optimum is above e^(-1/e) of it.",
        claim="expected",
    ),
)

INVALID = (
    AnswerCase(
        "negative-mass",
        WORKED,
        with_y((0, [0], "3/2"), (0, [0, 1], "-1/2"), (1, [1, 2], "1")),
        "A mass is −1/2.",
        ("y", "(3)"),
    ),
    AnswerCase("item-twice-in-y", WORKED, with_y((0, [0], "1"), (1, [0, 1], "1")), "Both get item 0.", ("y", "(1)")),
    AnswerCase("agent-short", WORKED, with_y((0, [0], HALF), (1, [1, 2], "1")), "Agent 0 has mass 1/2.", ("y", "(2)")),
    AnswerCase("agent-missing", WORKED, with_y((0, [0, 1, 2], "1")), "Agent 1 has no bundle.", ("y", "(2)")),
    AnswerCase(
        "nearly-thirds",
        "identical-items",
        thirds("333333333/1000000000"),
        "Masses written as ratios are exact, and these sum to less than 1.",
        ("y", "(2)"),
    ),
    AnswerCase(
        "beyond-repair", "identical-items", thirds(0.333), "No move of 10^-5 mends it.", ("y", "(2)"), repair=True
    ),
    AnswerCase("y-not-optimal", WORKED, SLACK, "Half of item 2 is wasted.", ("y", "y optimal")),
    AnswerCase(
        "worthless-bundle", WORKED, with_y((0, [0, 1, 2], "1"), (1, [], "1")), "y is worth ln 0.", ("y", "y optimal")
    ),
    AnswerCase(
        "group-not-full",
        WORKED,
        HALVES | with_groups([{0: HALF}, {1: HALF, 2: HALF}], OWN),
        "Only the last group may hold less than 1.",
        ("groups", "(P1)"),
    ),
    AnswerCase(
        "group-overfull",
        WORKED,
        HALVES | with_groups([{0: HALF, 1: HALF, 2: HALF}], OWN),
        "A group holds 3/2.",
        ("groups", "(P1)"),
    ),
    AnswerCase(
        "last-group-dropped", WORKED, HALVES | with_groups(OWN[:1], OWN), "Item 2 is missing.", ("groups", "(P2)")
    ),
    AnswerCase(
        "item-overused-by-groups",
        WORKED,
        HALVES | with_groups([OWN[0], {2: "1"}], OWN),
        "The groups hold 3/2 of item 2.",
        ("groups", "(P2)"),
    ),
    AnswerCase(
        "groups-unsorted",
        WORKED,
        HALVES | with_groups([{1: HALF, 2: HALF}, {0: HALF}], OWN),
        "The most valuable item is in the last group.",
        ("groups", "(P3)"),
    ),
    AnswerCase(
        "tied-items-interleaved",
        WORKED,
        with_groups([{1: HALF, 2: HALF}] * 2, [{0: "1"}]),
        "Two items are each split over both groups, which no order gives.",
        ("groups", "(P3)"),
    ),
    AnswerCase(
        "groups-of-a-poor-y",
        WORKED,
        with_groups([{1: "1"}], [{0: "1"}, {2: "1"}]),
        "Their only rounding is a factor 1.526 off, so they come from no optimal y.",
        ("groups", "Φ"),
    ),
    AnswerCase(
        "probabilities-short",
        WORKED,
        with_distribution((HALF, [[0], [1, 2]])),
        "The probabilities sum to 1/2.",
        ("distribution", "outcomes"),
    ),
    AnswerCase(
        "bundles-drawn-apart",
        WORKED,
        HALVES | with_distribution((HALF, [[0], [0]]), (HALF, [[1, 2], [1, 2]])),
        "An outcome gives an item to both agents.",
        ("distribution", "outcomes"),
    ),
    AnswerCase(
        "wrong-marginals",
        WORKED,
        GROUPED | with_distribution(("2/3", [[0, 2], [1]]), ("1/3", [[1], [0, 2]])),
        "Agent 0 gets item 1 with probability 1/3, where x has 1/2.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "two-items-of-one-group",
        WORKED,
        GROUPED | either_way([0, 1], [2]),
        "The marginals are right, but items 0 and 1 are in one group.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "all-or-nothing",
        WORKED,
        HALVES | either_way([0, 1, 2], []),
        "The marginals are right, but no order of the ties gives groups that allow an empty bundle.",
        ("distribution", "(⋆)"),
    ),
    AnswerCase(
        "poor-expectation",
        WORKED,
        with_distribution(("9/10", [[1], [0, 2]]), ("1/10", [[0], [1, 2]])),
        "The expected welfare is a factor 1.450 off.",
        ("distribution", "expected"),
        claim="expected",
    ),
    AnswerCase(
        "item-given-twice", WORKED, with_allocation([0, 1], [0, 2]), "Both get item 0.", ("allocation", "allocation")
    ),
    AnswerCase("bad-allocation", WORKED, BAD_DRAW, "It is a factor 1.526 off.", ("allocation", "approx")),
    AnswerCase(
        "just-above-the-bound",
        "just-above-the-bound",
        with_allocation([1], [0]),
        "The ratio 1.44468 is above e^(1/e)·1.000001, which is below 1.44467.",
        ("allocation", "approx"),
    ),
    AnswerCase("agent-starved", WORKED, with_allocation([0, 1, 2], []), "The welfare is 0.", ("allocation", "approx")),
    AnswerCase(
        "no-rounding-of-the-groups",
        "partition",
        with_groups([{0: "1"}, {1: "1"}], [{2: "1"}, {3: "1"}, {4: "1"}]) | with_allocation([0], [1, 2, 3, 4]),
        "Agent 0 has nothing from a full group, and the welfare is below Φ.",
        ("allocation", "rounding"),
    ),
    AnswerCase(
        "too-few-served",
        "serve-the-most",
        with_allocation([0, 1, 2], [], []),
        "The optimum is zero, but two agents can be served.",
        ("allocation", "approx"),
    ),
    AnswerCase(
        "arbitrary-largest-set",
        "who-is-served",
        with_allocation([1], [0], []),
        "Serving the last two agents gives a greater product.",
        ("allocation", "optimal"),
        claim="optimal",
    ),
    AnswerCase(
        "a-hair-from-optimal",
        "near-tie-12",
        with_allocation([1], [0]),
        "The other allocation is better in the 13th digit.",
        ("allocation", "optimal"),
        claim="optimal",
    ),
    AnswerCase(
        "envy-of-two-items",
        "partition",
        with_allocation([4], [0, 1, 2, 3]),
        "Agent 0 has 2, and the other bundle is worth 7 without its best item.",
        ("allocation", "ef1"),
        claim="ef1",
    ),
    AnswerCase(
        "fair-by-waste",
        WORKED,
        with_allocation([1], [2]),
        "Nobody is envious, but the item that both want is left over.",
        ("allocation", "ef1"),
        claim="ef1",
    ),
    AnswerCase(
        "not-weighted-ef1",
        "weights-decide-last",
        with_allocation([], [0, 1]),
        "Agent 0 has nothing, and still values the other bundle without its best item.",
        ("allocation", "wef1"),
        claim="wef1",
    ),
    AnswerCase(
        "not-weak-weighted-ef1",
        "heavy-takes-most",
        with_allocation([0, 1, 2, 3], [4, 5, 6, 7]),
        "Agent 1 has 20 times the weight, but no more items.",
        ("allocation", "wwef1"),
        claim="wwef1",
    ),
    AnswerCase(
        "draw-of-another-distribution",
        WORKED,
        with_distribution(("1", [[0], [1, 2]])) | with_allocation([], [0, 1, 2]),
        "The allocation is no outcome, and is worse than each.",
        ("allocation", "draw"),
        claim="expected",
    ),
    AnswerCase(
        "often-nothing",
        WORKED,
        OFTEN_NOTHING,
        "Three times in ten the welfare is 0, and the claim is about every allocation.",
        ("distribution", "approx"),
    ),
)

UNDECIDED = (
    AnswerCase(
        "one-draw",
        WORKED,
        BAD_DRAW,
        "One draw neither proves nor refutes a bound on the expectation.",
        ("allocation", "one draw"),
        claim="expected",
        undecided=True,
    ),
    AnswerCase(
        "float-thirds-unrepaired",
        "identical-items",
        thirds(0.3333333),
        "As written it is infeasible, but by no more than floats explain.",
        ("y", "(2)"),
        undecided=True,
    ),
)

ANSWER_CASES = (*VALID, *INVALID, *UNDECIDED)
