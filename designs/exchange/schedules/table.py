"""A grid of cells, as either file format gives it."""

from dataclasses import dataclass

from designs.exchange.text import UnreadableFile

MOST_ROWS = 10_000
MOST_COLUMNS = 500
HEADER_WITHIN = 50  # rows of title that may stand above the header


@dataclass(frozen=True)
class Doubtful:
    """A cell that cannot be trusted, such as a formula with no saved value."""

    shown: str
    reason: str


Cell = str | float | Doubtful


@dataclass(frozen=True)
class Table:
    rows: list[tuple[int, list[Cell]]]  # those that are not empty, each with its number
    sheet: str = ""
    delimiter: str = ""


def check_extent(rows: int, columns: int) -> None:
    """For use while reading, so that a table too large is refused early."""
    if rows > MOST_ROWS + HEADER_WITHIN:
        raise too_many_rows()
    if columns > MOST_COLUMNS:
        raise UnreadableFile(f"A schedule may have at most {MOST_COLUMNS} columns.")


def too_many_rows() -> UnreadableFile:
    return UnreadableFile(f"A schedule may have at most {MOST_ROWS:,} rows. Split it.")


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Doubtful):
        return cell.shown
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def column_letter(index: int) -> str:
    """As a spreadsheet names it, counting from 0."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
