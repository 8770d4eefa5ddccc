"""Rows and columns that sum up the others, and so are neither agents nor items."""

from collections.abc import Sequence
from fractions import Fraction

from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context
from reference.formats.tables.table import Line, Table
from reference.rationals import check_digits

Values = list[list[Fraction]]


def without_named_totals(table: Table, lines: list[Line], context: Context) -> list[Line]:
    named = (line for line in lines if words.heads_total(line.name) and not context.keeps(line.name, line.alias))
    dropped = {line for line in named if _drops(table, line, "is named", context)}
    return [line for line in lines if line not in dropped]


def without_sums(
    table: Table, agents: list[Line], items: list[Line], values: Values, context: Context
) -> tuple[list[Line], list[Line], Values]:
    """A last line that is the sum of the others. In a plain matrix that happens, so there it gets a note only."""
    if _ends_in_sum([row[0] for row in values]) and _is_sum(table, agents, list(zip(*values, strict=True)), context):
        agents, values = agents[:-1], values[:-1]
    if _is_sum(table, items, values, context):
        items, values = items[:-1], [row[:-1] for row in values]
    return agents, items, values


def _is_sum(table: Table, lines: Sequence[Line], crossing: Sequence[Sequence[Fraction]], context: Context) -> bool:
    last = lines[-1]
    if len(lines) < 3 or words.heads_total(last.name) or not any(numbers[-1] for numbers in crossing):
        return False
    if not all(map(_ends_in_sum, crossing)):
        return False
    if context.keeps(last.name, last.alias):
        return False
    if (
        last.name == ""
        or words.key(last.name) == "all"
        or (context.options.totals if last.name is None else _is_no_chance(crossing))
    ):
        return _drops(table, last, "is the sum of the others,", context)
    if context.options.totals is None and len(crossing) > 1:
        option = "--totals drop" if last.name is None else f"--ignore {last.handle}"
        context.note(f"{table.shown(last)} is the sum of the others, and is read as values; {option} leaves it out.")
    return False


def _is_no_chance(sums: Sequence[Sequence[Fraction]]) -> bool:
    """Three sums of three numbers or more, which differ in their totals and in their proportions.

    Agents may well agree that the items are as 1 : 2 : 3 : 6, or that the house is worth half of their points.
    """
    shares, totals = set(), set()
    for numbers in sums:
        if sum(map(bool, numbers)) > 3:
            shares.add(tuple(number / numbers[-1] for number in numbers))
            totals.add(numbers[-1])
            if min(len(shares), len(totals)) >= 3:
                return True
    return False


def _ends_in_sum(numbers: Sequence[Fraction]) -> bool:
    try:
        check_digits(numbers, "")  # or the sum of a column could take hours
    except InputError:
        return False
    return sum(numbers[:-1]) == numbers[-1]


def _drops(table: Table, line: Line, sign: str, context: Context) -> bool:
    if context.options.totals is None:
        raise InputError(
            f"{table.shown(line)}: {sign} like a {'row' if line.is_row else 'column'} of totals; give --totals drop to "
            "leave it out, or --totals keep to read it as values"
        )
    if context.options.totals == "drop":
        context.note(f"Left out as totals: {table.shown(line)}.")
    return context.options.totals == "drop"
