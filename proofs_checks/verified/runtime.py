"""The primitives that are too long for one expression, and the stack on which a `Fixpoint` runs."""

from collections.abc import Callable, Generator, Iterable
from math import gcd
from typing import Any, TypeVar

from .budget import charge

T = TypeVar("T")


def loop(fuel: int, more: Callable[[T], bool], step: Callable[[T], T], state: T) -> T:
    while fuel and more(state):
        fuel, state = fuel - 1, step(state)
    return state


def buckets(count: int, key: Callable[[T], int], elements: Iterable[T]) -> tuple[tuple[T, ...], ...]:
    found: list[list[T]] = [[] for _ in range(count)]
    for element in elements:
        if (index := key(element)) < count:
            found[index].append(element)
    return tuple(map(tuple, found))


def reduced(top: int, bottom: int) -> tuple[int, int]:
    shared = gcd(top, bottom)
    return top // shared, bottom // shared


def spend(units: int, value: T) -> T:
    charge(units)
    return value


def recursive(body: Callable[..., Generator[Any, Any, Any]]) -> Callable[..., Any]:
    """The body yields the arguments of each call to itself, and is sent the result."""

    def run(*arguments: Any) -> Any:
        stack, result = [body(*arguments)], None
        while stack:
            try:
                stack.append(body(*stack[-1].send(result)))
                result = None
            except StopIteration as stop:
                stack.pop()
                result = stop.value
        return result

    return run
