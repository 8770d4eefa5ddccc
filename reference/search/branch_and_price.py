"""The order in which nodes are solved, and what is left of the proof when a limit is reached."""

import heapq
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from reference import limits
from reference.errors import UndecidedError
from reference.lp.prices import HURRIED_WIDTH, rational_bound
from reference.lp.problem import Problem, Variable
from reference.lp.start import Floats
from reference.search.incumbent import Incumbent
from reference.search.node import NodeSolver
from reference.search.tree import Branch, Node, Starved
from reference.watch import Watch


@dataclass
class _Place:
    """A place in the tree. Until it is solved, it keeps what its parent handed down."""

    path: tuple[tuple[Branch, int], ...]
    prices: Floats
    columns: list[Variable]
    node: Node | None = None
    children: list["_Place"] = field(default_factory=list)


def branch_and_price(problem: Problem, watch: Watch) -> tuple[list[Variable], list[Node], str | None]:
    """The best allocation found, the tree in preorder, and the limit that stopped the search, if any.

    The node with the highest bound goes first, so that a search that is cut short has proved the most.
    """
    incumbent = Incumbent(problem, watch)
    root = _Place((), incumbent.market_prices, [])
    tickets = itertools.count()
    waiting = [(-float("inf"), next(tickets), root)]
    most_leaves = limits.TREE_NUMBERS // (problem.item_count + len(problem.agents))
    leaves, stopped = 1, None
    try:
        while waiting:
            priority, _, place = heapq.heappop(waiting)
            if leaves > 1:
                gap = max(-priority - incumbent.estimate, 0)
                watch.report(f"optimum: {leaves} leaves, {len(waiting) + 1} open, gap about {gap:.1e}")
            bound = _solve(place, problem, incumbent, watch.silent() if leaves > 1 else watch)
            for child in place.children:
                heapq.heappush(waiting, (-bound, next(tickets), child))
            leaves += bool(place.children)
            if leaves > most_leaves:
                raise UndecidedError(f"the tree passed {most_leaves} leaves, the limit for this size")
    except UndecidedError as error:
        stopped = str(error)
    return incumbent.variables, list(_preorder(root, problem)), stopped


def _problem_at(place: _Place, problem: Problem) -> Problem:
    for branch, side in place.path:
        problem = branch.child(problem, side)
    return problem


def _starved(problem: Problem) -> Starved | None:
    violator = problem.matching()[1]
    return Starved(tuple(problem.agents[position].index for position in violator)) if violator else None


def _solve(place: _Place, root: Problem, incumbent: Incumbent, watch: Watch) -> float:
    """Make the place a leaf or a branch, and return an estimate of its bound."""
    problem = _problem_at(place, root)
    columns, place.columns = place.columns, []
    if starved := _starved(problem):
        place.node = starved
        return 0
    solver = NodeSolver(problem, columns, place.prices, incumbent, watch)
    try:
        place.node = solver.decide()
    finally:
        place.prices = solver.generation.centre.prices
    if isinstance(place.node, Branch):
        columns = solver.generation.promising_columns()
        place.children = [_Place((*place.path, (place.node, side)), place.prices, columns) for side in (0, 1)]
    return solver.generation.centre.bound


def _preorder(root: _Place, problem: Problem) -> Iterator[Node]:
    """An open place becomes a leaf with the bound that its latest prices prove."""
    stack = [root]
    while stack:
        place = stack.pop()
        stack += reversed(place.children)
        if place.node is None:
            own = _problem_at(place, problem)
            yield _starved(own) or rational_bound(own, place.prices, Fraction(1, 10**7), Watch(), HURRIED_WIDTH)
        else:
            yield place.node
