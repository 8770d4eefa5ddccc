import itertools
import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference.lp.master
from proofs_checks import check
from reference import Instance, ln, solve
from reference.lp.ellipsoid.ellipsoid import find_point
from reference.lp.ellipsoid.oracle import candidates
from reference.lp.ellipsoid.start import best_matching
from reference.lp.problem import Problem
from reference.watch import Watch
from tests.oracles import bundles
from tests.samples import KNOWN

ONE = 2**60


@given(
    st.lists(st.tuples(st.integers(1, 1000), st.integers(0, 50)), min_size=1, max_size=7),
    st.sampled_from([Fraction(1, 10), Fraction(1, 2), Fraction(4)]),
)
def test_the_oracle_has_a_match_for_every_bundle(offers, epsilon):
    values, prices = zip(*offers, strict=True)
    found = list(candidates(dict(enumerate(values)), prices, epsilon))
    assert all((value, price) == (sum(values[j] for j in S), sum(prices[j] for j in S)) for value, price, S in found)
    for bundle in bundles(len(values))[1:]:
        value, price = sum(values[j] for j in bundle), sum(prices[j] for j in bundle)
        assert any(cost <= price and (1 + epsilon / 2) * worth > value for worth, cost, _ in found)


def test_the_oracle_does_coarsen():
    values = {item: 10**6 + 2**item for item in range(12)}
    assert len(list(candidates(values, [1] * 12, Fraction(1, 2)))) < 2**12 / 10


@given(st.lists(st.lists(st.integers(1, 9), min_size=4, max_size=4), min_size=1, max_size=4))
def test_the_starting_matching_is_a_best_one(values):
    problem = Problem.of(Instance(values), {i: Fraction(i + 1, 10) for i in range(len(values))})

    def product(items):
        return math.prod(row[item] ** (i + 1) for i, (row, item) in enumerate(zip(values, items, strict=True)))

    found = [item for _, (item,) in best_matching(problem, 80)]
    assert len(set(found)) == len(values)
    assert product(found) == max(map(product, itertools.permutations(range(4), len(values))))


@pytest.mark.parametrize("side", [ONE // 1000, -ONE // 1000])
def test_the_method_finds_a_small_box_unless_it_is_empty(side):
    corner = [3 * ONE, -2 * ONE, ONE // 7]

    def separate(point):
        for axis, (z, low) in enumerate(zip(point, corner, strict=True)):
            if not low <= z <= low + side:
                return {axis: 1 if z < low else -1}
        return None

    point = find_point([0] * 3, 10 * ONE, ONE // 4000, separate, Watch())
    assert (point is not None and separate(point) is None) if side > 0 else point is None


@pytest.mark.parametrize(("name", "epsilon"), [("fractional-4", "1/10"), ("smallest-gap", "1/1000"), ("gap-3x5", "9")])
def test_appendix_a_certifies_without_the_float_solver(monkeypatch, name, epsilon):
    best = solve(KNOWN[name], exact=True).lp_value
    monkeypatch.delattr(reference.lp.master.Master, "solve")
    run = solve(KNOWN[name], epsilon, lp="ellipsoid")
    assert (run.epsilon, run.stopped) == (Fraction(epsilon), None)
    assert best - ln(1 + min(run.epsilon, Fraction(1, 2))) <= run.lp_value <= best
    assert check(run.certificate())
