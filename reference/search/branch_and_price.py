"""The order in which nodes are solved, and what is left of the proof when a limit is reached."""

import heapq
import itertools
import math
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from reference import limits
from reference.errors import UndecidedError
from reference.logs import LogSum
from reference.lp.balance import Balancer, balancer
from reference.lp.floats import Floats
from reference.lp.market import market
from reference.lp.prices import HURRIED_WIDTH, PriceBound, hurried_bound, rational_bound
from reference.lp.problem import Problem, Variable, whole
from reference.search.incumbent import Incumbent
from reference.search.node import CLEAR, NodeSolver
from reference.search.tree import Branch, Node, Starved
from reference.watch import OutOfTimeError, Watch

_PATIENCE = 20
_CHECKING = 4
"""The two checkers together take about so many times as long over a leaf as its proof took."""


class Found(NamedTuple):
    """The best allocation found, the tree in preorder, the root's prices, and the limit that stopped the search."""

    variables: list[Variable]
    tree: list[Node]
    prices: tuple[float, ...]
    stopped: str | None


@dataclass
class _Place:
    """A place in the tree. Until it is solved, it keeps what its parent handed down."""

    path: tuple[tuple[Branch, int], ...]
    prices: Floats
    columns: list[Variable]
    bound: float = math.inf
    value: float = -math.inf
    node: Node | None = None
    children: list["_Place"] = field(default_factory=list)
    cost: float = 0
    """The seconds that are set aside to check it."""
    dropped: bool = False


def branch_and_price(problem: Problem, watch: Watch) -> Found:
    if not problem.agents:
        return Found([], [PriceBound((LogSum(),) * problem.item_count, ())], (0,) * problem.item_count, None)
    balance = balancer(problem)
    with suppress(UndecidedError):
        if balance and (found := _perfect(problem, balance, _PATIENCE, watch)):
            return found
    return _Search(problem, balance, watch).run()


def _perfect(problem: Problem, balance: Balancer, patience: int, watch: Watch) -> Found | None:
    perfect = balance.succeeds(patience, watch) and balance.allocation
    if perfect and (bound := balance.bound(watch)).total <= problem.value(whole(perfect)):
        return Found(perfect, [bound], tuple(balance.prices.tolist()), None)
    return None


class _Search:
    """The node with the highest bound goes first, so that a search that is cut short has proved the most."""

    def __init__(self, problem: Problem, balance: Balancer | None, watch: Watch) -> None:
        self._problem, self._balance, self._watch = problem, balance, watch
        prices, shares = market(problem.floats, watch)
        self._incumbent = Incumbent(problem, shares, watch)
        self._root = _Place((), prices, [])
        self._tickets = itertools.count(0, -1)
        self._waiting = [(-math.inf, next(self._tickets), self._root)]
        self._branched: list[_Place] = []

    def run(self) -> Found:
        stopped = None
        try:
            self._search()
        except UndecidedError as error:
            tree, stopped = self._cut_short(), str(error)
        else:
            tree = [place.node for place in _preorder(self._root) if place.node]
        return Found(self._incumbent.variables, tree, tuple(self._root.prices.tolist()), stopped)

    def _search(self) -> None:
        most_leaves = limits.TREE_NUMBERS // (self._problem.item_count + len(self._problem.agents))
        while self._waiting:
            if (place := heapq.heappop(self._waiting)[2]).dropped:
                continue
            if leaves := len(self._branched):
                gap = max(place.bound - self._incumbent.estimate, 0)
                self._watch.report(f"optimum: {leaves + 1} leaves, {len(self._waiting) + 1} open, gap about {gap:.1e}")
            before = self._incumbent.estimate
            place.node, place.columns = self._solve(place)
            if isinstance(place.node, Branch):
                self._branch(place, place.node)
            if self._may_be_perfect(place) and (found := self._perfect()):
                self._incumbent.offer(found.variables)
                self._root.node, self._root.children = found.tree[0], []
                return
            if self._incumbent.estimate > before:
                self._close_again(self._root)
            if len(self._branched) >= most_leaves:
                raise UndecidedError(f"the tree passed {most_leaves} leaves, the limit for this size")

    def _may_be_perfect(self, place: _Place) -> bool:
        balance = self._balance
        return bool(balance and place.children and place.bound > balance.estimate - CLEAR > self._incumbent.estimate)

    def _perfect(self) -> Found | None:
        """The LP's bound gives reason to try for longer than at first, and most of all at the root."""
        assert self._balance
        return _perfect(self._problem, self._balance, _PATIENCE * (1 + 16 // len(self._branched)), self._watch)

    def _solve(self, place: _Place) -> tuple[Node, list[Variable]]:
        """A leaf, or a branch and the columns to hand down."""
        problem = self._problem_at(place)
        if starved := _starved(problem):
            return starved, []
        watch = self._watch.silent() if place.path else self._watch
        solver = NodeSolver(problem, place.columns, place.prices, self._incumbent, watch)
        try:
            node = solver.decide()
        finally:
            place.prices = solver.generation.prices
            place.bound, place.value = min(place.bound, solver.bound, solver.generation.centre.bound), solver.value
        if isinstance(node, Branch):
            return node, solver.generation.promising_columns()
        place.cost = _CHECKING * solver.proving
        self._watch.owe(place.cost)
        return node, []

    def _branch(self, place: _Place, branch: Branch) -> None:
        self._branched.append(place)
        for side in 0, 1:
            place.children.append(_Place((*place.path, (branch, side)), place.prices, place.columns, place.bound))
        for child in reversed(place.children):
            heapq.heappush(self._waiting, (-place.bound, next(self._tickets), child))
        place.columns = []

    def _close_again(self, top: _Place) -> None:
        """A better incumbent can make a leaf of a branch, and then all that lies below it is not needed."""
        stack = [top]
        while stack:
            place = stack.pop()
            best = self._incumbent.estimate
            if place.children and (abs(place.value - best) <= CLEAR or place.bound <= best + CLEAR):
                node, _ = self._solve(place)
                if not isinstance(node, Branch):
                    for below in itertools.islice(_preorder(place), 1, None):
                        below.dropped = True
                        self._watch.owe(-below.cost)
                    place.node, place.children = node, []
            stack += place.children
        self._branched = [place for place in self._branched if place.children and not place.dropped]

    def _cut_short(self) -> list[Node]:
        """As much of the top of the tree as there is time to prove and to check, or else the root alone."""
        costs = [place.cost for place in _preorder(self._root) if place.cost]
        self._watch.owe(-sum(costs))
        gap, start = self._root.bound - self._incumbent.estimate, time.monotonic()
        slack = gap / 32 if gap < math.inf else 0
        root = hurried_bound(self._problem, self._root.prices.tolist(), slack, Watch(self._watch.spare / 8))
        each = sum(costs) / len(costs) if costs else _CHECKING * (time.monotonic() - start)
        count = int(min(len(self._branched), self._watch.spare / (2 * each + 1e-9)))
        kept = set(map(id, self._branched[:count]))
        places = list(_preorder(self._root, kept))
        open_ = [place for place in places if id(place) not in kept and (place.children or not place.node)]
        highest, overtime = max((place.bound for place in open_), default=0), Watch(self._watch.spare / 4)
        try:
            leaves = {id(place): self._leaf(place, highest, overtime) for place in open_} if count else {}
        except OutOfTimeError:
            return [root]
        return [node for place in places if (node := leaves.get(id(place), place.node))] if count else [root]

    def _leaf(self, place: _Place, highest: float, watch: Watch) -> Node:
        """From the place's latest prices. No bound need be lower than the highest, and a looser one is quicker."""
        problem = self._problem_at(place)
        slack = Fraction(max(highest - place.bound, (highest - self._incumbent.estimate) / 32, CLEAR))
        return _starved(problem) or rational_bound(problem, place.prices.tolist(), slack, watch, HURRIED_WIDTH)

    def _problem_at(self, place: _Place) -> Problem:
        bars = [branch.bar(self._problem, side) for branch, side in place.path]
        return self._problem.barred(bars) if bars else self._problem


def _starved(problem: Problem) -> Starved | None:
    violator = problem.matching()[1]
    return Starved(tuple(problem.agents[position].index for position in violator)) if violator else None


def _preorder(top: _Place, only_through: set[int] | None = None) -> Iterator[_Place]:
    stack = [top]
    while stack:
        yield (place := stack.pop())
        if only_through is None or id(place) in only_through:
            stack += reversed(place.children)
