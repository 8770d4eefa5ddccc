from collections import Counter
from fractions import Fraction
from random import Random

import highspy
import numpy as np
import pytest

from proofs_checks import validate
from proofs_checks.validation.checks import pareto
from reference import Instance, NswError, optimum
from tests import oracles
from tests.proofs_checks.zoo import parts


def cases(count):
    """Allocations near the best for some rates, so that many are efficient and many just fail."""
    for random in map(Random, range(count)):
        agents, items = random.randint(2, 4), random.randint(2, 5)
        values = [[random.choice((0, 2, 3, 4, 5, 6, 7, 9)) for _ in range(items)] for _ in range(agents)]
        rates = [random.randint(1, 3) for _ in values]
        owners = [
            max(range(agents), key=lambda i: rates[i] * values[i][j] * random.uniform(1, 4)) for j in range(items)
        ]
        owners[0] = owners[0] if random.random() < 0.9 else None
        weights = [1, *(random.choice((1, 2, 0)) for _ in values[1:])]
        yield Instance(values, weights), parts.allocation_of(owners, agents)


def dominates(instance, worths, allocation):
    gains = [new - old for new, old in zip(worths, parts.worths_of(instance.values, allocation), strict=True)]
    return min(gains) >= 0 and any(gain and weight for gain, weight in zip(gains, instance.weights, strict=True))


def fractional_gain(instance, allocation):
    """The most that the agents of positive weight gain together, by a float LP."""
    values, worths = np.array(instance.values, float), parts.worths_of(instance.values, allocation)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    for low, high in [*((float(worth), np.inf) for worth in worths), *[(0, 1)] * instance.item_count]:
        highs.addRow(low, high, 0, np.array([], np.int32), np.array([]))
    for (agent, item), value in np.ndenumerate(values):
        rows = np.array([agent, len(values) + item], np.int32)
        highs.addCol(-value * bool(instance.weights[agent]), 0, 1, 2, rows, np.array([value, 1]))
    highs.run()
    return -highs.getObjectiveValue() - sum(own for own, weight in zip(worths, instance.weights, strict=True) if weight)


def test_po_against_enumeration_and_fpo_against_a_float_lp():
    seen = Counter()
    for instance, allocation in cases(500):
        whole, split = (validate(instance, allocation, claim, form="lists") for claim in ("po", "fpo"))
        dominated = any(dominates(instance, worths, allocation) for worths in parts.all_worths(instance.values))
        assert whole.status == ("refuted" if dominated else "proved")
        assert split.status == ("refuted" if fractional_gain(instance, allocation) > 1e-7 else "proved")
        if dominated:
            better = whole.witness["dominating_allocation"]
            assert sorted(sum(better, [])) == list(range(instance.item_count))  # noqa: RUF017
            assert dominates(instance, parts.worths_of(instance.values, better), allocation)
        if not split:
            x = np.array([list(map(Fraction, row)) for row in split.witness["dominating_x"]])
            assert x.min() >= 0
            assert x.sum(axis=0).max() <= 1
            assert dominates(instance, (x * np.array(instance.values)).sum(axis=1), allocation)
        seen[bool(whole), bool(split)] += 1
    assert min(seen[True, True], seen[True, False], seen[False, False]) >= 20, seen


def test_a_gain_of_an_agent_of_weight_zero_counts_only_if_it_can_be_passed_on():
    assert validate(Instance([[1, 0], [0, 1]], [1, 0]), [[0], []], "po,fpo")
    instance = Instance([[1, 1, 0], [0, 2, 1]], [1, 0])
    assert validate(instance, [[0], [1]], "po")
    assert validate(instance, [[0], [1]], "fpo").witness["agent"] == 0


def test_a_long_search_gives_way_to_the_best_welfare_or_ends_undecided(monkeypatch):
    random = Random(3)
    common = [random.randint(100, 900) for _ in range(8)]
    instance = Instance([[value + random.randint(0, 9) for value in common] for _ in range(3)])
    best = optimum(instance).allocation
    assert not validate(instance, best, "fpo")
    monkeypatch.setattr(pareto, "_MOST_NUMBERS", 9)
    assert validate(instance, best, "po").status == "undecided"
    monkeypatch.setattr(pareto, "_FEW_STATES", 2)
    assert validate(instance, best, "po")
    rotated = [*best[1:], best[0]]
    assert oracles.score(instance, rotated) < oracles.score(instance, best)
    assert not validate(instance, rotated, "po")


def test_a_wrong_witness_accuses_nobody(monkeypatch):
    instance = Instance([[1, 2], [2, 1]])
    monkeypatch.setattr(pareto, "_dominating", lambda *_: [((0, 1), ())])
    with pytest.raises(NswError, match="does not dominate"):
        validate(instance, [[0], [1]], "po")
    monkeypatch.setattr(pareto._Exchange, "improvement", lambda _: [pareto._Transfer(0, 0, 1, Fraction(2))])
    with pytest.raises(NswError, match="no fractional allocation"):
        validate(instance, [[0], [1]], "fpo")
