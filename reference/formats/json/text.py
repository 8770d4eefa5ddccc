"""JSON with every number kept as it is written."""

import json
import re
from collections.abc import Sequence
from typing import Any

from reference import limits
from reference.errors import InputError
from reference.rationals import quote

Path = Sequence[str | int]
"""Keys and indices, from the top of a document down."""

_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_BETWEEN = re.compile(r"[ \t\r\n]*[,:]?[ \t\r\n]*")
_SKIPPER = json.JSONDecoder(parse_int=len, parse_float=len)


class _RepeatedKeyError(Exception):
    pass


def load_json(text: str | bytes) -> Any:
    """Numbers that are not short integers stay text, for `rational` to read. A repeated key is refused."""
    try:
        if isinstance(text, bytes):
            text = text.decode(json.detect_encoding(text))
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start}: not text in UTF-8") from None
    text = text.removeprefix("\ufeff")
    if text.count(",") > limits.JSON_COMMAS:
        raise InputError(f"the JSON has more than {limits.JSON_COMMAS} commas, the limit")
    too_deep = InputError(f"lists or objects are nested too deeply: more than {limits.NESTING} levels, the limit")
    has_long_number = b"0" * 20 in text.encode("ascii", "replace").translate(_AS_ZEROS)
    integer = _short_integer if has_long_number else None
    try:
        document = json.loads(text, object_pairs_hook=_unique, parse_int=integer, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: not JSON: {_cause(error)}") from None
    except _RepeatedKeyError as error:
        raise InputError(f"the key {quote(error.args[0])} is in one object twice; rename or remove one") from None
    except RecursionError:
        raise too_deep from None
    level = [document] if isinstance(document, list | dict) else []
    for _ in range(limits.NESTING):
        inside = (entry.values() if isinstance(entry, dict) else entry for entry in level)
        nested = (entries for entries in inside if not {list, dict}.isdisjoint(map(type, entries)))
        level = [entry for entries in nested for entry in entries if type(entry) in (list, dict)]
    if level:
        raise too_deep
    return document


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, entry in pairs:
        if key in found:
            raise _RepeatedKeyError(key)
        found[key] = entry
    return found


def _short_integer(digits: str) -> int | str:
    return int(digits) if len(digits) < 20 else digits


def _cause(error: json.JSONDecodeError) -> str:
    """The slips that people make most, in words that do not change with Python's version."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if after.startswith(("//", "/*", "#")):
        return "it has no comments; remove this one"
    if (before.endswith(",") and after.startswith(("]", "}"))) or re.match(r",\s*[\]}]", after):
        return "no comma may follow the last entry; remove it"
    if after.startswith("'"):
        return "text goes in double quotes"
    if error.msg == "Extra data":
        return "more follows the end of the document; a file holds only one"
    return error.msg


def locate(text: str, path: Path) -> str:
    """The line and column of the entry at this path, in a text that `load_json` has read."""

    def skip_marks(position: int) -> int:
        between = _BETWEEN.match(text, position)
        return between.end() if between else position

    at = skip_marks(0)
    for step in path:
        at, index = skip_marks(at + 1), 0
        while True:
            found: object = index
            if isinstance(step, str):
                found, at = _SKIPPER.raw_decode(text, at)
                at = skip_marks(at)
            if found == step:
                break
            at, index = skip_marks(_SKIPPER.raw_decode(text, at)[1]), index + 1
    line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
    return f"line {line}, column {column}"
