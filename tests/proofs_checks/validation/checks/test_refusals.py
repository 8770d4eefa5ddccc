"""The rarer ways in which a check says no, or declines to say yes."""

import pytest

from proofs_checks import in_time, validate
from proofs_checks.kernel import Claim, Verdict
from proofs_checks.validation.certificate import ratio_certificate
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.rules import Rules
from reference import InputError, UndecidedError
from tests.samples import WORKED

BEST = ((0,), (1, 2))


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
    ],
)
def test_a_fault_within_the_tolerance_is_undecided_and_without_one_refuted(answer, options):
    assert validate(WORKED, answer, **options).status == "undecided"
    assert validate(WORKED, answer, tolerance=0, **options).status == "refuted"


def test_nothing_is_claimed_of_a_y_with_a_worthless_bundle():
    with pytest.raises(InputError, match="claims nothing about it"):
        validate(WORKED, {"y": [(0, [0, 1, 2], 1), (1, [], 1)], "allocation": BEST}, any_y=True)


def test_without_a_proved_bound_there_is_no_optimality_and_no_certificate(monkeypatch):
    monkeypatch.setattr(in_time, "check", lambda *_, **__: Verdict((Claim("tree", "undecided", "out of work"),)))
    assert validate(WORKED, BEST, "optimal").status == "undecided"
    with pytest.raises(UndecidedError, match="no bound on the optimum"):
        ratio_certificate(OptimumBounds(WORKED), BEST, Rules())
