"""Another implementation's answer, read into exact data. Nothing here is believed yet."""

import numbers
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeVar

from reference import Column, InputError, Instance, Optimum, Outcome, Run, Share, limits
from reference.configuration import Solution, merged
from reference.distribution import Distribution
from reference.formats.json.text import load_json
from reference.groups import Group, Groups
from reference.instance import Allocation, Bundle
from reference.rationals import common_denominator, quote, rational

Stage = Literal["y", "groups", "distribution", "allocation"]
STAGES: tuple[Stage, ...] = ("y", "groups", "distribution", "allocation")
FORMAT = "nsw-answer/1"
_Part = TypeVar("_Part")


@dataclass(frozen=True)
class Answer:
    """The stages that an answer holds. `decimals` says that a mass was written as a decimal or was a float."""

    y: Solution | None = None
    groups: Groups | None = None
    distribution: Distribution | None = None
    allocation: Allocation | None = None
    decimals: bool = False
    ignored: tuple[str, ...] = ()

    @property
    def stages(self) -> tuple[Stage, ...]:
        return tuple(stage for stage in STAGES if getattr(self, stage) is not None)

    def masses(self) -> list[Fraction]:
        """Those of y, then those of the groups, then the probabilities."""
        return [
            *(column.mass for column in self.y or ()),
            *(share.mass for own in self.groups or () for group in own for share in group),
            *(outcome.probability for outcome in self.distribution or ()),
        ]

    def with_masses(self, masses: Iterable[Fraction]) -> "Answer":
        """The same answer with other masses, in the order of `masses`. What gets mass 0 is left out."""
        new = iter(masses)

        def group(shares: Group) -> Group:
            return tuple(Share(item, mass) for item, _ in shares if (mass := next(new)))

        return replace(
            self,
            y=self.y and tuple(Column(agent, bundle, mass) for agent, bundle, _ in self.y if (mass := next(new))),
            groups=self.groups and tuple(tuple(map(group, own)) for own in self.groups),
            distribution=self.distribution
            and tuple(Outcome(mass, allocation) for _, allocation in self.distribution if (mass := next(new))),
        )

    def before(self, stage: Stage) -> "Answer":
        """Without this stage and the later ones that hold masses."""
        return replace(
            self,
            y=None if stage == "y" else self.y,
            groups=self.groups if stage == "distribution" else None,
            distribution=None,
        )


def read_answer(instance: Instance, data: Any) -> Answer:
    """From JSON text, the data in it, a bare allocation, a `Run` or an `Optimum`. Raises `InputError`."""
    if isinstance(data, str | bytes):
        data = load_json(data)
    if isinstance(data, Run | Optimum):
        data = {stage: getattr(data, stage, None) for stage in STAGES}
    if data is None:
        raise InputError("expected an answer, found nothing")
    if not isinstance(data, Mapping) or _is_bare_mapping(instance, data):
        data = {"allocation": data}
    if str(data.get("format")).startswith("nsw-answer/") and data["format"] != FORMAT:
        raise InputError(f'format: this release reads "{FORMAT}", not {quote(str(data["format"]))}')
    reader = _Reader(instance)

    def part(stage: Stage, read: Callable[[Any, str], _Part]) -> _Part | None:
        return None if data.get(stage) is None else read(data[stage], stage)

    answer = Answer(
        part("y", reader.y),
        part("groups", reader.groups),
        part("distribution", reader.distribution),
        part("allocation", reader.allocation),
        reader.decimals,
        tuple(str(key) for key in data if key not in (*STAGES, "format")),
    )
    if not answer.stages:
        found = ", ".join(map(quote, answer.ignored[:5])) or "none of them"
        raise InputError(f'expected at least one of "allocation", "y", "groups" and "distribution", found {found}')
    common_denominator(answer.masses(), "the masses", limits.PROOF_DIGITS)
    return answer


def _is_bare_mapping(instance: Instance, data: Mapping[Any, Any]) -> bool:
    """Whether it maps agents to bundles, as fairpyx returns it."""
    agents = set(instance.agents or map(str, range(instance.agent_count)))
    return not data.keys() <= set(STAGES) and all(str(key) in agents for key in data)


class _Reader:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.decimals = False

    def y(self, data: Any, place: str) -> Solution:
        def column(entry: Any, at: str) -> Column:
            agent, bundle, mass = _fields(entry, at, Column._fields)
            items = self.bundle(bundle, f"{at}.bundle")
            if len(set(items)) < len(items):
                raise InputError(f"{at}.bundle: an item is listed twice")
            return Column(_index(agent, self.instance.agent_count, f"{at}.agent"), items, self.mass(mass, f"{at}.mass"))

        columns = _each(data, place, column)
        common_denominator((column.mass for column in columns), place, limits.PROOF_DIGITS)
        return merged(columns)

    def groups(self, data: Any, place: str) -> Groups:
        def share(entry: Any, at: str) -> Share:
            item, mass = _fields(entry, at, Share._fields)
            return Share(_index(item, self.instance.item_count, f"{at}.item"), self.mass(mass, f"{at}.mass"))

        def group(entry: Any, at: str) -> Group:
            shares = _each(entry, at, share)
            common_denominator((mass for _, mass in shares), at, limits.PROOF_DIGITS)
            masses: dict[int, Fraction] = defaultdict(Fraction)
            for item, mass in shares:
                masses[item] += mass
            return tuple(Share(item, mass) for item, mass in masses.items() if mass)

        return self.per_agent(_each(data, place, lambda own, at: _each(own, at, group)), place, "list of groups")

    def distribution(self, data: Any, place: str) -> Distribution:
        def outcome(entry: Any, at: str) -> Outcome:
            probability, allocation = _fields(entry, at, Outcome._fields)
            return Outcome(self.mass(probability, f"{at}.probability"), self.allocation(allocation, f"{at}.allocation"))

        return tuple(found for found in _each(data, place, outcome) if found.probability)

    def allocation(self, data: Any, place: str) -> Allocation:
        if isinstance(data, Mapping):
            return self.named_allocation(data, place)
        return self.per_agent(_each(data, place, self.bundle), place, "list of items")

    def named_allocation(self, data: Mapping[Any, Any], place: str) -> Allocation:
        """Agents by name, and items by name unless all are indices and some is no name."""
        agents = _positions(self.instance.agents or range(self.instance.agent_count))
        items = _positions(self.instance.items or range(self.instance.item_count))
        listed: dict[int, tuple[str, tuple[Any, ...]]] = {}
        for name, bundle in data.items():
            if str(name) not in agents or agents[str(name)] in listed:
                raise InputError(f"{place}: {quote(str(name))} is not an agent, or is there twice")
            at = f"{place}[{quote(str(name))}]"
            listed[agents[str(name)]] = at, _each(bundle, at, lambda item, _: item)
        given = [item for _, bundle in listed.values() for item in bundle]
        named = all(str(item) in items for item in given) or not all(isinstance(i, numbers.Real) for i in given)
        bundles: list[Bundle] = [()] * self.instance.agent_count
        for agent, (at, bundle) in listed.items():
            if unknown := [str(item) for item in bundle if named and str(item) not in items]:
                raise InputError(f"{at}: {quote(unknown[0])} is not an item")
            bundles[agent] = self.bundle([items[str(item)] for item in bundle] if named else bundle, at)
        return tuple(bundles)

    def bundle(self, data: Any, place: str) -> Bundle:
        return tuple(sorted(_each(data, place, lambda item, at: _index(item, self.instance.item_count, at))))

    def per_agent(self, parts: tuple[_Part, ...], place: str, what: str) -> tuple[_Part, ...]:
        if len(parts) != self.instance.agent_count:
            raise InputError(
                f"{place}: expected a {what} for each of the {self.instance.agent_count} agents, found {len(parts)}"
            )
        return parts

    def mass(self, data: Any, place: str) -> Fraction:
        exact = rational(data, place, limits.PROOF_DIGITS)
        if not isinstance(data, numbers.Rational) and set(str(data)) & set(".eE"):
            self.decimals = True
        return exact


def _positions(names: Iterable[object]) -> dict[str, int]:
    return {str(name): position for position, name in enumerate(names)}


def _each(data: Any, place: str, read: Callable[[Any, str], _Part]) -> tuple[_Part, ...]:
    if isinstance(data, str | bytes | Mapping) or not isinstance(data, Iterable) or getattr(data, "ndim", 1) == 0:
        found = "nothing" if data is None else "an object" if isinstance(data, Mapping) else quote(str(data))
        raise InputError(f"{place}: expected a list, found {found}")
    return tuple(read(entry, f"{place}[{position}]") for position, entry in enumerate(data))


def _fields(data: Any, place: str, keys: Sequence[str]) -> Sequence[Any]:
    """The entries of an object with these keys, or of a tuple in their order."""
    if isinstance(data, Mapping) and all(key in data for key in keys):
        return [data[key] for key in keys]
    if isinstance(data, list | tuple) and len(data) == len(keys):
        return data
    raise InputError(f"{place}: expected an object with " + ", ".join(f'"{key}"' for key in keys))


def _index(data: Any, count: int, place: str) -> int:
    index = data if type(data) is int else rational(data, place)
    if index.denominator != 1 or not 0 <= index < count:
        shown = quote(str(rational(data, place)))
        raise InputError(f"{place}: {shown} is not an index; there are {count}, counted from 0")
    return int(index)
