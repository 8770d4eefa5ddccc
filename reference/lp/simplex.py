"""Column generation with exact pivots, which takes over where floats end.

Feasibility is exact throughout. The logarithms in the objective are held in fixed point while pivoting, at a
precision that doubles until the duals, as formal sums of logarithms, are exactly feasible.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from reference import limits
from reference.errors import UndecidedError
from reference.logs import LogSum, Rational, coprime_base, scaled_ln
from reference.lp.basis import Basis, Member
from reference.lp.prices import ExactPricing, PriceBound
from reference.lp.pricing import WIDEST
from reference.lp.problem import Problem, Variable, whole
from reference.watch import Watch

_COLUMNS_PER_AGENT = 3
_SHORTLIST = 60


class ExactSimplex:
    """Starts from a pool of columns, and from a basis given as variables and slack kinds if that is feasible."""

    def __init__(
        self,
        problem: Problem,
        pool: Iterable[Variable],
        watch: Watch,
        basis: tuple[Iterable[Variable], Iterable[int]] = ((), ()),
    ) -> None:
        self._problem = problem
        self._watch = watch
        self.basis = Basis(problem, *basis, watch)
        self._pool = dict.fromkeys(
            [*map(self.basis.twins.shared, pool), *(variable for variable, _, _ in self.basis.inverse())], 0
        )
        self._bits = 0
        self._pivots = 0

    def restricted_optimum(self, tolerance: Fraction) -> None:
        """Pivot until no reduced cost in the pool passes `tolerance`."""
        self._pivot_in_pool(self._set_precision(tolerance))

    def near_optimal(self, tolerance: Fraction) -> list[Fraction]:
        """Pivot until no reduced cost at all is much above `tolerance`, and return the prices, rounded."""
        threshold = self._set_precision(tolerance)
        width = 64
        while True:
            duals = self._pivot_in_pool(threshold)
            prices = [Fraction(max(dual, 0), 2**self._bits) for dual in self.basis.twins.by_item(duals)]
            complete = self._price(prices, tolerance, width)
            if self._improving(duals, threshold):
                self._add_neighbours()
                continue
            if complete or width >= WIDEST:
                return prices
            width *= 4

    def optimal(self) -> PriceBound:
        """Pivot to an exact optimum, and return duals whose total is exactly its value."""
        bits = 64
        while bits <= limits.PRECISION_BITS:
            self.near_optimal(Fraction(1, 2**bits))
            duals = self._formal_duals()
            if self._feasible(duals):
                return duals
            bits *= 2
        raise UndecidedError(f"the optimal basis needs more than {limits.PRECISION_BITS} bits, the limit")

    def _set_precision(self, tolerance: Fraction) -> int:
        """Hold the costs at a precision well past `tolerance`, and return that in the same units."""
        self._bits = 2 * int(1 / tolerance).bit_length() + 64
        self._pool = {variable: self._cost(variable) for variable in self._pool}
        return int(tolerance * 2**self._bits)

    def _pivot_in_pool(self, threshold: int) -> list[int]:
        """Returns the duals. The whole pool is scanned only when a shortlist from the last scan is used up."""
        shortlist: list[Member] = []
        while True:
            duals = [0] * len(self.basis.members)
            for variable, row, denominator in self.basis.inverse():
                cost = self._pool[variable]
                for constraint, numerator in row:
                    duals[constraint] += cost * numerator // denominator
            shortlist = self._improving(duals, threshold, shortlist) or self._improving(duals, threshold)
            if not shortlist:
                return duals
            self.basis.enter(shortlist[0])
            self._pivots += 1
            self._watch.report(f"LP: {self._pivots} exact pivots, {len(self._pool)} columns")

    def _improving(self, duals: list[int], threshold: int, among: Iterable[Member] | None = None) -> list[Member]:
        """The members of the greatest reduced costs above the threshold, the best first."""

        def reduced_cost(member: Member) -> int:
            if isinstance(member, int):
                return -duals[member]
            return self._pool[member] - sum(map(duals.__getitem__, self.basis.twins.constraints(member)))

        members = [*range(len(self.basis.twins.kinds)), *self._pool] if among is None else among
        costs = {member: cost for member in members if (cost := reduced_cost(member)) > threshold}
        return sorted(costs, key=costs.__getitem__, reverse=True)[:_SHORTLIST]

    def _price(self, prices: list[Fraction], slack: Fraction, width: int) -> bool:
        """Put each agent's best bundles into the pool, and say whether the search was complete."""
        exact = [LogSum(rational=price) for price in prices]
        pricing = ExactPricing(self._problem, exact, self._watch, self._bits // 2)
        complete = True
        for twins in self._problem.twins:
            bundles, whole_search = pricing.good_bundles(self._problem.agents[twins[0]], slack, width)
            complete &= whole_search
            for bundle in bundles[:_COLUMNS_PER_AGENT]:
                self._add((twins[0], bundle))
        return complete

    def _add_neighbours(self) -> None:
        """Bundles one item away from each agent's main one. They settle the prices of items too small for floats."""
        masses = self.basis.shared_masses()
        for position, bundle in dict(sorted(masses, key=masses.__getitem__)).items():
            for item in self._problem.agents[position].values:
                self._watch.check()
                if neighbour := tuple(sorted(set(bundle) ^ {item})):
                    self._add((position, neighbour))

    def _add(self, variable: Variable) -> None:
        if (shared := self.basis.twins.shared(variable)) not in self._pool:
            self._pool[shared] = self._cost(shared)

    def _cost(self, variable: Variable) -> int:
        self._watch.check()
        agent = self._problem.agents[variable[0]]
        worth = scaled_ln(agent.worth(variable[1]), self._bits) - scaled_ln(agent.denominator, self._bits)
        return worth * agent.weight.numerator // agent.weight.denominator

    def _formal_duals(self) -> PriceBound:
        """The duals over one coprime base, so that equal sums of prices have equal coefficients."""
        rows = list(self.basis.inverse())
        costs = [self._problem.value(whole([variable])) for variable, _, _ in rows]
        base = coprime_base(number for cost in costs for number in cost.terms)
        terms: dict[int, list[tuple[Rational, Rational]]] = defaultdict(list)
        for cost, (_, row, denominator) in zip(costs, rows, strict=True):
            for number, coefficient in (cost.reduced(base) / denominator).terms.items():
                for constraint, numerator in row:
                    terms[constraint].append((coefficient * numerator, number))
        duals = tuple(LogSum(terms[constraint]) for constraint in range(len(self.basis.members)))
        bounds = (duals[self.basis.twins.constraint(position)] for position in range(len(self._problem.agents)))
        return PriceBound(tuple(self.basis.twins.by_item(duals)), tuple(bounds))

    def _feasible(self, duals: PriceBound) -> bool:
        """Whether (5) and (6) hold exactly. A bundle that breaks (5) joins the pool."""
        if any(price < 0 for price in duals.prices):
            return False
        pricing = ExactPricing(self._problem, duals.prices, self._watch)
        feasible = True
        for position, *_ in self._problem.twins:
            gain, bundle = pricing.maximum(self._problem.agents[position])
            if gain > duals.bounds[position]:
                self._add((position, bundle))
                feasible = False
        return feasible
