"""What `validate` returns."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Generic, TypeVar, cast

from proofs_checks import figures
from proofs_checks.kernel.verdict import Claim, StopError, Verdict
from proofs_checks.validation.answers.answer import STAGES, Stage
from reference import LogSum, UndecidedError

_SHORT_WITNESS = 60
"""Longer parts of a witness are left out of the verdict's one line."""
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class StageClaim(Claim):
    """A claim about one stage of an answer."""

    stage: Stage = field(kw_only=True)


def attempt(stage: Stage, name: str, prove: Callable[[], str]) -> StageClaim:
    """Run a check, which returns what it proved or raises what it found."""
    try:
        return StageClaim(name, "proved", prove(), stage=stage)
    except StopError as stop:
        return StageClaim(name, stop.status, str(stop), stop.witness, stage=stage)
    except UndecidedError as error:
        return StageClaim(name, "undecided", str(error), stage=stage)


@dataclass(frozen=True, repr=False)
class Ratio:
    """Proved bounds on ln(optimum / welfare). None stands for infinity."""

    log_low: LogSum | None
    log_high: LogSum | None

    def __float__(self) -> float:
        """The lower bound on the ratio itself, for plots and for steering a search."""
        return math.inf if self.log_low is None or self.log_low > 700 else math.exp(float(self.log_low))

    def __repr__(self) -> str:
        if self.log_low is None:
            return "infinite"
        low = figures.exponential(self.log_low, up=False)
        if self.log_high is None:
            return f"at least {low}"
        high = figures.exponential(self.log_high, up=True)
        return f"exactly {low}" if low == high else f"between {low} and {high}"


class _OnDemand(Generic[_Value]):
    """A field that may be given a function, which is called when the field is first read."""

    def __init__(self, default: _Value) -> None:
        self.default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, holder: object, owner: type | None = None) -> _Value:
        if holder is None:
            return self.default
        if callable(stored := vars(holder)[self.name]):
            stored = vars(holder)[self.name] = stored()
        return cast(_Value, stored)

    def __set__(self, holder: object, value: _Value | Callable[[], _Value]) -> None:
        vars(holder)[self.name] = value


@dataclass(frozen=True, repr=False)
class Validation(Verdict):
    """The claims about one answer, in the order of its stages. True only if every one is proved.

    `ratio` and `fairness` describe the allocation, have no part in the verdict, and are worked out when first read.
    Without an allocation, `ratio` is that of the expected welfare. `moved` is the most by which the repair changed a
    mass, or None without one. `not_judged` has the answer's other keys, and `conclusion` says what a yes amounts to.
    """

    claims: tuple[StageClaim, ...]
    ratio: _OnDemand[Ratio | None] = _OnDemand(None)
    fairness: _OnDemand[tuple[Claim, ...]] = _OnDemand(())
    moved: Fraction | None = None
    notes: tuple[str, ...] = ()
    not_judged: tuple[str, ...] = ()
    conclusion: str = ""

    @property
    def stage(self) -> Stage | None:
        """The stage of the failure, if there is one."""
        return next((claim.stage for claim in self.claims if claim is self.failure), None)

    @property
    def stages(self) -> tuple[Stage, ...]:
        """Those that were judged."""
        return tuple(stage for stage in STAGES if any(claim.stage == stage for claim in self.claims))

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in vars(self)}

    def __repr__(self) -> str:
        if self.failure:
            short = {key: entry for key, entry in self.witness.items() if len(str(entry)) <= _SHORT_WITNESS}
            return f"{self.status.upper()} at {self.stage}: {replace(self.failure, witness=short)}"
        judged = f"PROVED for this instance{', after repair' if self.moved else ''}: {', '.join(self.stages)}"
        return f"{judged}; {self.conclusion}" if self.conclusion else judged
