"""What the paper assumes in silence. None of it makes a claim false."""

from fractions import Fraction

import sympy

from proofs_checks.audit.findings.common import as_facts, round_command, witness
from proofs_checks.audit.result import Figure, Finding
from proofs_checks.audit.symbolic.arguments import EPSILON, ERROR_MARGIN
from proofs_checks.audit.symbolic.prover import Inequality, Span
from proofs_checks.audit.trials.lp import best_allocation
from proofs_checks.kernel import check
from reference import Instance, ln, optimum, solve


def zero_optimum() -> Finding:
    instance = Instance([[1, 1], [1, 0], [0, 1]])
    run = solve(instance)
    valued = {item for agent in run.hall_violator for item, value in enumerate(instance.values[agent]) if value}
    facts = {
        "every allocation has welfare 0": best_allocation(instance) is None,
        "the kernel accepts a Hall violator": check(run.certificate()) and len(run.hall_violator) > len(valued),
    }
    body = """
        run = solve(instance)
        assert run.hall_violator and check(run.certificate())
        print("the agents", run.hall_violator, "outnumber the items that they value")
    """
    return Finding(
        "zero-optimum",
        "The analysis assumes a positive optimum",
        "If some agents outnumber the items that they value, every allocation has welfare 0 and every y is worth "
        "ln 0. Appendix A then has no number o to guess. Theorem 1 still holds, since any allocation is optimal, "
        "but an implementation must detect the case first.",
        (
            Figure("the agents in the Hall violator number", str(len(run.hall_violator))),
            Figure("the items that they value number", str(len(valued))),
        ),
        witness("zero-optimum", "solve", body, instance, None, ("nsw solve zero-optimum.json",)),
        as_facts(facts),
    )


def zero_weight() -> Finding:
    instance = Instance([[1, 1], [1, 1]], [1, 0])
    at_zero, near_zero = optimum(instance), optimum(instance.with_weights([1, "1e-100"]))
    facts = {
        "the kernel accepts both optima": check(at_zero.certificate()) and check(near_zero.certificate()),
        "the agent of weight 0 gets nothing": not at_zero.allocation[1],
        "the optimum halves": at_zero.log_welfare - near_zero.log_welfare == ln(2),
    }
    body = """
        at_zero, near_zero = optimum(instance), optimum(instance.with_weights([1, "1e-100"]))
        assert at_zero.log_welfare == ln(2) and near_zero.log_welfare == 0
        print(at_zero, near_zero, sep="\\n")
    """
    commands = ("nsw optimum zero-weight.json", "nsw optimum zero-weight.json --weights 1,1e-100")
    return Finding(
        "zero-weight",
        "A weight of 0 needs a convention",
        "The paper allows w_i = 0, so its objective can hold 0·ln 0. We read that as 0, which leaves the agent out. "
        "Continuity does not settle it: an agent of any positive weight must get an item, and that can halve the "
        "optimum.",
        (
            Figure("at weight 0 the log of the optimum is", str(at_zero.log_welfare)),
            Figure("at weight 1e-100 it is", str(near_zero.log_welfare)),
        ),
        witness("zero-weight", "ln, optimum", body, instance, None, commands),
        as_facts(facts),
    )


def precision() -> Finding:
    large = 10**9
    instance = Instance([[large, large + 1], [large - 1, large]])
    run = solve(instance, from_y=[(agent, [item], Fraction(1, 2)) for agent in (0, 1) for item in (0, 1)])
    difference = run.log_welfare - ln(instance.values[0][1] * instance.values[1][0]) / 2
    spacing = Fraction(1, 2**48)  # of doubles from 16 to 32
    spare = Inequality("", ERROR_MARGIN - EPSILON / 33, EPSILON, Span(0, sympy.Rational(1, 2)))
    facts = {
        "the kernel accepts the run": check(run.certificate()),
        "one rotation decides": len(run.derandomisation.steps) == 1,
        "its two ends are closer than doubles are": 0 < difference < spacing and 16 < run.log_welfare < 32,
        "the error sum leaves ε/33": spare.decide().holds,
    }
    body = """
        run = solve(instance, from_y=y)
        difference = run.log_welfare - log_welfare(instance, ((1,), (0,)))
        assert run.allocation == ((0,), (1,)) and 0 < difference < Fraction(1, 2**48)
        print("the better end wins by", difference.decimal(24), "or more")
    """
    return Finding(
        "precision",
        "The paper computes with exact logarithms",
        "The LP's coefficients and Φ are irrational, and the paper gives no precision for them. Here the two ends "
        "of a rotation differ in Φ by far less than neighbouring doubles do. For the LP there is room to round: "
        "for ε ≤ 1/2, the error sum leaves at least ε/33 to spare.",
        (
            Figure("the ends differ by at most", difference.decimal(24, up=True)),
            Figure("doubles of that size are spaced", "2^-48"),
        ),
        witness("precision", "log_welfare, solve", body, instance, run.y, (round_command("precision"),)),
        as_facts(facts),
    )
