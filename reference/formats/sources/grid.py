"""Cells of text, and where in the file each one stands."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from reference import limits
from reference.errors import InputError

_INVISIBLE = " \t\n\r\x00\xa0\u200b\u200e\u200f\u202f\u3000\ufeff"


class Stored(str):
    """A number that a program stored as a number, so that its point is a decimal point in every locale."""

    __slots__ = ()


class Scored(str):
    """A word to which --scores gives a value."""

    __slots__ = ()


class Merged(str):
    """A cell that spans others. It may be a title or a name. As a value, it would leave the others to be read as 0."""

    neighbour: str
    """One of the cells that it covers."""


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: list[str]
    after_gap: bool = False
    """Whether an empty row is just above."""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def extent(self) -> int:
        """The number of cells up to the last that is filled."""
        extent = len(self.cells)
        while extent and not self.cells[extent - 1]:
            extent -= 1
        return extent


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty. `form` says what the file is, and `separator` is None unless it is text."""

    rows: list[Row]
    form: str
    separator: str | None = None
    comment: Row | None = None
    """The comment just above the first row, where numpy puts a header."""
    dropped_columns: frozenset[int] = frozenset()

    def row_place(self, number: int) -> str:
        return f"line {number}"

    def column_place(self, column: int) -> str:
        return f"column {column + 1}"

    def column_alias(self, column: int) -> str:
        """What an option may call a column in place of its heading."""
        return f"column {column + 1}"

    def place(self, number: int, column: int) -> str:
        return f"{self.row_place(number)}, {self.column_place(column)}"


def trimmed(cells: Sequence[str]) -> list[str]:
    joined = "".join(cells)
    if joined.isascii() and not any(blank in joined for blank in " \t\n\r\x00"):
        return list(cells)
    return [unicodedata.normalize("NFC", cell.strip(_INVISIBLE)) for cell in cells]


def check_cells(count: int) -> None:
    if count > limits.TABLE_CELLS:
        raise InputError(f"the table has more than {limits.TABLE_CELLS} cells, the limit")
