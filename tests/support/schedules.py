"""Schedule files, and what is read from them."""

import io
import zipfile

from openpyxl import Workbook

from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule


def workbook(*rows, change=lambda sheet: None, merged="", sheets=None):
    """One sheet of `rows`, or several by name."""
    book = Workbook()
    book.remove(book.active)
    for title, lines in (sheets or {"Sheet": rows}).items():
        sheet = book.create_sheet(title)
        for row in lines:
            sheet.append([None if cell == "" else cell for cell in row])
    for cells in merged.split():
        book.active.merge_cells(cells)
    change(book.active)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def repacked(data, old, new):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(changed, "w", 8) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


def members(source, encoding="", **choices):
    rows = read_schedule(source, Choices(**choices), encoding=encoding).rows
    assert [row.errors for row in rows] == [{}] * len(rows)
    return [(row.name, row.inputs) for row in rows]
