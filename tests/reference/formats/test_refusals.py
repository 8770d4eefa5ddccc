"""The rarer ways in which a reader says no."""

import pytest

from reference import InputError, limits
from reference.formats import read_instance
from reference.formats.json.text import load_json
from tests.reference.formats.samples import xlsx
from tests.reference.formats.sources.test_workbook import SHEET, edited

SOC = "# DATA TYPE: soc\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME {}: b\n1: 1,2\n"
REFUSED = {
    "names that are not the keys": ('{"values": {"A": [1], "B": [2]}, "agents": ["B", "C"]}', {}, "'C' is not a label"),
    "two names for an alternative": (SOC.format(1), {"scores": "borda"}, "line 3: number 1 has a name already"),
    "sheets of words alone": (xlsx([["a"]], Other=[["b"]]), {}, "no visible sheet holds a table"),
    "a cell outside the sheet": (edited(xlsx([[1, 2]]), (SHEET, 'r="B1"', 'r="XFE1"')), {}, "past the last column"),
    "words with no scores": (
        "name,a,b,c,d\nA,yes,no,high,low\nB,no,yes,low,high\n",
        {"scores": "yes=1,no=0"},
        "have no values in --scores",
    ),
    "an Arrow file": (b"ARROW1\0\0\xff\xff\xff\xff", {}, "the Arrow or Feather format"),
    "no row left": ("agent,item,value\nA,x,1\nB,y,1\n", {"ignore": ["A", "y"]}, "no row of values left"),
    "no column left": ("a,b\n1,2\n", {"ignore": ["a", "b"]}, "--ignore leaves no column"),
    "a line far too wide": ("7," * (limits.ITEMS + limits.TITLE_ROWS + 1), {}, "line 1: has"),
}


@pytest.mark.parametrize(("content", "options", "message"), REFUSED.values(), ids=REFUSED)
def test_a_refusal(refusal, content, options, message):
    assert message in refusal(content, **options)


def test_a_preflib_file_with_too_many_lines(read, refusal, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_LINES", 4)
    assert read(SOC.format(2), scores="borda").instance.items == ("a", "b")
    assert "more than 4 lines" in refusal(SOC.format(2) + "1: 2,1\n", scores="borda")


def test_standard_input_is_read_only_once():
    with pytest.raises(InputError, match="only one of FILE and --weights-file"):
        read_instance("-", weights_file="-")


def test_json_that_is_not_utf8():
    with pytest.raises(InputError, match="byte 2: not text in UTF-8"):
        load_json(b'["\xe9"]')
