"""A program under test as a Python function, called in this process."""

import inspect
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, cast

from proofs_checks.conformance.programs.protocol import STDERR_BYTES, ProgramError, Reply, Request, native
from proofs_checks.generators.domain import whole_weights
from proofs_checks.validation.answers.forms import Form
from reference import InputError, Instance, marginals

_SHAPES = "(values, weights), (values) or (instance), each with an optional parameter named seed"
_DEEPEST = 6


class Function:
    """Its parameters say what it gets: see `assert_conforms`."""

    is_stream = False

    def __init__(self, function: Callable[..., Any], *, give_y: bool = False) -> None:
        self.function = function
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except (TypeError, ValueError):  # a compiled function
            parameters = [inspect.Parameter(name, inspect.Parameter.POSITIONAL_ONLY) for name in ("values", "weights")]
        self.by_position: list[str] = []
        self.by_name: dict[str, str] = {}
        for place, parameter in enumerate(parameters):
            if parameter.kind is parameter.VAR_POSITIONAL:
                self.by_position += ["values", "weights"][place:] if "instance" not in self.by_position else []
            elif role := _role(place - self._rounded(), parameter, "instance" in self.by_position, give_y):
                if parameter.kind is not parameter.KEYWORD_ONLY and place == len(self.by_position):
                    self.by_position.append(role)
                else:
                    self.by_name[parameter.name] = role
            elif parameter.default is parameter.empty and parameter.kind is not parameter.VAR_KEYWORD:
                raise InputError(f"the function needs {parameter.name}; it should take {_SHAPES}")
        roles = {*self.by_position, *self.by_name.values()}
        if give_y and not roles & {"y", "x"}:
            raise InputError("give_y: the function needs a parameter named y or x")
        if not roles & {"values", "instance", "y", "x"}:
            raise InputError(f"the function should take {_SHAPES}")
        self.number = Fraction if "instance" in roles else native
        self.takes_weights = bool(roles & {"weights", "instance"})

    def _rounded(self) -> int:
        """How many of the parameters so far are y and x, which have no part in the order of values and weights."""
        return sum(role in ("y", "x") for role in self.by_position)

    def ask(self, request: Request, timeout: float, form: Form) -> Reply:
        instance, seed, y = request
        values = [[native(value) for value in row] for row in instance.values]
        given = {"instance": instance, "values": values, "weights": whole_weights(instance), "seed": seed}
        if y is not None:
            given["y"] = [column._replace(mass=cast(Fraction, self.number(column.mass))) for column in y]
            given["x"] = [list(map(self.number, row)) for row in marginals(instance, y)]
        named = {name: given[role] for name, role in self.by_name.items()}
        try:
            with _alarm(timeout):
                answer = self.function(*(given[role] for role in self.by_position), **named)
                return Reply(_drained(answer, _DEEPEST))
        except _Overdue as error:
            raise ProgramError("hang", f"the function gave no answer within {timeout:g} s", _trace(error)) from None
        except (Exception, SystemExit) as error:
            call = ", ".join([*self.by_position, *self.by_name.values()])
            detail = f"the function, called with ({call}), raised {type(error).__name__}"
            raise ProgramError("crash", detail, _trace(error)) from None

    def confirm_pairing(self, timeout: float) -> None:
        """A call returns its own answer."""

    def close(self) -> None:
        """Nothing runs between calls."""


def _drained(answer: Any, depth: int) -> Any:
    """With lists for its iterators, which can be read only once, and whose code should run under the alarm."""
    if type(answer) is dict and depth:
        return {key: _drained(entry, depth - 1) for key, entry in answer.items()}
    if depth and (type(answer) in (list, tuple) or isinstance(answer, Iterator)):
        entries = [entry if type(entry) is int else _drained(entry, depth - 1) for entry in answer]
        return tuple(entries) if type(answer) is tuple else entries
    return answer


def _role(place: int, parameter: inspect.Parameter, has_instance: bool, give_y: bool) -> str | None:
    if parameter.kind is parameter.VAR_KEYWORD:
        return None
    if parameter.name in ("instance", "values", "weights", "seed") or (give_y and parameter.name in ("y", "x")):
        return parameter.name
    if place == 0:
        return "instance" if parameter.name == "inst" or parameter.annotation in (Instance, "Instance") else "values"
    needed = parameter.default is parameter.empty or parameter.name == "w"
    return "weights" if place == 1 and needed and not has_instance else None


def _trace(error: BaseException) -> str:
    inner = error.__traceback__ and error.__traceback__.tb_next
    return "".join(traceback.format_exception(type(error), error, inner))[-STDERR_BYTES:]


class _Overdue(BaseException):
    """No `Exception`, so that the function does not catch it by chance."""


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupts Python code in the main thread of a POSIX system. A timer already set is put back afterwards."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    rung = []

    def ring(*_: object) -> None:
        rung.append(True)
        raise _Overdue

    start, handler = time.monotonic(), signal.signal(signal.SIGALRM, ring)
    pending, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
        if rung:  # a bare `except` caught it, so what was returned is not what the function would have
            raise _Overdue
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL if handler is None else handler)
        if pending:
            signal.setitimer(signal.ITIMER_REAL, max(pending - (time.monotonic() - start), 1e-3), interval)
