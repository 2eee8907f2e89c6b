"""A calculation's sections as HTML."""

import re
from collections.abc import Iterable
from html import escape
from itertools import groupby, pairwise

from designs.engine.calc.stored import Block, Calculation, Figure, Table
from designs.sheets.anchors import Anchored, anchored_sections
from designs.sheets.lines import LINES_START, check_row, statement_row, step_row
from designs.sheets.markup import prose_ems, prose_html
from designs.sheets.svg import figure_svg

_LINES = ("step", "statement", "check")
_NUMERIC = re.compile(r"[-−+>]?[\d.,]+%?|[-–—]?")
_PAGE_EMS = 52.0
_SHORT_TABLE = 12


def sections_html(calculation: Calculation, *, summary_only: bool, with_ids: bool) -> str:
    sections = list(anchored_sections(calculation))
    if summary_only:
        sections = _essentials(sections)
    return "".join(
        f"<section><h2>{prose_html(title)}</h2>{_blocks(blocks, with_ids)}</section>"
        for title, blocks in sections
        if blocks
    )


def _essentials(sections: list[tuple[str, list[Anchored]]]) -> list[tuple[str, list[Anchored]]]:
    """The inputs, the first drawing and the failures. The Design Summary tables every check."""
    every = [block for _, blocks in sections for _, block in blocks]
    drawing = next((block for block in every if block["type"] == "figure"), None)

    def is_kept(title: str, block: Block) -> bool:
        if block["type"] == "table":
            return title in ("System", "Load")
        return block.get("role") in ("input", "default")

    kept = [
        (title, [(anchor, block) for anchor, block in blocks if is_kept(title, block)])
        for title, blocks in sections
    ]
    return [*kept, ("Drawing", [("", drawing)] if drawing else [])]


def _blocks(blocks: Iterable[Anchored], with_ids: bool) -> str:
    parts = []
    for are_lines, run in groupby(blocks, key=lambda each: each[1]["type"] in _LINES):
        html = "".join(
            _block(f' id="{anchor}" data-line' if anchor and with_ids else "", block)
            for anchor, block in run
        )
        parts.append(f"{LINES_START}{html}</table>" if are_lines else html)
    return "".join(parts)


def _block(attributes: str, block: Block) -> str:
    if block["type"] == "step":
        return step_row(attributes, block)
    if block["type"] == "statement":
        return statement_row(attributes, block)
    if block["type"] == "check":
        return check_row(attributes, block)
    if block["type"] == "table":
        return _table(attributes, block)
    if block["type"] == "figure":
        return _figure(attributes, block)
    tag = "h3" if block["type"] == "heading" else "p"
    return f"<{tag}>{prose_html(block['text'])}</{tag}>"


def _figure(attributes: str, figure: Figure) -> str:
    caption = f"<figcaption>{prose_html(figure['caption'])}</figcaption>"
    return f"<figure{attributes}>{figure_svg(figure)}{caption}</figure>"


def _table(attributes: str, table: Table) -> str:
    rows, headings = table["rows"], table["columns"]
    columns = list(zip(*rows, strict=False)) or [()] * len(headings)
    looks = _looks(columns)

    def cells(tag: str, texts: list[str]) -> str:
        pairs = zip(looks + [""] * len(texts), texts, strict=False)
        return "".join(f"<{tag}{look}>{prose_html(text)}</{tag}>" for look, text in pairs)

    marked = set(table["marked"])
    body = "".join(
        f'<tr class="governs">{cells("td", row)}<td class="flag">◀</td></tr>'
        if index in marked
        else f"<tr>{cells('td', row)}{'<td></td>' if marked else ''}</tr>"
        for index, row in enumerate(rows)
    )
    head = cells("th", headings) + ('<td class="flag"></td>' if marked else "")
    key = ' <span class="why">◀ governs</span>' if marked else ""
    classes = f"data {_density(headings, columns)}{' short' if len(rows) <= _SHORT_TABLE else ''}"
    if attributes and "narrow" not in classes:  # it may scroll, and the keyboard must reach it
        attributes += ' tabindex="0"'
    return (
        f'<div class="{escape(classes)}"{attributes}><h3>{prose_html(table["caption"])}{key}</h3>'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _looks(columns: list[tuple[str, ...]]) -> list[str]:
    """Numbers align right, except in the first column, where they name the rows."""
    numeric = [False, *(all(map(_NUMERIC.fullmatch, column)) for column in columns[1:])]
    return [
        ' class="number"' if this else ' class="after-number"' if last else ""
        for last, this in pairwise([False, *numeric])
    ]


def _density(headings: list[str], columns: list[tuple[str, ...]]) -> str:
    """Smaller type for a table whose longest words would not fit across the page."""
    ems = whole_cells = unwrapped = 0.0
    for heading, column in zip(headings, columns, strict=False):
        longest = max(column, key=len, default="")
        words = [*heading.split(), *longest.split()]
        unwrapped += 1.2 + max(prose_ems(text) for text in (heading, longest))
        ems += 1.2 + (longest_word := max(map(prose_ems, words), default=0))
        whole_cells += 1.8 + max(longest_word, prose_ems(longest))
    if ems > 1.25 * _PAGE_EMS:
        return "densest"
    if ems > _PAGE_EMS:
        return "dense"
    if len(headings) < 5 and unwrapped < 0.6 * _PAGE_EMS:
        return "narrow"
    # Where there is room, the headings wrap and the cells do not.
    return "unwrapped" if whole_cells < _PAGE_EMS else "wide"
