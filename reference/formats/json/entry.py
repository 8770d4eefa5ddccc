"""An entry of a JSON document that knows its place in the file."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reference.errors import InputError
from reference.formats.json.text import locate
from reference.rationals import amount, quote

_KINDS = {dict: "an object", list: "a list", bool: "true or false", type(None): "null"}


@dataclass(frozen=True)
class Entry:
    content: Any
    text: str
    path: tuple[str | int, ...] = ()

    def __getitem__(self, step: str | int) -> "Entry":
        return Entry(self.content[step], self.text, (*self.path, step))

    @property
    def place(self) -> str:
        """Finding it takes a pass over the text, so it is for errors only."""
        steps = "".join(f"[{quote(step) if isinstance(step, str) else step}]" for step in self.path)
        if self.path and isinstance(top := self.path[0], str) and top.isidentifier() and len(top) < 40:
            steps = top + steps[len(top) + 4 :]
        return locate(self.text, self.path) + (f", {steps}" if steps else "")

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def expected(self, what: str) -> InputError:
        return self.error(f"expected {what}, found {_KINDS.get(type(self.content)) or quote(str(self.content))}")

    def steps(self, what: str = "a list or an object") -> Sequence[str | int]:
        if not isinstance(self.content, list | dict):
            raise self.expected(what)
        return list(self.content) if isinstance(self.content, dict) else range(len(self.content))

    def amount(self, about: str = "") -> Fraction:
        if type(self.content) not in (int, str):
            raise InputError(f"{self.place}{about}: expected a number, found {_KINDS[type(self.content)]}")
        try:
            return amount(self.content)
        except InputError as error:
            raise InputError(f"{self.place}{about}: {error}") from None

    def for_each(self, names: Sequence[str] | None, count: int, what: str) -> list["Entry | None"]:
        """From a list in order or an object by name, the entry of each agent or item. An object may leave some out."""
        if isinstance(self.content, dict):
            known = names or [str(index) for index in range(count)]
            if stray := self.content.keys() - set(known):
                raise self[min(stray)].error(f"{quote(min(stray))} is not an {what}")
            return [self[name] if name in self.content else None for name in known]
        if len(self.steps()) != count:
            raise self.error(f"has {len(self.content)} entries for {count} {what}s")
        return [self[index] for index in range(count)]
