"""Which instance to try next: the hard cases, then random ones in turn with climbs towards a failure."""

import itertools
import math
from collections.abc import Generator, Iterator
from functools import cached_property
from random import Random

from proofs_checks.conformance.examples import Example, size_of
from proofs_checks.conformance.mutations import close_race, further, mutated
from proofs_checks.generators import families
from proofs_checks.generators.domain import Domain, whole_weights
from proofs_checks.generators.hard_cases import hard_instances
from proofs_checks.generators.lp_gaps import draw_lp_gap
from reference import Instance

Proposals = Generator[Instance, Example, None]
"""Yields an instance, and is sent what came of it."""

_BATCH = 20
_STALL = 25
"""A climb ends after so many steps without gain, and later where the program is close to failing."""
_ALLOCATIONS = 3**8
"""What a brute-force program is asked to go through, except now and then late in the search."""
_LATE = 400
_ATTEMPTS = 200


class Search:
    """The same seed and the same answers give the same instances. None is proposed twice."""

    def __init__(self, domain: Domain, random: Random, *, exact: bool) -> None:
        """`exact` says that the claim is optimality, where near ties matter most."""
        self.domain, self.random, self.exact = domain, random, exact
        self.seen: set[Instance] = set()
        self.starts: list[Example] = []
        self.record: Example | None = None

    @cached_property
    def hard(self) -> list[Instance]:
        return list(dict.fromkeys(hard_instances(self.domain)))

    def proposals(self) -> Proposals:
        """Ends only when it finds no new instance, as in a tiny domain."""
        for instance in self.hard:
            self.starts.append((yield from self._tried(instance)))
        yield from self._drawing_and_climbing()

    def _drawing_and_climbing(self) -> Proposals:
        while True:
            before = len(self.seen)
            for _ in range(_BATCH):
                if fresh := self._first_new(self._drawn() for _ in range(_ATTEMPTS)):
                    self.starts.append((yield from self._tried(fresh)))
            if len(self.seen) == before:
                return
            self.starts = sorted(self.starts, key=lambda example: -example.closeness)[:_BATCH]
            if self.record and self.random.random() < 0.2:
                yield from self._climb(self.record)
            else:
                yield from self._climb(self.starts.pop(int(len(self.starts) * self.random.random() ** 3)))

    def _tried(self, instance: Instance) -> Generator[Instance, Example, Example]:
        self.seen.add(instance)
        example = yield instance
        if self.record is None or example.closeness > self.record.closeness:
            self.record = example
        return example

    def _climb(self, example: Example) -> Proposals:
        stall = 0 if example.closeness > 0 else _STALL - 5
        onward: list[Instance] = []
        while stall < _STALL * (1 + 6 * min(max(example.closeness - 0.15, 0), 0.25)):
            neighbours = (mutated(example, self.domain, self.random) for _ in range(20))
            if (neighbour := self._first_new(itertools.chain(onward, neighbours))) is None:
                return
            step = yield from self._tried(neighbour)
            gained = step.closeness > example.closeness + 0.002
            alike = size_of(step.instance) == size_of(example.instance)
            stall, onward = (0, [further(example, step, self.domain)] * alike) if gained else (stall + 1, [])
            if step.closeness >= example.closeness:
                example = step

    def _first_new(self, candidates: Iterator[Instance]) -> Instance | None:
        return next((found for found in candidates if found not in self.seen and self._affordable(found)), None)

    def _drawn(self) -> Instance:
        pick, chance = self.random.randint, self.random.random()
        if chance < 0.2 and (gap := draw_lp_gap(pick, self.domain)):
            return gap
        instance = self.domain.fit(*families.any_family(pick, *self._shape()))
        if self.random.random() < (0.4 if self.exact else 0.05):
            return close_race(instance, self.domain, self.random)
        return instance

    def _shape(self) -> tuple[int, int]:
        """Mostly two or more agents, and more items than agents. Large shapes come in as the search goes on."""
        domain, random = self.domain, self.random
        growth = 4 + len(self.seen) // 20
        most = min(domain.max_agents, domain.min_agents + growth)
        most = min(most, domain.max_items) if domain.positive_optimum else most
        agents = random.randint(domain.min_agents, most) if random.random() < 0.85 else most
        if agents == 1:
            agents = random.randint(1, most) if random.random() < 0.1 else min(2, most)
        spare = random.random() < 0.93 or domain.positive_optimum
        least = min(max(domain.min_items, agents if spare else 0), domain.max_items)
        return agents, max(random.randint(least, min(domain.max_items, least + 2 * growth)) for _ in range(1 + spare))

    def _affordable(self, instance: Instance) -> bool:
        """Whether it is in the domain, and a plain exact program, which raises values to the weights, stays quick.

        Whoever asks for sizes past the default has said that the program can take them.
        """
        agents, items, default = instance.agent_count, instance.item_count, Domain()
        if not self.domain.admits(agents, items):
            return False
        if agents > default.max_agents or items > default.max_items:
            return True
        sizes = [max(sum(row), denominator).bit_length() for row, denominator in instance.integer_rows]
        bits = sum(weight * size for weight, size in zip(whole_weights(instance), sizes, strict=True))
        least = self.domain.min_agents**self.domain.min_items
        rare = len(self.seen) > _LATE and self.random.random() < 0.15
        work: int = agents**items * math.ceil(bits / 1500) ** 2
        return work <= max(4**8 if rare else _ALLOCATIONS, least)
