"""Drawings as plain shapes on paper, which `designs.sheets` turns into SVG.

    view = View.fit(b, h, width=120, height=140)    # model units, y up
    drawing = Drawing()
    drawing.rectangle("concrete", view(0, 0), view(b, h))
    drawing.circle("bar", view(2.5, 2.5), view.length(0.5))
    drawing.dimension(view(0, 0), view(b, 0), "$b$ = 12 in", "below")
    figure = drawing.figure("Section")

A figure is cropped to what was drawn, so nothing is cut, and each label moves clear of those
before it. A sheet shrinks a figure that is wider than PAGE_WIDTH.

Saved revisions hold these shapes for good: add shapes and styles, but never change one. Lengths
are points from the figure's top left corner, y down.

    ["line", style, x1, y1, x2, y2, ...]       open, never filled
    ["polygon", style, x1, y1, x2, y2, ...]    closed
    ["circle", style, x, y, radius]
    ["text", style, x, y, anchor, prose]       anchor is "start", "middle" or "end"
    ["upright", style, x, y, anchor, prose]    the same, turned to read from bottom to top

The point of a text is on its baseline. `Style` and `TextStyle` list the styles.
"""

from designs.engine.drawing.chart import Axis, Chart
from designs.engine.drawing.paper import PAGE_WIDTH, Drawing, Point, Side, Style, arc, row, stack
from designs.engine.drawing.text import TextStyle, text_width
from designs.engine.drawing.view import View

__all__ = [
    "PAGE_WIDTH",
    "Axis",
    "Chart",
    "Drawing",
    "Point",
    "Side",
    "Style",
    "TextStyle",
    "View",
    "arc",
    "row",
    "stack",
    "text_width",
]
