"""An instance from a file, with notes that say how the file was read."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any

from reference import arguments
from reference.errors import InputError
from reference.formats import words
from reference.formats.context import Context, Options, flag, some
from reference.formats.draft import Draft
from reference.formats.files import read_bytes
from reference.formats.json.entry import Entry
from reference.formats.json.instance import json_weights, read_json
from reference.formats.json.text import load_json
from reference.formats.npy import npy_weights, read_npy
from reference.formats.preflib import PREFLIB_TYPES, is_preflib, read_preflib
from reference.formats.scores import Scores
from reference.formats.sources.decoding import decode, is_utf8
from reference.formats.sources.delimited import split_text
from reference.formats.sources.grid import Grid
from reference.formats.sources.records import is_records, records_grid
from reference.formats.tables.long import long_roles, read_long
from reference.formats.tables.sized import has_size_line, read_sized
from reference.formats.tables.table import frame
from reference.formats.tables.values import with_scored_words
from reference.formats.tables.weights import given_weights, table_weights
from reference.formats.tables.wide import read_wide
from reference.instance import Instance
from reference.rationals import quote

_ZIP, _NPY = b"PK\x03\x04", b"\x93NUMPY"
_JSON = re.compile(r"""\s*(?:\{|\[\s*(?:[\[\]{"'0-9-]|$))""")
_FOR_TABLES = ("header", "labels", "skip_rows", "layout", "separator", "decimal", "totals")
_HINT_FOR_VALUES = re.compile(r"; [^;]*--(?:(?:no-)?header|skip-rows|separator|sheet)\b.*?(?=\.?$)")
"""Advice about an option that holds for the table of values alone."""


@dataclass(frozen=True)
class Reading:
    """An instance, and sentences that say how the file was read."""

    instance: Instance
    notes: tuple[str, ...]


def read_instance(
    path: str | os.PathLike[str],
    *,
    weights: Any = None,
    weights_file: str | os.PathLike[str] | None = None,
    ignore: Iterable[str] = (),
    keep: Iterable[str] = (),
    scores: Any = None,
    **options: Any,
) -> Reading:
    """Read JSON, a text table, xlsx, npy or PrefLib, by its content. The path "-" is standard input.

    `weights` or `weights_file` replaces the file's weights. `scores` turns ranks or words into values: it is "borda",
    a list by rank or a dict by word. The other keywords are the options of the command line, such as `transpose=True`,
    which `docs/formats.md` lists. Raises InputError where the file is unusable, or ambiguous with no option given.
    """
    if not isinstance(path, str | os.PathLike) or not isinstance(weights_file, str | os.PathLike | None):
        raise InputError("expected the path of a file; Instance(values) takes a table that is in memory")
    if unknown := options.keys() - {option.name for option in fields(Options)}:
        raise InputError(f"there is no option {quote(min(unknown))}")
    if weights is not None and weights_file is not None:
        raise InputError("give --weights or --weights-file, not both")
    if path == weights_file == "-":
        raise InputError("only one of FILE and --weights-file can be standard input")
    scores = None if scores is None else Scores.of(scores)
    context = Context(Options(ignore=_names(ignore, "--ignore"), keep=_names(keep, "--keep"), scores=scores, **options))
    content = read_bytes(path)
    with _in_file(path):
        draft = _draft(content, _suffix(path), context)
        if unused := [name for name in context.options.ignore if name not in context.ignored]:
            raise InputError(f"--ignore: {quote(unused[0])} is no row or column of a table, and no top-level JSON key")
        if unused := [name for name in context.options.keep if name not in context.kept]:
            raise InputError(f"--keep: {quote(unused[0])} is no row or column of a table with a row for each agent")
    if context.ignored:
        context.note(f"Left out by --ignore: {some(sorted(context.ignored))}.")
    shares: Sequence[Fraction] | None = None
    if weights is not None:
        shares = given_weights(weights, draft.agents, len(draft.values), context)
        context.note("The weights are those of --weights.")
    elif weights_file is not None:
        shares = _file_weights(weights_file, draft, context)
    with _in_file(path):
        if shares is None and draft.weights:
            shares = draft.weights()
        elif shares is None:
            context.note("The file gives no weights, so they are equal.")
        instance = draft.instance(shares, context)
    return Reading(instance, tuple(dict.fromkeys([f"Read as {draft.summary}.", *context.notes])))


def _names(given: Any, option: str) -> tuple[str, ...]:
    if given is None or isinstance(given, str):
        return () if given is None else (given,)
    return tuple(map(str, arguments.listed(given, option, "names")))


@contextmanager
def _in_file(path: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _suffix(path: str | os.PathLike[str]) -> str:
    return os.path.splitext(path)[1].lower()


def _draft(content: bytes, suffix: str, context: Context) -> Draft:
    if content.startswith(_ZIP):
        return _workbook_draft(content, context)
    if content.startswith(_NPY):
        _note_unused((*_FOR_TABLES, "sheet", "hidden", "encoding", "weight_column"), "a numpy array", context)
        return read_npy(content, context)
    _note_unused(("sheet", "hidden"), "text", context)
    text = decode(content, context)
    is_table = any(getattr(context.options, option) is not None for option in _FOR_TABLES)
    if not _JSON.match(text) and is_preflib(text, by_looks=not is_table or suffix[1:] in PREFLIB_TYPES):
        _note_unused((*_FOR_TABLES, "transpose", "weight_column"), "PrefLib's files", context)
        return read_preflib(text, suffix, context)
    parsed = _parse(text, suffix, context)
    if isinstance(parsed, Grid):
        return _grid_draft(parsed, suffix, context)
    if is_records(parsed.content):
        context.options = replace(context.options, header=True, skip_rows=0)
        return _grid_draft(records_grid(parsed), suffix, context)
    _note_unused(_FOR_TABLES, "JSON", context)
    return read_json(parsed, context)


def _parse(text: str, suffix: str, context: Context) -> Grid | Entry:
    if _JSON.match(text) or suffix == ".json":
        return Entry(load_json(text), text)
    return split_text(text, context)


def _note_unused(options: Iterable[str], form: str, context: Context) -> None:
    for option in options:
        if getattr(context.options, option) is not None:
            context.note(f"The option {flag(option)} has no effect on {form}.")


def _grid_draft(grid: Grid, suffix: str, context: Context) -> Draft:
    if context.options.scores:
        grid = with_scored_words(grid, context.options.scores)
    if has_size_line(grid, suffix, context):
        return read_sized(grid, context)
    table = frame(grid, context)
    roles = long_roles(table, context)
    return read_long(table, roles, context) if roles else read_wide(table, context)


def _workbook_draft(content: bytes, context: Context) -> Draft:
    from reference.formats.sources.workbook import Workbook

    _note_unused(("separator", "encoding"), "xlsx", context)
    book = Workbook(content)
    sheet = book.main_sheet(context)
    draft = _grid_draft(sheet, "", context)
    if (title := book.weights_title) is None or title == sheet.title:
        return draft

    def weights() -> Sequence[Fraction]:
        if draft.weights:
            raise InputError(
                f"sheet {quote(sheet.title)} and sheet {quote(title)} both give weights; leave the column out with "
                "--ignore NAME, or replace both with --weights"
            )
        context.note(f"The weights are in sheet {quote(title)}.")
        with _for_weights(context, None, "") as own:
            return table_weights(book.sheet(title, own), draft.agents, len(draft.values), own)

    return replace(draft, weights=weights)


@contextmanager
def _for_weights(context: Context, encoding: str | None, source: str) -> Iterator[Context]:
    """The options that say how things are written, and what is left out, hold for a table of weights too."""
    given = context.options
    own = Context(Options(decimal=given.decimal, hidden=given.hidden, ignore=given.ignore, encoding=encoding))
    try:
        yield own
    except InputError as error:
        advice = "; write the weights alone, in two columns called agent and weight"
        raise InputError(_HINT_FOR_VALUES.sub(advice, str(error))) from None
    context.notes += [source + _HINT_FOR_VALUES.sub("", note) for note in own.notes]


def _file_weights(path: str | os.PathLike[str], draft: Draft, context: Context) -> Sequence[Fraction]:
    content, count = read_bytes(path), len(draft.values)
    context.note(f"The weights are those of {path}.")
    encoding = None if is_utf8(content) else context.options.encoding
    with _in_file(f"--weights-file {path}"), _for_weights(context, encoding, f"{path}: ") as own:
        parsed: Grid | Entry
        if content.startswith(_NPY):
            return npy_weights(content, count, own)
        if content.startswith(_ZIP):
            from reference.formats.sources.workbook import Workbook

            book = Workbook(content)
            parsed = book.sheet(book.weights_title, own) if book.weights_title else book.main_sheet(own)
        else:
            parsed = _parse(decode(content, own), _suffix(path), own)
        if isinstance(parsed, Grid):
            return table_weights(parsed, draft.agents, count, own)
        keys = [key for key in parsed.steps() if isinstance(key, str) and words.key(key) in words.WEIGHT]
        return json_weights(parsed[keys[0]] if keys else parsed, draft.agents, count)
