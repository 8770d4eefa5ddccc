from hypothesis import given, settings

from proofs_checks import strategies
from proofs_checks.validation.enumeration import QuickOptimumBounds
from reference import Instance
from tests import oracles


@settings(max_examples=120)
@given(
    strategies.instances(min_items=0, max_agents=3, max_items=4).filter(lambda i: min(filter(None, i.weights)) > 0.02)
)
def test_the_quick_optimum_is_the_optimum(instance):
    assert oracles.score(instance, QuickOptimumBounds(instance).best(None).found) == oracles.best_score(instance)


def test_many_allocations_that_floats_cannot_tell_apart():
    instance = Instance([[2**200, 2**200, *(3**k for k in range(6))], [2**200, 2**200, *(2**k for k in range(6))]])
    assert oracles.score(instance, QuickOptimumBounds(instance).best(None).found) == oracles.best_score(instance)
