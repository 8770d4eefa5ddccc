"""A program under test as a Python function, called in this process."""

import inspect
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from proofs_checks.conformance.programs.protocol import STDERR_BYTES, ProgramError, Reply, native
from proofs_checks.generators.domain import whole_weights
from reference import InputError, Instance

_SHAPES = "(values, weights), (values) or (instance), each with an optional parameter named seed"


class Function:
    """Its parameters say what it gets: see `assert_conforms`."""

    def __init__(self, function: Callable[..., Any]) -> None:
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
            elif role := _role(place, parameter, "instance" in self.by_position):
                if parameter.kind is not parameter.KEYWORD_ONLY and place == len(self.by_position):
                    self.by_position.append(role)
                else:
                    self.by_name[parameter.name] = role
            elif parameter.default is parameter.empty and parameter.kind is not parameter.VAR_KEYWORD:
                raise InputError(f"the function needs {parameter.name}; it should take {_SHAPES}")
        roles = {*self.by_position, *self.by_name.values()}
        if not roles & {"values", "instance"}:
            raise InputError(f"the function should take {_SHAPES}")
        self.takes_weights = bool(roles & {"weights", "instance"})

    def ask(self, instance: Instance, seed: int, timeout: float) -> Reply:
        values = [[native(value) for value in row] for row in instance.values]
        given = {"instance": instance, "values": values, "weights": whole_weights(instance), "seed": seed}
        named = {name: given[role] for name, role in self.by_name.items()}
        try:
            with _alarm(timeout):
                answer = self.function(*(given[role] for role in self.by_position), **named)
                return Reply(list(answer) if isinstance(answer, Iterator) else answer)
        except _Overdue as error:
            raise ProgramError("hang", f"the function gave no answer within {timeout:g} s", _trace(error)) from None
        except (Exception, SystemExit) as error:
            call = ", ".join([*self.by_position, *self.by_name.values()])
            detail = f"the function, called with ({call}), raised {type(error).__name__}"
            raise ProgramError("crash", detail, _trace(error)) from None

    def close(self) -> None:
        """Nothing runs between calls."""


def _role(place: int, parameter: inspect.Parameter, has_instance: bool) -> str | None:
    if parameter.kind is parameter.VAR_KEYWORD:
        return None
    if parameter.name in ("instance", "values", "weights", "seed"):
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

    def ring(*_: object) -> None:
        raise _Overdue

    start, handler = time.monotonic(), signal.signal(signal.SIGALRM, ring)
    pending, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL if handler is None else handler)
        if pending:
            signal.setitimer(signal.ITIMER_REAL, max(pending - (time.monotonic() - start), 1e-3), interval)
