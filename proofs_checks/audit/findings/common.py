"""What the findings share."""

from collections.abc import Mapping
from textwrap import dedent

from proofs_checks.audit.result import Fact, Witness
from proofs_checks.kernel import check
from reference import Instance, LogSum, Run, solve
from reference.configuration import Solution
from reference.logs import exp_bounds
from reference.rationals import decimal_text


def as_facts(outcomes: Mapping[str, object]) -> tuple[Fact, ...]:
    return tuple(Fact(statement, bool(outcome)) for statement, outcome in outcomes.items())


def factor(logarithm: LogSum) -> str:
    """e^logarithm, rounded down."""
    return decimal_text(exp_bounds(logarithm.bounds()[0])[0], 6, up=False)


def has_optimal_y(run: Run) -> bool:
    """Whether the kernel accepts the run together with prices that leave its y no gap at all."""
    exact = solve(run.instance, exact=True).certificate()
    return bool(check({**run.certificate(), "epsilon": "0", "prices": exact["prices"], "bounds": exact["bounds"]}))


def witness(
    name: str,
    imports: str,
    body: str,
    instance: Instance,
    y: Solution | None = None,
    commands: tuple[str, ...] = (),
    certificate: str | None = None,
) -> Witness:
    """The script takes `imports` from `reference`, and reads `instance` and `y` from their files before `body`."""
    lines = [
        "import json",
        *["from fractions import Fraction"] * ("Fraction" in body),
        "from pathlib import Path",
        "",
        *["from proofs_checks import check"] * ("check(" in body),
        f"from reference import Instance, {imports}",
        "",
        f'instance = Instance(**json.loads(Path("{name}.json").read_text()))',
        *[f'y = json.loads(Path("{name}-y.json").read_text())["y"]'] * (y is not None),
        dedent(body).strip(),
    ]
    return Witness(name, "\n".join(lines) + "\n", instance, y, commands, certificate)


def round_command(name: str) -> str:
    return f"nsw solve {name}.json --from-y {name}-y.json"
