from hypothesis import given
from hypothesis import strategies as st

from reference import Instance, ln, log_welfare, serve
from tests.oracles import allocations, best_score, score, worth
from tests.samples import WORKED, small_instances


@given(small_instances())
def test_as_many_are_served_as_any_allocation_serves(instance):
    service = serve(instance)
    assert len(service.served) == best_score(instance)[0]
    valued = {j for i in service.hall_violator for j, value in enumerate(instance.values[i]) if value}
    assert len(service.hall_violator) - len(valued) == sum(map(bool, instance.weights)) - len(service.served)


@given(st.lists(st.lists(st.sampled_from([0, 0, "1/2", 1, 2, 9]), min_size=3, max_size=3), min_size=4, max_size=5))
def test_the_set_that_is_served_is_that_of_a_best_allocation(values):
    instance = Instance(values, range(1, len(values) + 1))
    served = serve(instance).served
    among_them = (own for own in allocations(len(values), 3) if all(worth(instance, i, own[i]) for i in served))
    assert max(score(instance, allocation) for allocation in among_them) == best_score(instance)


def test_log_welfare_is_none_at_zero_and_renormalises():
    assert log_welfare(WORKED, ((0,), (1, 2))) == ln(32) / 3
    assert log_welfare(WORKED, ((0, 1, 2), ())) is None
    assert log_welfare(WORKED, ((0, 1, 2), ()), served=[0]) == ln(6)
