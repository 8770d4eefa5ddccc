"""Each program once. `python -m tests.proofs_checks.zoo` has five seeds and the whole budget."""

import math
from fractions import Fraction

import numpy as np
import pytest

from proofs_checks.conformance import hunt, reducing
from proofs_checks.validation.rules import CLAIMS
from tests import oracles
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.running import FOR_SIZE, RIGHT, WRONG, outcome, stage_of


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_program_is_caught_at_its_stage(name, monkeypatch):
    monkeypatch.setattr(reducing, "_SHRINK_RUNS", 2)
    monkeypatch.setattr(hunt, "_AFTER_MINOR", 5)
    monkeypatch.setattr(hunt, "_BEFORE_GROWTH", 0 if name in FOR_SIZE else math.inf)
    function, claim, stage, options = WRONG[name]
    result = outcome(function, claim, examples=hunt.DEFAULT_EXAMPLES, seed=2, **options)
    assert stage_of(result) == stage
    found = result.counterexample
    assert (found.instance.agent_count > 4 or found.instance.item_count > 8) == (name in FOR_SIZE)
    if stage == "allocation" and found.validation.failure.name in ("approx", "optimal") and "ratio" not in options:
        assert_better(found, claim, result.form)


def assert_better(found, claim, form):
    """The witness, by plain arithmetic."""
    instance, output = found.instance, eval(found.output)
    given = oracles.score(instance, list(map(np.flatnonzero, output)) if form == "matrix" else output)
    better = oracles.score(instance, found.validation.witness["better_allocation"])
    power = math.lcm(*(weight.denominator for weight in instance.weights))
    assert better > (given[0], given[1] * (Fraction(14446, 10000) ** power if claim == "approx" else 1))


@pytest.mark.parametrize(
    ("name", "agents", "items", "largest"),
    [  # no failure of these has fewer agents or items
        ("unsorted_groups", 1, 2, 2),
        ("lp_with_small_bundles_only", 1, 6, 1),
        ("weights_ignored", 2, 2, 9),
        ("poorest_picks_next", 3, 3, 9),
        ("round_robin_taken_for_efficient", 2, 2, 2),
        ("nash_optimum_taken_for_fpo", 2, 2, 9),
        ("given_y_rounded_independently", 2, 2, 1),
        ("bundles_in_32_bits", 1, 33, 1),
    ],
)
def test_how_small_the_shrunk_cases_are(name, agents, items, largest, monkeypatch):
    monkeypatch.setattr(reducing, "GRACE", math.inf)
    monkeypatch.setattr(hunt, "_BEFORE_GROWTH", 0)
    function, claim, _, options = WRONG[name]
    instance = outcome(function, claim, examples=hunt.DEFAULT_EXAMPLES, **options).counterexample.instance
    assert (instance.agent_count, instance.item_count) == (agents, items)
    assert {value for row in instance.values for value in row} <= set(range(largest + 1))


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_program_is_cleared(name):
    function, claim, options = RIGHT[name]
    result = outcome(function, claim, examples=30 if claim == "expected" else 50, **options)
    assert result.status == "passed"
    assert result.fractional >= 12 or not result.with_masses
    assert result.sampled or not result.undecided


FORMS = {
    ("lists", True): lambda allocation, _: [[item + 1 for item in bundle] for bundle in allocation],
    ("lists", False): lambda allocation, _: (dict(enumerate(map(set, allocation))), 1.5),
    ("matrix", False): lambda allocation, items: np.array(parts.as_matrix(allocation, items), float),
    ("owners", False): lambda allocation, items: parts.as_owners(allocation, items, nobody=-1),
    ("owners", True): lambda allocation, items: (parts.as_owners(allocation, items, first=1, nobody=0), 1.5),
}


def in_form(function, form):
    return lambda values, weights: FORMS[form](function(values, weights), len(values[0]))


@pytest.mark.parametrize("form", FORMS)
def test_the_form_changes_no_verdict(form):
    for name in ("as_bad_as_allowed", "weighted_picking"):
        function, claim, _ = RIGHT[name]
        result = outcome(in_form(function, form), claim, examples=70)
        assert (result.status, result.form, result.one_based) == ("passed", *form)
    found = outcome(in_form(WRONG["weights_ignored"][0], form), "approx").counterexample
    assert (found.validation.failure.name, found.instance.agent_count, found.instance.item_count) == ("approx", 2, 2)


def test_the_zoo_covers_every_stage_and_the_claims():
    stages = {"y", "x", "groups", "distribution", "allocation", "sampled", "unreadable"}
    assert {stage for _, _, stage, _ in WRONG.values()} == stages
    claimed = {name for _, claim, _, _ in WRONG.values() for name in str(claim).split(",")}
    assert claimed >= set(CLAIMS)
