"""Answers by enumeration and by plain arithmetic. Nothing here calls the solver or the kernel."""

import itertools
import json
import math
from decimal import Decimal, localcontext
from fractions import Fraction
from pathlib import Path

import highspy
import numpy as np

ROOT = Path(__file__).parent.parent
KNOWN_ANSWERS = [json.loads(line) for line in (ROOT / "tests/data/known-answers.jsonl").read_text().splitlines()]


def bundles(item_count):
    return [bundle for size in range(item_count + 1) for bundle in itertools.combinations(range(item_count), size)]


def allocations(agent_count, item_count):
    for owners in itertools.product(range(agent_count), repeat=item_count):
        yield tuple(tuple(j for j in range(item_count) if owners[j] == i) for i in range(agent_count))


def worth(instance, agent, bundle):
    return sum((instance.values[agent][item] for item in bundle), Fraction(0))


def score(instance, allocation):
    """(agents served, product over them), with the weights scaled to integers. Those must be small."""
    common = math.lcm(*(weight.denominator for weight in instance.weights))
    pairs = [(worth(instance, i, allocation[i]), int(weight * common)) for i, weight in enumerate(instance.weights)]
    factors = [value**power for value, power in pairs if value and power]
    return len(factors), math.prod(factors)


def best_score(instance):
    return max(score(instance, allocation) for allocation in allocations(instance.agent_count, instance.item_count))


def decimal_sum(terms, rational=0, digits=80):
    """r + Σ q·ln n for the pairs (q, n), by the decimal module."""

    def exact(number):
        return Decimal(number.numerator) / Decimal(number.denominator)

    with localcontext(prec=digits):
        return Fraction(exact(rational) + sum(exact(q) * exact(n).ln() for q, n in terms))


def full_lp_value(instance, served):
    """(Conf-LP) with every bundle written out, in floats."""
    m, total = instance.item_count, sum(instance.weights[i] for i in served)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("dual_feasibility_tolerance", 1e-10)
    for lower in [0] * m + [1] * len(served):
        highs.addRow(lower, 1, 0, np.array([], np.int32), np.array([]))
    for row, agent in enumerate(served, m):
        for bundle in bundles(m):
            if value := worth(instance, agent, bundle):
                gain = float(instance.weights[agent] / total) * (
                    math.log(value.numerator) - math.log(value.denominator)
                )
                highs.addCol(-gain, 0, 1, len(bundle) + 1, np.array([*bundle, row], np.int32), np.ones(len(bundle) + 1))
    highs.run()
    return -highs.getObjectiveValue()
