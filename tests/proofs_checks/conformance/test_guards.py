"""A fault of our own gives no verdict on anybody's answer. These tests plant one."""

import json

import pytest

from proofs_checks import Validation, assert_conforms, check, in_time, validate
from proofs_checks.conformance import reducing
from proofs_checks.vectors import files as vectors
from reference import NswError
from tests.samples import WORKED


def test_a_bound_that_the_kernel_refuses_clears_no_answer(monkeypatch):
    monkeypatch.setattr(in_time, "check", lambda text, **_: check({**json.loads(text), "tree": []}))
    with pytest.raises(NswError, match="refuses the reference's own certificate"):
        validate(WORKED, [[0], [1, 2]])


def test_a_finding_that_validate_does_not_confirm_accuses_nobody(monkeypatch):
    monkeypatch.setattr(reducing, "described", lambda *_: Validation(()))
    with pytest.raises(NswError, match="the search and validate disagree"):
        assert_conforms(lambda values, weights: [[] for _ in values], examples=1, save=False)


def test_no_vector_is_written_with_an_unproved_optimum(monkeypatch):
    monkeypatch.setattr(in_time, "check", lambda text, **_: check(text, work=0))
    with pytest.raises(NswError, match="could not be proved"):
        vectors.vector_files()
