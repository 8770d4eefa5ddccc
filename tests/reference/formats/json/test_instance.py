import json
from fractions import Fraction

import pandas as pd
import pytest

from reference import Instance, solve
from tests.reference.formats.samples import AGENTS, BARE, ITEMS, NAMED, ROWS, VALUES, WEIGHTED, noted

FROZEN = """{"values": [[4, 0.1, "3/7"], [8e0, "1", 12345678901234567890123]], "weights": [2, "1/2"],
"agents": ["A", "B"], "items": ["house", "car", "boat"]}"""
"""The format as first released. Never edit this: every later release must read it."""

OWN = WEIGHTED.to_json()
BY_NAME = {agent: dict(zip(ITEMS, row, strict=True)) for agent, row in zip(AGENTS, VALUES, strict=True)}


def test_the_frozen_sample(read):
    instance = read(FROZEN).instance
    assert instance.values == ((4, Fraction(1, 10), Fraction(3, 7)), (8, 1, 12345678901234567890123))
    assert instance.weights == (Fraction(4, 5), Fraction(1, 5))
    assert (instance.agents, instance.items) == (("A", "B"), ("house", "car", "boat"))


def test_a_number_is_read_exactly_as_written(read):
    (row,) = read("[[0.10000000000000001, 1.000, 1e-400, 9007199254740993]]").instance.values
    assert row == (Fraction(10**16 + 1, 10**17), 1, Fraction(1, 10**400), 2**53 + 1)


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (OWN, WEIGHTED),
        (VALUES, BARE),
        (BY_NAME, NAMED),
        ({key.upper(): entry for key, entry in OWN.items()}, WEIGHTED),
        ({"values": VALUES, "weights": None}, BARE),
        ({"values": BY_NAME, "weights": {"B": 1, "A": 2}}, WEIGHTED),
        ({"values": dict(reversed(BY_NAME.items())), "agents": AGENTS}, NAMED),
        ({"values": {"A": [4, 1, 1], "B": [8, 1, 1]}, "items": ITEMS}, NAMED),
        ({"valuations": BY_NAME, "item_capacities": dict.fromkeys(ITEMS, 1)}, NAMED),
        ({"valuations": BY_NAME, "agent_entitlements": {"A": 2, "B": 1}, "agent_capacities": 3}, WEIGHTED),
        ({"valuations": BY_NAME, "agent_conflicts": {"A": []}, "item_conflicts": {}}, NAMED),
        (pd.DataFrame(ROWS[1:], columns=ROWS[0]).to_dict("records"), WEIGHTED),
        ([{"agent": a, "item": i, "value": v} for a, row in BY_NAME.items() for i, v in row.items()], NAMED),
    ],
)
def test_the_forms(read, document, expected):
    assert read(json.dumps(document, indent=1), "any").instance == expected


def test_items_in_rows(read):
    assert read(pd.DataFrame(VALUES, AGENTS, ITEMS).to_json(), transpose=True).instance == NAMED
    assert read(json.dumps({**OWN, "values": [[4, 8], [1, 1], [1, 1]]}), transpose=True).instance == WEIGHTED


def test_the_instance_in_a_certificate(read):
    assert read(json.dumps(solve(WEIGHTED).certificate())).instance == WEIGHTED


@pytest.mark.parametrize("instance", [{"values": VALUES}, OWN])
def test_a_harmless_key_gets_a_note(read, instance):
    extra = {"seed": 7, "name": "x", "lp_value": "1.15", "one_best_allocation": [[0], [1, 2]], "n_agents": 2}
    reading = read(json.dumps({**instance, **extra}))
    assert reading.instance == Instance(**instance)
    assert noted(reading, "'seed', 'name', 'lp_value'")


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ({"wieghts": [2, 1]}, 'meant to be "weights"'),
        ({"weight": [2, 1]}, 'meant to be "weights"'),
        ({"w": [2, 1]}, 'meant to be "weights"'),
        ({"entitlements": [2, 1]}, 'meant to be "weights"'),
        ({"agent": AGENTS}, 'meant to be "agents"'),
        ({"copies": [1, 2, 1]}, '"item_capacities"'),
        ({"constraints": {"budget": 3}}, "a constraint that the model lacks"),
        ({"agent_capacities": [3, 2]}, "agent_capacities[1]: an agent capacity of 2 binds"),
        ({"agent_conflicts": {"1": [0]}}, "agent_conflicts['1']: a conflict"),
        ({"item_conflicts": [[1], [0], []]}, "item_conflicts[0]: a conflict"),
    ],
)
def test_a_key_that_could_change_the_answer_is_refused(read, refusal, extra, message):
    (key,), text = extra, json.dumps({"values": VALUES, **extra})
    assert message in refusal(text)
    assert f"--ignore '{key}'" in refusal(text)
    assert read(text, ignore=key).instance == BARE


def test_item_weights_count_towards_a_capacity(refusal):
    assert "binds" in refusal(json.dumps({"valuations": VALUES, "agent_capacities": 3, "item_weights": [1, 1, 2]}))


def test_an_item_capacity_means_copies(read):
    reading = read(json.dumps({"valuations": BY_NAME, "item_capacities": {"car": 2, "boat": 0}}))
    assert reading.instance == Instance(VALUES, None, AGENTS, ["house", "car", "car (2)"])
    assert noted(reading, "at most one copy for an agent")


def test_an_item_that_a_row_lacks(read):
    reading = read('{"A": {"x": 1}, "B": {"y": 2}}')
    assert reading.instance.values == ((1, 0), (0, 2))
    assert noted(reading, "2 pairs")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '{"agents": ["A", "B"], "items": ["x", "y"],\n "values": [[1, 2],\n  [3, -4]]}',
            "line 3, column 7, values[1][1] (agent 'B', item 'y'): '-4' is negative",
        ),
        ('{"values": [[1, true]]}', "column 17, values[0][1]: expected a number, found true or false"),
        ('{"values": [[1, null]]}', "found null"),
        ('{"values": [[1, NaN]]}', "'NaN' is not a number"),
        ('{"values": [[1, "1,000"]]}', "'1,000' is not a number"),
        ('{"values": [[1, 2],\n[3]]}', "line 2, column 1, values[1]: has 1 value, but the first row has 2"),
        ('{"values": [1, 2]}', "values[0]: expected a row of values"),
        ('{"values": [[1], {"a": 1}]}', "values[1]: expected a row of values like the first"),
        ('{"values": []}', "there are no agents"),
        ('{"values": [[1]], "weights": [1, 2]}', "weights: has 2 entries for 1 agent"),
        ('{"values": [[1]], "weights": [0]}', "column 30, weights: all are zero"),
        ('{"values": {"A": [1], "B": [1]}, "weights": {"A": 1}}', "'B' has no weight"),
        ('{"values": [[1]], "weights": {"Z": 1}}', "'Z' is not an agent"),
        ('{"values": [[1], [2]], "agents": ["A", "A"]}', "--repeats number"),
        ('{"values": [[1]], "agents": [null]}', "agents[0]: expected a name"),
        ('{"values": [[1]], "items": ["x", "y"]}', "items: has 2 names for 1 item"),
        ('{"values": [[1]], "valuations": [[2]]}', "keep one of the two"),
        ('{"vaules": [[1]]}', 'meant to be "values"'),
        ('{"weights": [1]}', 'expected the key "values"'),
        ('{"A": {"weight": 2, "x": 1}}', "'weight' would be read as values"),
        ('{"A": {"x": 1}, "A": {"x": 2}}', "the key 'A' is in one object twice"),
        ('[{"agent": "A", "x": 1}, {"agent": "B", "x": "?"}]', "record 2, key 'x'"),
        ("[[1, 2],]", "no comma may follow"),
        ("{'values': [[1]]}", "double quotes"),
        ("// bids\n[[1]]", "line 1, column 1: not JSON: it has no comments"),
        ("[[1]]\n[[2]]\n", "line 2, column 1: not JSON: more follows"),
        ("7", "expected a row for each agent"),
    ],
)
def test_an_error_gives_the_place_in_the_file(refusal, text, message):
    assert message in refusal(text, "instance.json")
