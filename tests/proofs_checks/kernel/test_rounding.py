"""(P3) and (⋆) under ties, against every order of the ties and every matching; and the printed figures."""

import itertools
import random
from collections import Counter
from fractions import Fraction

import pytest

from proofs_checks import check
from tests import oracles
from tests.proofs_checks.kernel.genuine import GENUINE, WORKED, edited, outcomes, shares
from tests.proofs_checks.kernel.plain import ln


def cut(order, x):
    """The groups of the paper, from the items in this order. x is in thirds."""
    thirds = [item for item in order for _ in range(x[item])]
    return [Counter(thirds[start : start + 3]) for start in range(0, len(thirds), 3)]


def has_star(groups, bundles):
    """Whether some matchings of these three equally likely bundles have the groups' masses as marginals."""
    matchings = [
        [list(zip(p, S, strict=True)) for p in itertools.permutations(range(len(groups)), len(S))] for S in bundles
    ]
    masses = Counter({(t, item): mass for t, group in enumerate(groups) for item, mass in group.items()})
    return any(Counter(itertools.chain(*chosen)) == masses for chosen in itertools.product(*matchings))


def thirds(values, y, groups, drawn):
    """Two agents with these values. The second has what the first leaves."""

    def both(bundle):
        return [list(bundle), [item for item in range(len(values)) if item not in bundle]]

    return edited(
        WORKED,
        {
            "instance": {"values": [values] * 2, "weights": ["1/2"] * 2},
            "y": [{"agent": i, "bundle": own, "mass": "1/3"} for bundle in y for i, own in enumerate(both(bundle))],
            "groups": [shares(*({j: f"{mass}/3" for j, mass in group.items()} for group in own)) for own in groups],
            "distribution": outcomes(*map(both, drawn)),
        },
    )


def test_groups_and_star_under_ties():
    source, seen = random.Random(0), Counter()
    for _ in range(250):
        values = [source.choice([1, 1, 1, 2]) for _ in range(4)]
        y = source.choices(oracles.bundles(4)[1:-1], k=3)
        x = Counter(itertools.chain(*y))
        marginals = [x, {item: 3 - x[item] for item in range(4)}]
        ranked = [p for p in itertools.permutations(range(4)) if [values[j] for j in p] == sorted(values)[::-1]]
        orders = [source.choice([source.sample(range(4), 4), source.choice(ranked)]) for _ in marginals]
        groups = [cut(order, own) for order, own in zip(orders, marginals, strict=True)]
        owners = {item: source.sample(range(3), x[item]) for item in range(4)}
        drawn = [[item for item in range(4) if outcome in owners[item]] for outcome in range(3)]
        found = {claim.name: claim.status for claim in check(thirds(values, y, groups, drawn)).claims}

        sorted_groups = all(any(cut(p, own) == g for p in ranked) for own, g in zip(marginals, groups, strict=True))
        assert found["groups"] == ("proved" if sorted_groups else "refuted")
        if sorted_groups:
            rest = [[item for item in range(4) if item not in bundle] for bundle in drawn]
            star = has_star(groups[0], drawn) and has_star(groups[1], rest)
            assert found["(⋆)"] == ("proved" if star else "refuted")
            assert not star or found["EF1"] == found["Lemma 4"] == found["Theorem 1"] == "proved"
        seen[found.get("(⋆)")] += 1
    assert len(seen) == 3
    assert min(seen.values()) >= 20, seen


def test_two_tied_items_cannot_both_straddle_two_groups():
    groups = [[{0: 1, 1: 1, 2: 1}, {1: 1, 2: 1}], [{0: 2, 1: 1}, {2: 1}]]
    verdict = check(thirds([1, 1, 1], [[0, 1], [1, 2], [2]], groups, [[0, 1], [1, 2], [2]]))
    assert "(P3) fails" in verdict.failure.detail


def test_ef1_takes_away_the_valued_item_and_not_the_worthless_one():
    """The first agent's copies get nothing, one item, or one item with a worthless one."""
    groups = [[{0: 1, 1: 2}, {2: 1}], [{0: 2, 1: 1}, {2: 2}]]
    claims = check(thirds([1, 1, 0], [[0, 2], [1], [1]], groups, [[0, 2], [], [1]])).claims
    assert (claims[5].name, claims[5].status) == ("EF1", "proved")


def test_the_lines_of_the_worked_example():
    """y has the value (ln 32)/3. A loses ln(8/5)/2, B loses ln(16/9)/2, and the result loses nothing."""
    verdict = check(GENUINE["priced"])
    assert str(verdict) == "PROVED: all 11 claims hold for this instance"
    assert list(map(str, verdict.claims)) == [
        "served: every agent of positive weight is covered",
        "y: (1) with equality, (2) and (3) hold, and its value is at least 1.155245300",
        "groups: (P1), (P2) and (P3) hold",
        "distribution: each outcome is an allocation, and the probabilities sum to 1",
        "(⋆): each item is matched to each group with exactly its mass there",
        "EF1: the rounded allocation of each agent's Δ-copy instance is envy-free up to one item",
        "Lemma 4: no agent's E[ln v_i(S_i)] falls short of y's by more than 0.287682073, which is below 1/e",
        "Theorem 1: E[ln welfare] falls short of the value of y by at most 0.252561901, which is below 1/e",
        "allocation: each item goes to one agent, and each served agent gets a valued one",
        "derandomised: its ln welfare falls short of the value of y by at most 0.000000001, which is below 1/e",
        "prices: over all bundles, ln opt ≤ LP optimum ≤ 1.155245301, and y is optimal",
    ]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("solve", "draw: it is an outcome of the distribution"),
        ("zero-solve", "served: the optimum is 0: at most 2 of 3 agents can get a valued item"),
        ("zero-solve", "y: (1) with equality, (2) and (3) hold, and its value is at least 6.561181688"),
        ("zero-solve", "prices: over all bundles, ln opt ≤ LP optimum ≤ 6.561181711, and y is within ln(1+ε) of it"),
        (
            "zero-solve",
            "Lemma 4: no agent's E[ln v_i(S_i)] falls short of y's by more than 0.000000000, which is below 1/e",
        ),
        ("optimum", "served: every agent of positive weight is covered"),
        ("optimum", "allocation: each item goes to one agent, and each served agent gets a valued one"),
        ("optimum", "tree: no allocation is better, by a tree of size 3"),
    ],
)
def test_other_proved_lines(name, line):
    assert line in map(str, check(GENUINE[name]).claims)


@pytest.mark.parametrize(
    ("loss", "line"),
    [
        ("0.3678794411714", "falls short of the value of y by at most 0.367879441171400001, which is below 1/e"),
        ("0.3678794411715", "the loss is above 1/e (loss_at_least 0.367879441171500000)"),
    ],
)
def test_a_figure_near_inverse_e_gets_the_places_that_keep_it_on_its_side(loss, line):
    """1/e is 0.36787944117144…. With A's weight w, the bad draw loses w·ln(8)/2 + (1 − w)·ln(4/9)."""
    weight = (Fraction(loss) + Fraction(1, 10**20) - ln(4) + ln(9)) / (ln(8) / 2 - ln(4) + ln(9))
    verdict = check(edited(WORKED, {"instance.weights": [str(weight), str(1 - weight)], "allocation": [[1], [0, 2]]}))
    assert str(verdict.claims[-1]).endswith(line)


def test_an_agent_who_is_not_served_may_hold_items_in_y_with_a_total_mass_of_one():
    spare = edited(WORKED, {"instance.weights": [1, 0], "served": [0], "instance.values.1": [0, 0, 0]})
    spare = edited(spare, {"allocation": [[0, 2], [1]]})
    assert check(spare)
    verdict = check(edited(spare, {"y": [*WORKED["y"], {"agent": 1, "bundle": [], "mass": "1/2"}]}))
    assert (verdict.failure.name, verdict.witness) == ("y", {"agent": 1, "total": "3/2"})


def test_an_instance_without_items_is_proved():
    changes = {"served": [], "hall_violator": [0], "y": [], "groups": [[]], "allocation": [[]]}
    changes |= {"instance": {"values": [[]], "weights": [1]}, "distribution": outcomes([[]])}
    assert check(edited(WORKED, changes | {"epsilon": 0, "prices": [], "bounds": []}))
