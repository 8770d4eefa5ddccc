"""The cells of an xlsx file. This module loads openpyxl, so it is imported only when such a file is read.

openpyxl's streaming reader gives the values. It gives a formula or its result but not both, and nothing of what is
hidden or merged, so those marks are taken from the sheet's XML.
"""

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import IO, Any
from xml.etree.ElementTree import Element

import openpyxl
from defusedxml.ElementTree import fromstring, iterparse  # type: ignore[import-untyped]
from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries

from reference import limits
from reference.errors import InputError
from reference.formats.sources.grid import Merged, Stored, check_cells, trimmed
from reference.rationals import quote

_ROWS, _COLUMNS = 2**20, 2**14
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": _RELATIONS.encode(),
}
"""Strict Open XML has the same elements under other names."""
_OTHER_ARCHIVES = {
    ".npy": "a numpy archive of several arrays; save the one table with numpy.save",
    "workbook.bin": "a binary xlsb workbook; save it as xlsx or CSV",
    "content.xml": "an OpenDocument file; save the table as xlsx or CSV",
    ".iwa": "a Numbers document; export the table as xlsx or CSV",
    "document.xml": "a Word document; copy the table into a spreadsheet, and save that as xlsx or CSV",
}
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")


@dataclass(frozen=True)
class Content:
    """The filled cells, by row number and then by column index, and which of those rows and columns are hidden."""

    cells: dict[int, dict[int, str]]
    hidden_rows: set[int]
    hidden_columns: set[int]


@dataclass
class _Marks:
    """What a sheet's XML says beside the values. Rows and columns count from 1."""

    widths: dict[int, int] = field(default_factory=dict)
    """The last filled column of each row that has one."""
    formulas: dict[tuple[int, int], tuple[str, bool]] = field(default_factory=dict)
    """Each formula, and whether a result is saved with it."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_spans: list[range] = field(default_factory=list)
    merged: list[str] = field(default_factory=list)


class Xlsx:
    """`visible` says of each worksheet, by its title, whether it is shown."""

    def __init__(self, content: bytes) -> None:
        with _reading():
            self._archive = archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:  # zipfile keeps to these
                raise InputError(f"unpacked, the file has more than {limits.UNPACKED_BYTES} bytes, the limit")
            name = _workbook_part(archive)
            if not fromstring(archive.read(name)).tag.startswith(_MAIN):
                content = _transitional(archive)
                self._archive = archive = zipfile.ZipFile(io.BytesIO(content))
            book, targets = fromstring(archive.read(name)), _targets(archive, name)
            listed = book.iter(f"{_MAIN}sheet")
            self._parts = {sheet.get("name"): targets.get(sheet.get(f"{{{_RELATIONS}}}id")) for sheet in listed}
            self._not_calculated = any(_is_set(marks, "fullCalcOnLoad") for marks in book.iter(f"{_MAIN}calcPr"))
            loaded = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in loaded.worksheets}
            self.visible = {title: sheet.sheet_state == "visible" for title, sheet in self._sheets.items()}
        if not self._sheets:
            raise InputError("the workbook has no worksheet")

    def content(self, title: str) -> Content:
        with _reading():
            with self._archive.open(self._parts[title] or "") as source:
                marks = _scan(source)
            cells = {number: row for number, row in self._rows(title, marks) if row}
            for span in marks.merged:
                _mark_merged(cells, span)
        columns = {column for row in cells.values() for column in row}
        hidden = {column for column in columns if any(column + 1 in span for span in marks.hidden_spans)}
        return Content(cells, marks.hidden_rows & cells.keys(), hidden)

    def _rows(self, title: str, marks: _Marks) -> Iterator[tuple[int, dict[int, str]]]:
        if not marks.widths:
            return
        width = max(marks.widths.values())
        check_cells(len(marks.widths) * width)
        rows = self._sheets[title].iter_rows(1, max(marks.widths), 1, width, values_only=True)
        for number, row in enumerate(rows, 1):
            values = enumerate(row[: marks.widths.get(number, 0)])
            texts = ((at, self._text(value, marks.formulas.get((number, at + 1)))) for at, value in values)
            yield number, {at: text for at, text in texts if text}

    def _text(self, value: object, formula: tuple[str, bool] | None) -> str:
        if formula:
            # A writer that cannot calculate leaves no result, or leaves 0 and asks for a calculation on opening.
            if not formula[1] or (self._not_calculated and value == 0):
                return f"={formula[0]}"
            if isinstance(value, float):
                value = float(f"{value:.15g}")  # what a spreadsheet shows: 1 − 0.9 is 0.1 there
        if type(value) in (int, float):
            return Stored(repr(value).removesuffix(".0"))
        if isinstance(value, datetime) and value.time() == time():
            return str(value.date())
        if isinstance(value, timedelta):
            return f"{value // timedelta(hours=1)}:{value.seconds // 60 % 60:02}"
        return "" if value is None else trimmed([_ESCAPE.sub(lambda code: chr(int(code[1], 16)), str(value))])[0]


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


def _workbook_part(archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return "xl/workbook.xml"
    for ending, what in _OTHER_ARCHIVES.items():
        if any(name.endswith(ending) for name in names):
            raise InputError(f"the file is {what}")
    for part in fromstring(archive.read("[Content_Types].xml")) if "[Content_Types].xml" in names else ():
        if re.search(r"(spreadsheetml|ms-excel)\..*main\+xml", part.get("ContentType", "")):
            return str(part.get("PartName")).lstrip("/")
    raise InputError("the file is a zip archive, and no workbook; unpack it first")


def _transitional(archive: zipfile.ZipFile) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            for strict, usual in _STRICT.items():
                part = part.replace(strict, usual)
            copy.writestr(name, part)
    return content.getvalue()


def _targets(archive: zipfile.ZipFile, part: str) -> dict[str, str]:
    """The parts of the archive that this part refers to, by their ids."""
    folder, name = posixpath.split(part)
    relations = fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    return {
        relation.get("Id"): posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/")
        for relation in relations
    }


def _scan(source: IO[bytes]) -> _Marks:
    marks, number = _Marks(), 0
    for _, element in iterparse(source):
        if element.tag == f"{_MAIN}row":
            previous, number = number, int(float(element.get("r", number + 1)))
            if not previous < number <= _ROWS:  # openpyxl would pass over the row in silence
                raise ValueError(f"row {number} is out of order")
            _scan_row(element, number, marks)
            element.clear()
        elif element.tag == f"{_MAIN}col" and _is_set(element, "hidden"):
            marks.hidden_spans.append(range(int(element.get("min")), int(element.get("max")) + 1))
        elif element.tag == f"{_MAIN}mergeCell":
            marks.merged.append(element.get("ref"))
    return marks


def _scan_row(row: Element, number: int, marks: _Marks) -> None:
    if _is_set(row, "hidden"):
        marks.hidden_rows.add(number)
    column = width = 0
    for cell in row:
        letters = cell.get("r", "").rstrip("0123456789")
        column = column_index_from_string(letters) if letters else column + 1
        result, formula = cell.findtext(f"{_MAIN}v"), cell.findtext(f"{_MAIN}f")
        is_inline = cell.find(f"{_MAIN}is") is not None
        if formula is not None:
            is_saved = bool(result) or is_inline or (result == "" and cell.get("t") == "str")
            marks.formulas[number, column] = formula or "…", is_saved
        if result or is_inline or formula is not None:
            width = max(width, column)
    if width > _COLUMNS:
        raise ValueError("a cell is past the last column")
    if width:
        marks.widths[number] = width


def _is_set(element: Element, mark: str) -> bool:
    return element.get(mark) in ("1", "true")


def _mark_merged(cells: dict[int, dict[int, str]], span: str) -> None:
    left, top, right, bottom = (bound or 1 for bound in range_boundaries(span))
    if (left, top) != (right, bottom) and (text := cells.get(top, {}).get(left - 1)):
        cells[top][left - 1] = merged = Merged(text)
        merged.neighbour = f"{get_column_letter(left + (right > left))}{top + (right == left)}"
