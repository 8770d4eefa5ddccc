"""The ways to write an allocation: lists of items, a 0/1 matrix or a vector of owners, with indices from 0 or 1."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, Literal, get_args

from proofs_checks.validation.answers.entries import each, is_single, listed, text_of
from proofs_checks.validation.answers.labels import in_order
from proofs_checks.validation.spelling import each_of, option
from reference import InputError, Instance
from reference.instance import Allocation, Bundle
from reference.rationals import quote, rational

Shape = Literal["lists", "matrix", "owners"]
SHAPES: tuple[Shape, ...] = get_args(Shape)
UNMISTAKABLE_ITEMS = 3
"""With so many items, a row of a 0/1 matrix repeats a number, so it is no list of items."""
_NEAR_WHOLE = Fraction(1, 10**5)
"""An integer program returns 0.9999999 for 1."""
INDICES_AS_TEXT = re.compile(r"(frozenset|set|[0-9\s,;:|(){}\[\]])*")
_WORDS = {"lists": "lists of items", "matrix": "a 0/1 matrix", "owners": "the owner of each item"}


@dataclass(frozen=True)
class Form:
    """Without a `shape`, each allocation is read by its looks. `one_based` holds for every index of the answer."""

    shape: Shape | None = None
    one_based: bool = False
    outcome_shape: Shape | None = None
    """That of a distribution's outcomes, where it is another."""

    def __post_init__(self) -> None:
        if self.shape is not None and not (isinstance(self.shape, str) and self.shape in SHAPES):
            raise InputError(f"form: expected one of {', '.join(SHAPES)}")
        if not isinstance(self.one_based, bool):
            raise InputError("one_based: expected True or False")

    def __str__(self) -> str:
        counting = [f"indices from {self.one_based:d}"] if self.shape != "matrix" or self.one_based else []
        return ", ".join([_WORDS[self.shape], *counting] if self.shape else counting)


class FormInDoubtError(InputError):
    """The answer can be read in two ways, and only an option can say which is meant."""


class AllocationReader:
    """Reads allocations and indices, and keeps what it saw: the `shape`, the `least_index`, and `remarks`."""

    def __init__(self, instance: Instance, form: Form) -> None:
        self.instance, self.form = instance, form
        self.shape: Shape | None = None
        self.least_index: int | None = None
        self.remarks: dict[str, None] = {}
        self._agents = {name: agent for agent, name in enumerate(instance.agents or ())}
        self._items = {name: item for item, name in enumerate(instance.items or ())}

    def agent(self, data: Any, place: str) -> int:
        return self._named_or_index(data, place, self._agents, self.instance.agent_count, "an agent")

    def item(self, data: Any, place: str) -> int:
        return self._named_or_index(data, place, self._items, self.instance.item_count, "an item")

    def bundle(self, data: Any, place: str) -> Bundle:
        return tuple(sorted(each(data, place, self.item)))

    def is_agent_key(self, key: object) -> bool:
        """In an object, agents go by their names if they have any. Either way of counting passes here."""
        return str(key) in (self._agents or map(str, range(self.instance.agent_count + 1)))

    def indices_in(self, key: Any, place: str) -> Any:
        """The keys of JSON are text, so a bundle comes as "(1, 2)" or "1,2"."""
        if not isinstance(key, str):
            return key
        if not INDICES_AS_TEXT.fullmatch(key):
            raise InputError(f"{place}: {quote(key)} is not a list of indices")
        numerals = re.findall("[0-9]+", key)
        renamed = any(str(names.get(text, text)) != text for names in (self._agents, self._items) for text in numerals)
        if renamed and self.form == Form():
            raise FormInDoubtError(
                f"{place}: there are numbers for names, so this key may hold names or indices; "
                f"write y as a list, or give {option('form', 'lists')} for indices"
            )
        return [int(digits) if len(digits) < 20 else digits for digits in numerals]

    def allocation(self, data: Any, place: str) -> Allocation:
        if isinstance(data, Mapping):
            return self._from_object(data, place)
        entries = listed(in_order(self.instance, data, place), place)
        if self.form.shape == "owners" or (self.form.shape is None and all(map(is_single, entries))):
            return self._from_owners(entries, place)
        return self._from_rows(each(entries, place, listed), place)

    def _named_or_index(self, data: Any, place: str, names: Mapping[str, int], count: int, what: str) -> int:
        """A text that is a name stands for that name, even if it is a numeral."""
        if isinstance(data, str):
            if data in names:
                return names[data]
            if not data.lstrip("-")[:1].isdigit() or (data.isdigit() and any(map(str.isdigit, names))):
                raise InputError(f"{place}: {quote(data)} is not {what}")
        index, first = data if type(data) is int else rational(data, place), int(self.form.one_based)
        if index.denominator != 1 or not first <= index < count + first:
            hint = f"; to count from 1, give {option('one_based')}" if index == count and not first else ""
            shown = quote(str(rational(data, place)))
            raise InputError(f"{place}: {shown} is not an index; there are {count}, counted from {first}{hint}")
        if self.least_index is None or index < self.least_index:
            self.least_index = int(index)
        return int(index) - first

    def _from_rows(self, rows: Sequence[list[Any]], place: str) -> Allocation:
        agents, items = self.instance.agent_count, self.instance.item_count
        if len(rows) != agents:
            turned = len(rows) == items and all(len(row) == agents for row in rows) and _zeros_and_ones(rows)
            hint = "; a matrix has a row for each agent, so transpose this one" if turned else ""
            what = "row" if self.form.shape == "matrix" else "list of items"
            raise InputError(f"{place}: expected a {what} for {each_of(agents, 'agent')}, found {len(rows)}{hint}")
        if self.form.shape == "matrix" or (self.form.shape is None and self._is_matrix(rows, place)):
            return self._from_matrix(rows, place)
        self.shape = "lists"
        return each(rows, place, self.bundle)

    def _is_matrix(self, rows: Sequence[list[Any]], place: str) -> bool:
        items, first = self.instance.item_count, int(self.form.one_based)
        if not items or any(len(row) != items for row in rows) or not _zeros_and_ones(rows):
            return False
        if items >= UNMISTAKABLE_ITEMS or any(_is_truth(entry) for row in rows for entry in row):
            return True
        entries = [entry for row in rows for entry in row]
        if all(isinstance(entry, Integral) for entry in entries) and sorted(entries) == [*range(first, first + items)]:
            self.remarks[f"The row was read as a list of items. For a matrix, give {option('form', 'matrix')}."] = None
            return False
        raise FormInDoubtError(
            f"{place}: with so few items this may be a 0/1 matrix, or lists of items that are wrong; "
            f"say which with {option('form', 'matrix')} or {option('form', 'lists')}"
        )

    def _from_matrix(self, rows: Sequence[list[Any]], place: str) -> Allocation:
        self._saw("matrix", "An allocation was read as a 0/1 matrix, with a row for each agent.")
        return each(rows, place, self._ones)

    def _ones(self, row: list[Any], place: str) -> Bundle:
        if len(row) != self.instance.item_count:
            raise InputError(f"{place}: expected 0 or 1 for {each_of(self.instance.item_count, 'item')}")
        bits = list(map(_bit, row))
        if None in bits:
            item = bits.index(None)
            raise InputError(
                f'{place}[{item}]: {quote(text_of(row[item]))} is not 0 or 1; fractions go under the key "x"'
            )
        if any(type(entry) is not int and not _is_truth(entry) and rational(entry, place) % 1 for entry in row):
            self.remarks["Entries of the matrix within 10^-5 of 0 or 1 were taken for 0 or 1."] = None
        return tuple(item for item, bit in enumerate(bits) if bit)

    def _from_owners(self, owners: list[Any], place: str) -> Allocation:
        agents, items = self.instance.agent_count, self.instance.item_count
        if len(owners) != items:
            wanted = "" if self.form.shape else f"a list of items for {each_of(agents, 'agent')}, or "
            raise InputError(
                f"{place}: expected {wanted}an owner for {each_of(items, 'item')}, found {len(owners)} entries"
            )
        nobody = ("None", "-1", "-1.0", *(("0", "0.0") if self.form.one_based else ()))
        bundles: list[list[int]] = [[] for _ in range(agents)]
        for item, owner in enumerate(owners):
            if (isinstance(owner, str) and owner in self._agents) or text_of(owner) not in nobody:
                bundles[self.agent(owner, f"{place}[{item}]")].append(item)
        self._saw("owners", "An allocation was read as a vector with the owner of each item.")
        return tuple(map(tuple, bundles))

    def _saw(self, shape: Shape, remark: str) -> None:
        self.shape = shape
        if self.form.shape is None:
            self.remarks[remark] = None

    def _from_object(self, data: Mapping[Any, Any], place: str) -> Allocation:
        """Agents as keys, each with a list or a row. An agent who is missing gets nothing."""
        rows: dict[int, list[Any]] = {}
        for key, row in data.items():
            if not self.is_agent_key(key) or (agent := self.agent(str(key), place)) in rows:
                raise InputError(f"{place}: {quote(str(key))} is not an agent, or is there twice")
            rows[agent] = listed(row, f"{place}[{quote(str(key))}]")
        table = [rows.get(agent, []) for agent in range(self.instance.agent_count)]
        named = self._are_names([entry for row in table for entry in row], place)
        if self.form.shape == "matrix" or (self.form.shape is None and not named and self._is_matrix(table, place)):
            return self._from_matrix(table, place)
        self.shape = "lists"
        bundles: list[Bundle] = [()] * len(table)
        for key, (agent, row) in zip(data, rows.items(), strict=True):
            at = f"{place}[{quote(str(key))}]"
            bundles[agent] = tuple(sorted(self.item(str(entry) if named else entry, at) for entry in row))
        return tuple(bundles)

    def _are_names(self, entries: list[Any], place: str) -> bool:
        """Whether the numbers in an object are the items' names, which may be numerals, or else their indices."""
        numerals = {text_of(entry) for entry in entries if not isinstance(entry, str)}
        if not numerals or self.form.shape or self.form.one_based or not any(map(str.isdigit, self._items)):
            return False
        if not numerals <= self._items.keys():
            self.remarks["The numbers in the allocation were read as indices from 0, and not as items' names."] = None
            return False
        if all(numeral == str(self._items[numeral]) for numeral in numerals):
            return False
        if numerals <= set(map(str, range(self.instance.item_count))):
            raise FormInDoubtError(
                f"{place}: the items have numbers for names, so {min(numerals)} may be a name or an index; "
                f'write names as text, such as "{min(numerals)}", or give {option("form", "lists")} for indices'
            )
        self.remarks["The numbers in the allocation were read as items' names, and not as indices."] = None
        return True


def _is_truth(entry: object) -> bool:
    return type(entry).__name__ in ("bool", "bool_")  # numpy's is no subclass of Python's


def _bit(entry: Any) -> int | None:
    if type(entry) is int or _is_truth(entry):
        return int(entry) if entry in (0, 1) else None
    try:
        number = rational(entry, "")
    except InputError:
        return None
    return next((bit for bit in (0, 1) if abs(number - bit) <= _NEAR_WHOLE), None)


def _zeros_and_ones(rows: Sequence[list[Any]]) -> bool:
    return all(_bit(entry) is not None for row in rows for entry in row)
