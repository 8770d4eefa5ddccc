"""The translation against Coq's own evaluation."""

import ast
import re

import pytest

from proofs_checks.rounding import generated

# Δ, the scores, and each agent's bundles. The last has slack, ties, and a Δ of 21 digits.
CASES = [
    (2, [[4, 1, 1], [8, 1, 1]], [[(1, [0]), (1, [1, 2])], [(1, [0]), (1, [1, 2])]]),
    (7, [[1, 2, 3, 4], [2, 2, 1, 0], [5, 0, 5, 1]], [[(3, [0, 1]), (4, [3])], [(2, [0]), (5, [2])], [(7, [])]]),
    (
        10**20 + 1,
        [[3, 3, 1, 2, 9], [1, 1, 1, 1, 1]],
        [[(10**19, [0, 1, 2]), (9 * 10**19 + 1, [4])], [(3, [4, 2]), (10**20 - 2, [3])]],
    ),
]


def in_coq(entries):
    return "[" + "; ".join(entries) + "]"


def as_tuples(data):
    return tuple(map(as_tuples, data)) if isinstance(data, list | tuple) else data


@pytest.mark.parametrize(("delta", "scores", "y"), CASES)
def test_python_computes_what_coq_does(coq_workspace, delta, scores, y):
    n, m = len(scores), len(scores[0])
    table = f"(fun i j => nth j (nth i {in_coq(in_coq(map(str, row)) for row in scores)} []) 0)%Z"
    bundles = in_coq(in_coq(f"({mass}%Z, {in_coq(map(str, items))})" for mass, items in own) for own in y)
    printed = coq_workspace().run(
        "From Coq Require Import ZArith List. From NSW Require Import Algorithm. Import ListNotations.\n"
        "Set Printing Depth 10000.\n"
        f"Compute let (y, G, D) := rounding {delta} {n} {m} {table} {table} {bundles} in (y, G, D)."
    )
    text = re.search(r"= (.*?)\s*: list", printed, re.DOTALL)[1].replace("%Z", "").replace(";", ",")

    def score(i):
        return scores[i].__getitem__

    assert generated.rounding(delta, n, m, score, score, as_tuples(y)) == as_tuples(ast.literal_eval(text))
