"""What every command needs of the terminal. Users' text stays text on it."""

import io
import json
import shutil
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum


class Exit(IntEnum):
    PROVED = 0
    REFUTED = 1
    UNUSABLE = 2
    UNDECIDED = 3
    FAULT = 4
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class UsageError(Exception):
    """Unusable input or usage, for the commands that do not load `reference`."""


def prepare() -> None:
    """A character that the terminal's encoding lacks is written as an escape, and is no error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def plain(text: str) -> str:
    """One line, with escapes for the characters that could move the cursor, recolour or reorder the text."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in "\xa0\u200c\u200d" else ascii(c)[1:-1] for c in text)


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(plain(line).rstrip())


def complain(message: str) -> None:
    print(f"nsw: {plain(message)}", file=sys.stderr)


def json_text(document: dict[str, object]) -> str:
    """One line for each key, or for each entry where the key holds a list of lists or of objects."""

    def written(entry: object) -> str:
        if isinstance(entry, list) and entry and isinstance(entry[0], dict | list):
            return "[\n    " + ",\n    ".join(map(json.dumps, entry)) + "\n  ]"
        return json.dumps(entry)

    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {written(entry)}" for key, entry in document.items()) + "\n}\n"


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


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A status line on standard error, on a terminal only, after the first half second. It is wiped at the end."""
    start = time.monotonic()
    due, stage, shown = start + 0.5, "", False
    terminal = sys.stderr.isatty()

    def report(message: str) -> None:
        nonlocal due, stage, shown
        now = time.monotonic()
        if terminal and (now >= due or (shown and message[:4] != stage)):
            line = f"{now - start:.0f} s  {plain(message)}"[: shutil.get_terminal_size().columns - 1]
            due, stage, shown = now + 0.2, message[:4], True
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
