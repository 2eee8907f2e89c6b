"""A package's PDF: its own pages, rendered here, round the stored sheets."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.template.loader import render_to_string

from designs.assets import STATIC_DIR
from designs.models.packages import Package
from designs.services import drafting
from designs.services.logos import logo_of
from designs.services.packages.contents import Contents, SheetRow
from designs.services.sheet_pdfs import rendered_sheet
from designs.sheets import TitleBlock
from designs.sheets.markup import prose_text
from designs.sheets.pdf import Part, html_pdf, merge_pdfs, page_count
from designs.sheets.title_block import paper_size

_CONTENTS_LINES = 45  # to a page, about


@dataclass(frozen=True)
class _Chapter:
    part: Part
    pages: int
    row: SheetRow | None = None


class Document:
    """Made in two steps, of which the first needs none of the sheets."""

    def __init__(self, package: Package) -> None:
        contents, logo = Contents.of(package), logo_of(package.project_id)
        self.package, self.rows = package, contents.rows
        shown = {"logo": bool(logo), "cautions": contents.cautions(), "history": _history(package)}
        self.cover = _pages(
            package, "cover", "Cover", shown, files={"logo.png": logo} if logo else {}
        )
        self.front = [_pages(package, "basis", "Design basis", {"basis": contents.design_basis()})]
        if package.previous:
            heading = f"Changes since revision {package.previous.revision}"
            self.front.append(_pages(package, "changes", heading, {}))
        self.front.append(_pages(package, "summary", "Summary of members", {"rows": self.rows}))
        self.appendices = list(_appendices(package, contents))

    def joined(self) -> tuple[bytes, int]:
        """The PDF, and its number of pages. A sheet that is not stored is rendered now."""
        package, body = self.package, [*map(_sheet, self.rows), *self.appendices]
        table = _table_of_contents(package, self.cover.pages, self.front, body)
        chapters = [self.cover, *self.front, table, *body]
        pdf = merge_pdfs(
            (chapter.part for chapter in chapters),
            title=f"{package.details['name']}: {package}",
            author=package.details["firm"] or package.issuer_name,
            page_numbers=True,
        )
        return pdf, sum(chapter.pages for chapter in chapters)


def _history(package: Package) -> list[Package]:
    """This issue and the few before it, for which the cover has room."""
    issues = [package]
    while len(issues) < 5 and (earlier := issues[-1].previous):
        issues.append(earlier)
    return issues


def _sheet(row: SheetRow) -> _Chapter:
    entry = row.entry
    block = TitleBlock(**entry.title_block)
    sheet = rendered_sheet(entry.revision_id, block, summary_only=entry.summary_only)
    bookmark = ": ".join(filter(None, (row.name, prose_text(row.title))))
    return _Chapter(Part(bytes(sheet.pdf), bookmark), sheet.pages, row)


def _appendices(package: Package, contents: Contents) -> Iterator[_Chapter]:
    if package.with_schedules:
        tables = drafting.schedule_tables(contents.drafted)
        yield _pages(package, "tables", "Schedules", {"tables": tables}, landscape=True)
    if package.with_quantities:
        tables = drafting.quantity_tables(contents.drafted, package.details["code"])
        wide = any(len(table.columns) > 11 for table in tables)
        yield _pages(package, "tables", "Quantities", {"tables": tables}, landscape=wide)


def _table_of_contents(
    package: Package, cover_pages: int, front: list[_Chapter], body: list[_Chapter]
) -> _Chapter:
    """Its own length moves every page after it, so it is rendered again if that was misjudged."""
    supposed = 1 + (len(front) + len(body)) // _CONTENTS_LINES
    for _ in range(4):
        lines, page = [], cover_pages + 1
        for chapter in (*front, None, *body):
            if chapter:
                lines.append({"title": chapter.part.bookmark, "row": chapter.row, "page": page})
            page += chapter.pages if chapter else supposed
        table = _pages(package, "contents", "Contents", {"lines": lines})
        if table.pages == supposed:
            return table
        supposed = table.pages
    raise RuntimeError("The length of the table of contents does not settle.")


def _pages(
    package: Package,
    template: str,
    heading: str,
    values: dict[str, Any],
    *,
    files: dict[str, bytes] | None = None,
    landscape: bool = False,
) -> _Chapter:
    context = {"package": package, "details": package.details, "heading": heading} | values
    html = render_to_string(f"packages/pdf/{template}.html", context)
    paper = package.details["paper"]
    turned = f"@page {{ size: {paper_size(paper)} landscape }}" if landscape else ""
    pdf = html_pdf(html, css=_style() + turned, paper=paper, files=files)
    return _Chapter(Part(pdf, heading, numbered=template != "cover"), page_count(pdf))


@cache
def _style() -> str:
    return (STATIC_DIR / "sheets" / "package.css").read_text(encoding="utf-8")
