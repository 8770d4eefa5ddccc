"""`nsw conform`."""

import argparse
import shlex
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import cast

from proofs_checks import layout
from proofs_checks.cli import console
from proofs_checks.cli.claims import add_claim_arguments, read_form, read_rules
from proofs_checks.cli.console import Exit
from proofs_checks.cli.outputs import check_destinations
from proofs_checks.conformance import hunt
from proofs_checks.conformance.programs.commands import Command
from proofs_checks.conformance.report import conformance_json, conformance_lines
from proofs_checks.conformance.result import Conformance, Counterexample
from proofs_checks.generators.domain import GROWN, Bounds, Domain
from proofs_checks.validation.spelling import as_flags
from reference import InputError

_EXITS = {"passed": Exit.PROVED, "failed": Exit.REFUTED, "undecided": Exit.UNDECIDED}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("command", nargs="+", metavar="COMMAND", help="the program and its arguments; no shell is used")
    add_claim_arguments(parser, "repair all masses; by default only an answer with decimal masses is repaired")
    parser.add_argument("--stream", action="store_true", help="one process answers a line for each line")
    parser.add_argument(
        "--give-y", action="store_true", help='also send a fractional "y" and its "x", and judge the rounding of that'
    )
    parser.add_argument("-o", "--save", metavar="PATH", help="for the counterexample (default counterexample-*.json)")
    parser.add_argument("--replay", metavar="FILE", help="try only this instance, such as a saved counterexample")
    budget = parser.add_argument_group(
        "the budget", f"By default {hunt.DEFAULT_EXAMPLES} examples or {hunt.DEFAULT_SECONDS:g} s, and then shrinking."
    )
    budget.add_argument("--examples", type=int, metavar="N", help="try N instances, however long it takes")
    budget.add_argument("--time-limit", type=float, metavar="S", help="end the search after S seconds")
    budget.add_argument(
        "--timeout", type=float, default=hunt.DEFAULT_TIMEOUT, metavar="S", help="for one run (default %(default)g)"
    )
    budget.add_argument("--seed", type=int, default=0, metavar="N", help="of the search (default 0)")
    support = parser.add_argument_group("what the program supports")
    for name in ("min_agents", "max_agents", "min_items", "max_items"):
        growth = f", and up to {GROWN[name]} while the program stays quick" if name in GROWN else ""
        support.add_argument(_flag(name), type=int, metavar="N", help=f"default {getattr(Domain, name)}{growth}")
    support.add_argument("--max-value", type=int, metavar="V", help="values up to V only; by default they span 2^±600")
    for name, meaning in (
        ("integer_values", "whole values only"),
        ("positive_values", "no value of 0"),
        ("equal_weights", "equal weights only"),
        ("positive_weights", "no weight of 0"),
        ("positive_optimum", "only instances in which every agent of positive weight can get some value"),
        ("rationals", 'also numbers that no double holds, as strings such as "1/3"'),
    ):
        support.add_argument(_flag(name), action="store_true", help=meaning)


@as_flags()
def run(arguments: argparse.Namespace) -> int:
    rules = read_rules(arguments, "decimals", any_y=arguments.give_y)
    budget = hunt.Budget(arguments.examples, arguments.time_limit, arguments.timeout, arguments.seed)
    program = Command(arguments.command, stream=arguments.stream)
    subject = hunt.Subject(program, rules, _bounds(arguments), read_form(arguments))
    if arguments.save is not None:
        check_destinations([arguments.save], [arguments.replay, *arguments.command])
    with _ending_politely(), console.progress() as progress:
        if arguments.replay is None:
            result = hunt.hunt(subject, budget, progress)
        else:
            result = hunt.replay(subject, arguments.replay, budget)
    saved = _save(result.counterexample, arguments) if result.counterexample else None
    replay = _replay_command(arguments, result, saved) if saved else None
    if arguments.json:
        print(layout.json_text({**conformance_json(result), "saved": saved, "replay": replay}), end="")
    else:
        where = ["", f"Saved as {saved}. To replay it:", f"  {replay}"] if saved else []
        console.show([*conformance_lines(result), *where, "", repr(result)])
    return _EXITS[result.status]


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _bounds(arguments: argparse.Namespace) -> Bounds:
    given = {field.name: getattr(arguments, field.name) for field in fields(Domain)}
    return cast(Bounds, {name: bound for name, bound in given.items() if bound is not None})


@contextmanager
def _ending_politely() -> Iterator[None]:
    """The program has a session of its own, so a signal that ends us must first let us end it."""
    numbers = [signal.SIGTERM, signal.SIGHUP] if threading.current_thread() is threading.main_thread() else []
    fatal = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _save(found: Counterexample, arguments: argparse.Namespace) -> str | None:
    """A file that cannot be written does not cost the result."""
    if arguments.replay is not None and arguments.save is None:
        return None
    try:
        return found.save(arguments.save)
    except InputError as error:
        console.complain(f"the counterexample was not saved: {error}")
        return None


def _replay_command(arguments: argparse.Namespace, result: Conformance, path: str) -> str:
    """With the form that was settled, which a small counterexample may not show."""
    words = ["nsw", "conform", "--replay", f"./{path}" if path.startswith("-") else path]
    options = {**vars(arguments), "claim": result.claim, "form": result.form, "one_based": result.one_based}
    defaults = {"claim": "approx", "timeout": hunt.DEFAULT_TIMEOUT}
    for name in ("claim", "epsilon", "ratio", "tolerance", "timeout", "form"):
        if options[name] != defaults.get(name):
            words += [_flag(name), str(options[name])]
    words += [_flag(name) for name in ("one_based", "give_y", "repair", "stream") if options[name]]
    return shlex.join([*words, "--", *arguments.command])
