"""`verify`: the one place where the checker's yes becomes a verdict."""

import math
import time
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from . import generated
from .admission import admitted
from .budget import OutOfBudget, budget
from .conclusion import conclusion
from .feeder import Certificate, MalformedError, gap_of, with_ratio
from .ratio import least_ratio

DEFAULT_WORK = 30_000_000


@dataclass(frozen=True)
class Verification:
    """True only on the verified checker's yes. Then `conclusion` says what holds, a sentence for each line.

    `ratio` is the bound on optimum / welfare that it confirmed for a run of `solve`, unless that run's ε is null.
    """

    status: Literal["verified", "refused", "malformed", "undecided"]
    detail: str
    conclusion: tuple[str, ...] = ()
    ratio: Fraction | None = None

    def __bool__(self) -> bool:
        return self.status == "verified"

    def __repr__(self) -> str:
        return f"{self.status.upper()}: {' '.join(self.conclusion) or self.detail}"


def verify(
    certificate: object, *, work: int = DEFAULT_WORK, time_limit: float | None = None, ratio: Fraction | None = None
) -> Verification:
    """Run the checker that is proved sound in Coq, on JSON text or on the data in that text.

    Past `work` units or `time_limit` seconds, the answer is undecided. For a run of `solve` with an ε, the checker
    also confirms a bound on optimum / welfare: `ratio`, or else the least one of seven digits that the prices prove.
    It gives no reason for a refusal. `check` does.
    """
    if not isinstance(work, int | float) or not work >= 0:
        raise ValueError(f"work must be a number of units, 0 or more, not {work!r}")
    if time_limit is not None and (not isinstance(time_limit, int | float) or math.isnan(time_limit)):
        raise ValueError(f"time_limit must be a number of seconds, not {time_limit!r}")
    if not isinstance(ratio, Fraction | int | None):
        raise ValueError(f"ratio must be a Fraction or an int, not {ratio!r}")
    try:
        with budget(work, None if time_limit is None else time.monotonic() + time_limit):
            claim = claimed(certificate, ratio)
            accepted = generated.accepts(claim)  # type: ignore[no-untyped-call]
    except MalformedError as error:
        return Verification("malformed", str(error))
    except (OutOfBudget, MemoryError) as error:
        return Verification("undecided", str(error) or "the memory ran out")
    if accepted is not True:
        return Verification("refused", "a claim of the certificate is false, or its proof is")
    confirmed = Fraction(*gap[1]) if (gap := gap_of(claim)) else None
    return Verification("verified", "every claim holds for this instance", conclusion(claim, confirmed), confirmed)


def claimed(certificate: object, ratio: Fraction | None = None) -> Certificate:
    """What the checker is given: the certificate, with a ratio if it is of a run with an ε."""
    read = admitted(certificate)
    if gap := gap_of(read):
        return with_ratio(read, least_ratio(read, gap[2]) if ratio is None else ratio)
    if ratio is not None:
        raise MalformedError("a ratio was given, but this is no certificate of a run with an epsilon")
    return read
