"""Small changes to an instance, some at random and some aimed at the program's last answer."""

import math
from collections.abc import Callable
from fractions import Fraction
from random import Random

from proofs_checks.conformance.examples import Example
from proofs_checks.conformance.programs.protocol import Request
from proofs_checks.generators.domain import Domain, Number, Table, whole_weights
from proofs_checks.validation.enumeration import enumerable, ranked
from reference import Instance

_FACTORS = tuple(Fraction(top, 32) for top in (33, 34, 36, 40, 48, 64, 128, 512))
_WEIGHTS = (1, 1, 2, 3, 4, 5, 7, 10, 20, 50, 200, 1000)
_BITS = 10


class _Draft:
    """A table being changed. Each change is a method, and does nothing where it does not apply."""

    def __init__(self, example: Example, random: Random) -> None:
        self.example, self.random = example, random
        self.values: Table = [list(row) for row in example.instance.values]
        self.weights = whole_weights(example.instance)

    def agent(self) -> int:
        return self.random.randrange(len(self.values))

    def item(self) -> int:
        return self.random.randrange(len(self.values[0]))

    def factor(self) -> Fraction:
        return self.random.choice(_FACTORS) ** self.random.choice((1, -1))

    def scale(self, agent: int, item: int, factor: Fraction) -> None:
        row = self.values[agent]
        row[item] = _short((row[item] or min(filter(None, row), default=1)) * factor)

    def nudge(self) -> None:
        self.scale(self.agent(), self.item(), self.factor())

    def zero(self) -> None:
        self.values[self.agent()][self.item()] = 0

    def tie(self) -> None:
        """A value becomes another in its row or its column, or nearly."""
        agent, item = self.agent(), self.item()
        other = self.values[agent][self.item()] if self.random.random() < 0.6 else self.values[self.agent()][item]
        self.values[agent][item] = _short(other * Fraction(self.random.choice((64, 64, 63, 65)), 64))

    def scale_item(self) -> None:
        item, factor = self.item(), self.factor()
        for row in self.values:
            row[item] = _short(row[item] * factor)

    def scale_agent(self) -> None:
        row, factor = self.values[self.agent()], Fraction(2) ** self.random.choice((-6, -2, -1, 1, 2, 6))
        row[:] = [value * factor for value in row]

    def reweigh(self) -> None:
        agent = self.agent()
        near = max(self.weights[agent] + self.random.choice((1, -1)), 1)
        self.weights[agent] = self.random.choice((near, self.random.choice(_WEIGHTS)))

    def copy_agent(self) -> None:
        self.values[self.agent()] = list(self.values[self.agent()])

    def reorder(self) -> None:
        agents = self.random.sample(range(len(self.values)), len(self.values))
        items = self.random.sample(range(len(self.values[0])), len(self.values[0]))
        self.values = [[self.values[agent][item] for item in items] for agent in agents]
        self.weights = [self.weights[agent] for agent in agents]

    def add_item(self) -> None:
        """A copy of an item, or one of its two halves."""
        item, place, part = self.item(), self.item(), self.random.choice((1, Fraction(1, 2)))
        for row in self.values:
            row[item] *= part
            row.insert(place, row[item])

    def drop_item(self) -> None:
        item = self.item()
        if len(self.values[0]) > 1:
            self.values = [row[:item] + row[item + 1 :] for row in self.values]

    def add_agent(self) -> None:
        agent = self.agent()
        self.values.append(list(self.values[agent]))
        self.weights.append(self.weights[agent])
        self.add_item()

    def drop_agent(self) -> None:
        if len(self.values) > 1:
            del self.values[agent := self.agent()], self.weights[agent]
            if self.random.random() < 0.5:
                self.drop_item()

    def widen(self) -> None:
        """What only the best allocation gives an agent gains in value, or what only the program's gives loses."""
        if self.example.allocation and self.example.best:
            pairs = enumerate(zip(self.example.allocation, self.example.best, strict=True))
            cells = [(agent, item, item in best) for agent, (got, best) in pairs for item in {*got} ^ {*best}]
            factor = self.random.choice(_FACTORS)
            for agent, item, wanted in self.random.sample(
                sorted(cells), min(self.random.choice((1, 1, 2, 8)), len(cells))
            ):
                if wanted or self.values[agent][item]:
                    self.scale(agent, item, factor if wanted else 1 / factor)

    def strip(self) -> None:
        """What both allocations give an agent loses value, since it dilutes the difference."""
        if self.example.allocation and self.example.best:
            agent = self.agent()
            for item in sorted({*self.example.allocation[agent]} & {*self.example.best[agent]}):
                self.values[agent][item] = _short(self.values[agent][item] / self.random.choice(_FACTORS[3:]))

    def favour_loser(self) -> None:
        """Weight moves to the agent who loses most by the program's allocation."""
        if (got := self.example.allocation) and (best := self.example.best):
            value = self.example.instance.value
            loser = max(range(len(got)), key=lambda i: value(i, best[i]) / (value(i, got[i]) or 1))
            top, bottom = self.random.choice(((4, 3), (3, 2), (2, 1), (4, 1)))
            weights = [weight * (top if agent == loser else bottom) for agent, weight in enumerate(self.weights)]
            cut = max(Fraction(max(weights), 200), Fraction(1))
            self.weights = [math.ceil(weight / cut) for weight in weights]

    def stir_envy(self) -> None:
        """An agent thinks less of their own items, or more of another's."""
        if got := self.example.allocation:
            agent, other, factor = self.agent(), self.agent(), self.random.choice(_FACTORS)
            for item in got[other]:
                self.scale(agent, item, 1 / factor if agent == other else factor)

    def close_race(self) -> None:
        """One value rises until a runner-up is within a hair of the best allocation, on either side of it."""
        instance = self.example.instance
        leaders = list(ranked(instance, 4)) if enumerable(instance) else []
        if len(leaders) < 2 or not all(not value or 2**-20 < value < 2**20 for row in self.values for value in row):
            return
        best, rival = leaders[0], self.random.choice(leaders[1:])
        cells = [(i, j) for i, own in enumerate(rival) for j in own if j not in best[i] and self.values[i][j]]
        if cells := [(agent, item) for agent, item in cells if instance.weights[agent]]:
            agent, item = self.random.choice(cells)
            logs = [
                sum(weight * math.log(instance.value(i, side[i]) or 1) for i, weight in enumerate(instance.weights))
                for side in (best, rival)
            ]
            growth = math.expm1(min((logs[0] - logs[1]) / instance.weights[agent], 5))
            row, scale = self.values[agent], 10 ** self.random.randint(2, 8)
            raised = (row[item] + instance.value(agent, rival[agent]) * growth) * scale
            self.values = [[value * scale for value in own] for own in self.values]
            self.values[agent][item] = max(math.floor(raised) + self.random.choice((-1, 0, 1, 2)), 0)


_Change = Callable[[_Draft], None]
_OF_SHAPE: tuple[_Change, ...] = (
    *(_Draft.add_item, _Draft.add_item, _Draft.drop_item, _Draft.add_agent, _Draft.drop_agent, _Draft.reorder),
)
_BLIND: tuple[_Change, ...] = (
    *(_Draft.nudge,) * 4,
    *(_Draft.zero, _Draft.tie, _Draft.tie, _Draft.scale_item, _Draft.scale_agent, _Draft.reweigh, _Draft.copy_agent),
)
_AT_RATIO: tuple[_Change, ...] = (*(_Draft.widen,) * 5, _Draft.strip, _Draft.favour_loser, _Draft.favour_loser)


def mutated(example: Example, domain: Domain, random: Random) -> Instance:
    """A neighbour of the example's instance. Its size may be outside the domain."""
    draft = _Draft(example, random)
    if not example.instance.item_count:
        return example.instance
    aimed = (_Draft.stir_envy,) if example.best is None else _AT_RATIO if example.closeness > 0 else ()
    if aimed and random.random() < 0.55:
        random.choice(aimed)(draft)
    else:
        random.choice(_BLIND + _OF_SHAPE)(draft)
    while random.random() < 0.3:
        random.choice(_BLIND)(draft)
    return _fitted(draft, domain)


def further(start: Example, step: Example, domain: Domain) -> Instance:
    """The step from one example to the next, taken once more."""
    draft = _Draft(step, Random(0))
    for row, old in zip(draft.values, start.instance.values, strict=False):
        row[: len(old)] = [
            _short(new * new / was) if was and new != was else new for new, was in zip(row, old, strict=False)
        ]
    return _fitted(draft, domain)


def close_race(instance: Instance, domain: Domain, random: Random) -> Instance:
    """A neighbour on which a loose gap or a float comparison picks the wrong one of two allocations."""
    draft = _Draft(Example(Request(instance, 0)), random)
    draft.close_race()
    return _fitted(draft, domain)


def _fitted(draft: _Draft, domain: Domain) -> Instance:
    """Agents keep their scale relative to each other, since that may be what misleads the program."""
    common = math.lcm(*(value.denominator for row in draft.values for value in row)) if domain.integer_values else 1
    return domain.fit([[value * common for value in row] for row in draft.values], draft.weights)


def _short(value: Number) -> Fraction:
    """Rounded to a few binary digits."""
    unit = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() - _BITS)
    return round(value / unit) * unit
