"""The whole zoo, and a search that returns its result in place of raising."""

from proofs_checks import ConformanceError, assert_conforms
from tests.proofs_checks.zoo import claims, large, subtle  # noqa: F401 (they add to WRONG)
from tests.proofs_checks.zoo.right import RIGHT
from tests.proofs_checks.zoo.wrong import WRONG

__all__ = ["FOR_SIZE", "RIGHT", "WRONG", "outcome", "stage_of"]

FOR_SIZE = [name for name, (function, *_) in WRONG.items() if function.__module__ == large.__name__]


def outcome(function, claim, **options):
    try:
        return assert_conforms(function, claim, save=False, **options)
    except ConformanceError as error:
        return error.result


def stage_of(result):
    found = result.counterexample
    return found and (found.kind if found.validation is None else found.validation.stage)
