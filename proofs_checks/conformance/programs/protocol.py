"""What a program under test is sent, and the ways in which it can fail to answer."""

import os
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Protocol

from proofs_checks.generators.domain import whole_weights
from proofs_checks.validation.answers.forms import Form
from reference import InputError, Instance, feasible_y, marginals
from reference.configuration import Solution
from reference.formats import read_instance
from reference.formats.files import read_bytes
from reference.formats.json.text import load_json

Fault = Literal["crash", "hang", "unreadable"]
STDERR_BYTES = 4000
"""The end of a program's standard error that is kept."""


class Request(NamedTuple):
    """`y` is there when the program is to round it."""

    instance: Instance
    seed: int
    y: Solution | None = None


class Reply(NamedTuple):
    """`answer` is JSON text, or what a function returned. `skipped` has the first lines that were no answer."""

    answer: Any
    stderr: str = ""
    skipped: tuple[str, ...] = ()


class ProgramError(Exception):
    """The program gave no answer that can be read. `attempted` says that what it gave was meant as one."""

    def __init__(self, fault: Fault, detail: str, stderr: str = "", output: str = "", attempted: bool = False) -> None:
        super().__init__(detail)
        self.fault, self.stderr, self.output, self.attempted = fault, stderr, output, attempted


class UnpairedError(ProgramError):
    """A stream had more answers than inputs, so it is not known which input an answer belongs to."""

    def __init__(self, stderr: str) -> None:
        detail = "the program wrote more than one answer for one input; print all but the last on standard error"
        super().__init__("unreadable", detail, stderr)


class Program(Protocol):
    is_stream: bool

    def ask(self, request: Request, timeout: float, form: Form) -> Reply:
        """One run. The form tells an answer from other output. Raises `ProgramError`."""

    def confirm_pairing(self, timeout: float) -> None:
        """Raise `UnpairedError` if the last reply may have been meant for another input."""

    def close(self) -> None:
        """End whatever is running. The next `ask` starts afresh."""


def native(number: Fraction) -> int | float | Fraction:
    """As a JSON reader would give it. Past 2^53 a float, which no reader takes for a big integer."""
    if number.denominator == 1 and number <= 2**53:
        return int(number)
    return float(number) if number < 2**1023 and Fraction(float(number)) == number else number


def request_text(instance: Instance, seed: int, y: Solution | None = None) -> str:
    """One line of JSON. A double is written with all its digits, so exact and float readers get the same number."""

    def written(number: Fraction) -> str:
        if isinstance(value := native(number), float):
            return f"{number}.0" if number.denominator == 1 else str(Decimal(value)).lower()
        return str(value) if number.denominator == 1 else f'"{value}"'

    def listed(texts: Iterable[str]) -> str:
        return f"[{', '.join(texts)}]"

    def table(rows: Iterable[Iterable[Fraction]]) -> str:
        return listed(listed(map(written, row)) for row in rows)

    entries = {"values": table(instance.values), "weights": listed(map(str, whole_weights(instance))), "seed": seed}
    if y is not None:
        entries["y"] = listed(f'{{"agent": {i}, "bundle": {list(own)}, "mass": {written(mass)}}}' for i, own, mass in y)
        entries["x"] = table(marginals(instance, y))
    return "{" + ", ".join(f'"{key}": {text}' for key, text in entries.items()) + "}\n"


def read_request(path: str | os.PathLike[str], seed: int) -> Request:
    """The instance in a file of any format, without names as a program gets it, with its seed and y if it has them."""
    named = read_instance(path, ignore=_extra_keys(data := _json_object(path))).instance
    instance = Instance(named.values, named.weights)
    return Request(instance, data.get("seed", seed), feasible_y(instance, data["y"]) if "y" in data else None)


def _json_object(path: str | os.PathLike[str]) -> dict[str, Any]:
    try:
        data = load_json(read_bytes(path)) if os.path.isfile(path) else None
    except InputError:  # it is a table
        data = None
    return data if isinstance(data, dict) and "values" in data else {}


def _extra_keys(data: dict[str, Any]) -> list[str]:
    return [key for key in ("y", "x") if key in data]


def as_printed(instance: Instance) -> Instance:
    """The instance of a program that reads doubles and takes each for its shortest decimal, as `Instance` does."""
    return Instance([[native(value) for value in row] for row in instance.values], instance.weights)
