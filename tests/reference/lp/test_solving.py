from fractions import Fraction

import pytest
from hypothesis import given, settings

import reference.lp.attempts
import reference.lp.columns
import reference.lp.master
from benchmarks.families import copies, identical, money, points
from proofs_checks import check
from reference import InputError, Instance, ln, serve, solve, solve_lp
from tests.oracles import KNOWN_ANSWERS, bundles, full_lp_value, worth
from tests.reference.shapes import ticking
from tests.samples import KNOWN, seventeen_digits, small_instances


def assert_proves(instance, result):
    """Weak duality by enumeration: y is feasible, (5) and (6) hold for every bundle, and the gap is as claimed."""
    served = serve(instance).served
    for item in range(instance.item_count):
        assert sum(mass for _, bundle, mass in result.y if item in bundle) == 1
    assert all(price >= 0 for price in result.prices)
    for agent, bound in zip(served, result.bounds, strict=True):
        assert sum(mass for i, _, mass in result.y if i == agent) == 1
        weight = instance.weights[agent] / sum(instance.weights[i] for i in served)
        for bundle in bundles(instance.item_count):
            if value := worth(instance, agent, bundle):
                assert weight * ln(value) - sum(result.prices[item] for item in bundle) <= bound
    assert 0 <= result.upper_bound - result.value <= ln(1 + result.epsilon)


@pytest.mark.parametrize("line", KNOWN_ANSWERS, ids=lambda line: line["name"])
@pytest.mark.parametrize("exact", [False, True])
def test_known_lp_values(line, exact):
    run = solve(KNOWN[line["name"]], exact=exact)
    assert abs(Fraction(run.lp_value.decimal(12)) - Fraction(line["lp_value"])) <= Fraction(1, 10**9)
    assert run.epsilon == (0 if exact else Fraction(1, 10**6))
    assert check(run.certificate())


def test_exact_agrees_with_the_lp_over_all_bundles():
    fractional = []

    @settings(max_examples=150)
    @given(small_instances())
    def agrees(instance):
        result = solve_lp(instance, 0)
        assert result.upper_bound == result.value
        assert_proves(instance, result)
        assert float(result.value) == pytest.approx(full_lp_value(instance, serve(instance).served), abs=1e-7)
        fractional.append(any(column.mass < 1 for column in result.y))

    agrees()
    assert sum(fractional) >= 20


@pytest.mark.parametrize("epsilon", ["100", "1/10", "1e-6", "1e-12", "1e-100"])
@pytest.mark.parametrize("name", ["smallest-gap", "repeated-values", "fractional-4"])
def test_any_epsilon_is_proved(name, epsilon):
    result = solve_lp(KNOWN[name], epsilon)
    assert result.epsilon == Fraction(epsilon)
    assert_proves(KNOWN[name], result)


@settings(max_examples=6)
@given(small_instances())
def test_the_three_methods_agree_within_their_epsilon(instance):
    best = solve_lp(instance, 0).value
    for result in solve_lp(instance), solve_lp(instance, "1/4", method="ellipsoid"):
        assert best - ln(1 + result.epsilon) <= result.value <= best <= result.upper_bound


@pytest.mark.parametrize(
    "instance",
    [
        Instance([[2, 3, 4, 6, 6, 4, 3, 2, 12, 9]] * 4),
        Instance([[2, 3, 4, 6], [3, 2, 6, 4], [4, 6, 2, 3]], [1, 2, 3]),
        Instance([[1] * 11] * 4, [1, 1, 2, 3]),
        Instance([["1e-200", 1, "1e200", 3], ["1e200", "1e-200", "1e200", "1e-100"]]),
        Instance([[5, 3, 2], [1, 4, 4]], ["1e-100", 1]),
        seventeen_digits(4, 10, 2, (-150, 149)),
        identical(10, 40, 1),
        points(10, 40, 2),
    ],
    ids=["identical", "dependent logarithms", "ones", "1e±200", "tiny weight", "wide", "identical 10×40", "points"],
)
def test_degenerate_instances_end_with_a_gap_of_zero(instance):
    run = solve(instance, exact=True)
    assert run.lp.upper_bound == run.lp_value
    assert run.certificate()["epsilon"] == "0"
    assert check(run.certificate())


@pytest.mark.parametrize("epsilon", [0, "1e-6"])
def test_exact_pivots_take_over_when_highs_fails(monkeypatch, epsilon):
    monkeypatch.setattr(reference.lp.master.Master, "solve", lambda self, *box_and_watch: None)
    result = solve_lp(KNOWN["fractional-2"], epsilon)
    assert result.stopped is None
    assert result.value.decimal(8) == "3.97643365"
    assert_proves(KNOWN["fractional-2"], result)


@pytest.mark.parametrize("options", [{}, {"exact": True}, {"lp": "ellipsoid"}])
def test_at_the_time_limit_it_claims_only_what_it_proved(options):
    run = solve(points(6, 20, 1), time_limit=0, **options)
    assert run.stopped == "the time limit passed"
    assert run.epsilon > Fraction(1, 10**6)
    assert check(run.certificate())


def test_an_ellipsoid_run_that_is_cut_short_says_so_even_where_the_fallback_is_good_enough():
    assert solve_lp(KNOWN["binary"], 9, method="ellipsoid", time_limit=0).stopped == "the time limit passed"


def test_bundles_too_many_to_tell_apart_give_a_weaker_proved_bound(monkeypatch):
    monkeypatch.setattr(reference.lp.columns, "WIDEST", 1)
    run = solve(seventeen_digits(3, 24, 1, identical=True), "1e-30")
    assert "too close to tell apart" in run.stopped
    assert check(run.certificate())


def test_agents_who_cannot_all_be_served_are_refused():
    with pytest.raises(InputError, match=r"the agents \[0, 1\] cannot all"):
        solve_lp(Instance([[1], [1]]), served=[0, 1])


def test_a_run_that_asks_for_the_epsilon_reached_ends_no_later():
    instance = money(8, 40, 1)
    with ticking() as clock:
        solve(instance, time_limit=10**9)
        limit = next(clock) // 2
        stopped = solve(instance, time_limit=limit)
        assert stopped.stopped
        assert solve(instance, stopped.epsilon, time_limit=1.5 * limit).stopped is None


def test_a_y_that_there_is_no_time_to_round_gives_way_to_an_allocation(monkeypatch):
    monkeypatch.setattr(reference.lp.attempts, "_SECONDS_TO_ROUND", 10**6)
    run = solve(KNOWN["gap-3x5"], time_limit=1000)
    assert run.stopped == "the time limit leaves too little to round the best y"
    assert {column.mass for column in run.y} == {1}
    assert check(run.certificate())


def test_copies_share_one_price_and_keep_the_value_of_items_told_apart_by_a_hair():
    rows = [[int(value) * 10**12 for value in row] for row in copies(4, 24, 1, kinds=3).values]
    apart = solve_lp(Instance([[value and value + item for item, value in enumerate(row)] for row in rows]))
    result = solve_lp(Instance(rows))
    assert len(set(map(str, result.prices))) == 3
    assert float(result.value) == pytest.approx(float(apart.value), abs=2e-6)
