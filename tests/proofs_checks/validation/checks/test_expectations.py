import itertools
import math
from fractions import Fraction
from random import Random

import pytest

from proofs_checks.validation.checks.expectations import extreme, groups_of, worst_rounding
from reference import LogSum

STEP = Fraction(1, 20)


def near(masses):
    """Every list of masses on the grid that is within one step."""
    moves = itertools.product((-STEP, 0, STEP), repeat=len(masses))
    return [moved for move in moves if min(moved := [a + b for a, b in zip(masses, move, strict=True)]) >= 0]


@pytest.mark.parametrize("seed", range(20))
def test_the_extremes_against_every_move(seed):
    random = Random(seed)
    cuts = sorted(random.randint(0, 20) for _ in range(3))
    masses = [(end - start) * STEP for start, end in itertools.pairwise([0, *cuts, 20])]
    masses[0] += random.choice((-STEP, 0, STEP))
    values = [Fraction(random.randint(1, 99), 10) for _ in masses]
    sums = [
        sum(mass * math.log(v) for mass, v in zip(own, values, strict=True)) for own in near(masses) if sum(own) == 1
    ]
    for greatest, expected in ((True, max(sums)), (False, min(sums))):
        assert float(extreme(zip(masses, values, strict=True), STEP, greatest=greatest)) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(20))
def test_a_shift_bounds_the_worst_rounding_of_every_move(seed):
    random = Random(seed)
    values = [Fraction(random.randint(1, 99)) for _ in range(3)]
    masses = [random.randint(7, 14 if seed % 2 else 7) * STEP for _ in values]

    def phi(own, shift=0):
        worths = worst_rounding(values, groups_of(values, list(enumerate(own)), shift))
        return worths and LogSum(worths)

    moved = [found for own in near(masses) if (found := phi(own)) is not None]
    assert phi(masses, -STEP) <= min(moved) < max(moved) <= phi(masses, STEP)
