import itertools
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import strategies
from proofs_checks.validation.checks.fairness import fairness_claims
from tests.oracles import worth
from tests.proofs_checks.zoo.parts import allocation_of


def by_definition(instance, allocation, i, j):
    own, other, mine, theirs = worth(instance, i, allocation[i]), allocation[j], *(instance.weights[k] for k in (i, j))
    without = [worth(instance, i, set(other) - {item}) for item in other]
    weighted = not other or any(own / mine >= rest / theirs for rest in without)
    copied = any((own + instance.values[i][item]) / mine >= worth(instance, i, other) / theirs for item in other)
    return not other or own >= min(without), weighted, weighted or copied


def test_the_three_notions_against_their_definitions():
    seen = Counter()

    @settings(max_examples=200)
    @given(strategies.instances(min_agents=2, max_agents=3, min_items=3, positive_weights=True), st.data())
    def run(instance, data):
        agents = st.integers(0, instance.agent_count - 1)
        allocation = allocation_of([data.draw(agents) for _ in range(instance.item_count)], instance.agent_count)
        pairs = itertools.permutations(range(instance.agent_count), 2)
        expected = {pair: by_definition(instance, allocation, *pair) for pair in pairs}
        claims = fairness_claims(instance, allocation)
        for notion, claim in enumerate(claims):
            assert (claim.status == "proved") == all(holds[notion] for holds in expected.values())
            assert not claim.witness or not expected[claim.witness["agent"], claim.witness["envied"]][notion]
        seen[tuple(claim.status == "proved" for claim in claims)] += 1

    run()
    assert {(True, True, True), (False, False, False), (False, False, True)} <= seen.keys()
