"""A table with a row for each value: an agent, an item and a number."""

import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.coercion import normalised
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted, some
from reference.formats.draft import Draft, check_name
from reference.formats.sources.cells import Kind, is_whole, kind
from reference.formats.tables.amounts import Block, read_amounts
from reference.formats.tables.columns import scores_hint
from reference.formats.tables.table import Line, Table, has_number, is_text
from reference.formats.tables.totals import without_named_totals
from reference.formats.tables.values import read_values
from reference.limits import check_size
from reference.rationals import quote


class Roles(NamedTuple):
    agent: Line
    item: Line
    value: Line
    weight: Line | None


def long_roles(table: Table, context: Context) -> Roles | None:
    """The columns of a long table, or None for a wide one."""
    layout, wanted = context.options.layout, context.options.weight_column
    if layout == "wide":
        return None
    columns = [column for column in table.columns if column.name != ""]
    weight = next(
        (c for c in columns if (c.answers_to(wanted) if wanted else _is(c, words.WEIGHT))),
        None,
    )
    agent, item, value = (
        next((column for column in columns if _is(column, group)), None)
        for group in (words.AGENT, words.ITEM | words.MAYBE_ITEM, words.VALUE)
    )
    rest = [column for column in columns if column is not weight]
    if agent and item and not value and context.options.scores:
        ranks = (column for column in rest if _is(column, words.RANK))
        value = next((column for column in ranks if has_number(table, column)), None)
    if agent and item and value and (layout or len(rest) == 3 or _is(item, words.ITEM) or is_text(table, item)):
        return Roles(agent, item, value, weight)
    if len(rest) == 3:
        named = [column for column in (agent, item, value) if column]
        others = (column for column in rest if column not in named)
        roles = Roles(agent or next(others), item or next(others), value or next(others), weight)
        if layout or (agent and item and _is(item, words.ITEM)) or _has_long_shape(table, roles, context):
            return roles
    if agent and item and _is(item, words.ITEM) and not layout:
        raise InputError(
            f"{table.name_place(item)}: this seems to be a long table, but no column is called 'value'; rename one, "
            "leave the others out with --ignore NAME, or give --layout wide"
        )
    if layout:
        raise InputError("--layout long: expected three columns, or ones called agent, item and value")
    return None


def _is(column: Line, group: frozenset[str]) -> bool:
    return words.heads(column.name, group)


def _has_long_shape(table: Table, roles: Roles, context: Context) -> bool:
    agents, items = set(table.down(roles.agent)), set(table.down(roles.item))
    count = len(table.body)
    if is_text(table, roles.item) and not is_text(table, roles.value):
        named = is_text(table, roles.agent)
        if named and (len(agents) < count or table.header is None):
            return True
        doubt = named or (len(agents) < count and len(items) < count)
    else:
        are_pairs = len(set(zip(table.down(roles.agent), table.down(roles.item), strict=True))) == count
        numbered = are_pairs and all(map(is_whole, items))
        complete = numbered and min(len(agents), len(items)) > 1 and len(agents) * len(items) == count
        if complete and count < 6:
            context.note("If each row is an agent, an item and a value, give --layout long.")
        indexed = (
            _is(roles.value, words.VALUE) and roles.value is table.columns[-1] and all(map(is_whole, agents | items))
        )
        dated = are_pairs and all(kind(item) is Kind.DATE for item in items)
        has_names = roles.agent is table.first_column and is_text(table, roles.agent) and context.options.labels is None
        again = has_names and len(agents) < count and context.options.repeats is None
        headed = _is(roles.item, words.ITEM) and _is(roles.value, words.VALUE) and roles.item is not table.first_column
        repeated = again and (dated or (numbered and len(items) < count))
        doubt = indexed or headed or repeated or (complete and count >= 6)
    if doubt:
        raise InputError(
            f"{table.shown(roles.item)}: may name an item in each row; give --layout long if so, or else --layout wide"
        )
    return False


def read_long(table: Table, roles: Roles, context: Context) -> Draft:
    if context.options.transpose:
        roles = roles._replace(agent=roles.item, item=roles.agent)
    agent_names, item_names = _spelt_alike(table, roles, context)
    agents = _lines(table, roles.agent, agent_names, "agent", context)
    items = _lines(table, roles.item, item_names, "item", context, [name in agents for name in agent_names])
    check_size(len(agents), len(items), "the table")
    rows = _rows(table, agent_names, item_names, agents, items, context)

    def place(row: int, column: Line) -> str:
        names = f"agent {quote(agent_names[row])}, item {quote(item_names[row])}"
        return f"{table.grid.place(table.body[row].number, column.index)} ({names})"

    by_agent: list[list[int]] = [[] for _ in agents]
    for row in rows:
        by_agent[agents[agent_names[row]]].append(row)
    cells = [[table.body[row].cells[roles.value.index] for row in own] for own in by_agent]

    def advice(*_: int) -> str:
        hint = scores_hint(list(table.down(roles.value))) if is_text(table, roles.value) else None
        return f"; if the cells are bids or ranks, give {hint}" if hint and not context.options.scores else ""

    block = Block(cells, lambda agent, at: place(by_agent[agent][at], roles.value), advice)
    beside = [list(table.down(roles.weight))] if roles.weight else []
    values = [[Fraction(0)] * len(items) for _ in agents]
    for own, numbers, target in zip(
        by_agent, read_values(block, len(items), table.grid.separator, context, beside), values, strict=True
    ):
        for row, number in zip(own, numbers, strict=True):
            target[items[item_names[row]]] = number
    context.note(
        f"The agents are in {table.shown(roles.agent)}, the items in {table.shown(roles.item)}, and the values in "
        f"{table.shown(roles.value)}."
    )
    if missing := len(agents) * len(items) - len(rows):
        context.note(f"An item with no row for an agent is worth 0 to that agent: {counted(missing, 'pair')}.")
    _skip_other_columns(table, roles, context)

    def weights(column: Line) -> Sequence[Fraction]:
        context.note(f"The weights are in {table.shown(column)}.")
        given = [[row for row in own if table.body[row].cells[column.index]] or own[:1] for own in by_agent]
        flat = [row for own in given for row in own]
        listed = Block([[table.body[row].cells[column.index] for row in flat]], lambda _, at: place(flat[at], column))
        found: dict[str, Fraction] = {}
        for row, number in zip(flat, read_amounts(listed, table.grid.separator, context, cells)[0], strict=True):
            if found.setdefault(agent_names[row], number) != number:
                raise InputError(f"{place(row, column)}: this weight differs from the agent's in an earlier row")
        return normalised(list(found.values()), len(agents), table.shown(column))

    weight_column = roles.weight
    return Draft(
        f"{table.grid.form} with a row for each value: {counted(len(agents), 'agent')}, {counted(len(items), 'item')}",
        values,
        lambda agent: f"agent {quote(list(agents)[agent])}",
        list(agents),
        list(items),
        (lambda: weights(weight_column)) if weight_column else None,
    )


def _spelt_alike(table: Table, roles: Roles, context: Context) -> tuple[list[str], list[str]]:
    """The names "House", "house" and "House." are one, unless that would give a pair two values."""
    columns = [list(table.down(roles.agent)), list(table.down(roles.item))]
    for side in (0, 1):
        first: dict[str, str] = {}
        usual = {name: first.setdefault(_loosely(name), name) for name in dict.fromkeys(columns[side])}
        if len(first) < len(usual):
            merged, other = [usual[name] for name in columns[side]], columns[1 - side]
            if len(set(zip(merged, other, strict=True))) == len(set(zip(columns[side], other, strict=True))):
                changed = [name for name in usual if usual[name] != name]
                context.note(f"Taken for another spelling of an earlier name: {some(changed)}.")
                columns[side] = merged
    return columns[0], columns[1]


def _loosely(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".,;:").split())


def _lines(
    table: Table, column: Line, names: Sequence[str], what: str, context: Context, live: Sequence[bool] | None = None
) -> dict[str, int]:
    """The position of each name that stays, in the order of the file."""
    first: dict[str, int] = {}
    for row, name in enumerate(names):
        if name not in first and (live is None or live[row]):
            first[name] = row
    check_size(*((len(first) or 1, 0) if what == "agent" else (1, len(first))), "the table")
    lines = [Line(True, row, name) for name, row in first.items() if not context.ignores(name)]
    lines = without_named_totals(table, lines, context)
    for line in lines:
        check_name(line.name or "", table.place(line, column), what)
    return {line.name or "": position for position, line in enumerate(lines)}


def _rows(
    table: Table,
    agent_names: Sequence[str],
    item_names: Sequence[str],
    agents: dict[str, int],
    items: dict[str, int],
    context: Context,
) -> list[int]:
    """The rows that count: one for each pair of an agent and an item that stay."""
    row_of: dict[tuple[str, str], int] = {}
    replaced = 0
    for row, pair in enumerate(zip(agent_names, item_names, strict=True)):
        if pair[0] in agents and pair[1] in items:
            if pair in row_of and context.options.repeats != "last":
                here, there = (table.grid.row_place(table.body[at].number) for at in (row, row_of[pair]))
                raise InputError(
                    f"{here}: the value of {quote(pair[1])} to {quote(pair[0])} is also at {there}; remove one, "
                    "or give --repeats last to keep the later one"
                )
            replaced += pair in row_of
            row_of[pair] = row
    if replaced:
        context.note(f"A later row replaces an earlier one for the same agent and item: {counted(replaced, 'row')}.")
    if not row_of:
        raise InputError("the table has no row of values left")
    return list(row_of.values())


def _skip_other_columns(table: Table, roles: Roles, context: Context) -> None:
    for column in table.columns:
        if column not in roles:
            name = column.name or ""
            if words.key(name) in words.COPIES | words.CAPACITY:
                raise InputError(
                    f"{table.name_place(column)}: a long table cannot give {quote(name)}; solve without it by "
                    f"--ignore {column.handle}"
                )
            if context.options.weight_column is None and (words.may_head_weights(name) or words.key(name) == "w"):
                raise InputError(
                    f"{table.name_place(column)}: {quote(name)} may be the weights; give "
                    f"--weight-column {column.handle} or --weight-column none"
                )
            context.note(f"Skipped, since a long table has no use for it: {table.shown(column)}.")
