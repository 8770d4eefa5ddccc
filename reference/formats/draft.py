"""What every reader makes of its file, and the steps from there to an instance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from reference import limits
from reference.errors import InputError
from reference.formats.context import Context, counted, some
from reference.instance import Instance
from reference.limits import check_size
from reference.rationals import check_digits, quote


@dataclass(frozen=True)
class Draft:
    summary: str
    """How the file was read, as the end of "Read as …"."""
    values: Sequence[Sequence[Fraction]]
    agent_place: Callable[[int], str]
    agents: Sequence[str] | None = None
    items: Sequence[str] | None = None
    weights: Callable[[], Sequence[Fraction]] | None = None
    """Not called when an option replaces the weights, which may then be unusable."""
    copies: Sequence[int] | None = None

    def instance(self, weights: Sequence[Fraction] | None, context: Context) -> Instance:
        values, items = self.values, self.items
        if self.copies is not None and set(self.copies) - {1}:
            check_size(len(values), sum(self.copies), "with the copies")
            originals = [item for item, count in enumerate(self.copies) for _ in range(count)]
            values = [[row[item] for item in originals] for row in values]
            items = _names_of_copies(
                items or [f"item {item}" for item in range(len(self.copies))], self.copies, context
            )
        try:
            return Instance(values, weights, self.agents, items)
        except InputError:
            for agent, row in enumerate(values):  # the one check that is left to Instance; this gives it a place
                check_digits(row, self.agent_place(agent))
            raise


def copy_counts(numbers: Sequence[Fraction], place: Callable[[int], str]) -> list[int]:
    for item, number in enumerate(numbers):
        if number.denominator != 1:
            raise InputError(f"{place(item)}: a number of copies must be whole")
        if number > limits.COPIES:
            raise InputError(f"{place(item)}: there are more than {limits.COPIES} copies, the limit")
    return [int(number) for number in numbers]


def _names_of_copies(items: Sequence[str], copies: Sequence[int], context: Context) -> list[str]:
    if several := [name for name, count in zip(items, copies, strict=True) if count > 1]:
        context.note(
            f"There are several copies of {some(several)}, and each is an item of its own. The model has no limit of "
            "at most one copy for an agent."
        )
    if none := [name for name, count in zip(items, copies, strict=True) if count == 0]:
        context.note(f"Left out, for having no copy: {some(none)}.")
    return _numbered([name for name, count in zip(items, copies, strict=True) for _ in range(count)])


def _numbered(names: Sequence[str]) -> list[str]:
    """A second "chair" becomes "chair (2)", or takes the next number that is free."""
    taken = set(names)
    last: dict[str, int] = {}
    result = []
    for name in names:
        last[name] = last.get(name, 0) + 1
        while last[name] > 1 and f"{name} ({last[name]})" in taken:
            last[name] += 1
        result.append(name if last[name] == 1 else f"{name} ({last[name]})")
    return result


def check_name(name: str, place: str, what: str) -> None:
    if not name:
        raise InputError(f"{place}: this {what} has no name, though others have; name it or remove it")
    if len(name) > limits.NAME_CHARACTERS:
        raise InputError(f"{place}: the name has more than {limits.NAME_CHARACTERS} characters, the limit")


def distinct(
    names: Sequence[str], place: Callable[[int], str], what: str, context: Context, *, may_drop: bool = True
) -> dict[int, str]:
    """The positions that stay, each with a name that no other has. `what` is "agent" or "item"."""
    last = ", or --repeats last to keep the later one" if may_drop else ""
    first: dict[str, int] = {}
    repeated = []
    for position, name in enumerate(names):
        if first.setdefault(name, position) != position:
            if context.options.repeats is None or (context.options.repeats == "last" and not may_drop):
                raise InputError(
                    f"{place(position)}: the {what} {quote(name)} is also at {place(first[name])}; rename one, or give "
                    f"--repeats number to keep both{last}"
                )
            repeated.append(name)
    if not repeated:
        return dict(enumerate(names))
    start = f"{counted(len(repeated), what + ' name')} came again ({some(repeated)})"
    if context.options.repeats == "number":
        context.note(f"{start}: each is kept, with a number.")
        return dict(enumerate(_numbered(names)))
    context.note(f"{start}: the last of each is kept.")
    return {position: names[position] for position in sorted({name: at for at, name in enumerate(names)}.values())}
