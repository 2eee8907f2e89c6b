"""A whole sheet: a fragment for a page of the application, or a document of its own."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from django.utils.safestring import SafeString

from designs.assets import STATIC_DIR, TEMPLATES_DIR
from designs.engine.calc.stored import Calculation, checks_of
from designs.sheets.blocks import sections_html
from designs.sheets.fonts import FONT_FILES
from designs.sheets.markup import name_html, prose_html
from designs.sheets.summary import check_rows, verdict
from designs.sheets.title_block import TitleBlock, paper_size, title_cells

if TYPE_CHECKING:
    from django.template import Template

STYLE_SHEET = STATIC_DIR / "sheets" / "sheet.css"

_FEW_CHECKS = 12  # a summary this short is kept on one page


def sheet_html(
    calculation: Calculation,
    title_block: TitleBlock | None = None,
    *,
    summary_only: bool = False,
    with_ids: bool = True,
) -> SafeString:
    """A fragment that sheets/sheet.css styles.

    Each line has the attribute `data-line` and an id from `anchors`; leave them out where a page
    holds several sheets. A summary has the inputs, the main drawing and the Design Summary.
    """
    title_block = title_block or TitleBlock()
    sections = sections_html(calculation, summary_only=summary_only, with_ids=with_ids)
    top, bottom = title_cells(title_block, calculation["name"])
    notes = [
        ("Not checked", calculation["not_checked"]),
        ("Assumptions", calculation["assumptions"]),
        ("Defaults used", calculation["defaults"]),
    ]
    return render(
        "sheet.html",
        block={name: cell.html for name, cell in (top | bottom).items()},
        signed=bottom["checked"].remark,
        caution=title_block.caution,
        stamps=title_block.stamps,
        paper=paper_size(title_block.paper),
        member=name_html(title_block.member or calculation["name"]),
        title=prose_html(calculation["title"]),
        basis=prose_html(calculation["basis"] or calculation["code"]),
        engine=calculation["engine"],
        summary_only=summary_only,
        with_ids=with_ids,
        verdict=verdict(calculation),
        errors=[(name, " ".join(messages)) for name, messages in calculation["errors"].items()],
        sections=SafeString(sections),
        summary=[(prose_html(label), prose_html(text)) for label, text in calculation["summary"]],
        short_summary=len(checks_of(calculation)) <= _FEW_CHECKS,
        checks=check_rows(calculation),
        notes=[(heading, [*map(prose_html, texts)]) for heading, texts in notes if texts],
    )


def document_html(
    calculations: Calculation | Sequence[Calculation],
    title_block: TitleBlock | None = None,
    *,
    summary_only: bool = False,
) -> str:
    """A page that needs no other file, for one calculation or several."""
    listed = [calculations] if isinstance(calculations, dict) else list(calculations)
    sheets = (
        sheet_html(each, title_block, summary_only=summary_only, with_ids=len(listed) == 1)
        for each in listed
    )
    if len(listed) == 1:
        return document_of(sheets, document_title(listed[0], title_block))
    return document_of(sheets)


def document_of(sheets: Iterable[str], title: str = "Calculations") -> str:
    """The same page, of fragments that `sheet_html` has already made."""
    body = SafeString("".join(sheets))
    return render("document.html", title=title, style=_embedded_style(), body=body)


def document_title(calculation: Calculation, title_block: TitleBlock | None) -> str:
    member = (title_block and title_block.member) or calculation["name"]
    return ": ".join(part for part in (member, calculation["title"]) if part) or "Calculation"


def render(template: str, **values: Any) -> SafeString:
    """These templates run without Django's settings, so they are given only text to print."""
    from django.template import Context  # late, as it takes a fifth of `rcweb calc`'s time

    return _template(template).render(Context(values, use_l10n=False, use_tz=False))


@cache
def _template(name: str) -> "Template":
    from django.template import Engine

    return Engine(dirs=[str(TEMPLATES_DIR / "sheets")]).get_template(name)


@cache
def _embedded_style() -> SafeString:
    style = STYLE_SHEET.read_text(encoding="utf-8")
    for path in FONT_FILES.values():
        data = b64encode(path.read_bytes()).decode()
        style = style.replace(f"../fonts/{path.name}", f"data:font/ttf;base64,{data}")
    return SafeString(style)
