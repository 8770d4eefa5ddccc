"""Trees written out by brute force, for best allocations and for others, with enumeration as the judge."""

import itertools
import random
from collections import Counter
from fractions import Fraction
from types import SimpleNamespace

import pytest

from proofs_checks import check
from tests import oracles
from tests.proofs_checks.kernel.genuine import ALIKE, ALIKE_ONCE_BARRED, edited
from tests.proofs_checks.kernel.plain import gain, written


def instances(source):
    while True:
        n, m = source.choice([(2, 2), (2, 3), (3, 1), (3, 2), (3, 3)])
        rows = [[Fraction(source.choice(["0", "0", "1", "2", "1/2", "1/3"])) for _ in range(m)] for _ in range(n)]
        shares = [source.choice([1, 1, 1, 2, 0]) for _ in range(n)]
        if any(shares):
            values = [source.choice([rows[0], row]) for row in rows]
            weights = [Fraction(share, sum(shares)) for share in shares]
            yield SimpleNamespace(values=values, weights=weights, agent_count=n, item_count=m)


def worst_violator(rows):
    """(deficit, agents), for the rows of the agents of positive weight."""
    subsets = (subset for count in range(len(rows) + 1) for subset in itertools.combinations(rows, count))
    deficits = [(len(H) - len({j for i in H for j, value in enumerate(rows[i]) if value}), list(H)) for H in subsets]
    return max(deficits, key=lambda pair: pair[0])


def full_tree(source, rows, weights, cheat):
    """Branches until no item is contested, where prices of 0 are tight. A cheat calls any agents alike."""
    deficit, violator = worst_violator(rows)
    if deficit > 0:
        return [{"hall_violator": violator}]
    item_count = len(next(iter(rows.values())))
    contested = [j for j in range(item_count) if sum(row[j] > 0 for row in rows.values()) > 1]
    if not contested:
        return [{"prices": [0] * item_count, "bounds": [written(gain(weights[i], sum(rows[i]), [])) for i in rows]}]
    item = source.choice(contested)
    first = source.choice([i for i in rows if rows[i][item]])
    listed = [
        first,
        *(i for i in rows if i != first and (cheat or (rows[i], weights[i]) == (rows[first], weights[first]))),
    ]
    nodes = [{"item": item, "agents": listed}]
    for barred in (rows.keys() - {first}, listed):
        child = {i: [0 if j == item and i in barred else v for j, v in enumerate(row)] for i, row in rows.items()}
        nodes += full_tree(source, child, weights, cheat)
    return nodes


def certificates(source, instance, cheat):
    """One for each of a few allocations, and whether that allocation is a best one."""
    rows = {i: row for i, row in enumerate(instance.values) if instance.weights[i]}
    deficit, violator = worst_violator(rows)
    root = {i: row + [Fraction(i in violator)] * deficit for i, row in rows.items()}
    tree = full_tree(source, root, instance.weights, cheat)
    every = oracles.allocations(instance.agent_count, instance.item_count)
    ranked = sorted(((oracles.score(instance, allocation), allocation) for allocation in every), reverse=True)
    for score, allocation in [*ranked[:3], source.choice(ranked)]:
        certificate = {
            "format": "nsw-certificate/1",
            "instance": {
                "values": [list(map(str, row)) for row in instance.values],
                "weights": list(map(str, instance.weights)),
            },
            "served": [i for i in rows if oracles.worth(instance, i, allocation[i])],
            "hall_violator": violator,
            "allocation": list(map(list, allocation)),
            "epsilon": "0",
            "tree": tree,
        }
        yield certificate, score == ranked[0][0]


def test_a_true_tree_proves_the_best_allocations_and_no_others():
    source, seen = random.Random(0), Counter()
    for instance in itertools.islice(instances(source), 80):
        for certificate, best in certificates(source, instance, cheat=False):
            assert check(certificate).status == ("proved" if best else "refuted"), certificate
            seen[best, bool(certificate["hall_violator"])] += 1
            seen["alike"] += any(len(node.get("agents", ())) > 1 for node in certificate["tree"])
    assert len(seen) == 5
    assert min(seen.values()) >= 20, seen


def test_calling_agents_alike_proves_nothing_false():
    source, false = random.Random(1), 0
    for instance in itertools.islice(instances(source), 60):
        for certificate, best in certificates(source, instance, cheat=True):
            assert best or check(certificate).status == "refuted", certificate
            false += not best
    assert false >= 50


def test_agents_are_alike_once_the_fraction_that_told_them_apart_is_barred():
    assert check(ALIKE_ONCE_BARRED)


def test_epsilon_covers_a_gap_up_to_its_logarithm_and_no_more():
    """The leaf's bound is ln 2 above the result."""
    loose = edited(ALIKE, {"tree.1.prices.0": {"rational": "1", "ln": {"2": "1"}}, "tree.1.bounds": [-1, -1]})
    assert str(check(edited(loose, {"epsilon": "1"})).claims[-1]) == (
        "tree: none is better by over a factor 1+ε, by a tree of size 3"
    )
    assert check(edited(loose, {"epsilon": "0." + "9" * 60})).status == "refuted"


def test_each_of_two_alike_agents_is_held_to_its_own_bound():
    verdict = check(edited(ALIKE, {"tree": [{"prices": [1, 1], "bounds": [0, -2]}]}))
    assert (verdict.status, verdict.witness["agent"]) == ("refuted", 1)


def test_each_of_two_agents_with_one_bound_is_held_to_it():
    verdict = check(edited(ALIKE, {"instance.values.1.0": 2, "tree": [{"prices": [1, 1], "bounds": [-1, -1]}]}))
    assert (verdict.status, verdict.witness) == ("refuted", {"node": 0, "agent": 1, "bundle": [0]})


def tall(count, prices, bound, tree=()):
    """So many agents who all value one item, at 1."""
    changes = {"instance": {"values": [[1]] * count, "weights": [f"1/{count}"] * count}, "served": [0]}
    changes |= {"hall_violator": list(range(count)), "allocation": [[0]] + [[]] * (count - 1), "epsilon": "1000"}
    return edited(
        ALIKE, changes | {"tree": [*tree, *[{"prices": prices, "bounds": [bound] * count}] * (len(tree) + 1)]}
    )


def test_stand_ins_at_one_high_price_are_looked_at_once():
    assert check(tall(1000, [1] * 1000, -1), work=30_000)


@pytest.mark.parametrize(
    ("certificate", "bundle"),
    [
        (tall(3, [2, 1, 1], "-1.01"), [1]),
        (tall(3, [1, 1, "0.99"], -1), [2]),
        (tall(3, [1, "0.1", "0.1"], "-0.1"), [1, 2]),
        (tall(3, [2, 1, 1], "-1.01", [{"item": 1, "agents": [1]}]), [2]),
    ],
    ids=["alike", "a cheaper one", "cheap enough to take two", "the first is barred"],
)
def test_no_stand_in_hides_behind_the_first(certificate, bundle):
    verdict = check(certificate)
    assert (verdict.status, verdict.witness["agent"], verdict.witness["bundle"]) == ("refuted", 0, bundle)
