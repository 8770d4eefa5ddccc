from collections import Counter
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from reference.lp.dealing import deal

KINDS = [[0, 1, 2, 3], [5, 6, 7]]


@st.composite
def shared_masses(draw):
    """Three agents whose bundles hold the first copies of each kind, and in total no more than there are."""
    masses, left = Counter(), [Fraction(len(kind)) for kind in KINDS]
    for agent in range(3):
        parts = draw(st.lists(st.integers(1, 5), min_size=1, max_size=3))
        for mass in (Fraction(part, sum(parts)) for part in parts):
            most = [min(len(kind), int(rest / mass)) for kind, rest in zip(KINDS, left, strict=True)]
            counts = [draw(st.integers(0, count) | st.just(count)) for count in most]
            left = [rest - count * mass for rest, count in zip(left, counts, strict=True)]
            masses[agent, (*KINDS[0][: counts[0]], *[4] * (agent == 0), *KINDS[1][: counts[1]])] += mass
    return dict(masses)


def by_counts(masses):
    laws = Counter()
    for (agent, bundle), mass in masses.items():
        laws[agent, *(len(set(kind) & set(bundle)) for kind in [*KINDS, [4]]), len(bundle)] += mass
    return laws


@given(shared_masses())
def test_no_copy_is_overloaded_and_each_agent_keeps_its_counts(masses):
    dealt = deal(masses, KINDS)
    assert by_counts(dealt) == by_counts(masses)
    assert all(sum(mass for (_, bundle), mass in dealt.items() if item in bundle) <= 1 for item in range(8))


def test_whole_masses_stay_whole():
    assert deal({(0, (0, 5)): Fraction(1), (1, (0, 1, 2)): Fraction(1)}, KINDS) == {(0, (0, 5)): 1, (1, (1, 2, 3)): 1}
