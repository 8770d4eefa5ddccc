"""Each public function gives the right result or an InputError, whatever it is handed."""

import inspect
import random
from fractions import Fraction

import numpy as np
import pytest

import reference as nsw
from reference import InputError, Instance, LogSum, ln
from tests.samples import WORKED, WORKED_Y

RUN = nsw.solve(WORKED, from_y=WORKED_Y)
WRITTEN = RUN.certificate()
HALF = Fraction(1, 2)
GOOD = {
    "instance": WORKED,
    "y": RUN.y,
    "columns": RUN.y,
    "x": RUN.x,
    "groups": RUN.groups,
    "distribution": RUN.distribution,
    "allocation": RUN.allocation,
    "copies": RUN.analysis.agents[0].copies,
    "agent": 0,
    "seed": 1,
    "argument": 2,
}
BAD_Y = [[(0, [0, 0], 1)], [(0, [-1], 1)], [(-1, [0], 1)], [(2, [0], 1)], [(0, [0], -1)], [(0, [0])], {0: 1}, 7]
BAD = {
    "instance": [None, [[4, 1, 1], [8, 1, 1]], "estate.csv"],
    "y": [*BAD_Y, None],
    "columns": [*BAD_Y, None],
    "from_y": BAD_Y,
    "x": [None, [[1, 0, 0]], [[1, 0], [0, 1]], [[2, 0, 0], [0, 1, 1]], [[-1, 0, 0], [0, 1, 1]], [[None] * 3] * 2],
    "groups": [
        None,
        [[[(-1, 1)]], [[(0, 1)]]],
        [[[(0, HALF), (0, HALF)]], [[(1, 1)]]],
        [[[(0, 1), (1, 1)]], [[(2, 1)]]],
        [[(0, 1)], [(1, 1)]],
    ],
    "distribution": [
        None,
        [(1, [[0, 0], [1]])],
        [(1, [[0], [0]])],
        [(1, [[-1], [0]])],
        [(2, [[0], [1]]), (-1, [[1], [0]])],
        [[[0], [1]]],
    ],
    "allocation": [None, [[0]], [[0], [1], [2]], [[0, 0], [1]], [[0], [0, 1]], [[-1], [0]], [[3], [0]], [0, 1]],
    "served": [[-1], [2], [0, 0], [True, False], "0", 1],
    "copies": [None, WORKED],
    "agent": [-1, 2, "A", None, 0.5],
    "seed": [object(), {1, 2}, np.random.SeedSequence(1), (1, object())],
    "epsilon": [None, -1, "small", float("nan")],
    "time_limit": [-1, "10", float("nan")],
    "progress": [True, "yes"],
    "lp": [None, "simplex"],
    "method": [None, "simplex"],
    "argument": [0, -1, None, float("nan")],
}  # fmt: skip
FUNCTIONS = [function for name in nsw.__all__ if inspect.isfunction(function := getattr(nsw, name))]


def call(function, **changes):
    parameters = inspect.signature(function).parameters
    return function(**{name: GOOD[name] for name in parameters if name in GOOD} | changes)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_every_bad_argument_of_every_public_function_is_an_input_error(function):
    call(function)
    names = inspect.signature(function).parameters.keys() & BAD.keys()
    assert names
    for name in sorted(names):
        for bad in BAD[name]:
            with pytest.raises(InputError):
                call(function, **{name: bad})


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_other_spellings_of_the_stages_give_the_same_result(function):
    wide = np.int64(1), np.int64(2)
    others = {
        "y": [WRITTEN["y"], [(np.int8(i), np.array(bundle[::-1]), Fraction(*wide)) for i, bundle, _ in RUN.y]],
        "x": [np.array(RUN.x, dtype=np.float32), [["1/2"] * 3] * 2],
        "groups": [WRITTEN["groups"]],
        "distribution": [WRITTEN["distribution"], iter(RUN.distribution)],
        "allocation": [[set(bundle) for bundle in RUN.allocation], dict(enumerate(RUN.allocation))],
        "served": [np.arange(2), iter([0, 1])],
        "seed": [np.int64(1)],
        "agent": [np.int64(0)],
    }
    expected = call(function)
    for name in inspect.signature(function).parameters.keys() & others.keys():
        for other in others[name]:
            assert call(function, **{name: other}) == expected


@pytest.mark.parametrize("make", [random.Random, np.random.default_rng, np.random.RandomState])
def test_a_random_generator_gives_a_new_draw_each_time_and_the_same_ones_again(make):
    def draws(generator):
        return [nsw.solve(WORKED, from_y=WORKED_Y, seed=generator).draw for _ in range(20)]

    assert set(first := draws(make(0))) == {outcome.allocation for outcome in RUN.distribution}
    assert draws(make(0)) == first


def test_a_seed_too_long_to_print():
    assert nsw.draw(RUN.distribution, 10**5000) in {outcome.allocation for outcome in RUN.distribution}


def test_numpys_integers_do_not_overflow():
    big = np.int64(2**62)
    instance = Instance([[Fraction(big, np.int64(3))] * 4], [Fraction(big)])
    assert nsw.solve(instance).log_welfare == ln(Fraction(2**64, 3))
    assert LogSum([(big, big), (big, big)], big) + big == 62 * 2**63 * ln(2) + 2**63
    assert (ln(2) * Fraction(big) / Fraction(big)).decimal(np.int64(30)) == "0.693147180559945309417232121458"


def test_a_float_in_a_logarithm_is_read_as_it_prints():
    assert ln(0.1) == -ln(10)
    with pytest.raises(InputError, match="places"):
        ln(2).decimal(-1)


def test_equal_numbers_of_two_types_are_each_read_as_they_print():
    assert Instance([[1e23], [int(1e23)]]).values == ((10**23,), (99999999999999991611392,))


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: WORKED.value(-1, [0]),
        lambda: WORKED.value(0, [-1]),
        lambda: WORKED.value(0, [1, 1]),
        lambda: WORKED.agent_name(-1),
        lambda: WORKED.item_name(3),
        lambda: GOOD["copies"].value((-1,)),
        lambda: nsw.fill_slack(WORKED, [(0, [0], 1), (1, [0], 1)]),
        lambda: nsw.fill_slack(WORKED, [(0, [0], HALF)]),
        lambda: nsw.lp_value(WORKED, [(0, [], 1)]),
        lambda: nsw.potential(WORKED, [[], [[(0, 1)]]]),
        lambda: nsw.derandomise(WORKED, [[[(3, 1)]], [[(0, 1)]]]),
        lambda: nsw.log_welfare(WORKED.with_weights([1, 0]), [[0], [1]], [1]),
        lambda: nsw.solve_lp(WORKED.with_weights([1, 0]), served=[0, 1]),
    ],
)
def test_what_has_no_right_result(attempt):
    with pytest.raises(InputError):
        attempt()


def test_the_potential_takes_a_group_in_any_order():
    other = [RUN.groups[0], [[(0, HALF), (1, HALF)][::-1], [(2, HALF)]]]
    assert nsw.potential(WORKED, other) == ln(15) / 3
