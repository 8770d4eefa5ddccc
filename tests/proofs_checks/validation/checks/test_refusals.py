"""The rarer ways in which a check says no, or declines to say yes."""

from fractions import Fraction

import pytest

from proofs_checks import in_time, validate
from proofs_checks.kernel import Claim, Verdict
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.answers.reading import read_answer
from proofs_checks.validation.certificate import ratio_certificate
from proofs_checks.validation.checks.stage_values import StageValues
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.report import validation_lines
from proofs_checks.validation.rules import Rules
from reference import InputError, Instance, UndecidedError
from tests.samples import WORKED

BEST = ((0,), (1, 2))
HALVES = [(agent, bundle, 0.5) for agent in (0, 1) for bundle in BEST]
ROUNDED = [(0.5, [[0, 2], [1]]), (0.5, [[1], [0, 2]])]


@pytest.mark.parametrize(
    ("answer", "name", "cause"),
    [
        ({"x": [[1, "-1/2", 0], [0, 1, 1]]}, "marginals", "a mass is negative"),
        ({"groups": [[["3/2", "-1/2", 0]], [[0, 0, 1]]]}, "(P1)", "a mass is negative"),
        ({"distribution": [("3/2", BEST), ("-1/2", [[], []])]}, "outcomes", "a probability is negative"),
        ({"x": [["1/2", 0, 0], ["1/2", 1, 1]]}, "Φ", "leaves an agent with no value"),
    ],
)
def test_refutations(answer, name, cause):
    failure = validate(WORKED, answer).failure
    assert (failure.status, failure.name) == ("refuted", name)
    assert cause in failure.detail


@pytest.mark.parametrize(
    ("answer", "options"),
    [
        ({"distribution": [(0.999999, BEST), (0.000001, [[], []])]}, {"claim": "optimal"}),
        ({"distribution": [(0.692199, BEST), (0.307801, [[], []])]}, {"claim": "expected"}),
        # 32^(1/3) over the mean of 5^(2/3) and 9^(1/3) is 1.2688799…
        ({"y": HALVES, "distribution": ROUNDED}, {"claim": "expected", "ratio": "1.268879", "any_y": True}),
    ],
)
def test_a_fault_within_the_tolerance_is_undecided_and_without_one_refuted(answer, options):
    assert validate(WORKED, answer, **options).status == "undecided"
    assert validate(WORKED, answer, tolerance=0, **options).status == "refuted"


@pytest.mark.parametrize(("tolerance", "error"), [(Fraction(1, 10**5), LimitError), (Fraction(0), RefutedError)])
def test_a_loss_just_above_1_over_e_is_undecided_within_the_tolerance(tolerance, error):
    """Agent 0 loses 0.235634 · ln(81/17) = 0.3678802…, which no rounding by the groups does."""
    instance = Instance([[8, 8, 1, 0], [0, 0, 0, 1]])
    y = [(0, [0, 2], 0.5), (0, [1, 2], 0.5), (1, [1, 3], 0.5), (1, [0, 3], 0.5)]
    outcomes = [[[0, 1, 2], [3]], [[2], [0, 1, 3]], [[0, 2], [1, 3]], [[1, 2], [0, 3]]]
    chances = ["0.235634"] * 2 + ["0.264366"] * 2
    answer = read_answer(instance, {"y": y, "distribution": [*zip(chances, outcomes, strict=True)]}, Form())
    with pytest.raises(error):
        StageValues(OptimumBounds(instance), Rules(), answer, tolerance).lemma4(answer.y, answer.distribution)


def test_nothing_is_claimed_of_a_y_with_a_worthless_bundle():
    with pytest.raises(InputError, match="claims nothing about it"):
        validate(WORKED, {"y": [(0, [0, 1, 2], 1), (1, [], 1)], "allocation": BEST}, any_y=True)


def test_without_a_proved_bound_there_is_no_optimality_and_no_certificate(monkeypatch):
    monkeypatch.setattr(in_time, "check", lambda *_, **__: Verdict((Claim("tree", "undecided", "out of work"),)))
    assert validate(WORKED, BEST, "optimal").status == "undecided"
    with pytest.raises(UndecidedError, match="no bound on the optimum"):
        ratio_certificate(OptimumBounds(WORKED), BEST, Rules())


def test_a_witness_says_how_its_allocation_is_written():
    lines = validation_lines(validate(WORKED, [[0, 1, 0], [1, 0, 1]]))
    assert any("better_allocation" in line and "the items of each agent" in line for line in lines)
