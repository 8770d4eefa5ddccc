"""Follows the options that the readers' messages and notes suggest, as a user would type them."""

import argparse
import re
import shlex
from dataclasses import fields

from proofs_checks.cli.inputs import add_reading_arguments
from reference import InputError
from reference.formats.context import Options

add_reading_arguments(PARSER := argparse.ArgumentParser(exit_on_error=False))
_WORD = r"""(?:'[^']*'(?:\\''[^']*')*|[\w=,]*\w)"""
_BARE = "--(?:no-)?(?:header|labels|transpose)"
_OPTION = rf"(?:{_BARE}|--[a-z-]+ {_WORD})"
_HINT = re.compile(rf"{_OPTION}(?: {_OPTION})*")


def hints(message):
    """Each is one or more options. Those that leave something for the user to fill in are passed over."""
    found = _HINT.findall(re.sub(r"(?:[Bb]y|in) --scores|--[a-z-]+(?::| asks| has| with|, such| expects)", "", message))
    return [hint for hint in found if "…" not in hint and "NAME" not in hint]


def options(words):
    parsed = PARSER.parse_args(shlex.split(words))
    return {field.name: getattr(parsed, field.name) for field in fields(Options)}


def reachable(read, content, words="", depth=4, notes=True):
    """The outcome under these options, an instance or a message, and those to which its hints lead."""
    try:
        reading = read(content, **options(words))
        outcomes, said = {words: reading.instance}, " ".join(reading.notes) if notes else ""
    except InputError as error:
        outcomes = {words: (said := str(error))}
    for hint in hints(said) if depth else ():
        if hint not in words:
            outcomes |= reachable(read, content, f"{words} {hint}".strip(), depth - 1, notes)
    return outcomes
