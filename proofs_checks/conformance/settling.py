"""Finding out, once for a whole search, how a program writes its answers."""

from collections.abc import Iterable
from typing import Any

from proofs_checks.validation.answers.forms import UNMISTAKABLE_ITEMS, Form, FormInDoubtError, Shape
from proofs_checks.validation.answers.reading import AnswerReader
from reference import InputError, Instance


def settled_form(given: Form, answers: Iterable[tuple[Instance, Any]]) -> Form:
    """What the user left open, from as few of the answers as leave no doubt.

    A matrix shows only with three items or more. Indices count from 0 once a 0 is seen, and from 1 once an answer can
    be read in no other way. Raises `FormInDoubtError` if answers that may be matrices are all there is.
    """
    shape = given.shape
    one_based: bool | None = given.one_based or None
    guess: Shape | None = None
    of_outcomes: Shape | None = None
    doubt: FormInDoubtError | None = None
    for instance, data in answers:
        readers, doubts = [], []
        for first in (False, True) if one_based is None else (one_based,):
            try:
                (reader := AnswerReader(instance, Form(shape, first, of_outcomes))).answer(data)
                readers.append(reader)
            except InputError as error:
                doubts += [error] if isinstance(error, FormInDoubtError) else []
        if not readers:
            doubt = doubt or next(iter(doubts), None)
            continue
        reader = readers[0]
        guess = reader.shape or guess
        if instance.item_count >= (UNMISTAKABLE_ITEMS if instance.agent_count == 1 and not given.shape else 1):
            shape = shape or reader.shape
            of_outcomes = reader.outcome_shape if reader.outcome_shape not in (None, shape) else of_outcomes
            if reader.form.one_based or reader.least_index == 0:
                one_based = reader.form.one_based
            if one_based is not None or (reader.least_index is None and reader.shape in ("matrix", None)):
                return Form(shape, bool(one_based), of_outcomes)
    if doubt and not shape:
        raise doubt
    return Form(shape or guess, bool(one_based), of_outcomes)
