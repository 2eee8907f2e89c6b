"""Where a sheet's headers are, and which rows stand under each."""

from dataclasses import dataclass, field

from designs.exchange.schedules.headers import count_words, header_score
from designs.exchange.schedules.table import HEADER_WITHIN, Cell, Table


@dataclass(frozen=True)
class Section:
    table: Table
    header: list[Cell]
    body: list[tuple[int, list[Cell]]] = field(default_factory=list)


def find_sections(table: Table) -> list[Section]:
    """A sheet may hold one table under another, each with its own columns."""
    candidates = [cells for _, cells in table.rows[:HEADER_WITHIN] if header_score(cells) >= 2]
    if not candidates:
        return []
    best = max(candidates, key=header_score)
    marks = _marks(best)
    sections: list[Section] = []
    for number, cells in table.rows:
        if sections and cells == sections[-1].header:  # repeated at the top of a printed page
            continue
        if cells is best or (marks and _marks(cells) >= marks and header_score(cells) >= 2):
            sections.append(Section(table, cells))
        elif sections:
            sections[-1].body.append((number, cells))
    return sections


def _marks(cells: list[Cell]) -> set[str]:
    return {"name", "kind"}.intersection(cell.lower() for cell in cells if isinstance(cell, str))


def guess_sections(table: Table) -> list[Section]:
    """For headers in the user's own words: the first row with the most cells that are words."""
    words = [count_words(cells) for _, cells in table.rows[:HEADER_WITHIN]]
    if max(words, default=0) < 2:
        return []
    (_, header), *body = table.rows[words.index(max(words)) :]
    return [Section(table, header, [row for row in body if row[1] != header])]
