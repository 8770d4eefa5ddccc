"""Small tables of the shapes that the solver has shortcuts for, and a clock that ticks once each time it is read."""

import itertools
from contextlib import contextmanager
from types import SimpleNamespace
from unittest import mock

from hypothesis import strategies as st

from proofs_checks import check, verify
from reference import Instance, watch
from tests.samples import KNOWN, small_instances

_POOLS = st.sampled_from([[0, 1], [0, 0, 1, 2, 3], range(10), [0, "1/2", "1/3", 7], [0, 1, 10**30, 10**30 + 1]])


def _weights(count):
    return st.none() | st.lists(st.integers(1, 3), min_size=count, max_size=count)


@st.composite
def _rows(draw, agents, items):
    row = st.lists(st.sampled_from(draw(_POOLS)), min_size=items, max_size=items)
    distinct = [draw(row) for _ in range(agents)]
    return [draw(st.sampled_from([distinct[0], own, own])) for own in distinct]


@st.composite
def with_copies(draw):
    if draw(st.booleans()):
        rows = [[int(value) for value in row] for row in KNOWN["smallest-gap"].values]
    else:
        rows = draw(_rows(draw(st.integers(2, 3)), draw(st.integers(1, 3))))
    kinds = [*range(len(rows[0])), *draw(st.lists(st.integers(0, len(rows[0]) - 1), min_size=1, max_size=3))][:6]
    return Instance([[row[kind] for kind in kinds] for row in rows], draw(_weights(len(rows))))


@st.composite
def tall(draw):
    """Agents who share too few items, and sometimes two more who have a gap in their LP and like those items too."""
    crowd, scarce = draw(st.integers(2, 4)), draw(st.integers(1, 2))
    rows = draw(_rows(crowd, scarce))
    if crowd * scarce <= 4 and draw(st.booleans()):
        others = [[int(value) for value in row] for row in KNOWN["smallest-gap"].values]
        rows = [row + [0] * len(others[0]) for row in rows]
        rows += [[draw(st.sampled_from([0, 5, 10**9])) for _ in range(scarce)] + row for row in others]
        return Instance(rows, [1] * crowd + [int(weight * 6) or 1 for weight in KNOWN["smallest-gap"].weights])
    return Instance(rows, draw(_weights(crowd)))


@st.composite
def restricted(draw):
    worths = draw(st.lists(st.integers(1, draw(st.sampled_from([1, 4, 30]))), min_size=3, max_size=6))
    entries = [st.sampled_from([worth, worth, worth - 1, 0]) for worth in worths]
    count = draw(st.integers(2, 3))
    return Instance([list(map(draw, entries)) for _ in range(count)], draw(_weights(count)))


def shaped():
    return with_copies() | tall() | restricted() | small_instances()


@contextmanager
def ticking():
    """Each reading of the solver's clock is a second later, so that a limit expires at a given point of the search."""
    seconds = itertools.count()
    with mock.patch.object(watch, "time", SimpleNamespace(monotonic=lambda: next(seconds))):
        yield seconds


def assert_both_accept(result):
    certificate = result.certificate()
    assert check(certificate).failure is None
    assert verify(certificate).status == "verified"
