"""Every subset of the stages under every claim."""

import itertools

import pytest

from proofs_checks import validate
from proofs_checks.validation.answers.answer import STAGES
from proofs_checks.validation.answers.reading import read_answer
from proofs_checks.validation.judging import described
from proofs_checks.validation.optimum_bounds import OptimumBounds
from proofs_checks.validation.rules import CLAIMS, Rules
from reference import Instance
from tests.samples import HALF, WORKED, WORKED_Y

TWINS = Instance([[9, 9, 1, 1]] * 2)
BOUNDS = OptimumBounds(TWINS)
RIGHT = {
    "y": [(agent, bundle, HALF) for agent in (0, 1) for bundle in ([0, 2], [1, 3])],
    "x": [[HALF] * 4] * 2,
    "groups": [[[HALF, HALF, 0, 0], [0, 0, HALF, HALF]]] * 2,
    "distribution": [(HALF, [[0, 2], [1, 3]]), (HALF, [[1, 3], [0, 2]])],
    "allocation": [[0, 2], [1, 3]],
}
FAULTS = {  # for each stage, one that is infeasible and one that is feasible but poor
    "y": [RIGHT["y"][1:], [(0, [0], 1), (1, [1], 1)]],
    "x": [[[1] * 4] * 2, [[HALF / 2, HALF / 2, HALF, HALF]] * 2],
    "groups": [[[[0, 0, HALF, HALF], [HALF, HALF, 0, 0]]] * 2, [[[0, 0, HALF, HALF]]] * 2],
    "distribution": [RIGHT["distribution"][1:], [(HALF, [[0, 2], [1, 3]]), (HALF, [[], []])]],
    "allocation": [[[0, 2], [0, 3]], [[], []]],
}
SUBSETS = [stages for count in range(1, 6) for stages in itertools.combinations(STAGES, count)]


def judged(answer, claim):
    return described(BOUNDS, read_answer(TWINS, answer), Rules.of(claim, None, "never", None))


@pytest.mark.parametrize("claim", CLAIMS)
def test_right_stages_pass_and_a_fault_in_any_is_noticed(claim):
    for stages in SUBSETS:
        answer = {stage: RIGHT[stage] for stage in stages}
        rounded = {"distribution", "allocation"}.intersection(stages)
        left_open = rounded == {"allocation"} if claim == "expected" else claim != "approx" and not rounded
        found = judged(answer, claim)
        assert found.status == ("undecided" if left_open else "proved"), stages
        assert found.stages == stages or left_open
        for stage in stages:
            for fault in FAULTS[stage]:
                found = judged(answer | {stage: fault}, claim)
                one_draw = (claim, stage, fault) == ("expected", "allocation", [[], []]) and stages[-2:-1] in (
                    (),
                    ("y",),
                )
                unused = (
                    stage == "distribution" and stages == ("distribution", "allocation") and claim not in CLAIMS[:2]
                )
                unused |= stages == ("x", "allocation") and claim not in CLAIMS[:2]
                assert found.status == "refuted" or (found.status == "undecided" and (one_draw or unused)), (
                    stages,
                    stage,
                )


@pytest.mark.parametrize("claim", ["approx", "expected", "ef1", "prop1"])
@pytest.mark.parametrize("earlier", ["x", "groups", "distribution"])
def test_an_allocation_that_keeps_the_claim_but_is_worse_than_its_stages_allow(earlier, claim):
    found = judged({earlier: RIGHT[earlier], "allocation": [[0], [1, 2, 3]]}, claim)
    assert found.status == ("undecided" if earlier == "x" and claim not in CLAIMS[:2] else "refuted")
    assert found.failure.name == ("draw" if earlier == "distribution" else "rounding")


def test_an_allocation_that_the_distribution_does_not_cover_must_keep_the_ratio_by_itself():
    outcomes = [("9/10", [[0], [1, 2]]), ("1/10", [[1], [2]])]

    def status(allocation):
        return validate(WORKED, {"distribution": outcomes, "allocation": allocation}, "expected").status

    assert [status(own) for own in ([[1], [2]], [[1], [0, 2]], [[], [0]])] == ["proved", "proved", "refuted"]
    outcomes[1] = "1/10", [[1, 2], []]
    assert status([[1], [0]]) == "undecided"


@pytest.mark.parametrize(
    ("stages", "claim", "conclusion"),
    [
        (["y"], "approx", "y; no allocation was shown, so no welfare was judged"),
        (
            ["y", "distribution"],
            "approx",
            "E[welfare] ≤ e^(1/e)·(1+ε) ≤ 1.44467, in expectation only: no allocation was shown",
        ),
        (["distribution"], "approx", "optimum / welfare ≤ e^(1/e)·(1+ε) ≤ 1.44467 in every outcome"),
        (["distribution"], "efx,po", "distribution; efx, po hold in every outcome"),
        (["allocation"], "approx,ef1", "allocation; optimum / welfare ≤ e^(1/e)·(1+ε) ≤ 1.44467; ef1 holds"),
    ],
)
def test_the_verdict_says_what_was_proved(stages, claim, conclusion):
    assert repr(judged({stage: RIGHT[stage] for stage in stages}, claim)).endswith(conclusion)


def test_a_distribution_alone_may_have_a_poor_outcome_only_if_it_is_the_papers_rounding():
    papers = validate(WORKED, {"distribution": [(HALF, [[0, 2], [1]]), (HALF, [[1], [0, 2]])]})
    assert "in expectation only" in repr(papers)
    many = Instance([[1] * 40])
    found = validate(many, {"distribution": [("7/10", [range(40)]), ("3/10", [[]])]})
    assert (found.status, found.witness["outcome"]) == ("refuted", [[]])
    assert 'claim="expected"' in found.notes[-1]


def test_an_x_of_zeros_and_ones_is_an_allocation():
    assert validate(WORKED, {"x": [[0, 1, 0], [1, 0, 1]]}, "ef1")
    assert validate(WORKED, {"x": [[0, 1, 0], [1, 0, 1]]}, "efx").stage == "x"


def test_a_given_ratio_is_an_exact_border():
    instance, half = Instance([[1, 1]] * 1), [[0]]
    assert validate(instance, half, ratio=2)
    assert validate(instance, half, ratio="2n")
    assert validate(instance, half, ratio="1.999999999999999999999").witness["better_allocation"] == [[0, 1]]
    assert validate(WORKED, [[1], [2]], ratio="2n")
    assert not validate(WORKED, [[1], [2]], ratio="1.5n")
    lottery = {"distribution": [(HALF, [[0, 1]]), (HALF, half)]}
    assert validate(instance, lottery, "expected", ratio="4/3")
    assert validate(instance, lottery, "expected", ratio="1.333333333333333333333").status == "refuted"


def test_a_given_ratio_against_any_y():
    """y is worth 32^(1/3), and the outcomes 25^(1/3) and 9^(1/3), whose mean is 1.2689 times less."""
    answer = {"y": WORKED_Y, "distribution": [(HALF, [[0, 2], [1]]), (HALF, [[1], [0, 2]])]}
    assert validate(WORKED, answer, any_y=True, ratio="1.269")
    assert validate(WORKED, answer, any_y=True, ratio="1.268").failure.status == "refuted"
    assert validate(WORKED, {"y": WORKED_Y, "allocation": [[0, 2], [1]]}, any_y=True, ratio="1.086")
    assert not validate(WORKED, {"y": WORKED_Y, "allocation": [[0, 2], [1]]}, any_y=True, ratio="1.085")
