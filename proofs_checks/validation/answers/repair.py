"""From float masses to exact ones nearby. This only proposes: every proposal is then judged exactly."""

import contextlib
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

from proofs_checks.validation.answers.answer import STAGES, Answer
from reference import Instance
from reference.watch import OutOfTimeError, Watch

Row = dict[int, Fraction | int]
"""A linear form in the masses, by their positions. The key `_ONE` holds its constant."""
_ONE = -1
_DUST = (1, Fraction(1, 10**2), Fraction(1, 10**5), Fraction(1, 10**9), 0)
"""Parts of the tolerance below which a mass is taken for 0, in the order of trying."""


def repairs(instance: Instance, answer: Answer, tolerance: Fraction, watch: Watch) -> Iterator[tuple[Answer, Fraction]]:
    """Answers whose masses are all within the tolerance of those given, each with its largest move.

    The first has the simplest fractions, such as 1/3 for 0.3333333. The others solve the linear conditions, for
    as long as there is time.
    """
    given = answer.masses()
    seen = [given]
    with contextlib.suppress(OutOfTimeError):
        for masses in _proposals(instance, answer, tolerance, watch):
            if masses not in seen:
                seen.append(masses)
                if (moved := max(abs(new - old) for new, old in zip(masses, given, strict=True))) <= tolerance:
                    yield answer.with_masses(masses), moved


def _proposals(instance: Instance, answer: Answer, tolerance: Fraction, watch: Watch) -> Iterator[list[Fraction]]:
    given = answer.masses()
    yield [simplest(mass - tolerance, mass + tolerance) for mass in given]
    equations, inequalities = _conditions(instance, answer)
    ends = [len(answer.before(stage).masses()) for stage in STAGES[1:-1]]
    stages = [sum(position >= end for end in ends) for position in range(len(given))]
    tried = []
    for part in _DUST:
        start = [mass if mass > part * tolerance else Fraction(0) for mass in given]
        levels = [(_at(row, start), row) for row in inequalities]
        for reach in (tolerance, tolerance / 100, tolerance / 10**5, Fraction(0)):
            tight = [row for level, row in levels if level >= -reach * len(row)]  # these become equations
            if (start, tight) not in tried:
                tried.append((start, tight))
                by_stage = sorted(equations + tight, key=lambda row: (stages[max(row)], len(row)))
                yield _projected(start, by_stage, stages, watch)


def simplest(low: Fraction, high: Fraction) -> Fraction:
    """The fraction of least denominator in [low, high], by continued fractions."""
    wholes = []
    while math.ceil(low) > high:
        wholes.append(whole := math.floor(low))
        low, high = 1 / (high - whole), 1 / (low - whole)
    found = Fraction(math.ceil(low))
    for whole in reversed(wholes):
        found = whole + 1 / found
    return found


def _conditions(instance: Instance, answer: Answer) -> tuple[list[Row], list[Row]]:
    """The linear parts of (1), (2), (P1), (P2) and (⋆): forms that should be 0, and forms that are at most 0."""
    sums: dict[tuple[object, ...], Row] = defaultdict(dict)
    held: dict[tuple[int, int], dict[str, Row]] = defaultdict(lambda: defaultdict(dict))
    positions = iter(range(len(answer.masses())))

    def hold(stage: str, agent: int, item: int, position: int) -> None:
        sums["load", stage, item][position] = held[agent, item][stage][position] = 1

    for (agent, bundle, _), position in zip(answer.y or (), positions, strict=False):
        sums["whole", agent][position] = 1
        for item in bundle:
            hold("y", agent, item, position)
    for agent, shares in enumerate(answer.x or ()):
        for (item, _), position in zip(shares, positions, strict=False):
            hold("x", agent, item, position)
            if instance.values[agent][item]:
                sums["row", agent][position] = 1
    for agent, own in enumerate(answer.groups or ()):
        for t, group in enumerate(own):
            for (item, _), position in zip(group, positions, strict=False):
                sums["group", agent, t][position] = 1
                hold("groups", agent, item, position)
    for (_, allocation), position in zip(answer.distribution or (), positions, strict=False):
        sums["whole", "distribution"][position] = 1
        for agent, bundle in enumerate(allocation):
            for item in bundle:
                held[agent, item]["distribution"][position] = 1
    given = answer.masses()
    equations: list[Row] = []
    inequalities: list[Row] = []
    for key, row in sums.items():
        present = _at(row, given) > Fraction(1, 2)  # else it is an agent who is left out
        if key[0] != "row":
            (equations if key[0] == "whole" and present else inequalities).append({**row, _ONE: -1})
        elif present:  # an agent with less than 1 in x is sometimes left with nothing
            inequalities.append({**dict.fromkeys(row, -1), _ONE: 1})
    stages = [stage for stage in answer.stages if stage != "allocation"]
    for (agent, item), rows in held.items():
        if instance.weights[agent] and instance.values[agent][item]:
            for earlier, later in itertools.pairwise(stages):
                inequalities.append({**rows[earlier], **dict.fromkeys(rows[later], -1)})
    return equations, inequalities


def _at(row: Row, masses: Sequence[Fraction]) -> Fraction:
    return Fraction(sum(factor * (1 if key == _ONE else masses[key]) for key, factor in row.items()))


def _projected(start: list[Fraction], conditions: list[Row], stages: list[int], watch: Watch) -> list[Fraction]:
    """`start` with a few masses changed so that the conditions hold, but for those that contradict earlier ones.

    Masses of 0 stay 0. A later stage gives way to an earlier one, and a large mass to a small one.
    """
    solved: dict[int, Row] = {}  # each says that its mass is this form in the masses that stay
    for condition in conditions:
        watch.check()
        row: Row = defaultdict(int)
        for key, factor in condition.items():
            if key == _ONE or start[key]:
                for other, inner in solved.get(key, {key: 1}).items():
                    row[other] += factor * inner
        row = {key: factor for key, factor in row.items() if factor}
        if not (free := row.keys() - {_ONE}):
            continue
        pivot = max(free, key=lambda key: (stages[key], abs(row[key]), start[key], key))
        divisor = -row.pop(pivot)
        form = {
            key: factor * divisor if abs(divisor) == 1 else Fraction(factor, divisor) for key, factor in row.items()
        }
        for earlier in solved.values():
            if factor := earlier.pop(pivot, 0):
                for key, inner in form.items():
                    if total := earlier.pop(key, 0) + factor * inner:
                        earlier[key] = total
        solved[pivot] = form
    return [_at(solved[key], start) if key in solved else mass for key, mass in enumerate(start)]
