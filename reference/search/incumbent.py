"""The best allocation so far."""

from collections.abc import Iterable

from reference.lp.floats import Floats
from reference.lp.local_search import rounded
from reference.lp.problem import Problem, Variable, whole
from reference.watch import Watch


class Incumbent:
    """`value` is exact and decides. `estimate` is the same in the float master's terms, and steers."""

    def __init__(self, problem: Problem, shares: Floats, watch: Watch) -> None:
        self._problem = problem
        self._watch = watch
        self._roundings = 0
        self._keep(rounded(problem, shares, watch, thorough=problem.item_count > 8 * len(problem.agents)))

    def offer(self, variables: Iterable[Variable]) -> None:
        """Keep this allocation if it is better."""
        listed = sorted(variables)
        near = listed != self.variables and self._problem.estimate(listed) > self.estimate - 1e-9
        if near and self._problem.value(whole(listed)) > self.value:
            self._keep(listed)

    def offer_rounded(self, shares: Floats) -> None:
        """Offer a locally optimal allocation near this x. The slower kind of step is tried ever more rarely."""
        self._roundings += 1
        self.offer(rounded(self._problem, shares, self._watch, thorough=self._roundings.bit_count() == 1))

    def _keep(self, variables: list[Variable]) -> None:
        self.variables = variables
        self.value = self._problem.value(whole(variables))
        self.estimate = self._problem.estimate(variables)
