import dataclasses
import pickle
import random
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings

from proofs_checks import check, strategies
from reference import InputError, Instance, ln, log_welfare, solve
from tests.oracles import allocations
from tests.samples import KNOWN, WORKED, WORKED_Y, seventeen_digits, small_instances

ABOVE_INVERSE_E = Fraction("0.3678795")


@given(small_instances())
def test_the_proved_ratio_holds_against_every_allocation(instance):
    run = solve(instance)
    assert check(run.certificate())
    assert run.log_ratio <= ln(1 + run.epsilon) + ABOVE_INVERSE_E
    welfares = (
        log_welfare(instance, other, run.served) for other in allocations(instance.agent_count, instance.item_count)
    )
    assert max(welfare for welfare in welfares if welfare is not None) <= run.log_welfare + run.log_ratio


@settings(max_examples=150)
@given(strategies.instances())
def test_adversarial_instances_are_certified(instance):
    run = solve(instance)
    assert (run.epsilon, run.stopped) == (Fraction(1, 10**6), None)
    assert check(run.certificate())


@pytest.mark.parametrize("identical", [False, True])
@pytest.mark.parametrize("exponents", [(0, 0), (-3, 3), (-150, 149)])
@pytest.mark.parametrize("equal_weights", [False, True])
def test_long_numbers_and_huge_ranges_are_certified(identical, exponents, equal_weights):
    instance = seventeen_digits(10, 40, 1, exponents, identical)
    run = solve(instance.with_weights(None) if equal_weights else instance)
    assert run.epsilon == Fraction(1, 10**6)
    assert check(run.certificate())


@pytest.mark.parametrize("differing_digits", [3, 12])
def test_identical_agents_with_nearly_equal_items_are_certified(differing_digits):
    source = random.Random(1)
    row = [10**16 + source.randrange(10**differing_digits) for _ in range(40)]
    run = solve(Instance([row] * 10, [source.randrange(10**17) for _ in range(10)]))
    assert run.epsilon == Fraction(1, 10**6)
    assert check(run.certificate())


@pytest.mark.parametrize(
    ("values", "weights", "served", "allocation"),
    [
        ([[9, 9], [1, 2]], [0, 1], (1,), ((), (0, 1))),
        ([[1], [2], [3]], [1, 1, 2], (2,), ((), (), (0,))),
        ([[1, 0], [0, 0]], None, (0,), ((0, 1), ())),
        ([[0, 0], [0, 0]], None, (), ((0, 1), ())),
        ([[], []], None, (), ((), ())),
    ],
    ids=["zero weight", "more agents than items", "an item nobody values", "all zero", "no items"],
)
def test_the_cases_that_the_paper_leaves_out(values, weights, served, allocation):
    run = solve(Instance(values, weights))
    assert (run.served, run.allocation) == (served, allocation)
    assert check(run.certificate())


def test_a_given_y_chooses_whom_to_serve_at_an_optimum_of_zero():
    run = solve(Instance([[1], [2]]), from_y=[(1, [0], 1), (0, [], 1)])
    assert (run.served, run.hall_violator) == ((1,), (0, 1))
    assert check(run.certificate())


@pytest.mark.parametrize(
    ("instance", "options", "message"),
    [
        (WORKED, {"from_y": [(0, [0], 1)]}, "agent 1 has no bundle"),
        (WORKED, {"from_y": [(0, [0, 1, 2], 1), (1, [], 1)]}, "worth ln 0"),
        (
            Instance([[1], [2]]),
            {"from_y": [(0, [0], "1/2"), (0, [], "1/2"), (1, [0], "1/2"), (1, [], "1/2")]},
            "serves 0",
        ),
        (WORKED, {"from_y": WORKED_Y, "exact": True}, "a given y is rounded as it is"),
        (WORKED, {"epsilon": -1}, "epsilon"),
        (WORKED, {"epsilon": "1e-301"}, "at least 1e-300"),
        (WORKED, {"lp": "barrier"}, "the methods are"),
        (WORKED, {"lp": "ellipsoid", "exact": True}, "cannot be exact"),
        (WORKED, {"time_limit": -1}, "time limit"),
        ([[1]], {}, "expected an Instance"),
    ],
)
def test_bad_arguments_name_their_cause(instance, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        solve(instance, **options)


def test_a_seed_adds_a_draw_and_changes_nothing_else():
    runs = [solve(KNOWN["gap-3x5"], seed=seed) for seed in range(12)]
    assert {run.draw for run in runs} == {outcome.allocation for outcome in runs[0].distribution}
    assert {run.allocation for run in runs} == {solve(KNOWN["gap-3x5"]).allocation}


def test_a_run_is_immutable_and_prints_and_pickles():
    run = solve(WORKED, from_y=WORKED_Y)
    with pytest.raises(dataclasses.FrozenInstanceError):
        run.y = ()
    assert repr(run).startswith("Run(allocation=((1, 2), (0,)), log_welfare=<")
    assert pickle.loads(pickle.dumps(run)) == run
