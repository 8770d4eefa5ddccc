"""What an answer is held to."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from proofs_checks import figures
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.answers.entries import text_of
from proofs_checks.validation.spelling import option
from reference import InputError, Instance, LogSum, ln
from reference.instance import Allocation
from reference.logs import Interval, exp_bounds
from reference.lp.solving import DEFAULT_EPSILON, read_epsilon
from reference.rationals import quote, rational

ClaimName = Literal["approx", "expected", "optimal", "ef1", "wef1", "wwef1", "efx", "prop1", "wprop1", "po", "fpo"]
CLAIMS: tuple[ClaimName, ...] = get_args(ClaimName)
Predicate = Callable[[Instance, Allocation], object]
"""A user's own claim. It returns True or False, or fails an assertion."""
Claims = str | Predicate | Iterable[str | Predicate]
DEFAULT_TOLERANCE = Fraction(1, 10**5)
Repair = Literal["never", "decimals", "always"]
_OF_RATIO = ("approx", "expected")


class Guarantee(NamedTuple):
    """The ratio that is allowed: `factor`, and for the paper's e^(1/e) times that."""

    factor: Fraction
    papers: bool

    def allows(self, loss: LogSum) -> bool:
        """`loss` is the logarithm of a ratio."""
        rest = loss - ln(self.factor)
        return rest.at_most_inverse_e() if self.papers else rest <= 0

    def share(self, bits: int = 64) -> Interval:
        """Rationals at or below and at or above its inverse."""
        if not self.papers:
            return 1 / self.factor, 1 / self.factor
        least, most = exp_bounds(-1, bits)
        return exp_bounds(-most, bits)[0] / self.factor, exp_bounds(-least, bits)[1] / self.factor

    @property
    def name(self) -> str:
        if not self.papers:
            return figures.number_text(self.factor)
        return "e^(1/e)" if self.factor == 1 else "e^(1/e)·(1+ε)"

    def __str__(self) -> str:
        return f"{self.name} ≤ {figures.guarantee(self.factor - 1)}" if self.papers else self.name


@dataclass(frozen=True)
class Rules:
    """`given_epsilon` is None by default, and then ε is 10^-6 but "optimal" means exactly optimal.

    `ratio` takes the place of the paper's, and with `per_agent` it is multiplied by the number of agents.
    """

    claims: tuple[str | Predicate, ...] = ("approx",)
    given_epsilon: Fraction | None = None
    repair: Repair = "never"
    tolerance: Fraction = DEFAULT_TOLERANCE
    any_y: bool = False
    ratio: Fraction | None = None
    per_agent: bool = False

    @staticmethod
    def of(
        claim: Claims, epsilon: object, repair: Repair, tolerance: object, any_y: bool = False, ratio: object = None
    ) -> "Rules":
        """From a user's arguments, where None is the default."""
        claims = _read_claims(claim)
        limit = DEFAULT_TOLERANCE if tolerance is None else rational(tolerance, "tolerance")
        if not 0 <= limit <= Fraction(1, 100):
            raise InputError("tolerance: expected a number from 0 to 0.01")
        if ratio is not None and not set(_OF_RATIO) & set(map(claim_name, claims)):
            raise InputError("ratio: it belongs to the claims approx and expected, so name one of them too")
        given_epsilon = None if epsilon is None else read_epsilon(epsilon)
        return Rules(claims, given_epsilon, repair, limit, bool(any_y), *_read_ratio(ratio))

    @property
    def name(self) -> str:
        return ",".join(map(claim_name, self.claims))

    @property
    def ratio_text(self) -> str | None:
        return None if self.ratio is None else figures.number_text(self.ratio) + "n" * self.per_agent

    @property
    def of_ratio(self) -> bool:
        return len(self.properties) < len(self.claims)

    @property
    def properties(self) -> tuple[str | Predicate, ...]:
        """The claims other than approx and expected. Each says yes or no of one allocation."""
        return tuple(claim for claim in self.claims if claim not in _OF_RATIO)

    @property
    def epsilon(self) -> Fraction:
        return DEFAULT_EPSILON if self.given_epsilon is None else self.given_epsilon

    def guarantee(self, instance: Instance) -> Guarantee:
        """Against the optimum, or with `any_y` against y, where ε has no part."""
        if self.ratio is None:
            return Guarantee(Fraction(1) if self.any_y else 1 + self.epsilon, papers=True)
        return Guarantee(self.ratio * (instance.agent_count if self.per_agent else 1), papers=False)

    def tolerance_for(self, answer: Answer) -> Fraction:
        """How far each mass of this answer may be from the one that was meant."""
        return self.tolerance if answer.decimals or self.repair == "always" else Fraction(0)


def claim_name(claim: str | Predicate) -> str:
    """A predicate's ends in (), so that it is never taken for one of ours."""
    if isinstance(claim, str):
        return claim
    name = getattr(claim, "__name__", "")
    return f"{name if name.isidentifier() else 'predicate'}()"


def _read_claims(given: Claims) -> tuple[str | Predicate, ...]:
    claims: list[str | Predicate] = []
    for entry in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        if callable(entry):
            _require_two_parameters(entry)
            claims.append(entry)
        else:
            claims += [name.strip().lower() for name in text_of(entry).split(",")]
    unknown = [claim for claim in claims if isinstance(claim, str) and claim not in CLAIMS]
    if unknown or not claims:
        found = quote(unknown[0]) if unknown else "nothing"
        raise InputError(
            f"claim: expected one of {', '.join(CLAIMS)}, or several as in {option('claim', 'ef1,po')}; found {found}"
        )
    return tuple(claim for position, claim in enumerate(claims) if claim not in claims[:position])


def _require_two_parameters(predicate: Predicate) -> None:
    try:
        inspect.signature(predicate).bind(None, None)
    except TypeError:
        raise InputError(f"claim: {claim_name(predicate)} should take (instance, allocation)") from None
    except ValueError:  # a compiled function has no signature
        pass


def _read_ratio(given: object) -> tuple[Fraction | None, bool]:
    if given is None:
        return None, False
    per_agent = isinstance(given, str) and given.strip().endswith("n") and not given.lower().endswith("nan")
    ratio = rational(str(given).strip()[:-1].rstrip(" *") or 1 if per_agent else given, "ratio")
    if ratio < 1:
        raise InputError("ratio: it bounds optimum / welfare, so it is 1 or more, as in 2, 1.45 or 2n")
    return ratio, per_agent
