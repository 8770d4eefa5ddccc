"""Whether a first row or column of numbers is there to number the others."""

from collections.abc import Iterable, Sequence

from reference.errors import InputError
from reference.formats.sources.cells import is_whole, spelling
from reference.rationals import amount


def start_of_count(cells: Sequence[str]) -> int | None:
    """k, if the cells are k, k + 1, k + 2 and so on."""
    if cells and all(is_whole(cell) and int(cell) == int(cells[0]) + index for index, cell in enumerate(cells)):
        return int(cells[0])
    return None


def is_like_the_rest(cells: Sequence[str], rest: Iterable[Sequence[str]]) -> bool:
    """Rankings hold the same numbers in every line, and a table that was filled by counting counts in every line."""
    ordered = sorted(cells)
    return all(sorted(line) == ordered or start_of_count(line) is not None for line in rest)


def are_like_ids(line: Iterable[str]) -> bool:
    """Distinct whole numbers of one length, with three digits or more."""
    cells: list[str] = []
    for cell in line:
        cells.append(cell)
        if len(cell) < 3 or len(cell) != len(cells[0]) or not is_whole(cell):
            return False
    return len(set(cells)) == len(cells)


def are_round(cells: Sequence[str]) -> bool:
    """At least half of these whole numbers end as prices do."""
    return 2 * sum(cell.endswith("00" if len(cell) > 6 else "0") for cell in cells) >= len(cells)


def are_below(cells: Iterable[str], bound: int) -> bool:
    """Whether every number among the cells is at most this."""
    try:
        return all(amount(spelt.point or spelt.comma) <= bound for spelt in map(spelling, cells) if spelt)
    except InputError:
        return False


def first_few(cells: Sequence[str]) -> str:
    """Such as "1, 2, 3, …", for a message."""
    return ", ".join(cell[:20] for cell in cells[:3]) + ", …" * (len(cells) > 3)


def are_distinct_whole(cells: Sequence[str]) -> bool:
    return all(map(is_whole, cells)) and len(set(cells)) == len(cells)
