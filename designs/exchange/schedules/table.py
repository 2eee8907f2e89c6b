"""A grid of cells, as either file format gives it."""

from dataclasses import dataclass, field

from designs.exchange.text import UnreadableFile

MOST_ROWS = 10_000
MOST_COLUMNS = 500
MOST_CELLS = 500_000  # that hold anything
MOST_HEADERS = 500  # rows, with those repeated on printed pages
MOST_HEADED = 10_000  # columns, over all tables
HEADER_WITHIN = 50  # rows of title that may stand above the header
_NOTHING = {"-", "--", "---", "–", "—", "−", "n/a", "na", "n.a.", "n.a", "none", "nil"}
_MOST_LINES = MOST_ROWS + 2_000  # with headers, headings and notes


@dataclass(frozen=True)
class Doubtful:
    """A cell that cannot be trusted, such as a formula with no saved value."""

    shown: str
    reason: str


Cell = str | float | Doubtful


@dataclass
class Line:
    """A row that is not empty. Columns count from 0."""

    number: int
    cells: dict[int, Cell]  # those that hold anything, left to right
    width: int = 0  # in a CSV file, with its empty cells
    merged_to: dict[int, int] = field(default_factory=dict)  # first column: last
    from_above: set[int] = field(default_factory=set)  # merged down into this row

    @property
    def texts(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells.values()]


@dataclass(frozen=True)
class Table:
    lines: list[Line]
    sheet: str = ""
    delimiter: str = ""
    named: bool = False  # one of several sheets, so that messages name it


class Extent:
    """Counts while a file is read, so that one too large is refused early."""

    def __init__(self) -> None:
        self.lines = self.cells = 0

    def add(self, line: Line) -> None:
        self.lines += 1
        if self.lines > _MOST_LINES:
            raise too_many_rows()
        if max(line.cells) >= MOST_COLUMNS:
            raise UnreadableFile(f"A schedule may have at most {MOST_COLUMNS} columns.")
        self.add_cells(len(line.cells))

    def add_cells(self, count: int) -> None:
        self.cells += count
        if self.cells > MOST_CELLS:
            raise UnreadableFile(f"A schedule may fill at most {MOST_CELLS:,} cells. Split it.")


def too_many_rows() -> UnreadableFile:
    return UnreadableFile(f"A schedule may have at most {MOST_ROWS:,} rows. Split it.")


def too_many_headers() -> UnreadableFile:
    return UnreadableFile(
        f"A schedule may have at most {MOST_HEADERS} header rows, and {MOST_HEADED:,} columns "
        "over all its tables. Split it."
    )


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Doubtful):
        return cell.shown
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_nothing(text: str) -> bool:
    return len(text) < 5 and text.lower() in _NOTHING


def first_values(lines: list[Line]) -> dict[int, str]:
    """By column."""
    found: dict[int, str] = {}
    for line in lines:
        for index in line.cells.keys() - found.keys():
            if not is_nothing(text := cell_text(line.cells[index])):
                found[index] = text
    return found


def column_letter(index: int) -> str:
    """As a spreadsheet names it, counting from 0."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
