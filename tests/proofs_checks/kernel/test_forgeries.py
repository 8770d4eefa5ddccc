"""One named forged certificate for each way to be wrong."""

import pytest

from proofs_checks import check
from tests.proofs_checks.kernel.genuine import (
    ALIKE,
    BEST,
    EXACT,
    FROZEN,
    GENUINE,
    PRICED,
    SOLVED,
    WORKED,
    edited,
    outcomes,
    shares,
)

ZERO, ZERO_BEST = FROZEN["zero-solve"], FROZEN["zero-optimum"]
LOPSIDED = edited(
    WORKED, {"instance.values": [["100", "100", "1"]] * 2, "distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])}
)

# name: (genuine certificate, changes, claim, words of the refusal, part of the witness)
REFUTED = {
    "agent of weight zero served": (WORKED, {"instance.weights": ["1", "0"]}, "served", "weight 0", {"agent": 1}),
    "agent left out with no violator": (WORKED, {"served": [0]}, "served", "Hall violator", {"left_out": [1]}),
    "violator that is none": (WORKED, {"served": [0], "hall_violator": [0, 1]}, "served", "Hall", {"deficit": -1}),
    "more left out than the violator forces": (ZERO, {"served": [1]}, "served", "Hall", {"deficit": 1}),
    "violator where all are served": (ALIKE, {"hall_violator": [0, 1]}, "served", "Hall", {"left_out": []}),
    "negative mass": (WORKED, {"y.0.mass": "-1/2"}, "y", "(3)", {"agent": 0, "mass": "-1/2"}),
    "item given out too much": (WORKED, {"y.1.bundle": [0, 1, 2]}, "y", "(1)", {"item": 0, "total": "3/2"}),
    "slack in an item": (WORKED, {"y.1.bundle": [1]}, "y", "(1)", {"item": 2, "total": "1/2"}),
    "agent with too much mass": (WORKED, {"y.2.agent": 0}, "y", "(2)", {"agent": 0, "total": "3/2"}),
    "worthless bundle in y": (WORKED, {"instance.values.1.0": "0"}, "y", "value 0", {"agent": 1, "bundle": [0]}),
    "early group not full": (
        WORKED,
        {"groups.0": shares({0: "1/2"}, {1: "1/2", 2: "1/2"})},
        "groups",
        "(P1)",
        {"group": 0},
    ),
    "overfull group": (WORKED, {"groups.0": shares({0: "1/2", 1: "1/2", 2: "1/2"})}, "groups", "(P1)", {"agent": 0}),
    "groups that are not x": (WORKED, {"groups.1.1.0.mass": "1/3"}, "groups", "(P2)", {"agent": 1, "item": 2}),
    "unsorted groups": (WORKED, {"groups.0": shares({1: "1/2", 2: "1/2"}, {0: "1/2"})}, "groups", "(P3)", {"agent": 0}),
    "negative probability": (WORKED, {"distribution.1.probability": "-1/2"}, "distribution", "(0, 1]", {"outcome": 1}),
    "outcome that drops an item": (
        WORKED,
        {"distribution.0.allocation.0": [0]},
        "distribution",
        "exactly one",
        {"item": 2, "times": 0},
    ),
    "probabilities short of one": (WORKED, {"distribution.1": ...}, "distribution", "sum to 1", {"total": "1/2"}),
    "two items from one group": (
        WORKED,
        {"distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])},
        "(⋆)",
        "each group",
        {"bundle": [0, 1]},
    ),
    "wrong marginals": (
        WORKED,
        {"distribution": outcomes([[0, 2], [1]])},
        "(⋆)",
        "chance",
        {"probability": "1", "mass": "1/2"},
    ),
    "envy beyond one item": (LOPSIDED, {}, "EF1", "envies", {"agent": 0, "envious": [2], "envied": [0, 1]}),
    "agent who loses over 1/e": (LOPSIDED, {}, "Lemma 4", "above 1/e", {"agent": 0, "loss_at_least": "1.960986668"}),
    "expectation that loses over 1/e": (
        WORKED,
        {"distribution": outcomes([[1], [0, 2]])},
        "Theorem 1",
        "above 1/e",
        {"loss_at_least": "0.422837108"},
    ),
    "item allocated twice": (
        WORKED,
        {"allocation": [[0, 1], [1, 2]]},
        "allocation",
        "exactly one",
        {"item": 1, "times": 2},
    ),
    "allocation off the groups": (WORKED, {"allocation": [[0, 1], [2]]}, "allocation", "each group", {"agent": 0}),
    "the bad draw as the result": (WORKED, {"allocation": [[1], [0, 2]]}, "derandomised", "above 1/e", {}),
    "draw outside the distribution": (WORKED, {"draw": [[0], [1, 2]]}, "draw", "no outcome", {"draw": [[0], [1, 2]]}),
    "negative price": (SOLVED, {"prices.2": "-1e-30"}, "prices", "(6)", {"item": 2}),
    "bound below a bundle": (SOLVED, {"bounds.1": "-1/10"}, "prices", "(5)", {"agent": 1}),
    "bound low by a hair": (PRICED, {"bounds.0": "-1e-200"}, "prices", "(5)", {"agent": 0}),
    "epsilon smaller than the gap": (SOLVED, {"epsilon": "1e-12"}, "prices", "above y", {}),
    "gap of a hair called zero": (EXACT, {"bounds.0.rational": "1e-200"}, "prices", "above y", {}),
    "served agent with nothing of value": (
        BEST,
        {"allocation": [[0, 1, 3], [2], [4]]},
        "allocation",
        "value 0",
        {"agent": 1},
    ),
    "worse allocation": (BEST, {"allocation": [[0, 2], [3], [1, 4]]}, "tree", "above the allocation", {"node": 1}),
    "worse set of agents served": (
        ZERO_BEST,
        {"served": [0, 1], "allocation": [[1], [0], []]},
        "tree",
        "above",
        {"node": 0},
    ),
    "missing branch": (BEST, {"tree.2": ...}, "tree", "missing", {"nodes": 2, "missing": 1}),
    "empty tree": (BEST, {"tree": []}, "tree", "missing", {"nodes": 0}),
    "leaf taken for the root": (BEST, {"tree": BEST["tree"][2:]}, "tree", "(5)", {"node": 0, "agent": 0}),
    "leaf too many": (ALIKE, {"tree": [*ALIKE["tree"], ALIKE["tree"][1]]}, "tree", "goes on", {"node": 3}),
    "leaf bound too low": (BEST, {"tree.2.bounds.0": "1/4"}, "tree", "(5)", {"node": 2, "agent": 0}),
    "leaf bound too high": (BEST, {"tree.2.bounds.0": "1/2"}, "tree", "above the allocation", {"node": 2}),
    "branch on unlike agents": (BEST, {"tree.0.agents": [0, 1]}, "tree", "not alike", {"agents": [0, 1]}),
    "branch on unequal weights": (ALIKE, {"instance.weights": ["1/3", "2/3"]}, "tree", "not alike", {"node": 0}),
    "branch on no agent": (BEST, {"tree.0.agents": []}, "tree", "not on an item and agents", {"node": 0}),
    "branch on no item": (BEST, {"tree.0.item": 5}, "tree", "not on an item and agents", {"item": 5}),
    "leaf that starves nobody": (ALIKE, {"tree.2.hall_violator": [0]}, "tree", "do not outnumber", {"node": 2}),
}

# name: (genuine certificate, changes, words of the refusal)
MALFORMED = {
    "unknown version": (WORKED, {"format": "nsw-certificate/2"}, '"format" is "nsw-certificate/1"'),
    "unknown key": (WORKED, {"ratio": "1"}, "certificate: unknown key 'ratio'"),
    "unknown key inside": (WORKED, {"y.0.note": ""}, "y[0]: unknown key"),
    "epsilon without prices": (WORKED, {"epsilon": "1"}, "'prices' is missing"),
    "prices without epsilon": (SOLVED, {"epsilon": None}, "unknown key 'prices'"),
    "tree beside y": (WORKED, {"tree": []}, "unknown key 'y'"),
    "tree without epsilon": (BEST, {"epsilon": None}, "epsilon: expected an exact number"),
    "negative epsilon": (SOLVED, {"epsilon": "-1/2"}, "epsilon: must not be negative"),
    "negative value": (WORKED, {"instance.values.0.1": "-1"}, "instance.values[0][1]: must not be negative"),
    "ragged values": (WORKED, {"instance.values.1.2": ...}, "instance.values[1]: expected a list of 3"),
    "no agents": (WORKED, {"instance": {"values": [], "weights": []}}, "must sum to 1"),
    "weights not normalised": (WORKED, {"instance.weights": ["2", "1"]}, "must sum to 1"),
    "repeated name": (WORKED, {"instance.agents": ["A", "A"]}, "instance.agents: expected distinct strings"),
    "name that is no string": (WORKED, {"instance.items.0": []}, "instance.items: expected distinct strings"),
    "float": (WORKED, {"y.0.mass": 0.5}, "y[0].mass: expected an exact number"),
    "boolean index": (WORKED, {"y.2.agent": True}, "y[2].agent: expected an index"),
    "negative index": (WORKED, {"allocation.1": [-3]}, "allocation[1][0]: expected an index from 0 to 2"),
    "index past the end": (WORKED, {"served": [0, 2]}, "served[1]: expected an index from 0 to 1"),
    "item twice in a bundle": (WORKED, {"y.0.bundle": [0, 0]}, "y[0].bundle: an index is listed twice"),
    "item twice in a group": (WORKED, {"groups.0.0.1.item": 0}, "groups[0][0]: an index is listed twice"),
    "bundle for a third agent": (WORKED, {"allocation": [[0], [1], [2]]}, "allocation: expected a list of 2"),
    "division by zero": (WORKED, {"y.0.mass": "1/00"}, "expected an exact number"),
    "huge exponent": (WORKED, {"y.0.mass": "1e999999999"}, "expected an exact number"),
    "too many digits": (WORKED, {"y.0.mass": 10**4000}, "at most 4000 digits"),
    "huge common denominator": (
        WORKED,
        {"y.0.mass": f"1/{3**8000}", "y.1.mass": f"1/{2**13000}"},
        "common denominator",
    ),
    "logarithm of zero": (PRICED, {"prices.0.ln": {"0": "1"}}, "plain integer above 1"),
    "logarithm under two names": (PRICED, {"prices.0.ln": {"2": "1", "02": "1"}}, "plain integer above 1"),
    "logarithms in a list": (PRICED, {"prices.0.ln": []}, "prices[0].ln: expected an object"),
    "price missing": (SOLVED, {"prices.2": ...}, "expected 5 prices and 3 bounds"),
    "bound missing": (BEST, {"tree.2.bounds.2": ...}, "expected 5 prices and 3 bounds"),
}


@pytest.mark.parametrize("name", GENUINE)
def test_genuine_certificates_are_proved(name):
    verdict = check(GENUINE[name])
    assert (verdict.status, verdict.exit_code, verdict.failure, bool(verdict)) == ("proved", 0, None, True)


def test_another_order_of_ties_is_proved():
    groups = shares({0: "1/2", 2: "1/2"}, {1: "1/2"})
    assert check(edited(WORKED, {"groups": [groups] * 2, "distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])}))


@pytest.mark.parametrize("name", REFUTED)
def test_a_forgery_is_refuted_with_its_witness(name):
    genuine, changes, claim, words, witness = REFUTED[name]
    verdict = check(edited(genuine, changes))
    assert (verdict.status, verdict.exit_code, bool(verdict)) == ("refuted", 1, False)
    [failure] = [found for found in verdict.claims if found.name == claim]
    assert failure.status == "refuted"
    assert words in failure.detail
    assert failure.witness
    assert {key: failure.witness[key] for key in witness} == witness


@pytest.mark.parametrize("name", MALFORMED)
def test_a_malformed_certificate_is_refused_with_its_place(name):
    genuine, changes, words = MALFORMED[name]
    verdict = check(edited(genuine, changes))
    assert (verdict.status, verdict.exit_code, bool(verdict)) == ("malformed", 2, False)
    assert words in verdict.failure.detail


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not JSON"),
        (b"\xff\xfe\xff", "not JSON"),
        ('{"format": 1, "format": 2}', "same key twice"),
        ("[" * 100_000, "nested too deeply"),
        ("9" * 5000, "too long"),
        ("[]", "expected an object"),
    ],
    ids=["empty", "no text", "repeated key", "deep", "long integer", "list"],
)
def test_text_that_is_no_certificate(text, words):
    verdict = check(text)
    assert verdict.status == "malformed"
    assert words in verdict.failure.detail
