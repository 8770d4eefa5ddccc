"""Where each hunt draws its cases, and how it judges one. Only the hunt's own process loads Hypothesis."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from proofs_checks.audit.trials import identical, lp, oracle, rounding
from proofs_checks.audit.trials.drawing import Example
from proofs_checks.audit.trials.tally import Tally
from proofs_checks.audit.wording import Wording
from reference import Instance, lp_value
from reference.configuration import merged

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_ITEMS = 6
_COPIES = 4
_DOUBLINGS = 20
_WEIGHTS = ((1, 1), (2, 1), (1000, 1))
_IDENTICAL_AGENTS = 3
_LARGEST = 10**6
_DEAREST = 9
_EPSILONS = (Fraction(2, 3), Fraction(1, 4))


class Ground(NamedTuple):
    """`judge` takes one drawn case and a `wording`."""

    scope: str
    strategy: Callable[[], "SearchStrategy[Any]"]
    judge: Callable[..., Tally]


def _solutions() -> "SearchStrategy[Example]":
    """Plain numbers, on each of which a climb can move alone. No family of instances is built in."""
    from hypothesis import strategies as st

    value = st.integers(0, _DOUBLINGS).map(lambda power: 2**power)
    items = st.lists(st.tuples(value, value, st.integers(0, 2**_COPIES - 1)), min_size=3, max_size=_ITEMS)
    return st.builds(_mixture, st.sampled_from(_WEIGHTS), st.booleans(), st.integers(2, _COPIES), items)


def _mixture(weights: tuple[int, int], unlike: bool, copies: int, items: Sequence[tuple[int, int, int]]) -> Example:
    """y mixes `copies` allocations. An item is its two values, and a bit for its owner in each allocation."""
    first, second, owners = zip(*items, strict=True)
    columns = []
    for copy in range(copies):
        owner = [bits >> copy & 1 for bits in owners]
        if len(set(owner)) == 1:  # nobody may be left with nothing
            owner[copy % len(owner)] ^= 1
        columns += [(agent, [j for j, i in enumerate(owner) if i == agent], Fraction(1, copies)) for agent in (0, 1)]
    return Instance([first, second if unlike else first], weights), merged(columns)


def _instances() -> "SearchStrategy[Instance]":
    from proofs_checks.strategies import instances

    return instances(min_agents=2, max_agents=2, max_items=_ITEMS, positive_optimum=True)


def _identical_agents() -> "SearchStrategy[tuple[int, tuple[int, ...]]]":
    from hypothesis import strategies as st

    values = st.lists(st.integers(0, _LARGEST), min_size=_IDENTICAL_AGENTS, max_size=_ITEMS)
    return st.tuples(st.integers(2, _IDENTICAL_AGENTS), values.map(lambda row: tuple(sorted(row, reverse=True))))


def _priced_items() -> "SearchStrategy[tuple[tuple[tuple[int, int], ...], Fraction]]":
    from hypothesis import strategies as st

    items = st.lists(st.tuples(st.integers(1, _LARGEST), st.integers(0, _DEAREST)), min_size=2, max_size=_ITEMS)
    return st.tuples(items.map(tuple), st.sampled_from(_EPSILONS))


def _judge_rounding(claim: str, example: Example, wording: Wording) -> Tally:
    return rounding.check_one_claim(claim, *example, wording) if rounding.is_fractional(*example) else Tally()


def _judge_y_against_matching(example: Example, wording: Wording) -> Tally:
    tally, (instance, y) = Tally(), example
    tally.observe("matching-lp", lp.near_matching(instance, lp_value(instance, y), wording), instance, y)
    return tally


def _judge_optimum_against_matching(instance: Instance, wording: Wording) -> Tally:
    tally = Tally()
    if (optimum := lp.best_allocation(instance)) is not None:
        tally.observe("matching-optimum", lp.near_matching(instance, optimum, wording), instance)
    return tally


def _judge_identical(example: tuple[int, tuple[int, ...]], wording: Wording) -> Tally:
    tally = Tally()
    identical.check_identical(*example, wording, tally)
    return tally


def _judge_oracle(example: tuple[tuple[tuple[int, int], ...], Fraction], wording: Wording) -> Tally:
    tally, (items, epsilon) = Tally(), example
    values, prices = zip(*items, strict=True)
    oracle.check_oracle(values, prices, epsilon, wording, tally)
    return tally


_TWO_AGENTS = f"2 agents and up to {_ITEMS} items"

GROUNDS: Mapping[str, Ground] = {
    **{
        claim: Ground(_TWO_AGENTS, _solutions, partial(_judge_rounding, claim))
        for claim in ("ef1", "lemma-4", "weighted-sum", "theorem-1", "potential-at-start")
    },
    "theorem-3": Ground(
        f"up to {_IDENTICAL_AGENTS} identical agents and {_ITEMS} items", _identical_agents, _judge_identical
    ),
    "matching-optimum": Ground(_TWO_AGENTS, _instances, _judge_optimum_against_matching),
    "matching-lp": Ground(_TWO_AGENTS, _solutions, _judge_y_against_matching),
    "oracle": Ground(f"one agent and up to {_ITEMS} items", _priced_items, _judge_oracle),
}
"""By the name of the claim."""
