"""A rectangle of cells, with the names of its rows and columns told from the cells that should be numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted
from reference.formats.sources.cells import Kind, is_empty, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.tables.counting import is_like_the_rest, start_of_count
from reference.formats.tables.header import split_header
from reference.rationals import quote

_NAME_AND_VALUE = re.compile(r"[:=] *[0-9.]+$")
_MARKS = frozenset(("x", "y", "n", "yes", "no", "maybe", "conflict", "true", "false", "✓", "✔"))
"""Words that stand for values, so that a column of them is no remark."""


@dataclass(frozen=True, slots=True)
class Line:
    """A row or a column, by its index among the table's rows or among a row's cells."""

    is_row: bool
    index: int
    name: str | None


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row | None
    body: list[Row]
    columns: list[Line]
    labels: Line | None = None
    """The column with the rows' names. It is not among `columns`."""

    def rows(self) -> list[Line]:
        names = self.labels
        return [Line(True, index, row.cells[names.index] if names else None) for index, row in enumerate(self.body)]

    def down(self, column: Line) -> Iterator[str]:
        return (row.cells[column.index] for row in self.body)

    def cells(self, line: Line, crossing: Sequence[Line]) -> list[str]:
        if line.is_row:
            cells = self.body[line.index].cells
            return [cells[column.index] for column in crossing]
        return [self.body[row.index].cells[line.index] for row in crossing]

    def place(self, line: Line, crossing: Line | None = None) -> str:
        """Of the line, or of the cell where two lines cross."""
        if crossing is None:
            return (
                self.grid.row_place(self.body[line.index].number) if line.is_row else self.grid.column_place(line.index)
            )
        row, column = (line, crossing) if line.is_row else (crossing, line)
        return self.grid.place(self.body[row.index].number, column.index)

    def name_place(self, line: Line) -> str:
        if line.is_row:
            return self.place(line, self.labels)
        return self.grid.place(self.header.number, line.index) if self.header else self.place(line)

    def shown(self, line: Line) -> str:
        return self.place(line) + (f" ({quote(line.name)})" if line.name else "")


def frame(grid: Grid, context: Context) -> Table:
    """The header and the rectangle below it, without the columns that are empty or that --ignore names."""
    header, body = split_header(grid, context)
    if context.options.ignore:
        body = [row for row in body if not (row.filled == 1 and context.ignores(next(filter(None, row.cells))))]
    if header and body and body[0].filled == 1 and words.heads_names(body[0].cells[0]):
        body = body[1:]  # pandas puts the name of its index on a row of its own
    if header and body and not body[0].cells[0] and all(map(is_empty, body[0].cells)):
        context.note(f"Skipped, since it has only dashes: {grid.row_place(body[0].number)}.")
        body = body[1:]
    if not body:
        raise InputError(
            f"{grid.row_place(grid.rows[0].number)}: is read as a header, and there is no row of values below it"
        )
    everything = [header, *body] if header else body
    width = max(row.extent for row in everything)
    if short := next((row for row in everything if len(row.cells) < width), None):
        raise _ragged(grid, everything, short, width)
    used = [column for column in range(width) if any(row.cells[column] for row in everything)]
    if header is None:
        last = len(body[0].cells) - 1
        if grid.separator not in (None, "bar") and (used[0] > 0 or used[-1] < last):
            context.note("The empty columns at the edge are skipped; write 0 for an item that nobody values.")
        used = list(range(used[0], width))
    columns = [Line(False, at, header.cells[at] if header else None) for at in used if at not in grid.dropped_columns]
    columns = [column for column in columns if not context.ignores(column.name)]
    if not columns:
        raise InputError("--ignore leaves no column")
    return Table(grid, header, body, columns)


def _ragged(grid: Grid, rows: Sequence[Row], short: Row, width: int) -> InputError:
    full = next(row for row in rows if row.extent == width)
    odd, other = (full, short) if short is rows[0] and len(rows) > 1 and len(rows[1].cells) < width else (short, full)
    advice = "every row needs as many"
    if short is rows[0]:
        above = next(row for row in rows if len(row.cells) >= width).number - 1
        advice += f"; if the table starts after line {above}, give --skip-rows {above}"
    if grid.separator in ("comma", "space"):
        advice += f"; a name or a number with a {grid.separator} in it goes in quotes"
    counts = [width if row is full else len(row.cells) for row in (odd, other)]
    return InputError(
        f"{grid.row_place(odd.number)}: has {counted(counts[0], 'cell')}, but {grid.row_place(other.number)} has "
        f"{counts[1]}, as {grid.form}; {advice}"
    )


def is_text(table: Table, column: Line) -> bool:
    """It has no number, and not only what stands in place of one."""
    found = set()
    for cell in table.down(column):
        found.add(kind(cell))
        if Kind.NUMBER in found:
            return False
    return Kind.WORD in found


def with_labels(table: Table, context: Context) -> Table:
    """Finds the column of names, and leaves out the columns of remarks on either side of the numbers."""
    labels = _label_column(table, context)
    columns = [column for column in table.columns if column is not labels]
    if table.header:
        for end in (0, -1):
            while len(columns) > 1 and _is_remark(table, columns[end]):
                context.note(f"Skipped as remarks or as a numbering: {table.shown(columns.pop(end))}.")
    if labels and not any(table.down(labels)):
        context.note(f"Skipped, since it is empty: {table.shown(labels)}.")
        labels = None
    return replace(table, columns=columns, labels=labels)


def _is_remark(table: Table, column: Line) -> bool:
    if words.key(column.name) in words.WEIGHT | words.COPIES:
        return False
    if words.heads_numbering(column.name) or (not column.name and start_of_count(list(table.down(column))) == 0):
        return True
    if words.key(column.name) in words.TIME:
        return all(kind(cell) is not Kind.NUMBER for cell in table.down(column))
    return is_text(table, column) and not any(
        cell.lstrip("$€£~<>≈ (")[:1].isdigit() or cell.casefold() in _MARKS for cell in table.down(column)
    )


def _label_column(table: Table, context: Context) -> Line | None:
    first, wanted = table.columns[0], context.options.labels
    if wanted is not None:
        return first if wanted else None
    if len(table.columns) == 1:
        return None
    for column in table.columns:
        if words.heads(column.name, words.AGENT | words.ITEM) and is_text(table, column):
            return column
    if first.name == "" or (first.name and words.heads_names(first.name)):
        return first
    kinds = [kind(cell) for cell in table.down(first)]
    if kinds.count(Kind.WORD) > kinds.count(Kind.NUMBER) and words.key(first.name) not in words.WEIGHT:
        if all(map(_NAME_AND_VALUE.search, table.down(first))):
            raise InputError(
                f"{table.place(table.rows()[0], first)}: {quote(next(table.down(first)))} seems to be a name and a "
                "value in one cell; put a separator between them, or give --labels if it is a name"
            )
        return first
    for column in table.columns[1:] if table.header else ():
        if words.heads_numbering(column.name) or words.key(column.name) in ("agent", "agents"):
            return column
        if _is_remark(table, column) and is_text(table, column):
            names = set(table.down(column))
            if len(names) == len(table.body) and "" not in names:
                return column
    _weigh_numbering(table, first, context)
    return None


def _weigh_numbering(table: Table, first: Line, context: Context) -> None:
    """A first column that counts up may number the rows. A short count happens by chance, and gets a note only."""
    cells = list(table.down(first))
    start = start_of_count(cells)
    if start is None or len(cells) < (2 if start < 2 else 3) or words.key(first.name) in words.WEIGHT:
        return
    long_count = 3 if table.header and (start < 2 or start >= 100) else 5
    if len(cells) >= long_count and not is_like_the_rest(cells, (list(table.down(c)) for c in table.columns[1:])):
        raise InputError(
            f"{table.shown(first)}: {', '.join(cells[:3])}{', …' * (len(cells) > 3)} number the rows or are values; "
            "give --labels or --no-labels"
        )
    context.note(f"{table.shown(first)} counts up, and is read as values; if it numbers the rows, give --labels.")
