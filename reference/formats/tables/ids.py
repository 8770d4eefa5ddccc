"""A column of numbers may count the rows or hold the agents' ids, and would then be allocated as an item.

Any numbers can be values, so their look alone gives a note. With a second sign, from the column's heading or its place,
the reader asks.
"""

from collections.abc import Sequence

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context
from reference.formats.sources.cells import Kind, kind
from reference.formats.tables.counting import (
    are_below,
    are_like_ids,
    are_round,
    first_few,
    is_like_the_rest,
    start_of_count,
)
from reference.formats.tables.table import Line, Table, holds_moments

_MOST_IDS = 3
"""Where more columns look like ids, that is how the table's values look."""


def ask_about_ids(table: Table, columns: Sequence[Line], labels: Line | None, context: Context) -> None:
    """Stop at a column that is unlikely to hold values, and note one that may not."""
    options = context.options
    values = [
        column
        for column in columns
        if not words.may_head_weights(column.name) and not column.answers_to(options.weight_column or "")
    ]
    unsettled = [
        column
        for column in values
        if not context.keeps(column.name, column.alias)
        and not (column is table.first_column and options.labels is False)
        and kind(next(table.down(column))) is Kind.NUMBER
    ]
    if len(table.columns) == 1 or not unsettled:
        return
    first = unsettled[0]
    apart = first if first is values[0] and _stands_apart(table, values, labels) else None
    may_count = first is columns[0] and (labels is None or first.index < labels.index) and options.labels is None
    if may_count and _counts(table, columns, first is apart, labels, context):
        return
    suspects = [column for column in unsettled if _is_suspect(table, column)]
    if len(suspects) <= _MOST_IDS and (others := [column for column in values if column not in suspects]):
        for column in suspects:
            _weigh(table, column, others, column is apart, labels, context)
    if apart and labels:
        context.note(_as_values(table, apart))


def _is_suspect(table: Table, column: Line) -> bool:
    return are_like_ids(table.down(column)) and any(len(cell) > 4 or cell[0] == "0" for cell in table.down(column))


def _stands_apart(table: Table, values: Sequence[Line], labels: Line | None) -> bool:
    """The first column of values is alone before the names, or is all that tells who filled in a form."""
    if labels is None:
        return holds_moments(table, table.first_column)
    headings = [column.name or "" for column in table.columns]
    is_sorted = headings in (sorted(headings), sorted(headings, key=words.fold))  # as programs write their keys
    return len(values) > 1 and values[0].index < labels.index < values[1].index and not is_sorted


def _counts(table: Table, columns: Sequence[Line], is_apart: bool, labels: Line | None, context: Context) -> bool:
    """Whether the first column counts up. A short count happens by chance, and gets a note only."""
    first, cells = columns[0], list(table.down(columns[0]))
    start = start_of_count(cells)
    if start is None or len(cells) < (2 if start < 2 else 3):
        return False
    may_be_labels = first is table.first_column and labels is None
    long_count = 3 if table.header and first is table.first_column and (start < 2 or start >= 100) else 5
    is_telling = len(cells) >= long_count and (labels is None or is_apart)
    if is_telling and not is_like_the_rest(cells, (list(table.down(other)) for other in columns[1:])):
        raise _question(table, first, labels, "number the rows or are values")
    option = "--labels" if may_be_labels else f"--ignore {first.handle}"
    context.note(f"{table.shown(first)} counts up, and is read as values; if it numbers the rows, give {option}.")
    return True


def _weigh(
    table: Table, column: Line, others: Sequence[Line], is_apart: bool, labels: Line | None, context: Context
) -> None:
    """Ids are padded with zeros where the values are not, or are far larger than any value."""
    ids = list(table.down(column))
    rest = (cell for other in others for cell in table.down(other))
    if any(cell.startswith("0") for cell in ids):
        if any(0 < len(cell) < len(ids[0]) for cell in rest):
            raise _question(table, column, labels, "may be ids or values")
    elif len(ids) > 1 and not are_round(ids) and are_below(rest, int(min(ids)) // 100):
        if is_apart or words.may_head_ids(column.name):
            raise _question(table, column, labels, "may be ids or values")
        context.note(_as_values(table, column))  # 451237 and 449812 may well be the values of a house


def _as_values(table: Table, column: Line) -> str:
    return f"{_shown(table, column)} are read as values; if this is no item, give --ignore {column.handle}."


def _question(table: Table, column: Line, labels: Line | None, doubt: str) -> InputError:
    if column is table.first_column and labels is None:
        ways = "--labels or --no-labels"
    else:
        ways = f"--ignore {column.handle} to leave them out, or --keep {column.handle} to read them as values"
    return InputError(f"{_shown(table, column)} {doubt}; give {ways}")


def _shown(table: Table, column: Line) -> str:
    return f"{table.shown(column)}: {first_few(list(table.down(column)))}"
