"""Small things, each once up to symmetry."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from reference.instance import Allocation

_Thing = TypeVar("_Thing")
_Sort = TypeVar("_Sort", bound=Hashable)
_Symmetry = TypeVar("_Symmetry")


class Part(NamedTuple):
    """Every `parts`-th thing, from the one at `offset`."""

    offset: int = 0
    parts: int = 1

    def of(self, things: Iterable[_Thing]) -> Iterator[_Thing]:
        return itertools.islice(things, self.offset, None, self.parts)


def listed(values: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, values)) + "}"


def weighted(weights: Sequence[int]) -> str:
    return f"{len(weights)} agents of weights {':'.join(map(str, weights))}"


def falling(values: Iterable[int], length: int) -> Iterator[tuple[int, ...]]:
    """Every multiset of these values, the largest first."""
    return itertools.combinations_with_replacement(sorted(values, reverse=True), length)


def partitions(item_count: int, agent_count: int) -> list[Allocation]:
    """Every allocation, up to the order of the agents. Bundles may be empty."""
    found: list[Allocation] = [((),) * agent_count]
    for item in range(item_count):
        found = [
            (*bundles[:agent], (*bundles[agent], item), *bundles[agent + 1 :])
            for bundles in found
            for agent in range(agent_count)
            if agent == 0 or bundles[agent - 1]
        ]
    return found


def agent_orders(weights: Sequence[int]) -> list[tuple[int, ...]]:
    """The permutations of the agents that keep the weights."""
    orders = itertools.permutations(range(len(weights)))
    return [order for order in orders if [weights[agent] for agent in order] == list(weights)]


def orbits(
    sorts: Sequence[_Sort],
    sizes: Iterable[int],
    symmetries: Iterable[_Symmetry],
    act: Callable[[_Symmetry, _Sort], _Sort],
    part: Part,
) -> Iterator[list[_Sort]]:
    """One multiset of `sorts` from each orbit under a group of symmetries: the least, by position in `sorts`."""
    position = {sort: index for index, sort in enumerate(sorts)}
    images = [[position[act(symmetry, sort)] for sort in sorts] for symmetry in symmetries]
    multisets = (itertools.combinations_with_replacement(range(len(sorts)), size) for size in sizes)
    for multiset in map(list, part.of(itertools.chain.from_iterable(multisets))):
        if all(sorted(map(image.__getitem__, multiset)) >= multiset for image in images):
            yield [sorts[index] for index in multiset]
