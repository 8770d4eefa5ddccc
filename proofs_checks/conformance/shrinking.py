"""From a failing instance to a smaller and plainer one that fails in the same way."""

import itertools
import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from proofs_checks.generators.domain import Domain, Number, Table, whole_weights
from proofs_checks.generators.families import Draft
from reference import Instance, serve

_Pass = Callable[[Table, list[int]], Iterator[Draft]]
_TOPS = (1, 2, 3, 5, 9, 20, 99, 999, 10**5)
_FEW_VALUES = 64
"""With more, only the changes are tried whose number grows in step with the size."""


def shrink(
    instance: Instance, domain: Domain, fails: Callable[[Instance], bool], go_on: Callable[[], bool]
) -> Instance:
    """The simplest instance found that `fails`, asking only while `go_on`. A positive optimum stays positive."""
    tried = {instance}
    passes: tuple[_Pass, ...] = (_fewer, _plainer_weights, _plainer_table, _plainer_rows, _plainer_cells)
    while True:
        start = instance
        for candidates in passes:
            drafts = candidates([list(row) for row in instance.values], whole_weights(instance))
            while (draft := next(drafts, None)) is not None:
                if not go_on():
                    return instance
                if not domain.admits(len(draft[0]), len(draft[0][0])) or not any(draft[1]):
                    continue
                candidate = domain.fit(*draft)
                if candidate in tried or _complexity(candidate) >= _complexity(instance):
                    continue
                tried.add(candidate)
                if (serve(instance).hall_violator or not serve(candidate).hall_violator) and fails(candidate):
                    instance = candidate
                    drafts = candidates([list(row) for row in instance.values], whole_weights(instance))
        if instance is start:
            return instance


def _complexity(instance: Instance) -> tuple[Number, ...]:
    values, weights = [value for row in instance.values for value in row], whole_weights(instance)
    digits = sum(value.numerator.bit_length() + 2 * (value.denominator.bit_length() - 1) for value in values)
    size = instance.agent_count + instance.item_count
    return size, instance.agent_count, sum(abs(weight - 1) for weight in weights), digits, sum(values)


def _without(row: list[Number], item: int) -> list[Number]:
    return row[:item] + row[item + 1 :]


def _fewer(values: Table, weights: list[int]) -> Iterator[Draft]:
    """A stretch of items goes, an agent goes, an item goes, both go, or two items become one.

    A table of ones with an item less gets past zeros that each of these changes would trip over.
    """
    agents, items = range(len(values)), range(len(values[0]))
    for length in (len(items) // parts for parts in (2, 4, 8) if len(items) >= 4 * parts):
        for start in reversed(items[::length]):
            yield [row[:start] + row[start + length :] for row in values], weights
    smaller = [(values[:i] + values[i + 1 :], weights[:i] + weights[i + 1 :]) for i in agents if len(values) > 1]
    yield from smaller
    yield [[1] * (len(items) - 1) for _ in agents], weights
    small = len(agents) * len(items) <= _FEW_VALUES
    for (rows, kept), item in itertools.product([(values, weights), *smaller * small], items):
        yield [_without(row, item) for row in rows], kept
    for first, second in itertools.combinations(items, 2) if small else itertools.pairwise(items):
        yield [_without([*row[:first], row[first] + row[second], *row[first + 1 :]], second) for row in values], weights


def _plainer_weights(values: Table, weights: list[int]) -> Iterator[Draft]:
    yield values, [1] * len(weights)
    for top in _TOPS:
        yield values, [math.ceil(Fraction(weight * top, max(weights))) for weight in weights]
    for agent, weight in enumerate(weights):
        for lighter in (1, weight // 2, weight * 3 // 4, max(weight - 1, 0)):
            yield values, [*weights[:agent], lighter, *weights[agent + 1 :]]


def _plainer(numbers: list[Number]) -> Iterator[list[Number]]:
    """The same list on a smaller scale, with its order or its proportions roughly kept."""
    if not any(numbers):
        return
    for top in _TOPS:
        yield [math.ceil(Fraction(number * top, max(numbers))) for number in numbers]
    levels = sorted({0, *numbers})
    yield [levels.index(number) for number in numbers]
    common = math.lcm(*(number.denominator for number in numbers))
    wholes = [int(number * common) for number in numbers]
    yield [whole // math.gcd(*wholes) for whole in wholes]
    for power in (256, 64, 16, 4, 1):
        yield [number * Fraction(2) ** (power if common > 1 else -power) for number in numbers]
    if common == 1:
        for place in range(min(len(str(max(wholes))), 17)):  # a digit goes, which keeps near ties
            yield [whole // 10 ** (place + 1) * 10**place + whole % 10**place for whole in wholes]


def _plainer_table(values: Table, weights: list[int]) -> Iterator[Draft]:
    width = len(values[0])
    for cells in _plainer([value for row in values for value in row]):
        yield [cells[start : start + width] for start in range(0, len(cells), width)], weights
    for rows in zip(*map(_plainer, values), strict=False):
        yield list(rows), weights


def _plainer_rows(values: Table, weights: list[int]) -> Iterator[Draft]:
    for agent, row in enumerate(values):
        for plainer in _plainer(row):
            yield [*values[:agent], plainer, *values[agent + 1 :]], weights


def _plainer_cells(values: Table, weights: list[int]) -> Iterator[Draft]:
    """Round by round over all cells, the boldest change first."""
    changes: tuple[Callable[[Number], Number], ...] = (
        lambda value: 0,
        lambda value: 1,
        lambda value: math.isqrt(math.floor(value)),
        lambda value: value // 2,
        lambda value: value * 3 // 4,
        lambda value: math.ceil(value) - 1 if 0 < value <= 64 else value * 15 // 16,
    )
    for change in changes:
        for agent, item in itertools.product(range(len(values)), range(len(values[0]))):
            rows = [list(row) for row in values]
            rows[agent][item] = change(rows[agent][item])
            yield rows, weights
