"""The claims about a result against the optimum: approx, expected and optimal.

Each check returns what it proved, raises `RefutedError` with something better in hand, or raises `LimitError`.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import figures
from proofs_checks.kernel.verdict import LimitError, RefutedError
from proofs_checks.validation.optimum_bounds import Bracket, OptimumBounds, Served
from proofs_checks.validation.result import Ratio
from proofs_checks.validation.rules import Rules
from reference import Instance, LogSum, ln, log_welfare
from reference.certificate import allocation_json
from reference.distribution import Distribution
from reference.instance import Allocation
from reference.logs import Interval, exp_bounds

LIMIT = "a limit of time or work was reached first"
WITHIN_TOLERANCE = "it fails by so little that the rounding of float masses may be the cause"
_MOST_BITS = 4096


def guaranteed_share(epsilon: Fraction, bits: int = 64) -> Interval:
    """Rationals below and above e^(-1/e) / (1+ε)."""
    least, most = exp_bounds(-1, bits)
    return exp_bounds(-most, bits)[0] / (1 + epsilon), exp_bounds(-least, bits)[1] / (1 + epsilon)


@dataclass(frozen=True)
class Guarantees:
    """Judges an answer whose masses meet the linear conditions exactly, but may each be off by `tolerance`."""

    optimum_bounds: OptimumBounds
    rules: Rules
    tolerance: Fraction = Fraction(0)

    @property
    def instance(self) -> Instance:
        return self.optimum_bounds.instance

    def too_few(self, what: str) -> str:
        count = len(self.optimum_bounds.servable)
        return f"the optimum is zero, but {count} agents can be served, and {what} serves fewer"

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
        welfare = log_welfare(self.instance, allocation, served)
        return (served, welfare) if welfare is not None and len(served) == len(self.optimum_bounds.servable) else None

    def _served_in_full(self, allocation: Allocation, **place: object) -> tuple[Served, LogSum]:
        if found := self._welfare(allocation):
            return found
        if self.optimum_bounds.zero_optimum:
            raise RefutedError(self.too_few("the allocation"), **place, **self.any_better())
        cause = "an agent gets no value, so the welfare is 0, but the optimum is not"
        raise RefutedError(cause, **place, agent=self.unserved(allocation), **self.any_better())

    def approx(self, allocation: Allocation) -> str:
        """Theorem 1 after derandomisation: welfare ≥ opt / (e^(1/e)·(1+ε))."""
        served, welfare = self._served_in_full(allocation)
        if served:
            self.within_guarantee(served, welfare, "the welfare", LogSum())
        return f"optimum / welfare is at most e^(1/e)·(1+ε) ≤ {figures.guarantee(self.rules.epsilon)}"

    def within_guarantee(self, served: Served, welfare: LogSum, what: str, repair_error: LogSum) -> None:
        allowed = welfare + ln(1 + self.rules.epsilon)
        for better, low, high in self.optimum_bounds.allocations(served):
            if high is not None and (high - allowed).at_most_inverse_e():
                return
            if not (low - allowed - repair_error).at_most_inverse_e():
                raise RefutedError(
                    f"an allocation has more than e^(1/e)·(1+ε) times {what}",
                    ratio_at_least=figures.exponential(low - welfare, up=False),
                    better_allocation=allocation_json(better),
                )
        raise LimitError(LIMIT if (low - allowed).at_most_inverse_e() else WITHIN_TOLERANCE)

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
        margin = 2 * self.tolerance * len(distribution)
        for narrowest in (False, True):
            for bits in (64, 512, _MOST_BITS):
                least, most = guaranteed_share(self.rules.epsilon, bits)
                low, high = self.share(distribution, bits, narrowest=narrowest)
                if low >= most:
                    return f"optimum / E[welfare] is at most e^(1/e)·(1+ε) ≤ {figures.guarantee(self.rules.epsilon)}"
                if high + margin < least:
                    raise RefutedError(
                        "an allocation has more than e^(1/e)·(1+ε) times the expected welfare",
                        ratio_at_least=figures.exponential(-ln(high), up=False) if high else "infinite",
                        **self._better_than(distribution),
                    )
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
                low += probability * exp_bounds(-gaps.log_high.bounds(bits)[1], bits)[0]
            if gaps.log_low is not None:
                high += probability * min(Fraction(1), exp_bounds(-gaps.log_low.bounds(bits)[0], bits)[1])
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
