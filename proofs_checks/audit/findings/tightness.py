"""Lemma 4 and Theorem 3 are tight."""

from fractions import Fraction

import sympy
from sympy import E, log

from proofs_checks.audit.findings.common import as_facts, round_command, witness
from proofs_checks.audit.result import Figure, Finding, TightPoint
from proofs_checks.audit.symbolic.prover import Identity, Limit
from proofs_checks.kernel import check
from reference import Instance, LogSum, Run, ln, solve
from reference.logs import exp_bounds
from reference.rationals import decimal_text

_SHARES = [Fraction(*pair) for pair in ((1, 2), (1, 3), (3, 8), (4, 11), (7, 19), (32, 87), (39, 106), (71, 193))]
"""The first convergents of 1/e."""


def tight_run(share: Fraction, large_value: int) -> Run:
    """For a share r/k, agent 0 gets all k small items with that probability, and otherwise the large one.

    Agent 1 gets the rest and likes the large item least, so its groups give it exactly k − r small items. Every
    distribution with (⋆) then leaves agent 0 exactly r of them, with the large item or without.
    """
    small = range(1, share.denominator + 1)
    instance = Instance([[large_value, *(1 for _ in small)], [1, *(2 for _ in small)]])
    return solve(instance, from_y=[(0, small, share), (0, [0], 1 - share), (1, small, 1 - share), (1, [0], share)])


def tightness() -> tuple[Finding, tuple[TightPoint, ...]]:
    runs = [tight_run(share, share.denominator**5) for share in _SHARES]
    family = tuple(
        TightPoint(share.denominator, share, share.denominator**5, run.analysis.agents[0].lemma4.loss)
        for share, run in zip(_SHARES, runs, strict=True)
    )
    last = family[-1]
    p, k, large = sympy.symbols("p k M", positive=True)
    loss = p * log(k) + (1 - p) * log(large) - p * log(p * k) - (1 - p) * log(large + p * k)
    facts = {
        "the kernel accepts each run, with EF1": all(check(run.certificate()) for run in runs),
        "each loss is the formula's": all(point.loss == _formula(point) for point in family),
        "the loss tends to p ln(1/p)": Limit("", loss, large, -p * log(p)).decide().holds,
        "p ln(1/p) is 1/e at p = 1/e": Identity("", (-p * log(p)).subs(p, 1 / E), 1 / E).decide().holds,
        "the last loss is above 0.367879": last.loss > Fraction(367879, 10**6),
    }
    body = f"""
        agent = solve(instance, from_y=y).analysis.agents[0]
        assert agent.copies.ef1_violation(agent.copies.from_rounding) is None
        assert agent.lemma4.loss >= Fraction("{last.loss.decimal(12)}")
        print("the loss is", repr(agent.lemma4.loss))
    """
    finding = Finding(
        "tightness",
        "Lemma 4 and Theorem 3 are tight",
        "Let y give an agent k items of value 1 with probability p = r/k, and otherwise one item of value M. The "
        "rounding can leave it r of them in every outcome, and so lose p ln(1/p) − (1−p) ln(1 + r/M). That "
        "tends to 1/e as M grows and p nears 1/e. The k copies of the agent then hold an EF1 allocation with the "
        "same loss, so neither constant can be lowered. Coq proves that as lemma_4_is_tight and theorem_3_is_tight.",
        (
            Figure(f"the loss at p = {last.probability} is at least", last.loss.decimal(12)),
            Figure("1/e is at most", decimal_text(exp_bounds(-1)[1], 12, up=True)),
        ),
        witness("tightness", "solve", body, runs[-1].instance, runs[-1].y, (round_command("tightness"),)),
        as_facts(facts),
    )
    return finding, family


def _formula(point: TightPoint) -> LogSum:
    p = point.probability
    return p * ln(1 / p) - (1 - p) * ln(1 + Fraction(p.numerator, point.large_value))
