"""The hunt finds what is there to find, shrinks it, and accuses nobody for a fault of ours."""

from fractions import Fraction
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks.audit.ledger import make_ledger
from proofs_checks.audit.result import Case
from proofs_checks.audit.trials import grounds, rounding
from proofs_checks.audit.trials.efforts import EFFORTS
from proofs_checks.audit.trials.hunting import hunt
from proofs_checks.audit.trials.isolation import isolated
from proofs_checks.audit.trials.plan import hunts
from proofs_checks.audit.trials.tally import Tally, run_trials
from proofs_checks.audit.wording import AS_PUBLISHED, Wording
from reference import LogSum, NswError, Outcome, feasible_y, marginals, solve
from reference.watch import Watch
from tests.oracles import decimal_sum, worth
from tests.samples import HALF, WORKED, WORKED_Y


def test_with_one_third_the_search_alone_refutes_lemma_4():
    wording = Wording(loss=LogSum(rational=Fraction(1, 3)))
    trials = hunts({"lemma-4": EFFORTS["standard"].hunts["lemma-4"]}, 0)
    ledger = make_ledger(wording, run_trials(trials, wording, None, Watch()), None)
    [entry] = [entry for entry in ledger if entry.verdict == "refuted"]
    [piece] = [piece for piece in entry.evidence if piece.outcome == "refuted"]
    assert (entry.name, piece.kind) == ("lemma-4", "searched")
    instance, y = piece.counterexample.instance, piece.counterexample.y
    distribution = solve(instance, from_y=y).distribution

    def loss(i):
        planned = [(mass, worth(instance, i, bundle)) for agent, bundle, mass in y if agent == i]
        return decimal_sum(planned + [(-chance, worth(instance, i, given[i])) for chance, given in distribution])

    assert max(loss(0), loss(1)) > Fraction(1, 3)
    assert instance.item_count <= 4


@pytest.fixture
def toy(monkeypatch):
    """A claim that the greatest of some numbers is at most a bound."""

    def judge(numbers, wording, bound):
        tally, loss = Tally(), Fraction(min(max(numbers), 500), 1000)
        tally.counts["toy"] += 1
        tally.sight("toy", (loss, loss), lambda: Case(str(numbers)))
        if max(numbers) > bound:
            tally.fail("toy", Case(str(numbers)))
        return tally

    def run(bound):
        strategy = st.lists(st.integers(0, 10**6), min_size=1).map(tuple).filter(lambda numbers: numbers != (0,))
        monkeypatch.setitem(grounds.GROUNDS, "toy", grounds.Ground("", lambda: strategy, partial(judge, bound=bound)))
        return hunt("toy", 50, 0, AS_PUBLISHED)

    return run


def test_the_closest_case_is_shrunk(toy):
    tally = toy(10**6)
    assert (tally.failures, tally.greatest["toy"].loss, tally.greatest["toy"].case.reason) == ({}, HALF, "(500,)")
    assert 20 < tally.counts["toy"] <= 60


def test_a_counterexample_is_shrunk(toy):
    assert toy(98).failures["toy"].reason == "(99,)"


def test_a_rounding_that_the_kernel_refuses_is_no_counterexample(monkeypatch):
    lopsided = (Outcome(HALF, ((1,), (0, 2))), Outcome(HALF, ((2,), (0, 1))))
    monkeypatch.setattr(rounding, "make_distribution", lambda _: lopsided)
    tally = rounding.check_one_claim("lemma-4", WORKED, feasible_y(WORKED, WORKED_Y), AS_PUBLISHED)
    assert not tally.failures
    assert "the kernel says" in tally.doubts["lemma-4"].reason


@settings(max_examples=40)
@given(grounds.GROUNDS["lemma-4"].strategy())
def test_each_y_of_the_hunt_is_feasible_with_no_slack_and_no_empty_bundle(example):
    instance, y = example
    assert feasible_y(instance, y) == y
    assert all(sum(shares) == 1 for shares in zip(*marginals(instance, y), strict=True))
    assert all(column.bundle for column in y)


def test_a_search_that_crashes_is_no_verdict():
    with pytest.raises(NswError, match="ZeroDivisionError"):
        isolated(partial(divmod, 1, 0))
