"""From a request to the program's answer, read in the form that was settled for the whole search."""

import contextlib
import itertools
import time
from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from proofs_checks.conformance.examples import Coverage, size_of
from proofs_checks.conformance.programs.output import SHOWN_LINES
from proofs_checks.conformance.programs.protocol import STDERR_BYTES, Program, ProgramError, Reply, Request
from proofs_checks.conformance.settling import settled_form
from proofs_checks.generators.domain import Domain
from proofs_checks.generators.fractional import draw_y
from proofs_checks.generators.hard_cases import hard_instances
from proofs_checks.validation.answers.answer import Answer
from proofs_checks.validation.answers.forms import UNMISTAKABLE_ITEMS, Form
from proofs_checks.validation.answers.reading import is_an_attempt, read_answer
from reference import InputError, Instance, Share, marginals

_PROBES = 6
_MOST_KEYS = 50
FINEST_Y = 1024
"""The largest denominator of a y that is given to the program."""


class Asker:
    """Runs the program. `form` is the user's until the first answer, and then the one that was settled."""

    def __init__(self, program: Program, domain: Domain, form: Form, timeout: float, *, give_y: bool) -> None:
        self.program, self.domain, self.form, self.timeout, self.give_y = program, domain, form, timeout, give_y
        self.coverage = Coverage()
        self.seconds = 0.0
        self._settled = False

    def request(self, instance: Instance, seed: int, *, y_seed: int | None = None, finest: int = FINEST_Y) -> Request:
        if not self.give_y:
            return Request(instance, seed)
        pick = Random(seed if y_seed is None else y_seed).randint
        return Request(instance, seed, draw_y(pick, instance, finest, binary=not self.domain.rationals))

    def answer(self, request: Request) -> tuple[Answer, Reply]:
        """Raises `ProgramError`. A y that was given becomes part of the answer, with its x."""
        reply = self._ask(request)
        if not self._settled:
            self.form = settled_form(self.form, itertools.chain([(request.instance, reply.answer)], self._probes()))
            self._settled = True
        try:
            answer = read_answer(request.instance, reply.answer, self.form)
            if request.y is not None:
                answer = replace(answer, y=None, not_judged=answer.not_judged + ("y",) * (answer.y is not None))
                if not {"groups", "distribution", "allocation"}.intersection(answer.stages):
                    raise InputError('expected a rounding of y: "groups", "distribution" or "allocation"')
        except InputError as error:
            attempted = is_an_attempt(reply.answer, request.instance)
            raise ProgramError("unreadable", str(error), reply.stderr, shown(reply), attempted) from None
        self.coverage.stages.update(answer.stages)
        self.coverage.sizes.add(size_of(request.instance))
        if len(self.coverage.not_judged) < _MOST_KEYS:
            self.coverage.not_judged.update(dict.fromkeys(answer.not_judged))
        if request.y is None:
            return answer, reply
        rows = marginals(request.instance, request.y)
        x = tuple(tuple(Share(item, mass) for item, mass in enumerate(row) if mass) for row in rows)
        return replace(answer, y=request.y, x=answer.x or x), reply

    def _ask(self, request: Request) -> Reply:
        coverage, start = self.coverage, time.monotonic()
        coverage.runs += 1
        reply = self.program.ask(request, self.timeout, self.form)
        self.seconds = time.monotonic() - start
        coverage.slowest, coverage.fastest = max(coverage.slowest, self.seconds), min(coverage.fastest, self.seconds)
        for line in reply.skipped:
            if len(coverage.skipped) < SHOWN_LINES:
                coverage.skipped[line] = None
        return reply

    def _probes(self) -> Iterator[tuple[Instance, Any]]:
        """Answers to hard cases that have room for any form to show. A failure on one is left to the search."""
        ranked = sorted(
            hard_instances(self.domain), key=lambda own: (own.item_count < UNMISTAKABLE_ITEMS, own.agent_count < 2)
        )
        self.program.confirm_pairing(self.timeout)
        with contextlib.suppress(ProgramError):
            for seed, instance in enumerate(list(dict.fromkeys(ranked))[:_PROBES]):
                yield instance, self._ask(self.request(instance, seed)).answer


def shown(reply: Reply) -> str:
    if isinstance(reply.answer, bytes):
        return reply.answer[:STDERR_BYTES].decode("utf-8", "replace").strip()
    try:
        return (reply.answer if isinstance(reply.answer, str) else repr(reply.answer))[:STDERR_BYTES]
    except ValueError:  # an integer too long to print
        return f"a {type(reply.answer).__name__}"
