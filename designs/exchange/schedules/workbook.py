"""The visible sheets of an xlsx workbook, as its cells show them."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from designs.exchange.schedules.table import (
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Doubtful,
    Table,
    check_extent,
)
from designs.exchange.text import UnreadableFile

LARGEST_UNPACKED = 60 * 2**20
LAST_ROW = 10 * MOST_ROWS  # empty rows are free to store, but not to read

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')
UNSAVED = "This formula has no saved value. Open the workbook, let it calculate, and save it."
DATE = "The spreadsheet has made this a date. Format the cell as text and type it again."


def read_workbook(data: bytes) -> list[Table]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package, warnings.catch_warnings():
            if sum(part.file_size for part in package.infolist()) > LARGEST_UNPACKED:
                limit = LARGEST_UNPACKED // 2**20
                raise UnreadableFile(f"The workbook unpacks to more than the limit of {limit} MB.")
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl leaves out
            return list(_tables(data, package))
    except UnreadableFile:
        raise
    except Exception as error:  # a damaged file fails anywhere in zip, XML or openpyxl
        raise UnreadableFile("This is not an xlsx workbook that can be opened.") from error


def _tables(data: bytes, package: zipfile.ZipFile) -> Iterator[Table]:
    with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
        sheets: list[Any] = [each for each in book.worksheets if each.sheet_state == "visible"]
        for sheet in sheets:
            xml = package.read(sheet._worksheet_path)
            formulas = _formula_cells(data, sheet.title) if _FORMULA.search(xml) else set()
            rows = _rows(sheet, formulas)
            _fill_merged(rows, xml)
            yield Table(sorted(rows.items()), sheet=sheet.title)


def _cells(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # the stated extent is often wrong
    for number, row in enumerate(sheet.iter_rows(), start=1):
        if number <= LAST_ROW:
            yield number, row
        elif any(cell.value is not None for cell in row):
            raise UnreadableFile(f"The sheet has cells beyond row {LAST_ROW:,}. Remove them.")
        if len(row) > 4 * MOST_COLUMNS:
            check_extent(0, len(row))


def _formula_cells(data: bytes, title: str) -> set[tuple[int, int]]:
    with closing(load_workbook(io.BytesIO(data), read_only=True)) as book:
        return {
            (number, index)
            for number, row in _cells(book[title])
            for index, cell in enumerate(row)
            if cell.data_type == "f"
        }


def _rows(sheet: Any, formulas: set[tuple[int, int]]) -> dict[int, list[Cell]]:
    rows: dict[int, list[Cell]] = {}
    for number, row in _cells(sheet):
        cells = [_cell(cell, (number, index) in formulas) for index, cell in enumerate(row)]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows[number] = cells
            check_extent(len(rows), len(cells))
    return rows


def _cell(cell: Any, is_formula: bool) -> Cell:
    value = cell.value
    if value is None:
        # A formula that gave empty text was saved as text; one never worked has no type.
        return Doubtful("=…", UNSAVED) if is_formula and cell.data_type == "n" else ""
    if cell.data_type == "e":
        return Doubtful(str(value), f"The cell holds the error {value}.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Doubtful(str(value), DATE)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value.strip()
    return _as_shown(float(value), cell.number_format or "")


def _as_shown(number: float, number_format: str) -> Cell:
    """A format can make a number a percentage, or give it a unit, as 0 "mm" does."""
    positive = number_format.partition(";")[0]
    if "%" in _FORMAT_TEXT.sub("", positive):
        return f"{100 * number:.15g}%"
    suffix = re.split(r"[0#?]|General", _FORMAT_TEXT.sub("\0", positive))[-1]
    unit = "".join(quoted or escaped for quoted, escaped in _FORMAT_TEXT.findall(positive)).strip()
    if unit and "\0" in suffix:
        return f"{number:.15g} {unit}"
    return number


def _fill_merged(rows: dict[int, list[Cell]], xml: bytes) -> None:
    """A value merged down over several rows belongs to each, where a blank would be designed."""
    filled = 0
    for reference in _MERGED.findall(xml):
        left, top, _, bottom = range_boundaries(reference.decode())
        if not (left and top and bottom) or len(rows.get(top, ())) < left:
            continue
        filled += bottom - top
        if filled > MOST_ROWS * 100:
            raise UnreadableFile("The sheet has too many merged cells. Unmerge them.")
        for number in rows.keys() & range(top + 1, bottom + 1):
            cells = rows[number]
            cells += [""] * (left - len(cells))
            cells[left - 1] = rows[top][left - 1]
