"""Telling a program's answer from what else it prints: a licence banner, a solver's log, an echo of the input."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum

from proofs_checks.conformance.programs.protocol import STDERR_BYTES, Request, request_text
from proofs_checks.validation.answers.forms import Form, FormInDoubtError
from proofs_checks.validation.answers.reading import names_a_stage, read_answer
from reference import InputError
from reference.formats.json.text import load_json

SHOWN_LINES = 5
_SHOWN_CHARACTERS = 200
_MOST_DOCUMENTS_OF_MANY_LINES = 100
_BROKEN_ANSWER = re.compile(rb"""\{\s*["']?(allocation|distribution|groups|x|y)["']?\s*:""")
_STARTS_AS_JSON = re.compile(rb'[{\[]\s*($|[-0-9"{}\[\]ntf])')


class _Looks(IntEnum):
    """How much a piece of output looks like an answer."""

    TEXT = 0
    OTHER_JSON = 1
    BARE_ALLOCATION = 2
    KEYED = 3


class Output:
    """What the program writes for one request. `keyed` says that its last answer was an object with a stage's key."""

    def __init__(self, request: Request, form: Form, *, keyed: bool) -> None:
        self.request, self.form, self.keyed = request, form, keyed
        self.answer: bytes | None = None
        self.likeliest: bytes | None = None
        self.objection = ""
        self.taken = bytearray()
        self.skipped: list[str] = []
        self.skipped_since_answer: list[str] = []

    def only_answer(self, whole: bytes) -> bytes:
        """From all that a run wrote. Without an answer, it is the piece whose fault is worth reporting."""
        try:
            load_json(whole)
        except InputError:
            pieces = [(self._looks(piece), piece) for piece in _pieces(whole.removeprefix(b"\xef\xbb\xbf"))]
        else:
            return whole
        best = max((looks for looks, _ in pieces), default=_Looks.TEXT)
        if best is _Looks.TEXT:
            return whole
        answers = [piece for looks, piece in pieces if looks is best]
        if best > _Looks.OTHER_JSON and len(set(answers)) > 1:
            raise InputError("the program wrote more than one answer; print all but the last on standard error")
        for _, piece in pieces:
            if piece != answers[-1]:
                _note(self.skipped, piece)
        return answers[-1]

    def take_lines(self, buffer: bytearray) -> bool:
        """Take whole lines out of the buffer up to an answer, and say whether there is one."""
        for line in () if self.answer is not None else _whole_lines(buffer):
            if (looks := self._looks(line)) > _Looks.OTHER_JSON:
                self.answer, self.keyed = line, looks is _Looks.KEYED
                break
            _note(self.skipped, line)
            self.taken += (line + b"\n")[: max(STDERR_BYTES - len(self.taken), 0)]
        return self.answer is not None

    def has_another_answer(self, buffer: bytearray) -> bool:
        """Take the whole lines that came after the answer. A copy of it does no harm here."""
        for line in _whole_lines(buffer) if self.answer is not None else ():
            if line != self.answer and self._looks(line) > _Looks.OTHER_JSON:
                return True
            _note(self.skipped_since_answer, line)
        return self.answer is not None and self._looks(bytes(buffer).strip()) > _Looks.OTHER_JSON

    def _is_an_echo(self, data: object) -> bool:
        """The values alone may equal a bare allocation."""
        if isinstance(data, dict):
            return "values" in data and data.keys() <= load_json(request_text(*self.request)).keys()
        return self.keyed and data in load_json(request_text(*self.request)).values()

    def _looks(self, piece: bytes) -> _Looks:
        broken = _Looks.KEYED if _BROKEN_ANSWER.match(piece) else _Looks.TEXT
        try:
            data = load_json(piece) if _STARTS_AS_JSON.match(piece) else None
        except InputError:
            return broken
        if data is None:
            return broken
        if self._is_an_echo(data):
            return _Looks.TEXT
        if names_a_stage(data, self.request.instance):
            return _Looks.KEYED
        for one_based in (not self.form.one_based, self.form.one_based):
            try:
                read_answer(self.request.instance, data, replace(self.form, one_based=one_based))
            except FormInDoubtError:
                break
            except InputError as error:
                objection = str(error)
            else:
                break
        else:
            self.likeliest, self.objection = piece, f"the last JSON is none: {objection}"
            return _Looks.OTHER_JSON
        return _Looks.BARE_ALLOCATION


def _note(skipped: list[str], piece: bytes) -> None:
    if len(skipped) < SHOWN_LINES:
        skipped.append(piece[:_SHOWN_CHARACTERS].decode("utf-8", "replace"))


def _whole_lines(buffer: bytearray) -> Iterator[bytes]:
    while (end := buffer.find(b"\n")) >= 0:
        line = bytes(buffer[:end]).removeprefix(b"\xef\xbb\xbf").strip()
        del buffer[: end + 1]
        if line:
            yield line


def _pieces(whole: bytes) -> Iterator[bytes]:
    """The lines, except that a JSON document over several lines is one piece.

    The indented lines after the start of a broken one belong to it, lest a part of an answer pass for the whole.
    """
    text, position, attempts = whole.decode("latin-1") + "\n", 0, _MOST_DOCUMENTS_OF_MANY_LINES
    skipper = json.JSONDecoder(parse_int=len, parse_float=len)
    indented = re.compile(r"(\r?\n[ \t\]}][^\n]*)*")
    while position < len(text):
        end = text.index("\n", position)
        line = text[position:end].strip(" \t\r")
        unclosed = line.count("[") + line.count("{") > line.count("]") + line.count("}")
        if attempts and unclosed and _STARTS_AS_JSON.match(line.encode("latin-1")):
            attempts -= 1
            try:
                end = text.index("\n", skipper.raw_decode(text, text.index(line, position))[1])
            except (ValueError, RecursionError):
                end = rest.end() if (rest := indented.match(text, end)) else end
        if piece := whole[position:end].strip():
            yield piece
        position = end + 1
