"""PrefLib's rankings (soc, soi, toc, toi) and categories (cat), also in the layout that it had until 2022."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from reference import limits
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, counted, typed
from reference.formats.draft import Draft, check_name, distinct
from reference.formats.scores import Scores
from reference.formats.sources.cells import Kind, kind
from reference.limits import check_size
from reference.rationals import quote

PREFLIB_TYPES = ("soc", "soi", "toc", "toi", "cat")
_DECLARED = re.compile(
    rf"^#\s*(?:DATA TYPE:\s*(?:{'|'.join(PREFLIB_TYPES)}|wmd)\s*$|NUMBER ALTERNATIVES:)", re.MULTILINE
)
_FIELD = re.compile(r"#\s*([A-Z][A-Z ]*?)(?: ([0-9]{1,9}))?\s*:(.*)")
_CLASS = re.compile(r"\{[0-9,]*\}|[0-9]+")
_ORDER = re.compile(rf"(?:(?:{_CLASS.pattern})(?:,(?!$)|$))*")
_BARE = re.compile(r"\s*[0-9]+:[ {0-9}]*,[ ,{0-9}]*$", re.MULTILINE)
_NO_ORDER = re.compile(r"^\s*[0-9]{1,2}:[0-5][0-9],|[0-9] +[0-9]")
"""A time of day before values, or numbers with spaces between them."""
_OLD_START = re.compile(r"\s*([0-9]{1,9}) *\n[01], ?(.*)\n")
_OLD_NAME = re.compile(r"([0-9]{1,9}),(.*)")
_OLD_COUNTS = re.compile(r"[0-9]+, ?([0-9]{1,9}), ?[0-9]+")

_Line = tuple[int, str]


@dataclass
class _Profile:
    """The header's fields, names and categories, each with its line, and the lines of preferences."""

    fields: dict[str, _Line] = field(default_factory=dict)
    names: dict[int, _Line] = field(default_factory=dict)
    categories: dict[int, _Line] = field(default_factory=dict)
    lines: list[_Line] = field(default_factory=list)

    def number(self, key: str) -> int | None:
        if key not in self.fields:
            return None
        return _whole(self.fields[key][1], self.fields[key][0])


def is_preflib(text: str, *, by_looks: bool) -> bool:
    """By its header, or else `by_looks`: the old layout, or lines such as "2: 3,1,2" that list no number twice."""
    if "#" in text and _DECLARED.search(text):
        return True
    if not by_looks:
        return False
    if _old_profile(text):
        return True
    lines = [line for line in text[:20_000].split("\n")[:50] if line.strip() and not line.startswith("#")]
    listed = [re.findall("[0-9]+", line.partition(":")[2]) for line in lines]
    return (
        any(map(_BARE.match, lines))
        and not all(map(_NO_ORDER.search, lines))
        and all(re.match(r"\s*[0-9]+:[ ,{0-9}]*$", line) for line in lines)
        and all(len(set(numbers)) == len(numbers) for numbers in listed)
    )


def read_preflib(text: str, suffix: str, context: Context) -> Draft:
    if text.count("\n") > limits.TABLE_LINES:
        raise InputError(f"the file has more than {limits.TABLE_LINES} lines, the limit")
    profile = _old_profile(text) or _profile(text)
    declared = profile.fields.get("DATA TYPE", (0, ""))[1].lower()
    if declared not in ("", *PREFLIB_TYPES):
        raise InputError(
            f"PrefLib's type {quote(declared)} holds no preferences over items; {', '.join(PREFLIB_TYPES)} do"
        )
    is_cat = (declared or suffix[1:]) == "cat" or "NUMBER CATEGORIES" in profile.fields
    if (scores := context.options.scores) is None:
        raise InputError(_ask_for_scores(profile, is_cat))
    orders = list(_orders(profile.lines))
    items, names = _items(profile, orders, context)
    voters = sum(count for _, count, _ in orders)
    check_size(voters, len(items), "the preferences")
    if profile.number("NUMBER VOTERS") not in (None, voters):
        number, stated = profile.fields["NUMBER VOTERS"]
        raise InputError(
            f"line {number}: gives {stated} voters, but the lines below count {voters}; if none is lost, correct it"
        )
    ranks = (profile.number("NUMBER CATEGORIES") or max(len(order) for *_, order in orders)) if is_cat else len(items)
    values: list[Sequence[Fraction]] = []
    places: list[int] = []
    unranked = 0
    for number, count, order in orders:
        try:
            kept = [[item for item in tied if item in items] for tied in order]
            worths = dict(_by_category(kept, ranks, profile, scores) if is_cat else _by_rank(kept, ranks, scores))
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        zero = Fraction(0)
        values += [[worths.get(item, zero) for item in items]] * count
        places += [number] * count
        unranked += count * (len(items) - len(worths))
    context.note(scores.explained(ranks, "category" if is_cat else "rank"))
    if not is_cat and any(len(tied) > 1 for *_, order in orders for tied in order):
        context.note("Tied items share the best of the ranks that they fill, so {1, 2}, 3 have the ranks 1, 1 and 3.")
    if unranked:
        context.note(f"An item that a voter leaves out is worth 0 to that voter: {counted(unranked, 'pair')}.")
    return Draft(
        f"PrefLib's {'categories' if is_cat else 'rankings'}, with an agent for each voter: "
        f"{counted(voters, 'agent')}, {counted(len(items), 'item')}",
        values,
        lambda agent: f"line {places[agent]}",
        items=names,
    )


def _profile(text: str) -> _Profile:
    profile = _Profile()
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if found := _FIELD.fullmatch(line):
            listing = {"ALTERNATIVE NAME": profile.names, "CATEGORY NAME": profile.categories}.get(found[1])
            if listing is None or found[2] is None:
                profile.fields[found[1]] = number, found[3].strip()
            elif listing.setdefault(int(found[2]), (number, found[3].strip()))[0] != number:
                raise InputError(f"line {number}: number {found[2]} has a name already")
        elif line and not line.startswith("#"):
            profile.lines.append((number, line))
    return profile


def _old_profile(text: str) -> _Profile | None:
    """The number of alternatives, a line with the number and name of each, three counts, and then the orders."""
    if (start := _OLD_START.match(text)) is None:
        return None
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    end = int(start[1]) + 1
    if len(lines) <= end or (counts := _OLD_COUNTS.fullmatch(lines[end][1])) is None:
        return None
    named = [(number, _OLD_NAME.fullmatch(line)) for number, line in lines[1:end]]
    names = {int(found[1]): (number, found[2].strip()) for number, found in named if found}
    if len(names) != end - 1 or (kind(start[2]) is Kind.NUMBER and start[2].count(",")):
        return None
    orders = [(number, line.replace(",", ":", 1)) for number, line in lines[end + 1 :]]
    return _Profile({"NUMBER VOTERS": (lines[end][0], counts[1])}, names, {}, orders)


def _ask_for_scores(profile: _Profile, is_cat: bool) -> str:
    if not is_cat:
        return (
            "the file holds PrefLib's rankings, not values; give --scores borda, or a value for each rank such as "
            "--scores 5,3,1"
        )
    count = min(profile.number("NUMBER CATEGORIES") or 2, 20)
    names = [words.fold(name) for _, (_, name) in sorted(profile.categories.items())]
    example = [str(score) for score in reversed(range(count))]
    if len(set(names)) == count and not any(mark in "".join(names) for mark in ",;="):
        example = [f"{name}={score}" for name, score in zip(names, example, strict=False)]
    return (
        "the file holds PrefLib's categories, not values; give a value for each, such as "
        f"--scores {typed(','.join(example))}"
    )


def _whole(text: str, number: int) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"line {number}: expected a whole number, found {quote(text)}")
    return int(text)


_Order = tuple[int, int, list[list[int]]]
"""A line's number, its count of voters, and its classes of tied items from the best down."""


def _orders(lines: Sequence[_Line]) -> Iterator[_Order]:
    for number, line in lines:
        count, colon, listed = re.sub(r"\s*([,:{}])\s*", r"\1", " ".join(line.split())).partition(":")
        if not (colon and _ORDER.fullmatch(listed)):
            raise InputError(f"line {number}: expected a count and an order, such as 2: 1,{{3,4}},2")
        order = [[_whole(item, number) for item in re.findall("[0-9]+", tied)] for tied in _CLASS.findall(listed)]
        if len({item for tied in order for item in tied}) < sum(map(len, order)):
            raise InputError(f"line {number}: an alternative is listed twice")
        yield number, _whole(count, number), order


def _items(profile: _Profile, orders: Sequence[_Order], context: Context) -> tuple[dict[int, int], list[str] | None]:
    """The position of each alternative that stays, by its number, and the names if the file has any."""
    used = {item: number for number, _, order in reversed(orders) for tied in order for item in tied}
    first = 0 if 0 in (profile.names or used) else 1
    count = profile.number("NUMBER ALTERNATIVES") or len(profile.names) or max(used, default=0) + 1 - first
    check_size(1, count, "the alternatives")
    numbers = sorted(profile.names) if len(profile.names) >= count else list(range(first, first + count))
    for item in sorted((used.keys() | profile.names.keys()) - set(numbers[:count])):
        line = used.get(item) or profile.names[item][0]
        raise InputError(f"line {line}: {item} is not one of the {count} alternatives")
    if not profile.names:
        return {item: at for at, item in enumerate(numbers)}, None
    named = [(item, *profile.names.get(item, (0, ""))) for item in numbers]
    named = [(item, line, name or f"alternative {item}") for item, line, name in named if not context.ignores(name)]
    for _, line, name in named:
        check_name(name, f"line {line}", "item")
    kept = distinct([name for *_, name in named], lambda at: f"line {named[at][1]}", "item", context, may_drop=False)
    return {item: at for at, (item, *_) in enumerate(named)}, list(kept.values())


def _by_rank(order: Sequence[Sequence[int]], count: int, scores: Scores) -> Iterator[tuple[int, Fraction]]:
    rank = 1
    for tied in filter(None, order):
        yield from dict.fromkeys(tied, scores.of_rank(rank, count)).items()
        rank += len(tied)


def _by_category(
    order: Sequence[Sequence[int]], count: int, profile: _Profile, scores: Scores
) -> Iterator[tuple[int, Fraction]]:
    if len(order) > count:
        raise InputError(f"has {len(order)} categories, but the header gives {count}")
    for category, tied in enumerate(order, 1):
        name = profile.categories.get(category, (0, ""))[1]
        by_name = scores.by_word and name and (scores.covers(name) or not scores.covers(str(category)))
        if tied:
            score = scores.of_cell(name, count) if by_name else scores.of_rank(category, count)
            yield from dict.fromkeys(tied, score).items()
