"""The price bound, proved in exact arithmetic.

Take prices α_j ≥ 0, and numbers β_i with w_i ln v_i(S) − α(S) ≤ β_i for every bundle S. These are (5) and (6)
of Appendix A, so Σ α_j + Σ β_i is at least the value of (Conf-LP), and so at least ln opt.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from reference.errors import UndecidedError
from reference.instance import Bundle
from reference.logs import LN_ERROR, LogSum, Rational, ln, scaled_ln
from reference.lp.market import divisible_bound, market
from reference.lp.pricing import WIDEST, Found, Scale, best_bundles
from reference.lp.problem import Agent, Problem, Variable
from reference.watch import OutOfTimeError, Watch

HURRIED_WIDTH = 64
"""Of the fronts behind a bound that is proved after a limit was reached."""


@dataclass(frozen=True)
class PriceBound:
    """α for each item, and β for each agent of the problem in order."""

    prices: tuple[LogSum, ...]
    bounds: tuple[LogSum, ...]

    @cached_property
    def total(self) -> LogSum:
        return LogSum.total(self.prices + self.bounds)


def rational_bound(
    problem: Problem, prices: Iterable[float | Fraction], slack: Fraction, watch: Watch, width: int = WIDEST
) -> PriceBound:
    """A proved bound in short decimals, at most `slack` above the best that these prices give.

    Rounding the prices is the coarsening: a Pareto front has no more states than there are costs on the grid.
    Where a front would pass `width`, the bound is still proved, but it is weaker.
    """
    watch.check()
    grid = _power_of_ten_below(slack / (4 * (problem.item_count + len(problem.agents) + 1)))
    rounded = _on_grid(problem, prices, grid)
    pricing = ExactPricing(problem, rounded, watch, grid.denominator.bit_length())
    bounds = {}
    for twins in problem.twins:
        bound = pricing.upper_bound(problem.agents[twins[0]], slack / 2, width)
        bounds.update(dict.fromkeys(twins, LogSum(rational=(math.ceil(bound / grid) + 1) * grid)))
    return PriceBound(rounded, tuple(bounds[position] for position in sorted(bounds)))


def hurried_bound(problem: Problem, prices: Sequence[float], slack: float, watch: Watch) -> PriceBound:
    """A bound that is quick to prove and to check: by a narrow search, or by none if time runs out.

    The second is a bound for the Fisher market, where items can be divided, so its prices may serve better.
    """
    try:
        return rational_bound(problem, prices, Fraction(max(slack, 1e-8)), watch, HURRIED_WIDTH)
    except OutOfTimeError:
        choices = np.array(prices), market(problem.floats, Watch(0))[0]
        best = min(choices, key=lambda own: divisible_bound(problem.floats, own))
        return rational_bound(problem, best.tolist(), Fraction(1, 10**8), Watch(), 0)


def sharp_bound(problem: Problem, prices: Sequence[LogSum], watch: Watch) -> tuple[PriceBound, list[Variable]]:
    """The bound in which each β_i is the exact maximum, and a bundle that reaches it for each class of agents."""
    pricing = ExactPricing(problem, prices, watch)
    bounds, best = {}, []
    for twins in problem.twins:
        gain, bundle = pricing.maximum(problem.agents[twins[0]])
        bounds.update(dict.fromkeys(twins, gain))
        best.append((twins[0], bundle))
    return PriceBound(tuple(prices), tuple(bounds[position] for position in sorted(bounds))), best


def decimal_bound(problem: Problem, prices: Iterable[float], watch: Watch) -> PriceBound:
    """`sharp_bound` at these prices as decimals."""
    return sharp_bound(problem, _on_grid(problem, prices, Fraction(1, 10**14)), watch)[0]


def _power_of_ten_below(number: Fraction) -> Fraction:
    return Fraction(1, 10 ** len(str(number.denominator // number.numerator)))


def _on_grid(problem: Problem, prices: Iterable[float | Fraction], grid: Fraction) -> tuple[LogSum, ...]:
    valued, units = set[int]().union(*(agent.values for agent in problem.agents)), []
    for item, price in enumerate(prices):
        top, bottom = price.as_integer_ratio()
        units.append(max(2 * top * grid.denominator + bottom, 0) // (2 * bottom) if item in valued else 0)
    sums = {count: LogSum(rational=Fraction(count, grid.denominator)) for count in set(units)}
    return tuple(map(sums.__getitem__, units))


class ExactPricing:
    """The inner maximum at exact prices, searched in fixed point with every error accounted for."""

    def __init__(self, problem: Problem, prices: Sequence[LogSum], watch: Watch, extra_bits: int = 0) -> None:
        self._prices = prices
        self._watch = watch
        places: dict[int, int] = {}
        self._firsts = [places.setdefault(id(price), item) for item, price in enumerate(prices)]
        """For each item, the first whose price is the very same object."""
        sizes = [
            2 * sum(agent.values.values()).bit_length() + int(1 / agent.weight).bit_length() for agent in problem.agents
        ]
        spread = max((abs(c.numerator) // c.denominator for price in prices for c in price.terms.values()), default=0)
        self._bits = 32 * (3 + (max(sizes, default=0) + spread.bit_length() + extra_bits) // 32)
        enclosures = {item: prices[item].scaled_bounds(self._bits) for item in places.values()}
        self._lows = [max(enclosures[item][0], 0) for item in self._firsts]
        self._doubt = sum(enclosures[item][1] for item in self._firsts) - sum(self._lows)

    def upper_bound(self, agent: Agent, slack: Fraction, width: int) -> Fraction:
        """A rational at least every w_i ln v_i(S) − α(S), and at most about w_i·slack above the greatest."""
        found, scale = self._search(agent, slack, width)
        low, _ = ln(agent.denominator).scaled_bounds(self._bits)
        return agent.weight * Fraction(found.bound + scale.error - low, scale.unit)

    def good_bundles(self, agent: Agent, slack: Fraction, width: int) -> tuple[list[Bundle], bool]:
        """Bundles, the best first, and whether the first is within w_i·slack of the maximum."""
        found, _ = self._search(agent, slack, width)
        return [bundle for _, bundle in found.bundles], found.complete

    def maximum(self, agent: Agent) -> tuple[LogSum, Bundle]:
        """max_S w_i ln v_i(S) − α(S), exactly, and a bundle that reaches it."""
        found, scale = self._search(agent, None, WIDEST)
        if not found.complete:
            raise UndecidedError(f"more than {WIDEST} bundles of agent {agent.index} are too close to tell apart")
        best, *close = (bundle for gain, bundle in found.bundles if gain >= found.bundles[0][0] - 2 * scale.error)
        for bundle in close:
            self._watch.check()
            if self._gain(agent, bundle, best).sign() > 0:
                best = bundle
        return self._gain(agent, best), best

    @cached_property
    def _keys(self) -> list[int]:
        return _keys(self._prices)

    def _gain(self, agent: Agent, bundle: Bundle, over: Bundle = ()) -> LogSum:
        """w_i ln v_i(S) − α(S), less the same for the bundle `over` if there is one."""
        counts = Counter(self._firsts[item] for item in over)
        counts.subtract(self._firsts[item] for item in bundle)
        parts = [(count, self._prices[item]) for item, count in counts.items() if count]
        terms: list[tuple[Rational, Rational]] = [(q * k, n) for k, price in parts for n, q in price.terms.items()]
        terms.append((agent.weight, Fraction(agent.worth(bundle), agent.worth(over) or agent.denominator)))
        return LogSum(terms, sum(count * price.rational for count, price in parts if price.rational))

    def _search(self, agent: Agent, slack: Fraction | None, width: int) -> tuple[Found, Scale]:
        top, bottom = agent.weight.numerator, agent.weight.denominator
        keys = self._keys if slack is None else [0] * len(self._prices)
        offers = [(value, self._lows[item] * bottom // top, keys[item], item) for item, value in agent.values.items()]
        error = 2 * LN_ERROR + self._doubt * bottom // top + len(offers) + 1
        scale = Scale(1 << self._bits, lambda number: scaled_ln(number, self._bits), error)
        margin = -3 * error if slack is None else int(slack * scale.unit)
        return best_bundles(offers, scale, margin, width, self._watch), scale


def _keys(prices: Sequence[LogSum]) -> list[int]:
    """Each price's coefficients as the digits of one integer, in a base so large that no sum carries."""
    places = {number: place for place, number in enumerate({n for price in prices for n in price.terms}, 1)}
    digits = [{0: price.rational, **{places[n]: c for n, c in price.terms.items()}} for price in prices]
    common = math.lcm(*(digit.denominator for row in digits for digit in row.values()))
    whole = [{place: digit.numerator * (common // digit.denominator) for place, digit in row.items()} for row in digits]
    width = sum(abs(digit) for row in whole for digit in row.values()).bit_length() + 1
    return [sum(digit << width * place for place, digit in row.items()) for row in whole]
