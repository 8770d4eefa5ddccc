"""Weights from outside the table of values: from --weights, or from a table of their own."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from reference.coercion import normalised
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted
from reference.formats.sources.cells import Kind, kind
from reference.formats.sources.grid import Grid, trimmed
from reference.formats.tables.amounts import Block, read_amounts
from reference.formats.tables.counting import start_of_count
from reference.formats.tables.table import Line, frame
from reference.instance import Instance
from reference.rationals import quote

Agents = Sequence[str] | None


def given_weights(weights: Any, agents: Agents, count: int, context: Context) -> Sequence[Fraction]:
    """Text such as "2,1,1", "50%,25%,25%" or "Ada=2,Ben=1", or whatever `Instance` takes."""
    if not isinstance(weights, str):
        return Instance([()] * count, weights, agents).weights
    mark = next((mark for mark in ";,:" if mark in weights), None)
    entries = [trimmed(entry.rpartition("=")[::2]) for entry in weights.split(mark)]

    def place(at: int) -> str:
        return f"--weights, entry {at + 1}"

    for at, (name, number) in enumerate(entries):
        if not number or bool(name) != bool(entries[0][0]):
            raise InputError(f"{place(at)}: expected numbers such as 2,1,1, or names and numbers such as Ada=2,Ben=1")
    block = Block([[number for _, number in entries]], lambda _, at: place(at))
    (numbers,) = read_amounts(block, "semicolon" if mark == ";" else "comma", context)
    if entries and entries[0][0]:
        numbers = _by_name([name for name, _ in entries], numbers, place, agents, count, context, "--weights: ")
    return normalised(numbers, count, "--weights")


def table_weights(grid: Grid, agents: Agents, count: int, context: Context) -> Sequence[Fraction]:
    """Names and weights in two columns or in two rows, or weights alone, in the agents' order."""
    names, cells, places = _entries(grid, agents, count, Context(replace(context.options, ignore=()), context.notes))
    if names is not None:
        known = {words.fold(name) for name in agents or ()}
        kept = [at for at, name in enumerate(names) if words.fold(name) in known or not words.heads_total(name)]
        if len(kept) < len(names):
            context.note("The total in the table of weights is skipped.")
        kept = [at for at in kept if words.fold(names[at]) in known or not context.ignores(names[at])]
        names, cells, places = ([listed[at] for at in kept] for listed in (names, cells, places))
    (numbers,) = read_amounts(Block([cells], lambda _, at: places[at]), grid.separator, context)
    if names is not None:
        numbers = _by_name(names, numbers, places.__getitem__, agents, count, context)
    return normalised(numbers, count, "the table of weights")


def _entries(grid: Grid, agents: Agents, count: int, context: Context) -> tuple[list[str] | None, list[str], list[str]]:
    """The names if there are any, the weights' cells, and their places."""
    table = frame(grid, context)
    header, body, columns = table.header, table.body, table.columns
    known = {words.fold(name) for name in agents or ()}
    if header is None and len(body) == 2 and len(columns) > 2:
        header, body = body[0], body[1:]  # the agents' numbers above their weights
    headed = [column for column in columns if words.key(column.name) in words.WEIGHT]
    if len(body) == 1 and count > 1 and not headed:
        used = [column.index for column in columns]
        if kind(body[0].cells[used[0]]) in (Kind.WORD, Kind.EMPTY) or (header and not header.cells[used[0]]):
            used = used[1:]
        names = [header.cells[at] for at in used] if header else None
        return names, [body[0].cells[at] for at in used], [grid.place(body[0].number, at) for at in used]
    if len(headed) > 1 or (not headed and len(columns) > 2):
        raise InputError(
            f"{grid.row_place(grid.rows[0].number)}: has {counted(len(columns), 'column')}; expected names and "
            "weights, or one column called 'weight'"
        )

    def fit(column: Line) -> int:
        cells = list(table.down(column))
        matches = sum(words.fold(cell) in known for cell in cells)
        return sum(kind(cell) is Kind.WORD for cell in cells) + matches

    others = [column for column in columns if column not in headed]
    labels = max(others, key=fit) if len(columns) > 1 else None
    weights = headed[0] if headed else next(column for column in others if column is not labels)
    places = [grid.place(row.number, weights.index) for row in body]
    return list(table.down(labels)) if labels else None, list(table.down(weights)), places


def _by_name(
    names: Sequence[str],
    numbers: Sequence[Fraction],
    place: Callable[[int], str],
    agents: Agents,
    count: int,
    context: Context,
    source: str = "",
) -> list[Fraction]:
    """A name is matched exactly, or else in any letter case. Agents with no names are numbered from 0 or from 1."""
    if agents is None:
        if all(kind(name) is Kind.WORD for name in names) and not source:
            context.note("The values name no agents, so the weights are taken in their order.")
            return list(numbers)
        first = 0 if "0" in names else 1
        agents = [str(first + agent) for agent in range(count)]
    elif start_of_count(names) == 0 and set(names).isdisjoint(agents):
        return list(numbers)  # pandas' default labels
    folded: dict[str, list[str]] = {}
    for agent in agents:
        folded.setdefault(words.fold(agent), []).append(agent)
    found: dict[str, Fraction] = {}
    for at, (name, number) in enumerate(zip(names, numbers, strict=True)):
        alike = folded.get(words.fold(name), [])
        if name not in alike and len(alike) != 1:
            raise InputError(f"{place(at)}: {quote(name)} is not an agent")
        if (agent := name if name in alike else alike[0]) in found:
            raise InputError(f"{place(at)}: {quote(name)} has a weight already")
        found[agent] = number
    for agent in agents:
        if agent not in found:
            raise InputError(f"{source}{quote(agent)} has no weight")
    return [found[agent] for agent in agents]
