"""A JSON list of objects, as a table: pandas' orient="records", and most databases' exports."""

from dataclasses import dataclass

from reference.formats.json.entry import Entry
from reference.formats.sources.cells import PLAIN
from reference.formats.sources.grid import Grid, Row, Stored, check_cells, trimmed
from reference.rationals import quote


@dataclass(frozen=True)
class Records(Grid):
    """Row 0 holds the keys."""

    def row_place(self, number: int) -> str:
        return f"record {number}" if number else "the keys"

    def column_place(self, column: int) -> str:
        return f"key {column + 1}"

    def place(self, number: int, column: int) -> str:
        return (f"record {number}, " if number else "") + f"key {quote(self.rows[0].cells[column])}"


def is_records(content: object) -> bool:
    return isinstance(content, list) and all(isinstance(entry, dict) for entry in content) and any(content)


def records_grid(top: Entry) -> Records:
    keys = list(dict.fromkeys(key for record in top.content for key in record))
    check_cells(len(keys) * len(top.content))
    rows = [Row(0, trimmed(keys))]
    for index, record in enumerate(top.content):
        for key, content in record.items():
            if isinstance(content, list | dict):
                raise top[index][key].expected("a name or a number")
        cells = trimmed(["" if record.get(key) is None else str(record[key]) for key in keys])
        if any(cells):
            rows.append(Row(index + 1, [Stored(cell) if PLAIN.fullmatch(cell) else cell for cell in cells]))
    return Records(rows, "a JSON list of records")
