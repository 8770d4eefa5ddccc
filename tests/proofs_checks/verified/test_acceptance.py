"""The theorem says that a yes is right. These tests show that true certificates get one."""

import itertools
import json
import math
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import strategies
from proofs_checks.generators.hard_cases import hard_cases
from proofs_checks.verified import verify
from reference import Instance, optimum, solve
from tests import oracles
from tests.proofs_checks.kernel.genuine import ALIKE, ALIKE_ONCE_BARRED, GENUINE, WORKED, edited, outcomes, shares
from tests.proofs_checks.kernel.test_optimality import certificates, instances
from tests.samples import small_instances


@pytest.mark.parametrize("name", GENUINE)
def test_the_frozen_samples_as_data_as_text_and_as_bytes(name):
    text = json.dumps(GENUINE[name])
    assert verify(GENUINE[name]).status == "verified"
    assert verify(text) == verify(text.encode()) == verify(GENUINE[name])


@pytest.mark.parametrize("case", list(hard_cases()), ids=lambda case: case.name)
def test_the_instances_of_the_vectors(case):
    instance = Instance(case.values, case.weights)
    for result in (solve(instance, seed=1), solve(instance, exact=True), optimum(instance)):
        assert verify(result.certificate())


def test_roundings_of_a_fractional_y():
    seen = Counter()

    @settings(max_examples=100)
    @given(strategies.fractional_solutions() | strategies.tight_solutions())
    def judge(drawn):
        run = solve(drawn[0], from_y=drawn[1], seed=0)
        assert verify(run.certificate())
        seen[len(run.distribution) > 1] += 1

    judge()
    assert seen[True] >= 60, seen


def test_the_solvers_trees_and_the_ratios_of_its_runs():
    """Enumeration judges the ratio that is confirmed."""
    seen = Counter()

    @settings(max_examples=80)
    @given(small_instances(), st.booleans())
    def judge(instance, exact):
        best, run = optimum(instance).certificate(), solve(instance, exact=exact)
        answer = verify(run.certificate())
        assert answer
        assert verify(best)
        seen["tree"] += len(best["tree"]) > 1
        seen["fractional"] += len(run.distribution) > 1
        seen["zero"] += "hall_violator" in best
        if "hall_violator" not in best:
            power = math.lcm(*(weight.denominator for weight in instance.weights))
            assert oracles.best_score(instance)[1] <= answer.ratio**power * oracles.score(instance, run.allocation)[1]

    judge()
    assert min(seen.values()) >= 8, seen


def test_trees_by_brute_force_prove_the_best_allocations_and_no_others():
    source, seen = random.Random(0), Counter()
    for instance in itertools.islice(instances(source), 80):
        for certificate, best in certificates(source, instance, cheat=False):
            assert verify(certificate).status == ("verified" if best else "refused"), certificate
            branches = [node for node in certificate["tree"] if "item" in node]
            seen[best, bool(certificate["hall_violator"])] += 1
            seen["alike"] += any(len(node["agents"]) > 1 for node in branches)
            seen["on a stand-in"] += any(node["item"] >= instance.item_count for node in branches)
    assert len(seen) == 6
    assert min(seen.values()) >= 20, seen


def test_another_order_of_ties():
    groups = shares({0: "1/2", 2: "1/2"}, {1: "1/2"})
    assert verify(edited(WORKED, {"groups": [groups] * 2, "distribution": outcomes([[0, 1], [2]], [[2], [0, 1]])}))


def test_lists_in_any_order():
    backwards = {"served": [1, 0], "bounds": GENUINE["priced"]["bounds"][::-1], "y": WORKED["y"][::-1]}
    assert verify(edited(GENUINE["priced"], backwards | {"allocation.0": [2, 1], "draw": [[2, 0], [1]]}))


def test_agents_are_alike_once_what_told_them_apart_is_barred():
    assert verify(ALIKE_ONCE_BARRED)


@pytest.mark.parametrize("values", [[[]], [[0, 0]], [[0], [0]]], ids=str)
def test_instances_in_which_nobody_can_be_served(values):
    assert verify(solve(Instance(values)).certificate())
    assert verify(optimum(Instance(values)).certificate())


def tall(agents, items):
    """Agent j values item j at 100, and nobody values anything more. A stand-in costs 1."""
    source = random.Random(0)
    values = [[100 if i == j else source.randint(1, 99) for j in range(items)] for i in range(agents)]
    prices = [{"rational": 1, "ln": {"100": f"1/{agents}"}}] * items + [1] * (agents - items)
    return ALIKE | {
        "instance": {"values": values, "weights": [f"1/{agents}"] * agents},
        "served": list(range(items)),
        "hall_violator": list(range(agents)),
        "allocation": [[i] if i < items else [] for i in range(agents)],
        "tree": [{"prices": prices, "bounds": [-1] * agents}],
    }


def test_stand_ins_take_work_in_proportion_to_their_number():
    """Each of the 2,000 agents may take each of 1,990 stand-ins."""
    certificate = tall(2000, 10)
    assert verify(certificate, work=200_000)
    cheaper = edited(certificate, {"tree.0.prices.1500": "1/2", "tree.0.prices.1501": "3/2"})
    assert verify(cheaper, work=200_000).status == "refused"
