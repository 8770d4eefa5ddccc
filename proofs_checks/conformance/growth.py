"""The search past the sizes that the user asked for, as far as the program stays quick."""

from random import Random

from proofs_checks.conformance.examples import Coverage, Example, Size, fits_in, size_of
from proofs_checks.conformance.search import Proposals, Search
from proofs_checks.generators import families
from proofs_checks.generators.domain import Domain
from proofs_checks.generators.large import any_large_family
from reference import Instance

QUICK_SECONDS = 0.5
"""A run is quick if it takes no more than this beyond twice the program's fastest, which allows for its start."""
_CUT_OFF = 4
"""A run is ended after so many times as long."""
_MOST_SETBACKS = 6
_LADDER: tuple[Size, ...] = (
    *((2, items) for items in (10, 12, 14, 17, 20, 24, 28, 34, 40)),
    *((3, 10), (5, 7), (4, 10), (6, 8), (4, 12), (7, 8), (5, 12), (8, 10), (6, 14), (6, 20), (7, 24), (8, 30), (8, 40)),
)
"""The steps are short, so that a program that tries every allocation or bundle turns slow before it turns hopeless."""


class Growth(Search):
    """Climbs the ladder of sizes, and then searches within those that were quick. `notes` say what stopped it."""

    def __init__(self, asked: Domain, grown: Domain, random: Random, coverage: Coverage) -> None:
        super().__init__(grown, random, exact=False)
        self.asked, self.coverage = asked, coverage
        self.quick: list[Size] = []
        self.setbacks: dict[Size, str] = {}

    @property
    def patience(self) -> float:
        return QUICK_SECONDS + 2 * min(self.coverage.fastest, self.coverage.slowest)

    @property
    def timeout(self) -> float:
        return _CUT_OFF * self.patience

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(f"at {agents} × {items} {cause}" for (agents, items), cause in sorted(self.setbacks.items()))

    def proposals(self) -> Proposals:
        domain = self.domain
        sizes = {
            (
                min(max(agents, domain.min_agents), domain.max_agents),
                min(max(items, domain.min_items), domain.max_items),
            )
            for agents, items in _LADDER
        }
        for size in sorted(sizes, key=lambda size: (size[0] ** size[1], size)):
            if self._is_open(size):
                rows = [[self.random.randint(1, 1000) for _ in range(size[1])] for _ in range(size[0])]
                self.starts.append((yield from self._tried(domain.fit(rows, [1] * size[0]))))
                self.quick.append(size)
        if any(map(self._is_open, self.quick)):
            yield from self._drawing_and_climbing()

    def excused(self, example: Example) -> Example:
        """Without a failure to answer, which only closes this size and those above, as a slow run does."""
        failure = example.failure
        if failure and not failure.answered:
            self.setbacks[size_of(example.instance)] = (
                failure.detail if failure.kind != "unreadable" else "the program gave no answer"
            )
            return Example(example.request)
        if example.seconds > self.patience:
            self.setbacks[size_of(example.instance)] = f"a run took more than {self.patience:.1f} s"
        return example

    def _is_open(self, size: Size) -> bool:
        beyond = self.domain.admits(*size) and not fits_in(size, (self.asked.max_agents, self.asked.max_items))
        return beyond and len(self.setbacks) < _MOST_SETBACKS and not any(fits_in(own, size) for own in self.setbacks)

    def _affordable(self, instance: Instance) -> bool:
        size = size_of(instance)
        return self._is_open(size) and any(fits_in(size, own) for own in self.quick)

    def _drawn(self) -> Instance:
        """Mostly of a size that no other quick one contains."""
        sizes = list(filter(self._is_open, self.quick)) or self.quick
        widest = [own for own in sizes if not any(own[0] == other[0] and own[1] < other[1] for other in sizes)]
        agents, items = families.choose(self.random.randint, widest if self.random.random() < 0.7 else sizes)
        values, weights = any_large_family(self.random.randint, agents, items)
        return self.domain.padded(values, weights) or self.domain.fit(
            *families.plain(self.random.randint, agents, items)
        )
