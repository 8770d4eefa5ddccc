"""The Δ-copy instance, and each check of section 2.3 saying no."""

import itertools
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings

import reference.run
from proofs_checks import strategies
from reference import ClaimError, Column, InputError, Instance, Outcome, analyse, check_lemma4, copy_instance, solve
from reference.analysis import AgentAnalysis, Loss, check_expectation
from reference.logs import ln
from tests.oracles import worth
from tests.samples import HALF, WORKED, WORKED_Y

LUMPED = (Outcome(HALF, ((0, 1, 2), ())), Outcome(HALF, ((), (0, 1, 2))))


def is_ef1(instance, allocation):
    """Definition 2, word for word."""
    return all(
        any(worth(instance, 0, set(other) - {j}) <= worth(instance, 0, own) for j in other)
        for own, other in itertools.permutations(allocation, 2)
        if other
    )


def test_multiplicities_agree_with_the_literal_instance():
    verdicts = Counter()

    @settings(max_examples=150)
    @given(strategies.fractional_solutions(max_denominator=6, max_value=20))
    def agree(solution):
        for own in solve(solution[0], from_y=solution[1]).analysis.agents:
            copies = own.copies
            if copies.delta > 30:
                continue
            literal = copies.expand()
            assert literal.instance.agent_count == copies.delta
            assert Counter(literal.originals) == +Counter(dict(enumerate(copies.item_copies)))
            for held, spelt in (copies.from_lp, literal.from_lp), (copies.from_rounding, literal.from_rounding):
                assert sorted(itertools.chain(*spelt)) == list(range(len(literal.originals)))
                assert reference.log_welfare(literal.instance, spelt) == copies.log_welfare(held)
                verdicts[is_ef1(literal.instance, spelt)] += 1
                assert (copies.ef1_violation(held) is None) == is_ef1(literal.instance, spelt)

    agree()
    assert min(verdicts[True], verdicts[False]) >= 10


def test_a_huge_delta_is_analysed_but_not_written_out():
    tiny = Fraction(1, 10**40 + 7)
    y = [(0, [0], tiny), (0, [1, 2], 1 - tiny), (1, [0], 1 - tiny), (1, [1, 2], tiny)]
    copies = solve(WORKED, from_y=y).analysis.agents[0].copies
    assert copies.delta == 10**40 + 7
    with pytest.raises(InputError, match="too large to write out"):
        copies.expand()


def test_a_distribution_with_other_marginals_is_no_copy_allocation():
    with pytest.raises(ClaimError, match="both copy allocations are valid"):
        copy_instance(WORKED, WORKED_Y, (Outcome(Fraction(1), ((0,), (1, 2))),), 0)


def test_solve_raises_when_the_rounding_is_not_ef1(monkeypatch):
    monkeypatch.setattr(reference.run, "make_distribution", lambda groups: LUMPED)
    with pytest.raises(ClaimError) as caught:
        solve(WORKED, from_y=WORKED_Y)
    assert (caught.value.claim, caught.value.witness) == ("EF1", {"agent": 0, "envious": (), "envied": (0, 1, 2)})


def test_lemma_4_says_no_to_a_large_loss_and_to_an_infinite_one():
    instance = Instance([[100, 100, 1]] * 2)
    y = tuple(Column(i, bundle, HALF) for i in (0, 1) for bundle in [(0,), (1, 2)])
    uneven = (Outcome(HALF, ((0, 1), (2,))), Outcome(HALF, ((2,), (0, 1))))
    with pytest.raises(ClaimError, match=r"Lemma 4 fails: agent = 0, loss at least = 1\.96"):
        check_lemma4(copy_instance(instance, y, uneven, 0))
    with pytest.raises(ClaimError, match="infinite"):
        check_lemma4(copy_instance(instance, y, LUMPED, 0))


def test_the_bound_on_the_expectation_says_no():
    run = solve(WORKED, from_y=WORKED_Y)
    poor = [AgentAnalysis(own.copies, Loss(own.lemma4.planned, ln(2))) for own in run.analysis.agents]
    with pytest.raises(ClaimError, match="Theorem 1"):
        check_expectation(WORKED, WORKED_Y, poor)


def test_the_bad_outcome_of_the_worked_example_fails_the_derandomised_bound():
    run = solve(WORKED, from_y=WORKED_Y)
    with pytest.raises(ClaimError, match="the derandomised bound"):
        analyse(WORKED, WORKED_Y, run.distribution, ((1,), (0, 2)))
