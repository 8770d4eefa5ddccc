"""The Python that is generated from Logs.v, against the decimal module. Coq proves each yes; these ask for one."""

import math
import random
from decimal import Context
from fractions import Fraction

import pytest

from proofs_checks.verified import generated
from proofs_checks.verified.budget import OutOfBudget, budget
from tests.oracles import decimal_sum
from tests.proofs_checks.verified.sums import logsum

HAIR = Fraction(1, 10**90)


def nonneg(total):
    return generated.Logs_ls_nonneg(logsum(total))


def negated(total):
    return {n: -q for n, q in total.items()}


def size(total):
    return decimal_sum([(Fraction(q), n) for n, q in total.items() if n], Fraction(total.get(0, 0)), digits=200)


def random_sum(source):
    numbers = [source.randint(2, 10 ** source.choice([1, 3, 17, 150])) for _ in range(source.randint(1, 5))]
    return {n: Fraction(source.randint(-(10**6), 10**6), source.randint(1, 10**6)) for n in [0, *numbers]}


@pytest.mark.parametrize("bits", [0, 1, 5, 64, 200])
def test_the_bounds_on_a_logarithm_hold_and_are_close(bits):
    powers = [2**power + step for power in (6, 7, 8, 35, 64, 500) for step in (-1, 0, 1)]
    for number in [*range(1, 40), *powers, 10**17 + 3, 10**300]:
        low, high = generated.Logs_ln_long((bits, number))
        assert low <= size({number: 1}) * 2**bits <= high
        assert high - low <= (3 * bits + 20) * (number.bit_length() + 1)


def test_the_bounds_on_a_sum_hold_for_coefficients_of_either_sign():
    source = random.Random(0)
    for _ in range(60):
        total, bits = random_sum(source), source.choice([0, 3, 64])
        low, high = generated.Logs_enclose(bits, logsum(total))
        assert low <= size(total) * 2**bits <= high


def test_a_sum_a_hair_from_zero_gets_its_sign():
    source = random.Random(1)
    for _ in range(20):
        total = random_sum(source)
        total[0] -= size(total)
        assert nonneg(total | {0: total[0] + HAIR})
        assert not nonneg(total | {0: total[0] - HAIR})


def test_a_sum_that_is_zero_only_over_shared_factors_is_zero():
    source = random.Random(2)
    for _ in range(40):
        factors = [source.randint(2, 10 ** source.choice([1, 17, 60])) for _ in range(4)]
        total = {}
        for _ in range(source.randint(1, 5)):
            q, chosen = Fraction(source.randint(1, 10**17), 10**17 + 1), source.choices(factors, k=source.randint(2, 5))
            cut = source.randrange(1, len(chosen))
            for part, sign in (chosen, 1), (chosen[:cut], -1), (chosen[cut:], -1):
                total[math.prod(part)] = total.get(math.prod(part), 0) + sign * q
        assert nonneg(total)
        assert nonneg(negated(total))
        assert not nonneg(total | {0: -Fraction(1, 10**3000)})


def test_high_powers_of_one_number_cancel():
    total = {2**3000: Fraction(1, 3000), 2: -1, 6**999: 1, 6**998: -1, 3: -1, 4: Fraction(-1, 2)}
    assert nonneg(total)
    assert nonneg(negated(total))


def third_difference(digits):
    """Of ln at 10^digits: about −2·10^(−3·digits)."""
    return {10**digits + k: (-1) ** k * math.comb(3, k) for k in range(4)}


def test_a_sum_that_is_tiny_is_not_taken_for_zero():
    assert not nonneg(third_difference(100))
    assert nonneg(negated(third_difference(100)))


def test_past_the_greatest_precision_the_answer_is_undecided(monkeypatch):
    monkeypatch.setattr(generated, "Logs_precisions", (128, 256))
    with pytest.raises(OutOfBudget, match="precision"):
        nonneg(third_difference(100))


def test_long_series_are_paid_for_before_they_run():
    with budget(4000), pytest.raises(OutOfBudget, match="work"):
        generated.Logs_enclose(8192, logsum({3: 1}))


@pytest.mark.parametrize("total", [{}, {2: 1}, {10**17 + 1: Fraction(-1, 3), 7: 5}])
def test_a_sum_a_hair_from_the_inverse_of_e_is_placed(total):
    rest = Fraction(Context(prec=200).exp(-1)) - size(total)
    assert generated.Logs_ls_le_inverse_e(logsum(total | {0: rest - HAIR}))
    assert not generated.Logs_ls_le_inverse_e(logsum(total | {0: rest + HAIR}))


@pytest.mark.parametrize(("rational", "below"), [(0, True), (-(10**50), True), (1, False), (10**50, False)])
def test_numbers_far_from_the_inverse_of_e(rational, below):
    assert generated.Logs_ls_le_inverse_e(logsum({0: rational})) is below
