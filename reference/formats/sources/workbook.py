"""Which sheet of an xlsx file holds the table, and its cells without those that are hidden."""

from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, some
from reference.formats.scores import Scores
from reference.formats.sources.cells import Kind, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.sources.xlsx import Content, Xlsx
from reference.rationals import quote


@dataclass(frozen=True)
class Sheet(Grid):
    title: str = ""

    def row_place(self, number: int) -> str:
        return f"sheet {quote(self.title)}, row {number}"

    def column_place(self, column: int) -> str:
        return f"sheet {quote(self.title)}, column {get_column_letter(column + 1)}"

    def column_alias(self, column: int) -> str:
        return f"column {get_column_letter(column + 1)}"

    def place(self, number: int, column: int) -> str:
        return f"sheet {quote(self.title)}, cell {get_column_letter(column + 1)}{number}"


class Workbook:
    def __init__(self, content: bytes) -> None:
        self._file = Xlsx(content)
        self._visible = [title for title, visible in self._file.visible.items() if visible]
        self.weights_title = next((title for title in self._visible if words.key(title) in words.WEIGHT), None)

    def main_sheet(self, context: Context) -> Sheet:
        """The one that --sheet names, or else the only visible one with numbers, but for a sheet of weights."""
        if (wanted := context.options.sheet) is not None:
            for title in self._file.visible:
                if words.fold(title) == words.fold(wanted):
                    return self.sheet(title, context)
            raise InputError(f"--sheet: there is no sheet {quote(wanted)}, only {some(list(self._file.visible))}")
        titles = [title for title in self._visible if title != self.weights_title] or self._visible
        found: dict[str, Content] = {}
        for title in titles:
            if _has_numbers(content := self._file.content(title), context.options.scores) or len(titles) == 1:
                found[title] = content
            if len(found) > 1:
                raise InputError(f"the sheets {some(list(found))} both hold numbers; choose one with --sheet NAME")
        if not found:
            raise InputError(f"no visible sheet holds a table; give --sheet with one of {some([*self._file.visible])}")
        ((title, content),) = found.items()
        if others := [other for other in self._file.visible if other not in (title, self.weights_title)]:
            context.note(f"Sheets that are hidden or hold no table are skipped: {some(others)}; --sheet chooses one.")
        return _as_grid(title, content, context)

    def sheet(self, title: str, context: Context) -> Sheet:
        return _as_grid(title, self._file.content(title), context)


def _has_numbers(content: Content, scores: Scores | None) -> bool:
    """Two or more: a sheet of remarks may well hold one."""
    filled = (cell for row in content.cells.values() for cell in row.values())
    numbers = (
        cell for cell in filled if cell.startswith("=") or kind(cell) is Kind.NUMBER or (scores and scores.covers(cell))
    )
    return next(numbers, None) is not None and next(numbers, None) is not None


def _as_grid(title: str, content: Content, context: Context) -> Sheet:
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
    for number in numbers:
        row = content.cells[number]
        cells = ["" if column in dropped else row.get(column, "") for column in range(width)]
        if any(cells) and not (drop and number in content.hidden_rows):
            sheet.rows.append(Row(number, cells, number - 1 not in content.cells))
    if not sheet.rows:
        raise InputError(f"sheet {quote(title)} is empty")
    return sheet
