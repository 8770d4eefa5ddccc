import pytest

from proofs_checks import assert_conforms
from proofs_checks.conformance.settling import settled_form
from proofs_checks.validation.answers.forms import Form
from reference import InputError
from tests.proofs_checks.zoo import parts
from tests.proofs_checks.zoo.running import outcome
from tests.samples import WORKED


def as_matrix(values, weights):
    return parts.as_matrix(parts.float_optimum(values, weights), len(values[0]))


def test_more_answers_are_asked_for_only_while_there_is_doubt():
    answers = iter([(WORKED, [[1], [2]]), (WORKED, "no JSON"), (WORKED, [[1], [3]]), (WORKED, [[0], [1]])])
    assert settled_form(Form(), answers) == Form("lists", one_based=True)
    assert settled_form(Form(), answers) == Form("lists")
    assert settled_form(Form(), [(WORKED, [1, 1, 1])]) == Form("owners")


def test_a_transposed_matrix_is_not_shrunk_into_a_doubt_about_the_form():
    def transposed(values, weights):
        return list(zip(*as_matrix(values, weights), strict=True))

    found = outcome(transposed, "approx").counterexample
    assert found.kind == "unreadable"
    assert "transpose this one" in found.detail


def test_a_small_instance_is_replayed_in_the_form_of_larger_ones(tmp_path):
    (path := tmp_path / "square.json").write_text('{"values": [[1, 2], [2, 1]]}')
    assert assert_conforms(as_matrix, replay=path).form == "matrix"

    def lists(values, weights):
        return [[0, 1], [1, 0]] if len(values[0]) == 2 else parts.float_optimum(values, weights)

    assert outcome(lists, "approx", replay=path).counterexample.validation.failure.name == "allocation"


def test_with_two_items_at_most_a_matrix_needs_its_option():
    with pytest.raises(InputError, match='form="matrix"'):
        assert_conforms(as_matrix, max_items=2, examples=9)
    assert assert_conforms(as_matrix, max_items=2, examples=9, form="matrix")


def test_a_program_cannot_change_its_form():
    def program(values, weights):
        best = parts.float_optimum(values, weights)
        return [[item + (len(values) > 2) for item in bundle] for bundle in best]

    assert outcome(program, "approx").status == "failed"


def test_outcomes_may_have_another_shape_than_the_allocation():
    def program(values, weights):
        return {"distribution": [(1, as_matrix(values, weights))], "allocation": parts.float_optimum(values, weights)}

    assert assert_conforms(program, examples=10)
