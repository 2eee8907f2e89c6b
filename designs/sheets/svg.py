"""A stored figure as inline SVG.

Styles are attributes, and each run of a label has its own position, because WeasyPrint applies no
style sheet inside an SVG and anchors mixed text differently from a browser.
"""

from functools import lru_cache
from html import escape
from typing import Any

from designs.engine.calc.stored import Figure
from designs.engine.drawing.text import FONT_SIZES
from designs.sheets.fonts import text_ems
from designs.sheets.markup import SCRIPT_SIZE, prose_runs, prose_text, run_ems

POINTS_PER_EM = 9.5  # the printed size of the sheet's text, so that drawings grow with it on screen

_INK, _BLUE = "#16191d", "#17406d"
_STYLES: dict[str, tuple[str, str, float, str]] = {  # fill, stroke, its width, its dashes
    "concrete": ("#efefed", _INK, 0.7, ""),
    "void": ("#fff", _INK, 0.6, ""),
    "stress": ("#c3d2e4", _INK, 0.5, ""),
    "soil": ("#ebe3d3", "none", 0.5, ""),
    "solid": (_INK, "none", 0.8, ""),
    "bar": (_INK, "none", 1.5, ""),
    "stirrup": ("none", "#3c434b", 0.9, ""),
    "outline": ("none", _INK, 0.6, ""),
    "dimension": ("none", "#3c434b", 0.35, ""),
    "grid": ("none", "#cdd1d6", 0.3, ""),
    "hidden": ("none", "#3c434b", 0.55, "2.5 1.8"),
    "centre": ("none", "#3c434b", 0.45, "7 1.8 1.2 1.8"),
    "critical": ("none", "#9b1c1c", 0.9, "4.5 2.2"),
    "demand": ("#e0e8f2", _INK, 0.7, ""),
    "capacity": ("none", _BLUE, 1.4, ""),
}
_TEXT_COLOURS = {"note": "#454c55"}
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def figure_svg(figure: Figure) -> str:
    width, height = figure["width"], figure["height"]
    shapes = "".join(map(_shape, map(tuple, figure["shapes"])))
    return (
        f'<svg viewBox="0 0 {width:g} {height:g}" width="{width / POINTS_PER_EM:.2f}em" role="img"'
        f' aria-label="{escape(prose_text(figure["caption"]))}" stroke-linejoin="round"'
        f' font-family="Sheet Text,serif">{shapes}</svg>'
    )


@lru_cache(maxsize=2048)  # most of a drawing stays as it was when an input changes
def _shape(shape: tuple[Any, ...]) -> str:
    kind, style = shape[0], shape[1]
    if kind in ("text", "upright"):
        _, _, x, y, anchor, prose = shape
        turn = " rotate(-90)" if kind == "upright" else ""
        return f'<g transform="translate({x:g} {y:g}){turn}" {_label(prose, style, anchor)}</g>'
    paint = _paint(style, closed=kind != "line")
    if kind == "circle":
        return f'<circle cx="{shape[2]:g}" cy="{shape[3]:g}" r="{shape[4]:g}" {paint}/>'
    points = ("%g " * (len(shape) - 2)) % shape[2:]
    return f'<path d="M{points.rstrip()}{"" if kind == "line" else "z"}" {paint}/>'


@lru_cache(maxsize=64)
def _paint(style: str, *, closed: bool) -> str:
    fill, stroke, width, dashes = _STYLES.get(style, _STYLES["outline"])
    if not closed:
        fill, stroke = "none", fill if stroke == "none" else stroke
    paint = f'fill="{fill}" stroke="{stroke}" stroke-width="{width}"'
    return f'{paint} stroke-dasharray="{dashes}"' if dashes else paint


@lru_cache(maxsize=2048)
def _label(prose: str, style: str, anchor: str) -> str:
    """The rest of a group's opening tag, and its texts."""
    size, bold = FONT_SIZES.get(style, FONT_SIZES["label"]), style == "title"
    runs = prose_runs(prose)
    widths = [
        size * (text_ems(run[1], "bold") if bold and run[0] == "text" else run_ems(run))
        for run in runs
    ]
    looks = {
        "text": ' font-family="Sheet Bold,Sheet Text,serif"' if bold else "",
        "variable": ' font-family="Sheet Symbols"',
        "subscript": f' y="{0.2 * size:.1f}" font-size="{SCRIPT_SIZE * size:.1f}"',
    }
    x = -sum(widths) * _ANCHORS[anchor]
    texts = [f'font-size="{size}" fill="{_TEXT_COLOURS.get(style, _INK)}">']
    for (kind, text), width in zip(runs, widths, strict=True):
        spaced = escape(text).replace(" ", "\N{NO-BREAK SPACE}")
        texts.append(f'<text x="{x:.1f}"{looks[kind]}>{spaced}</text>')
        x += width
    return "".join(texts)
