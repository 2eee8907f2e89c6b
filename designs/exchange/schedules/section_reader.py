"""One table of a schedule: each row's name, kind and code, and then its inputs."""

from collections import defaultdict
from itertools import pairwise

from designs.engine.aci.edition import EDITIONS
from designs.engine.calculation import read_code, read_kind
from designs.engine.inputs.errors import ReadError
from designs.engine.members import find_kind, kind_names
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.delimited import DecimalMark
from designs.exchange.schedules.kind_reader import KindReader, Remarks
from designs.exchange.schedules.kinds import kind_in_title, kind_named, read_type
from designs.exchange.schedules.matching import match_columns
from designs.exchange.schedules.readings import UNREAD
from designs.exchange.schedules.rows import Row
from designs.exchange.schedules.sections import Section
from designs.exchange.schedules.surroundings import Surroundings
from designs.exchange.schedules.table import Doubtful, Line, cell_text, first_values, is_nothing
from designs.exchange.schedules.table_columns import TableColumns

_DITTOS = {
    form(each)
    for each in ('"', "''", "”", "〃", "do", "do.", "-do-", "ditto", "idem", "same", "as above")
    for form in (str, str.upper, str.capitalize)
}
_FAMILIES = {"beam_section": "beam", "wsd_beam": "beam", "wsd_column": "column"}


class SectionReader:
    def __init__(
        self, section: Section, choices: Choices, around: Surroundings, *, alone: bool
    ) -> None:
        """`alone` says that the file has no other table."""
        self.section, self.choices, self.alone = section, choices, alone
        self.sheet = section.table.sheet
        self.columns = TableColumns(section, choices.mapping)
        near = [self.sheet, *section.titles, *section.strays]
        self.around = around + Surroundings.of(near, general=False)
        if not self.columns.is_member_format:
            self.around += Surroundings(section.earlier_units)
        self.kinds: dict[str, KindReader] = {}
        self.remarks: Remarks = defaultdict(dict)
        for column in self.columns.all.values():
            if column.ignored and column.sample:
                self.remarks["Columns left out, as asked"][column.label] = None
        self._previous: Row | None = None

    def rows(self) -> list[Row]:
        lines, rows = self.section.body, []
        self._follow_dittos()
        titled = self._titled_kind()
        for line in lines:
            titled = kind_in_title(self.section.headings.get(line.number, "")) or titled
            rows.append(self._begin(line, titled))
        self._tell_sections_from_beams(rows, lines)
        for kind in sorted({row.kind for row in rows}.intersection(kind_names())):
            own = _of_kind(kind, rows, lines)
            self.kinds[kind] = KindReader(find_kind(kind), self.columns, own, self.remarks)
        self._find_decimal_mark()
        around = self.around
        for row, line in zip(rows, lines, strict=True):
            if heading := self.section.headings.get(line.number):
                around = self.around + Surroundings.of([heading], general=False)
            if row.kind in self.kinds:
                code = EDITIONS.get(row.code) if row.code else self.choices.code
                self.kinds[row.kind].read(row, line, code, around)
        headed = {kind: frozenset(reader.headed) for kind, reader in self.kinds.items()}
        for row in rows:
            row.headed = headed.get(row.kind, frozenset())
        return rows

    def _follow_dittos(self) -> None:
        """A mark of its own may be any text, in the member format."""
        names = {index for index, role in self.columns.own.items() if role == "name"}
        kept = names if self.columns.names_kinds else set()
        for above, line in pairwise(self.section.body):
            for index, cell in line.cells.items():
                if cell in _DITTOS and index in above.cells and index not in kept:
                    line.cells[index] = above.cells[index]
                    line.from_above.add(index)

    def _find_decimal_mark(self) -> None:
        keys = {i: r.key for each in self.kinds.values() for i, r in each.readings.items()}
        texts: dict[bool, set[str]] = {True: set(), False: set()}  # by whether they are lists
        for line in self.section.body:
            for index, cell in line.cells.items():
                if isinstance(cell, str) and keys.get(index, UNREAD) != UNREAD:
                    texts[keys[index] == "spans"].add(cell)
        delimiter = self.section.table.delimiter
        mark = DecimalMark(delimiter, [*texts[True], *texts[False]])
        has_commas = mark.comma and DecimalMark(delimiter, [*texts[False]]).comma
        for reader in self.kinds.values():
            reader.mark, reader.has_decimal_commas = mark, has_commas

    def _titled_kind(self) -> str:
        titles = [self.sheet, *self.section.titles]
        for index, role in self.columns.own.items():
            titles += [self.columns.all[index].header.name.rsplit(" ", 1)[0]] * (role == "name")
        return next(filter(None, map(kind_in_title, reversed(titles))), "")

    def _begin(self, line: Line, titled: str) -> Row:
        row = Row(self.sheet if self.section.table.named else "", line.number)
        for index, role in self.columns.own.items():
            cell, letter = line.cells.get(index, ""), self.columns.all[index].letter
            if isinstance(cell, Doubtful):
                row.refuse(role, letter, cell.reason)
            elif cell != "" and (role == "name" or not is_nothing(cell_text(cell))):
                if role in row.letters:
                    row.errors[role] = f"Columns {row.letters[role]} and {letter} both give it."
                row.letters[role] = letter
                setattr(row, role, cell_text(cell).replace("\xa0", " "))
        row.level = " ".join(
            cell_text(line.cells[i]) for i in self.columns.levels if i in line.cells
        )
        self._check_layout(row, line)
        sort = read_type(row.kind) if row.kind and not self.columns.names_kinds else None
        try:
            row.kind = self._kind(row, titled, sort)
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
        names = {index for index, role in self.columns.own.items() if role == "name"}
        has_level = any(i in line.cells and i not in line.from_above for i in self.columns.levels)
        if (names & line.from_above and not has_level) or (names and not (row.name or row.kind)):
            row.errors["row"] = (
                "This row has no mark of its own: it could be a member, or the rest of the one "
                "above. Put each member on one row, with its mark."
            )
            if self._previous:
                self._previous.errors.setdefault("row", "The row below may be the rest of it.")
        self._previous = row

    def _kind(self, row: Row, titled: str, sort: tuple[str, dict[str, str]] | None) -> str:
        """`sort` is what its Type says. Raises ReadError."""
        if sort:
            row.kind, inputs = sort
            for name, value in inputs.items():
                row.give(name, row.letters["kind"], value)
        chosen, general = self.choices.kinds.get(self.sheet), self.choices.kind
        if row.kind:
            named = kind_named(row.kind) or read_kind(row.kind).name
            # "Column" is true of a working-stress column too.
            narrower = not self.columns.names_kinds and _FAMILIES.get(chosen or general) == named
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
        samples, columns = (
            first_values(_of_kind("beam", rows, lines)),
            list(self.columns.others.values()),
        )
        if self.columns.names_kinds or chosen == "beam" or not samples:
            return
        beam, section = (
            match_columns(find_kind(kind), columns, samples) for kind in ("beam", "beam_section")
        )
        spans = {index for index in beam if "spans" in beam[index].keys}
        forces = {i for i in section if any(key[0] in "MV" for key in section[i].keys)}
        for row, line in zip(rows, lines, strict=True):
            filled = first_values([line]).keys()
            if row.kind == "beam" and filled & forces and not filled & spans:
                row.kind = "beam_section"


def _of_kind(kind: str, rows: list[Row], lines: list[Line]) -> list[Line]:
    return [line for row, line in zip(rows, lines, strict=True) if row.kind == kind]
