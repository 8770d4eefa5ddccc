import json
import re
from pathlib import Path

import pytest

from reference import Instance, limits
from tests.reference.formats.samples import ROWS, TABLE, WEIGHTED, xlsx

PAGE = Path(__file__).parents[3] / "docs" / "limits.md"


def test_the_page_states_every_limit():
    """Rows whose name is not in `reference.limits` are the kernel's."""
    actual = {name: number for name, number in vars(limits).items() if name.isupper()}
    stated = re.findall(r"^\| `(\w+)` \| ([0-9,]+) ", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
    assert {name: int(number.replace(",", "")) for name, number in stated if name in actual} == actual


def nested(depth):
    return '{"values": [[1]], "note": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"


EDGES = {
    "AGENTS": [lambda count: "7\n" * count, lambda count: json.dumps([[7]] * count)],
    "ITEMS": [lambda count: "7," * count, lambda count: json.dumps([[7] * count])],
    "COPIES": [lambda count: f"1 1\n7\n{count}", lambda count: f'{{"values": [[7]], "item_capacities": {count}}}'],
    "NAME_CHARACTERS": [lambda count: "A" * count + ",1", lambda count: json.dumps({"A" * count: [1]})],
    "DIGITS": [lambda count: "0," + "9" * count, lambda count: f"[[{'9' * count}]]"],
    "EXPONENT": [lambda count: f"0,1e{count}", lambda count: f"[[1e-{count}]]"],
    "NESTING": [nested],
}


@pytest.mark.parametrize(("name", "file"), [(name, file) for name, files in EDGES.items() for file in files])
def test_a_limit_is_reached_and_not_passed(read, refusal, name, file):
    limit = getattr(limits, name)
    assert read(file(limit)).instance.agent_count > 0
    assert re.search(rf"\b{limit}\b.*the limit", refusal(file(limit + 1)))


@pytest.mark.parametrize(
    ("name", "limit", "content"),
    [
        ("CELLS", 5, TABLE),
        ("CELLS", 5, "agent,item,value\nA,x,1\nB,y,1\nC,x,1\n"),
        ("CELLS", 5, '{"values": [[1], [2]], "item_capacities": 3}'),
        ("TABLE_LINES", 2, TABLE),
        ("TABLE_CELLS", 14, TABLE),
        ("TABLE_CELLS", 14, TABLE.replace(",", " ")),
        ("TABLE_CELLS", 14, xlsx(ROWS)),
        ("UNPACKED_BYTES", 9000, xlsx(ROWS)),
        ("JSON_COMMAS", 2, "[[1, 2], [3, 4]]"),
    ],
    ids=lambda entry: entry if isinstance(entry, str) and entry.isupper() else "",
)
def test_the_large_limits_when_they_are_lowered(read, refusal, monkeypatch, name, limit, content):
    read(content)
    monkeypatch.setattr(limits, name, limit)
    assert re.search(rf"more than {limit}\b.*the limit", refusal(content))


def test_a_longer_title_needs_its_option(read, refusal):
    assert read("Estate\n" * limits.TITLE_ROWS + TABLE).instance == WEIGHTED
    long = "Estate\n" * (limits.TITLE_ROWS + 1) + TABLE
    assert "--skip-rows" in refusal(long)
    assert read(long, skip_rows=limits.TITLE_ROWS + 1).instance == WEIGHTED


def test_a_far_cell_does_not_fill_the_memory(refusal):
    def scatter(book):
        for row in range(1, 400):
            book.active.cell(row * 2000, 16384, 1)

    assert "cells, the limit" in refusal(xlsx(ROWS, scatter))


def test_long_denominators_name_their_line(refusal):
    assert "line 2 ('B'): the common denominator" in refusal(f"A,1,1\nB,1/{10**600},1/{10**600 + 1}\n")


def test_nesting_past_the_stack(refusal):
    assert "nested too deeply" in refusal("[" * 10**6)


def test_a_real_bidding_table_is_within_the_limits(read):
    values = [[(agent * item + agent // 3) % 3 for item in range(526)] for agent in range(667)]
    agents, items = [f"r{agent}" for agent in range(667)], [f"p{item}" for item in range(526)]
    rows = [["reviewer", *items], *([agent, *row] for agent, row in zip(agents, values, strict=True))]
    assert read("\n".join(",".join(map(str, row)) for row in rows)).instance == Instance(values, None, agents, items)
