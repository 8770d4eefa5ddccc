"""A rectangle of cells, with the names of its rows and columns told from the cells that should be numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted, typed
from reference.formats.sources.cells import Kind, is_empty, is_moment, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.tables.header import split_header
from reference.rationals import quote


@dataclass(frozen=True, slots=True)
class Line:
    """A row or a column, by its index among the table's rows or among a row's cells."""

    is_row: bool
    index: int
    name: str | None
    alias: str | None = None
    """What an option may call a column with no heading or a long one, such as "column 3"."""

    def answers_to(self, given: str) -> bool:
        return any(name and words.fold(name) == words.fold(given) for name in (self.name, self.alias))

    @property
    def handle(self) -> str:
        """What to type after an option that takes this line."""
        name = self.name or ""
        is_handy = 0 < len(name) <= 40 and name.isprintable() and name[0] != "-" and words.fold(name) != "none"
        return typed(name if is_handy or self.alias is None else self.alias)


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row | None
    body: list[Row]
    columns: list[Line]
    first_column: Line
    """The one that --labels takes for the names."""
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
    taken = set(map(words.fold, header.cells if header else ()))
    aliases = {at: alias for at in used if words.fold(alias := grid.column_alias(at)) not in taken}
    columns = [
        Line(False, at, header.cells[at] if header else None, aliases.get(at))
        for at in used
        if at not in grid.dropped_columns
    ]
    columns = [column for column in columns if not context.ignores(column.name, column.alias)]
    if not columns:
        raise InputError("--ignore leaves no column")
    return Table(grid, header, body, columns, columns[0])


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


def has_number(table: Table, column: Line) -> bool:
    return Kind.NUMBER in map(kind, table.down(column))


def is_text(table: Table, column: Line) -> bool:
    """It has no number, and not only what stands in place of one."""
    found = set()
    for cell in table.down(column):
        found.add(kind(cell))
        if Kind.NUMBER in found:
            return False
    return Kind.WORD in found


def holds_moments(table: Table, column: Line) -> bool:
    """Dates with times of day, as a form records them. A spreadsheet that turns 1/2 into a date adds no time."""
    return any(table.down(column)) and all(map(is_moment, filter(None, table.down(column))))
