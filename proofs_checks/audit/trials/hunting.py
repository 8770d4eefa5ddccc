"""The hunt for an inequality's closest approach: Hypothesis climbs towards the bound, and shrinks what it finds.

Floats only steer the climb. Each case is judged exactly, by the same check as in the sweeps.
"""

import contextlib
import math
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import cache, partial

from hypothesis import HealthCheck, Phase, given, seed, settings, target
from hypothesis import strategies as st
from hypothesis.database import InMemoryExampleDatabase

from proofs_checks.audit.result import PLACES
from proofs_checks.audit.trials.grounds import GROUNDS
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording

_SHRINKS = 200
"""The most cases that are tried in shrinking."""
_FAILURE_BONUS = 10.0
"""Puts a counterexample above every case that holds, whose loss is at most 1."""


class _AsClose(Exception):
    """Tells Hypothesis that a case is one to shrink."""


class _OutOfShrinks(BaseException):
    """Hypothesis has no setting for the length of shrinking, and would take an `Exception` for a failure."""


def hunt(claim: str, draws: int, first_seed: int, wording: Wording) -> Tally:
    """The tally of the distinct cases drawn. Its counterexample, or else its closest case, is shrunk."""
    ground = GROUNDS[claim]
    judge = cache(partial(ground.judge, wording=wording))
    search = _Search(ground.strategy(), first_seed, draws)

    def height(example: Hashable) -> float:
        own = judge(example)
        return (float(own.greatest[claim].loss) if claim in own.greatest else 0) + _FAILURE_BONUS * bool(own.failures)

    tally = Tally()
    for example in search.climb(height):
        tally.add(judge(example))
    if claim in tally.failures:
        if found := search.simplest(lambda example: claim in judge(example).failures):
            tally.failures[claim] = judge(found).failures[claim]
    elif claim in tally.greatest:
        shown = Fraction(math.floor(tally.greatest[claim].loss * 10**PLACES), 10**PLACES)

        def as_close(example: Hashable) -> bool:
            return claim in judge(example).greatest and judge(example).greatest[claim].loss >= shown

        if found := search.simplest(as_close):
            tally.greatest[claim] = judge(found).greatest[claim]
        for example in search.shrunk:  # shrinking can come upon a counterexample too
            tally.failures = judge(example).failures | tally.failures
    return tally


class _Search:
    """Two runs of one test. The first leaves its best cases in the database, where the second finds them."""

    def __init__(self, strategy: st.SearchStrategy[Hashable], first_seed: int, draws: int) -> None:
        self._strategy, self._seed, self._draws = strategy, first_seed, draws
        self._database = InMemoryExampleDatabase()
        self.shrunk: list[Hashable] = []

    def climb(self, height: Callable[[Hashable], float]) -> list[Hashable]:
        drawn = []

        def visit(example: Hashable) -> None:
            drawn.append(example)
            target(height(example))

        self._run(visit, Phase.generate, Phase.target)
        return list(dict.fromkeys(drawn))

    def simplest(self, is_wanted: Callable[[Hashable], bool]) -> Hashable | None:
        """Of the wanted cases that shrinking meets, the last with the shortest text."""

        def visit(example: Hashable) -> None:
            if len(self.shrunk) >= _SHRINKS:
                raise _OutOfShrinks
            if is_wanted(example) or self.shrunk:
                self.shrunk.append(example)
            if is_wanted(example):
                raise _AsClose

        with contextlib.suppress(_AsClose, _OutOfShrinks):
            self._run(visit, Phase.reuse, Phase.shrink)
        return min(filter(is_wanted, reversed(self.shrunk)), key=lambda example: len(repr(example)), default=None)

    def _run(self, visit: Callable[[Hashable], None], *phases: Phase) -> None:
        # `seed` turns the database off, so the settings must come after it.
        @settings(
            max_examples=self._draws,
            database=self._database,
            deadline=None,
            derandomize=False,
            phases=phases,
            suppress_health_check=list(HealthCheck),
        )
        @seed(self._seed)
        @given(self._strategy)
        def probe(example: Hashable) -> None:
            visit(example)

        probe()
