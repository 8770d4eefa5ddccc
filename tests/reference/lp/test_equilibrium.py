from proofs_checks import check
from reference import Instance, optimum
from reference.lp.equilibrium import supporting_prices
from reference.lp.prices import decimal_bound
from reference.lp.problem import Problem, whole
from reference.watch import Watch
from tests.samples import KNOWN


def support(instance, allocation):
    problem = Problem.of(instance, dict(enumerate(instance.weights)))
    variables = list(enumerate(allocation))
    return problem, variables, supporting_prices(problem, variables, 0, Watch())


def test_decimal_prices_prove_an_allocation_optimal_with_no_gap():
    problem, variables, prices = support(Instance([[9, 5, 1, 1], [1, 4, 8, 3]]), [(0, 1), (2, 3)])
    assert decimal_bound(problem, prices, Watch()).total == problem.value(whole(variables))


def test_no_prices_support_an_allocation_below_the_lp_value():
    assert support(KNOWN["gap-3x5"], [(2, 3), (4,), (0, 1)])[2] is None


def test_two_agents_with_hundreds_of_items_need_no_logarithms_in_their_prices():
    certificate = optimum(Instance([[1 + k * j % 101 for j in range(300)] for k in (37, 58)])).certificate()
    assert all(isinstance(price, str) for node in certificate["tree"] for price in node.get("prices", []))
    assert check(certificate)
