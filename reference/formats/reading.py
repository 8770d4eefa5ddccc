"""An instance from a file."""

import csv
import os
from dataclasses import dataclass

from reference.errors import InputError
from reference.formats.files import read_bytes
from reference.formats.json_text import load_json
from reference.instance import Instance


@dataclass(frozen=True)
class Reading:
    """An instance, and sentences that say how the file was read."""

    instance: Instance
    notes: tuple[str, ...]


def read_instance(path: str | os.PathLike[str]) -> Reading:
    """Read JSON or CSV. The path "-" is standard input."""
    text = read_bytes(path).decode("utf-8-sig", "replace")
    try:
        if text.lstrip().startswith("{"):
            data = load_json(text)
            if "values" not in data or not data.keys() <= {"values", "weights", "agents", "items"}:
                raise InputError('expected "values", and at most "weights", "agents" and "items"')
            return Reading(Instance(**data), ("Read as JSON.",))
        header, *rows = csv.reader(text.splitlines())
        start = 2 if header[1] == "weight" else 1
        weights = [row[1] for row in rows] if start == 2 else None
        instance = Instance([row[start:] for row in rows], weights, [row[0] for row in rows], header[start:])
        return Reading(instance, ("Read as CSV, with a row for each agent.",))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
