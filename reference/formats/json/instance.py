"""An instance from JSON: the project's own form, fairpyx's, a bare matrix, or an object of agents."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reference import limits
from reference.coercion import name_lines, normalised
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted
from reference.formats.draft import Draft, distinct
from reference.formats.json.entry import Entry
from reference.formats.json.fairpyx import read_copies, refuse_constraints
from reference.formats.json.keys import is_instance_object, sort_keys
from reference.formats.tables.amounts import Block
from reference.formats.tables.values import read_values
from reference.limits import check_size
from reference.rationals import Known, quote


@dataclass(frozen=True)
class _Side:
    """The agents or the items: each one's key or index in the file, and its name."""

    steps: Sequence[str | int]
    names: Sequence[str] | None


def read_json(top: Entry, context: Context) -> Draft:
    form = "JSON"
    if isinstance(top.content, dict) and "values" not in top.content:
        inner = top.content.get("instance")
        if isinstance(inner, dict) and is_instance_object(inner):
            top, form = top["instance"], 'the "instance" in this JSON'
    is_object = isinstance(top.content, dict) and is_instance_object(top.content)
    found = sort_keys(top, context) if is_object else {"values": top}
    table, transpose = found["values"], bool(context.options.transpose)
    outer, inner_steps = _steps(table, transpose)
    agent_steps, item_steps = (inner_steps, outer) if transpose else (outer, inner_steps)
    if not is_object:
        _refuse_weights_among(table, [*agent_steps, *item_steps], context)
    agents = _side(agent_steps, found.get("agents"), "agent", context)
    items = _side(item_steps, found.get("items"), "item", context)
    size = len(agents.steps), len(items.steps)
    values = _values(table, agents, items, transpose, context)
    refuse_constraints(found, agents.names, items.names, size, context)
    row = "item" if transpose else "agent"
    return Draft(
        f"{form} with a row for each {row}: {counted(size[0], 'agent')}, {counted(size[1], 'item')}",
        values,
        lambda agent: f"agent {agent}" if transpose else table[agents.steps[agent]].place,
        agents.names,
        items.names,
        (lambda: json_weights(found["weights"], agents.names, size[0])) if "weights" in found else None,
        read_copies(found["copies"], items.names, size[1]) if "copies" in found else None,
    )


def json_weights(entry: Entry, agents: Sequence[str] | None, count: int) -> Sequence[Fraction]:
    numbers = []
    for agent, one in enumerate(entry.for_each(agents, count, "agent")):
        name = quote(agents[agent]) if agents else f"agent {agent}"
        if one is None:
            raise entry.error(f"{name} has no weight")
        numbers.append(one.amount(f" (the weight of {name})"))
    return normalised(numbers, count, entry.place)


def _steps(table: Entry, transpose: bool) -> tuple[Sequence[str | int], Sequence[str | int]]:
    """The indices or keys of the rows, and of the entries in them."""
    outer = table.steps("a row for each agent")
    if len(outer) > limits.ITEMS:
        check_size(*((1, len(outer)) if transpose else (len(outer), 0)), table.place)
    inner: Sequence[str | int] = ()
    if outer:
        first = table[outer[0]]
        inner = first.steps("a row of values, as a list or an object")
        for step in outer:
            row = table[step]
            if type(row.content) is not type(first.content):
                raise row.expected("a row of values like the first")
            if isinstance(row.content, list) and len(row.content) != len(inner):
                raise row.error(f"has {counted(len(row.content), 'value')}, but the first row has {len(inner)}")
        if isinstance(first.content, dict):
            inner = list(dict.fromkeys(key for step in outer for key in table.content[step]))
    check_size(*((len(inner), len(outer)) if transpose else (len(outer), len(inner))), table.place)
    return outer, inner


def _refuse_weights_among(table: Entry, steps: Sequence[str | int], context: Context) -> None:
    for step in steps:
        if isinstance(step, str) and words.key(step) in words.WEIGHT and context.options.weight_column != "none":
            raise table.error(
                f'{quote(step)} would be read as values; write {{"values": …, "weights": …}}, or give '
                "--weight-column none"
            )


def _side(steps: Sequence[str | int], given: Entry | None, what: str, context: Context) -> _Side:
    keys = [step for step in steps if isinstance(step, str)] or None
    if given is None:
        return _Side(steps, keys)
    if not isinstance(given.content, list):
        raise given.expected("a list of names")
    if len(given.content) != len(steps):
        raise given.error(f"has {counted(len(given.content), 'name')} for {counted(len(steps), what)}")
    for index, name in enumerate(given.content):
        if type(name) not in (str, int):
            raise given[index].expected("a name")
    kept = distinct([str(name) for name in given.content], lambda at: given[at].place, what, context, may_drop=False)
    try:
        names, order = name_lines(keys, list(kept.values()), len(steps), f"{what}s")
    except InputError as error:
        raise given.error(str(error)) from None
    return _Side([steps[at] for at in order] if order else steps, names)


def _values(table: Entry, agents: _Side, items: _Side, transpose: bool, context: Context) -> list[list[Fraction]]:
    def entry(agent: int, item: int) -> Entry:
        steps = agents.steps[agent], items.steps[item]
        return table[steps[transpose]][steps[not transpose]]

    def about(agent: int, item: int) -> str:
        sides = (("agent", agents.names, agent), ("item", items.names, item))
        named = ", ".join(f"{what} {quote(names[at])}" for what, names, at in sides if names)
        return f" ({named})" if named else ""

    outer, inner = (items, agents) if transpose else (agents, items)
    lines = [table.content[step] for step in outer.steps]
    if missing := len(lines) * len(inner.steps) - sum(map(len, lines)):
        context.note(f"An item that an agent's row lacks is worth 0 to that agent: {counted(missing, 'pair')}.")
    absent = None if context.options.scores else 0
    rows: list[Sequence[Any]] = [
        line if isinstance(line, list) else [line.get(step, absent) for step in inner.steps] for line in lines
    ]
    if transpose:
        rows = list(zip(*rows, strict=True))
    if context.options.scores:

        def place(agent: int, item: int) -> str:
            return f"agent {agent}, item {item}" if rows[agent][item] is None else entry(agent, item).place

        cells = [["" if content is None else str(content) for content in row] for row in rows]
        return read_values(Block(cells, lambda *at: place(*at) + about(*at)), len(items.steps), None, context)
    known = Known()

    def amounts(agent: int, row: Sequence[Any]) -> list[Fraction]:
        numbers: list[Fraction] = []
        if set(map(type, row)) <= {int, str}:
            with suppress(InputError):  # which comes again below, with its place
                return list(map(known.__getitem__, row))
        for item, content in enumerate(row):
            is_absent = type(content) is int and content == 0
            numbers.append(known[0] if is_absent else entry(agent, item).amount(about(agent, item)))
        return numbers

    return [amounts(agent, row) for agent, row in enumerate(rows)]
