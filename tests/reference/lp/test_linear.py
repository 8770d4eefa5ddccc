from fractions import Fraction

import sympy
from hypothesis import given
from hypothesis import strategies as st

from reference.lp.basis import Basis
from reference.lp.linear import RIGHT_SIDE, exact_vertex, solve_system
from reference.lp.problem import Problem
from reference.lp.twins import Twins
from reference.served import serve, served_weights
from reference.watch import Watch
from tests.reference.shapes import with_copies
from tests.samples import HALF, WORKED

PROBLEM = Problem.of(WORKED, dict(enumerate(WORKED.weights)))


def vertex(approximate):
    return exact_vertex(Twins(PROBLEM), approximate, Watch())


@given(st.lists(st.lists(st.integers(-2, 2), min_size=5, max_size=5), min_size=1, max_size=5))
def test_a_system_is_solved_exactly_when_its_ranks_agree(matrix):
    rows = [{key: entry for key, entry in enumerate(row, RIGHT_SIDE) if entry} for row in matrix]
    solution = solve_system(rows, Watch())
    assert (solution is not None) == (sympy.Matrix(matrix).rank() == sympy.Matrix(matrix)[:, 1:].rank())
    for right, *row in matrix if solution is not None else ():
        assert sum(entry * solution.get(key, 0) for key, entry in enumerate(row)) == right


def test_a_vertex_is_solved_and_not_guessed():
    support = [(0, (0,)), (0, (1, 2)), (1, (0, 1)), (1, (2,))]
    assert vertex(dict.fromkeys(support, 0.5 + 1e-10)) in (
        dict.fromkeys(support, HALF),
        {support[0]: 1, support[3]: 1},
    )


def test_an_infeasible_vertex_is_refused():
    assert vertex({(0, (0,)): 1.0, (1, (0,)): 1.0}) is None
    assert vertex({(0, (0,)): 0.2, (1, (0,)): 0.2}) is None


def test_an_infeasible_basis_gives_way_to_a_matching():
    basis = Basis(PROBLEM, [(0, (0,)), (1, (0,))], [0, 1, 2], Watch())
    assert basis.masses() == {(0, (0,)): Fraction(1), (1, (1,)): Fraction(1)}


@given(with_copies())
def test_the_first_basis_is_feasible_where_agents_and_items_share_constraints(instance):
    problem = Problem.of(instance, served_weights(instance, serve(instance).served))
    masses = Basis(problem, [], [], Watch()).masses()
    assert all(sum(mass for (i, _), mass in masses.items() if i == own) == 1 for own in range(len(problem.agents)))
    assert all(sum(mass for (_, S), mass in masses.items() if j in S) <= 1 for j in range(problem.item_count))
    assert all(mass > 0 for mass in masses.values())
