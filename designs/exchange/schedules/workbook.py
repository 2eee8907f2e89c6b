"""The visible sheets of an xlsx workbook, as its cells show them."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from designs.exchange.schedules.table import Cell, Doubtful, Extent, Line, Table
from designs.exchange.text import UnreadableFile

LARGEST_UNPACKED = 60 * 2**20
MOST_ELEMENTS = 2_500_000  # of XML: each takes time to read, even for an empty cell
MOST_SHEETS = 200
MOST_MERGED = 50_000

_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')
_SCALED = re.compile(r"[0#?],+(?![0#?,])")
UNSAVED = "This formula has no saved value. Open the workbook, let it calculate, and save it."
DATE = "The spreadsheet has made this a date. Format the cell as text and type it again."
SCALED = "The cell’s format shows this number in thousands or millions. Format it as it is."


def read_workbook(data: bytes) -> tuple[list[Table], list[str]]:
    """The visible sheets, and the names of the hidden ones."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package, warnings.catch_warnings():
            _check_size(package)
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl leaves out
            with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
                sheets: list[Any] = book.worksheets
                visible = [each for each in sheets if each.sheet_state == "visible"]
                extent = Extent()
                tables = [Table(_lines(sheet, extent), sheet.title) for sheet in visible]
                return tables, [each.title for each in sheets if each not in visible]
    except UnreadableFile:
        raise
    except Exception as error:  # a damaged file fails anywhere in zip, XML or openpyxl
        raise UnreadableFile("This is not an xlsx workbook that can be opened.") from error


def _check_size(package: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in package.infolist()) > LARGEST_UNPACKED:
        limit = LARGEST_UNPACKED // 2**20
        raise UnreadableFile(f"The workbook unpacks to more than the limit of {limit} MB.")
    elements = merged = sheets = 0
    for name in package.namelist():
        xml = package.read(name)
        elements += xml.count(b"<") - xml.count(b"</")
        merged += xml.count(b"mergeCell ")
        sheets += xml.count(b"sheetId=") if name.endswith("workbook.xml") else 0
    if sheets > MOST_SHEETS:
        raise UnreadableFile(f"A workbook may have at most {MOST_SHEETS} sheets.")
    if merged > MOST_MERGED:
        raise UnreadableFile(f"A workbook may have at most {MOST_MERGED:,} merged ranges.")
    if elements > MOST_ELEMENTS:
        raise UnreadableFile(
            "The workbook has too many cells, counting those that are only formatted. Copy the "
            "schedule into a new one."
        )


class _Parser(WorkSheetParser):
    """Gives only the rows in the file. A sheet's own iterator counts through the empty ones."""

    def parse_cell(self, element: Any) -> Any:
        return super().parse_cell(element), element.find(FORMULA_TAG) is not None


def _lines(sheet: Any, extent: Extent) -> list[Line]:
    book, lines = sheet.parent, []
    with sheet._get_source() as source:
        parser: Any = _Parser(
            source,
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        for number, parsed in parser.parse():
            if cells := dict(_filled(sheet, parsed)):
                lines.append(Line(number, cells))
                extent.add(lines[-1])
    lines.sort(key=lambda line: line.number)
    _merge(lines, parser.merged_cells.mergeCell if parser.merged_cells else (), extent)
    return lines


def _filled(sheet: Any, parsed: list[tuple[dict[str, Any], bool]]) -> Iterator[tuple[int, Cell]]:
    for found, is_formula in parsed:
        if found["value"] is not None:
            if (cell := _cell(ReadOnlyCell(sheet, **found))) != "":
                yield found["column"] - 1, cell
        elif is_formula and found["data_type"] == "n":  # one that gave "" was saved as text
            yield found["column"] - 1, Doubtful("=…", UNSAVED)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Doubtful(str(value), f"The cell holds the error {value}.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Doubtful(str(value), DATE)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value.strip()
    number_format = cell.number_format or "General"
    return float(value) if number_format == "General" else _as_shown(float(value), number_format)


def _as_shown(number: float, number_format: str) -> Cell:
    """A format can make a number a percentage, or give it a unit, as 0 "mm" and "#"0 do."""
    positive = number_format.partition(";")[0]
    bare = _FORMAT_TEXT.sub("", positive)
    if "%" in bare:
        return f"{100 * number:.15g}%"
    if _SCALED.search(bare):
        return Doubtful(f"{number:.15g}", SCALED)
    text = "".join(quoted or escaped for quoted, escaped in _FORMAT_TEXT.findall(positive)).strip()
    if not text:
        return number
    if "\0" in re.split(r"[0#?]|General", _FORMAT_TEXT.sub("\0", positive))[-1]:
        return f"{number:.15g} {text}"
    return f"{text}{number:.15g}"


def _merge(lines: list[Line], ranges: Any, extent: Extent) -> None:
    """A value merged down over several rows belongs to each, where a blank would be designed."""
    numbers = [line.number for line in lines]
    for merged in ranges:
        left, top, right, bottom = merged.bounds
        first, last = bisect_left(numbers, top), bisect_right(numbers, bottom)
        if first == last or numbers[first] != top or left - 1 not in lines[first].cells:
            continue
        extent.add_cells(last - first - 1)
        for line in lines[first:last]:
            if line.number > top:
                line.cells[left - 1] = lines[first].cells[left - 1]
                line.from_above.add(left - 1)
            if right > left:
                line.merged_to[left - 1] = right - 1
    for line in lines:
        if line.from_above:
            line.cells = dict(sorted(line.cells.items()))
