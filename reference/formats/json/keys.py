"""What each key of a JSON instance means. One that could change the answer is never passed over in silence."""

from difflib import get_close_matches

from reference.formats import words
from reference.formats.context import Context, some, typed
from reference.formats.json.entry import Entry
from reference.rationals import quote

ROLES = {
    "values": "values",
    "valuations": "values",
    "weights": "weights",
    "agent_entitlements": "weights",
    "agents": "agents",
    "items": "items",
    "item_capacities": "copies",
    "agent_capacities": "agent_capacities",
    "item_weights": "item_weights",
    "agent_conflicts": "agent_conflicts",
    "item_conflicts": "item_conflicts",
}
"""The project's own keys, and fairpyx's."""
_CONSTRAINTS = ("capacit", "conflict", "constraint", "quota", "forbid", "cardinalit", "categor", "matroid", "max item")


def is_instance_object(content: dict[str, object]) -> bool:
    """As against an object from agents' names to their values."""
    return any(words.fold(key) in ROLES or _meant(key, ["values", "valuations"]) for key in content)


def sort_keys(top: Entry, context: Context) -> dict[str, Entry]:
    """The entries by their roles. A null stands for a key that is absent."""
    found: dict[str, Entry] = {}
    unknown = []
    for key, content in top.content.items():
        role = ROLES.get(words.fold(key))
        if context.ignores(key) or (content is None and role != "values"):
            continue
        if role in found:
            raise top[key].error(f"says the same as {quote(str(found[role].path[-1]))}; keep one of the two")
        if role:
            found[role] = top[key]
        else:
            unknown.append(key)
    for key in unknown:
        _refuse_if_it_matters(
            key, top[key], [role for role in ("values", "weights", "agents", "items") if role not in found]
        )
    if "values" not in found:
        raise top.error('expected the key "values", with a row for each agent')
    if unknown:
        context.note(f"Keys that are no part of an instance are skipped: {some(unknown)}.")
    return found


def _meant(key: str, candidates: list[str]) -> str | None:
    return next(iter(get_close_matches(words.fold(key)[:40], candidates, cutoff=0.75)), None)


def _refuse_if_it_matters(key: str, entry: Entry, absent: list[str]) -> None:
    skip = f"--ignore {typed(key)}"
    if any(part in words.key(key) for part in _CONSTRAINTS) and entry.content not in ([], {}):
        raise entry.error(f"this is a constraint that the model lacks; solve without it by {skip}")
    if not words.COPIES.isdisjoint(words.key(key).split()):
        raise entry.error(f'copies of items go under "item_capacities"; rename this key, or skip it with {skip}')
    is_listing = isinstance(entry.content, list | dict)
    if "weights" in absent and (
        words.key(key) in words.WEIGHT
        or (is_listing and (words.may_head_weights(key) or words.key(key) in ("w", "shares")))
    ):
        meant: str | None = "weights"
    else:
        meant = _meant(key, absent) if is_listing else None
    if meant:
        raise entry.error(f'is this meant to be "{meant}"? Rename it, or skip it with {skip}')
