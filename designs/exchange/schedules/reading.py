"""A schedule's rows as members. Whatever is not read is an error or is named in a notice."""

from dataclasses import dataclass, replace

from designs.exchange.schedules.choices import SKIP, Choices
from designs.exchange.schedules.delimited import read_delimited
from designs.exchange.schedules.rows import Row
from designs.exchange.schedules.section_reader import SectionReader
from designs.exchange.schedules.sections import find_sections, holds_members, without_header
from designs.exchange.schedules.surroundings import Surroundings
from designs.exchange.schedules.table import (
    MOST_HEADED,
    MOST_ROWS,
    Table,
    too_many_headers,
    too_many_rows,
)
from designs.exchange.tables import some
from designs.exchange.text import WESTERN, UnreadableFile, check_size, decode

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
NO_HEADER = (
    "No header row was found. One of the first rows must name the columns, such as Mark, Type, "
    "Width and Depth, parted by commas, semicolons or tabs."
)


@dataclass(frozen=True)
class Schedule:
    readers: list[SectionReader]  # one for each table
    rows: list[Row]
    notices: tuple[str, ...]  # on how the file was read


def read_schedule(
    source: bytes | str,
    choices: Choices | None = None,
    *,
    encoding: str = "",
    guess_header: bool = False,
) -> Schedule:
    """Read a file's bytes, or pasted text. Raises UnreadableFile.

    `guess_header` accepts a header of which nothing is known, for the user to map.
    """
    check_size(len(source))
    choices = choices or Choices()
    tables, notices = _tables(source, encoding)
    skipped = [table.sheet for table in tables if choices.kinds.get(table.sheet) == SKIP]
    if unknown := choices.kinds.keys() - {table.sheet for table in tables}:
        raise UnreadableFile(f"There is no sheet called “{min(unknown)}”.")
    tables = [table for table in tables if table.lines and table.sheet not in skipped]
    sections = [section for table in tables for section in find_sections(table)]
    if guess_header and not any(section.body for section in sections):
        sections = [each for table in tables for each in find_sections(table, guess=True)]
    if any(section.body and holds_members(section) for section in sections):
        used = {each.table.sheet for each in sections if holds_members(each)}
        sections = [each for each in sections if each.table.sheet in used]
    if any(section.body for section in sections):
        for table in tables:
            sections += without_header(table, [each for each in sections if each.table is table])
    if sum(len(section.body) for section in sections) > MOST_ROWS:
        raise too_many_rows()
    if sum(len(section.headers) for section in sections) > MOST_HEADED:
        raise too_many_headers()
    filled = [section for section in sections if section.body]
    if not filled:
        raise UnreadableFile("There are no rows below the header." if sections else NO_HEADER)
    read = {section.table.sheet for section in filled}
    # A title over the first table, or a sheet of notes, may speak for all.
    notes = [text for each in sections for text in (*each.titles, *each.notes)]
    notes += [
        " ".join(line.texts)
        for each in tables
        if each.sheet not in read
        for line in each.lines[:200]
    ]
    # So may a header with no values under it, which is then a part of the next.
    bare = (each for each in filled if len(each.strays) == len(each.body))
    notes += [header.text for each in bare for header in each.headers.values()]
    around = Surroundings.of(notes)
    readers = [SectionReader(each, choices, around, alone=len(filled) == 1) for each in filled]
    rows = [row for reader in readers for row in reader.rows()]
    left = {
        "Sheets left out, as asked": skipped,
        "Sheets not read, as they hold no table of members": [
            table.sheet for table in tables if table.sheet not in read
        ],
        "Titles, headings and notes, from which no input is taken": [
            text for section in sections for text in (*section.titles, *section.notes)
        ],
    }
    notices += [_listing(what, texts) for what, texts in left.items() if texts]
    remarks: dict[str, list[str]] = {}
    for reader in readers:
        for what, labels in reader.remarks.items():
            remarks.setdefault(what, []).extend(labels)
    notices += [_listing(what, labels) for what, labels in remarks.items()]
    return Schedule(readers, rows, tuple(notices))


def _listing(what: str, texts: list[str]) -> str:
    quoted = [f"“{text[:150]}{'…' * (len(text) > 150)}”" for text in dict.fromkeys(texts)]
    return f"{what}: {some(quoted, 20)}."


def _tables(source: bytes | str, encoding: str) -> tuple[list[Table], list[str]]:
    if isinstance(source, str):
        source, encoding = source.encode(errors="replace"), "utf-8"
    if source.startswith(OLD_EXCEL):
        raise UnreadableFile("This is an xls or a password-protected file. Save it as plain xlsx.")
    if source.startswith(b"PK\x03\x04"):
        from designs.exchange.schedules.workbook import read_workbook  # slow to import

        tables, hidden = read_workbook(source)
        notices = [_listing("Hidden sheets, which are not read", hidden)] if hidden else []
        return [replace(table, named=len(tables) > 1) for table in tables], notices
    text, used = decode(source, encoding)
    guessed = used == WESTERN and not encoding
    notice = "The file is not UTF-8, so it was read as Western European (Windows-1252)."
    return [read_delimited(text)], [notice] if guessed else []
