"""The earlier place of `reference.formats.json.text`."""

from reference.formats.json.text import load_json

__all__ = ["load_json"]
