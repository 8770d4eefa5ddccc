import json
import pickle
import re
import signal
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_checks import ConformanceError, assert_conforms
from proofs_checks.conformance import hunt, reducing
from proofs_checks.conformance.programs.functions import Function
from proofs_checks.conformance.programs.protocol import Request, request_text
from proofs_checks.generators.fractional import tight_pair
from proofs_checks.validation.answers.forms import Form
from reference import Column, InputError, Instance, feasible_y, optimum, serve
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.running import RIGHT, WRONG, outcome


def recorded(examples, **options):
    seen = []

    def program(values, weights, seed):
        seen.append((values, weights, seed))
        return RIGHT["round_robin"][0](values)

    assert_conforms(program, "ef1", examples=examples, **options)
    return seen


def test_a_failure_is_shrunk_saved_and_replayed():
    with pytest.raises(ConformanceError) as raised:
        assert_conforms(WRONG["weights_ignored"][0])
    found = raised.value.result.counterexample
    assert (found.instance.agent_count, found.instance.item_count) == (2, 2)
    assert max(map(max, found.instance.values)) < 100
    (path,) = re.findall(r"replay='(.*)'", str(raised.value))
    assert Path(path).read_text() == found.request
    assert outcome(WRONG["weights_ignored"][0], "approx", replay=path).counterexample.instance == found.instance
    assert assert_conforms(parts.float_optimum, replay=path).examples == 1
    assert pickle.loads(pickle.dumps(raised.value)).result == raised.value.result


def test_a_file_that_cannot_be_saved_does_not_cost_the_report():
    with pytest.raises(ConformanceError, match=r"(?s)REFUTED.*It was not saved"):
        assert_conforms(lambda values: [[] for _ in values], save="no/such/folder.json")


def test_a_seed_repeats_the_search_and_no_instance_comes_twice():
    first = recorded(250, seed=5)
    assert first == recorded(250, seed=5) != recorded(250, seed=6)
    assert len({repr(run[:2]) for run in first}) == 250


def test_the_default_budget_suits_brute_force():
    assert max(len(values) ** len(values[0]) for values, _, _ in recorded(400)) <= 3**8


@pytest.mark.parametrize(
    ("options", "holds"),
    [
        ({"max_agents": 2, "max_items": 3}, lambda v, w: len(v) <= 2 and len(v[0]) <= 3),
        ({"min_agents": 6}, lambda v, w: len(v) >= 6),
        ({"min_items": 10, "max_items": 12}, lambda v, w: 10 <= len(v[0]) <= 12),
        ({"integer_values": True}, lambda v, w: all(type(value) is int for row in v for value in row)),
        ({"max_value": 10}, lambda v, w: max(map(max, v)) <= 10),
        ({"positive_values": True}, lambda v, w: min(map(min, v)) > 0),
        ({"equal_weights": True}, lambda v, w: set(w) == {1}),
        ({"positive_weights": True}, lambda v, w: min(w) > 0),
        ({"positive_optimum": True}, lambda v, w: not serve(Instance(v, w)).hall_violator),
    ],
)
def test_the_program_gets_only_what_it_supports(options, holds):
    assert all(holds(values, weights) for values, weights, _ in recorded(150, **options))
    assert not all(holds(values, weights) for values, weights, _ in recorded(60))


def test_rationals_come_only_when_asked_for():
    def kinds(**options):
        return {type(value) for values, _, _ in recorded(400, **options) for row in values for value in row}

    assert kinds() == {int, float}
    assert Fraction in kinds(rationals=True)


def test_a_tiny_domain_is_exhausted():
    assert len(recorded(1000, max_agents=1, max_items=2, max_value=1, integer_values=True)) == 6


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda v, w: (v, w), ([[1], [2]], [2, 1])),
        (lambda valuations, gap=3: (valuations, gap), ([[1], [2]], 3)),
        (lambda weights, values: (values, weights), ([[1], [2]], [2, 1])),
        (lambda v, gap=3, weights=None, *, seed: (gap, weights, seed), (3, [2, 1], 7)),
        (lambda instance, seed: (instance.agent_count, seed), (2, 7)),
        (lambda *given, **_: given, ([[1], [2]], [2, 1])),
    ],
)
def test_parameters_say_what_a_function_gets(function, expected):
    assert Function(function).ask(Request(Instance([[1], [2]], [2, 1]), 7), 60, Form()).answer == expected


def test_a_function_without_weights_gets_equal_ones():
    assert assert_conforms(lambda values: parts.float_optimum(values, [1] * len(values)), examples=30)


def test_a_crash_is_shrunk_and_has_its_traceback():
    def program(values, weights):
        return parts.float_optimum(values, weights) if len(values) < 3 else 1 / 0

    found = outcome(program, "approx").counterexample
    assert (found.kind, found.instance.agent_count, found.instance.item_count) == ("crash", 3, 3)
    assert found.stderr.endswith("ZeroDivisionError: division by zero\n")
    assert outcome(lambda values: sys.exit(0), "approx").counterexample.kind == "crash"
    assert outcome(lambda values: None, "approx").counterexample.kind == "unreadable"


def test_a_hang_is_interrupted_and_the_old_handler_is_back(monkeypatch):
    def program(values, weights):
        while len(values) > 2:
            pass
        return parts.float_optimum(values, weights)

    monkeypatch.setattr(reducing, "_SHRINK_RUNS", 6)
    handler = signal.getsignal(signal.SIGALRM)
    found = outcome(program, "approx", timeout=0.4).counterexample
    assert (found.kind, found.instance.agent_count) == ("hang", 3)
    assert "in program" in found.stderr
    assert signal.getsignal(signal.SIGALRM) is handler


def test_a_bad_draw_convicts_under_approx_with_a_hint_but_not_under_expected():
    function = RIGHT["often_nothing"][0]
    with pytest.raises(ConformanceError, match="the claim to test is expected"):
        assert_conforms(function)
    assert assert_conforms(function, "expected", examples=10).sampled == 10


def test_a_sampled_counterexample_replays(monkeypatch):
    monkeypatch.setattr(reducing, "_SHRINK_RUNS", 30)
    function = WRONG["too_often_nothing"][0]
    with pytest.raises(ConformanceError, match="at most 1 in 1000000 over the whole search") as raised:
        assert_conforms(function, "expected", save="found.json")
    again = outcome(function, "expected", replay="found.json").counterexample
    assert again.kind == "sampled"
    assert again.draws <= raised.value.result.counterexample.draws


def test_a_finding_at_a_zero_optimum_gives_way_to_a_plain_one():
    calls = []

    def program(values, weights):
        calls.append(None)
        works = parts.served_weights(values, weights) == weights and len(calls) < 100
        return parts.float_optimum(values, weights) if works else [[] for _ in values]

    assert not serve(outcome(program, "approx").counterexample.instance).hall_violator
    calls.clear()
    with pytest.raises(ConformanceError, match="positive_optimum=True"):
        assert_conforms(program, examples=60)


def test_reading_a_double_as_it_prints_is_no_fault():
    """The sum of the first two is the third, but not in their shortest decimals."""
    tiny = [Fraction(k, 2**600) for k in (1, 2, 3)]
    for order in (1, -1):
        instance = Instance([[*tiny, 0], [*tiny, Fraction(1, 2**900)]][::order])
        Path("case.json").write_text(json.dumps(instance.to_json()))
        assert not outcome(lambda v, w: optimum(Instance(v, w)), "optimal", replay="case.json").counterexample


def test_a_program_that_cannot_be_judged_does_not_pass():
    with pytest.raises(ConformanceError, match="UNDECIDED"):
        assert_conforms(lambda values, weights: {"y": parts.float_lp(values, weights)}, "ef1", examples=5)


def test_the_report_says_what_was_judged():
    result = assert_conforms(lambda v, w: {"y": parts.float_lp(v, w), "seconds": 1}, examples=3)
    assert (result.judged, result.not_judged, result.sizes) == ((("y", 3),), ("seconds",), ((3, 4),))
    assert "whose answers showed only y" in repr(result)
    with pytest.raises(
        ConformanceError, match=r"judged +allocation\nnot judged +'seconds'\nweights +only equal.*\nsizes +up to 2 × 3"
    ):
        assert_conforms(lambda values: {"allocation": [[] for _ in values], "seconds": 1})


def test_a_program_that_withholds_some_allocations_does_not_pass():
    def program(values, weights):
        y = parts.float_lp(values, weights)
        return parts.as_json(y, allocation=parts.float_optimum(values, weights) if min(y)[2] > 0.99 else None)

    with pytest.raises(ConformanceError, match=r"UNDECIDED: \d+ answers had no allocation"):
        assert_conforms(program, examples=8)


def test_ordinary_numbers_are_preferred():
    calls = []

    def program(values, weights):
        calls.append(None)
        works = max(map(max, values)) < 2**500 and len(calls) < 100
        return parts.float_optimum(values, weights) if works else [[] for _ in values]

    assert max(map(max, outcome(program, "approx").counterexample.original.values)) < 10**16
    calls.clear()
    assert max(map(max, outcome(program, "approx", examples=60).counterexample.original.values)) > 2**500


def test_only_the_users_own_time_limit_cuts_off_the_hard_cases(monkeypatch):
    monkeypatch.setattr(hunt, "DEFAULT_SECONDS", 1e-9)
    function = RIGHT["round_robin"][0]
    by_default, limited = (assert_conforms(function, "ef1", time_limit=limit) for limit in (None, 1e-9))
    assert (by_default.hard_cases_left, limited.examples) == (0, 1)
    assert by_default.examples == limited.hard_cases_left + 1


@pytest.mark.parametrize("rationals", [False, True])
def test_a_given_y_is_feasible_mostly_fractional_and_in_doubles(rationals):
    seen = []

    def program(values, weights, y, x):
        seen.append([mass for _, _, mass in y])
        assert x == parts.marginals(values, feasible_y(Instance(values), [(i, s, Fraction(mass)) for i, s, mass in y]))
        return {"groups": parts.cut_groups(values, x), "y": y}

    with pytest.raises(ConformanceError, match="expected a rounding of y"):
        assert_conforms(lambda y: {"y": y}, give_y=True)
    assert assert_conforms(program, give_y=True, rationals=rationals, examples=40).not_judged == ("y",)
    assert sum(min(masses) < 1 for masses in seen) >= 35
    assert any(type(mass) is Fraction for masses in seen for mass in masses) == rationals


def test_y_and_x_take_no_place_from_the_values_and_weights():
    request = Request(Instance([[1], [2]], [1, 0]), 7, (Column(0, (0,), Fraction(1)),))
    reply = Function(lambda x, valuations, shares: (x, valuations, shares), give_y=True).ask(request, 60, Form())
    assert reply.answer == ([[1], [0]], [[1], [2]], [1, 0])


def test_a_given_y_is_saved_and_replayed():
    function, claim, _, options = WRONG["given_y_in_unsorted_groups"]
    found = outcome(function, claim, **options).counterexample
    again = outcome(function, claim, replay=found.save(), **options).counterexample
    assert again.y == found.y is not None


def test_an_optimum_of_zero_has_no_y_to_give():
    Path("zero.json").write_text('{"values": [[1], [1]]}')
    with pytest.raises(InputError, match="no y to round"):
        assert_conforms(lambda y: None, give_y=True, replay="zero.json")


def test_draws_are_held_to_the_given_y():
    """Each draw is a rounding of the groups, but always one that is poor for the heavy agent."""
    instance, y = tight_pair(3, Fraction(1, 4), 10**6)
    request = request_text(instance.with_weights([9, 1]), 0, y)
    Path("tight.json").write_text(request)
    found = outcome(lambda y: [[1], [0, 2, 3]], "expected", give_y=True, replay="tight.json").counterexample
    assert "of exp(value of y)" in repr(found)
    assert found.mean_share < Fraction(1, 100)
    function = RIGHT["one_draw_from_a_given_y"][0]
    assert assert_conforms(function, "expected", give_y=True, replay="tight.json").sampled == 1


def test_iterators_in_an_answer_are_read_once():
    assert assert_conforms(lambda values, weights: map(iter, parts.float_optimum(values, weights)), examples=5)


def test_a_command():
    script = "import json; print([[0]] if len(json.loads(input())['values'][0]) else [[]])"
    assert assert_conforms([sys.executable, "-S", "-c", script], examples=3, max_agents=1, max_items=1)


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        ("python solver.py", {}, "a list of the words"),
        (lambda: None, {}, "should take"),
        (lambda v, w, depth: None, {}, "needs depth"),
        (len, {"give_y": True}, "a parameter named y or x"),
        (len, {"one_based": 1}, "one_based"),
        (len, {"save": 3}, "save: expected a path"),
        (len, {"replay": 3}, "replay: expected a path"),
        (len, {"examples": 0}, "examples"),
        (len, {"timeout": 0}, "timeout"),
        (len, {"seed": -1}, "seed"),
        (len, {"max_agent": 3}, "no option max_agent"),
        (len, {"min_agents": 3, "max_agents": 2}, "min_agents is 3"),
        (len, {"replay": "missing.json"}, "cannot be read"),
    ],
)
def test_bad_arguments(program, options, message):
    with pytest.raises(InputError, match=message):
        assert_conforms(program, **options)
