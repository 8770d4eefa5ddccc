import itertools
import re

import numpy as np
import pandas as pd
import pytest

from proofs_checks import validate
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.answers.reading import read_answer
from reference import InputError, Instance, optimum, solve
from tests.samples import HALF, WORKED_Y

NAMED = Instance([[4, 1, 1], [8, 1, 1]], [2, 1], ["A", "B"], ["house", "car", "boat"])
PLAIN = Instance(NAMED.values)


@pytest.mark.parametrize(
    ("instance", "data"),
    [
        (PLAIN, [[0], [2, 1]]),
        (PLAIN, [[1, 0, 0], [0, 1, 1]]),
        (PLAIN, np.array([[1, 0, 0], [0, 1, 1]], bool)),
        (PLAIN, np.array([[0.9999999, -0.0, 1e-12], [0, 1, 1]])),
        (PLAIN, pd.DataFrame([[1, 0, 0], [0, 1, 1]])),
        (PLAIN, "[[true, false, false], [false, true, true]]"),
        (PLAIN, {0: [1, 0, 0], 1: [0, 1, 1]}),
        (PLAIN, np.array([0, 1, 1])),
        (NAMED, ["A", "B", "B"]),
        (NAMED, [["house"], ["car", "boat"]]),
        (PLAIN, ([[0], [1, 2]], 3.17)),
        (PLAIN, (np.float64(3.17), np.array([0, 1, 1]))),
        (PLAIN, '[{"0": [0], "1": [1, 2]}, 3.17]'),
        (PLAIN, {"allocation": [[0], [1, 2]], "allocation_time": 0.3, "distance": [1], "allocs": [], "x": 5}),
        (PLAIN, {"allocation": [[0], [1, 2]], "num_groups": [1, 2], "value_distribution": [4, 2], "dist": {"a": 1}}),
        (NAMED, pd.DataFrame([[1, 1, 0], [0, 0, 1]], index=["B", "A"], columns=["boat", "car", "house"])),
        (PLAIN, pd.DataFrame([[0, 1, 1], [1, 0, 0]], index=[1, 0])),
        (PLAIN, pd.DataFrame([[1, 0, 0], [0, 1, 1]], index=[1, 2], columns=[1, 2, 3])),
        (NAMED, pd.Series({"boat": "B", "house": "A", "car": "B"})),
        (NAMED, pd.Series({"B": [1, 2], "A": [0]})),
        (PLAIN, ({0}, np.array([1, 2]))),
        (PLAIN, b'{"format": "nsw-answer/1", "allocation": [[0.0], [1, 2]], "y": null}'),
        (PLAIN, {1: [1, 2], 0: [0]}),
        (PLAIN, '{"allocation": {"0": ["0"], "1": [1, 2]}}'),
        (NAMED, {"allocation": {"B": ["boat", "car"], "A": ["house"]}}),
        (NAMED, {"A": [0], "B": [1, 2]}),
        (Instance(NAMED.values, items=[3, 2, 1]), {"0": [3], "1": [1, 2]}),
        (Instance(NAMED.values, agents=["x", "y"]), {"x": [0], "y": [1, 2]}),
    ],
)
def test_forms_of_one_allocation(instance, data):
    assert read_answer(instance, data).allocation == ((0,), (1, 2))


def test_results_of_the_reference_are_answers():
    assert read_answer(NAMED, solve(NAMED)).stages == ("y", "groups", "distribution", "allocation")
    assert read_answer(NAMED, optimum(NAMED)).stages == ("allocation",)


def test_an_agent_named_y_does_not_hide_the_stage():
    assert read_answer(Instance([[1]], agents=["y"]), {"y": [(0, [0], 1)]}).stages == ("y",)


@pytest.mark.parametrize(
    ("mass", "decimal"), [(1, False), ("1/3", False), (0.5, True), ("1e-3", True), (np.float32(1), True)]
)
def test_only_decimals_are_in_doubt(mass, decimal):
    assert read_answer(PLAIN, {"y": [(0, [0], mass)]}).decimals is decimal


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "found nothing"),
        (pd.DataFrame([[1, 0, 0], [0, 1, 1]], index=["A", "Bea"]), "the label 'Bea' is no agent"),
        ({"y": [], "alloc": [0, 1, 1]}, "found 'alloc'"),
        ("1,0,0\n0,1,1", "or a matrix as JSON"),
        ({"allocation": [10**5000] * 3}, "more than"),
        ("hello", "line 1, column 1: not JSON"),
        ('"hello"', "allocation: expected a list, found 'hello'"),
        ({"alocation": []}, "found 'alocation'"),
        ({"allocation": None}, "found none of them"),
        ({"format": "nsw-answer/2", "allocation": [[], []]}, "not 'nsw-answer/2'"),
        ([0, 1], "or an owner for each of the 3 items, found 2 entries"),
        (
            [0, 1, 2],
            "allocation[2]: '2' is not an index; there are 2, counted from 0; to count from 1, give one_based=True",
        ),
        ([[0, 1, 2], None], "allocation[1]: expected a list, found nothing"),
        ([[1, 0], [0, 1], [0, 1]], "so transpose this one"),
        ({"y": [], "alloc": [[], []]}, "expected the key \"allocation\", found 'alloc'"),
        ({"allocation": [[], []], "Y": []}, "found 'Y'"),
        ({"allocation": [[], []], "dist": []}, "found 'dist'"),
        ({"y": [], "final_allocation": {}}, "found 'final_allocation'"),
        ({"y": [], "group": []}, "found 'group'"),
        ({"x": [[1, 0], [0, 1]]}, "x[0]: expected a mass for each of the 3 items, found 2"),
        ({"y": {"first": 1}}, "'first' is not a list of indices"),
        ({"groups": [[[1, 0]], []]}, "groups[0][0]: expected a mass for each of the 3 items"),
        ([[0, 1, 2]], "for each of the 2 agents, found 1"),
        ([[1], [2, 3]], "allocation[1][1]: '3' is not an index; there are 3, counted from 0"),
        ([[-1], []], "is not an index"),
        ([[0.5], []], "is not an index"),
        ([[True], []], "allocation[0][0]: expected a number"),
        ({"allocation": {"C": []}}, "'C' is not an agent"),
        ({"A": ["yacht"]}, "allocation['A']: 'yacht' is not an item"),
        ({"y": [{"agent": 0, "bundle": [0]}]}, 'y[0]: expected an object with "agent", "bundle", "mass"'),
        ({"y": [(0, [0, 0], 1)]}, "y[0].bundle: an item is listed twice"),
        ('{"y": [{"agent": 0, "bundle": [0], "mass": NaN}]}', "y[0].mass"),
        ({"y": [(0, [0], "1e999999999")]}, "y[0].mass"),
        ({"groups": [[]]}, "a list of groups for each of the 2 agents"),
        ({"distribution": [(f"1/{10**1500 + k}", [[], []]) for k in (1, 3, 7)]}, "more than 4000 digits"),
    ],
)
def test_unreadable_answers_name_the_place(data, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_answer(NAMED, data)


@pytest.mark.parametrize(
    "y",
    [
        {(agent, bundle): mass for agent, bundle, mass in WORKED_Y},
        {agent: {frozenset({0}): 0.5, frozenset({1, 2}): 0.5} for agent in (0, 1)},
        [{(0,): HALF, (2, 1): HALF}] * 2,
        {f"({agent}, {bundle})": "1/2" for agent, bundle, _ in WORKED_Y},
        {agent: {"[0]": 0.5, "1,2": 0.5} for agent in "01"},
    ],
)
def test_forms_of_one_y(y):
    assert read_answer(PLAIN, {"y": y}).y == WORKED_Y


def test_forms_of_groups_and_outcomes():
    sparse = read_answer(PLAIN, {"groups": [[[(0, HALF), (1, HALF)], [(2, HALF)]]] * 2}).groups
    assert read_answer(PLAIN, {"groups": np.array([[[0.5, 0.5, 0], [0, 0, 0.5]]] * 2)}).groups == sparse
    assert read_answer(PLAIN, {"groups": [[{0: HALF, 1: HALF}, {"2": HALF}]] * 2}).groups == sparse
    outcomes = read_answer(PLAIN, {"distribution": [([0, 1, 1], HALF), (HALF, [[0, 1, 1], [1, 0, 0]])]}).distribution
    assert outcomes == ((HALF, ((0,), (1, 2))), (HALF, ((1, 2), (0,))))


def test_counting_from_one_holds_for_every_index():
    data = {"y": [(agent + 1, [item + 1 for item in bundle], mass) for agent, bundle, mass in WORKED_Y]}
    for allocation in ([[1], [3]], {"1": [1], "2": [3]}, [1, 0, 2], [1, None, 2]):
        answer = read_answer(PLAIN, data | {"allocation": allocation}, Form(one_based=True))
        assert (answer.y, answer.allocation) == (WORKED_Y, ((0,), (2,)))
    assert "give one_based=True" in read_answer(PLAIN, [[1], [2]]).remarks[0]
    assert read_answer(PLAIN, [[0], [2]]).remarks == ()


@pytest.mark.parametrize("agents", [1, 2, 3])
@pytest.mark.parametrize("items", [1, 2])
def test_a_small_table_of_zeros_and_ones_is_never_taken_for_a_matrix(agents, items):
    instance = Instance([[1] * items] * agents)
    for rows in itertools.product(itertools.product((0, 1), repeat=items), repeat=agents):
        if agents == 1 and sorted(rows[0]) == list(range(items)):
            assert read_answer(instance, rows).allocation == (tuple(range(items)),)
        else:
            with pytest.raises(InputError, match='form="matrix" or form="lists"'):
                read_answer(instance, rows)
        ones = tuple(tuple(item for item, bit in enumerate(row) if bit) for row in rows)
        assert read_answer(instance, rows, Form("matrix")).allocation == ones


def test_one_agents_row_has_a_note_and_in_floats_is_in_doubt():
    assert 'form="matrix"' in read_answer(Instance([[1, 100]]), [[1, 0]]).remarks[0]
    with pytest.raises(InputError, match="may be a 0/1 matrix"):
        read_answer(Instance([[1, 100]]), np.array([[1.0, 0.0]]))


def test_a_frame_may_lack_an_agent_and_may_be_x():
    table = pd.crosstab(pd.Series(["B", "B"]), pd.Series(["house", "boat"]))
    assert read_answer(NAMED, table).allocation == ((), (0, 2))
    assert read_answer(NAMED, {"x": table, "allocation": table}).x == ((), ((0, 1), (2, 1)))


def test_a_matrix_of_fractions_is_sent_to_x():
    with pytest.raises(InputError, match='fractions go under the key "x"'):
        read_answer(PLAIN, [[0.5] * 3] * 2, Form("matrix"))


def test_items_with_numbers_for_names():
    instance = Instance(NAMED.values, agents=["A", "B"], items=["1", "2", "3"])

    def read(first, second, form=None):
        answer = read_answer(instance, {"A": first, "B": second}, form)
        return answer.allocation, " ".join(answer.remarks)

    assert read(["1"], ["2"]) == (((0,), (1,)), "")
    assert read([1], [2], Form("lists")) == (((1,), (2,)), "")
    assert read([1], [2, 3]) == (
        ((0,), (1, 2)),
        "The numbers in the allocation were read as items' names, and not as indices.",
    )
    assert "read as indices" in read([0], [1, 2])[1]
    assert read_answer(instance, [["1"], ["2"]]).allocation == ((0,), (1,))
    with pytest.raises(InputError, match="'0' is not an item"):
        read(["0"], ["1"])
    y = {"y": {"A": {"1": 1}, "B": {"2": 1}}}
    assert read_answer(instance, y, Form("lists")).y == ((0, (1,), 1), (1, (2,), 1))
    with pytest.raises(InputError, match="may hold names or indices"):
        read_answer(instance, y)
    with pytest.raises(InputError, match="may be a name or an index"):
        read([1], [2])


@pytest.mark.parametrize("stage", ["y", "x", "groups", "distribution", "allocation"])
def test_a_refusal_shows_a_form_that_is_accepted(stage):
    with pytest.raises(InputError, match=f'An accepted form is {{?"{stage}"'):
        validate(PLAIN, {stage: 7})
