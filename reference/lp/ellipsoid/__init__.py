"""(Conf-LP) by the paper's own method, that of Appendix A."""

from fractions import Fraction

from reference.logs import ln, scaled_ln
from reference.lp.ellipsoid.ellipsoid import Cut, find_point
from reference.lp.ellipsoid.oracle import candidates
from reference.lp.ellipsoid.start import best_matching
from reference.lp.prices import PriceBound, rational_bound
from reference.lp.problem import Masses, Problem, Variable
from reference.lp.simplex import ExactSimplex
from reference.watch import Watch


def ellipsoid_lp(problem: Problem, epsilon: Fraction, watch: Watch) -> tuple[Masses, PriceBound]:
    """Guess the LP value o, run the ellipsoid method on (4)-(6), and solve the LP on the columns that it cut with.

    What this has to add to the paper:

    - **A small enough ε.** It is capped at 1/2, where ε/3 + ln(1+ε/2) leaves over ε/33 of ln(1+ε) to spare.
    - **The right guess.** Bisection over the guesses finds neighbours o and o + ε/3, where the method finds no
      point for the first, and the oracle accepts one for the second. That point is the certificate's prices.
    - **A bounding region.** With values scaled to integers, let L bound every w_i ln((1+ε/2) v_i(S)), and let
      d = n + m. By Cramer's rule and Hadamard's inequality, each coordinate of a vertex of the dual, on any set
      of columns, is at most L·d^(1+d/2). The first ball holds that cube.
    - **Precision.** All numbers are in fixed point, with three times the bits that the radii below need.
    - **A stopping rule.** If the cuts had a point of value o − ε/200, they would hold a ball of radius
      ε/(400d) below o. So the method stops when no such ball fits, at a cost of ε/200.

    None of this is trusted: the gap between the y and the prices that come out is proved afterwards.
    """
    epsilon = min(epsilon, Fraction(1, 2))
    dual = _Dual(problem, epsilon, watch)
    matching = best_matching(problem, dual.bits)
    # The top items of y's bundles are a fractional matching, so the LP value is at most ln m above this one.
    step = int(epsilon / 3 * dual.unit)
    first = sum(dual.gain(position, problem.agents[position].worth(bundle)) for position, bundle in matching)
    first -= 2 * step
    low, high = 0, (scaled_ln(problem.item_count, dual.bits) + dual.boost) // step + 4
    columns: list[Variable] = []
    point = None
    while high - low > 1 or point is None:
        guess = (low + high + 1) // 2
        found, cuts = dual.search(first + guess * step, f"LP: ellipsoid method, {high - low} guesses left")
        if found is None:
            low, columns = guess, cuts
            high = max(high, low + 1)
        else:
            high, point = guess, found
    restricted = ExactSimplex(problem, [*matching, *columns], watch)
    restricted.restricted_optimum(epsilon / (400 * dual.size))
    prices = [Fraction(price, dual.unit) for price in point[: problem.item_count]]
    return restricted.basis.masses(), rational_bound(problem, prices, epsilon / 200, watch)


class _Dual:
    """(4)-(6) for values scaled to integers. A point is α and then β, in units of 2^-bits."""

    def __init__(self, problem: Problem, epsilon: Fraction, watch: Watch) -> None:
        self.problem = problem
        self.epsilon = epsilon
        self.watch = watch
        self.size = problem.item_count + len(problem.agents)
        least = epsilon / (400 * self.size)
        spread = self.size ** (2 + (self.size + 1) // 2)
        self.bits = 3 * int(spread / least).bit_length() + 64
        self.unit = 1 << self.bits
        self.least_radius = int(least * self.unit)
        self.boost = ln(1 + epsilon / 2).scaled_bounds(self.bits)[0]
        largest = max(scaled_ln(sum(agent.values.values()), self.bits) for agent in problem.agents)
        self.radius = (self.unit + largest + self.boost) * spread

    def gain(self, position: int, value: int, boost: int = 0) -> int:
        weight = self.problem.agents[position].weight
        return (scaled_ln(value, self.bits) + boost) * weight.numerator // weight.denominator

    def search(self, guess: int, status: str) -> tuple[list[int] | None, list[Variable]]:
        """A point of (4)-(6) for this o if the method finds one, and the columns of the cuts of type (5)."""
        columns: dict[Variable, None] = {}
        items = self.problem.item_count

        def separate(point: list[int]) -> Cut | None:
            self.watch.report(f"{status}, {len(columns)} columns")
            if (cheapest := min(point[:items])) < 0:
                return {point.index(cheapest): 1}  # (6)
            if sum(point) > guess:
                return dict.fromkeys(range(self.size), -1)  # (4)
            if (column := self._violated(point)) is None:
                return None
            columns[column] = None
            return dict.fromkeys((*column[1], items + column[0]), 1)  # (5), with the values scaled by 1+ε/2

        point = find_point([0] * self.size, self.radius, self.least_radius, separate, self.watch)
        return point, list(columns)

    def _violated(self, point: list[int]) -> Variable | None:
        """If (5) fails anywhere, an (i, S) with α(S) + β_i < w_i ln((1+ε/2) v_i(S))."""
        for position, agent in enumerate(self.problem.agents):
            excess, bundle = max(
                (self.gain(position, value, self.boost) - price, bundle)
                for value, price, bundle in candidates(agent.values, point, self.epsilon, self.watch)
            )
            if excess > point[self.problem.item_count + position]:
                return position, tuple(sorted(bundle))
        return None
