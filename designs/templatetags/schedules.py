"""A plain table as HTML, built here because a template is slow over thousands of cells."""

from collections.abc import Sequence
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from designs.exchange.tables import Cell, Figure, PlainTable

register = template.Library()

_LONG = 28  # characters. Shorter cells do not wrap, which would part a number from its unit


def _style(column: Sequence[Cell]) -> str:
    if any(isinstance(cell, Figure) for cell in column):
        return ' class="number"'
    return ' class="long"' if any(len(str(cell)) > _LONG for cell in column) else ""


@register.simple_tag
def plain_table(table: PlainTable) -> SafeString:
    styles = [_style(column) for column in zip(table.columns, *table.rows, strict=True)]

    def cells(row: Sequence[Cell], tag: str) -> str:
        first, *others = (escape(str(cell)) for cell in row)
        rest = zip(styles[1:], others, strict=True)
        return f"<th{styles[0]}>{first}</th>" + "".join(
            f"<{tag}{style}>{text}</{tag}>" for style, text in rest
        )

    body = "".join(
        ('<tr class="marked">' if index in table.marked else "<tr>") + cells(row, "td") + "</tr>"
        for index, row in enumerate(table.rows)
    )
    head = f"<thead><tr>{cells(table.columns, 'th')}</tr></thead>"
    foot = f"<tfoot><tr>{cells(table.total, 'td')}</tr></tfoot>" if table.total else ""
    return mark_safe(f'<table class="table">{head}<tbody>{body}</tbody>{foot}</table>')
