"""What every reader works with: the user's options, and the notes that say how the file was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reference.errors import InputError
from reference.formats.scores import Scores
from reference.formats.words import fold
from reference.rationals import quote

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
CHOICES = {
    "separator": tuple(SEPARATORS),
    "decimal": ("point", "comma"),
    "layout": ("wide", "long", "sized"),
    "totals": ("drop", "keep"),
    "hidden": ("drop", "keep"),
    "repeats": ("number", "last"),
}


@dataclass(frozen=True)
class Options:
    """Each settles one ambiguity, and None leaves it to the file. `docs/formats.md` describes them."""

    transpose: bool | None = None
    header: bool | None = None
    labels: bool | None = None
    skip_rows: int | None = None
    layout: str | None = None
    separator: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    hidden: str | None = None
    weight_column: str | None = None
    totals: str | None = None
    repeats: str | None = None
    ignore: tuple[str, ...] = ()
    keep: tuple[str, ...] = ()
    scores: Scores | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if getattr(self, name) not in (None, *choices):
                raise InputError(f"--{name}: expected one of {', '.join(choices)}")
        for names, kind in (("transpose header labels", bool), ("encoding sheet weight_column", str)):
            for name in names.split():
                if not isinstance(getattr(self, name), kind | None):
                    raise InputError(f"{flag(name)}: expected a {kind.__name__}")
        if self.skip_rows is not None and (type(self.skip_rows) is not int or self.skip_rows < 0):
            raise InputError("--skip-rows: expected a whole number, 0 or more")


@dataclass
class Context:
    options: Options
    notes: list[str] = field(default_factory=list)
    ignored: set[str] = field(default_factory=set)
    kept: set[str] = field(default_factory=set)

    def note(self, sentence: str) -> None:
        self.notes.append(sentence[0].upper() + sentence[1:])

    def ignores(self, *names: str | None) -> bool:
        """Whether --ignore gives one of the names of this row, column or key. Those that it did are remembered."""
        return _is_among(names, self.options.ignore, self.ignored)

    def keeps(self, *names: str | None) -> bool:
        """The same for --keep."""
        return _is_among(names, self.options.keep, self.kept)


def _is_among(names: Sequence[str | None], given: Sequence[str], used: set[str]) -> bool:
    found = {one for one in given for name in names if name and fold(one) == fold(name)}
    used |= found
    return bool(found)


def typed(text: str) -> str:
    """As it is typed in a shell, in full, so that a hint can be followed."""
    return "'" + "".join(c if c.isprintable() else "?" for c in text).replace("'", "'\\''") + "'"


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def some(names: Sequence[str]) -> str:
    """The first few, in quotes."""
    return ", ".join(map(quote, names[:5])) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
