import math
import random
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

from proofs_checks.kernel import logs
from proofs_checks.kernel.verdict import LimitError, Work
from tests.oracles import decimal_sum
from tests.proofs_checks.kernel.plain import size


def work():
    return Work(10**9)


def test_ln_bounds_hold_the_decimal_modules_value_and_are_narrow():
    source = random.Random(0)
    edges = [2**power + step for power in (8, 64, 300) for step in (-1, 0, 1)]
    for number in [*range(1, 70), *edges, *(source.getrandbits(300) for _ in range(20))]:
        true = decimal_sum([(1, number)], digits=120)
        for bits in (*range(1, 17), 64, 200):
            low, high = logs.ln_bounds(number, bits)
            assert low <= true * 2**bits <= high <= low + 4 * (bits + 3) * number.bit_length()


def test_the_series_is_used_only_where_its_remainder_is_proved(monkeypatch):
    ratios = set()
    monkeypatch.setattr(logs, "_atanh", lambda top, bottom, _: ratios.add(Fraction(top, bottom)) or (0, 0))
    monkeypatch.setattr(logs, "ln_bounds", logs.ln_bounds.__wrapped__)
    for number in range(1, 70):
        logs.ln_bounds(number, 8)
    assert (min(ratios), max(ratios)) == (0, Fraction(1, 3))


def test_a_sum_is_enclosed_whatever_its_signs():
    source = random.Random(0)
    for _ in range(300):
        numbers = source.sample([logs.RATIONAL, 2, 3, 10], source.randint(1, 2))
        total = {number: Fraction(source.randint(-9, 9), source.choice([1, 7, 1000])) for number in numbers}
        bits = source.randint(1, 20)
        low, high = logs.enclose(total, bits, work())
        assert low <= size(total) * 2**bits <= high


@pytest.mark.parametrize("bits", [*range(1, 12), 64, 200])
def test_bounds_on_inverse_e(bits):
    with localcontext(prec=120):
        true = Fraction(Decimal(-1).exp())
    low, high = logs.inverse_e_bounds(bits)
    assert low < true * 2**bits < high <= low + 2 * bits + 8


def test_a_sum_is_positive_when_its_product_is_above_one():
    source = random.Random(0)
    for _ in range(300):
        terms = [(source.randint(-3, 3), Fraction(source.randint(1, 12), source.randint(1, 12))) for _ in range(4)]
        product = math.prod(argument**power for power, argument in terms)
        hair = Fraction(source.randint(-1, 1), 10**45)
        terms += source.choice([[], [(-1, product), (1, 1 + hair)]])
        total = logs.combine((power, logs.ln(argument)) for power, argument in terms)
        assert logs.positive(total, work()) == (math.prod(argument**power for power, argument in terms) > 1)


@pytest.mark.parametrize("sign", [-1, 1])
def test_logarithms_too_small_to_see_are_not_taken_for_zero(sign):
    source, tiny = random.Random(0), Fraction(sign, 10**45)
    for _ in range(150):
        powers = {source.choice([2, 3, 4, 6, 8, 9, 12, 36]): source.choice([-2, -1, 1, 2]) for _ in range(3)}
        product = math.prod(Fraction(number) ** (sign * power) for number, power in powers.items())
        assert logs.positive({number: tiny * power for number, power in powers.items()}, work()) == (product > 1)


@pytest.mark.parametrize("hair", [-1, 0, 1])
def test_a_rational_hair_decides_where_the_logarithms_cancel(hair):
    total = {6: Fraction(2), 4: Fraction(-1), 9: Fraction(-1), logs.RATIONAL: Fraction(hair, 10**100)}
    assert logs.positive(total, work()) == (hair > 0)


@pytest.mark.parametrize("units", [-1, 0, 1, 2])
def test_the_last_unit_of_precision_has_its_sign(units):
    assert logs.positive({logs.RATIONAL: Fraction(units, 2 ** logs.PRECISIONS[0])}, work()) == (units > 0)


def test_near_inverse_e_it_decides_both_ways_and_then_gives_up(monkeypatch):
    def near(count):
        return {logs.RATIONAL: sum(Fraction((-1) ** k, math.factorial(k)) for k in range(count))}

    for count in (10, 11, 40, 41, 100, 101):
        below, figure = logs.against_inverse_e(near(count), work())
        assert below == (count % 2 == 0)
        ends = sorted([near(count)[logs.RATIONAL], near(200)[logs.RATIONAL]])
        assert ends[0] <= Fraction(figure) <= ends[1]
    monkeypatch.setattr(logs, "PRECISIONS", [128, 256, 512])
    with pytest.raises(LimitError, match="from 1/e at 512 bits"):
        logs.against_inverse_e(near(100), work())


@pytest.mark.parametrize("total", ["0.36", "0.38"])
def test_a_figure_between_the_bounds_on_inverse_e_decides_nothing(monkeypatch, total):
    monkeypatch.setattr(logs, "inverse_e_bounds", lambda bits: (2**bits // 4, 2**bits // 2))
    monkeypatch.setattr(logs, "PRECISIONS", [128])
    with pytest.raises(LimitError):
        logs.against_inverse_e({logs.RATIONAL: Fraction(total)}, work())


def test_decimals_round_outwards():
    assert [logs.decimal(logs.ln(Fraction(1, 2)), work(), up=up) for up in (False, True)] == [
        "-0.693147181",
        "-0.693147180",
    ]


@pytest.mark.parametrize(
    ("sign", "figures"), [(1, ["0.000000000", "0.000000001"]), (-1, ["-0.000000001", "0.000000000"])]
)
def test_a_hair_shows_in_the_last_place(sign, figures):
    assert [logs.decimal({2: Fraction(sign, 10**50)}, work(), up=up) for up in (False, True)] == figures
