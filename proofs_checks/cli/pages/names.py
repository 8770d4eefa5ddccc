"""The names of agents and items, at a length that a page can hold."""

from dataclasses import dataclass

from proofs_checks.layout import plain
from reference import Instance

_LONGEST = 40
_HEAD, _TAIL = 20, 8


@dataclass(frozen=True)
class Names:
    """The index stands in for a name that is missing or blank, and follows one that is cut short."""

    agents: tuple[str, ...]
    items: tuple[str, ...]
    shortened: bool

    @staticmethod
    def of(instance: Instance) -> "Names":
        agents = [plain(instance.agent_name(agent)) for agent in range(instance.agent_count)]
        items = [plain(name) for name in instance.items or [""] * instance.item_count]
        return Names(_labels(agents), _labels(items), any(len(name) > _LONGEST for name in agents + items))


def _labels(names: list[str]) -> tuple[str, ...]:
    return tuple(_label(name, index) for index, name in enumerate(names))


def _label(name: str, index: int) -> str:
    if len(name) > _LONGEST:
        return f"{name[:_HEAD]}…{name[-_TAIL:]} #{index}"
    return name if name.strip() else f"#{index}"
