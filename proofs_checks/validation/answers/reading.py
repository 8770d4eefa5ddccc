"""From what a program wrote or returned to an `Answer`."""

import contextlib
import difflib
import numbers
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from proofs_checks.validation.answers.answer import STAGES, Answer, Stage
from proofs_checks.validation.answers.entries import each, fields, is_single, listed, text_of
from proofs_checks.validation.answers.forms import INDICES_AS_TEXT, AllocationReader, Form, FormInDoubtError, Shape
from proofs_checks.validation.answers.labels import in_order
from proofs_checks.validation.spelling import each_of, option
from reference import Column, InputError, Instance, Optimum, Outcome, Run, Share, limits
from reference.configuration import Solution, merged
from reference.distribution import Distribution
from reference.formats.json.text import load_json
from reference.groups import Group, Groups
from reference.rationals import common_denominator, quote, rational

FORMAT = "nsw-answer/1"
_Part = TypeVar("_Part")
_ACCEPTED: dict[Stage, str] = {
    "y": '"y": [{"agent": 0, "bundle": [1, 2], "mass": "1/2"}, …]',
    "x": '"x": [[1, 0.5, 0], [0, 0.5, 1]]',
    "groups": '"groups": [[[{"item": 0, "mass": 1}], …], …], a list of groups for each agent',
    "distribution": '"distribution": [{"probability": "1/2", "allocation": [[0], [1, 2]]}, …]',
    "allocation": '{"allocation": [[0], [1, 2]]}, with the items of each agent',
}
_BEFORE_NAMES = set(STAGES) - {"x"}
"""An object with only these keys has stages, even if agents have the same names."""


def read_answer(instance: Instance, data: Any, form: Form | None = None) -> Answer:
    """From JSON text, the data in it, a bare allocation, a `Run` or an `Optimum`. Raises `InputError`."""
    return AnswerReader(instance, form or Form()).answer(data)


def names_a_stage(data: object, instance: Instance) -> bool:
    """Whether it is an object with a list or an object under a stage's key, or under a near miss for one."""
    return isinstance(data, Mapping) and any(_near_miss(key, entry, instance) for key, entry in data.items())


def is_an_attempt(data: Any, instance: Instance) -> bool:
    """Whether it is meant as an answer, unlike None, [], "too large" or {"error": "too large"}."""
    with contextlib.suppress(InputError):
        data = load_json(data) if isinstance(data, str | bytes) else data
    if isinstance(data, Mapping):
        return names_a_stage(data, instance) or any(text_of(key).isdigit() for key in data)
    return not is_single(data) and not (isinstance(data, list | tuple) and all(entry is None for entry in data))


def _near_miss(key: object, entry: Any, instance: Instance, stages: Iterable[Stage] = STAGES) -> Stage | None:
    """The stage that this key was probably meant to be. "allocation_time": 0.3 and "num_groups": [1, 2] are none."""
    name = text_of(key).casefold()
    for stage in () if is_single(entry) else stages:
        shortened = len(name) >= 4 and stage.startswith(name.removesuffix("s")[: max(len(name) - 1, 4)])
        misspelt = len(stage) > 1 and (stage in name or difflib.SequenceMatcher(None, name, stage).ratio() >= 0.8)
        if name == stage:
            return stage
        if shortened or misspelt:
            inner = list(entry.values()) if isinstance(entry, Mapping) else listed(entry, name)
            may_be_owners = stage == "allocation" and len(inner) == instance.item_count
            if may_be_owners or not inner or not all(map(is_single, inner)):
                return stage
    return None


class AnswerReader(AllocationReader):
    """Reads one answer."""

    def __init__(self, instance: Instance, form: Form) -> None:
        super().__init__(instance, form)
        self.decimals = False
        self.outcome_shape: Shape | None = None

    def answer(self, data: Any) -> Answer:
        keyed = self._keyed(_loaded(data) if isinstance(data, str | bytes) else data)
        absent = [stage for stage in STAGES if keyed.get(stage) is None]
        others = [key for key in keyed if key not in (*STAGES, "format")]
        for key in others:
            if stage := _near_miss(key, keyed[key], self.instance, absent):
                raise InputError(f'expected the key "{stage}", found {quote(str(key))}, which would not be judged')
        if len(absent) == len(STAGES):
            found = ", ".join(quote(str(key)) for key in others[:5]) or "none of them"
            raise InputError(
                f'expected at least one of "allocation", "y", "x", "groups" and "distribution", found {found}. '
                f"An accepted form is {_ACCEPTED['allocation']}"
            )
        if "x" not in absent and len(absent) < len(STAGES) - 1 and not self._is_table(keyed["x"]):
            others.append("x")  # nsw-answer/1 first left this key free
            keyed = {**keyed, "x": None}
        stages = (
            self._stage(keyed, "y", self.y),
            self._stage(keyed, "x", self.x),
            self._stage(keyed, "groups", self.groups),
            self._stage(keyed, "distribution", self.distribution),
            self._stage(keyed, "allocation", self.allocation),
        )
        if self.least_index and self.form == Form():
            self.remarks[f"No index in the answer is 0. If it counts from 1, give {option('one_based')}."] = None
        answer = Answer(*stages, self.decimals, tuple(map(str, others)), tuple(self.remarks))
        common_denominator(answer.masses(), "the masses", limits.PROOF_DIGITS)
        return answer

    def _keyed(self, data: Any) -> Mapping[Any, Any]:
        """The answer as an object with the stages' keys."""
        if isinstance(data, Run | Optimum):
            self.form = Form()
            return {stage: getattr(data, stage, None) for stage in STAGES if stage != "x"}
        if data is None:
            raise InputError(f"expected an answer, found nothing. An accepted form is {_ACCEPTED['allocation']}")
        if (inner := self._beside_a_number(data)) is not None:
            return {**self._keyed(inner), "welfare": None}
        if not isinstance(data, Mapping) or (data.keys() - _BEFORE_NAMES and all(map(self.is_agent_key, data))):
            return {"allocation": data}
        if text_of(data.get("format")).startswith("nsw-answer/") and data["format"] != FORMAT:
            raise InputError(f'format: this release reads "{FORMAT}", not {quote(str(data["format"]))}')
        return data

    def _beside_a_number(self, data: Any) -> Any:
        """The allocation in (allocation, welfare), in either order."""
        if not isinstance(data, list | tuple) or len(data) != 2 or is_single(data[0]) == is_single(data[1]):
            return None
        inner, number = sorted(data, key=is_single)
        if isinstance(number, bool) or not isinstance(number, numbers.Number | str):
            return None
        bundle_and_item = self.instance.agent_count == 2 and isinstance(number, int) and self.form.shape != "owners"
        if bundle_and_item and isinstance(inner, list) and len(inner) <= 2 and all(map(is_single, inner)):
            return None
        return inner

    def _stage(self, keyed: Mapping[Any, Any], stage: Stage, read: Callable[[Any, str], _Part]) -> _Part | None:
        try:
            return None if keyed.get(stage) is None else read(keyed[stage], stage)
        except FormInDoubtError:
            raise
        except InputError as error:
            raise InputError(f"{error}. An accepted form is {_ACCEPTED[stage]}") from None

    def y(self, data: Any, place: str) -> Solution:
        def column(agent: Any, bundle: Any, mass: Any, at: str) -> Column:
            items = self.bundle(bundle, f"{at}.bundle")
            if len(set(items)) < len(items):
                raise InputError(f"{at}.bundle: an item is listed twice")
            return Column(self.agent(agent, f"{at}.agent"), items, self.mass(mass, f"{at}.mass"))

        columns = [column(*entry) for entry in self._columns(data, place)]
        common_denominator((column.mass for column in columns), place, limits.PROOF_DIGITS)
        return merged(columns)

    def _columns(self, data: Any, place: str) -> Iterator[tuple[Any, ...]]:
        """Agent, bundle, mass and place: from a list, {(agent, bundle): mass} or {agent: {bundle: mass}}."""
        if not isinstance(data, Mapping):
            for position, entry in enumerate(listed(data, place)):
                at = f"{place}[{position}]"
                if isinstance(entry, Mapping) and not entry.keys() & set(Column._fields) and _keyed_by_bundles(entry):
                    yield from self._columns({position + self.form.one_based: entry}, place)
                else:
                    yield *fields(entry, at, Column._fields), at
            return
        for key, entry in data.items():
            at = f"{place}[{quote(str(key))}]"
            if isinstance(entry, Mapping):
                yield from ((key, self.indices_in(bundle, at), mass, at) for bundle, mass in entry.items())
            elif isinstance(key, str) and (indices := self.indices_in(key, at)):
                yield indices[0], indices[1:], entry, at
            else:
                yield *fields(key, at, ("agent", "bundle")), entry, at

    def _is_table(self, data: Any) -> bool:
        try:
            rows = each(in_order(self.instance, data, "x"), "x", listed)
        except InputError:
            return False
        return len(rows) == self.instance.agent_count and all(len(row) == self.instance.item_count for row in rows)

    def x(self, data: Any, place: str) -> tuple[Group, ...]:
        return self._per_agent(each(in_order(self.instance, data, place), place, self._dense), place, "row")

    def _dense(self, data: Any, place: str) -> Group:
        masses = each(data, place, self.mass)
        if len(masses) != self.instance.item_count:
            raise InputError(
                f"{place}: expected a mass for {each_of(self.instance.item_count, 'item')}, found {len(masses)}"
            )
        return tuple(Share(item, mass) for item, mass in enumerate(masses) if mass)

    def groups(self, data: Any, place: str) -> Groups:
        return self._per_agent(each(data, place, lambda own, at: each(own, at, self._group)), place, "list of groups")

    def _group(self, data: Any, place: str) -> Group:
        """From a list of shares, an object from items to masses, or a mass for every item."""

        def share(entry: Any, at: str) -> Share:
            item, mass = fields(entry, at, Share._fields)
            return Share(self.item(item, f"{at}.item"), self.mass(mass, f"{at}.mass"))

        entries = list(data.items()) if isinstance(data, Mapping) else listed(data, place)
        if entries and all(map(is_single, entries)):
            return self._dense(entries, place)
        shares = each(entries, place, share)
        common_denominator((mass for _, mass in shares), place, limits.PROOF_DIGITS)
        masses: dict[int, Fraction] = defaultdict(Fraction)
        for item, mass in shares:
            masses[item] += mass
        return tuple(Share(item, mass) for item, mass in masses.items() if mass)

    def distribution(self, data: Any, place: str) -> Distribution:
        def outcome(entry: Any, at: str) -> Outcome:
            probability, allocation = fields(entry, at, Outcome._fields)
            if is_single(allocation) and not is_single(probability):
                probability, allocation = allocation, probability
            return Outcome(self.mass(probability, f"{at}.probability"), self.allocation(allocation, f"{at}.allocation"))

        form, self.form = self.form, replace(self.form, shape=self.form.outcome_shape or self.form.shape)
        outcomes = each(data, place, outcome)
        self.form, self.outcome_shape = form, self.shape
        return tuple(found for found in outcomes if found.probability)

    def _per_agent(self, parts: tuple[_Part, ...], place: str, what: str) -> tuple[_Part, ...]:
        if len(parts) != self.instance.agent_count:
            raise InputError(
                f"{place}: expected a {what} for {each_of(self.instance.agent_count, 'agent')}, found {len(parts)}"
            )
        return parts

    def mass(self, data: Any, place: str) -> Fraction:
        exact = rational(data, place, limits.PROOF_DIGITS)
        if not isinstance(data, numbers.Rational) and set(str(data)) & set(".eE"):
            self.decimals = True
        return exact


def _loaded(text: str | bytes) -> Any:
    try:
        return load_json(text)
    except InputError as error:
        raise InputError(f"{error}. An accepted form is {_ACCEPTED['allocation']}, or a matrix as JSON") from None


def _keyed_by_bundles(entry: Mapping[Any, Any]) -> bool:
    return all(not isinstance(key, str) or INDICES_AS_TEXT.fullmatch(key) for key in entry)
