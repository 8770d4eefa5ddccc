"""Rows and columns of numbers whose names suggest that they are neither agents nor items."""

from collections.abc import Sequence

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, some
from reference.formats.tables.table import Line, Table


def ask_about_prices(table: Table, agents: Sequence[Line], context: Context) -> None:
    """One row called "Market value" is no agent. Price is a surname, and "Value (Ada)" stands beside "Value (Ben)"."""
    odd = _called(agents, (words.PRICE | words.VALUE) - {"v"}, context)
    if len(odd) == 1 < len(agents) and words.key(odd[0].name) in words.PRICE and odd[0].name not in ("Price", "PRICE"):
        raise _question(table, odd[0], "the items' prices", "an agent")
    if odd:
        names = some([str(agent.name) for agent in odd])
        context.note(f"Read as agents, despite the name: {names}; --ignore {odd[0].handle} leaves that one out.")


def ask_about_details(table: Table, items: Sequence[Line], context: Context) -> None:
    """A form often asks for each agent's age or postcode."""
    if odd := _called(items, words.DETAIL, context):
        raise _question(table, odd[0], "a fact about each agent", "an item")


def _called(lines: Sequence[Line], names: frozenset[str], context: Context) -> list[Line]:
    return [line for line in lines if words.key(line.name) in names and not context.keeps(line.name, line.alias)]


def _question(table: Table, line: Line, meaning: str, role: str) -> InputError:
    return InputError(
        f"{table.shown(line)}: may be {meaning} or {role}; give --ignore {line.handle} to leave it out, or --keep "
        f"{line.handle} to read it as {role}"
    )
