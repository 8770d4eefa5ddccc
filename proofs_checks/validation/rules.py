"""What an answer is held to."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

from proofs_checks.validation.answers.answer import Answer
from reference import InputError
from reference.lp.solving import DEFAULT_EPSILON, read_epsilon
from reference.rationals import rational

ClaimName = Literal["approx", "expected", "optimal", "ef1", "wef1", "wwef1"]
CLAIMS: tuple[ClaimName, ...] = get_args(ClaimName)
DEFAULT_TOLERANCE = Fraction(1, 10**5)
Repair = Literal["never", "decimals", "always"]


@dataclass(frozen=True)
class Rules:
    """`given_epsilon` is None by default, and then ε is 10^-6 but "optimal" means exactly optimal."""

    claim: ClaimName = "approx"
    given_epsilon: Fraction | None = None
    repair: Repair = "never"
    tolerance: Fraction = DEFAULT_TOLERANCE
    any_y: bool = False

    @staticmethod
    def of(claim: str, epsilon: object, repair: Repair, tolerance: object, any_y: bool = False) -> "Rules":
        """From a user's arguments, where None is the default."""
        if claim not in CLAIMS:
            raise InputError(f"claim: expected one of {', '.join(CLAIMS)}")
        limit = DEFAULT_TOLERANCE if tolerance is None else rational(tolerance, "tolerance")
        if not 0 <= limit <= Fraction(1, 100):
            raise InputError("tolerance: expected a number from 0 to 0.01")
        return Rules(claim, None if epsilon is None else read_epsilon(epsilon), repair, limit, any_y)

    @property
    def epsilon(self) -> Fraction:
        return DEFAULT_EPSILON if self.given_epsilon is None else self.given_epsilon

    def tolerance_for(self, answer: Answer) -> Fraction:
        """How far each mass of this answer may be from the one that was meant."""
        return self.tolerance if answer.decimals or self.repair == "always" else Fraction(0)
