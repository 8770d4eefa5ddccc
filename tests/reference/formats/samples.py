"""One small instance, with more or fewer names, and ways to save a table."""

import io

import openpyxl

from reference import Instance

VALUES = [[4, 1, 1], [8, 1, 1]]
AGENTS, ITEMS = ["A", "B"], ["house", "car", "boat"]
BARE = Instance(VALUES)
NAMED = Instance(VALUES, None, AGENTS, ITEMS)
WEIGHTED = Instance(VALUES, [2, 1], AGENTS, ITEMS)
ROWS = [["agent", "weight", *ITEMS], ["A", 2, 4, 1, 1], ["B", 1, 8, 1, 1]]
TABLE = "agent,weight,house,car,boat\nA,2,4,1,1\nB,1,8,1,1\n"


def noted(reading, part):
    return any(part in note for note in reading.notes)


def xlsx(rows, change=None, **other_sheets):
    book = openpyxl.Workbook()
    book.active.title = "Bids"
    for sheet, listed in [(book.active, rows), *((book.create_sheet(t), r) for t, r in other_sheets.items())]:
        for row in listed:
            sheet.append(row)
    if change:
        change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()
