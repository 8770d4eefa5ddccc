"""What a program under test is sent, and the ways in which it can fail to answer."""

import os
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Protocol

from proofs_checks.generators.domain import whole_weights
from reference import InputError, Instance
from reference.formats import read_instance
from reference.formats.files import read_bytes
from reference.formats.json.text import load_json

Fault = Literal["crash", "hang", "unreadable"]
STDERR_BYTES = 4000
"""The end of a program's standard error that is kept."""


class Reply(NamedTuple):
    """`answer` is JSON text, or what a function returned."""

    answer: Any
    stderr: str = ""


class ProgramError(Exception):
    """The program gave no answer."""

    def __init__(self, fault: Fault, detail: str, stderr: str = "", output: str = "") -> None:
        super().__init__(detail)
        self.fault, self.stderr, self.output = fault, stderr, output


class Program(Protocol):
    def ask(self, instance: Instance, seed: int, timeout: float) -> Reply:
        """One run. Raises `ProgramError`."""

    def close(self) -> None:
        """End whatever is running. The next `ask` starts afresh."""


def native(number: Fraction) -> int | float | Fraction:
    """As a JSON reader would give it. Past 2^53 a float, which no reader takes for a big integer."""
    if number.denominator == 1 and number <= 2**53:
        return int(number)
    return float(number) if number < 2**1023 and Fraction(float(number)) == number else number


def request_text(instance: Instance, seed: int) -> str:
    """One line of JSON. A double is written with all its digits, so exact and float readers get the same number."""

    def written(number: Fraction) -> str:
        if isinstance(value := native(number), float):
            return f"{number}.0" if number.denominator == 1 else str(Decimal(value)).lower()
        return str(value) if number.denominator == 1 else f'"{value}"'

    def listed(texts: Iterable[str]) -> str:
        return f"[{', '.join(texts)}]"

    values = listed(listed(map(written, row)) for row in instance.values)
    return f'{{"values": {values}, "weights": {listed(map(str, whole_weights(instance)))}, "seed": {seed}}}\n'


def read_request(path: str | os.PathLike[str]) -> tuple[Instance, int | None]:
    """The instance in a file of any format, without names as a program gets it, and its seed if it has one."""
    named = read_instance(path).instance
    try:
        data = load_json(read_bytes(path)) if os.path.isfile(path) else None
    except InputError:  # it is a table
        data = None
    return Instance(named.values, named.weights), data.get("seed") if isinstance(data, dict) else None


def as_printed(instance: Instance) -> Instance:
    """The instance of a program that reads doubles and takes each for its shortest decimal, as `Instance` does."""
    return Instance([[native(value) for value in row] for row in instance.values], instance.weights)
