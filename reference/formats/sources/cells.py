"""What one cell holds: a number as people write it, a word, or something in place of a number."""

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from reference import limits
from reference.formats.sources.grid import Scored, Stored
from reference.rationals import quote


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    WORD = auto()
    DATE = auto()
    FAULT = auto()
    """What programs leave in place of a number, such as NaN or #DIV/0!."""


class Spelling(NamedTuple):
    """The number in plain form under each decimal mark, or None where that mark makes no sense of it."""

    point: str | None
    comma: str | None
    unit: str = ""
    """A currency, or "%"."""


PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")

_CURRENCY = (
    r"[A-Z]{0,2}\$|[¢-¥₠-₿฿元円원]|EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|ILS|RUB"
    r"|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|руб\.?"
)
_DRESSED = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<before>{_CURRENCY}|%) *)?(?P<inner>[+-]?)(?P<body>[.,]?[0-9](?:[0-9.,' ]*[0-9])?[.]?)"
    rf"(?P<exponent>[eE][+-]?[0-9]+)?(?: *(?P<after>{_CURRENCY}|%))?"
)
_CLEAR_DECIMAL = re.compile(r"[0-9]+[.,](?:[0-9]{1,2}|[0-9]{4,})(?:[eE][+-]?[0-9]+)?")
_RATIO = re.compile(r"[+-]?[0-9]+ */ *[0-9]+")
_DASH = re.compile(rf"(?:(?:{_CURRENCY}) *)?[-–—](?: *(?:{_CURRENCY}))?")
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:[ T].*)?|[0-9]{1,2}:[0-9]{2}.*"
    r"|[0-9]{1,2}[-. ]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:-[0-9]+)?",
    re.IGNORECASE,
)
_TIME = re.compile(r"(?<![0-9])[0-9]{1,2}[:h][0-9]{2}(?![0-9])")
_DAY = re.compile(r"(?<![0-9])(?:(?:19|20)[0-9]{2}|[0-9]{1,2}([-/.])[0-9]{1,2}\1[0-9]{2})(?![0-9])")
_FAULT = re.compile(
    r"[+-]?(?:nan|inf|infinity|∞)|n/?a|n\.a\.|<na>|null|none|tb[ad]|\?+|#n/a|#[a-z/0]+[!?]|#{3,}|=.+",
    re.IGNORECASE | re.DOTALL,
)
_ASCII = str.maketrans("\xa0\u202f\u2009’−．，％＋－／＄￥￡", "   '-.,%+-/$¥£")


def _grouped(decimal: str, thousands: str) -> re.Pattern[str]:
    """Thousands in threes, or in the Indian manner."""
    whole = (
        rf"[0-9]*|[1-9][0-9]{{0,2}}([{thousands}' ])[0-9]{{3}}(?:\2[0-9]{{3}})*|[1-9][0-9]?(?:,[0-9]{{2}})+,[0-9]{{3}}"
    )
    return re.compile(rf"({whole})(?:[{decimal}]([0-9]*))?")


_UNDER_POINT, _UNDER_COMMA = _grouped(".", ","), _grouped(",", ".")


def spelling(cell: str) -> Spelling | None:
    """None where the cell is no number under either mark."""
    if isinstance(cell, Stored) or len(cell) > 2 * limits.DIGITS:
        return Spelling(cell, cell) if PLAIN.fullmatch(cell) or _RATIO.fullmatch(cell) else None
    if cell.isascii() and cell.isdigit():
        return Spelling(cell, cell)
    if _CLEAR_DECIMAL.fullmatch(cell):  # as common, and needs no search for signs and thousands
        return Spelling(cell, None) if "." in cell else Spelling(None, cell.replace(",", "."))
    text = _in_ascii(cell)
    if (found := _DRESSED.fullmatch(text)) is None:
        return Spelling(text, text) if _RATIO.fullmatch(text) else None
    sign, before, inner, body, exponent, after = found.groups(default="")
    if (sign and inner) or (before and after):
        return None

    def plain(pattern: re.Pattern[str], mark: str) -> str | None:
        if (parts := pattern.fullmatch(body)) is None or mark in parts[1] or (exponent and parts[2]):
            return None
        whole = "".join(filter(str.isdigit, parts[1]))
        return sign + inner + whole + ("" if parts[3] is None else "." + parts[3]) + exponent

    point, comma = plain(_UNDER_POINT, "."), plain(_UNDER_COMMA, ",")
    return Spelling(point, comma, before or after) if point or comma else None


def _in_ascii(cell: str) -> str:
    """Only digits and marks change: a compatibility normalisation would turn 10² into 102."""
    if cell.isascii():
        return cell
    return "".join(str(unicodedata.decimal(character, character)) for character in cell.translate(_ASCII))


def is_empty(cell: str) -> bool:
    """Nothing, or the dash that an accounting format shows for zero."""
    return not cell or (len(cell) < 16 and _DASH.fullmatch(_in_ascii(cell)) is not None)


def kind(cell: str) -> Kind:
    if PLAIN.fullmatch(cell) or type(cell) is Scored:
        return Kind.NUMBER
    if is_empty(cell):
        return Kind.EMPTY
    if spelling(cell):
        return Kind.NUMBER
    if _DATE.fullmatch(cell):
        return Kind.DATE
    return Kind.FAULT if _FAULT.fullmatch(cell) else Kind.WORD


def is_moment(cell: str) -> bool:
    """A date with a time of day, in any order and language."""
    return _TIME.search(cell) is not None and _DAY.search(_TIME.sub("", cell)) is not None


def is_whole(cell: str) -> bool:
    """Written as a count or an index is."""
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def why_no_number(cell: str) -> str:
    if cell.startswith("="):
        return f"{quote(cell)} is a formula with no saved result; open the file in a spreadsheet program and save it"
    if kind(cell) is Kind.DATE:
        return f"{quote(cell)} is a date or a time, not a number; a spreadsheet turns 1/2 into one, so type 0.5"
    return f"{quote(cell)} is not a number"
