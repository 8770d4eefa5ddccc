"""One base exception, and a class for each reason that a run can stop."""

from collections.abc import Mapping


class NswError(Exception):
    """The base of every error that this project raises on purpose."""


class InputError(NswError, ValueError):
    """The input cannot be used. The message gives the place and the cause."""


class UndecidedError(NswError):
    """A limit of time, work or precision was reached before an answer."""


class ClaimError(NswError):
    """A claim of the paper is false on this run. `claim` names it and `witness` shows where."""

    def __init__(self, claim: str, witness: Mapping[str, object]) -> None:
        super().__init__(claim, witness)
        self.claim = claim
        self.witness = witness

    def __str__(self) -> str:
        return f"{self.claim} fails: " + ", ".join(f"{key} = {value}" for key, value in self.witness.items())
