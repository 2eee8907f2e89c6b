"""A schedule's rows as members, with what is wrong with each by column."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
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
    count_words,
    input_named,
    known_names,
    loosely,
    read_header,
)
from designs.exchange.schedules.sections import Section, find_sections, guess_sections
from designs.exchange.schedules.table import (
    MOST_ROWS,
    Cell,
    Doubtful,
    Table,
    cell_text,
    column_letter,
    too_many_rows,
)
from designs.exchange.tables import some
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
    sample: str  # its first value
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
    headed: frozenset[str] = frozenset()  # the names that have a column, filled or not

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
    default_kind: str = "",
    guess_header: bool = False,
) -> Schedule:
    """Read a file's bytes, or pasted text. Raises UnreadableFile.

    `mapping` gives a column's label the header that it stands for, or "" to ignore it.
    `default_code` gives the units of bare numbers in rows that name no code.
    `guess_header` accepts a header that names neither name nor kind, for the user to map.
    """
    check_size(len(source))
    tables, notices = _tables(source, encoding)
    sections = [section for table in tables for section in find_sections(table)]
    if guess_header and not sections:
        sections = [section for table in tables for section in guess_sections(table)]
    read = {section.table.sheet for section in sections}
    notices += [
        f"The sheet “{table.sheet}” has no header row, and was not read."
        for table in tables
        if table.rows and table.sheet not in read
    ]
    if sum(len(section.body) for section in sections) > MOST_ROWS + len(sections):
        raise too_many_rows()
    readers = [_SectionReader(each, mapping or {}, default_code, default_kind) for each in sections]
    rows = [row for reader in readers for row in reader.rows()]
    if len(rows) > MOST_ROWS:
        raise too_many_rows()
    if not rows:
        raise UnreadableFile("There are no rows below the header." if sections else NO_HEADER)
    if headings := [heading for reader in readers for heading in reader.headings]:
        notices.append(f"Taken as headings, as nothing else is in their rows: {some(headings)}.")
    columns = [column for reader in readers for column in reader.columns]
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


@lru_cache(maxsize=1000)
def _unknown_name(kind: str, name: str) -> str:
    """Finding the nearest name is slow, and a column repeats it in every row."""
    message: str = read_kind(kind).inputs.unknown_name(name)
    return message


class _SectionReader:
    def __init__(
        self, section: Section, mapping: Mapping[str, str], code: Edition | None, kind: str
    ) -> None:
        self.table, self.default_code, self.default_kind = section.table, code, kind
        self.columns: list[Column] = []
        self.body: list[tuple[int, list[Cell]]] = []
        self.headings: list[str] = []
        for number, cells in section.body:
            if count_words(cells[:1]) and not any(cell != "" for cell in cells[1:]):
                self.headings.append(f"“{cell_text(cells[0])[:40]}”")
            else:
                self.body.append((number, cells))
        headers = self._with_units_row([read_header(cell_text(cell)) for cell in section.header])
        widest = max((len(cells) for _, cells in self.body), default=0)
        self.header_width = len(headers)
        headers += [Header("", "", "")] * (widest - len(headers))
        for index, each in enumerate(headers):
            below = (cell_text(cells[index]) for _, cells in self.body if index < len(cells))
            sample = next(filter(None, below), "")
            if each.text or sample:
                self.columns.append(self._column(index, each, sample, mapping))
        self.indexes = {column_letter(index): index for index in range(len(headers))}
        self.own = [each for each in self.columns if loosely(each.header.name) in OWN_COLUMNS]
        self.others = [each for each in self.columns if each not in self.own and not each.ignored]
        values = (cell for _, cells in self.body for _, cell in self._filled(cells, self.others))
        self.mark = DecimalMark(
            self.table.delimiter, [each for each in values if isinstance(each, str)]
        )
        self.names: dict[str, dict[str, str | None]] = {}
        self.headed: dict[str, frozenset[str]] = {}

    def _with_units_row(self, headers: list[Header]) -> list[Header]:
        """Units may stand in a row of their own, under the names."""
        cells = [cell_text(cell) for cell in self.body[0][1]] if self.body else []
        cells += [""] * (len(headers) - len(cells))
        pairs = list(zip(headers, (cell.strip("()[] -–") for cell in cells), strict=False))
        own = [unit for header, unit in pairs if loosely(header.name) in OWN_COLUMNS]
        if any(own or cells[:1]) or not self.body or any(unit[:1].isdigit() for _, unit in pairs):
            return headers
        del self.body[0]
        return [replace(header, unit=header.unit or unit) for header, unit in pairs]

    def _column(
        self, index: int, header: Header, sample: str, mapping: Mapping[str, str]
    ) -> Column:
        column = Column(self.table.sheet, column_letter(index), header, sample)
        if column.label not in mapping:
            return column
        wanted = mapping[column.label]
        meant = read_header(wanted)
        unit = meant.unit if wanted.endswith(")") else header.unit
        return replace(column, header=Header(header.text, meant.name, unit), ignored=not wanted)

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
                setattr(row, name, cell_text(cell).replace("\xa0", " "))
        # Even an empty cell too many may come of a decimal comma that split a number.
        surplus = cells[self.header_width :]
        if self.table.delimiter and (any(surplus) or (surplus and self.table.delimiter == ",")):
            row.errors["row"] = (
                "This row has more cells than the header, so its values may have shifted. "
                f"Put quotation marks round any cell that holds “{self.table.delimiter}”."
            )
        kind, code = self._kind_and_code(row)
        if kind:
            self._match_headers(kind)
            row.headed = self.headed[kind.name]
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
            kind = read_kind(row.kind or self.default_kind)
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

    def _match_headers(self, kind: Kind[Any]) -> None:
        if kind.name not in self.names:
            written = {each.header.name for each in self.others}
            names = {each: input_named(kind.name, each, written) for each in written}
            own = (loosely(each.header.name) for each in self.own)
            self.names[kind.name] = names
            self.headed[kind.name] = frozenset(filter(None, (*own, *names.values())))

    def _read_input(
        self, row: Row, kind: Kind[Any], code: Edition | None, column: Column, cell: Cell
    ) -> None:
        name = self.names[kind.name][column.header.name]
        if name is None:
            label = column.header.name or column.label
            row.columns[label] = column
            unknown = _unknown_name(kind.name, label)
            row.errors[label] = unknown if column.header.name else "This column has no header."
            return
        if kind.fields[name].control == "rows":
            if column.header.unit:
                cell = Doubtful(cell_text(cell), "Write units with the values, not in the header.")
        elif isinstance(cell, str):
            cell = self.mark.settle(cell)
        if self._claim(row, name, column, cell):
            text = cell_text(cell)
            row.inputs[name] = (
                kind.fields[name].pin(text, code, column.header.unit) if code else text
            )
