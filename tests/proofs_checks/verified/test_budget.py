import threading
import time

import pytest

from proofs_checks.verified.budget import OutOfBudget, budget, charge


def test_work_may_be_spent_to_the_last_unit():
    with budget(3) as meter:
        charge(1)
        charge(2)
        assert meter.spent == 3
        with pytest.raises(OutOfBudget, match=r"^the limit of 3 units of work was reached$"):
            charge(1)


def test_a_deadline_that_has_passed_stops_the_next_step():
    with budget(10, time.monotonic() - 1), pytest.raises(OutOfBudget, match="time limit"):
        charge(0)


def test_a_budget_ends_with_its_block_even_after_an_error():
    with budget(5) as outer:
        with pytest.raises(OutOfBudget), budget(1):
            charge(2)
        charge(4)
    charge(10**9)
    assert outer.spent == 4


def test_threads_do_not_share_a_budget():
    def work():
        with budget(100):
            charge(50)

    with budget(1) as meter:
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
    assert meter.spent == 0
