"""The keys of fairpyx's instances beyond values and weights: copies, and constraints that the model lacks."""

from collections.abc import Sequence
from fractions import Fraction

from reference.formats.context import Context, typed
from reference.formats.draft import copy_counts
from reference.formats.json.entry import Entry
from reference.rationals import check_digits

Names = Sequence[str] | None


def read_copies(entry: Entry, items: Names, count: int) -> list[int]:
    entries = _spread(entry, items, count, "item")
    numbers = [one.amount() if one else Fraction(1) for one in entries]
    return copy_counts(numbers, lambda item: (entries[item] or entry).place)


def refuse_constraints(
    found: dict[str, Entry], agents: Names, items: Names, size: tuple[int, int], context: Context
) -> None:
    """A capacity with room for one copy of every item binds nobody, and a conflict with nothing is none."""
    for role in ("agent_conflicts", "item_conflicts"):
        if entry := found.get(role):
            for step in entry.steps():
                if entry.content[step]:
                    raise entry[step].error(f"a conflict is a constraint that the model lacks; {_skip(entry)}")
    if "agent_capacities" not in found:
        if "item_weights" in found:
            context.note('"item_weights" is skipped: it counts only towards an agent\'s capacity.')
        return
    load = Fraction(size[1])
    if "item_weights" in found:
        sizes = [one.amount() if one else Fraction(1) for one in _spread(found["item_weights"], items, size[1], "item")]
        check_digits(sizes, "item_weights")
        load = sum(sizes, Fraction(0))
    for one in _spread(found["agent_capacities"], agents, size[0], "agent"):
        if one and one.amount() < load:
            raise one.error(
                f"an agent capacity of {one.amount()} binds, and is a constraint that the model lacks; "
                + _skip(found["agent_capacities"])
            )
    context.note("The agents' capacities are skipped: each has room for one copy of every item.")


def _skip(entry: Entry) -> str:
    return f"solve without it by --ignore {typed(str(entry.path[-1]))}"


def _spread(entry: Entry, names: Names, count: int, what: str) -> Sequence[Entry | None]:
    """One number stands for all."""
    return entry.for_each(names, count, what) if isinstance(entry.content, list | dict) else [entry] * count
