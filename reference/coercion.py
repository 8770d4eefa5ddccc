"""Exact values, weights and names from lists, dicts, arrays and data frames."""

from collections import Counter, defaultdict
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from fractions import Fraction
from itertools import chain, islice
from numbers import Integral
from typing import Any, NamedTuple

from reference import limits
from reference.errors import InputError
from reference.limits import check_size
from reference.rationals import Known, amount, amount_parts, check_digits, is_plain, on_common_denominator, quote

Names = tuple[str, ...] | None


class ExactRow(NamedTuple):
    """One agent's values, and the same on their common denominator."""

    values: tuple[Fraction, ...]
    numerators: tuple[int, ...]
    denominator: int


def labelled_rows(values: Any) -> tuple[list[list[Any]], list[Any] | None, list[Any] | None]:
    """The rows, and the labels of rows and columns where the container has them."""
    if hasattr(values, "columns"):
        return _frame(values)
    if hasattr(values, "getA"):  # each row of a numpy matrix is a matrix again
        values = values.getA()
    labels = list(values) if isinstance(values, Mapping) else None
    rows: list[Any] = list(values.values()) if isinstance(values, Mapping) else _listed(values, "values")
    if rows and all(hasattr(row, "keys") for row in rows):
        rows = [_entries(row, f"values[{agent}]") for agent, row in enumerate(rows)]
        items = list(dict.fromkeys(item for row in rows for item in row))
        check_size(len(rows), len(items))
        return [[row.get(item, 0) for item in items] for row in rows], labels, items
    table = []
    for agent, row in enumerate(rows):
        table.append(_listed(row, f"values[{agent}]"))
        check_size(len(rows), len(table[-1]))
    return table, labels, None


def _frame(frame: Any) -> tuple[list[list[Any]], list[Any] | None, list[Any] | None]:
    """By columns, so that none changes its type. The default labels 0, 1, 2, … are no names."""
    if not hasattr(frame, "iloc"):
        raise InputError("values: expected a data frame of pandas; convert this one with to_pandas()")
    check_size(*frame.shape)
    columns = [_listed(column, "values") for _, column in frame.items()]
    index, header = (None if _is_default(labels) else list(labels) for labels in (frame.index, frame.columns))
    return [[column[agent] for column in columns] for agent in range(len(frame))], index, header


def _is_default(labels: Iterable[object]) -> bool:
    return all(not isinstance(label, str) and str(label) == str(index) for index, label in enumerate(labels))


def _entries(labelled: Any, place: str) -> Mapping[Any, Any]:
    """Of a dict or a series."""
    if isinstance(labelled, Mapping):
        return labelled
    listed = _listed(labelled, place)
    entries = dict(zip(labelled.keys(), listed, strict=False))
    if len(entries) != len(listed):
        raise InputError(f"{place}: expected one number for each label, and no label twice")
    return entries


def _listed(sequence: Any, place: str) -> list[Any]:
    if isinstance(sequence, str | bytes | Mapping | Set) or not isinstance(sequence, Iterable):
        raise InputError(f"{place}: expected a list, found {type(sequence).__name__}")
    if hasattr(sequence, "to_numpy"):  # iterating over a series would widen float32, and 0.1 would not be 1/10
        sequence = sequence.to_numpy()
    try:
        listed = list(islice(sequence, limits.ITEMS + 1))
    except TypeError:  # a numpy array of no dimensions claims to be iterable
        raise InputError(f"{place}: expected a list, found one number") from None
    if len(listed) > limits.ITEMS:
        raise InputError(f"{place}: has more than {limits.ITEMS} entries, the limit")
    return listed


def refuse_weight_column(labels: list[Any] | None) -> None:
    for label in labels or ():
        if str(label).strip().casefold() in ("weight", "weights"):
            raise InputError(
                f"values: the column {quote(str(label))} would be an item; take it out and pass it as `weights`, "
                "or list it in `items` if it is one"
            )


def exact_values(rows: list[list[Any]]) -> list[ExactRow]:
    check_size(len(rows), len(rows[0]) if rows else 0)
    for agent, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"values[{agent}]: has {len(row)} values, but values[0] has {len(rows[0])}")
    known: dict[type, Known] = defaultdict(Known)
    return [_exact_row(row, f"values[{agent}]", known) for agent, row in enumerate(rows)]


def _exact_row(row: list[Any], place: str, known: dict[type, Known]) -> ExactRow:
    """`known` is by type, since 1e23 equals an integer other than the one that it prints as."""
    if (parts := amount_parts(row)) is None:
        row = _amounts(row, place, known)
        parts = [*chain.from_iterable(map(Fraction.as_integer_ratio, row))]
    return ExactRow(tuple(row), *on_common_denominator(parts, place))


def _amounts(row: list[Any], place: str, known: dict[type, Known]) -> list[Fraction]:
    exact: list[Fraction] = []
    try:
        if len(kinds := set(map(type, row))) == 1 and isinstance(row[0], Integral | float | str):
            exact.extend(map(known[kinds.pop()].__getitem__, row))
        for number in row[len(exact) :]:
            exact.append(number if is_plain(number) and number.numerator >= 0 else amount(number))
    except InputError as error:
        raise InputError(f"{place}[{len(exact)}]: {error}") from None
    return exact


def name_lines(labels: Any, given: Any, count: int, place: str) -> tuple[Names, list[int] | None]:
    """The names of the rows or of the columns, and their new order where `given` rearranges the container's labels."""
    own, names = _names(labels, count, place), _names(given, count, place)
    if own is None or names is None or set(own).isdisjoint(names):
        return own if names is None else names, None
    position = {name: index for index, name in enumerate(own)}
    for name in names:
        if name not in position:
            raise InputError(f"{place}: {quote(name)} is not a label in the values, though others are")
    return names, [position[name] for name in names]


def _names(labels: Iterable[object] | None, count: int, place: str) -> Names:
    if labels is None:
        return None
    listed = _listed(list(labels) if isinstance(labels, KeysView) else labels, place)
    for index, label in enumerate(listed):
        if label is None or isinstance(label, list | Mapping):
            raise InputError(f"{place}[{index}]: expected a name")
        if len(str(label)) > limits.NAME_CHARACTERS:
            raise InputError(f"{place}[{index}]: has more than {limits.NAME_CHARACTERS} characters, the limit")
    names = tuple(str(label) for label in listed)
    if len(names) != count:
        raise InputError(f"{place}: {len(names)} names for {count} {place}")
    for name, times in Counter(names).items():
        if times > 1:
            raise InputError(f"{place}: the name {quote(name)} is used {times} times")
    return names


def exact_weights(weights: Any, agents: Names, count: int) -> tuple[Fraction, ...]:
    if weights is None:
        return (Fraction(1, count),) * count
    if isinstance(weights, Mapping) or (hasattr(weights, "keys") and not _is_by_position(weights, agents)):
        weights = _by_name(_entries(weights, "weights"), agents or tuple(map(str, range(count))))
    return normalised(_amounts(_listed(weights, "weights"), "weights", defaultdict(Known)), count, "weights")


def _is_by_position(series: Any, agents: Names) -> bool:
    """A series with the default labels, none of which is an agent's name."""
    return _is_default(series.keys()) and set(agents or ()).isdisjoint(map(str, series.keys()))


def normalised(weights: Sequence[Fraction], agent_count: int, place: str) -> tuple[Fraction, ...]:
    """One weight for each agent, summing to 1."""
    if len(weights) != agent_count:
        raise InputError(f"{place}: {len(weights)} weights for {agent_count} agents")
    check_digits(weights, place)
    total = sum(weights)
    if total == 0:
        raise InputError(f"{place}: all are zero; at least one must be positive")
    return tuple(weight / total for weight in weights)


def _by_name(weights: Mapping[Any, Any], agents: tuple[str, ...]) -> list[Any]:
    named = {str(name): weight for name, weight in weights.items()}
    if len(named) < len(weights):
        raise InputError("weights: two keys print as the same name")
    for name in sorted(named.keys() ^ set(agents)):
        cause = "is not an agent" if name in named else "has no weight"
        raise InputError(f"weights: {quote(name)} {cause}")
    return [named[name] for name in agents]
