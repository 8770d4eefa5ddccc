"""The counts of cases with a loss, and the closest approaches, against figures worked out by hand."""

from fractions import Fraction

import pytest

from proofs_checks.audit.ledger import make_ledger
from proofs_checks.audit.trials.copies import CopiesSweep
from proofs_checks.audit.trials.enumeration import Part
from proofs_checks.audit.trials.identical import IdenticalSweep
from proofs_checks.audit.trials.search import check_examples
from proofs_checks.audit.trials.solutions import SolutionsSweep
from proofs_checks.audit.trials.tally import Trial
from proofs_checks.audit.wording import AS_PUBLISHED
from proofs_checks.cli.audit_report import _entry
from reference import Instance, feasible_y
from tests.oracles import decimal_sum
from tests.samples import HALF, WORKED, WORKED_Y


def entries(name, tally):
    return {
        entry.name: entry for entry in make_ledger(AS_PUBLISHED, [(Trial(name, "exhaustive", "", ()), tally)], None)
    }


def assert_rounded_away_from_the_bound(margin, true):
    shortfall = (true - Fraction(margin.closest)) * (1 if margin.side == "at most" else -1)
    assert -Fraction(1, 10**40) < shortfall <= Fraction(1, 10**6)


@pytest.fixture(scope="module")
def worked():
    return entries("examples", check_examples([(WORKED, feasible_y(WORKED, WORKED_Y))], AS_PUBLISHED))


# y gives A 4 or 2, and B 8 or 2. The rounding gives them (5, 1) or (1, 9). The weights are 2/3 and 1/3.
MEAN_WELFARE = (Fraction(25 ** (1 / 3)) + Fraction(9 ** (1 / 3))) / 2


@pytest.mark.parametrize(
    ("claim", "loss"),
    [
        ("ef1", Fraction(1)),
        ("lemma-4", decimal_sum([(HALF, Fraction(16, 9))])),
        ("weighted-sum", decimal_sum([(Fraction(1, 3), Fraction(32, 15))])),
        ("potential-at-start", decimal_sum([(Fraction(1, 3), Fraction(32, 15))])),
        ("theorem-1", decimal_sum([(Fraction(1, 3), 32), (-1, MEAN_WELFARE)])),
        ("convexity", decimal_sum([(Fraction(-1, 3), 15), (1, MEAN_WELFARE)])),
    ],
)
def test_the_worked_example(worked, claim, loss):
    margin = worked[claim].evidence[-1].margin
    assert (margin.positive, margin.case.instance) == (1, WORKED)
    assert_rounded_away_from_the_bound(margin, loss)


def test_a_case_at_its_bound_of_zero_is_evidence_but_has_no_loss(worked):
    piece = worked["sorted-is-worst"].evidence[-1]
    assert (piece.outcome, piece.count, piece.margin.positive, piece.margin.closest) == ("passed", 1, 0, None)


def test_the_matching_bound_is_measured_in_units_of_ln_m():
    instance = Instance([[1, 1, 1, 1]] * 2)
    y = feasible_y(instance, [(agent, bundle, HALF) for agent in (0, 1) for bundle in ([0, 1], [2, 3])])
    margin = entries("examples", check_examples([(instance, y)], AS_PUBLISHED))["matching-lp"].closest
    assert_rounded_away_from_the_bound(margin, HALF)


def test_a_sweep_in_which_all_values_are_equal_is_no_evidence_for_lemma_4():
    found = entries("solutions", SolutionsSweep((2, 1), 3, (1,), 2)(Part(), AS_PUBLISHED))
    piece = found["lemma-4"].evidence[-1]
    assert piece.count > 0
    assert (piece.margin.positive, piece.outcome, found["lemma-4"].verdict) == (0, "not checked", "undecided")
    assert found["lemma-4"].closest is None
    assert "None of these could have failed" in " ".join(" ".join(_entry(found["lemma-4"])).split())
    assert found["star"].verdict == "tested"


def test_of_three_items_and_two_copies_only_one_large_item_beside_two_small_ones_loses():
    """The values (9, 1, 1) lose in both EF1 allocations that put a small item with the large one."""
    margin = entries("identical", IdenticalSweep(2, 3, (1, 9))(Part(), AS_PUBLISHED))["theorem-3"].closest
    assert margin.positive == 2
    assert_rounded_away_from_the_bound(margin, decimal_sum([(HALF, Fraction(18, 10))]))
    margin = entries("copies", CopiesSweep(2, 3, (1, 9))(Part(), AS_PUBLISHED))["lemma-4"].closest
    assert margin.case.instance.values[0] == (9, 1, 1)
    assert_rounded_away_from_the_bound(margin, decimal_sum([(HALF, Fraction(18, 10))]))
