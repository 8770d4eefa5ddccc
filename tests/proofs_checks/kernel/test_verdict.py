import pytest

from proofs_checks.kernel import Claim, Verdict, check
from tests.proofs_checks.kernel.test_forgeries import LOPSIDED


@pytest.mark.parametrize("statuses", [("undecided", "refuted"), ("refuted", "undecided", "refuted")])
def test_the_first_refutation_outranks_what_is_undecided(statuses):
    verdict = Verdict(tuple(Claim(str(at), status, "", {"at": at}) for at, status in enumerate(statuses)))
    assert (verdict.status, verdict.exit_code, verdict.witness) == ("refuted", 1, {"at": statuses.index("refuted")})


def test_a_proved_verdict_has_no_witness():
    assert Verdict((Claim("y", "proved", ""),)).witness == {}


def test_the_claims_of_one_stage_are_all_checked_and_no_later_one_is():
    found = [(claim.name, claim.status) for claim in check(LOPSIDED).claims[4:]]
    assert found == [(name, "refuted") for name in ("(⋆)", "EF1", "Lemma 4", "Theorem 1")]
