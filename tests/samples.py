"""Instances that several tests use."""

import random
from fractions import Fraction

from hypothesis import strategies as st

from reference import Column, Instance
from tests.oracles import KNOWN_ANSWERS

HALF = Fraction(1, 2)
WORKED = Instance([[4, 1, 1], [8, 1, 1]], weights=[2, 1])
WORKED_Y = tuple(Column(agent, bundle, HALF) for agent in (0, 1) for bundle in [(0,), (1, 2)])
KNOWN = {line["name"]: Instance(line["values"], line["weights"]) for line in KNOWN_ANSWERS}


def seventeen_digits(agents, items, seed, exponents=(0, 0), identical=False):
    source = random.Random(seed)

    def row():
        return [f"{source.randrange(10**16, 10**17)}e{source.randint(*exponents) - 16}" for _ in range(items)]

    values = [row()] * agents if identical else [row() for _ in range(agents)]
    return Instance(values, [source.randrange(10**16, 10**17) for _ in range(agents)])


@st.composite
def small_instances(draw):
    """Small enough to enumerate, with small integer weights, and rich in ties, near ties and LP gaps."""
    if draw(st.booleans()):
        base = draw(st.sampled_from([KNOWN["smallest-gap"], KNOWN["gap-3x5"], KNOWN["fractional-2"]]))
        scale = draw(st.sampled_from([1, 10, 10**20]))
        values = [[value * scale + draw(st.integers(0, 1)) for value in row] for row in base.values]
        return Instance(values, base.weights)
    agents, items = draw(st.integers(1, 3)), draw(st.integers(0, 5))
    pool = draw(st.sampled_from([[0, 1], [0, 2, 3, 4, 6], range(10), [0, 1, 10**30, 10**30 + 1], [HALF, "1/3", 7]]))
    rows = st.lists(st.sampled_from(pool), min_size=items, max_size=items)
    values = [draw(rows)] * agents if draw(st.booleans()) else [draw(rows) for _ in range(agents)]
    weights = st.lists(st.integers(0, 3), min_size=agents, max_size=agents).filter(any)
    return Instance(values, draw(st.none() | weights))
