"""The cells of one table's rows, for one kind of member."""

import re
from dataclasses import replace
from typing import Any

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LENGTH, SPAN
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.kind import Kind
from designs.exchange.schedules.delimited import DecimalMark
from designs.exchange.schedules.drafted import LEFT_UNREAD
from designs.exchange.schedules.header_units import telling
from designs.exchange.schedules.matching import match_columns
from designs.exchange.schedules.readings import UNREAD
from designs.exchange.schedules.reinforcement import NONE
from designs.exchange.schedules.rows import Row, read_cell, settle
from designs.exchange.schedules.surroundings import Surroundings
from designs.exchange.schedules.table import (
    Doubtful,
    Line,
    cell_text,
    first_values,
    is_nothing,
)
from designs.exchange.schedules.table_columns import TableColumns
from designs.exchange.schedules.words import words

_MOST_WORDS = 4  # in a remark that is a label of its row, and no sentence
_MOST_QUESTIONS = 12  # in one row
_ONES = str.maketrans("023456789", "1" * 9)
_WITH_UNIT = re.compile(r"[-+]?[\d.,]+ ?([a-zA-Z][\w·*/.-]{0,12})")
_BARS = re.compile(r"\(?\d+\)? ?-? ?[#Ø]\d+|[#Ø]\d+ ?@.{1,12}")
_DESIGNED = {"bars", "bottom_bars", "bottom steel", "bars_L", "bars_B", "bottom mat", "tie"}
_DESIGNED |= {"bars each way", "long bars", "short bars", "temperature_bar", "dowels"}
_NONE_IS_NO_BLANK = (
    "This member cannot be checked with none. Give the bars, or leave the cell empty to have them "
    "designed."
)

Remarks = dict[str, dict[str, None]]  # for notices: columns or rows, by what is said of them


class KindReader:
    def __init__(
        self, kind: Kind[Any], columns: TableColumns, lines: list[Line], remarks: Remarks
    ) -> None:
        self.kind, self.columns, self.remarks = kind, columns.all, remarks
        self.filled = first_values(lines)
        self.matches = match_columns(kind, list(columns.others.values()), self.filled)
        if not columns.is_member_format:
            self._add_hints(lines)
        self.readings = {i: match.reading for i, match in self.matches.items() if match.reading}
        self.keys = {reading.key for reading in self.readings.values()}
        self.unread = {i for i, reading in self.readings.items() if reading.key == UNREAD}
        self._remarked = self.unread | {i for i, role in columns.own.items() if role == "kind"}
        self.headed = {*columns.own.values()}.union(*(r.inputs for r in self.readings.values()))
        self.mark = DecimalMark(",", [])
        self.has_decimal_commas = False
        self._numeric = {
            index
            for index, reading in self.readings.items()
            if isinstance(kind.fields.get(reading.key), Quantity) and not self.matches[index].sign
        }
        self._read: dict[tuple[object, ...], dict[str, Any] | str] = {}

    def _add_hints(self, lines: list[Line]) -> None:
        """Units that stand in other headers, or in other cells, may be meant for bare numbers."""
        headers = [
            part for each in self.columns.values() for part in (each.header, each.header.group)
        ]
        units = [unit for header in headers if header for unit in header.units]
        near = tuple(dict.fromkeys(hint for unit in units for hint in telling(unit)))
        for index, match in self.matches.items():
            cells = (cell_text(line.cells[index]) for line in lines if index in line.cells)
            own = {found[1] for cell in cells if (found := _WITH_UNIT.fullmatch(cell))} - {"cm"}
            loads = tuple(hint for unit in sorted(own)[:10] for hint in telling(unit))
            self.matches[index] = replace(match, hinted=(*match.hinted, *loads, *near[:20]))

    def read(self, row: Row, line: Line, code: Edition | None, around: Surroundings) -> None:
        for index in self._remarked & line.cells.keys():
            remark = cell_text(line.cells[index])
            around += Surroundings.of([remark], general=len(remark.split()) > _MOST_WORDS)
        for index, cell in line.cells.items():
            if index in self.matches and self._holds_input(row, index, cell_text(cell)):
                self._read_cell(row, line, index, code, around.units)
        if around.cautions:
            self._check_surroundings(row, line, around)
        for unused in settle(row, self.kind, code, self.keys):
            self.remarks[f"Not read in these rows: {unused}"][row.name] = None
        self._check_nones(row, line)
        self.headed.update(row.inputs)

    def _holds_input(self, row: Row, index: int, text: str) -> bool:
        """If not, it is noted, or asked about."""
        column, reading = self.columns[index], self.readings.get(index)
        if index in self.unread:
            self.remarks["Columns that hold no input, and are not read"][column.label] = None
            if _BARS.fullmatch(text) and not words(column.header.name) & {"bars", "dowels"}:
                row.ask(column.label, column.letter, f"{text} looks like bars. Say which.")
            return False
        if is_nothing(text):
            if reading and reading.key in ("stirrup", "stirrup_zones") and text.lower() in NONE:
                return True
            if reading and reading.read and not reading.measure:
                what = "A dash or N/A is a blank, and bars left blank are designed, in"
                self.remarks[what][column.label] = None
            return False
        if not reading and len(row.errors) < _MOST_QUESTIONS:
            row.ask(column.header.name or column.label, column.letter, self.matches[index].question)
        return bool(reading)

    def _read_cell(
        self, row: Row, line: Line, index: int, code: Edition | None, stated: tuple[str, ...]
    ) -> None:
        column, key, cell = self.columns[index], self.readings[index].key, line.cells[index]
        if isinstance(cell, str) and key != "loads":
            # One span, where 6,6 alone could be two.
            is_one = key == "spans" and self.has_decimal_commas and re.fullmatch(r"\d+,\d\d?", cell)
            cell = cell.replace(",", ".") if is_one else self.mark.settle(cell)
        inputs = (
            cell.reason
            if isinstance(cell, Doubtful)
            else self._inputs(index, cell_text(cell), code, stated)
        )
        if not isinstance(inputs, str) and index in line.merged_to:
            inputs = self._across(index, line.merged_to[index], inputs)
        if isinstance(inputs, str):
            row.refuse(key, column.letter, inputs)
            return
        for name, value in inputs.items():
            if name == LEFT_UNREAD:
                self.remarks[f"Not read in these columns: {value}"][column.label] = None
            else:
                row.give(name, column.letter, value)

    def _inputs(
        self, index: int, text: str, code: Edition | None, stated: tuple[str, ...]
    ) -> dict[str, Any] | str:
        """Or why not. Most cells are numbers, and those of one shape gain the same unit."""
        match = self.matches[index]
        if index in self._numeric and (
            match.units or not (stated or match.hinted) or self._is_load(index)
        ):
            shape, name = text.translate(_ONES), self.readings[index].key
            if not isinstance(like := self._once(index, shape, code, stated), str):
                return {name: text + like[name][len(shape) :]}
        return self._once(index, text, code, stated)

    def _is_load(self, index: int) -> bool:
        """Whether a length is in doubt depends on how long it is."""
        return self.readings[index].measure not in (LENGTH, SPAN)

    def _once(
        self, index: int, text: str, code: Edition | None, stated: tuple[str, ...]
    ) -> dict[str, Any] | str:
        key = (index, text, code.name if code else "", stated)
        if key not in self._read:
            try:
                self._read[key] = read_cell(self.kind, code, self.matches[index], text, stated)
            except ReadError as error:
                self._read[key] = str(error)
        return self._read[key]

    def _across(self, first: int, last: int, inputs: dict[str, Any]) -> dict[str, Any] | str:
        """A cell merged over other inputs' columns must itself give them."""
        column = self.columns[first]
        for index in (each for each in self.matches if first < each <= last):
            other, reading = self.columns[index], self.readings.get(index)
            if other.header.text == column.header.text or index in self.unread:
                continue
            if not (reading and reading.inputs and inputs.keys() >= {*reading.inputs}):
                return (
                    f"This cell is merged over “{column.label}” and “{other.label}”. It could be "
                    "meant for each, or for the first alone. Unmerge it, and fill in both."
                )
        return inputs

    def _check_surroundings(self, row: Row, line: Line, around: Surroundings) -> None:
        """A column that the user has mapped, or that has its own sign or order, is past doubt."""
        for index in self.readings.keys() & line.cells.keys():
            column, key = self.columns[index], self.readings[index].key
            is_ordered = re.search(r"(?i)\w ?[x×] ?\w", column.header.text)
            value = "" if key == "size" and not is_ordered else row.inputs.get(key)
            is_said = value is None or column.mapped or self.matches[index].sign
            if not is_said and (message := around.doubt(key, value, row.inputs)):
                row.ask(key, column.letter, message)

    def _check_nones(self, row: Row, line: Line) -> None:
        for index, cell in line.cells.items():
            if isinstance(cell, str) and len(cell) < 5 and cell.lower() in NONE:
                key = self.readings[index].key if index in self.readings else ""
                if _must_be_there(key, row.inputs):
                    row.refuse(key, self.columns[index].letter, _NONE_IS_NO_BLANK)


def _must_be_there(key: str, inputs: dict[str, Any]) -> bool:
    """Whether these bars, left blank, would be designed."""
    if key in ("top_bars", "top steel"):
        is_negative = any(str(inputs.get(name, "")).startswith("-") for name in ("Mu", "M_D"))
        return is_negative or "supports" in inputs or len(inputs.get("spans", ())) > 1
    is_negative = str(inputs.get("Mu", "")).startswith("-")
    return key in _DESIGNED and not (key == "bottom steel" and is_negative)
