import reference.lp.attempts
from proofs_checks.audit.trials.lp import lp_solved
from reference import Instance, UndecidedError


def test_a_fallback_does_not_pass_for_the_ellipsoid_method(monkeypatch):
    instance = Instance([[1, 1, 0], [0, 0, 1]])
    assert list(lp_solved(instance)) == [(True, "y is too far below the LP optimum", None)]

    def give_up(*_):
        raise UndecidedError("no point was found")

    monkeypatch.setattr(reference.lp.attempts, "ellipsoid_lp", give_up)
    assert list(lp_solved(instance)) == [(False, "the method did not finish: no point was found", None)]
