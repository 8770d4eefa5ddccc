"""A finding is confirmed only by its computation."""

import dataclasses
import math
import runpy
from fractions import Fraction

import pytest

from proofs_checks import check
from proofs_checks.audit.findings import assumptions, draws, error_sum, gap, tightness
from proofs_checks.audit.findings.common import has_optimal_y
from reference import Instance, Outcome, ln, log_welfare, lp_value, solve
from tests.oracles import allocations, full_lp_value


def unconfirmed(finding):
    assert finding.verdict == "undecided"
    return [fact.statement for fact in finding.facts if not fact.confirmed]


def test_the_smallest_gap_instance_agrees_with_enumeration():
    built = gap.GapInstance(Fraction(1, 2))
    instance = built.instance
    welfares = (log_welfare(instance, each) for each in allocations(instance.agent_count, instance.item_count))
    best = max(welfare for welfare in welfares if welfare is not None)
    assert log_welfare(instance, built.allocation()) == best
    assert check(built.optimum_certificate())
    assert full_lp_value(instance, range(4)) == pytest.approx(float(lp_value(instance, built.y())))
    assert math.exp(float(lp_value(instance, built.y()) - best)) == pytest.approx(2**0.5)


def test_a_gap_against_a_worse_allocation_is_not_confirmed(monkeypatch):
    best = gap.GapInstance.allocation

    def worse(self):
        bundles = list(best(self))
        bundles[0], bundles[1] = bundles[0] + bundles[1][:1], bundles[1][1:]
        return tuple(bundles)

    monkeypatch.setattr(gap.GapInstance, "allocation", worse)
    assert unconfirmed(gap.lp_gap(Fraction(1, 3))) == ["the kernel accepts the optimum"]


def test_a_family_that_stops_short_is_not_confirmed(monkeypatch):
    monkeypatch.setattr(tightness, "_SHARES", [Fraction(1, 3)])
    assert unconfirmed(tightness.tightness()[0]) == ["the last loss is above 0.367879"]


def test_the_tight_family_refutes_constants_that_no_sweep_reaches(quick):
    assert quick.tight_family[-1].loss > Fraction("0.36787944")
    assert quick.tight_family[-1].loss > ln(Fraction("1.4446678"))


@pytest.mark.parametrize("shift", [Fraction(1, 10**9), -Fraction(1, 10**9)])
def test_a_wrong_root_is_not_confirmed(monkeypatch, shift):
    fits = error_sum._fits
    monkeypatch.setattr(error_sum, "_fits", lambda epsilon: fits(epsilon + shift))
    assert len(unconfirmed(error_sum.error_sum())) == 1


def test_a_y_that_is_not_optimal_is_told_from_one_that_is():
    instance = Instance([[2, 1], [1, 2]])
    assert has_optimal_y(solve(instance, from_y=[(0, [0], 1), (1, [1], 1)]))
    assert not has_optimal_y(solve(instance, from_y=[(0, [1], 1), (1, [0], 1)]))


def test_a_distribution_without_star_is_no_counterexample(monkeypatch):
    monkeypatch.setattr(draws, "make_distribution", lambda _: (Outcome(Fraction(1), ((1, 3), (0, 2))),))
    assert unconfirmed(draws.unsorted_groups()) == ["the kernel accepts (P1), (P2) and (⋆)"]


@pytest.mark.parametrize(
    ("module", "name", "other"),
    [
        (draws, "one_draw", Instance([[2, 1, 1], [2, 1, 1]])),
        (draws, "independent_rounding", Instance([[2, 1, 1], [1, 2, 1], [1, 1, 2]])),
        (assumptions, "zero_optimum", Instance([[1, 1], [1, 0]])),
        (assumptions, "zero_weight", Instance([[1, 0], [0, 1]], [1, 0])),
        (assumptions, "precision", Instance([[10**9, 1], [1, 10**9]])),
    ],
)
def test_on_another_instance_neither_the_finding_nor_its_script_passes(module, name, other, monkeypatch, tmp_path):
    witness = dataclasses.replace(getattr(module, name)().witness, instance=other)
    monkeypatch.setattr(module, "Instance", lambda *_: other)
    assert unconfirmed(getattr(module, name)())
    monkeypatch.chdir(tmp_path)
    for file, text in witness.files().items():
        (tmp_path / file).write_text(text, "utf-8")
    with pytest.raises(AssertionError):
        runpy.run_path(f"{witness.name}.py")
