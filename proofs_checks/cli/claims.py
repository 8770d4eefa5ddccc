"""The arguments that `nsw validate` and `nsw conform` share: what an answer is held to."""

import argparse

from proofs_checks.validation.rules import CLAIMS, Repair, Rules


def add_claim_arguments(parser: argparse.ArgumentParser, repair_help: str) -> None:
    parser.add_argument(
        "--claim",
        choices=CLAIMS,
        default="approx",
        help="approx (default): every allocation is within e^(1/e)·(1+ε) of the optimum; expected: the mean welfare "
        "is; optimal: no allocation is better; ef1, wef1, wwef1: EF1, weighted EF1, weak weighted EF1",
    )
    parser.add_argument(
        "--epsilon", metavar="E", help="default 1/1000000; the claim optimal allows a factor 1+E only if E is given"
    )
    parser.add_argument("--repair", action="store_true", help=repair_help)
    parser.add_argument(
        "--tolerance", metavar="T", help="the most by which the repair moves a mass (default 1e-5); implies --repair"
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def read_rules(arguments: argparse.Namespace, repair: Repair, *, any_y: bool = False) -> Rules:
    """`repair` is the command's default."""
    asked = arguments.repair or arguments.tolerance is not None
    return Rules.of(arguments.claim, arguments.epsilon, "always" if asked else repair, arguments.tolerance, any_y)
