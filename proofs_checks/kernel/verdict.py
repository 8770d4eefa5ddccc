"""What the kernel answers, and the ways in which a check can end early."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Status = Literal["proved", "refuted", "malformed", "undecided"]
_EXIT_CODES: dict[Status, int] = {"refuted": 1, "malformed": 2, "undecided": 3, "proved": 0}


@dataclass(frozen=True)
class Claim:
    """One claim of a certificate. `detail` says what was proved, or what is wrong."""

    name: str
    status: Status
    detail: str
    witness: Mapping[str, object] = field(default_factory=dict)

    def __str__(self) -> str:
        shown = ", ".join(f"{key} {value}" for key, value in self.witness.items())
        return f"{self.name}: {self.detail}" + (f" ({shown})" if shown else "")


@dataclass(frozen=True)
class Verdict:
    """The claims in the order of checking. True only if every one is proved."""

    claims: tuple[Claim, ...]

    @property
    def failure(self) -> Claim | None:
        """The first claim that is refuted or malformed, or else the first that is undecided."""
        failed = [claim for claim in self.claims if claim.status != "proved"]
        return min(failed, key=lambda claim: claim.status == "undecided", default=None)

    @property
    def status(self) -> Status:
        return self.failure.status if self.failure else "proved"

    @property
    def witness(self) -> Mapping[str, object]:
        return self.failure.witness if self.failure else {}

    @property
    def exit_code(self) -> int:
        return _EXIT_CODES[self.status]

    def __bool__(self) -> bool:
        return self.failure is None

    def __repr__(self) -> str:
        return f"{self.status.upper()}: {self.failure or f'all {len(self.claims)} claims hold for this instance'}"


class StopError(Exception):
    """Ends a check with a status other than "proved"."""

    status: Status

    def __init__(self, detail: str, **witness: object) -> None:
        super().__init__(detail)
        self.witness = witness


class RefutedError(StopError):
    status = "refuted"


class MalformedError(StopError):
    status = "malformed"


class LimitError(StopError):
    status = "undecided"


class Work:
    """A budget, so that no certificate keeps the kernel busy for ever. A unit is about one state of a search."""

    def __init__(self, limit: int, deadline: float | None = None) -> None:
        self.limit = limit
        self.deadline = deadline
        self.spent = 0

    def spend(self, count: int, bits: int = 0) -> None:
        """For `count` products or divisions of numbers of so many bits. A logarithm counts as bits/192 of them."""
        self.spent += count * (1 + (bits // 768) ** 2)
        if self.spent > self.limit:
            raise LimitError(f"the limit of {self.limit} units of work was reached")
        if self.deadline is not None and time.monotonic() > self.deadline:
            raise LimitError("the time limit passed")
