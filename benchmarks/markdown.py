"""Rows of text as a table in Markdown, printed as they come."""

from collections.abc import Iterator

from proofs_checks.layout import plain

Rows = Iterator[list[str]]
"""The first is the header."""


def print_table(title: str | None, rows: Rows) -> None:
    header = next(rows)
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(plain, row))} |", flush=True)
