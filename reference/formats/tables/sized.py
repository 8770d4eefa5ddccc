"""A matrix below a line with its size, as Spliddit and MapOF save one. A row more holds the items' copies."""

from collections.abc import Sequence

from reference.errors import InputError
from reference.formats.context import Context, counted
from reference.formats.draft import Draft, copy_counts
from reference.formats.sources.cells import Kind, is_whole, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.tables.amounts import Block, read_amounts
from reference.formats.tables.values import read_values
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
    turned = width == rows and len(rest) == columns and rows != columns
    if turned and context.options.transpose and grid.separator == "space":
        raise InputError(
            f"{place}: {rows} and {columns} are the numbers of agents and items, or an item's values; give --layout "
            "sized or --layout wide"
        )
    if (fits and plausible) or turned:
        option = "--layout sized" + (" --transpose" if turned and not context.options.transpose else "")
        context.note(f"{place} is read as values; if it is the size, give {option}.")
    return False


def read_sized(grid: Grid, context: Context) -> Draft:
    first, *rows = grid.rows
    size_place = grid.row_place(first.number)
    count, width = int(first.cells[0]), int(first.cells[1])
    transpose = bool(context.options.transpose)
    size, widths = f"{count} × {width}", {row.extent for row in rows}
    if count != width and len(rows) == width and max(widths) == count:  # agents and items, above a row for each item
        if not transpose:
            raise InputError(
                f"{size_place}: gives the size as {size}, but the matrix is {width} × {count}; give --transpose if the "
                f"items are in rows, or else --skip-rows {first.number}"
            )
        count, width = width, count
    agent_count, item_count = (width, count) if transpose else (count, width)
    check_size(agent_count, item_count, size_place)
    advice = ""
    if len({len(row.cells) for row in rows}) == 1:
        as_row = len(rows[0].cells) == len(first.cells)
        advice = f"; if that is no size, give {'--layout wide' if as_row else f'--skip-rows {first.number}'}"
    for row in rows:
        if not row.extent <= width <= len(row.cells):
            raise InputError(
                f"{grid.row_place(row.number)}: has {counted(row.extent, 'value')}, but {size_place} gives the size as "
                f"{size}{advice}"
            )
    if len(rows) != count and (len(rows) != count + 1 or transpose):
        raise InputError(f"{size_place}: gives the size as {size}, but {len(rows)} rows follow{advice}")

    def block(listed: Sequence[Row]) -> Block:
        return Block([row.cells[:width] for row in listed], lambda at, column: grid.place(listed[at].number, column))

    values = read_values(block(rows[:count]), item_count, grid.separator, context)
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
