"""Which columns of a wide table hold names, and which are skipped."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, some, typed
from reference.formats.scores import is_rank
from reference.formats.sources.cells import Kind, is_moment, kind
from reference.formats.sources.grid import Scored
from reference.formats.tables.counting import are_below, are_like_ids, start_of_count
from reference.formats.tables.ids import ask_about_ids
from reference.formats.tables.table import Line, Table, has_number, holds_moments, is_text
from reference.rationals import quote

_NAME_AND_VALUE = re.compile(r"[:=] *[0-9.]+$")
_MOST_WORDS = 12
"""Bids as words come from a short list."""


def with_labels(table: Table, context: Context) -> Table:
    """Finds the column of names, and leaves out the remarks and times on either side of the values."""
    labels = _label_column(table, context)
    columns = [column for column in table.columns if column is not labels]
    _refuse_words(table, columns, context)
    _ask_about_header(table, labels, context)
    for end in (0, -1):
        while len(columns) > 1 and _is_skipped(table, columns[end], labels, context):
            column = columns.pop(end)
            may_be_item = column.name and has_number(table, column)
            way_back = f"; if it is an item, give --keep {column.handle}" if may_be_item else ""
            context.note(f"Skipped as remarks, times or a numbering: {table.shown(column)}{way_back}.")
    ask_about_ids(table, columns, labels, context)
    if labels and not any(table.down(labels)):
        context.note(f"Skipped, since it is empty: {table.shown(labels)}.")
        labels = None
    return replace(table, columns=columns, labels=labels)


def scores_hint(cells: Sequence[str]) -> str | None:
    """The option that would give these words values, if they are few."""
    found = [cell for cell in dict.fromkeys(map(words.fold, cells)) if cell]
    if all(map(is_rank, found)):
        return "--scores borda"
    if len(found) > _MOST_WORDS:
        return None
    mark = ";" if any("," in word for word in found) else ","
    return f"--scores {typed(mark.join(f'{word[:60]}=…' for word in found))}"


def _label_column(table: Table, context: Context) -> Line | None:
    if context.options.labels is not None:
        return table.columns[0] if context.options.labels else None
    columns = [column for column in table.columns if not context.keeps(column.name, column.alias)]
    if len(table.columns) == 1 or not columns:
        return None
    for column in columns:
        if words.heads(column.name, words.AGENT | words.ITEM) and is_text(table, column):
            return column
    for first in (column for column in table.columns[:2] if column in columns):
        if first is not table.columns[0] and (table.header or not holds_moments(table, table.columns[0])):
            break  # without a header, the names may follow a form's times
        if first.name == "" or (first.name and words.heads_names(first.name)):
            return first
        kinds = [kind(cell) for cell in table.down(first)]
        if kinds.count(Kind.WORD) > kinds.count(Kind.NUMBER) and words.key(first.name) not in words.WEIGHT:
            if all(map(_NAME_AND_VALUE.search, table.down(first))):
                if holds_moments(table, first):
                    continue
                raise InputError(
                    f"{table.place(table.rows()[0], first)}: {quote(next(table.down(first)))} seems to be a name and a "
                    "value in one cell; put a separator between them, or give --labels if it is a name"
                )
            return first
    for column in (column for column in columns if table.header and column is not table.columns[0]):
        if words.heads_numbering(column.name) or words.key(column.name) in ("agent", "agents"):
            return column
        if _is_remark(table, column) and is_text(table, column):
            names = set(table.down(column))
            if len(names) == len(table.body) and "" not in names:
                return column
    second = table.columns[1]
    is_headed = second in columns and (second.name == "" or words.heads(second.name, words.AGENT))
    return second if is_headed and holds_moments(table, table.columns[0]) else None


def _is_skipped(table: Table, column: Line, labels: Line | None, context: Context) -> bool:
    if context.keeps(column.name, column.alias) or words.key(column.name) in words.WEIGHT | words.COPIES:
        return False
    if any(isinstance(cell, Scored) for cell in table.down(column)) and words.heads_numbering(column.name):
        return False  # an item called "No"
    if holds_moments(table, column):
        return True
    if labels and column.index < labels.index and all(kind(cell) is Kind.DATE for cell in table.down(column)):
        return True
    if context.options.scores and context.options.scores.by_word and len(set(table.down(column))) == 1:
        return False  # one bid from all, whose word may have been forgotten
    return table.header is not None and _is_remark(table, column)


def _is_remark(table: Table, column: Line) -> bool:
    if words.key(column.name) in words.WEIGHT | words.COPIES:
        return False
    starts = (0, 1) if column is table.first_column else (0,)  # R numbers the rows from 1, and pandas from 0
    if words.heads_numbering(column.name) or (not column.name and start_of_count(list(table.down(column))) in starts):
        return True
    if words.key(column.name) in words.TIME or (words.key(column.name) in words.REMARK and not any(table.down(column))):
        return all(kind(cell) is not Kind.NUMBER for cell in table.down(column))
    return is_text(table, column) and not any(
        cell.lstrip("$€£~<>≈ (")[:1].isdigit() or cell.casefold() in words.BID for cell in table.down(column)
    )


def _refuse_words(table: Table, columns: Sequence[Line], context: Context) -> None:
    """Columns that draw on the same words hold bids or choices. To skip them as remarks would lose the preferences."""
    texts = {column: [words.fold(c) for c in table.down(column) if c] for column in columns if is_text(table, column)}
    if not texts:
        return
    spread = Counter(word for cells in texts.values() for word in set(cells))
    shared = [column for column, cells in texts.items() if 2 * sum(spread[cell] > 1 for cell in cells) >= len(cells)]
    items = [
        column
        for column in columns
        if has_number(table, column)
        and not (words.heads_numbering(column.name) or words.key(column.name) in words.WEIGHT)
    ]
    if len(shared) < 2:
        shared = [column for column in texts if _heads_choices(column) and len(items) < 2]
    if not shared:
        return
    rows = [[words.fold(cell) for cell in table.cells(row, shared) if cell] for row in table.rows()]
    cells = [cell for row in rows for cell in row]
    by_word = context.options.scores and context.options.scores.by_word
    if set(cells) <= {words.fold(item.name or "") for item in items}:
        return  # such as "house" under "First choice", beside the house's values
    if len(shared) <= len(items) and not any(map(_heads_choices, shared)) and not by_word:
        return  # such as "Oslo" under "Born in" and under "Lives in"
    are_bids = any(len(set(row)) < len(row) for row in rows)
    start = f"{' and '.join(map(table.shown, shared[:2]))}: the cells, such as {some([*dict.fromkeys(cells)])},"
    are_alone = len(texts) == len(columns) or any(words.fold(column.name or "") in spread for column in shared)
    skip = "" if are_alone else f"; if they are remarks, give {' '.join(f'--ignore {c.handle}' for c in shared[:20])}"
    if by_word:
        raise InputError(f"{start} have no values in --scores; add them{skip}")
    hint = scores_hint([cell for column in columns for cell in table.down(column) if kind(cell) is Kind.WORD])
    if hint and (are_bids or any(words.fold(cell) in words.BID or is_rank(cell) for cell in cells)):
        raise InputError(f"{start} are words, not values; give {hint}{skip}")
    raise InputError(
        f"{start} are names, not values; for lists of choices, write a column for each item with its rank, and read "
        f"that with --scores{skip}"
    )


def _heads_choices(column: Line) -> bool:
    """Such as "Wish 1", "2nd" and "second", but not "Second language"."""
    key = words.key(column.name)
    return not words.CHOICE.isdisjoint(key.split()) or key in ("first", "second") or is_rank(key)


def _ask_about_header(table: Table, labels: Line | None, context: Context) -> None:
    """A first row can have mostly words because of its remarks, and then it has a number wherever the others do."""
    if table.header is None or context.options.header is not None or not table.first_column.name:
        return
    if any(words.heads_names(cell) or words.key(cell) in words.REMARK | words.WEIGHT for cell in table.header.cells):
        return
    if holds_moments(table, table.first_column) and not is_moment(table.first_column.name):
        return
    columns = [column for column in table.columns if column is not labels]
    numeric = [column for column in columns if has_number(table, column)]
    names = [column.name or "" for column in numeric]
    if not 0 < len(names) < len(columns) or (len(names) > 1 and start_of_count(names) == 1):
        return
    values = (cell for column in numeric for cell in table.down(column))
    if are_like_ids(names) and are_below(values, int(min(names)) // 10):
        return  # such as the rooms 101 and 102
    if all(kind(name) is Kind.NUMBER for name in names):
        raise InputError(
            f"{table.grid.row_place(table.header.number)}: has a number above each column of values, so it may be a "
            "header or an agent; give --header or --no-header"
        )
