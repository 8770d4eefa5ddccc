"""Text with separators between its cells: CSV, TSV and matrices with spaces."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from reference import limits
from reference.errors import InputError
from reference.formats.context import SEPARATORS, Context, counted
from reference.formats.sources.cells import Kind, kind
from reference.formats.sources.grid import Grid, Row, check_cells, trimmed
from reference.rationals import quote

_DECLARED = re.compile(r'"?sep=([\t;|, ])"?[;,]*', re.IGNORECASE)
_COMMENT = re.compile(r" *(?:#+|%+)(?: |$)")
_RULE = re.compile(r"[|:+ ]*[-=]{3}[-=|:+ ]*")
_SPACED = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_QUOTED = re.compile('"[^"]*"')
_ONLY_FIGURES = re.compile(r"[0-9.,eE+\-/ \t]*")
_TWO_NUMBERS = re.compile(r"[0-9][ \t]+[0-9]")
_DIGIT = re.compile("[0-9]")
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 60, 4 * limits.DIGITS + 200


def split_text(text: str, context: Context) -> Grid:
    if text.count("\n") > limits.TABLE_LINES:
        raise InputError(f"the file has more than {limits.TABLE_LINES} lines, the limit")
    lines = text.split("\n")
    skipped = min(context.options.skip_rows or 0, len(lines))
    separator = context.options.separator
    if declared := _DECLARED.fullmatch(lines[0]):
        separator = separator or next(name for name, mark in SEPARATORS.items() if mark == declared[1])
        skipped = max(skipped, 1)
    lines[:skipped] = [""] * skipped
    sample = _sample(lines)
    if separator is None:
        separator = _outer_separator(lines, _separator(sample))
        _refuse_bare_thousands(sample, separator)
    if separator != "space":
        check_cells(text.count(SEPARATORS[separator]))
    comments: list[Row] = []
    rows: list[Row] = []
    cell_count, gap = 0, False
    for number, cells in _records(lines, separator, comments):
        check_cells(cell_count := cell_count + len(cells))
        if len(cells) > limits.ITEMS + limits.TITLE_ROWS:
            raise InputError(f"line {number}: has {len(cells)} cells, for more than {limits.ITEMS} items, the limit")
        if any(cells := trimmed(cells)):
            rows.append(Row(number, cells, gap))
        gap = not any(cells)
    if not rows:
        raise InputError("the file has no table: every line is empty, a comment or skipped")
    if comments:
        context.note(f"Skipped as a comment: {counted(len(comments), 'line')}, from line {comments[0].number}.")
    above = next((row for row in comments if row.number == rows[0].number - 1), None)
    if above:
        above = Row(above.number, trimmed(_cells(above.cells[0], separator)))
    return Grid(rows, f"{separator}-separated text", separator, above)


def _records(lines: Sequence[str], separator: str, comments: list[Row]) -> Iterator[tuple[int, list[str]]]:
    """The cells of each record, with its first line. A cell in quotes may go on over several lines."""
    mark = SEPARATORS[separator]
    after_quote = re.compile(rf'" +(?={re.escape(mark)}|$)')
    remaining = enumerate(lines, 1)

    def continued(line: str) -> Iterator[str]:
        yield after_quote.sub('"', line) + "\n"
        for _, following in remaining:
            yield after_quote.sub('"', following) + "\n"

    for number, line in remaining:
        if comment := _COMMENT.match(line):
            comments.append(Row(number, [line[comment.end() :]]))
        elif _RULE.fullmatch(line):
            continue
        elif separator == "space" or '"' not in line:
            yield number, _cells(line, separator)
        else:
            try:
                yield number, next(csv.reader(continued(line), delimiter=mark, skipinitialspace=True, strict=True))
            except csv.Error as error:
                raise InputError(f"line {number}: a quotation mark is not closed, or is misplaced ({error})") from None


def _cells(line: str, separator: str) -> list[str]:
    """Of one line on its own."""
    if separator != "space":
        if '"' not in line or len(line) >= csv.field_size_limit():
            return line.split(SEPARATORS[separator])
        return next(csv.reader([line], delimiter=SEPARATORS[separator], skipinitialspace=True))
    if line.isascii() and '"' not in line:
        return line.split(None, limits.TABLE_CELLS)
    found = islice(_SPACED.finditer(line), limits.TABLE_CELLS + 1)
    return [cell[2] or cell[1].replace('""', '"') for cell in found]


def _sample(lines: Sequence[str]) -> dict[int, str]:
    """The start of the first lines that have digits, by their numbers."""
    content = ((number, line) for number, line in enumerate(lines, 1) if line.strip() and not _COMMENT.match(line))
    first = {number: line[:_SAMPLE_CHARACTERS].strip(" ") for number, line in islice(content, _SAMPLE_LINES)}
    return {number: line for number, line in first.items() if _DIGIT.search(line)} or first


def _separator(sample: dict[int, str]) -> str:
    """The first mark that sets off a number, and so a comma only after the others. Spaces are last: names have them."""
    unquoted = [_QUOTED.sub("", line) for line in sample.values()]
    split = {name: [trimmed(_cells(line, name)) for line in sample.values()] for name in SEPARATORS}
    spaced = split.pop("space")
    common = [name for name in split if 2 * sum(SEPARATORS[name] in line for line in unquoted) > len(unquoted)]
    present = common or [name for name in split if unquoted and SEPARATORS[name] in unquoted[-1]]
    if len(present) > 1 and any(",\t" in line or ";\t" in line for line in unquoted):
        present.sort(key=lambda name: name == "tab")  # it only pads
    if not present:
        return "space"
    best = next((name for name in present if _has_number(split[name])), present[0])
    if best in ("semicolon", "bar") or any(map(_is_garbled, (cell for row in spaced for cell in row))):
        return best
    for number, row in zip(sample, split[best], strict=True):
        for cell in filter(_TWO_NUMBERS.search, row):
            if _is_garbled(cell) or (best == "comma" and _ends_in_numbers(cell)):
                return "space"
            if kind(cell) is Kind.NUMBER and len({len(row) for row in spaced}) == 1:
                raise InputError(
                    f"line {number}: {quote(cell)} is one number or two; give --separator {best} or --separator space"
                )
    return best


def _outer_separator(lines: Sequence[str], found: str) -> str:
    """In "Ida,1;2;3,north", the semicolons are inside a cell. Only the commas cut the header as they cut the rows."""
    content = (line for line in lines if line.strip() and not _COMMENT.match(line))
    top = [line for line in islice(content, _SAMPLE_LINES) if len(line) < _SAMPLE_CHARACTERS]
    if len(top) < 2 or (found != "space" and SEPARATORS[found] in top[0]):
        return found
    for name, mark in SEPARATORS.items():
        if name in (found, "space") or not all(mark in line for line in top):
            continue
        if len({len(_cells(line, name)) for line in top}) == 1:
            glued = re.compile(rf"[^\W\d]{re.escape(mark)}[0-9]|[0-9]{re.escape(mark)}[^\W\d]")
            if all(glued.search(_QUOTED.sub("", line)) for line in top[1:]):
                return name
    return found


def _has_number(rows: list[list[str]]) -> bool:
    return any(kind(cell) is Kind.NUMBER for row in rows if len(row) > 1 for cell in row)


def _is_garbled(cell: str) -> bool:
    """Made of what numbers are made of, yet no number: the sign of a wrong separator."""
    return bool(_ONLY_FIGURES.fullmatch(cell) and _DIGIT.search(cell)) and kind(cell) is Kind.WORD


def _ends_in_numbers(cell: str) -> bool:
    """What a comma leaves of "Ada 4 1 0,5"."""
    return kind(cell) is Kind.WORD and all(word.isdigit() and len(word) < 4 for word in cell.split()[-2:])


def _refuse_bare_thousands(sample: dict[int, str], separator: str) -> None:
    """Without quotes, 1,000 would be the two cells 1 and 000. A table padded with zeros has other such cells."""
    if separator not in ("comma", "space"):
        return
    mark = SEPARATORS[separator]
    split_number = re.compile(rf"(?<![^{mark}$€£])[1-9][0-9]{{0,2}}{mark}0[0-9]{{2}}(?![^{mark}.])")
    if any(re.match("0[0-9]", line) for line in sample.values()):
        return
    for number, line in sample.items():
        if '"' not in line and (found := split_number.search(line)):
            raise InputError(
                f"line {number}: {quote(found[0])} is one number or two cells; put a number with thousands in "
                f"quotes, or give --separator {separator} for two cells"
            )
