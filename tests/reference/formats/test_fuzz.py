"""Any file gives an instance or an InputError, and a table in any dress gives its own instance or names an option."""

import contextlib
import csv
import io
import json
import zipfile
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from reference import InputError, Instance
from reference.formats.context import CHOICES
from reference.formats.json.text import load_json, locate
from tests.reference.formats.samples import ROWS, TABLE, xlsx

CELLS = st.sampled_from(
    ["0", "1", "2", "3", "1", "2", "", "", "", "A", "B", "x", "agent", "item", "value", "weight", "w", "Total",
     "copies", "id", "share", "1,000", "1.000", "0,5", "0.5", "-1", "1/0", "1e999", "50%", "$5", "-", "nan",
     "=A1", "2024-01-02", "#", "# a", '"', "a b", "1 2", "é", "\x00", "sep=;"]
)  # fmt: skip
OPTIONS = st.just({}) | st.fixed_dictionaries(
    {},
    optional={
        **{name: st.sampled_from(choices) for name, choices in CHOICES.items()},
        **{name: st.booleans() for name in ("transpose", "header", "labels")},
        "skip_rows": st.integers(0, 3),
        "weight_column": st.sampled_from(["none", "w", "A"]),
        "ignore": st.lists(CELLS, max_size=1),
    },
)
KEYS = st.sampled_from(
    ["values", "weights", "agents", "items", "valuations", "item_capacities", "agent_capacities", "item_weights",
     "agent_conflicts", "instance", "seed", "A", "B", "0", "", "\ud800"]
)  # fmt: skip
DOCUMENTS = st.recursive(
    st.sampled_from([0, 1, 2, -1, 0.5, 10**30, float("nan"), True, None, "A", "1/2", ""]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=8,
)


@st.composite
def tables(draw):
    width = draw(st.integers(1, 4))
    rows = st.lists(CELLS, min_size=width, max_size=width) | st.lists(CELLS, max_size=5)
    return "\n".join(map(draw(st.sampled_from(",;\t |")).join, draw(st.lists(rows, min_size=1, max_size=5))))


def check_read_or_refused(read, content, **options):
    with contextlib.suppress(InputError):
        reading = read(content, **options)
        assert reading.notes[0].startswith("Read as")
        assert Instance(**reading.instance.to_json()) == reading.instance


@settings(max_examples=500)
@given(tables(), OPTIONS)
def test_any_table(read, text, options):
    check_read_or_refused(read, text, **options)


@settings(max_examples=200)
@given(tables(), st.sampled_from([TABLE, "4,1\n8,1\n", "7"]))
def test_any_table_of_weights(read, save, weights, text):
    check_read_or_refused(read, text, weights_file=save(weights, "weights"))
    check_read_or_refused(read, text, weights=weights)


@settings(max_examples=200)
@given(st.binary(max_size=30), st.integers(0, len(TABLE)), st.sampled_from(["utf-8", "utf-16"]))
def test_any_bytes(read, noise, at, encoding):
    content = TABLE.encode(encoding)
    check_read_or_refused(read, content[:at] + noise + content[at:])


@settings(max_examples=200)
@given(DOCUMENTS, st.dictionaries(KEYS, DOCUMENTS, max_size=2), st.booleans())
def test_any_json(read, document, keys, transpose):
    for whole in (document, {"values": [[1, 2], [3, 4]], **keys}):
        check_read_or_refused(read, json.dumps(whole), name="any.json", transpose=transpose)


@given(DOCUMENTS, st.sampled_from([None, 1]), st.data())
def test_an_entry_is_where_it_is_said_to_be(document, indent, data):
    text, path, entry = json.dumps(document, indent=indent), [], document
    while isinstance(entry, list | dict) and entry:
        path.append(data.draw(st.sampled_from(list(entry) if isinstance(entry, dict) else range(len(entry)))))
        entry = entry[path[-1]]
    load_json(text)
    line, column = (int(part.split()[1]) for part in locate(text, path).split(", "))
    assert text.split("\n")[line - 1][column - 1 :].startswith(json.dumps(entry))


WORKBOOK = zipfile.ZipFile(io.BytesIO(xlsx(ROWS)))


@settings(max_examples=80)
@given(
    st.sampled_from(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"]),
    st.integers(0, 10**6),
    st.sampled_from(["", "0", "-1", "99999999999", "1e999", "XFE9", "d", "b", "s", "<", "hidden"]),
)
def test_any_damage_to_a_workbook(read, part, at, replacement):
    pieces = WORKBOOK.read(part).decode().split('"')
    pieces[at % (len(pieces) // 2) * 2 + 1] = replacement
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in WORKBOOK.namelist():
            archive.writestr(name, '"'.join(pieces) if name == part else WORKBOOK.read(name))
    check_read_or_refused(read, content.getvalue())


def written(cents, style):
    whole = f"{cents // 100:,}" if style["thousands"] else str(cents // 100)
    text = whole + (f".{cents % 100:02}" if cents % 100 or style["fixed"] else "")
    return style["currency"].format(text.translate(str.maketrans(",.", ".,")) if style["comma"] else text)


@st.composite
def dressed_tables(draw):
    """An instance, and its table in one of the ways that people save one."""
    style = draw(
        st.fixed_dictionaries(
            {
                **dict.fromkeys(
                    ["thousands", "fixed", "comma", "header", "labels", "weights", "title", "gaps", "transpose"],
                    st.booleans(),
                ),
                "currency": st.sampled_from(["{}", "{}", "${}", "{}\xa0€"]),
                "separator": st.sampled_from(",;\t"),
                "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
            }
        )
    )
    agent_count, item_count = draw(st.integers(1, 4)), draw(st.integers(2, 4))
    amounts = st.sampled_from([0, 100, 200, 300, 50, 125, 100_000, 150_000, 123_456_789])
    cents = [[draw(amounts) for _ in range(item_count)] for _ in range(agent_count)]
    agents = ["Zoë", "Ben Ott", "Lee, Cy", "Di 2"][:agent_count] if style["labels"] else None
    items = ["piano", "lot 7", "rug; red", "café"][:item_count] if style["header"] else None
    weights = [draw(st.integers(1, 60)) for _ in cents] if style["weights"] and items else None
    rows = [[written(number, style) for number in row] for row in cents]
    if weights:
        rows = [[f"{weight}%", *row] for weight, row in zip(weights, rows, strict=True)]
    if agents:
        rows = [[agent, *row] for agent, row in zip(agents, rows, strict=True)]
    if items:
        rows.insert(0, [""] * bool(agents) + ["Weight"] * bool(weights) + items)
    transpose = style["transpose"] and bool(agents and items)
    rows = list(zip(*rows, strict=True)) if transpose else rows
    empty = [""] * len(rows[0])
    rows = [["Estate, 2024", *empty[1:]], empty] * style["title"] + rows[:1] + [empty] * style["gaps"] + rows[1:]
    csv.writer(text := io.StringIO(), delimiter=style["separator"]).writerows(rows)
    values = [[Fraction(number, 100) for number in row] for row in cents]
    return Instance(values, weights, agents, items), text.getvalue().encode(style["encoding"]), style, transpose


@settings(max_examples=500)
@given(dressed_tables())
def test_a_table_in_any_dress(read, case):
    instance, content, style, transpose = case
    options = {"transpose": True} if transpose else {}
    settled = {
        "decimal": "comma" if style["comma"] else "point",
        "header": style["header"],
        "labels": style["labels"],
        "layout": "wide",
        "separator": {",": "comma", ";": "semicolon", "\t": "tab"}[style["separator"]],
    }
    assert read(content, **options, **settled).instance == instance
    try:
        reading = read(content, **options)
        said = "" if reading.instance == instance else " ".join(reading.notes)
    except InputError as error:
        said = str(error)
    assert not said or any(f"--{name}" in said for name in settled)
