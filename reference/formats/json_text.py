"""JSON with every number kept as it is written."""

import json
from typing import Any

from reference.errors import InputError
from reference.rationals import quote


def load_json(text: str | bytes) -> Any:
    """Numbers that are not short integers stay text, for `rational` to read. A repeated key is refused."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, entry in pairs:
            if key in found:
                raise InputError(f"the key {quote(key)} is in one object twice")
            found[key] = entry
        return found

    def integer(digits: str) -> int | str:
        return int(digits) if len(digits) < 20 else digits

    try:
        return json.loads(text, object_pairs_hook=unique, parse_int=integer, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start}: not text in UTF-8") from None
    except RecursionError:
        raise InputError("lists or objects are nested too deeply") from None
