"""A stored calculation as HTML, SVG and PDF. Nothing here runs the engine."""

from designs.sheets.anchors import anchors
from designs.sheets.page import document_html, sheet_html
from designs.sheets.title_block import TitleBlock

__all__ = ["TitleBlock", "anchors", "document_html", "sheet_html"]
