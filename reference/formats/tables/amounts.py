"""The numbers of one table, all under one decimal mark."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from reference.errors import InputError
from reference.formats.context import Context, counted
from reference.formats.sources.cells import Spelling, is_empty, spelling, why_no_number
from reference.formats.sources.grid import Merged, Stored
from reference.rationals import Known, amount, quote

_ZERO = Fraction(0)
_FIGURES = re.compile(r"[0-9.eE+|-]*")
_CLEAR_POINT = re.compile(r"[0-9]\.(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.])")


@dataclass(frozen=True)
class Block:
    """Rows of cells that should be numbers. Each row is on one scale, as one agent's values are."""

    rows: Sequence[Sequence[str]]
    place: Callable[[int, int], str]
    advice: Callable[[int, int], str] = lambda row, column: ""
    """What to add where a cell is no number."""

    def find(self, cell: str) -> str:
        """The first place of this text."""
        return next(self.place(index, row.index(cell)) for index, row in enumerate(self.rows) if cell in row)


def read_amounts(
    block: Block, separator: str | None, context: Context, beside: Sequence[Sequence[str]] = ()
) -> list[list[Fraction]]:
    """`beside` are other cells of the file. They may show its decimal mark where the block does not."""
    if _is_plain(block.rows, context):
        with suppress(InputError):  # which comes again below, with its cause
            return read_cells(block, amount, amount)
    spellings = _spellings(block.rows)
    mark = context.options.decimal or _decimal_mark(block, spellings, _spellings(beside), separator, context)
    table = read_cells(block, lambda cell: _amount(cell, spellings[cell], mark), amount)
    _check_units(block, table, spellings, context)
    if empty := [cell for cell, spelt in spellings.items() if spelt is None]:
        count = sum(row.count(cell) for row in block.rows for cell in empty)
        dashes = " or a dash" if any(empty) else ""
        context.note(f"An empty cell{dashes} is 0: {counted(count, 'cell')}, the first at {block.find(empty[0])}.")
    return table


def read_cells(
    block: Block, read_text: Callable[[str], Fraction], read_stored: Callable[[str], Fraction]
) -> list[list[Fraction]]:
    """Each distinct cell is read once. The two functions raise the cause, and this adds the place."""
    text, stored = Known(read_text), Known(read_stored)
    table: list[list[Fraction]] = []
    for cells in block.rows:
        row: list[Fraction] = []
        try:
            if (kinds := set(map(type, cells))) in ({str}, {Stored}):
                row.extend(map((text if str in kinds else stored).__getitem__, cells))
            for cell in cells[len(row) :]:
                if isinstance(cell, Merged) and not is_empty(cell):
                    raise InputError(
                        f"{quote(cell)} is merged with cell {cell.neighbour}; unmerge them, and write each value"
                    )
                row.append((stored if isinstance(cell, Stored) else text)[cell])
        except InputError as error:
            advice = "" if spelling(cells[len(row)]) else block.advice(len(table), len(row))
            raise InputError(f"{block.place(len(table), len(row))}: {error}{advice}") from None
        table.append(row)
    return table


def _is_plain(rows: Sequence[Sequence[str]], context: Context) -> bool:
    """As programs write numbers, so that no cell needs to be searched for units, thousands or another decimal mark."""
    kinds = {kind for row in rows for kind in set(map(type, row))}
    if kinds != {str} or context.options.decimal == "comma":
        return kinds == {Stored}
    lines = ["|".join(row) for row in rows]
    if not all(map(_FIGURES.fullmatch, lines)) or any("" in row for row in rows):
        return False
    return not any("." in line for line in lines) or any(map(_CLEAR_POINT.search, lines))


def _spellings(rows: Sequence[Sequence[str]]) -> dict[str, Spelling | None]:
    distinct: dict[str, None] = {}
    for row in rows:
        has_stored = Stored in set(map(type, row))
        distinct.update(dict.fromkeys([cell for cell in row if type(cell) is not Stored] if has_stored else row))
    return {cell: spelling(cell) for cell in distinct}


def _amount(cell: str, spelt: Spelling | None, mark: str) -> Fraction:
    if spelt is None:
        if is_empty(cell):
            return _ZERO
        raise InputError(why_no_number(cell))
    if (plain := spelt.point if mark == "point" else spelt.comma) is None:
        raise InputError(f"{quote(cell)} is not a number with a decimal {mark}, which --decimal asks for")
    return amount(plain) / 100 if spelt.unit == "%" else amount(plain)


def _witnesses(spellings: dict[str, Spelling | None]) -> dict[str, str]:
    """For each mark, the first cell that makes sense under it alone."""
    found: dict[str, str] = {}
    for cell, spelt in spellings.items():
        if spelt and (spelt.point is None or spelt.comma is None):
            found.setdefault("point" if spelt.point else "comma", cell)
    return found


def _decimal_mark(
    block: Block,
    spellings: dict[str, Spelling | None],
    beside: dict[str, Spelling | None],
    separator: str | None,
    context: Context,
) -> str:
    witnesses = _witnesses(spellings)
    if len(witnesses) == 2:
        (first_mark, first), (second_mark, second) = witnesses.items()
        raise InputError(
            f"{block.find(second)}: {quote(second)} has a decimal {second_mark}, but {quote(first)} at "
            f"{block.find(first)} has a decimal {first_mark}; write all numbers in one way"
        )
    doubtful = {cell: s for cell, s in spellings.items() if s and s.point and s.comma and s.point != s.comma}
    if not doubtful:
        if "comma" in witnesses:
            context.note("Numbers have a decimal comma.")
        return next(iter(witnesses), "point")
    cell, spelt = next(iter(doubtful.items()))
    if len(witnesses := witnesses or _witnesses(beside)) == 1:
        ((mark, witness),) = witnesses.items()
        if mark == "comma" or "," in cell:
            meant = spelt.point if mark == "point" else spelt.comma
            context.note(f"Numbers have a decimal {mark}, as {quote(witness)} shows, so {quote(cell)} is {meant}.")
        return mark
    whole = any(s and s.point == s.comma and s.point != "0" for s in spellings.values())
    for unsure, readings in doubtful.items():
        if _may_have_thousands(unsure, readings, separator, whole):
            raise InputError(
                f"{block.find(unsure)}: {quote(unsure)} is {readings.point} with a decimal point and {readings.comma} "
                "with a decimal comma, and nothing in the file tells which; give --decimal point or --decimal comma"
            )
    context.note(f"The point in {quote(cell)} is a decimal point; if it marks thousands, give --decimal comma.")
    return "point"


def _may_have_thousands(cell: str, spelt: Spelling, separator: str | None, beside_whole_numbers: bool) -> bool:
    """Programs write 1.500 with commas or spaces between cells. With tabs, they never write it beside 800."""
    if "." not in cell or spelt.unit not in ("", "%") or separator == "semicolon":
        return True
    return separator not in ("comma", "space") and cell.endswith("0") and beside_whole_numbers


def _check_units(
    block: Block, table: list[list[Fraction]], spellings: dict[str, Spelling | None], context: Context
) -> None:
    """In one row, 50% beside 30, or $5 beside €5, are not on one scale."""
    units = {cell: spelt.unit for cell, spelt in spellings.items() if spelt and spelt.unit}
    if not units:
        return
    for index, (cells, numbers) in enumerate(zip(block.rows, table, strict=True)):
        first = next((cell for cell in cells if cell in units), None)
        for column, (cell, number) in enumerate(zip(cells, numbers, strict=True)):
            if first and (units[cell] != units[first] if cell in units else units[first] == "%" and number >= 1):
                raise InputError(
                    f"{block.place(index, column)}: {quote(cell)} and {quote(first)} are in different units; "
                    "write them in one"
                )
    if currencies := sorted(set(units.values()) - {"%"}):
        context.note(f"The currency is dropped from the numbers: {', '.join(currencies)}.")
