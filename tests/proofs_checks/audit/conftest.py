import pytest

from proofs_checks.audit import run_audit


@pytest.fixture(scope="session")
def quick():
    return run_audit(effort="quick")


@pytest.fixture(scope="session")
def standard():
    """The audit that `nsw audit` prints. It is slow, so only test_standard.py uses it."""
    return run_audit()
