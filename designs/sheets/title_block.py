"""What heads every page of a sheet."""

from dataclasses import dataclass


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

    @property
    def stamps(self) -> list[str]:
        return [stamp for stamp in ("DRAFT" if self.draft else "", self.stamp) if stamp]


def paper_size(paper: str) -> str:
    """The name of a paper size in CSS."""
    size = paper.lower()
    if size not in ("letter", "a4"):
        raise ValueError(f"The paper is Letter or A4, not {paper!r}.")
    return size
