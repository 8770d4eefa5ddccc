"""The sheets of an xlsx file. This module loads openpyxl, so it is imported only when such a file is read."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from reference import limits
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, some
from reference.formats.sources.cells import MERGED, Kind, kind
from reference.formats.sources.grid import Grid, Row, Stored, check_cells, trimmed
from reference.rationals import quote

_COLUMNS = 16_384
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")


@dataclass(frozen=True)
class Sheet(Grid):
    title: str = ""

    def row_place(self, number: int) -> str:
        return f"sheet {quote(self.title)}, row {number}"

    def column_place(self, column: int) -> str:
        return f"sheet {quote(self.title)}, column {get_column_letter(column + 1)}"

    def place(self, number: int, column: int) -> str:
        return f"sheet {quote(self.title)}, cell {get_column_letter(column + 1)}{number}"


@dataclass(frozen=True)
class _Content:
    """The filled cells, by row number and then by column index, and which of those rows and columns are hidden."""

    cells: dict[int, dict[int, str]]
    hidden_rows: set[int]
    hidden_columns: set[int]

    @property
    def has_numbers(self) -> bool:
        """Two or more: a sheet of remarks may well hold one."""
        filled = (cell for row in self.cells.values() for cell in row.values())
        numbers = (cell for cell in filled if cell.startswith("=") or kind(cell) is Kind.NUMBER)
        return next(numbers, None) is not None and next(numbers, None) is not None


class Workbook:
    def __init__(self, content: bytes) -> None:
        with _reading():
            parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
            if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:  # zipfile never reads past this size
                raise InputError(f"unpacked, the file has more than {limits.UNPACKED_BYTES} bytes, the limit")
            if not any(part.filename == "[Content_Types].xml" for part in parts):
                raise InputError("the file is a zip archive or an OpenDocument file; save the table as xlsx or CSV")
            reader: Any = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            reader.read()
            self._not_calculated = bool(_NOT_CALCULATED.search(reader.archive.read(reader.parser.workbook_part_name)))
            self._sheets = {str(sheet.title): sheet for sheet in reader.wb.worksheets}
        self._visible = [title for title, sheet in self._sheets.items() if sheet.sheet_state == "visible"]
        self.weights_title = next((title for title in self._visible if words.key(title) in words.WEIGHT), None)

    def main_sheet(self, context: Context) -> Sheet:
        """The one that --sheet names, or else the only visible one with numbers, but for a sheet of weights."""
        if (wanted := context.options.sheet) is not None:
            for title in self._sheets:
                if words.fold(title) == words.fold(wanted):
                    return self.sheet(title, context)
            raise InputError(f"--sheet: there is no sheet {quote(wanted)}, only {some(list(self._sheets))}")
        titles = [title for title in self._visible if title != self.weights_title] or self._visible
        found: dict[str, _Content] = {}
        for title in titles:
            if (content := self._content(title)).has_numbers or len(titles) == 1:
                found[title] = content
            if len(found) > 1:
                raise InputError(f"the sheets {some(list(found))} both hold numbers; choose one with --sheet NAME")
        if not found:
            raise InputError(f"no visible sheet holds a table; choose among {some(list(self._sheets))} with --sheet")
        ((title, content),) = found.items()
        if others := [other for other in self._sheets if other not in (title, self.weights_title)]:
            context.note(f"Sheets that are hidden or hold no table are skipped: {some(others)}; --sheet chooses one.")
        return _as_grid(title, content, context)

    def sheet(self, title: str, context: Context) -> Sheet:
        return _as_grid(title, self._content(title), context)

    def _content(self, title: str) -> _Content:
        sheet = self._sheets[title]
        with _reading(), sheet._get_source() as source:
            parser = _Parser(source, sheet, self._not_calculated)
            cells: dict[int, dict[int, str]] = {}
            for number, row in parser.parse():
                if filled := {column: text for column, text in row if text}:
                    cells.setdefault(number, {}).update(filled)
            columns = {column for row in cells.values() for column in row}
            if columns and max(columns) >= _COLUMNS:
                raise ValueError("a cell is past the last column")
            for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
                _mark_merged(cells, *merged.bounds)
            rows = {int(number) for number, marks in parser.row_dimensions.items() if _is_hidden(marks)}
            spans = [(int(m["min"]), int(m["max"])) for m in parser.column_dimensions.values() if _is_hidden(m)]
            hidden = {column for column in columns if any(low <= column + 1 <= high for low, high in spans)}
        return _Content(cells, rows & cells.keys(), hidden)


@contextmanager
def _reading() -> Iterator[None]:
    """A damaged file makes zipfile, zlib, the XML parser and openpyxl raise errors of every class."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which do not bear on a value
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = error.__cause__ or error
        raise InputError(f"not a usable xlsx file: {type(cause).__name__}: {quote(str(cause))}") from None


class _Parser(WorkSheetParser):
    """openpyxl's public readers give a formula or its result but not both, and stream no hidden or merged cells."""

    merged_cells: Any

    def __init__(self, source: Any, sheet: Any, not_calculated: bool) -> None:
        book = sheet.parent
        super().__init__(source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self._not_calculated = not_calculated

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        column, content = cell["column"] - 1, cell["value"]
        if (formula := element.find(FORMULA_TAG)) is not None:
            # A writer that cannot calculate leaves no result, or leaves 0 and asks for a calculation on opening.
            unsaved = content is None and (element.get("t") != "str" or element.find(VALUE_TAG) is None)
            if unsaved or (self._not_calculated and content == 0):
                return column, f"={formula.text or '…'}"
            if isinstance(content, float):
                content = float(f"{content:.15g}")  # what a spreadsheet shows: 1 − 0.9 is 0.1 there
        return column, _text(content)


def _text(content: object) -> str:
    if type(content) in (int, float):
        return Stored(repr(content).removesuffix(".0"))
    if isinstance(content, datetime) and content.time() == time():
        return str(content.date())
    if isinstance(content, timedelta):
        return f"{content // timedelta(hours=1)}:{content.seconds // 60 % 60:02}"
    return "" if content is None else trimmed([_ESCAPE.sub(lambda code: chr(int(code[1], 16)), str(content))])[0]


def _is_hidden(marks: dict[str, str]) -> bool:
    return marks.get("hidden") in ("1", "true")


def _mark_merged(cells: dict[int, dict[int, str]], left: int, top: int, right: int, bottom: int) -> None:
    """A number that spans cells would leave the others to be read as 0. One that is alone in its row is a title."""
    row = cells.get(top, {})
    if len(row) > 1 and kind(row.get(left - 1, "")) is Kind.NUMBER:
        if right > left:
            row[left] = MERGED
        elif bottom > top:
            cells.setdefault(top + 1, {})[left - 1] = MERGED


def _as_grid(title: str, content: _Content, context: Context) -> Sheet:
    drop = context.options.hidden == "drop"
    dropped = frozenset(content.hidden_columns if drop else ())
    sheet = Sheet([], f"sheet {quote(title)} of an xlsx file", dropped_columns=dropped, title=title)
    numbers = sorted(number for number in content.cells if number > (context.options.skip_rows or 0))
    hidden = [sheet.row_place(number) for number in numbers if number in content.hidden_rows]
    hidden += map(sheet.column_place, sorted(content.hidden_columns))
    if hidden and context.options.hidden is None:
        raise InputError(f"{hidden[0]}: is hidden but not empty; give --hidden keep or --hidden drop")
    if hidden:
        fate = "left out" if drop else "read"
        context.note(
            f"What is hidden is {fate}: {hidden[0]}" + (f", and {len(hidden) - 1} more." if hidden[1:] else ".")
        )
    width = max((max(row) + 1 for row in content.cells.values()), default=0)
    check_cells(len(numbers) * width)
    for number in numbers:
        row = content.cells[number]
        cells = ["" if column in dropped else row.get(column, "") for column in range(width)]
        if any(cells) and not (drop and number in content.hidden_rows):
            sheet.rows.append(Row(number, cells, number - 1 not in content.cells))
    if not sheet.rows:
        raise InputError(f"sheet {quote(title)} is empty")
    return sheet
