"""The search as one call for a test suite."""

import os
from collections.abc import Callable, Sequence
from typing import Any, Unpack

from proofs_checks.conformance import hunt
from proofs_checks.conformance.programs.commands import Command
from proofs_checks.conformance.programs.functions import Function
from proofs_checks.conformance.report import conformance_lines
from proofs_checks.conformance.result import Conformance, Counterexample
from proofs_checks.generators.domain import Bounds
from proofs_checks.layout import plain
from proofs_checks.validation.answers.forms import Form, Shape
from proofs_checks.validation.rules import Claims, Rules
from reference import InputError

Path = str | os.PathLike[str]


class ConformanceError(AssertionError):
    """The program failed, or could not be judged. `result` has the counterexample."""

    def __init__(self, message: str, result: Conformance) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.result)


def assert_conforms(
    program: Callable[..., Any] | Sequence[Path],
    claim: Claims = "approx",
    *,
    epsilon: object = None,
    ratio: object = None,
    form: Shape | None = None,
    one_based: bool = False,
    give_y: bool = False,
    tolerance: object = None,
    examples: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    timeout: float = hunt.DEFAULT_TIMEOUT,
    stream: bool = False,
    save: Path | bool = True,
    replay: Path | None = None,
    **bounds: Unpack[Bounds],
) -> Conformance:
    """Hunt for an instance on which the program breaks its claim, and raise `ConformanceError` if there is one.

    `program` is a function, or the words of a command. A function is called as `program(values, weights)` with
    lists of numbers, and returns a list of items for each agent or any other answer that `validate` reads. It gets
    equal weights only if it takes no weights, an `Instance` if its first parameter is named `instance`, and a seed if
    it has a parameter named `seed`. With `give_y` it gets a feasible y, and its x, in the parameters of those names.

    `claim`, `epsilon` and `ratio` are as for `validate`. The other arguments are the options of `nsw conform`.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(save, bool | str | os.PathLike | None):
        raise InputError("save: expected a path, True or False")
    if not isinstance(replay, str | os.PathLike | None):
        raise InputError("replay: expected a path")
    rules = Rules.of(claim, epsilon, "decimals" if tolerance is None else "always", tolerance, give_y, ratio)
    budget, runner = hunt.Budget(examples, time_limit, timeout, seed), _runner(program, stream, give_y)
    if isinstance(runner, Function) and not runner.takes_weights:
        bounds["equal_weights"] = True
    subject = hunt.Subject(runner, rules, bounds, Form(form, one_based))
    result = hunt.hunt(subject, budget) if replay is None else hunt.replay(subject, replay, budget)
    if result:
        return result
    lines = [repr(result), "", *conformance_lines(result)]
    if result.counterexample and save is not False and replay is None:
        lines += ["", _saved(result.counterexample, None if save is True else save)]
    raise ConformanceError("\n".join(map(plain, lines)), result)


def _runner(program: object, stream: bool, give_y: bool) -> Function | Command:
    if callable(program) and not stream:
        return Function(program, give_y=give_y)
    if isinstance(program, list | tuple) and program and all(isinstance(w, str | os.PathLike) for w in program):
        return Command([os.fspath(word) for word in program], stream=stream)
    raise InputError("program: expected a list of the words of a command" + ("" if stream else ", or a function"))


def _saved(found: Counterexample, path: Path | None) -> str:
    try:
        return f"To replay it, add replay={found.save(path)!r} to the call of assert_conforms."
    except InputError as error:
        return f"It was not saved: {error}"
