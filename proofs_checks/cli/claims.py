"""The arguments that `nsw validate` and `nsw conform` share: what an answer is held to, and how it is written."""

import argparse

from proofs_checks.validation.answers.forms import SHAPES, Form
from proofs_checks.validation.rules import Repair, Rules


def add_claim_arguments(parser: argparse.ArgumentParser, repair_help: str) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    claims = parser.add_argument_group("the claim")
    claims.add_argument(
        "--claim",
        action="append",
        metavar="C,…",
        help="all of these must hold. approx (default): the allocation is within e^(1/e)·(1+ε) of the optimum, and "
        "if the paper's distribution is shown without one, its mean welfare is; expected: the mean welfare is; "
        "optimal: no allocation is better; ef1, wef1, wwef1: EF1, weighted EF1, weak weighted EF1; efx; "
        "prop1, wprop1: PROP1, weighted PROP1; po, fpo: Pareto optimal, fractionally Pareto optimal",
    )
    claims.add_argument(
        "--epsilon", metavar="E", help="default 1/1000000; the claim optimal allows a factor 1+E only if E is given"
    )
    claims.add_argument("--ratio", metavar="R", help="in place of e^(1/e)·(1+ε); 2n is twice the number of agents")
    form = parser.add_argument_group("reading the answer")
    form.add_argument(
        "--form",
        choices=SHAPES,
        help="an allocation has the items of each agent, a 0/1 row for each agent, or the owner of each item; "
        "by default this is found out",
    )
    form.add_argument("--one-based", action="store_true", help="agents and items are counted from 1")
    form.add_argument("--repair", action="store_true", help=repair_help)
    form.add_argument(
        "--tolerance", metavar="T", help="the most by which the repair moves a mass (default 1e-5); implies --repair"
    )


def read_rules(arguments: argparse.Namespace, repair: Repair, *, any_y: bool) -> Rules:
    """`repair` is the command's default."""
    asked = arguments.repair or arguments.tolerance is not None
    repair = "always" if asked else repair
    return Rules.of(arguments.claim or "approx", arguments.epsilon, repair, arguments.tolerance, any_y, arguments.ratio)


def read_form(arguments: argparse.Namespace) -> Form:
    return Form(arguments.form, arguments.one_based)
