"""Each program once. `python -m tests.proofs_checks.zoo` has five seeds and the whole budget."""

import math
from fractions import Fraction

import pytest

from proofs_checks.conformance import hunt
from tests import oracles
from tests.proofs_checks.zoo.running import RIGHT, WRONG, outcome, stage_of


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_program_is_caught_at_its_stage(name, monkeypatch):
    monkeypatch.setattr(hunt, "_SHRINK_RUNS", 8)
    monkeypatch.setattr(hunt, "_AFTER_MINOR", 5)
    function, claim, stage = WRONG[name]
    result = outcome(function, claim, examples=hunt.DEFAULT_EXAMPLES, seed=2)
    assert stage_of(result) == stage
    found = result.counterexample
    assert found.instance.agent_count <= 4
    assert found.instance.item_count <= 8
    if found.validation is not None and found.validation.failure.name in ("approx", "optimal"):
        assert_better(found, claim)


def assert_better(found, claim):
    """The witness, by plain arithmetic."""
    instance = found.instance
    given = oracles.score(instance, eval(found.output))
    better = oracles.score(instance, found.validation.witness["better_allocation"])
    power = math.lcm(*(weight.denominator for weight in instance.weights))
    assert better > (given[0], given[1] * (Fraction(14446, 10000) ** power if claim == "approx" else 1))


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_program_is_cleared(name):
    function, claim = RIGHT[name]
    result = outcome(function, claim, examples=36 if claim == "expected" else 66)
    assert result.status == "passed"
    assert result.fractional >= 15 or not result.with_masses
    assert result.sampled or not result.undecided


def test_the_zoo_covers_every_stage():
    assert {stage for _, _, stage in WRONG.values()} == {"y", "groups", "distribution", "allocation", "sampled"}
