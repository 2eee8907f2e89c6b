"""Sheets, and other pages in the same fonts, as PDF. Any thread may call these."""

import atexit
import gc
import io
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from functools import lru_cache
from types import ModuleType
from typing import Any

from designs.engine.calc.stored import Calculation
from designs.sheets.fonts import FONT_FILES
from designs.sheets.merge import Part, merge_pdfs, page_count
from designs.sheets.page import STYLE_SHEET, document_title, render, sheet_html
from designs.sheets.title_block import Cell, TitleBlock, paper_size, title_cells

__all__ = [
    "Part",
    "PdfUnavailable",
    "html_pdf",
    "merge_pdfs",
    "page_count",
    "prepare_pdf",
    "require_pdf",
    "sheet_pdf",
]

# Nothing is read from these addresses: they are keys to bytes that are already in memory.
_BASE_URL = "file:///bundled/sheets/"
_FONTS_URL = "file:///bundled/fonts/"
_PDF_STYLE = STYLE_SHEET.with_name("pdf.css")
_LINE = 12  # points, in the title block

_HOW_TO_INSTALL = """\
PDF needs the Pango library, which is not installed. Install it, then start rcweb again:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, and in its shell run: pacman -S mingw-w64-x86_64-pango
Until then, print the sheet from a browser."""

# Two threads in one font configuration crash the process, so they take turns. That costs nothing,
# as layout is Python, and leaves a server's other threads more of the interpreter.
_one_at_a_time = threading.Lock()
_importing = threading.Lock()

# WeasyPrint keeps the fonts in a temporary folder, which the system may clear in time.
_FONTS_LIFETIME_SECONDS = 3600


class PdfUnavailable(Exception):
    """The system libraries that make PDFs are missing. The message says what to install."""

    def __init__(self, message: str = _HOW_TO_INSTALL) -> None:
        super().__init__(message)


def require_pdf() -> ModuleType:
    """WeasyPrint, imported late since it fails without Pango. Raises PdfUnavailable."""
    try:
        # It prints advice of its own, which would spoil a command's JSON.
        with _importing, redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError) as error:
        raise PdfUnavailable from error
    module: ModuleType = weasyprint
    return module


def prepare_pdf() -> None:
    """Load the libraries and fonts, which takes as long as a sheet. Raises PdfUnavailable."""
    html_pdf('<p class="calc-sheet"><b>A</b> <var>b</var> c</p>')


def sheet_pdf(
    calculation: Calculation,
    title_block: TitleBlock | None = None,
    *,
    summary_only: bool = False,
    page_numbers: bool = True,
) -> bytes:
    """Leave the page numbers out of a sheet that `merge_pdfs` will number."""
    block = title_block or TitleBlock()
    body = sheet_html(calculation, block, summary_only=summary_only, with_ids=False)
    title = document_title(calculation, block)
    html = render("document.html", title=title, author=block.by, body=body)
    css = _room_for(title_cells(block, calculation["name"]))
    return html_pdf(html, css=css, paper=block.paper, page_numbers=page_numbers)


def html_pdf(
    html: str,
    *,
    css: str = "",
    paper: str = "Letter",
    files: Mapping[str, bytes] | None = None,
    page_numbers: bool = False,
) -> bytes:
    """Any HTML, under sheet.css and then `css`, which must hold no text of a user's.

    It can refer by name to `files`, as in <img src="logo.png">, and to nothing else.
    """
    weasyprint = require_pdf()
    fetcher = _fetcher(weasyprint, {_BASE_URL + name: data for name, data in (files or {}).items()})
    footer = "" if page_numbers else "@bottom-right { content: none }"
    page = f"@page {{ size: {paper_size(paper)}; {footer} }} {css}"
    with _one_at_a_time, _collector_paused():
        fonts, styles = _fonts_and_styles(weasyprint, time.time() // _FONTS_LIFETIME_SECONDS)
        own = weasyprint.CSS(string=page, base_url=_BASE_URL, url_fetcher=fetcher)
        document = weasyprint.HTML(string=html, base_url=_BASE_URL, url_fetcher=fetcher)
        pdf: bytes = document.write_pdf(stylesheets=[*styles, own], font_config=fonts)
    return pdf


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes many objects that all live to its end, so looking for garbage is wasted."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@lru_cache(maxsize=1)
def _fonts_and_styles(weasyprint: ModuleType, _period: float) -> tuple[Any, list[Any]]:
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    files = {_FONTS_URL + path.name: path.read_bytes() for path in FONT_FILES.values()}
    styles = [
        weasyprint.CSS(
            string=path.read_text(encoding="utf-8").replace("../fonts/", _FONTS_URL),
            url_fetcher=_fetcher(weasyprint, files),
            font_config=fonts,
            media_type="pdf",
        )
        for path in (STYLE_SHEET, _PDF_STYLE)
    ]
    return fonts, styles


atexit.register(_fonts_and_styles.cache_clear)  # while WeasyPrint can still remove its files


def _fetcher(weasyprint: ModuleType, files: Mapping[str, bytes]) -> Any:
    class ListedFiles(weasyprint.urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url not in files:
                raise ValueError("A PDF holds only the files that are handed to it.")
            return weasyprint.urls.URLFetcherResponse(url, files[url])

    return ListedFiles()


def _room_for(rows: list[dict[str, Cell]]) -> str:
    """CSS: the text starts lower where long names wrap, and no name outgrows its room."""
    top = 66 + _LINE * sum(max(cell.lines for cell in row.values()) for row in rows)
    counts = sorted({cell.text_lines for row in rows for cell in row.values() if cell.boxed})
    boxes = (f".lines-{count} {{ max-height: {_LINE * count + 2}pt }}" for count in counts)
    return f"@page {{ margin-top: {top}pt }} {' '.join(boxes)}"
