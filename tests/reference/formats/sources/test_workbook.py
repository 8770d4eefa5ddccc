import datetime
import io
import zipfile
from fractions import Fraction

import pandas as pd
import pytest

from reference import Instance
from tests.reference.formats.samples import BARE, NAMED, ROWS, TABLE, VALUES, WEIGHTED, noted, xlsx

SHEET = "xl/worksheets/sheet1.xml"
UNWEIGHTED = [[row[0], *row[2:]] for row in ROWS]


def edited(content, *changes):
    """The workbook with its XML changed, as openpyxl would not write it."""
    source = zipfile.ZipFile(io.BytesIO(content))
    parts = {name: source.read(name).decode() for name in source.namelist()}
    for name, old, new in changes:
        assert old in parts[name]
        parts[name] = parts[name].replace(old, new)
    with zipfile.ZipFile(result := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, text in parts.items():
            target.writestr(name, text)
    return result.getvalue()


def with_result(content, result):
    empty = "<v />" if b"<v />" in zipfile.ZipFile(io.BytesIO(content)).read(SHEET) else "<v></v>"
    return edited(content, (SHEET, empty, f"<v>{result}</v>"))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (ROWS, WEIGHTED),
        (VALUES, BARE),
        ([["Estate"], [], *ROWS], WEIGHTED),
        ([[], *([None, *row] for row in ROWS)], WEIGHTED),
        ([[], *([None, *row] for row in VALUES)], BARE),
        ([[f" {cell} " for cell in row] for row in ROWS], WEIGHTED),
    ],
)
def test_a_sheet_is_read_as_a_table_is(read, rows, expected):
    assert read(xlsx(rows), "named wrongly.csv").instance == expected


def test_text_with_the_wrong_suffix(read):
    assert read(TABLE, "table.xlsx").instance == WEIGHTED


def test_what_pandas_writes(read):
    pd.DataFrame(VALUES).to_excel(content := io.BytesIO(), engine="openpyxl")
    assert read(content.getvalue()).instance == BARE


def test_a_tenth_as_excel_stores_it(read):
    content = edited(xlsx([[0.1, 1.125, 1e-7]]), (SHEET, "<v>0.1</v>", "<v>0.10000000000000001</v>"))
    assert read(content).instance.values == ((Fraction(1, 10), Fraction(9, 8), Fraction(1, 10**7)),)


def test_a_stored_number_has_no_locale(read):
    assert read(xlsx([[1.125, "1.125", "0,5"]])).instance.values == ((Fraction(9, 8), 1125, Fraction(1, 2)),)


def test_a_formula_counts_by_its_saved_result_as_shown(read):
    assert read(with_result(xlsx([[4, "=1-0.9"]]), 1 - 0.9)).instance == Instance([[4, "1/10"]])


def test_a_formula_with_no_saved_result(read, refusal):
    content = xlsx([ROWS[0], ROWS[1], ["B", 1, "=2*C2", 1, 1]])
    message = "cell C3 (agent 'B', item 'house'): '=2*C2' is a formula with no saved result"
    assert message in refusal(content)
    assert message in refusal(with_result(content, 0))
    calculated = edited(with_result(content, 0), ("xl/workbook.xml", 'fullCalcOnLoad="1"', ""))
    assert read(calculated).instance.values[1] == (0, 1, 1)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["a", "b"], [datetime.date(2024, 1, 2), 1], [3, 1]], "cell A2 (item 'a'): '2024-01-02' is a date"),
        ([["a", "b"], [datetime.date(2024, 1, 2), 1]], "is a date"),
        ([["a", "b"], [1, datetime.time(2, 1)]], "is a date or a time"),
        ([["a", "b"], [1, datetime.timedelta(hours=30)]], "is a date or a time"),
        ([["a", "b"], [1, True]], "cell B2 (item 'b'): 'True' is not a number"),
        ([["a", "b"], [1, "#DIV/0!"]], "'#DIV/0!' is not a number"),
        ([["a", "b"], ["=1", 1], ["=2", 1]], "cell A2 (item 'a'): '=1' is a formula"),
        ([["agent", "b"], ["=Z1", 1]], "cell A2: '=Z1' is a formula"),
        ([], "sheet 'Bids' is empty"),
    ],
)
def test_a_cell_that_is_no_number(refusal, rows, message):
    assert message in refusal(xlsx(rows))


@pytest.mark.parametrize(("cells", "covered"), [("D2:E2", "E2"), ("D2:D3", "D3")])
def test_a_merged_number(refusal, cells, covered):
    message = refusal(xlsx(ROWS, lambda book: book.active.merge_cells(cells)))
    assert f"cell {covered}" in message
    assert "merged" in message


@pytest.mark.parametrize("row", [1, 2, 3])
def test_a_number_merged_over_its_row(refusal, row):
    content = xlsx([[4, 1, 1], [8, 1, 1], [2, 3, 5]], lambda book: book.active.merge_cells(f"A{row}:C{row}"))
    assert f"is merged with cell B{row}" in refusal(content)


def test_a_merged_year_as_a_title(read):
    assert read(xlsx([[2024], [], *ROWS], lambda book: book.active.merge_cells("A1:E1"))).instance == WEIGHTED


def test_a_formula_whose_saved_result_is_empty_text(read):
    content = with_result(xlsx([[4, '=""', 1]]), "")
    assert read(edited(content, (SHEET, '<c r="B1"', '<c r="B1" t="str"'))).instance == Instance([[4, 0, 1]])


def test_cells_with_no_coordinates_and_cells_out_of_order(read, refusal):
    content = xlsx(VALUES)
    assert read(edited(content, *((SHEET, f' r="{at}"', "") for at in ("B1", "C1", "2", "A2")))).instance == BARE
    swapped = edited(content, (SHEET, 'r="A1"', 'r="X"'), (SHEET, 'r="C1"', 'r="A1"'), (SHEET, 'r="X"', 'r="C1"'))
    assert read(swapped).instance.values == ((1, 1, 4), (8, 1, 1))
    assert "row 2 is out of order" in refusal(edited(content, (SHEET, '<row r="1"', '<row r="3"')))


@pytest.mark.parametrize(
    ("part", "named"),
    [("a.npy", "numpy.save"), ("xl/workbook.bin", "xlsb"), ("content.xml", "OpenDocument"), ("a.csv", "unpack")],
)
def test_another_archive_is_named(refusal, part, named):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(part, "")
    assert named in refusal(content.getvalue())


def test_a_merged_title(read):
    assert read(xlsx([["Estate"], *ROWS], lambda book: book.active.merge_cells("A1:E1"))).instance == WEIGHTED


def test_hidden_rows_and_columns(read, refusal):
    def hide(book):
        book.active.row_dimensions[2].hidden = book.active.column_dimensions["B"].hidden = True

    content = xlsx([[4, 7, 1, 1], [5, 5, 5, 5], [8, 7, 1, 1]], hide)
    assert "row 2: is hidden but not empty; give --hidden keep or --hidden drop" in refusal(content)
    assert read(content, hidden="drop").instance == BARE
    assert read(content, hidden="keep").instance.values[1] == (5, 5, 5, 5)


def test_several_sheets(read, refusal):
    content = xlsx(ROWS, Old=VALUES)
    assert "'Bids', 'Old' both hold numbers; choose one with --sheet" in refusal(content)
    assert read(content, sheet="old").instance == BARE
    assert "there is no sheet 'New'" in refusal(content, sheet="New")


def test_hidden_sheets_and_remarks_are_skipped_with_a_note(read):
    def hide(book):
        book["Old"].sheet_state = "hidden"

    reading = read(xlsx([["Read me"], ["Version", 2]], hide, Old=VALUES, Data=ROWS))
    assert reading.instance == WEIGHTED
    assert noted(reading, "'Bids', 'Old'")


def test_a_sheet_of_weights(read, refusal):
    weights = [["B", 1], ["A", 2]]
    assert read(xlsx(UNWEIGHTED, Weights=weights)).instance == WEIGHTED
    assert read(xlsx(UNWEIGHTED, Weights=[["?"]]), weights="1,1").instance == NAMED
    assert "both give weights" in refusal(xlsx(ROWS, Weights=weights))


def test_a_wrong_dimension_loses_no_cell(read):
    assert read(edited(xlsx(ROWS), (SHEET, 'ref="A1:E3"', 'ref="A1:B2"'))).instance == WEIGHTED


def test_a_file_that_is_no_workbook(refusal):
    assert "not a usable xlsx file" in refusal(xlsx(ROWS)[:-30])
    assert "not a usable xlsx file" in refusal(edited(xlsx(ROWS), (SHEET, "</sheetData>", "")))
    entity = '<!DOCTYPE a [<!ENTITY b "4">]><worksheet'
    assert "EntitiesForbidden" in refusal(edited(xlsx(ROWS), (SHEET, "<worksheet", entity)))
