"""Whether a first row or column of numbers is there to number the others."""

from collections.abc import Iterable, Sequence

from reference.formats.sources.cells import is_whole


def start_of_count(cells: Sequence[str]) -> int | None:
    """k, if the cells are k, k + 1, k + 2 and so on."""
    if cells and all(is_whole(cell) and int(cell) == int(cells[0]) + index for index, cell in enumerate(cells)):
        return int(cells[0])
    return None


def is_like_the_rest(cells: Sequence[str], rest: Iterable[Sequence[str]]) -> bool:
    """Rankings hold the same numbers in every line, and a table that was filled by counting counts in every line."""
    ordered = sorted(cells)
    return all(sorted(line) == ordered or start_of_count(line) is not None for line in rest)


def are_distinct_whole(cells: Sequence[str]) -> bool:
    return all(map(is_whole, cells)) and len(set(cells)) == len(cells)
