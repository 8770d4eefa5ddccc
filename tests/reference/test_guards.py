"""The solver's checks on itself. Right code never trips most of them, so these tests plant the fault."""

from fractions import Fraction

import pytest

import reference.derandomisation
import reference.distribution
import reference.lp.attempts
import reference.lp.prices
from reference import (
    ClaimError,
    Column,
    Instance,
    LogSum,
    Outcome,
    UndecidedError,
    check_lemma4,
    copy_instance,
    solve,
    solve_lp,
)
from reference.lp.problem import Problem
from reference.lp.simplex import ExactSimplex
from reference.watch import Watch
from tests.samples import KNOWN, WORKED, WORKED_Y


def test_a_potential_that_falls_both_ways_stops_the_derandomisation(monkeypatch):
    monkeypatch.setattr(reference.derandomisation, "LogSum", lambda terms: LogSum(terms, -10))
    with pytest.raises(ClaimError, match="a rotation keeps Φ") as caught:
        solve(WORKED, from_y=WORKED_Y)
    assert caught.value.witness["cycle"]


def test_a_support_without_a_perfect_matching_stops_the_decomposition(monkeypatch):
    monkeypatch.setattr(reference.distribution, "_with_placeholders", lambda matching: list(map(dict, matching.masses)))
    with pytest.raises(ClaimError, match="without a perfect matching"):
        solve(WORKED, from_y=WORKED_Y)


def test_lemma_4_is_not_claimed_for_a_y_worth_ln_0():
    one = Fraction(1)
    copies = copy_instance(Instance([[0]]), (Column(0, (0,), one),), (Outcome(one, ((0,),)),), 0)
    with pytest.raises(ValueError, match="Lemma 4 says nothing"):
        check_lemma4(copies)


def test_an_exact_maximum_is_undecided_when_its_front_was_cut(monkeypatch):
    monkeypatch.setattr(reference.lp.prices, "WIDEST", 1)
    values = [2, 3, 4, 5, 6, 7, 9]
    problem = Problem.of(Instance([values]), {0: Fraction(1)})
    prices = [LogSum(rational=Fraction(value, 18)) for value in values]
    with pytest.raises(UndecidedError, match="too close to tell apart"):
        reference.lp.prices.ExactPricing(problem, prices, Watch()).maximum(problem.agents[0])


def test_duals_that_never_verify_give_no_claim_of_a_zero_gap(monkeypatch):
    monkeypatch.setattr(reference.limits, "PRECISION_BITS", 256)
    monkeypatch.setattr(reference.lp.attempts, "tight_bound", lambda generation, watch: None)
    monkeypatch.setattr(ExactSimplex, "_feasible", lambda self, duals: False)
    result = solve_lp(KNOWN["gap-3x5"], 0)
    assert "the optimal basis needs more than 256 bits" in result.stopped
    assert result.epsilon > 0
