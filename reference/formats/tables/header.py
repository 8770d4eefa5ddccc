"""Where a table starts and ends, and whether its first row holds names."""

from collections.abc import Sequence
from itertools import pairwise

from reference import limits
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context
from reference.formats.sources.cells import Kind, is_moment, is_whole, kind
from reference.formats.sources.grid import Grid, Row
from reference.formats.tables.counting import (
    are_below,
    are_distinct_whole,
    are_like_ids,
    are_round,
    first_few,
    is_like_the_rest,
    start_of_count,
)
from reference.rationals import quote

_LONG_COUNT = 10
"""So many values in a row do not count up by chance."""


def split_header(grid: Grid, context: Context) -> tuple[Row | None, list[Row]]:
    """The header, and the rows below it, without a title above or remarks below."""
    rows = _without_remarks(grid, grid.rows, context)
    if context.options.skip_rows is None:
        rows = _without_title(grid, rows, context)
    wanted = context.options.header
    if wanted is False:
        return None, rows
    if not _names_columns(rows[0]) and (comment := _commented_header(grid, rows[0], context)):
        return comment, rows
    if _lacks_corner(rows):
        return Row(rows[0].number, ["", *rows[0].cells]), rows[1:]
    if wanted or _heads_times(rows):
        return rows[0], rows[1:]
    in_figures = set(_kinds(rows[0])[1:]) == {Kind.NUMBER}
    if in_figures and len(rows) > 1 and rows[0].cells[0] == rows[1].cells[0] != "" and _names_columns(rows[0]):
        return None, rows  # "Agent 1 4 2" above "Agent 2 8 1"
    if not (_names_columns(rows[0]) or _numbers_columns(grid, rows, context)):
        return None, rows
    figures = [cell for cell in rows[0].cells[1:] if cell]
    if in_figures and len(set(figures)) < len(figures) and context.options.repeats is None:
        raise InputError(
            f"{grid.row_place(rows[0].number)}: a number comes twice, so this may be an agent; give --no-header if so, "
            "or else --header"
        )
    if in_figures and start_of_count(rows[0].cells[1 : rows[0].extent]) not in (0, 1) and rows[0].cells[0] != "0":
        context.note(
            f"The numbers in {grid.row_place(rows[0].number)} are names; if they are values, give --no-header."
        )
    return rows[0], rows[1:]


def _kinds(row: Row) -> list[Kind]:
    return [kind(cell) for cell in row.cells[: limits.ITEMS + 2] if cell]


def _is_one_phrase(row: Row) -> bool:
    return row.filled == 1 and _kinds(row) in ([Kind.WORD], [Kind.DATE])


def _names_columns(row: Row) -> bool:
    """By words that say so, or by having more words than numbers after its first cell."""
    filled = [cell for cell in row.cells[: limits.ITEMS + 2] if cell]
    kinds = _kinds(row)
    if len(filled) > 1 and (
        words.heads_names(filled[0]) or any(words.key(cell) in words.WEIGHT for cell in filled[1:3])
    ):
        return True
    rest = kinds[1:] if len(row.cells) > 1 and row.cells[0] else kinds
    named = rest.count(Kind.WORD) + (0 if Kind.NUMBER in rest else rest.count(Kind.DATE))
    if row.cells[0] and kinds[0] is Kind.NUMBER and len(rest) == 1:
        return False  # "4,Ada" and "4,x" are data
    return 2 * named > len(rest)


def _heads_times(rows: Sequence[Row]) -> bool:
    """Where a form's items are numbered, the word above its column of times shows the header."""
    return rows[0].filled > 1 and any(
        kind(cell) is Kind.WORD and not is_moment(cell) and kind(below) is Kind.DATE and is_moment(below)
        for cell, below in (zip(rows[0].cells, rows[1].cells, strict=False) if rows[1:] else ())
    )


def _without_remarks(grid: Grid, rows: list[Row], context: Context) -> list[Row]:
    """Lone phrases at the end, set off by an empty row."""
    end = len(rows)
    while end > 1 and _is_one_phrase(rows[end - 1]) and len(rows) - end < limits.TITLE_ROWS:
        end -= 1
    end = next((index for index in range(end, len(rows)) if rows[index].after_gap), len(rows))
    if end < len(rows):
        context.note(f"Skipped as a remark below the table: {_shown(grid, rows[end:])}.")
    return rows[:end]


def _without_title(grid: Grid, rows: list[Row], context: Context) -> list[Row]:
    start = _header_index(rows) if context.options.header is not False else None
    if start is None:
        start = 0
        while start < min(len(rows) - 1, limits.TITLE_ROWS) and _is_title(grid, rows[start:], context):
            start += 1
    for row in rows[:start]:
        first = next(filter(None, row.cells))
        if words.key(first) in words.WEIGHT | words.COPIES and Kind.NUMBER in _kinds(row):
            raise InputError(
                f"{grid.row_place(row.number)}: {quote(first)} stands above the header; move it into the table, or "
                f"skip it with --skip-rows {rows[start].number - 1}"
            )
    if start:
        context.note(f"Skipped as a title: {_shown(grid, rows[:start])}.")
    return rows[start:]


def _header_index(rows: Sequence[Row]) -> int | None:
    """The first row about as full as any, if it is a header and no row above it is mostly numbers."""
    top = rows[: limits.TITLE_ROWS + 1]
    fitting = {index: row.filled for index, row in enumerate(top) if row.extent <= len(top[-1].cells)}
    most = max(fitting.values())
    index = next(index for index, filled in fitting.items() if filled >= max(most - 1, min(most, 2)))
    if index + 1 < len(top) and top[index].filled < top[index + 1].filled and top[index].cells[0]:
        below = _kinds(top[index + 1])
        if Kind.NUMBER not in below and _names_columns(top[index + 1]):
            index += 1  # below a row of group names, or a title with a separator in it
    header = top[index]
    numbered = index > 0 and not header.cells[0] and are_distinct_whole([cell for cell in header.cells if cell])
    if not (_names_columns(header) or numbered):
        return None
    for row, following in pairwise(top[: index + 1]):
        kinds = _kinds(row)
        is_year = row.filled == 1 and following.after_gap and not numbered
        if kinds.count(Kind.NUMBER) > kinds.count(Kind.WORD) and not is_year:
            return index if words.key(next(filter(None, row.cells))) in words.WEIGHT | words.COPIES else None
    return index


def _is_title(grid: Grid, rows: Sequence[Row], context: Context) -> bool:
    """Above a table with no header. A name with no values may also be an agent who values nothing."""
    row, last = rows[0], rows[-1]
    kinds = _kinds(row)
    if grid.separator and row.cells[0].startswith("#") and Kind.NUMBER not in kinds:
        return len(row.cells) != len(last.cells)
    if grid.separator == "space" and rows[1].after_gap and len(row.cells) != len(last.cells):
        names_weights = any(words.key(cell) in words.WEIGHT for cell in row.cells)
        return kinds[0] is Kind.WORD and kinds.count(Kind.WORD) > kinds.count(Kind.NUMBER) and not names_weights
    if not _is_one_phrase(row) or last.extent < 2 or (last.filled == 2 and row.extent == last.extent):
        return False  # the last case is a header with an empty corner and one name
    if len(row.cells) < last.extent or rows[1].after_gap or Kind.WORD not in _kinds(last):
        return True
    if context.options.header is None:
        raise InputError(
            f"{grid.row_place(row.number)}: {quote(next(filter(None, row.cells)))} is a title or an agent with no "
            f"values; give --skip-rows {row.number} for a title, or --no-header for an agent"
        )
    return context.options.header


def _shown(grid: Grid, rows: Sequence[Row]) -> str:
    text = quote(" ".join(filter(None, rows[0].cells[:20])))
    more = f", down to {grid.row_place(rows[-1].number)}" if len(rows) > 1 else ""
    return f"{grid.row_place(rows[0].number)} ({text}){more}"


def _commented_header(grid: Grid, first: Row, context: Context) -> Row | None:
    """numpy writes its header as a comment. With spaces between cells, any remark may have as many words."""
    comment = grid.comment
    if comment is None or comment.extent != len(first.cells) or not _names_columns(comment):
        return None
    if context.options.header or (grid.separator != "space" and context.options.header is None):
        return comment
    if words.heads_names(comment.cells[0]) or any(words.key(cell) in words.WEIGHT for cell in comment.cells):
        raise InputError(
            f"{grid.row_place(comment.number)}: this comment may name the columns; give --header or --no-header"
        )
    return None


def _lacks_corner(rows: Sequence[Row]) -> bool:
    """R's write.table and a printed data frame leave out the cell above the rows' names."""
    first, body = rows[0], rows[1:]
    if not body or not first.cells[0] or words.heads_names(first.cells[0]):
        return False
    if any(len(row.cells) != len(first.cells) + 1 for row in body) or not any(row.cells[-1] for row in body):
        return False
    labels = [row.cells[0] for row in body]
    named = start_of_count(labels) in (0, 1) or all(kind(label) is Kind.WORD for label in labels)
    return named and (set(_kinds(first)) == {Kind.WORD} or start_of_count(first.cells) == 0)


def _are_ids_above(cells: Sequence[str], rest: Sequence[Sequence[str]]) -> bool:
    """Such as 101, 205, 206 above values that are far smaller. An agent may also use a scale of its own."""
    if len(cells) < 2 or not are_like_ids(cells) or are_round(cells) or list(cells) != sorted(cells):
        return False
    return are_below((cell for row in rest for cell in row), int(cells[0]) // 10)


def _numbers_columns(grid: Grid, rows: Sequence[Row], context: Context) -> bool:
    """Whether a first row of numbers is a header. pandas writes 0, 1, 2, … unless it is given names."""
    if len(rows) < 2:
        return False
    left = min(next(index for index, cell in enumerate(row.cells) if cell) for row in rows[: limits.TITLE_ROWS])
    first, body = rows[0].cells[left : rows[0].extent], rows[1 : limits.TITLE_ROWS]
    labels = [row.cells[left] if left < len(row.cells) else "" for row in body]
    labelled = context.options.labels or all(kind(label) is Kind.WORD for label in labels)
    place = grid.row_place(rows[0].number)
    if not first[0]:
        if labelled or (start_of_count(first[1:]) in (0, 1) and start_of_count(labels) in (0, 1)):
            return True
        if are_distinct_whole(first[1:]) and are_distinct_whole(labels) and context.options.labels is None:
            raise InputError(
                f"{place}: with its first cell empty, this row numbers the items or holds values; give --header or "
                "--no-header"
            )
        return False
    skip = left + (kind(first[0]) is Kind.WORD)
    cells, rest = rows[0].cells[skip : rows[0].extent], [row.cells[skip : rows[0].extent] for row in body]
    start, shown = start_of_count(cells), f"{place}: {first_few(cells)}"
    if skip > left and _are_ids_above(cells, rest):
        if start is not None and len(cells) > 2 and not is_like_the_rest(cells, rest):
            raise InputError(f"{shown} are years, ids or an agent's values; give --header or --no-header")
        if start is None:
            context.note(f"{shown} are read as values; if they are names, give --header.")
    if start is None or (len(cells) < 3 and start > 0 and skip == left):
        return False
    from_pandas = start == 0 and skip == left and grid.separator != "space" and len(cells) > 1
    if from_pandas and all("." in cell for row in rest for cell in row):
        return True
    below = {int(cell) if is_whole(cell) else len(cells) for row in rest for cell in row if cell}
    if not is_like_the_rest(cells, rest) and (
        len(cells) >= _LONG_COUNT or (from_pandas and (len(cells) > 3 or max(below, default=0) >= len(cells)))
    ):
        raise InputError(f"{shown} number the items or are an agent's values; give --header or --no-header")
    if len(cells) > 1:
        context.note(f"{place} counts up, and is read as values; if it numbers the items, give --header.")
    return False
