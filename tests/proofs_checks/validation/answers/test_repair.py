from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import strategies, validate
from proofs_checks.validation.answers.repair import simplest
from reference import Instance, solve
from tests.proofs_checks.zoo import parts

UNITS = Instance([[1] * 5] * 3)


def thirds(first, second, third):
    masses = {(0, 1): first, (2, 3): second, (4,): third}
    return {"y": [(agent, bundle, mass) for agent in range(3) for bundle, mass in masses.items()]}


@given(st.fractions(-2, 2, max_denominator=500), st.fractions(0, 1, max_denominator=50))
def test_simplest_has_the_least_denominator(low, width):
    found = simplest(low, low + width)
    assert low <= found <= low + width
    assert all(-(-low * smaller // 1) > (low + width) * smaller for smaller in range(1, found.denominator))


def test_the_move_is_reported_and_bounded():
    answer = thirds(*[0.3333333] * 3)
    found = validate(UNITS, answer, repair=True)
    assert found.moved == Fraction(1, 3) - Fraction("0.3333333")
    assert "after repair" in repr(found)
    assert validate(UNITS, answer, tolerance="1e-7")
    assert validate(UNITS, answer, tolerance="1e-8").status == "refuted"
    assert validate(UNITS, answer, tolerance=0).status == "refuted"
    assert "repair=True" in validate(UNITS, answer).failure.detail


def test_exact_masses_are_not_moved():
    assert validate(UNITS, thirds(*["1/3"] * 3), repair=True).moved is None


def test_dust_on_a_worthless_bundle_is_swept_away():
    instance, y = Instance([[1]]), [(0, [0], 0.999999999), (0, [], 1e-9)]
    assert validate(instance, {"y": y}, repair=True).moved == Fraction(1, 10**9)
    assert validate(instance, {"y": y}).status == "undecided"
    assert validate(instance, {"y": [(0, [0], 0.999), (0, [], 0.001)]}, repair=True).status == "refuted"


def test_a_gap_that_rounding_explains_is_no_refutation():
    instance = Instance([[1, 1000]])
    nearly = {"y": [(0, [0, 1], 0.999999), (0, [0], 0.000001)]}
    assert validate(instance, nearly).status == "undecided"
    assert validate(instance, nearly, repair=True)
    assert validate(instance, nearly, tolerance=0).status == "refuted"


def test_noisy_runs_are_repaired_and_never_refuted():
    seen = Counter()

    @settings(max_examples=40)
    @given(strategies.fractional_solutions(max_denominator=10**4, max_value=100), st.integers(0, 99))
    def run(pair, seed):
        (instance, y), random = pair, Random(seed)
        exact = solve(instance, from_y=y)
        noisy = parts.as_json(
            exact.y, exact.groups, exact.distribution, number=lambda mass: float(mass) + random.uniform(-1e-7, 1e-7)
        )
        assert validate(instance, noisy, any_y=True).status == "undecided"
        found = validate(instance, noisy, any_y=True, repair=True)
        assert found
        assert found.moved <= Fraction(1, 10**5)
        seen["long"] += max(column.mass.denominator for column in y) > 1000

    run()
    assert seen["long"]


@pytest.mark.parametrize("shown", ["groups", "y"])
def test_noise_does_not_hide_a_wrong_rounding(shown):
    half = 0.4999999
    stages = {
        "y": [(agent, bundle, half) for agent in (0, 1) for bundle in ([0, 2], [1, 3])],
        "groups": [[[(0, half), (1, half)], [(2, half), (3, half)]]] * 2,
    }
    lumps = [(0.5, [[0, 1], [2, 3]]), (0.5, [[2, 3], [0, 1]])]
    found = validate(Instance([[9, 9, 8, 8]] * 2), {shown: stages[shown], "distribution": lumps}, repair=True)
    assert (found.status, found.failure.name) == ("refuted", "(⋆)")


def test_a_repair_that_runs_out_of_time_is_undecided():
    """The simplest fractions near these masses do not sum to 1, so the equations must be solved."""
    answer = {"y": [(0, [0], 0.13579246), (0, [1], 0.27182818), (0, [2], 0.59237935)], "allocation": [[0]]}
    instance = Instance([[1, 1, 1]])
    assert validate(instance, answer, any_y=True, repair=True)
    assert "no repair was found" in validate(instance, answer, any_y=True, repair=True, time_limit=0).failure.detail


@pytest.mark.parametrize("shown", ["y", "groups", "x", "distribution"])
def test_a_mass_that_one_repair_drops_still_counts_against_a_refutation(shown):
    """Each answer is wrong without its small mass, and right with it."""
    instance, options = Instance([[1.446, 1, 1e-200]]), {"any_y": True}
    answer = {"y": [(0, [0], 0.999991), (0, [2], 0.00001)], "allocation": [[1]]}
    if shown == "distribution":
        answer = {"distribution": [(0.999991, [[0, 1]]), (0.00001, [[1]])], "allocation": [[1]]}
        options = {"claim": "expected"}
    elif shown != "y":
        instance, options = Instance([[1, 1e-200]]), {"ratio": "1e201"}
        answer = {shown: [[0.999991, 0.00001]] if shown == "x" else [[[0.999991, 0.00001]]], "allocation": [[1]]}
    assert validate(instance, answer, repair=True, **options)
    assert validate(instance, answer, **options).status != "refuted"


def test_a_larger_fault_beside_a_small_mass_is_refuted():
    answer = {"y": [(0, [0], 0.999991), (0, [2], 0.00001)], "allocation": [[1]]}
    assert validate(Instance([[1.47, 1, 1e-200]]), answer, any_y=True, repair=True).failure.status == "refuted"


def test_x_in_floats_is_repaired_to_a_whole_item():
    x = [[0.1357924, 0.2718281, 0.5923794], [0.8642075, 0.7281718, 0.4076205]]
    assert validate(Instance([[1, 1, 1]] * 2), {"x": x}).status == "undecided"
    assert validate(Instance([[1, 1, 1]] * 2), {"x": x}, repair=True)
