"""The answer of `verify`: its ratio, its words, and its limits."""

import json
import tracemalloc
from decimal import Context
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from proofs_checks.verified import admission, generated, verify
from proofs_checks.verified.conclusion import _ABOVE_THE_PAPERS_RATIO, figure
from tests.proofs_checks.kernel.genuine import ALIKE, GENUINE, PRICED, WORKED, edited
from tests.proofs_checks.kernel.test_limits import LONG, alone

# The optimum is 32^(1/3), and this result has 25^(1/3). Their ratio is 1.0857670466….
SECOND_BEST = edited(PRICED, {"allocation": [[0, 2], [1]]})


def test_the_ratio_is_the_least_one_of_seven_digits():
    assert verify(SECOND_BEST).ratio == Fraction("1.085768")
    assert verify(PRICED).ratio == 1
    assert verify(edited(PRICED, {"epsilon": 1, "bounds.0": "1e-200"})).ratio == Fraction("1.000001")
    assert verify(WORKED).ratio is verify(ALIKE).ratio is None


def test_the_ratio_is_found_where_long_coefficients_cancel():
    zero = {"rational": "0", "ln": {"4": f"{10**200}", "2": f"-{2 * 10**200}"}}
    assert verify(edited(SECOND_BEST, {"bounds.0": zero})).ratio == Fraction("1.085768")


def test_a_given_ratio_is_confirmed_or_refused():
    assert verify(SECOND_BEST, ratio=Fraction("1.0857670467")).ratio == Fraction("1.0857670467")
    for ratio in (Fraction("1.0857670466"), 0, -2):
        assert verify(SECOND_BEST, ratio=ratio).status == "refused"
    assert verify(ALIKE, ratio=2).status == verify(WORKED, ratio=2).status == "malformed"


@pytest.mark.parametrize(
    "arguments",
    [{"ratio": 1.5}, {"time_limit": float("nan")}, {"time_limit": "5"}, {"work": -1}, {"work": "5"}],
    ids=str,
)
def test_bad_arguments_fail_at_once(arguments):
    with pytest.raises(ValueError, match=next(iter(arguments))):
        verify(PRICED, **arguments)


@pytest.mark.parametrize(
    "given",
    [None, Path("c.json"), edited(ALIKE, {"served": [np.int64(0), 1]}), edited(ALIKE, {"epsilon": Fraction(0)})],
    ids=["None", "path", "numpy", "Fraction"],
)
def test_what_json_cannot_hold_is_malformed(given):
    assert verify(given).status == "malformed"


ZERO = (
    "Every allocation has Nash social welfare 0. "
    "This one serves 2 of the 3 agents of positive weight, and none serves more."
)


@pytest.mark.parametrize(
    ("certificate", "sentences"),
    [
        (ALIKE, ["No allocation has a higher Nash social welfare than this one."]),
        (
            edited(ALIKE, {"epsilon": "1/3"}),
            [
                "No allocation has more than 1.333334 times the Nash social welfare of this one. "
                "That is 1+ε, with ε = 1/3."
            ],
        ),
        (
            edited(SECOND_BEST, {"epsilon": 1000000}),
            [
                "No allocation has more than 1.085768 times the Nash social welfare of this one.",
                "The paper's bound e^(1/e)·(1+ε) also holds. It is 1444670, with ε = 1000000.",
            ],
        ),
        (
            edited(PRICED, {"epsilon": "1e-300"}),
            [
                "No allocation has a higher Nash social welfare than this one.",
                "The paper's bound e^(1/e)·(1+ε) also holds. It is 1.444668, with ε ≤ 1e-300.",
            ],
        ),
        (
            WORKED,
            [
                "This allocation rounds the given y, and its ln welfare is at most 1/e below the value of y.",
                "Nothing is claimed about the optimum, since there is no ε.",
            ],
        ),
        (
            GENUINE["zero-optimum"],
            [
                ZERO,
                "Below, an allocation's welfare counts only the agents that it serves, with the instance's weights.",
                "No allocation that serves as many has a higher welfare than this one.",
            ],
        ),
        (
            GENUINE["zero-solve"],
            [
                ZERO,
                "Below, welfare counts only the agents that this one serves, with their weights renormalised.",
                "No allocation has more than 1.000001 times the welfare of this one.",
                "The paper's bound e^(1/e)·(1+ε) also holds. It is 1.44467, with ε = 1/1000000.",
            ],
        ),
    ],
    ids=["optimum", "nearly optimal", "huge ε", "tiny ε", "given y", "zero optimum", "zero solve"],
)
def test_the_conclusion_says_what_was_proved(certificate, sentences):
    answer = verify(certificate)
    assert list(answer.conclusion) == sentences
    assert repr(answer) == "VERIFIED: " + " ".join(sentences)


def test_figures_are_rounded_up():
    context = Context(prec=60)
    assert 0 < _ABOVE_THE_PAPERS_RATIO - Fraction(context.exp(context.exp(-1))) < Fraction(1, 10**27)
    assert [figure(number) for number in (1 + Fraction(1, 10**99), Fraction(10**3999 + 1), Fraction(5, 4))] == [
        "1.000001",
        "1.000001e+3999",
        "1.25",
    ]


@pytest.mark.parametrize("name", GENUINE)
def test_too_little_work_is_undecided_and_never_a_refusal(name):
    answers = [verify(GENUINE[name], work=work) for work in range(0, 2000, 80)]
    assert repr(answers[0]) == "UNDECIDED: the limit of 0 units of work was reached"
    assert {answer.status for answer in answers} == {"undecided", "verified"}
    assert not answers[0]


def test_a_time_limit_that_has_passed_is_undecided():
    assert repr(verify(PRICED, time_limit=-1)) == "UNDECIDED: the time limit was reached"
    assert verify(PRICED, time_limit=3600)


def test_a_lack_of_memory_is_undecided(monkeypatch):
    monkeypatch.setattr(generated, "accepts", lambda _: bytearray(2**62))
    assert repr(verify(PRICED)) == "UNDECIDED: the memory ran out"


def test_a_deep_tree_holds_no_copies_of_the_instance():
    certificate = alone([1] * 1000, [{"item": 0, "agents": [0]}] * 200)
    tracemalloc.start()
    try:
        assert (verify(certificate).status, tracemalloc.get_traced_memory()[1] < 10**6) == ("refused", True)
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "certificate",
    [
        ALIKE | {"tree": [{"hall_violator": [0] * 10**4}] * 10**5},
        alone([1], [{"item": 0, "agents": [0]}] * 5000),
        alone([f"1/{LONG}"] + [1] * 1000, []),
        alone([LONG] * 100, [{"item": 0, "agents": [0]}] * 100),
        edited(WORKED, {"y": WORKED["y"] * 100, "instance.weights": [f"1/{LONG}", f"{LONG - 1}/{LONG}"]}),
    ],
    ids=[
        "one list repeated",
        "deep tree",
        "long denominator",
        "branches on long values",
        "many columns on long weights",
    ],
)
def test_small_certificates_that_ask_for_much_are_paid_for(certificate):
    assert verify(certificate, work=10**5).status == "undecided"


def test_the_limit_on_bytes_is_reached_and_not_passed(monkeypatch):
    text = json.dumps(ALIKE)
    monkeypatch.setattr(admission, "MAX_BYTES", len(text))
    assert verify(text)
    assert repr(verify(text + " ")) == f"MALFORMED: the certificate has more than {len(text)} bytes, the limit"


def test_values_and_weights_as_long_as_the_solver_takes():
    value, weight = 10**999 + 1, Fraction(1, 10**999 + 3)
    bounds = [{"rational": 0, "ln": {str(value): str(w)}} for w in (weight, 1 - weight)]
    changes = {"instance": {"values": [[str(value), 0], [0, str(value)]], "weights": [str(weight), str(1 - weight)]}}
    assert verify(edited(ALIKE, changes | {"tree": [{"prices": [0, 0], "bounds": bounds}]}), work=10**6)
