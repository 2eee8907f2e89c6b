"""One table of a schedule: whose columns are whose, and each row's name, kind, code and cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from designs.engine.aci.edition import Edition
from designs.engine.calculation import read_code, read_kind
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.kind import Kind
from designs.engine.members import find_kind, kind_names
from designs.exchange.schedules.delimited import DecimalMark
from designs.exchange.schedules.drafted import LEFT_UNREAD
from designs.exchange.schedules.header_units import units_stated
from designs.exchange.schedules.headers import OWN_COLUMNS, Header, read_header
from designs.exchange.schedules.kinds import kind_in_title, kind_named
from designs.exchange.schedules.matching import Column, Match, match_columns
from designs.exchange.schedules.readings import UNREAD
from designs.exchange.schedules.rows import Row, read_cell, settle
from designs.exchange.schedules.sections import Section
from designs.exchange.schedules.table import Cell, Doubtful, Line, cell_text, column_letter
from designs.exchange.schedules.vocabulary import LEVELS, could_be_name, own_column
from designs.exchange.schedules.words import loosely, words

SKIP = "skip"  # in place of a sheet's kind
_MOST_QUESTIONS = 12  # in one row
_NOTHING = {"-", "--", "---", "–", "—", "−", "n/a", "na", "n.a.", "n.a", "none", "nil"}
_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,17})?")
_Plain = tuple[str, str, str]  # an input, its column, and what follows its number
_FAMILIES = {"beam_section": "beam", "wsd_beam": "beam", "wsd_column": "column"}


@dataclass(frozen=True)
class Choices:
    """What the user has said of a schedule."""

    code: Edition | None = None  # gives the units of bare numbers in rows that name no code
    kind: str = ""  # of rows that name none
    kinds: Mapping[str, str] = field(default_factory=dict)  # the same by sheet, or SKIP
    # By a column's label, or "sheet!label": the header that it stands for, or "" to ignore it.
    mapping: Mapping[str, str] = field(default_factory=dict)


class SectionReader:
    def __init__(self, section: Section, choices: Choices, *, alone: bool) -> None:
        self.section, self.choices, self.alone = section, choices, alone
        self.sheet = section.table.sheet
        self.remarks: dict[str, dict[str, None]] = defaultdict(dict)  # columns, by what is said
        self.mapped: set[str] = set()  # the mapping's names that are in this table
        self.columns = self._columns(_samples(section.body))
        self.own = self._own_columns()
        self.others = {
            index: column
            for index, column in self.columns.items()
            if not column.ignored and index not in self.own
        }
        self.levels = [i for i, each in self.others.items() if words(each.header.name) in LEVELS]
        prose = [*section.titles, *section.notes]
        self.stated = tuple({unit: None for text in prose for unit in units_stated(text)})[:20]
        self.matches: dict[str, dict[int, Match]] = {}  # by kind
        self.filled: dict[str, dict[int, str]] = {}  # first values, by kind and column
        self._names_kinds = any(loosely(self.columns[i].header.name) == "kind" for i in self.own)
        self._read: dict[tuple[str, str, int, str], dict[str, Any] | ReadError] = {}
        self._headed: dict[str, set[str]] = {}
        self._plans: dict[tuple[str, str], tuple[dict[int, _Plain], set[str]]] = {}
        self._previous: Row | None = None

    def _columns(self, samples: dict[int, str]) -> dict[int, Column]:
        headers, columns = self.section.headers, {}
        repeats = Counter(header.text for header in headers.values())
        for index in sorted(headers.keys() | samples.keys()):
            header, letter = headers.get(index, Header("", "")), column_letter(index)
            label = header.text or f"column {letter}"
            label += f", column {letter}" * (repeats[header.text] > 1 and bool(header.text))
            column = Column(self.sheet, index, letter, label, header, samples.get(index, ""))
            names = (f"{self.sheet}!{label}", label, f"{self.sheet}!{header.name}", header.name)
            mapping = self.choices.mapping
            self.mapped.update(said := [name for name in names if name and name in mapping])
            wanted = mapping[said[0]] if said else None
            columns[index] = column if wanted is None else _mapped(column, wanted)
            if wanted == "" and column.sample:
                self.remarks["Columns left out, as asked"][label] = None
        return columns

    def _own_columns(self) -> dict[int, str]:
        """Which give the name, the kind and the code."""
        free = {i: each for i, each in self.columns.items() if not each.ignored}
        own = {i: role for i, each in free.items() if (role := own_column(each.header.name))}
        exact = {i for i in own if free[i].header.name.lower() in OWN_COLUMNS}
        for index in [i for i, role in own.items() if role == "kind" and i not in exact]:
            # Type may be the kind, or a shape, or on a footing schedule the mark itself.
            cells = {cell_text(line.cells.get(index, "")) for line in self.section.body}
            if not any(map(kind_named, cells)):
                del own[index]
                if "name" in own.values() and any(cells):
                    header = replace(free[index].header, name=_choice_among(cells) or "Type")
                    self.columns[index] = replace(free[index], header=header)
        named = [i for i, role in own.items() if role == "name"]
        for index in named:  # beside a Mark, an ID is the office's own, and Member is a kind
            if len(named) > 1 and index != min(named, key=lambda i: _rank(free[i].header.name)):
                del own[index]
                if kind_named(free[index].sample) and "kind" not in own.values():
                    own[index] = "kind"
        first = [i for i in list(free)[:2] if i not in own and could_be_name(free[i].header.name)]
        if first and not named:
            own[first[-1]] = "name"
        return own

    def rows(self) -> list[Row]:
        lines, rows = self.section.body, []
        titled = self._titled_kind()
        for line in lines:
            titled = kind_in_title(self.section.headings.get(line.number, "")) or titled
            rows.append(self._begin(line, titled))
        self._tell_sections_from_beams(rows, lines)
        for kind in sorted({row.kind for row in rows}.intersection(kind_names())):
            self._match(kind, _of_kind(kind, rows, lines))
        matches = [each for found in self.matches.values() for each in found.items()]
        read = {index for index, match in matches if match.reading and match.reading.key != UNREAD}
        values = (cell for line in lines for i, cell in line.cells.items() if i in read)
        texts = list({cell for cell in values if isinstance(cell, str)})
        self.mark = DecimalMark(self.section.table.delimiter, texts)
        for row, line in zip(rows, lines, strict=True):
            if row.kind in self.matches:
                self._read_inputs(row, line, find_kind(row.kind))
        headed = {kind: frozenset(names) for kind, names in self._headed.items()}
        for row in rows:
            row.headed = headed.get(row.kind, frozenset())
        return rows

    def _titled_kind(self) -> str:
        titles = [self.sheet, *self.section.titles]
        for index, role in self.own.items():
            titles += [self.columns[index].header.name.rsplit(" ", 1)[0]] * (role == "name")
        return next(filter(None, map(kind_in_title, reversed(titles))), "")

    def _begin(self, line: Line, titled: str) -> Row:
        row = Row(self.sheet if self.section.table.named else "", line.number)
        for index, role in self.own.items():
            cell, letter = line.cells.get(index, ""), self.columns[index].letter
            if isinstance(cell, Doubtful):
                row.refuse(role, letter, cell.reason)
            elif cell != "" and (role == "name" or cell_text(cell).lower() not in _NOTHING):
                if role in row.letters:
                    row.errors[role] = f"Columns {row.letters[role]} and {letter} both give it."
                row.letters[role] = letter
                setattr(row, role, cell_text(cell).replace("\xa0", " "))
        row.level = " ".join(cell_text(line.cells[i]) for i in self.levels if i in line.cells)
        self._check_layout(row, line)
        try:
            row.kind = self._kind(row, titled)
        except ReadError as error:
            row.errors.setdefault("kind", str(error))
        try:
            if row.code or self.choices.code is None:
                row.code = read_code(row.code).name
        except ReadError as error:
            row.errors.setdefault("code", str(error))
        row.asks = ("kind" in row.errors and not row.kind) or (
            "code" in row.errors and not row.code
        )
        return row

    def _check_layout(self, row: Row, line: Line) -> None:
        delimiter, width = self.section.table.delimiter, self.section.width
        # Even an empty cell too many may come of a decimal comma that split a number.
        if delimiter and (max(line.cells) >= width or (line.width > width and delimiter == ",")):
            row.errors["row"] = (
                "This row has more cells than the header, so its values may have shifted. "
                f"Put quotation marks around any cell that holds “{delimiter}”."
            )
        names = {index for index, role in self.own.items() if role == "name"}
        has_level = any(i in line.cells and i not in line.from_above for i in self.levels)
        if (names & line.from_above and not has_level) or (names and not (row.name or row.kind)):
            row.errors["row"] = (
                "This row has no mark of its own: it could be a member, or the rest of the one "
                "above. Put each member on one row, with its mark."
            )
            if self._previous:
                self._previous.errors.setdefault("row", "The row below may be the rest of it.")
        self._previous = row

    def _kind(self, row: Row, titled: str) -> str:
        """Raises ReadError."""
        chosen, general = self.choices.kinds.get(self.sheet), self.choices.kind
        if row.kind:
            named = kind_named(row.kind) or read_kind(row.kind).name
            # "Column" is true of a working-stress column too.
            narrower = not self._names_kinds and _FAMILIES.get(chosen or general) == named
            return (chosen or general) if narrower else named
        families = {_FAMILIES.get(each, each) for each in (general, titled) if each}
        if not chosen and len(families) > 1 and not self.alone:
            raise ReadError(
                f"This could be a {general}, as chosen, or a {titled}, as it is headed."
            )
        if not (chosen or general or titled):
            raise ReadError(f"Nothing says what this is. Choose one of: {', '.join(kind_names())}.")
        return read_kind(chosen or general or titled).name

    def _tell_sections_from_beams(self, rows: list[Row], lines: list[Line]) -> None:
        """An office calls it a beam, whether it gives the span and loads or only the forces."""
        chosen = self.choices.kinds.get(self.sheet) or self.choices.kind
        samples, columns = _samples(_of_kind("beam", rows, lines)), list(self.others.values())
        if self._names_kinds or chosen == "beam" or not samples:
            return
        beam, section = (
            match_columns(find_kind(kind), columns, samples) for kind in ("beam", "beam_section")
        )
        spans = {index for index in beam if "spans" in _keys(beam[index])}
        forces = {i for i in section if any(key[0] in "MV" for key in _keys(section[i]))}
        for row, line in zip(rows, lines, strict=True):
            filled = _samples([line]).keys()
            if row.kind == "beam" and filled & forces and not filled & spans:
                row.kind = "beam_section"

    def _match(self, kind: str, lines: list[Line]) -> None:
        self.filled[kind] = _samples(lines)
        matches = match_columns(find_kind(kind), list(self.others.values()), self.filled[kind])
        self.matches[kind] = matches
        self._headed[kind] = {*self.own.values()}.union(
            *(match.reading.inputs for match in matches.values() if match.reading)
        )

    def _read_inputs(self, row: Row, line: Line, kind: Kind[Any]) -> None:
        code = self.choices.code
        if row.code:
            code = None if "code" in row.errors else read_code(row.code)
        matches = self.matches[kind.name]
        suffixes, keys = self._plan(kind, code)
        quick = not (line.merged_to or self.mark.doubtful)
        for index, cell in line.cells.items():
            text = cell if type(cell) is str else cell_text(cell)
            if (
                quick
                and index in suffixes
                and _PLAIN.fullmatch(text)
                and type(cell) is not Doubtful
            ):
                name, letter, suffix = suffixes[index]
                row.give(name, letter, text + suffix)
            elif index in matches:
                self._read_one(row, line, kind, code, self.columns[index], cell)
        for unused in settle(row, kind, code, keys):
            self.remarks[f"Not read in these rows: {unused}"][row.name] = None
        self._headed[kind.name].update(row.inputs)

    def _plan(self, kind: Kind[Any], code: Edition | None) -> tuple[dict[int, _Plain], set[str]]:
        """What a plain number becomes in each column, as most cells are one; and the readings."""
        key = (kind.name, code.name if code else "")
        if key not in self._plans:
            read = {i: m for i, m in self.matches[kind.name].items() if m.reading}
            suffixes = {}
            for index, match in read.items():
                name = match.reading.key if match.reading else ""
                if isinstance(kind.fields.get(name), Quantity) and not match.sign:
                    with suppress(ReadError):
                        one = self._inputs(kind, code, index, "1")[name]
                        suffixes[index] = name, self.columns[index].letter, one[1:]
            self._plans[key] = suffixes, {key for match in read.values() for key in _keys(match)}
        return self._plans[key]

    def _read_one(
        self,
        row: Row,
        line: Line,
        kind: Kind[Any],
        code: Edition | None,
        column: Column,
        cell: Cell,
    ) -> None:
        match = self.matches[kind.name][column.index]
        reading, text = match.reading, cell_text(cell)
        if reading and reading.key == UNREAD:
            self.remarks["Columns that hold no input, and are not read"][column.label] = None
            return
        if _is_nothing(text) and not (reading and _takes(kind, reading.key, text)):
            if reading and reading.read and not reading.measure:
                what = "A dash or N/A is a blank, and bars left blank are designed, in"
                self.remarks[what][column.label] = None
            return
        if not reading:
            row.asks = True
            if len(row.errors) < _MOST_QUESTIONS:
                row.refuse(column.header.name or column.label, column.letter, match.question)
            return
        if isinstance(cell, str) and reading.key != "loads":
            cell = self.mark.settle(cell)
        try:
            if isinstance(cell, Doubtful):
                raise ReadError(cell.reason)
            inputs = self._inputs(kind, code, column.index, cell_text(cell))
            self._check_merged(line, kind, column, inputs)
        except ReadError as error:
            row.refuse(reading.key, column.letter, str(error))
            return
        for name, value in inputs.items():
            if name == LEFT_UNREAD:
                self.remarks[f"Not read in these columns: {value}"][column.label] = None
            else:
                row.give(name, column.letter, value)

    def _inputs(self, kind: Kind[Any], code: Edition | None, index: int, text: str) -> Any:
        """Read once, as a column repeats its values. Raises ReadError."""
        key = (kind.name, code.name if code else "", index, text)
        if key not in self._read:
            try:
                match = self.matches[kind.name][index]
                self._read[key] = read_cell(kind, code, match, text, self.stated)
            except ReadError as error:
                self._read[key] = ReadError(str(error))
        if isinstance(found := self._read[key], ReadError):
            raise ReadError(str(found))
        return found

    def _check_merged(
        self, line: Line, kind: Kind[Any], column: Column, inputs: dict[str, Any]
    ) -> None:
        """A cell merged over other inputs' columns must itself give them. Raises ReadError."""
        matches = self.matches[kind.name]
        last = line.merged_to.get(column.index, -1)
        for index in (i for i in matches if column.index < i <= last) if last > 0 else ():
            other, reading = self.columns[index], matches[index].reading
            if other.header.text == column.header.text or (reading and reading.key == UNREAD):
                continue
            if not (reading and reading.inputs and inputs.keys() >= {*reading.inputs}):
                raise ReadError(
                    f"This cell is merged over “{column.label}” and “{other.label}”. It could be "
                    "meant for each, or for the first alone. Unmerge it, and fill in both."
                )


def _samples(lines: list[Line]) -> dict[int, str]:
    """Each column's first value."""
    found: dict[int, str] = {}
    for line in lines:
        for index in line.cells.keys() - found.keys():
            if not _is_nothing(text := cell_text(line.cells[index])):
                found[index] = text
    return found


def _is_nothing(text: str) -> bool:
    return len(text) < 5 and text.lower() in _NOTHING


def _takes(kind: Kind[Any], key: str, text: str) -> bool:
    """Whether "none" says that there are none, rather than nothing."""
    return text.lower() == "none" and key in ("stirrup", "stirrup_zones") and key in kind.fields


def _of_kind(kind: str, rows: list[Row], lines: list[Line]) -> list[Line]:
    return [line for row, line in zip(rows, lines, strict=True) if row.kind == kind]


def _keys(match: Match) -> set[str]:
    return {each.key for each in (*match.options, match.reading) if each}


def _rank(name: str) -> int:
    return next((i for i, each in enumerate(("name", "mark")) if each in words(name)), 2)


def _choice_among(cells: set[str]) -> str:
    """The input of which all these are choices, as "spiral" and "tied" are."""
    said = {cell.lower() for cell in cells if cell and not _is_nothing(cell)}
    if said <= {"rectangular", "circular"} or (said <= {"rectangular", "t", "l"} and len(said) > 1):
        return "shape"
    return "transverse" if said <= {"tied", "spiral"} else ""


def _mapped(column: Column, wanted: str) -> Column:
    """Its sign is kept, and its unit unless another is given, or "()" for none."""
    old, meant = column.header, read_header(wanted)
    units = meant.units or ((meant.aside,) if meant.aside else ())
    if not wanted.endswith(")"):
        units = old.units or (old.group.units if old.group else ())
    if wanted and not meant.name:  # only its unit is given
        group = replace(old.group, units=()) if old.group else None
        return replace(column, header=replace(old, units=units, group=group))
    above = old.group.sign if old.group and not old.group.inferred else ""
    header = Header(old.text, meant.name, units, meant.sign or old.sign or above)
    return replace(column, header=header, mapped=True, ignored=not wanted)
