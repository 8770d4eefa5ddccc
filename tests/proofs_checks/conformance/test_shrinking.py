from proofs_checks.conformance.shrinking import shrink
from proofs_checks.generators.domain import Domain
from reference import Instance

LARGE = Instance([[(7 * i + 3 * j) % 11 * 2**40 + j for j in range(10)] for i in range(6)], [5, 40, 7, 1, 9, 300])
ROOMY = Domain(max_agents=6, max_items=10)


def shrunk(fails, domain=ROOMY):
    return shrink(LARGE, domain, fails, lambda: True)


def test_down_to_what_the_failure_needs():
    assert shrunk(lambda instance: max(map(max, instance.values)) >= 17) == Instance([[17]])
    lopsided = shrunk(lambda instance: max(instance.weights) > 3 * min(instance.weights) > 0)
    assert sorted(lopsided.weights) == sorted(Instance([[1]] * 2, [1, 4]).weights)


def test_a_positive_optimum_stays_positive():
    found = shrunk(lambda instance: instance.agent_count >= 2)
    assert sorted(found.values) == [(0, 1), (1, 0)]


def test_the_domain_is_kept():
    domain = Domain(min_agents=2, max_agents=6, min_items=3, max_items=10, positive_values=True)
    assert shrunk(lambda _: True, domain) == Instance([[1, 1, 1]] * 2)


def test_it_stops_when_told():
    assert shrink(LARGE, ROOMY, lambda _: True, lambda: False) == LARGE
