"""A matrix below a line with its size, as Spliddit and MapOF save one. A row more holds the items' copies."""

from collections.abc import Sequence

from reference.errors import InputError
from reference.formats.context import Context, counted
from reference.formats.draft import Draft, copy_counts
from reference.formats.sources.cells import Kind, is_whole, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.tables.amounts import Block, read_amounts
from reference.limits import check_size

_SUFFIXES = (".instance", ".alt")


def has_size_line(grid: Grid, suffix: str, context: Context) -> bool:
    """Two whole numbers above rows of another length. Above rows of two cells, they may be one more agent."""
    layout, (first, *rest) = context.options.layout, grid.rows
    place = grid.row_place(first.number)
    if not (rest and first.extent == 2 and all(map(is_whole, first.cells[:2]))):
        if layout == "sized":
            raise InputError(f"{place}: --layout sized expects two whole numbers here, and rows below")
        return False
    if layout is not None or context.options.header is not None:
        return layout == "sized"
    if kind(rest[0].cells[0]) is Kind.WORD:
        return False
    if suffix in _SUFFIXES or (len(first.cells) == 2 and len(rest[0].cells) != 2):
        return True
    rows, columns = int(first.cells[0]), int(first.cells[1])
    width = max(row.extent for row in rest)
    fits = width == columns and len(rest) in (rows, rows + 1)
    set_off = rest[0].after_gap and not (len(rest) > 1 and rest[1].after_gap)
    if rows > 1 and set_off and grid.separator == "space":
        return True
    plausible = len(rest) == rows or set(rest[-1].cells[:width]) == {"1"}
    if fits and (set_off or width != 2 or (rows > 1 and plausible and grid.separator == "space")):
        raise InputError(
            f"{place}: {rows} and {columns} are the size of the matrix or an agent's values; give --layout sized or "
            "--layout wide"
        )
    if (fits and plausible) or (width == rows and len(rest) == columns):
        context.note(f"{place} is read as values; if it is the size, give --layout sized, or skip it with --skip-rows.")
    return False


def read_sized(grid: Grid, context: Context) -> Draft:
    first, *rows = grid.rows
    size_place = grid.row_place(first.number)
    count, width = int(first.cells[0]), int(first.cells[1])
    transpose = bool(context.options.transpose)
    agent_count, item_count = (width, count) if transpose else (count, width)
    check_size(agent_count, item_count, size_place)
    advice = "; if that is no size, give --layout wide"
    for row in rows:
        if not row.extent <= width <= len(row.cells):
            raise InputError(
                f"{grid.row_place(row.number)}: has {counted(row.extent, 'value')}, but {size_place} gives the size as "
                f"{count} × {width}{advice}"
            )
    if len(rows) != count and (len(rows) != count + 1 or transpose):
        raise InputError(f"{size_place}: gives the size as {count} × {width}, but {len(rows)} rows follow{advice}")

    def block(listed: Sequence[Row]) -> Block:
        return Block([row.cells[:width] for row in listed], lambda at, column: grid.place(listed[at].number, column))

    values = read_amounts(block(rows[:count]), grid.separator, context)
    copies = None
    if len(rows) > count:
        (numbers,) = read_amounts(counts := block(rows[count:]), grid.separator, context)
        place = " (the row after the agents' holds copies)"
        copies = copy_counts(numbers, lambda item: counts.place(0, item) + place)
        context.note(f"{grid.row_place(rows[-1].number)} is the number of copies of each item.")
    down, across = ("columns", "rows") if transpose else ("rows", "columns")
    return Draft(
        f"a matrix with its size in {size_place}: {counted(agent_count, 'agent')} in {down}, "
        f"{counted(item_count, 'item')} in {across}",
        list(zip(*values, strict=True)) if transpose else values,
        lambda agent: grid.column_place(agent) if transpose else grid.row_place(rows[agent].number),
        copies=copies,
    )
