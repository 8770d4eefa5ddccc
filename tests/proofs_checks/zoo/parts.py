"""Pieces of which the zoo's programs are made. They share no code with the reference or the validator."""

import itertools
import math
from collections import defaultdict
from fractions import Fraction

import highspy
import numpy as np

DUST = 1e-9


def allocation_of(owners, agent_count):
    return [[item for item, owner in enumerate(owners) if owner == agent] for agent in range(agent_count)]


def all_worths(values):
    """Each list of bundle values that an allocation can give, with one such allocation's owners."""
    found = {(0,) * len(values): ()}
    for column in zip(*values, strict=True):
        found = {
            (*worths[:agent], worths[agent] + value, *worths[agent + 1 :]): (*owners, agent)
            for worths, owners in found.items()
            for agent, value in enumerate(column)
        }
    return found


def best_by(values, key):
    worths = all_worths(values)
    return allocation_of(worths[max(worths, key=key)], len(values))


def log_score(worths, weights):
    """(agents served, Σ w ln v over them) in floats."""
    terms = [weight * math.log(worth) for worth, weight in zip(worths, weights, strict=True) if worth and weight]
    return len(terms), sum(terms) / sum(weights)


def worths_of(values, allocation):
    return [sum(row[item] for item in bundle) for row, bundle in zip(values, allocation, strict=True)]


def score(values, weights, allocation):
    return log_score(worths_of(values, allocation), weights)


def float_optimum(values, weights):
    return best_by(values, lambda worths: log_score(worths, weights))


def exact_optimum(values, weights):
    """Floats pick out the contenders, and exact powers decide."""
    common = math.lcm(*(Fraction(value).denominator for row in values for value in row))
    table = all_worths([[int(Fraction(value) * common) for value in row] for row in values])

    def counted(worths):
        return [(worth, weight) for worth, weight in zip(worths, weights, strict=True) if worth and weight]

    def rough(worths):
        pairs = counted(worths)
        return len(pairs), sum(weight * (math.log(worth) - math.log(common)) for worth, weight in pairs)

    scores = {worths: rough(worths) for worths in table}
    count, top = max(scores.values())
    close = [worths for worths, (served, level) in scores.items() if served == count and level > top - 1e-6]
    best = max(close, key=lambda worths: math.prod(Fraction(v, common) ** w for v, w in counted(worths)))
    return allocation_of(table[best], len(values))


def matching(wanted, holder=None):
    """A largest matching, as a dict from the right side to the left. `wanted` maps the left side to lists."""
    holder = {} if holder is None else holder

    def place(left, seen):
        for right in wanted[left]:
            if right not in seen:
                seen.add(right)
                if right not in holder or place(holder[right], seen):
                    holder[right] = left
                    return True
        return False

    for left in wanted:
        place(left, set())
    return holder


def served_weights(values, weights):
    """The weights with 0 for those outside a largest set that can be served, which favours high indices."""
    wanted = {i: [j for j, value in enumerate(values[i]) if value] for i in reversed(range(len(values))) if weights[i]}
    served = set(matching(wanted).values())
    return [weight * (agent in served) for agent, weight in enumerate(weights)]


def float_lp(values, weights, gain=math.log, largest_bundle=None, **options):
    """(Conf-LP) with every bundle of valued items written out. (1) keeps its slack. A list of (agent, bundle, mass)."""
    weights, items = served_weights(values, weights), range(len(values[0]))
    highs, columns = highspy.Highs(), []
    for name, setting in {
        "output_flag": False,
        "dual_feasibility_tolerance": 1e-9,
        "presolve": "off",
        **options,
    }.items():
        highs.setOptionValue(name, setting)
    for low, high in [(0, 1)] * len(items) + [(min(weight, 1),) * 2 for weight in weights]:
        highs.addRow(low, high, 0, np.array([], np.int32), np.array([]))
    for agent, (row, weight) in enumerate(zip(values, weights, strict=True)):
        valued = [item for item in items if row[item] and weight]
        for size in range(1, min(len(valued), largest_bundle or len(valued)) + 1):
            for bundle in itertools.combinations(valued, size):
                cost = -weight / sum(weights) * gain(sum(row[item] for item in bundle))
                highs.addCol(cost, 0, 1, size + 1, np.array([*bundle, len(items) + agent], np.int32), np.ones(size + 1))
                columns.append((agent, bundle))
    if not columns:
        return []
    highs.run()
    return [(*column, mass) for column, mass in zip(columns, highs.getSolution().col_value, strict=True) if mass > DUST]


def marginals(values, y):
    x = [[0] * len(row) for row in values]
    for agent, bundle, mass in y:
        for item in bundle:
            x[agent][item] += mass
    return x


def cut_groups(values, x, key=lambda row, item: (-row[item], -item), dust=DUST):
    """By default ties go to the higher index, where the reference takes the lower."""
    groups = []
    for row, fractions in zip(values, x, strict=True):
        own, room = [], 0
        for item in sorted(range(len(row)), key=lambda item, row=row: key(row, item)):
            left = fractions[item]
            while left > dust:
                if room <= dust:
                    own.append([])
                    room = 1
                own[-1].append((item, mass := min(left, room)))
                left, room = left - mass, room - mass
        groups.append(own)
    return groups


def decompose(groups, item_count, random=None, dust=DUST):
    """Birkhoff–von Neumann on the matching, doubled with its mirror image so that slack is no special case."""
    edges = defaultdict(dict)
    item_room = dict.fromkeys(range(item_count), 1)
    for agent, own in enumerate(groups):
        for t, group in enumerate(own):
            for item, mass in group:
                edges[agent, t][item] = edges[item][agent, t] = mass
                item_room[item] -= mass
            edges[agent, t][agent, t] = 1 - sum(mass for _, mass in group)
    for item, room in item_room.items():
        edges[item][item] = room
    outcomes, left = [], 1
    while left > 100 * dust:
        wanted = {node: [other for other, mass in own.items() if mass > dust] for node, own in edges.items()}
        for choices in wanted.values() if random else ():
            random.shuffle(choices)
        holder = matching(wanted)
        if len(holder) < len(edges):
            break
        mass = min((edges[node][other] for other, node in holder.items()), default=left)
        allocation = [[] for _ in groups]
        for other, node in holder.items():
            edges[node][other] -= mass
            if isinstance(node, tuple) and isinstance(other, int):
                allocation[node[0]].append(other)
        outcomes.append((mass, allocation))
        left -= mass
    return outcomes


def best_outcome(values, weights, outcomes):
    return max((allocation for _, allocation in outcomes), key=lambda found: score(values, weights, found))


def drawn(outcomes, random):
    return random.choices([allocation for _, allocation in outcomes], [mass for mass, _ in outcomes])[0]


def as_json(y=None, groups=None, distribution=None, allocation=None, number=lambda mass: mass):
    answer = {
        "y": y and [{"agent": agent, "bundle": list(bundle), "mass": number(mass)} for agent, bundle, mass in y],
        "groups": groups and [[[{"item": j, "mass": number(g)} for j, g in group] for group in own] for own in groups],
        "distribution": distribution and [{"probability": number(p), "allocation": own} for p, own in distribution],
        "allocation": allocation,
    }
    return {key: part for key, part in answer.items() if part is not None}


def picking(values, turn):
    """Agents take their best remaining item. `turn` names the next from the bundles so far."""
    allocation, left = [[] for _ in values], list(range(len(values[0])))
    while left:
        agent = turn(allocation)
        left.remove(item := max(left, key=values[agent].__getitem__))
        allocation[agent].append(item)
    return allocation


def local_search(values, weights, allocation, swaps=False):
    """Moves of one item, and swaps of two, until none helps."""
    owners = [next((i for i, bundle in enumerate(allocation) if j in bundle), 0) for j in range(len(values[0]))]

    def neighbours():
        for item, agent in itertools.product(range(len(owners)), range(len(values))):
            yield [*owners[:item], agent, *owners[item + 1 :]]
        for first, second in itertools.combinations(range(len(owners)), 2) if swaps else ():
            yield [owners[{first: second, second: first}.get(item, item)] for item in range(len(owners))]

    def level(candidate):
        return score(values, weights, allocation_of(candidate, len(values)))

    while level(better := max(neighbours(), key=level, default=owners)) > level(owners):
        owners = better
    return allocation_of(owners, len(values))


def best_matching(values, weights):
    """One item for each agent who can be served, with the greatest welfare."""
    slots = [*range(len(values[0])), *[None] * max(len(values) - len(values[0]), 0)]
    choices = ([[] if j is None else [j] for j in own] for own in itertools.permutations(slots, len(values)))
    return max(choices, key=lambda allocation: score(values, weights, allocation))


def as_matrix(allocation, item_count):
    return [[int(item in bundle) for item in range(item_count)] for bundle in allocation]


def as_owners(allocation, item_count, first=0, nobody=None):
    owners = {item: agent + first for agent, bundle in enumerate(allocation) for item in bundle}
    return [owners.get(item, nobody) for item in range(item_count)]
