"""Data frames and series in an answer, whose labels say which agent or item a line is about."""

from collections.abc import Mapping
from typing import Any

from proofs_checks.validation.answers.entries import is_single
from reference import InputError, Instance
from reference.rationals import quote


def in_order(instance: Instance, data: Any, place: str) -> Any:
    """A frame as rows, or a series as a list, in the instance's order. What has no line gets nothing."""
    if not hasattr(data, "to_numpy") or not hasattr(getattr(data, "index", None), "tolist"):
        return data
    agents, items = (instance.agents, instance.agent_count, "agent"), (instance.items, instance.item_count, "item")
    entries = list(data.to_numpy())
    if hasattr(data, "columns"):
        rows = [_arranged(list(row), data.columns, *items, 0, place) for row in entries]
        return _arranged(rows, data.index, *agents, [0] * instance.item_count, place)
    if all(map(is_single, entries)):
        return _arranged(entries, data.index, *items, None, place)
    return _arranged(entries, data.index, *agents, [], place)


def _arranged(
    entries: list[Any], labels: Any, names: tuple[str, ...] | None, count: int, what: str, nothing: Any, place: str
) -> list[Any]:
    texts = list(map(str, labels))
    if texts == list(map(str, range(len(texts)))) and (type(labels).__name__ == "RangeIndex" or not names):
        return entries  # it has no labels of its own
    known: list[Mapping[str, int]] = [{name: position for position, name in enumerate(names or ())}]
    known += [{str(position + first): position for position in range(count)} for first in (0, 1)]
    for positions in known:
        if len(set(texts)) == len(texts) and positions.keys() >= set(texts):
            placed = {positions[text]: entry for text, entry in zip(texts, entries, strict=True)}
            return [placed.get(position, nothing) for position in range(count)]
    stranger = next((text for text in texts if text not in known[0]), texts[0])
    raise InputError(
        f"{place}: the label {quote(stranger)} is no {what} of the instance, or is there twice; "
        "to go by position, pass its to_numpy()"
    )
