"""A schedule's rows as members, with what is wrong with each by column."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from designs.engine.aci.edition import Edition
from designs.engine.calc.stored import Calculation
from designs.engine.calculation import calculate, invalid, read_code, read_kind
from designs.engine.inputs.errors import ReadError
from designs.engine.kind import Kind
from designs.exchange.schedules.delimited import DecimalMark, read_delimited
from designs.exchange.schedules.headers import (
    OWN_COLUMNS,
    Header,
    header_score,
    input_named,
    known_names,
    loosely,
    read_header,
)
from designs.exchange.schedules.table import (
    HEADER_WITHIN,
    MOST_ROWS,
    Cell,
    Doubtful,
    Table,
    cell_text,
    column_letter,
    too_many_rows,
)
from designs.exchange.text import WESTERN, UnreadableFile, check_size, decode

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
NO_HEADER = (
    "No header row was found. One of the first rows must name the columns: name, kind, code and "
    "the inputs, parted by commas, semicolons or tabs."
)


@dataclass(frozen=True)
class Column:
    sheet: str
    letter: str
    header: Header  # with the name that it was mapped to, if it was
    ignored: bool = False

    @property
    def label(self) -> str:
        return self.header.text or f"column {self.letter}"

    @property
    def known(self) -> bool:
        """Whether any kind of member has such a column."""
        return loosely(self.header.name) in known_names()


@dataclass
class Row:
    """One member. Bare numbers have gained their unit, where the code is known."""

    sheet: str
    number: int
    name: str = ""
    kind: str = ""
    code: str = ""  # empty where its cell is
    inputs: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # by input name, as the engine's are
    columns: dict[str, Column] = field(default_factory=dict)  # where each name was read

    @property
    def place(self) -> str:
        return f"{self.sheet}, row {self.number}" if self.sheet else f"Row {self.number}"

    def calculate(self) -> Calculation:
        """The row on its own, outside any project. Errors say where they are."""
        member = {"name": self.name, "kind": self.kind, "code": self.code, "inputs": self.inputs}
        calculation = invalid(member, self.errors) if self.errors else calculate(member)
        for name, messages in calculation["errors"].items():
            column = f", column {self.columns[name].letter}" if name in self.columns else ""
            messages[:] = [f"{self.place}{column}: {message}" for message in messages]
        return calculation


@dataclass(frozen=True)
class Schedule:
    columns: list[Column]
    rows: list[Row]
    notices: tuple[str, ...]  # on how the file was read


def read_schedule(
    source: bytes | str,
    *,
    encoding: str = "",
    mapping: Mapping[str, str] | None = None,
    default_code: Edition | None = None,
) -> Schedule:
    """Read a file's bytes, or pasted text. Raises UnreadableFile.

    `mapping` gives a column's label the name that it stands for, or "" to ignore it.
    `default_code` gives the units of bare numbers in rows that name no code.
    """
    check_size(len(source))
    tables, notices = _tables(source, encoding)
    columns: list[Column] = []
    rows: list[Row] = []
    for table in tables:
        reader = _TableReader(table, mapping or {}, default_code)
        if reader.columns:
            columns += reader.columns
            rows += reader.rows()
        elif table.rows:
            notices.append(f"The sheet “{table.sheet}” has no header row, and was not read.")
        if len(rows) > MOST_ROWS:
            raise too_many_rows()
    if not rows:
        raise UnreadableFile("There are no rows below the header." if columns else NO_HEADER)
    return Schedule(columns, rows, tuple(notices))


def _tables(source: bytes | str, encoding: str) -> tuple[list[Table], list[str]]:
    if isinstance(source, str):
        source, encoding = source.encode(errors="replace"), "utf-8"
    if source.startswith(OLD_EXCEL):
        raise UnreadableFile("This is an xls or a password-protected file. Save it as plain xlsx.")
    if source.startswith(b"PK\x03\x04"):
        from designs.exchange.schedules.workbook import read_workbook  # slow to import

        tables = read_workbook(source)
        return [replace(tables[0], sheet="")] if len(tables) == 1 else tables, []
    text, used = decode(source, encoding)
    guessed = used == WESTERN and not encoding
    notice = "The file is not UTF-8, so it was read as Western European (Windows-1252)."
    return [read_delimited(text)], [notice] if guessed else []


class _TableReader:
    def __init__(self, table: Table, mapping: Mapping[str, str], code: Edition | None) -> None:
        self.table, self.default_code = table, code
        self.columns: list[Column] = []
        scores = [header_score(cells) for _, cells in table.rows[:HEADER_WITHIN]]
        if max(scores, default=0) < 2:
            return
        start = scores.index(max(scores))
        header = table.rows[start][1]
        self.body = [row for row in table.rows[start + 1 :] if row[1] != header]
        headers = self._with_units_row([read_header(cell_text(cell)) for cell in header])
        widest = max((len(cells) for _, cells in self.body), default=0)
        self.header_width = len(headers)
        headers += [Header("", "", "")] * (widest - len(headers))
        for index, each in enumerate(headers):
            if each.text or any(cells[index:][:1] not in ([], [""]) for _, cells in self.body):
                self.columns.append(self._column(index, each, mapping))
        self.indexes = {column_letter(index): index for index in range(len(headers))}
        self.own = [each for each in self.columns if loosely(each.header.name) in OWN_COLUMNS]
        self.others = [each for each in self.columns if each not in self.own and not each.ignored]
        values = (cell for _, cells in self.body for _, cell in self._filled(cells, self.others))
        self.mark = DecimalMark(table.delimiter, [each for each in values if isinstance(each, str)])
        self.names: dict[str, dict[str, str | None]] = {}

    def _with_units_row(self, headers: list[Header]) -> list[Header]:
        """Units may stand in a row of their own, under the names."""
        cells = [cell_text(cell) for cell in self.body[0][1]] if self.body else []
        cells += [""] * (len(headers) - len(cells))
        pairs = list(zip(headers, (cell.strip("()[] -–") for cell in cells), strict=False))
        named = any(unit for header, unit in pairs if loosely(header.name) in OWN_COLUMNS)
        if named or not self.body or any(unit[:1].isdigit() for _, unit in pairs):
            return headers
        del self.body[0]
        return [replace(header, unit=header.unit or unit) for header, unit in pairs]

    def _column(self, index: int, header: Header, mapping: Mapping[str, str]) -> Column:
        column = Column(self.table.sheet, column_letter(index), header)
        if column.label not in mapping:
            return column
        name = mapping[column.label]
        return replace(column, header=replace(header, name=name), ignored=not name)

    def _filled(self, cells: list[Cell], columns: list[Column]) -> Iterator[tuple[Column, Cell]]:
        for column in columns:
            index = self.indexes[column.letter]
            if index < len(cells) and cells[index] != "":
                yield column, cells[index]

    def rows(self) -> list[Row]:
        return [self._row(number, cells) for number, cells in self.body]

    def _row(self, number: int, cells: list[Cell]) -> Row:
        row = Row(self.table.sheet, number)
        for column, cell in self._filled(cells, self.own):
            name = loosely(column.header.name)
            if self._claim(row, name, column, cell):
                setattr(row, name, cell_text(cell))
        # Even an empty cell too many may come of a decimal comma that split a number.
        surplus = cells[self.header_width :]
        if self.table.delimiter and (any(surplus) or (surplus and self.table.delimiter == ",")):
            row.errors["row"] = (
                "This row has more cells than the header, so its values may have shifted. "
                f"Put quotation marks round any cell that holds “{self.table.delimiter}”."
            )
        kind, code = self._kind_and_code(row)
        if kind:
            for column, cell in self._filled(cells, self.others):
                self._read_input(row, kind, code, column, cell)
        return row

    def _claim(self, row: Row, name: str, column: Column, cell: Cell) -> bool:
        """Whether this cell gives the name its one, trustworthy value."""
        if name in row.columns:
            row.errors[name] = (
                f"Columns {row.columns[name].letter} and {column.letter} both give it."
            )
            return False
        row.columns[name] = column
        if isinstance(cell, Doubtful):
            row.errors[name] = cell.reason
        return name not in row.errors

    def _kind_and_code(self, row: Row) -> tuple[Kind[Any] | None, Edition | None]:
        kind, code = None, self.default_code
        try:
            kind = read_kind(row.kind)
            row.kind = kind.name
        except ReadError as error:
            row.errors.setdefault("kind", str(error))
        try:
            if row.code or code is None:
                code = read_code(row.code)
                row.code = code.name
        except ReadError as error:
            row.errors.setdefault("code", str(error))
        return kind, code

    def _read_input(
        self, row: Row, kind: Kind[Any], code: Edition | None, column: Column, cell: Cell
    ) -> None:
        if kind.name not in self.names:
            written = {each.header.name for each in self.others}
            self.names[kind.name] = {
                each: input_named(kind.name, each, written) for each in written
            }
        name = self.names[kind.name][column.header.name]
        if name is None:
            label = column.header.name or column.label
            row.columns[label] = column
            unknown = kind.inputs.unknown_name(label)
            row.errors[label] = unknown if column.header.name else "This column has no header."
            return
        if isinstance(cell, str) and kind.fields[name].control != "rows":
            cell = self.mark.settle(cell)
        if self._claim(row, name, column, cell):
            text = cell_text(cell)
            row.inputs[name] = (
                kind.fields[name].pin(text, code, column.header.unit) if code else text
            )
