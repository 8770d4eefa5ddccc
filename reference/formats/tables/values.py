"""The agents' values: the numbers as they stand, or the scores of ranks and words."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from reference.errors import InputError
from reference.formats.context import Context, counted
from reference.formats.scores import Scores
from reference.formats.sources.cells import Kind, is_empty, kind
from reference.formats.sources.grid import Grid, Merged, Scored
from reference.formats.tables.amounts import Block, read_amounts, read_cells

_CELLS_SEEN = 10_000


def read_values(
    block: Block, item_count: int, separator: str | None, context: Context, beside: Sequence[Sequence[str]] = ()
) -> list[list[Fraction]]:
    """`block` has a row for each agent. `beside` are other cells of the file, which may show its decimal mark."""
    if context.options.scores:
        return _scored(block, item_count, context.options.scores, context)
    values = read_amounts(block, separator, context, beside)
    seen = values[: max(_CELLS_SEEN // max(item_count, 1), 4)]
    if item_count > 2 and len(seen) > 1 and 4 * sum(map(_is_ranking, seen)) >= 3 * len(seen):
        context.note(
            "The numbers look like ranks, but are read as values, where more is better; if 1 is the best, give "
            "--scores borda."
        )
    return values


def with_scored_words(grid: Grid, scores: Scores) -> Grid:
    """A word that has a score counts as a number when the names are told from the values."""
    texts = {cell for row in grid.rows for cell in row.cells}
    scored = {text: Scored(text) for text in texts if text and scores.covers(text) and kind(text) is not Kind.NUMBER}
    rows = [
        replace(row, cells=[cell if isinstance(cell, Merged) else scored.get(cell, cell) for cell in row.cells])
        for row in grid.rows
    ]
    return replace(grid, rows=rows)


def _is_ranking(row: Sequence[Fraction]) -> bool:
    """The numbers other than 0 are 1, 2, …, k."""
    if any(number > len(row) or number.denominator > 1 for number in row[:20]):
        return False
    ranks = [number.numerator if number.denominator == 1 else 0 for number in row if number]
    return len(ranks) > 1 and sorted(ranks) == list(range(1, len(ranks) + 1))


def _scored(block: Block, item_count: int, scores: Scores, context: Context) -> list[list[Fraction]]:
    from_zero = set(map(str, range(item_count)))
    if not scores.by_word and item_count > 1 and all(set(row) == from_zero for row in block.rows):
        listed = ",".join(f"{rank}={item_count - rank}" for rank in range(min(item_count, 30)))
        raise InputError(
            f"{block.find('0')}: every agent has one rank 0, which may be the best or none; give each rank's value, "
            f"as in --scores {listed}{',…' * (item_count > 30)}"
        )

    def score(cell: str) -> Fraction:
        return Fraction(0) if is_empty(cell) and not scores.covers(cell) else scores.of_cell(cell, item_count)

    values = read_cells(block, score, score)
    context.note(scores.explained(item_count))
    if empty := sum(row.count("") for row in block.rows):
        context.note(f"An empty cell is 0: {counted(empty, 'cell')}, the first at {block.find('')}.")
    return values
