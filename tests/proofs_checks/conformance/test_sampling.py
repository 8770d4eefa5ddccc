import itertools
from fractions import Fraction
from random import Random

from proofs_checks.conformance import sampling

PROMISED = Fraction(69, 100)


def coins(chance, seed):
    random = Random(seed)
    return (Fraction(random.random() < chance) for _ in itertools.count())


def test_the_chance_of_a_false_alarm_over_all_sequences(monkeypatch):
    """Every sequence of 0 and 1 with its probability at the border of the claim, for a bound loose enough to bite."""
    monkeypatch.setattr(sampling, "FALSE_ALARMS", Fraction(1, 5))
    for number in (1, 2):
        chance = sum(
            PROMISED ** sum(draws) * (1 - PROMISED) ** (10 - sum(draws))
            for draws in itertools.product((Fraction(0), Fraction(1)), repeat=10)
            if sampling.bet(draws, PROMISED, number, 10).convicts
        )
        assert 0 < chance <= Fraction(1, 5 * number * (number + 1))


def test_a_few_bad_draws_never_convict():
    assert not sampling.bet([Fraction(0)] * 13, PROMISED, 1, 1000).convicts
    assert sampling.bet([Fraction(0)] * 14, PROMISED, 1, 1000).convicts


def test_later_tests_need_more_evidence():
    first, later = (sampling.bet(itertools.repeat(Fraction(1, 2)), PROMISED, number, 1000) for number in (1, 100))
    assert first.draws < later.draws < 1000


def test_a_low_mean_is_convicted_and_a_fair_one_is_let_go_early():
    assert sum(sampling.bet(coins(0.5, seed), PROMISED, 1, 2000).convicts for seed in range(20)) >= 16
    fair = [sampling.bet(coins(0.69, seed), PROMISED, 1, 2000) for seed in range(20)]
    assert not any(sample.convicts for sample in fair)
    assert sum(sample.draws for sample in fair) < 20 * 300


def test_screening():
    assert sampling.screen(itertools.repeat(Fraction(1)), PROMISED, 2) == (sampling.Sample(2, 1), False)
    assert sampling.screen(itertools.repeat(Fraction(2, 3)), PROMISED, 2)[1]
