"""The answers that only nsw-vectors/2 has room for: more claims, options and forms, and unreadable ones."""

from fractions import Fraction

from proofs_checks.vectors.cases import (
    BAD_DRAW,
    HALF,
    HALVES,
    WORKED,
    AnswerCase,
    with_allocation,
    with_y,
)
from reference import Instance

INSTANCES = {
    "tiny-value": ("huge-ranges", Instance([[Fraction(1446, 1000), 1, Fraction(1, 10**200)]])),
    "numbers-for-names": ("plain", Instance([[4, 1, 1], [8, 1, 1]], [2, 1], ["A", "B"], ["1", "2", "3"])),
}
_BEST = with_allocation([0], [1, 2])
_HALF_X = {"x": [[HALF] * 3] * 2}

FORMS = (
    AnswerCase("matrix", WORKED, [[1, 0, 0], [0, 1, 1]], "A row of three zeros and ones is no list of items."),
    AnswerCase("owners", WORKED, [0, 1, 1], "Each item has its owner."),
    AnswerCase("with-its-welfare", WORKED, [[[0], [1, 2]], 3.17], "The number beside the allocation is not judged."),
    AnswerCase("from-one", WORKED, [[1], [2, 3]], "The option says so.", options={"one_based": True}),
    AnswerCase("from-one-unannounced", WORKED, [[1], [2, 3]], "There is no item 3.", unreadable=True),
    AnswerCase("matrix-or-lists", "greedy-trap", [[0, 1], [1, 0]], "It may be either.", unreadable=True),
    AnswerCase("small-matrix", "greedy-trap", [[0, 1], [1, 0]], "The option says so.", options={"form": "matrix"}),
    AnswerCase(
        "lists-like-a-matrix",
        "greedy-trap",
        [[0, 1], [1, 0]],
        "Both agents get both items.",
        ("allocation", "allocation"),
        options={"form": "lists"},
    ),
    AnswerCase("names-as-text", "numbers-for-names", {"A": ["1"], "B": ["2", "3"]}, "A text is a name."),
    AnswerCase("names-or-indices", "numbers-for-names", {"A": [1], "B": [2]}, "They may be either.", unreadable=True),
    AnswerCase(
        "near-miss", WORKED, HALVES | {"alloc": [[], []]}, "The allocation would not be judged.", unreadable=True
    ),
    AnswerCase("y-as-an-object", WORKED, {"y": {"0": {"0": 1}, "1": {"1,2": 1}}}, "Each agent maps bundles to masses."),
    AnswerCase(
        "dense-groups",
        WORKED,
        HALVES | {"groups": [[[HALF, HALF, 0], [0, 0, HALF]]] * 2},
        "Each group has a mass for every item.",
    ),
)

STAGES = (
    AnswerCase("x-alone", WORKED, _HALF_X, "The worst rounding of its groups is within the ratio."),
    AnswerCase("x-overfull", WORKED, {"x": [[1, HALF, HALF], [HALF] * 3]}, "It has 3/2 of item 0.", ("x", "marginals")),
    AnswerCase("x-of-another-y", WORKED, HALVES | {"x": [[1, 0, 0], [0, 1, 1]]}, "y has halves.", ("x", "marginals")),
    AnswerCase("poor-x", WORKED, {"x": [[0, 1, 0], [1, 0, 1]]}, "It is a factor 1.526 off.", ("x", "Φ")),
    AnswerCase(
        "cleared-by-a-small-move",
        "tiny-value",
        with_y((0, [0], 0.999991), (0, [2], 0.00001)) | with_allocation([1]),
        "With all of the small mass kept, y is worth less than 1/e above the allocation.",
        repair=True,
        options={"any_y": True},
    ),
)

CLAIMS = (
    AnswerCase(
        "ratio-met", "partition", with_allocation([0], [1, 2, 3, 4]), "It is √(4/3) off.", options={"ratio": "1.16"}
    ),
    AnswerCase(
        "ratio-missed",
        "partition",
        with_allocation([0], [1, 2, 3, 4]),
        "It is √(4/3) = 1.1547 off.",
        ("allocation", "approx"),
        options={"ratio": "1.15"},
    ),
    AnswerCase("ratio-2n", WORKED, BAD_DRAW, "1.526 is below 4.", options={"ratio": "2n"}),
    AnswerCase("several-claims", WORKED, _BEST, "A best allocation has these.", claim="optimal,efx,prop1,po"),
    AnswerCase(
        "not-efx", WORKED, BAD_DRAW, "Without item 2, agent 0 still envies item 0.", ("allocation", "efx"), claim="efx"
    ),
    AnswerCase(
        "not-prop1",
        "partition",
        with_allocation([4], [0, 1, 2, 3]),
        "Agent 0 has 5 with one more item, and a share of 6.",
        ("allocation", "prop1"),
        claim="prop1",
    ),
    AnswerCase(
        "not-weighted-prop1",
        "heavy-takes-most",
        with_allocation([0, 1, 2, 3], [4, 5, 6, 7]),
        "Agent 1 has 5 with one more item, and a share of 160/21.",
        ("allocation", "wprop1"),
        claim="wprop1",
    ),
    AnswerCase(
        "not-po",
        "three-cycle",
        with_allocation([0], [1], [2]),
        "Each would gain by passing their item on.",
        ("allocation", "po"),
        claim="po",
    ),
    AnswerCase(
        "po-but-not-fpo",
        WORKED,
        _BEST,
        "Agent 0 would trade a part of item 0 for a part of item 1.",
        ("allocation", "fpo"),
        claim="po,fpo",
    ),
    AnswerCase("fpo", WORKED, with_allocation([1, 2], [0]), "Each item is with who values it most.", claim="fpo"),
)

ANSWER_CASES = (*FORMS, *STAGES, *CLAIMS)
