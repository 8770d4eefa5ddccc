"""A table with a row for each agent and a column for each item, or the other way round."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from reference import limits
from reference.coercion import normalised
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted, some, typed
from reference.formats.draft import Draft, check_name, copy_counts, distinct
from reference.formats.scores import is_rank
from reference.formats.sources.cells import Kind, is_empty, kind, why_no_number
from reference.formats.sources.grid import Merged
from reference.formats.tables.amounts import Block, read_amounts
from reference.formats.tables.columns import scores_hint, with_labels
from reference.formats.tables.headings import ask_about_details, ask_about_prices
from reference.formats.tables.table import Line, Table, has_number
from reference.formats.tables.totals import without_named_totals, without_sums
from reference.formats.tables.values import read_values
from reference.limits import check_size
from reference.rationals import quote

_NUMBERED = re.compile(r"(agent|player|item|good) ?[0-9]+")


def read_wide(table: Table, context: Context) -> Draft:
    options = context.options
    sides = (len(table.columns), len(table.body)) if options.transpose else (len(table.body), len(table.columns))
    if sides[0] > limits.AGENTS + limits.TITLE_ROWS or sides[1] > limits.ITEMS + limits.TITLE_ROWS:
        check_size(*sides, "the table")  # at once; near the limit, only when the lines of no values are known
    table = with_labels(table, context)
    rows = [row for row in table.rows() if not context.ignores(row.name)]
    for line in (*rows, *table.columns) if options.keep else ():
        context.keeps(line.name, line.alias)  # so that a name which is no row or column can be reported
    if options.transpose is None:
        _refuse_items_in_rows(table, rows)
    agents, items = (table.columns, rows) if options.transpose else (rows, table.columns)
    _note_names(table, context)
    weight_line = _weight_line(table, agents, items, context)
    copy_line = next((a for a in agents if words.key(a.name) in words.COPIES and not context.keeps(a.name)), None)
    agents = without_named_totals(table, [agent for agent in agents if agent is not copy_line], context)
    items = without_named_totals(table, [item for item in items if item is not weight_line], context)
    _refuse_capacities(table, [line for line in (*agents, *items) if not context.keeps(line.name, line.alias)], items)
    check_size(len(agents), len(items), "the table")
    if not items:
        raise InputError(f"the table has no items, as {table.grid.form}")

    def block(lines: Sequence[Line], crossing: Sequence[Line], what: Callable[[Line, Line], str]) -> Block:
        return Block(
            [table.cells(line, crossing) for line in lines],
            lambda row, column: table.place(lines[row], crossing[column]) + what(lines[row], crossing[column]),
            lambda row, column: _advice(table, lines[row], crossing[column], context),
        )

    agents, items = _distinct(table, agents, "agent", context), _distinct(table, items, "item", context)
    separator = table.grid.separator
    value_block = block(agents, items, _value_of)
    beside = [table.cells(weight_line, agents)] if weight_line else ()
    values = read_values(value_block, len(items), separator, context, beside)
    ask_about_prices(table, agents, context)
    ask_about_details(table, items, context)
    empty = [agent.name for agent, row in zip(agents, value_block.rows, strict=True) if agent.name and not any(row)]
    if empty:
        context.note(f"Read as agents who value nothing: {some(empty)}; --ignore NAME leaves one out.")
    if options.scores is None:
        agents, items, values = without_sums(table, agents, items, values, context)
    for what, lines in (("agent", agents), ("item", items)):
        for line in lines:
            if line.name is not None:
                check_name(line.name, table.name_place(line), what)
            if line.name and line.name.startswith("=") and table.grid.separator is None:
                raise InputError(f"{table.name_place(line)}: {why_no_number(line.name)}")

    def weights(line: Line) -> Sequence[Fraction]:
        cells = block([line], agents, lambda _, agent: f" (the weight of {quote(agent.name)})" if agent.name else "")
        context.note(f"The weights are in {table.shown(line)}.")
        (numbers,) = read_amounts(cells, separator, context, value_block.rows)
        return normalised(numbers, len(agents), table.shown(line))

    copies = None
    if copy_line:
        counts = block([copy_line], items, lambda *_: "")
        (numbers,) = read_amounts(counts, separator, context, value_block.rows)
        copies = copy_counts(numbers, lambda item: counts.place(0, item))
        context.note(f"The numbers of copies are in {table.shown(copy_line)}.")
    down, across = ("columns", "rows") if options.transpose else ("rows", "columns")
    return Draft(
        f"{table.grid.form}: {counted(len(agents), 'agent')} in {down}, {counted(len(items), 'item')} in {across}",
        values,
        lambda agent: table.shown(agents[agent]),
        _names(agents),
        _names(items),
        (lambda: weights(weight_line)) if weight_line else None,
        copies,
    )


def _value_of(agent: Line, item: Line) -> str:
    names = [f"{what} {quote(line.name)}" for what, line in (("agent", agent), ("item", item)) if line.name]
    return f" ({', '.join(names)})" if names else ""


def _advice(table: Table, line: Line, crossing: Line, context: Context) -> str:
    """The option that fits where a cell is no number."""
    row, column = (line, crossing) if line.is_row else (crossing, line)
    cell, options = table.cells(row, [column])[0], context.options
    if kind(cell) is Kind.FAULT or isinstance(cell, Merged):
        return ""
    no_number_down = not has_number(table, column)
    if row.index == 0 and not no_number_down and len(table.body) > 1:
        if table.header is None and options.header is None:
            return "; if this row holds names, give --header"
        if table.header and Kind.NUMBER not in map(kind, table.cells(row, table.columns)):
            return f"; remove a row of units, or give --skip-rows {table.header.number} if this is the header"
    if options.scores is None and (words.fold(cell) in words.BID or is_rank(cell)):
        hint = scores_hint([cell for other in table.columns for cell in table.down(other)])
        if hint and (not no_number_down or len(table.columns) == 1 or not _has_numbers(table)):
            return f"; if the cells are bids or ranks, give {hint}"
    if not _has_numbers(table):
        return ""
    if table.labels is None and options.labels is None and column is table.first_column:
        return "; if this column holds names, give --labels"
    if not no_number_down:
        return ""
    may_be_header = table.header is None and options.header is None and len(table.body) > 1
    header = "if the first row holds names, give --header; or else " * may_be_header
    return f"; {header}--ignore {column.handle} leaves this column out"


def _has_numbers(table: Table) -> bool:
    return any(has_number(table, column) for column in table.columns)


def _note_names(table: Table, context: Context) -> None:
    across, down = ("agents", "items") if context.options.transpose else ("items", "agents")
    parts = [f"the {across} in {table.grid.row_place(table.header.number)}"] if table.header else []
    parts += [f"the {down} in {table.place(table.labels)}"] if table.labels else []
    lacking = "" if table.header else " There is no header."
    context.note(f"Names: {', and '.join(parts)}.{lacking}" if parts else "There are no names: every cell is a value.")


def _refuse_items_in_rows(table: Table, rows: Sequence[Line]) -> None:
    def all_called(lines: Iterable[Line], *nouns: str) -> bool:
        found = (_NUMBERED.fullmatch(words.key(line.name)) for line in lines)
        return all(match and match[1] in nouns for match in found)

    corner = table.labels
    if (
        corner
        and corner.name
        and (
            words.heads(corner.name, words.ITEM | words.MAYBE_ITEM)
            or (words.heads_names(corner.name) and words.key(corner.name).split()[0] in words.ITEM)
        )
    ):
        sign = f"{table.name_place(corner)}: {quote(corner.name)}"
    elif weights := next((row for row in rows if words.key(row.name) in words.WEIGHT), None):
        sign = f"{table.name_place(weights)}: a row of weights"
    elif rows and (
        all_called(rows, "item", "good") or (table.columns and all_called(table.columns, "agent", "player"))
    ):
        sign = f"{table.place(rows[0])}: what the rows and columns are called"
    else:
        return
    raise InputError(f"{sign} suggests that the items are in rows; give --transpose if so, or else --no-transpose")


def _weight_line(table: Table, agents: Sequence[Line], items: Sequence[Line], context: Context) -> Line | None:
    wanted = context.options.weight_column
    if wanted is not None:
        found = [item for item in items if item.answers_to(wanted)]
        if not found and words.fold(wanted) != "none":
            raise InputError(f"--weight-column: nothing is called {quote(wanted)}")
    else:
        items = [item for item in items if not context.keeps(item.name, item.alias)]
        found = [item for item in items if words.key(item.name) in words.WEIGHT]
    if len(found) > 1:
        raise InputError(
            f"{table.shown(found[0])} and {table.shown(found[1])} both seem to hold weights; remove one"
            + (f", or leave it out, as with --ignore {typed(found[1].alias)}" if found[1].alias else "")
        )
    if found or wanted is not None:
        return found[0] if found else None
    for item in (*items[:1], *items[-1:]):
        lone_w = words.key(item.name) == "w" and sum(len(other.name or "") == 1 for other in items) == 1
        if item.name and (lone_w or words.may_head_weights(item.name) or _alone_in_percent(table, agents, items, item)):
            raise InputError(
                f"{table.name_place(item)}: {quote(item.name)} may be the weights or an item; give "
                f"--weight-column {item.handle} or --weight-column none"
            )
    for item in (*items[:1], *items[-1:]):
        if item.name is None and _alone_in_percent(table, agents, items, item):
            way = f"give --weight-column {item.handle}" if item.alias else "add the name 'weight'"
            raise InputError(f"{table.place(item)}: these percentages may be weights; {way}")
    return None


def _alone_in_percent(table: Table, agents: Sequence[Line], items: Sequence[Line], item: Line) -> bool:
    return (
        len(agents) > 0
        and all("%" in cell for cell in table.cells(item, agents))
        and sum("%" in cell for cell in table.cells(agents[0], items)) == 1
        and any(not is_empty(cell) and "%" not in cell for cell in table.cells(agents[0], items))
    )


def _refuse_capacities(table: Table, lines: Sequence[Line], items: Sequence[Line]) -> None:
    for line in lines:
        if line.name and words.key(line.name) in words.CAPACITY:
            advice = "" if line in items else ", or call it 'copies'"
            raise InputError(
                f"{table.name_place(line)}: {quote(line.name)} is a constraint that the model lacks; solve without it "
                f"by --ignore {line.handle}{advice}"
            )
    for line in lines:
        if line.name and words.key(line.name) in words.COPIES and line in items:
            raise InputError(
                f"{table.name_place(line)}: {quote(line.name)} would be an item, but copies are counted for each item; "
                f"give --transpose if the items run the other way, or --ignore {line.handle}"
            )


def _distinct(table: Table, lines: list[Line], what: str, context: Context) -> list[Line]:
    """Lines with no name wait, since they may be totals."""
    named = [line for line in lines if line.name]
    kept = distinct([line.name or "" for line in named], lambda at: table.name_place(named[at]), what, context)
    renamed = [replace(named[at], name=name) for at, name in kept.items()]
    return sorted([*renamed, *(line for line in lines if not line.name)], key=lambda line: line.index)


def _names(lines: Sequence[Line]) -> list[str] | None:
    """The labels 0, 1, 2, … say no more than the positions do."""
    if all(line.name in (None, str(position)) for position, line in enumerate(lines)):
        return None
    return [str(line.name) for line in lines]
