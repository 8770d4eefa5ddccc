"""What every command needs of the terminal."""

import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum

from proofs_checks.layout import plain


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


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(plain(line).rstrip())


def complain(message: str) -> None:
    print(f"nsw: {plain(message)}", file=sys.stderr)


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
