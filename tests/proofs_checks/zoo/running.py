"""The whole zoo, and a search that returns its result in place of raising."""

from proofs_checks import ConformanceError, assert_conforms
from tests.proofs_checks.zoo import subtle  # noqa: F401 (it adds to WRONG)
from tests.proofs_checks.zoo.right import RIGHT
from tests.proofs_checks.zoo.wrong import WRONG

__all__ = ["RIGHT", "WRONG", "outcome", "stage_of"]


def outcome(function, claim, **options):
    try:
        return assert_conforms(function, claim, save=False, **options)
    except ConformanceError as error:
        return error.result


def stage_of(result):
    found = result.counterexample
    return found and (found.kind if found.validation is None else found.validation.stage)
