"""Each bound against every completion, to the last unit of fixed point."""

import random
from fractions import Fraction

import pytest

from proofs_checks.kernel import tangents
from proofs_checks.kernel.tangents import Item, Tangents
from proofs_checks.kernel.verdict import Work
from tests import oracles
from tests.proofs_checks.kernel.plain import ln

BITS = 6


@pytest.mark.parametrize("small", [0, 2**13], ids=["real", "whole"])
@pytest.mark.parametrize("bits", [2, BITS, 64])
def test_the_peak_is_above_every_whole_value(monkeypatch, bits, small):
    monkeypatch.setattr(tangents, "_SMALL", small)
    for tangent in [*range(1, 70), 2**bits // 3 + 1, 2**bits // 100 + 1, 3 * 2**bits]:
        near = [value for value in range(2**bits // tangent - 2, 2**bits // tangent + 4) if value > 0]
        peak = Tangents(bits, Work(9)).peak(tangent)
        assert all(peak >= ln(value) * 2**bits - tangent * value for value in near)


@pytest.fixture
def exact(monkeypatch):
    """Logarithms with no slack, which could hide a fault."""
    monkeypatch.setattr(tangents, "ln_bounds", lambda number, bits: (ln(number) * 2**bits,) * 2)
    return Tangents(BITS, Work(10**9))


def cases():
    """A state, items, and (size, gain) for each completion of positive value."""
    source = random.Random(0)
    for _ in range(60):
        pairs = [(source.choice([0, 4, 8, 16, 32, 90]), source.choice([1, 2, 4])) for _ in range(source.randint(1, 4))]
        items = sorted(Item(slope, value, slope * value, j) for j, (slope, value) in enumerate(pairs))
        value, saved = source.choice([(0, 0), (1, -5), (4, -40)])
        totals = [
            (len(T), value + sum(items[j].value for j in T), saved - sum(items[j].cost for j in T))
            for T in oracles.bundles(len(items))
        ]
        gains = [(size, ln(total) * 2**BITS + rest - Fraction(1, 10**40)) for size, total, rest in totals if total]
        yield (value, saved, 0, 0), items, gains


def test_no_completion_passes_the_bound(exact):
    for state, items, gains in cases():
        [(bound, _)] = exact.bounds([state], items)
        assert bound >= max(gain for _, gain in gains)


def test_no_size_at_which_a_completion_passes_the_limit_is_left_out(exact):
    for state, items, gains in cases():
        size, limit = max(gains, key=lambda pair: pair[1])
        sizes = exact.sizes(state, items, limit)
        assert size in sizes
        assert exact.of_sizes([state], items, sizes, limit) == [state]
        assert exact.of_sizes([state], items, sizes, limit + 4 * 2**BITS) == []
