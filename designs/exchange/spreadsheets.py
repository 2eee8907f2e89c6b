"""Plain tables as CSV or xlsx, in which text can never run as a formula."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from designs.exchange.schedules.delimited import LIKE_A_FORMULA
from designs.exchange.tables import Cell, Figure, PlainTable

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_A_SHEET_NAME = re.compile(r"[\\/*?:\[\]]")
_WIDEST_COLUMN = 60
_BOLD = Font(name="Calibri", size=11, bold=True)
_WARNING = Font(name="Calibri", size=11, color="AD231C")


def csv_bytes(table: PlainTable) -> bytes:
    """With a byte-order mark, without which Excel misreads Ø and ×."""
    text = io.StringIO()
    writer = csv.writer(text)
    # A spreadsheet set to split at semicolons would find a formula in an unquoted "a;=1".
    quoting_writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    for row in _lines(table):
        cells = [_csv_cell(cell) for cell in row]
        splits = any(";" in cell or "\t" in cell for cell in cells)
        (quoting_writer if splits else writer).writerow(cells)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, Figure):
        return str(cell).replace(",", "")
    cell = cell.strip()
    return f"'{cell}" if LIKE_A_FORMULA.match(cell) else cell


def _lines(table: PlainTable) -> Iterator[Sequence[Cell]]:
    yield table.columns
    yield from table.rows
    if table.total:
        yield table.total
    if table.notes:
        yield ()
        yield from ([note] for note in table.notes)


def xlsx_bytes(tables: Sequence[PlainTable]) -> bytes:
    """A sheet for each table."""
    book = Workbook(write_only=True)
    for table in tables:
        _fill(book.create_sheet(_NOT_IN_A_SHEET_NAME.sub(" ", table.title)[:31]), table)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _fill(sheet: Any, table: PlainTable) -> None:
    sheet.freeze_panes = "B2"
    sheet.print_title_rows = "1:1"
    for index, column in enumerate(zip(table.columns, *table.rows, strict=True), start=1):
        widest = max(len(str(cell)) for cell in column)
        sheet.column_dimensions[get_column_letter(index)].width = min(widest + 3, _WIDEST_COLUMN)
    fonts = {-1: _BOLD, len(table.rows): _BOLD} | dict.fromkeys(table.marked, _WARNING)
    for index, row in enumerate(_lines(table), start=-1):
        cells = [_xlsx_cell(sheet, cell, fonts.get(index)) for cell in row]
        if index < 0:
            for heading, cell in zip(table.columns, cells, strict=True):
                if heading in table.hints:
                    cell.comment = Comment(table.hints[heading], "rcweb", height=140, width=320)
        sheet.append(cells)


def _xlsx_cell(sheet: Any, value: Cell, font: Font | None) -> Any:
    if value == "":
        return None
    if isinstance(value, Figure):
        cell = WriteOnlyCell(sheet, value.value)
        if value.decimals is not None:
            cell.number_format = f"#,##0.{'0' * value.decimals}".rstrip(".")
    else:
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value))
        cell.data_type = "s"  # else "=A1" would be a formula, and "#REF!" an error
        if LIKE_A_FORMULA.match(value):
            cell.quotePrefix = True  # and stays text when someone edits it
    if font:
        cell.font = font
    return cell
