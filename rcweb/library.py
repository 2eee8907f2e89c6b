"""The Python interface, for scripts and notebooks. It needs no database."""

import html
from collections.abc import Mapping
from typing import Any

from designs import engine
from designs.engine.calc import stored


class Calculation(dict[str, Any]):
    """A calculation in the member format: `status`, `results`, `checks`, `steps` and `notes`.

    A notebook shows it as its sheet.
    """

    def __init__(self, worked: stored.Calculation) -> None:
        super().__init__(engine.as_member_format(worked))
        self._worked = worked

    def html(self) -> str:
        """The sheet as one self-contained page."""
        from designs.sheets import document_html

        return document_html([self._worked])

    def pdf(self, paper: str = "Letter") -> bytes:
        """The sheet on "Letter" or "A4" paper. It needs Pango."""
        from designs.sheets import TitleBlock
        from designs.sheets.pdf import sheet_pdf

        return sheet_pdf(self._worked, TitleBlock(paper=paper))

    def _repr_html_(self) -> str:
        # A frame keeps the sheet's styles and the notebook's apart.
        page = html.escape(self.html())
        return f'<iframe sandbox title="Sheet" width="100%" height="900" srcdoc="{page}"></iframe>'


def calculate(member: Mapping[str, Any]) -> Calculation:
    """Design or check one member, given as its `name`, `kind`, `code` and `inputs`.

    Bad input raises nothing: the status is then "invalid", and `errors` says why.
    """
    return Calculation(engine.calculate(member))
