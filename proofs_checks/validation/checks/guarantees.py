"""The claims about a result against the optimum: approx, expected and optimal."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from proofs_checks import figures
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.optimum_bounds import Bracket, OptimumBounds, Served
from proofs_checks.validation.result import Ratio
from proofs_checks.validation.rules import Guarantee, Rules
from reference import Instance, LogSum, ln
from reference.certificate import allocation_json
from reference.distribution import Distribution
from reference.instance import Allocation
from reference.logs import Interval, exp_bounds
from reference.served import served_weights

LIMIT = "a limit of time or work was reached first"
WITHIN_TOLERANCE = "it fails by so little that the rounding of float masses may be the cause"
PRECISIONS = (64, 512, 4096)


@dataclass(frozen=True)
class Guarantees:
    """Judges masses that meet the linear conditions exactly, and that may be a repair of those `given`.

    A proof is about the exact masses. A refutation holds for all masses within the `tolerance` of those given.
    """

    optimum_bounds: OptimumBounds
    rules: Rules
    given: Answer = field(default_factory=Answer)
    tolerance: Fraction = Fraction(0)

    @cached_property
    def guarantee(self) -> Guarantee:
        return self.rules.guarantee(self.instance)

    @property
    def likeliest(self) -> list[tuple[Fraction, Allocation]]:
        """The outcomes given, each with the most that its probability may be."""
        raised = ((chance + self.tolerance, outcome) for chance, outcome in self.given.distribution or ())
        return [(chance, outcome) for chance, outcome in raised if chance > 0]

    @property
    def instance(self) -> Instance:
        return self.optimum_bounds.instance

    def too_few(self, what: str) -> str:
        count = len(self.optimum_bounds.servable)
        return f"the optimum is zero, but {count} agent{'s' * (count != 1)} can be served, and {what} serves fewer"

    def unserved(self, allocation: Allocation) -> int:
        return min(set(self.optimum_bounds.weighted) - set(self.optimum_bounds.served_by(allocation)))

    def any_better(self) -> dict[str, object]:
        return {
            "better_allocation": allocation_json(
                next(self.optimum_bounds.allocations(self.optimum_bounds.servable)).found
            )
        }

    def _welfare(self, allocation: Allocation) -> tuple[Served, LogSum] | None:
        """The agents served and their ln welfare, or None if more could be served."""
        served = self.optimum_bounds.served_by(allocation)
        if len(served) != len(self.optimum_bounds.servable):
            return None
        welfare = self.log_welfare(allocation, served)
        return None if welfare is None else (served, welfare)

    def log_welfare(self, allocation: Allocation, served: Served) -> LogSum | None:
        """As `reference.log_welfare`, but also for an outcome that gives an item twice and may be meant as absent."""
        weights = served_weights(self.instance, served)
        terms = [(weight, self.instance.value(agent, allocation[agent])) for agent, weight in weights.items()]
        return LogSum(terms) if all(value for _, value in terms) else None

    def _served_in_full(self, allocation: Allocation, **place: object) -> tuple[Served, LogSum]:
        if found := self._welfare(allocation):
            return found
        if self.optimum_bounds.zero_optimum:
            raise RefutedError(self.too_few("the allocation"), **place, **self.any_better())
        cause = "an agent gets no value, so the welfare is 0, but the optimum is not"
        raise RefutedError(cause, **place, agent=self.unserved(allocation), **self.any_better())

    def approx(self, allocation: Allocation, **place: object) -> str:
        """Theorem 1 after derandomisation: welfare ≥ opt / (e^(1/e)·(1+ε))."""
        served, welfare = self._served_in_full(allocation, **place)
        if served:
            self.within_guarantee(served, "the welfare", welfare, welfare, **place)
        return f"optimum / welfare is at most {self.guarantee}"

    def within_guarantee(self, served: Served, what: str, welfare: LogSum, at_best: LogSum, **place: object) -> None:
        """`at_best` is the most that a move of the masses within the tolerance makes of the ln welfare."""
        for better, low, high in self.optimum_bounds.allocations(served):
            if high is not None and self.guarantee.allows(high - welfare):
                return
            if not self.guarantee.allows(low - at_best):
                raise RefutedError(
                    f"an allocation has more than {self.guarantee.name} times {what}",
                    **place,
                    ratio_at_least=figures.exponential(low - at_best, up=False),
                    better_allocation=allocation_json(better),
                )
        raise LimitError(LIMIT if self.guarantee.allows(low - welfare) else WITHIN_TOLERANCE)

    def optimal(self, allocation: Allocation, **place: object) -> str:
        """No allocation is better, or by more than 1+ε if ε was given. See `reference.optimum` for a zero optimum."""
        served, welfare = self._served_in_full(allocation, **place)
        epsilon = self.rules.given_epsilon or Fraction(0)
        beyond = f" by more than a factor 1 + {figures.number_text(epsilon)}" if epsilon else ""
        brackets: Iterable[Bracket[Allocation]] = self.optimum_bounds.allocations(served)
        if self.optimum_bounds.zero_optimum:
            welfare *= sum(self.instance.weights[agent] for agent in served)
            brackets = [self.optimum_bounds.best(None)]
        for better, low, high in brackets:
            if high is not None and high - welfare <= ln(1 + epsilon):
                return f"no allocation is better{beyond}"
            if low - welfare > ln(1 + epsilon):
                witness = {
                    "ln_ratio_at_least": small_figure(low - welfare),
                    "better_allocation": allocation_json(better),
                }
                raise RefutedError(f"another allocation is better{beyond}", **place, **witness)
        raise LimitError(LIMIT)

    def expected(self, distribution: Distribution) -> str:
        """Theorem 1: E[welfare] ≥ opt / (e^(1/e)·(1+ε))."""
        for narrowest in (False, True):
            for bits in PRECISIONS:
                least, most = self.guarantee.share(bits)
                low, high = self.share(distribution, bits, narrowest=narrowest)
                if low >= most:
                    return f"optimum / E[welfare] is at most {self.guarantee}"
                if high < least and (at_best := self.share(self.likeliest, bits, narrowest=narrowest)[1]) < least:
                    raise RefutedError(
                        f"an allocation has more than {self.guarantee.name} times the expected welfare",
                        ratio_at_least=figures.exponential(-ln(at_best), up=False) if at_best else "infinite",
                        **self._better_than(distribution),
                    )
                if high < least or high - low > Fraction(1, 2**32):  # more bits would not help
                    break
        raise LimitError(WITHIN_TOLERANCE if high < least else LIMIT)

    def _better_than(self, distribution: Distribution) -> dict[str, object]:
        for _, allocation in distribution:
            if found := self._welfare(allocation):
                return {"better_allocation": allocation_json(next(self.optimum_bounds.allocations(found[0])).found)}
        return self.any_better()

    def share(self, distribution: Sequence[tuple[Fraction, Allocation]], bits: int, *, narrowest: bool) -> Interval:
        """Bounds on E[welfare / opt]. An outcome that serves too few counts 0, and others against their own set."""
        low = high = Fraction(0)
        for probability, allocation in distribution:
            gaps = self.ratio(allocation, narrowest=narrowest)
            if gaps.log_high is not None:
                low += probability * inverse_ratio(gaps.log_high, bits)[0]
            if gaps.log_low is not None:
                high += probability * min(Fraction(1), inverse_ratio(gaps.log_low, bits)[1])
        return low, high

    def ratio(self, allocation: Allocation, *, narrowest: bool = False) -> Ratio:
        if (found := self._welfare(allocation)) is None:
            return Ratio(None, None)
        served, welfare = found
        if not served:
            return Ratio(LogSum(), LogSum())
        brackets = self.optimum_bounds.allocations(served)
        _, low, high = list(brackets)[-1] if narrowest else next(brackets)
        return Ratio(max(low - welfare, LogSum()), None if high is None else high - welfare)

    def expected_ratio(self, distribution: Sequence[tuple[Fraction, Allocation]]) -> Ratio:
        low, high = self.share(distribution, 64, narrowest=False)
        return Ratio(-ln(high) if high else None, -ln(low) if low else None)


def inverse_ratio(gap: LogSum, bits: int) -> Interval:
    """Bounds on e^-gap. At the higher precisions they are equal where it is a short rational, so ties are decided."""
    if bits > 64 and not gap.rational:
        powers = gap.reduced().terms.items()
        if all(power.denominator == 1 and abs(power.numerator) * base.bit_length() <= bits for base, power in powers):
            exact = math.prod((Fraction(base) ** -int(power) for base, power in powers), start=Fraction(1))
            return exact, exact
    low, high = gap.bounds(bits)
    return exp_bounds(-high, bits)[0], exp_bounds(-low, bits)[1]


def small_figure(positive: LogSum) -> str:
    """A lower bound with three digits, however small the number is."""
    bits = 96
    while (low := positive.bounds(bits)[0]) * 2**bits < 2**24:
        bits *= 2
    exponent = math.floor((low.numerator.bit_length() - low.denominator.bit_length()) * math.log10(2)) - 3
    digits = str(math.floor(low / Fraction(10) ** exponent))
    exponent += len(digits) - 1
    text = f"{digits[0]}.{digits[1:3]}e{exponent}"
    return figures.number_text(Fraction(text)) if exponent > -5 else text
