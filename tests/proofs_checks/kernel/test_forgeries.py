"""One named forged certificate for each way to be wrong."""

import json
import re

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
    places,
    shares,
)

ZERO, ZERO_BEST = FROZEN["zero-solve"], FROZEN["zero-optimum"]
COPRIME = [f"1/{3**8000}", f"1/{2**13000}"]
LOPSIDED = edited(
    WORKED, {"instance.values": [["100", "100", "1"]] * 2, "distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])}
)

# name: (genuine certificate, changes, the refusal with its witness)
REFUTED = {
    "agent of weight zero served": (
        WORKED,
        {"instance.weights": ["1", "0"]},
        "served: an agent of weight 0 is listed (agent 1)",
    ),
    "agent left out with no violator": (
        WORKED,
        {"served": [0]},
        "served: the Hall violator does not account for the agents left out (left_out [1], deficit 0)",
    ),
    "violator that is none": (
        WORKED,
        {"served": [0], "hall_violator": [0, 1]},
        "served: the Hall violator does not account for the agents left out (left_out [1], deficit -1)",
    ),
    "more left out than the violator forces": (
        ZERO,
        {"served": [1]},
        "served: the Hall violator does not account for the agents left out (left_out [0, 2], deficit 1)",
    ),
    "violator where all are served": (
        ALIKE,
        {"hall_violator": [0, 1]},
        "served: the Hall violator does not account for the agents left out (left_out [], deficit 0)",
    ),
    "negative mass": (
        WORKED,
        {"y.0.mass": "-1/2"},
        "y: (3) fails: a mass is negative (agent 0, bundle [0], mass -1/2)",
    ),
    "mass of zero": (WORKED, {"y.1.mass": "0"}, "y: a mass is not in (0, 1] (agent 0, bundle [1, 2], mass 0)"),
    "mass above one": (WORKED, {"y.1.mass": "3/2"}, "y: a mass is not in (0, 1] (agent 0, bundle [1, 2], mass 3/2)"),
    "served agent with no column": (
        ZERO,
        {"y": [{"agent": 0, "bundle": [0, 1], "mass": "1"}]},
        "y: (2) fails: an agent's masses do not sum to 1 (agent 1, total 0)",
    ),
    "violator of weight zero": (
        WORKED,
        {"instance.weights": ["1", "0"], "served": [0], "hall_violator": [1]},
        "served: an agent of weight 0 is listed (agent 1)",
    ),
    "empty group": (
        WORKED,
        {"groups.0": [*WORKED["groups"][0][:1], []]},
        "groups: (P1) fails: a group's masses are not positive with the right sum (agent 0, group 1)",
    ),
    "share of zero": (
        WORKED,
        {"groups.0.1": shares({2: "1/2", 1: "0"})[0]},
        "groups: (P1) fails: a group's masses are not positive with the right sum (agent 0, group 1)",
    ),
    "item missing from the groups": (
        WORKED,
        {"groups.0.1": ...},
        "groups: (P2) fails: the groups do not add up to x (agent 0, item 2, x 1/2)",
    ),
    "item in the groups alone": (
        ZERO,
        {"groups.2": shares({0: "1"})},
        "groups: (P2) fails: the groups do not add up to x (agent 2, item 0, x 0)",
    ),
    "worthless item before a valued one": (
        SOLVED,
        {"instance.values.0.1": "0"},
        "groups: (P3) fails: an item is in a later group than a lesser one (agent 0, group 1, items [1, 2])",
    ),
    "probability of zero": (
        WORKED,
        {"distribution": [*WORKED["distribution"], {"probability": "0", "allocation": [[0], [1, 2]]}]},
        "distribution: a probability is not in (0, 1] (outcome 2)",
    ),
    "probability above one": (
        WORKED,
        {"distribution.0.probability": "3/2"},
        "distribution: a probability is not in (0, 1] (outcome 0)",
    ),
    "outcome that leaves an agent nothing": (
        WORKED,
        {"distribution": outcomes([[], [0, 1, 2]])},
        "Lemma 4: a served agent has a bundle of value 0 (agent 0, bundle [])",
    ),
    "full last group left unmatched": (
        ZERO,
        {"allocation": [[], [0, 1], []]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [])",
    ),
    "no item from the last full group": (
        EXACT,
        {"allocation": [[0], [3], [1, 2, 4]]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [0])",
    ),
    "item from no group beside one from a group": (
        EXACT,
        {"allocation": [[0, 2, 4], [3], [1]]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [0, 2, 4])",
    ),
    "more items than groups": (
        WORKED,
        {"allocation": [[0, 1, 2], []]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [0, 1, 2])",
    ),
    "item from no group": (
        ZERO,
        {"allocation": [[0], [1], []]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [0])",
    ),
    "branch on an agent of weight zero": (
        ALIKE,
        {"instance.weights": ["1", "0"], "served": [0]},
        "tree: the branch is not on an item and agents of the objective (node 0, item 0)",
    ),
    "leaf that starves an agent of weight zero": (
        ALIKE,
        {"instance.weights": ["1", "0"], "served": [0], "tree": ALIKE["tree"][2:]},
        "tree: these agents do not outnumber their items (node 0, agents [0, 1])",
    ),
    "leaf of as many agents as items": (
        ALIKE,
        {"tree": ALIKE["tree"][2:]},
        "tree: these agents do not outnumber their items (node 0, agents [0, 1])",
    ),
    "branch on values alike but for their denominator": (
        ALIKE,
        {"instance.values.1": ["1/2", "1/2"]},
        "tree: the agents of a branch are not alike (node 0, agents [0, 1])",
    ),
    "item given out too much": (
        WORKED,
        {"y.1.bundle": [0, 1, 2]},
        "y: (1) does not hold with equality (item 0, total 3/2)",
    ),
    "slack in an item": (WORKED, {"y.1.bundle": [1]}, "y: (1) does not hold with equality (item 2, total 1/2)"),
    "agent with too much mass": (
        WORKED,
        {"y.2.agent": 0},
        "y: (2) fails: an agent's masses do not sum to 1 (agent 0, total 3/2)",
    ),
    "worthless bundle in y": (
        WORKED,
        {"instance.values.1.0": "0"},
        "y: a served agent has a bundle of value 0 (agent 1, bundle [0])",
    ),
    "early group not full": (
        WORKED,
        {"groups.0": shares({0: "1/2"}, {1: "1/2", 2: "1/2"})},
        "groups: (P1) fails: a group's masses are not positive with the right sum (agent 0, group 0)",
    ),
    "overfull group": (
        WORKED,
        {"groups.0": shares({0: "1/2", 1: "1/2", 2: "1/2"})},
        "groups: (P1) fails: a group's masses are not positive with the right sum (agent 0, group 0)",
    ),
    "groups that are not x": (
        WORKED,
        {"groups.1.1.0.mass": "1/3"},
        "groups: (P2) fails: the groups do not add up to x (agent 1, item 2, x 1/2)",
    ),
    "unsorted groups": (
        WORKED,
        {"groups.0": shares({1: "1/2", 2: "1/2"}, {0: "1/2"})},
        "groups: (P3) fails: an item is in a later group than a lesser one (agent 0, group 0, items [2, 0])",
    ),
    "negative probability": (
        WORKED,
        {"distribution.1.probability": "-1/2"},
        "distribution: a probability is not in (0, 1] (outcome 1)",
    ),
    "outcome that drops an item": (
        WORKED,
        {"distribution.0.allocation.0": [0]},
        "distribution: an item is not given to exactly one agent (outcome 0, item 2, times 0)",
    ),
    "probabilities short of one": (
        WORKED,
        {"distribution.1": ...},
        "distribution: the probabilities do not sum to 1 (total 1/2)",
    ),
    "two items from one group": (
        WORKED,
        {"distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])},
        "(⋆): a bundle does not take one item from each group (agent 0, bundle [0, 1])",
    ),
    "wrong marginals": (
        WORKED,
        {"distribution": outcomes([[0, 2], [1]])},
        "(⋆): an item's chance is not its mass (agent 0, group 0, item 0, probability 1, mass 1/2)",
    ),
    "envy beyond one item": (
        LOPSIDED,
        {},
        "EF1: a copy envies another by more than one item (agent 0, envious [2], envied [0, 1])",
    ),
    "agent who loses over 1/e": (LOPSIDED, {}, "Lemma 4: the loss is above 1/e (agent 0, loss_at_least 1.960986668)"),
    "expectation that loses over 1/e": (
        WORKED,
        {"distribution": outcomes([[1], [0, 2]])},
        "Theorem 1: the loss is above 1/e (loss_at_least 0.422837108)",
    ),
    "item allocated twice": (
        WORKED,
        {"allocation": [[0, 1], [1, 2]]},
        "allocation: an item is not given to exactly one agent (item 1, times 2)",
    ),
    "allocation off the groups": (
        WORKED,
        {"allocation": [[0, 1], [2]]},
        "allocation: a bundle does not take one item from each group (agent 0, bundle [0, 1])",
    ),
    "the bad draw as the result": (
        WORKED,
        {"allocation": [[1], [0, 2]]},
        "derandomised: the loss is above 1/e (loss_at_least 0.422837108)",
    ),
    "draw outside the distribution": (
        WORKED,
        {"draw": [[0], [1, 2]]},
        "draw: it is no outcome of the distribution (draw [[0], [1, 2]])",
    ),
    "negative price": (SOLVED, {"prices.2": "-1e-30"}, "prices: (6) fails: a price is negative (item 2)"),
    "bound below a bundle": (
        SOLVED,
        {"bounds.1": "-1/10"},
        "prices: (5) fails: a bundle gains more than its agent's bound (agent 1, bundle [3])",
    ),
    "bound low by a hair": (
        PRICED,
        {"bounds.0": "-1e-200"},
        "prices: (5) fails: a bundle gains more than its agent's bound (agent 0, bundle [0])",
    ),
    "epsilon smaller than the gap": (
        SOLVED,
        {"epsilon": "1e-12"},
        "prices: the price bound is more than ln(1+ε) above y (gap_at_least 0.000000130)",
    ),
    "gap of a hair called zero": (
        EXACT,
        {"bounds.0.rational": "1e-200"},
        "prices: the price bound is more than ln(1+ε) above y (gap_at_least -0.000000001)",
    ),
    "served agent with nothing of value": (
        BEST,
        {"allocation": [[0, 1, 3], [2], [4]]},
        "allocation: a served agent has a bundle of value 0 (agent 1, bundle [2])",
    ),
    "worse allocation": (
        BEST,
        {"allocation": [[0, 2], [3], [1, 4]]},
        "tree: the price bound is more than ln(1+ε) above the allocation (node 1, gap_at_least 0.010205498)",
    ),
    "worse set of agents served": (
        ZERO_BEST,
        {"served": [0, 1], "allocation": [[1], [0], []]},
        "tree: the price bound is more than ln(1+ε) above the allocation (node 0, gap_at_least 0.231049060)",
    ),
    "missing branch": (BEST, {"tree.2": ...}, "tree: a branch is missing (nodes 2, missing 1)"),
    "empty tree": (BEST, {"tree": []}, "tree: a branch is missing (nodes 0, missing 1)"),
    "leaf taken for the root": (
        BEST,
        {"tree": BEST["tree"][2:]},
        "tree: (5) fails: a bundle gains more than its agent's bound (node 0, agent 0, bundle [1, 3])",
    ),
    "leaf too many": (
        ALIKE,
        {"tree": [*ALIKE["tree"], ALIKE["tree"][1]]},
        "tree: the tree goes on after its last leaf (node 3)",
    ),
    "leaf bound too low": (
        BEST,
        {"tree.2.bounds.0": "1/4"},
        "tree: (5) fails: a bundle gains more than its agent's bound (node 2, agent 0, bundle [0, 1, 2])",
    ),
    "leaf bound too high": (
        BEST,
        {"tree.2.bounds.0": "1/2"},
        "tree: the price bound is more than ln(1+ε) above the allocation (node 2, gap_at_least 0.155067586)",
    ),
    "branch on unlike agents": (
        BEST,
        {"tree.0.agents": [0, 1]},
        "tree: the agents of a branch are not alike (node 0, agents [0, 1])",
    ),
    "branch on unequal weights": (
        ALIKE,
        {"instance.weights": ["1/3", "2/3"]},
        "tree: the agents of a branch are not alike (node 0, agents [0, 1])",
    ),
    "branch on no agent": (
        BEST,
        {"tree.0.agents": []},
        "tree: the branch is not on an item and agents of the objective (node 0, item 3)",
    ),
    "branch on no item": (
        BEST,
        {"tree.0.item": 5},
        "tree: the branch is not on an item and agents of the objective (node 0, item 5)",
    ),
    "leaf that starves nobody": (
        ALIKE,
        {"tree.2.hall_violator": [0]},
        "tree: these agents do not outnumber their items (node 2, agents [0])",
    ),
}

# name: (genuine certificate, changes, the refusal)
MALFORMED = {
    "unknown version": (
        WORKED,
        {"format": "nsw-certificate/2"},
        'format: expected an object whose "format" is "nsw-certificate/1"',
    ),
    "unknown key": (WORKED, {"ratio": "1"}, "format: certificate: unknown key 'ratio'"),
    "unknown key inside": (WORKED, {"y.0.note": ""}, "format: y[0]: unknown key 'note'"),
    "epsilon without prices": (WORKED, {"epsilon": "1"}, "format: certificate: the key 'prices' is missing"),
    "prices without epsilon": (SOLVED, {"epsilon": None}, "format: certificate: unknown key 'prices'"),
    "tree beside y": (WORKED, {"tree": []}, "format: certificate: unknown key 'y'"),
    "tree without epsilon": (
        BEST,
        {"epsilon": None},
        'format: epsilon: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "negative epsilon": (SOLVED, {"epsilon": "-1/2"}, "format: epsilon: must not be negative"),
    "negative value": (WORKED, {"instance.values.0.1": "-1"}, "format: instance.values[0][1]: must not be negative"),
    "ragged values": (WORKED, {"instance.values.1.2": ...}, "format: instance.values[1]: expected a list of 3"),
    "no agents": (WORKED, {"instance": {"values": [], "weights": []}}, "format: instance.weights: they must sum to 1"),
    "weights not normalised": (
        WORKED,
        {"instance.weights": ["2", "1"]},
        "format: instance.weights: they must sum to 1",
    ),
    "repeated name": (WORKED, {"instance.agents": ["A", "A"]}, "format: instance.agents: expected distinct strings"),
    "name that is no string": (WORKED, {"instance.items.0": []}, "format: instance.items: expected distinct strings"),
    "float": (
        WORKED,
        {"y.0.mass": 0.5},
        'format: y[0].mass: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "boolean index": (WORKED, {"y.2.agent": True}, "format: y[2].agent: expected an index from 0 to 1"),
    "negative index": (WORKED, {"allocation.1": [-3]}, "format: allocation[1][0]: expected an index from 0 to 2"),
    "index past the end": (WORKED, {"served": [0, 2]}, "format: served[1]: expected an index from 0 to 1"),
    "item twice in a bundle": (WORKED, {"y.0.bundle": [0, 0]}, "format: y[0].bundle: an index is listed twice"),
    "item twice in a group": (WORKED, {"groups.0.0.1.item": 0}, "format: groups[0][0]: an index is listed twice"),
    "bundle for a third agent": (WORKED, {"allocation": [[0], [1], [2]]}, "format: allocation: expected a list of 2"),
    "division by zero": (
        WORKED,
        {"y.0.mass": "1/00"},
        'format: y[0].mass: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "huge exponent": (
        WORKED,
        {"y.0.mass": "1e999999999"},
        'format: y[0].mass: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "too many digits": (
        WORKED,
        {"y.0.mass": 10**4000},
        'format: y[0].mass: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "huge common denominator": (
        WORKED,
        {"y.0.mass": COPRIME[0], "distribution.0.probability": COPRIME[1]},
        "format: y, groups and distribution: the common denominator has more than 4000 digits, the limit",
    ),
    "logarithm of zero": (
        PRICED,
        {"prices.0.ln": {"0": "1"}},
        "format: prices[0].ln: each key must be a plain integer above 1",
    ),
    "logarithm under two names": (
        PRICED,
        {"prices.0.ln": {"2": "1", "02": "1"}},
        "format: prices[0].ln: each key must be a plain integer above 1",
    ),
    "logarithms in a list": (PRICED, {"prices.0.ln": []}, "format: prices[0].ln: expected an object"),
    "logarithm of one": (
        PRICED,
        {"prices.0.ln": {"1": "1"}},
        "format: prices[0].ln: each key must be a plain integer above 1",
    ),
    "logarithm of a word": (
        PRICED,
        {"prices.0.ln": {"e": "1"}},
        'format: prices[0].ln: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "key that is no string": (WORKED, {"y.0": {1: 1}}, "format: y[0]: expected an object"),
    "key with control characters": (
        WORKED,
        {"\x1b[2J\n" + "k" * 50: 1},
        "format: certificate: unknown key '\\x1b[2J\\nkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk'",
    ),
    "too few weights": (WORKED, {"instance.weights": ["1"]}, "format: instance.weights: expected a list of 2"),
    "too few names": (WORKED, {"instance.items.2": ...}, "format: instance.items: expected a list of 3"),
    "groups for one agent only": (WORKED, {"groups.1": ...}, "format: groups: expected a list of 2"),
    "number for a list": (WORKED, {"served": 2}, "format: served: expected a list"),
    "draw beside a tree": (BEST, {"draw": BEST["allocation"]}, "format: certificate: unknown key 'draw'"),
    "branch past every stand-in": (ALIKE, {"tree.0.item": 4}, "format: tree[0].item: expected an index from 0 to 3"),
    "long denominator of the weights": (
        WORKED,
        {"instance.weights": COPRIME},
        "format: instance.weights: the common denominator has more than 4000 digits, the limit",
    ),
    "long denominator of the values": (
        ALIKE,
        {"instance.values.1": COPRIME},
        "format: instance.values[1]: the common denominator has more than 4000 digits, the limit",
    ),
    "long denominator of the prices": (
        ALIKE,
        {"tree.1.prices": COPRIME},
        "format: tree[1].prices: the common denominator has more than 4000 digits, the limit",
    ),
    "denominator of one digit too many": (
        SOLVED,
        {"epsilon": "0." + "0" * 3999 + "1"},
        'format: epsilon: expected an exact number such as "3/7", of at most 4000 digits',
    ),
    "unknown key in a branch": (ALIKE, {"tree.0.XXXX": 1}, "format: tree[0]: unknown key 'XXXX'"),
    "unknown key in a leaf": (ALIKE, {"tree.2.note": 1}, "format: tree[2]: unknown key 'note'"),
    "unknown key in a sum": (PRICED, {"prices.0.log": {}}, "format: prices[0]: unknown key 'log'"),
    "price missing": (SOLVED, {"prices.2": ...}, "prices: expected 5 prices and 3 bounds"),
    "bound missing": (BEST, {"tree.2.bounds.2": ...}, "tree: expected 5 prices and 3 bounds (node 2)"),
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
    genuine, changes, line = REFUTED[name]
    verdict = check(edited(genuine, changes))
    assert (verdict.status, verdict.exit_code, bool(verdict)) == ("refuted", 1, False)
    assert line in [str(claim) for claim in verdict.claims if claim.status == "refuted"]


@pytest.mark.parametrize("name", MALFORMED)
def test_a_malformed_certificate_is_refused_with_its_place(name):
    genuine, changes, line = MALFORMED[name]
    verdict = check(edited(genuine, changes))
    assert (verdict.status, verdict.exit_code, bool(verdict)) == ("malformed", 2, False)
    assert str(verdict.failure) == line


@pytest.mark.parametrize("name", ["priced", "alike", "zero-solve", "solve"])
def test_junk_in_any_place_is_malformed_and_the_place_is_named(name):
    """A name, a logarithm and a part of a share go by the place of what holds them."""
    for path, _ in list(places(GENUINE[name]))[1:]:
        verdict = check(edited(GENUINE[name], {path: object()}))
        place = re.sub(r"\[(\d+)\]", r".\1", verdict.failure.detail.partition(":")[0])
        held = re.match(r"instance\.(agents|items)\.|.*\.ln\.|groups.*(item|mass)", path)
        assert (verdict.status, place) == ("malformed", path.rpartition(".")[0] if held else path)


def test_a_format_that_cannot_be_compared_is_malformed():
    class Array:
        def __ne__(self, other):
            raise ValueError("the truth value of an array is ambiguous")

    assert check({"format": Array()}).status == "malformed"


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("", "not JSON: Expecting value"),
        (b"\xff\xfe\xff", "not JSON: "),
        (
            '{"a": 1, "K": 1, "K": 2}'.replace("K", "\\n" + "k" * 50),
            f"an object has the same key twice: '\\n{'k' * 39}'",
        ),
        ("[" * 100_000, "a number is too long, or lists are nested too deeply"),
        ("9" * 5000, "a number is too long, or lists are nested too deeply"),
        ("[]", "expected an object"),
    ],
    ids=["empty", "no text", "repeated key", "deep", "long integer", "list"],
)
def test_text_that_is_no_certificate(text, start):
    assert str(check(text)).startswith(f"MALFORMED: format: {start}")


@pytest.mark.parametrize(
    ("number", "status"),
    [("0.5", "proved"), ("5E-1", "proved"), ("0.50000000000000000001", "refuted"), ("NaN", "malformed")],
)
def test_a_json_number_is_read_exactly(number, status):
    text = json.dumps(WORKED).replace('"1/2"', number, 1)
    assert check(text).status == check(text.encode()).status == status
