"""What heads every page of a sheet."""

import math
import re
from dataclasses import dataclass

from django.utils.safestring import SafeString

from designs.sheets.fonts import character_widths, text_ems
from designs.sheets.markup import name_html
from designs.sheets.names import one_line

# The width of each cell in ems, a little less than sheet.css gives it on A4.
_ROWS = (
    {"firm": 12, "project": 22, "job_number": 7, "revision": 6},
    {"member": 19, "by": 8, "checked": 13, "date": 6},
)
_SIGNATURE = re.compile(r"(.*?) ?(\d{4}-\d\d-\d\d(?: \([a-z, -]+\))?)")
_STAMP_EMS = 2  # of border, padding and margin


@dataclass(frozen=True)
class TitleBlock:
    """All is the user's text. The member's name defaults to the calculation's."""

    firm: str = ""
    project: str = ""
    job_number: str = ""
    member: str = ""
    by: str = ""
    checked: str = ""
    date: str = ""
    revision: str = ""
    draft: bool = False
    stamp: str = ""  # such as OUT OF DATE
    paper: str = "Letter"  # or "A4"
    imported: str = ""  # the stamp of a calculation that this server has not verified
    caution: str = ""  # what that means, printed under the verdict

    @property
    def stamps(self) -> list[str]:
        stamps = ("DRAFT" if self.draft else "", self.stamp, self.imported)
        return [stamp for stamp in stamps if stamp]


@dataclass(frozen=True)
class Cell:
    """A user's text, and after it what rcweb says, which the text must never push out of sight."""

    text: str
    ems: float
    remark: str = ""
    stamps: tuple[str, ...] = ()

    @property
    def html(self) -> SafeString:
        name = name_html(self.text)
        if self.boxed:
            return SafeString(f'<span class="boxed lines-{self.text_lines}">{name}</span>')
        return name

    @property
    def boxed(self) -> bool:
        """Other fonts' letters may be of any width, so a PDF cuts them off at `text_lines`."""
        return not set(self.text) <= character_widths("text").keys()

    @property
    def text_lines(self) -> int:
        return self._lines(_word_ems(self.text))

    @property
    def lines(self) -> int:
        after = _word_ems(self.remark)
        after += [min(text_ems(each, "bold") + _STAMP_EMS, self.ems) for each in self.stamps]
        if self.boxed:
            return self.text_lines + self._lines(after)
        return max(self._lines([*_word_ems(self.text), *after]), 1)

    def _lines(self, words: list[float]) -> int:
        lines, room = 0, 0.0
        for word in words:
            if word > room:
                needed = math.ceil((1.1 * word if word > self.ems else word) / self.ems)
                lines, room = lines + needed, needed * self.ems
            room -= word + text_ems(" ")
        return lines


def _word_ems(text: str) -> list[float]:
    return [text_ems(word, "bold") for word in text.split()]


def title_cells(block: TitleBlock, name: str) -> list[dict[str, Cell]]:
    """By row. `name` is the calculation's."""
    rows = [
        {field: Cell(one_line(getattr(block, field)), ems) for field, ems in row.items()}
        for row in _ROWS
    ]
    member, checked = rows[1]["member"], rows[1]["checked"]
    rows[1]["member"] = Cell(member.text or one_line(name), member.ems, stamps=(*block.stamps,))
    who, remark = signature_parts(block.checked)
    rows[1]["checked"] = Cell(who, checked.ems, remark)
    return rows


def signature_parts(checked: str) -> tuple[str, str]:
    """The signer; then the date, with "(imported)" or the like."""
    text = one_line(checked)
    parts = _SIGNATURE.fullmatch(text)
    return (parts[1], parts[2]) if parts else (text, "")


def paper_size(paper: str) -> str:
    """The name of a paper size in CSS."""
    size = paper.lower()
    if size not in ("letter", "a4"):
        raise ValueError(f"The paper is Letter or A4, not {paper!r}.")
    return size
