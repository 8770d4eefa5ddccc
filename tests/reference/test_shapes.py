"""Copies, tall tables, restricted values and limits that expire at any point, against enumeration."""

import math
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import ln, optimum, serve, solve
from tests.oracles import best_score, full_lp_value, score
from tests.reference.shapes import assert_both_accept, restricted, shaped, tall, ticking, with_copies


@pytest.mark.parametrize("shape", [with_copies, tall, restricted])
def test_the_optimum_agrees_with_enumeration(shape):
    @settings(max_examples=40)
    @given(shape())
    def agrees(instance):
        best = optimum(instance)
        assert (score(instance, best.allocation), best.epsilon) == (best_score(instance), 0)
        assert_both_accept(best)

    agrees()


@pytest.mark.parametrize("shape", [with_copies, tall, restricted])
def test_the_lp_agrees_with_the_one_over_all_bundles(shape):
    @settings(max_examples=40)
    @given(shape(), st.sampled_from(["0", "1e-6", "1e-12"]))
    def agrees(instance, epsilon):
        run = solve(instance, epsilon)
        assert run.stopped is None
        assert float(run.lp_value) == pytest.approx(full_lp_value(instance, serve(instance).served), abs=2e-6)
        assert_both_accept(run)

    agrees()


@pytest.mark.parametrize("method", [solve, optimum])
def test_a_limit_that_expires_at_any_point_leaves_a_bound_that_holds(method):
    seen = Counter()

    @settings(max_examples=80)
    @given(shaped().filter(lambda instance: instance.agent_count**instance.item_count < 1100), st.floats(0, 1))
    def holds(instance, part):
        with ticking() as clock:
            whole = method(instance, time_limit=10**9)
            result = method(instance, time_limit=math.floor(part * next(clock)))
        if method is optimum:
            assert score(instance, whole.allocation) == best_score(instance)
            assert result.log_welfare <= whole.log_welfare <= result.log_welfare + ln(1 + result.epsilon)
        elif result.served:
            value = full_lp_value(instance, result.served)
            assert float(result.lp_value) - 1e-7 <= value <= float(result.lp.upper_bound) + 1e-7
        assert bool(result.stopped) == (result.epsilon > whole.epsilon)
        assert_both_accept(result)
        seen[bool(result.stopped)] += 1

    holds()
    assert min(seen[True], seen[False]) >= 10, seen
