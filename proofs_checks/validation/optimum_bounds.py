"""The best that can be done on an instance: a solution to compare with, and a bound that the kernel has checked."""

import json
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from proofs_checks.in_time import checked_in_time
from reference import Instance, LogSum, NswError, Optimum, Run, ln, optimum, solve
from reference.configuration import Solution
from reference.instance import Allocation
from reference.lp.solving import DEFAULT_EPSILON
from reference.served import service
from reference.watch import Progress, Watch

Served = tuple[int, ...]
_Found = TypeVar("_Found")
_SMALL = 64
"""Up to so many values, the optimum is found at once, so that the ratio reported is exact."""


class Bracket(NamedTuple, Generic[_Found]):
    """`found` is worth `low`, and nothing is worth more than `high`, unless that is None."""

    found: _Found
    low: LogSum
    high: LogSum | None


class Proof(NamedTuple):
    """A certificate that the kernel has proved, and its bound. At an optimum of zero it may be for some agents only."""

    certificate: dict[str, Any]
    high: LogSum
    of_whole_instance: bool


class OptimumBounds:
    """Welfare counts the `served` agents, with their weights renormalised. Each solution is computed once.

    `proofs` has what stands behind each upper bound.
    """

    def __init__(self, instance: Instance, time_limit: float | None = None, progress: Progress | None = None) -> None:
        self.instance = instance
        self.watch, self._progress = Watch(time_limit), progress
        self.proofs: list[Proof] = []
        self._optima: dict[Served | None, Bracket[Allocation]] = {}
        self._runs: dict[tuple[Served, Fraction], tuple[Run, LogSum | None]] = {}

    def allow(self, seconds: float) -> None:
        """Start the time limit anew."""
        self.watch = Watch(seconds)

    @cached_property
    def weighted(self) -> Served:
        return tuple(agent for agent, weight in enumerate(self.instance.weights) if weight)

    @cached_property
    def servable(self) -> Served:
        """A largest set of agents who can all get a valued item."""
        return service(self.instance, self.watch).served

    @property
    def zero_optimum(self) -> bool:
        return self.servable != self.weighted

    def served_by(self, allocation: Allocation) -> Served:
        return tuple(agent for agent in self.weighted if self.instance.value(agent, allocation[agent]))

    def allocations(self, served: Served) -> Iterator[Bracket[Allocation]]:
        """Ever narrower brackets of ln opt, so that a caller who has seen enough spares the search."""
        if served not in self._optima and (gap := self._first_gap()) is not None:
            run, high = self._run(served, gap)
            rough = Bracket(run.allocation, run.log_welfare, high)
            yield rough
            if not self.watch.remaining:
                return
            self._optima[served] = _narrowest(rough, self.best(served))
        yield self.best(served)

    def best(self, served: Served | None) -> Bracket[Allocation]:
        """The narrowest bracket. With None it is over all largest sets of agents, with the instance's weights."""
        key = self.weighted if served is None and not self.zero_optimum else served
        if key not in self._optima:
            self._optima[key] = self._optimum(self._only(key))
        return self._optima[key]

    def solutions(self, served: Served, epsilon: Fraction) -> Iterator[Bracket[Solution]]:
        """Ever narrower brackets of the optimum of (Conf-LP), to judge a y that should be within ln(1+ε)."""
        for gap in (DEFAULT_EPSILON, Fraction(0)) if epsilon >= DEFAULT_EPSILON else (Fraction(0),):
            yield self._lp(served, gap)
            if not self.watch.remaining:
                return

    def _first_gap(self) -> Fraction | None:
        """The ε of a run that comes before the search for the optimum, or None if that search is quick."""
        return DEFAULT_EPSILON if self.instance.agent_count * self.instance.item_count > _SMALL else None

    def _optimum(self, instance: Instance) -> Bracket[Allocation]:
        best = optimum(instance, time_limit=self.watch.remaining, progress=self._progress)
        return Bracket(best.allocation, best.log_welfare, self._checked(best))

    def _lp(self, served: Served, gap: Fraction) -> Bracket[Solution]:
        run, high = self._run(served, gap)
        return Bracket(run.y, run.lp_value, high)

    def _run(self, served: Served, gap: Fraction) -> tuple[Run, LogSum | None]:
        if (served, gap) not in self._runs:
            run = solve(self._only(served), gap, time_limit=self.watch.remaining, progress=self._progress)
            self._runs[served, gap] = run, self._checked(run)
        return self._runs[served, gap]

    def _only(self, served: Served | None) -> Instance:
        if not served or served == self.weighted:
            return self.instance
        weights = self.instance.weights
        return self.instance.with_weights([weight * (agent in served) for agent, weight in enumerate(weights)])

    def _checked(self, result: Run | Optimum) -> LogSum | None:
        """The bound that the kernel proves in time. The solver's word alone never clears an answer."""
        if self._progress:
            self._progress("kernel: checking the bound")
        result, text, verdict = checked_in_time(result, self.watch)
        if verdict.status in ("refuted", "malformed"):
            raise NswError(f"the kernel refuses the reference's own certificate: {verdict.failure}")
        if not verdict or (high := upper_bound(result)) is None:
            return None
        whole = result.instance is self.instance and (isinstance(result, Optimum) or not self.zero_optimum)
        self.proofs.append(Proof(json.loads(text), high, whole))
        return high


def upper_bound(result: Run | Optimum) -> LogSum | None:
    if isinstance(result, Optimum):
        return result.log_welfare + ln(1 + result.epsilon)
    return result.lp.upper_bound if result.lp else None


def _narrowest(first: Bracket[_Found], second: Bracket[_Found]) -> Bracket[_Found]:
    better = first if first.low > second.low else second
    return better._replace(high=min((high for high in (first.high, second.high) if high is not None), default=None))
