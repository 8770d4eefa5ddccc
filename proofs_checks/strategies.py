"""Hypothesis strategies for instances, weights and fractional solutions y of (Conf-LP).

The strategies for instances share the keyword arguments of `instances`. A bad argument raises `InputError` at once.
"""

from collections.abc import Callable
from typing import TypedDict, TypeVar, Unpack

from hypothesis import strategies as st

from proofs_checks.conformance import families
from proofs_checks.conformance.domain import Domain
from proofs_checks.conformance.families import Family, Pick, draw_instance
from proofs_checks.conformance.fractional import draw_y
from reference import InputError, Instance
from reference.configuration import Solution

__all__ = ["fractional_solutions", "instances"]

_Drawn = TypeVar("_Drawn")


class _Bounds(TypedDict, total=False):
    min_agents: int
    max_agents: int
    min_items: int
    max_items: int
    max_value: int | None
    integer_values: bool
    positive_values: bool
    equal_weights: bool
    positive_weights: bool
    positive_optimum: bool
    rationals: bool


def _picking(build: Callable[[Pick], _Drawn]) -> st.SearchStrategy[_Drawn]:
    @st.composite
    def built(draw: st.DrawFn) -> _Drawn:
        return build(lambda low, high: draw(st.integers(low, high)))

    return built()


def _of_family(family: Family, bounds: _Bounds) -> st.SearchStrategy[Instance]:
    domain = Domain(**bounds)
    return _picking(lambda pick: draw_instance(pick, domain, family))


def instances(**bounds: Unpack[_Bounds]) -> st.SearchStrategy[Instance]:
    """Instances of every family."""
    return _of_family(families.any_family, bounds)


def fractional_solutions(
    *, max_denominator: int = 1000, **bounds: Unpack[_Bounds]
) -> st.SearchStrategy[tuple[Instance, Solution]]:
    """Pairs (instance, y): y is feasible with (1) at equality, seldom optimal, and mostly fractional."""
    if type(max_denominator) is not int or max_denominator < 1:
        raise InputError("max_denominator: expected a whole number, 1 or more")
    bounds.setdefault("min_agents", min(2, bounds.get("max_agents", 2), bounds.get("max_items", 2)))
    bounds["positive_optimum"] = True
    domain = Domain(**bounds)

    def build(pick: Pick) -> tuple[Instance, Solution]:
        instance = draw_instance(pick, domain, families.any_family)
        return instance, draw_y(pick, instance, max_denominator)

    return _picking(build)
