"""CSV and pasted cells: the delimiter, and which of comma and point marks decimals."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from designs.exchange.schedules.table import (
    HEADER_WITHIN,
    MOST_COLUMNS,
    Cell,
    Doubtful,
    Extent,
    Line,
    Table,
)
from designs.exchange.schedules.vocabulary import is_known
from designs.exchange.text import UnreadableFile

DELIMITERS = ",;\t"

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_DECIMAL = {
    mark: re.compile(rf"(?<![\d.,])(?:0[{mark}]\d+|\d+[{mark}](?:\d{{1,2}}|\d{{4,}}))(?![\d.,])")
    for mark in ",."
}
_THREE_DIGITS = re.compile(r"(?<![\d.,])([1-9]\d*)([.,])(\d{3})(?![\d.,])")
_WORD = re.compile(r"\s*[-+−]?[^\W\d]")
_ONLY_NUMBERS = re.compile(r"[-+−\d.,|\s]+")
# An apostrophe keeps text that starts like a formula from running in a spreadsheet.
LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_ESCAPED = re.compile(f"^'(?={LIKE_A_FORMULA.pattern})")


def read_delimited(text: str) -> Table:
    declared = _DECLARED.match(text)
    if declared:
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(DELIMITERS, key=lambda each: _best_header(text[:200_000], each))
    lines, extent = [], Extent()
    for number, record in _records(text, delimiter):
        if any(record) and (cells := _filled(record)):
            lines.append(Line(number, cells, len(record)))
            extent.add(lines[-1])
    return Table(lines, delimiter=delimiter)


def _filled(record: list[str]) -> dict[int, Cell]:
    return {
        index: _ESCAPED.sub("", text) if text[0] == "'" else text
        for index, cell in enumerate(record)
        if cell and (text := cell.strip())
    }


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    for number in range(1, len(text) + 1):
        first_line = reader.line_num + 1
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            raise UnreadableFile(f"Line {first_line} cannot be read as CSV: {error}.") from error
        if reader.line_num > first_line and any(cell.count(delimiter) > 3 for cell in cells):
            raise UnreadableFile(f"Line {first_line} opens a quotation mark that is not closed.")
        yield number, cells


def _best_header(text: str, delimiter: str) -> tuple[int, int]:
    """The columns that are recognised, then, where none is, the cells that are words."""
    best = (0, 0)
    try:
        filled = (cells for _, cells in _records(text, delimiter) if any(cells))
        for cells in islice(filled, HEADER_WITHIN):
            words = [cell.strip() for cell in cells[:MOST_COLUMNS] if _WORD.match(cell)]
            best = max(best, (sum(map(is_known, words)), len(words)))
    except UnreadableFile:  # the wrong delimiter, or a fault that the real reading will name
        pass
    return best


class DecimalMark:
    """Settles "1,250" and "1.250", which mean opposite things where decimals take a comma.

    The file's other numbers show which it is, and in a workbook its other text. Between commas a
    point is always a decimal point, but quoted decimal commas put "1,250" in doubt.
    """

    def __init__(self, delimiter: str, values: list[str]) -> None:
        text = "\n".join(value for value in values if not value.startswith("["))  # not JSON
        commas, points = (bool(_DECIMAL[mark].search(text)) for mark in ",.")
        self.marks = "," if delimiter == "," else ".,"
        self.comma = commas and not points and delimiter != ","
        self.doubtful = commas or (delimiter == ";" and not points)

    def settle(self, cell: str) -> Cell:
        numbers = _THREE_DIGITS.finditer(cell) if self.doubtful else ()
        found = next((number for number in numbers if number[2] in self.marks), None)
        if not found:
            return cell
        if self.comma and _ONLY_NUMBERS.fullmatch(cell):
            return _THREE_DIGITS.sub(lambda m: f"{m[1]}{'.' if m[2] == ',' else ''}{m[3]}", cell)
        whole, _, rest = found.groups()
        return Doubtful(
            cell,
            f"{found[0]} could be {whole}{rest} or just over {whole}, as this file may use decimal "
            f"commas. Write {whole}{rest}, or {found[0]}0 for the decimal.",
        )
