"""Laying out text for reports and files. Users' text stays text."""

import json
import unicodedata
from collections.abc import Sequence


def plain(text: str) -> str:
    """One line, with escapes for the characters that could move the cursor, recolour or reorder the text."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in "\xa0\u200c\u200d" else ascii(c)[1:-1] for c in text)


def json_text(document: dict[str, object]) -> str:
    """One line for each key, or for each entry where the key holds a list of lists or of objects."""

    def written(entry: object) -> str:
        if isinstance(entry, list) and entry and isinstance(entry[0], dict | list):
            return "[\n    " + ",\n    ".join(map(json.dumps, entry)) + "\n  ]"
        return json.dumps(entry)

    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {written(entry)}" for key, entry in document.items()) + "\n}\n"


def allocation_text(bundles: object) -> str:
    """With a label, since a program's own output beside it may be a matrix."""
    return f"{json.dumps(bundles)} (the items of each agent, from 0)"


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    """Left-aligned columns."""
    cells = [[plain(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in cells
    ]


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
