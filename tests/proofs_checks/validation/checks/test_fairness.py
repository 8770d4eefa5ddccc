import itertools
from collections import Counter
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_checks import strategies, validate
from proofs_checks.validation.checks.fairness import fairness_claims
from reference import Instance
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


def test_efx_and_the_shares_against_their_definitions():
    seen = Counter()
    for random in map(Random, range(300)):
        values = [[random.randint(0, 4) for _ in range(5)] for _ in range(random.randint(2, 3))]
        instance, agents = Instance(values, [random.randint(1, 4) for _ in values]), range(len(values))
        bundles = allocation_of(random.choices(agents, k=5), len(values))
        own = [worth(instance, i, bundles[i]) for i in agents]
        more = [[own[i] + values[i][j] * (j not in bundles[i]) for j in range(5)] + [own[i]] for i in agents]
        holds = {
            "efx": all(
                own[i] >= worth(instance, i, set(other) - {j})
                for i in agents
                for other in bundles
                for j in other
                if values[i][j]
            ),
            "prop1": all(max(more[i]) * len(values) >= sum(values[i]) for i in agents),
            "wprop1": all(max(more[i]) >= instance.weights[i] * sum(values[i]) for i in agents),
        }
        for claim, expected in holds.items():
            found = validate(instance, bundles, claim)
            assert found.status == ("proved" if expected else "refuted")
            assert expected or "agent" in found.witness
        seen.update(holds.items())
    assert len(seen) == 6
    assert min(seen.values()) >= 20
