"""A plain table, which a page, a package or a spreadsheet can show."""

from collections.abc import Sequence
from dataclasses import dataclass, field

_NAMES_IN_A_NOTE = 8


@dataclass(frozen=True)
class Figure:
    """A number that prints rounded, and goes into a spreadsheet as a number."""

    value: float
    decimals: int | None = None  # None: as many as it has

    def __str__(self) -> str:
        if self.decimals is None:
            return f"{self.value:.15g}"
        return f"{self.value:,.{self.decimals}f}"


Cell = str | Figure


@dataclass(frozen=True)
class PlainTable:
    """All text is plain, and may be a user's."""

    title: str
    columns: list[str]
    rows: Sequence[Sequence[Cell]]
    notes: list[str] = field(default_factory=list)
    total: Sequence[Cell] = ()  # a last row, set apart
    marked: frozenset[int] = frozenset()  # rows that must not be taken at face value
    hints: dict[str, str] = field(default_factory=dict)  # on columns, by heading


def some(names: Sequence[str], most: int = _NAMES_IN_A_NOTE) -> str:
    """The first few, for a note."""
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "")
