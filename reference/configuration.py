"""Solutions y of (Conf-LP) (section 2.1), and the fractional assignment x that they give (section 2.2)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reference import arguments, limits
from reference.errors import InputError
from reference.instance import Bundle, Instance, require_instance
from reference.logs import LogSum
from reference.rationals import common_denominator, is_plain, quote, rational
from reference.served import served_weights


class Column(NamedTuple):
    """y_{i,S} = mass."""

    agent: int
    bundle: Bundle
    mass: Fraction

    def __repr__(self) -> str:
        return f"Column(agent={self.agent}, bundle={self.bundle}, mass={self.mass})"


Solution = tuple[Column, ...]
"""The non-zero coordinates of y, sorted."""
Assignment = tuple[tuple[Fraction, ...], ...]
"""x_ij."""


def merged(columns: Iterable[tuple[int, Iterable[int], Fraction]]) -> Solution:
    """The columns in standard form: sorted, with equal ones added up and those of mass 0 left out."""
    masses: dict[tuple[int, Bundle], Fraction] = defaultdict(Fraction)
    for agent, bundle, mass in columns:
        masses[agent, tuple(sorted(bundle))] += mass
    return tuple(Column(agent, bundle, mass) for (agent, bundle), mass in sorted(masses.items()) if mass)


def feasible_y(instance: Instance, columns: Any) -> Solution:
    """`columns` as a solution, or an `InputError` that names which of (1), (2) and (3) fails.

    A column is a triple (agent, bundle, mass) or a dict with those keys. An agent who is not served may be
    left out, and then has no column at all.
    """
    listed = checked_columns(instance, columns)
    common_denominator((column.mass for column in listed), "y", limits.PROOF_DIGITS)
    y = merged(listed)
    _require_feasible(y, item_loads(instance, y))
    return y


def _require_feasible(y: Solution, loads: Sequence[Fraction]) -> None:
    for item, load in enumerate(loads):
        if load > 1:
            raise InputError(f"y: (1) fails: item {item} is given out {quote(str(load))} times, more than 1")
    totals: dict[int, Fraction] = defaultdict(Fraction)
    for column in y:
        totals[column.agent] += column.mass
    for agent, total in totals.items():
        if total != 1:
            raise InputError(f"y: (2) fails: the masses of agent {agent} sum to {quote(str(total))}, not to 1")


def checked_columns(instance: Instance, columns: Any) -> Solution:
    """Columns of this instance's agents and items, with (3). They need not be feasible, or in standard form."""
    require_instance(instance)
    listed = arguments.listed(columns, "y", "columns")
    return tuple(_column(instance, column, f"y[{index}]") for index, column in enumerate(listed))


def _column(instance: Instance, column: Any, place: str) -> Column:
    agent, bundle, mass = arguments.record(column, Column._fields, place)
    items = arguments.indices(bundle, instance.item_count, f"{place}.bundle")
    exact = mass if is_plain(mass) else rational(mass, f"{place}.mass", limits.PROOF_DIGITS)
    if exact.numerator < 0:
        raise InputError(f"{place}.mass: (3) fails: the mass is negative")
    return Column(arguments.index(agent, instance.agent_count, f"{place}.agent"), items, exact)


def item_loads(instance: Instance, y: Solution) -> list[Fraction]:
    """The left side of (1) for each item."""
    loads = [Fraction(0)] * instance.item_count
    for column in y:
        for item in column.bundle:
            loads[item] += column.mass
    return loads


def fill_slack(instance: Instance, y: Solution) -> Solution:
    """A solution that has (1) with equality and is no worse for any agent. The paper assumes this step.

    Each item's slack joins bundles that lack the item, first those of the agents who value it most, and at
    most one bundle is split for it. They suffice: one agent's bundles without j have mass 1 − x_ij.
    """
    y = tuple(column for column in checked_columns(instance, y) if column.mass)
    _require_feasible(y, loads := item_loads(instance, y))
    columns = list(y) or [Column(0, (), Fraction(1))]
    for item, load in enumerate(loads):
        slack = 1 - load
        if not slack:
            continue
        liking = [weight * row[item] for weight, row in zip(instance.weights, instance.values, strict=True)]
        for index in sorted(range(len(columns)), key=lambda index: -liking[columns[index].agent]):
            agent, bundle, mass = columns[index]
            if item not in bundle:
                moved = min(mass, slack)
                columns[index] = Column(agent, (*bundle, item), moved)
                if moved < mass:
                    columns.append(Column(agent, bundle, mass - moved))
                if not (slack := slack - moved):
                    break
    return merged(columns)


def lp_value(instance: Instance, y: Solution, served: Sequence[int] | None = None) -> LogSum:
    """The objective of (Conf-LP), Σ w_i y_{i,S} ln v_i(S), with the weights of `served_weights`."""
    weights = served_weights(instance, served)
    terms = []
    for agent, bundle, mass in checked_columns(instance, y):
        if mass and weights.get(agent):
            if not (worth := instance.value(agent, bundle)):
                raise InputError(f"y: agent {agent} has no value for the bundle {list(bundle)}, so y is worth ln 0")
            terms.append((weights[agent] * mass, worth))
    return LogSum(terms)


def marginals(instance: Instance, y: Solution) -> Assignment:
    """x_ij = Σ_{S ∋ j} y_{i,S}."""
    y = checked_columns(instance, y)
    x = [[Fraction(0)] * instance.item_count for _ in range(instance.agent_count)]
    for agent, bundle, mass in y:
        for item in bundle:
            x[agent][item] += mass
    return tuple(map(tuple, x))
