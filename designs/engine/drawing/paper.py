"""The drawing that collects shapes, and ways to set drawings together."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal

from designs.engine.calc.stored import Figure
from designs.engine.drawing.text import FONT_SIZES, TextStyle, text_width

PAGE_WIDTH = 500.0

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Side = Literal["above", "below", "left", "right"]
Style = Literal[
    "concrete",  # light grey, outlined
    "void",  # white, outlined: a hole, a support, a marker
    "stress",  # mid tone, outlined: a stress block, a pressure, a distributed load
    "soil",  # pale, without an outline
    "solid",  # black: an arrowhead, a plotted point
    "bar",  # black: a circle for a bar's end, a heavy line for its length
    "stirrup",  # medium line: stirrups, ties, spirals
    "outline",  # plain line
    "dimension",  # hairline
    "grid",  # faint hairline
    "hidden",  # short dashes: what lies behind; a nominal curve
    "centre",  # chain line: axes, the neutral axis
    "critical",  # heavy dashes: a critical section
    "demand",  # plain line; a polygon is tinted
    "capacity",  # heavy coloured line, never filled
]

_STEP: dict[Side, Point] = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}
_ANCHOR = {"left": "end", "right": "start"}
_GAP = 2.0
_LINE_HEIGHT = 1.2
_ASCENT = 0.85
_SMALLEST_RADIUS = 0.8


class Drawing:
    """Shapes in points, y down, painted in order with the labels on top. The origin is free."""

    def __init__(self) -> None:
        self._shapes: list[tuple[str, str, Sequence[Point], tuple[Any, ...]]] = []
        self._labels: list[Box] = []
        self._extent: list[Point] = []

    def line(self, style: Style, points: Iterable[Point]) -> None:
        self._path("line", style, list(points))

    def polygon(self, style: Style, points: Iterable[Point]) -> None:
        self._path("polygon", style, list(points))

    def rectangle(self, style: Style, corner: Point, opposite: Point) -> None:
        self.polygon(style, [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])])

    def rounded_rectangle(self, style: Style, corner: Point, opposite: Point, bend: float) -> None:
        """A closed stirrup or tie, whose corners have the radius `bend`."""
        left, right = sorted((corner[0], opposite[0]))
        top, bottom = sorted((corner[1], opposite[1]))
        r = min(bend, (right - left) / 2, (bottom - top) / 2)
        self.polygon(
            style,
            arc((right - r, top + r), r, 0, 90)
            + arc((left + r, top + r), r, 90, 180)
            + arc((left + r, bottom - r), r, 180, 270)
            + arc((right - r, bottom - r), r, 270, 360),
        )

    def circle(self, style: Style, centre: Point, radius: float) -> None:
        radius = max(radius, _SMALLEST_RADIUS)
        x, y = centre
        self._shapes.append(("circle", style, [centre], (round(radius, 1),)))
        self._extent += [(x - radius, y - radius), (x + radius, y + radius)]

    def arrow(self, tail: Point, head: Point, size: float = 5) -> None:
        """A straight arrow whose head is `size` points long."""
        length = math.dist(tail, head)
        if length == 0:
            return
        share = min(size / length, 1)
        dx, dy = (head[0] - tail[0]) * share, (head[1] - tail[1]) * share
        x, y = head[0] - dx, head[1] - dy
        self.line("outline", [tail, (x, y)])
        self.polygon("solid", [head, (x - dy / 3, y + dx / 3), (x + dy / 3, y - dx / 3)])

    def label(
        self,
        at: Point,
        text: str,
        side: Side | None = None,
        *,
        style: TextStyle = "label",
        upright: bool = False,
        slide: Side | None = None,
    ) -> Point:
        """Write to one `side` of a point, or centred on it, and return where that point ended up.

        A label that would touch an earlier one moves towards `slide`: by default away from the
        point, or down for level text at the left or right.
        """
        if not text:
            return at
        size = FONT_SIZES[style]
        width, height = text_width(text, style), size * _LINE_HEIGHT
        if upright:
            width, height = height, width
        dx, dy = _STEP[side] if side else (0, 0)
        left = at[0] - width / 2 + dx * (width / 2 + _GAP)
        top = at[1] - height / 2 + dy * (height / 2 + _GAP / 2)
        away = side if side and (upright or dy) else "below"
        box = self._free((left, top, left + width, top + height), slide or away)
        if upright:
            anchor, point = "middle", (box[0] + size * _ASCENT, box[1] + height / 2)
        else:
            anchor = _ANCHOR.get(side or "", "middle")
            point = (box[0] + width * (1 - dx) / 2, box[1] + size * _ASCENT)
        self._shapes.append(("upright" if upright else "text", style, [point], (anchor, text)))
        self._labels.append(box)
        self._extent += [box[:2], box[2:]]
        return at[0] + box[0] - left, at[1] + box[1] - top

    def leader(self, target: Point, at: Point, text: str, slide: Side = "below") -> None:
        """A note beside `at`, on the side away from `target`, with a line to the target."""
        if text:
            side: Side = "right" if at[0] >= target[0] else "left"
            x, y = self.label(at, text, side, slide=slide)
            shoulder = min(5, abs(x - target[0])) * _STEP[side][0]
            self.line("dimension", [target, (x - shoulder, y), (x, y)])

    def dimension(
        self, start: Point, end: Point, text: str, side: Side, offset: float = 10
    ) -> None:
        """The level or plumb distance between two points, `offset` beyond the outer of them."""
        dx, dy = _STEP[side]
        outer = max(x * dx + y * dy for x, y in (start, end)) + offset
        ends = [(outer * dx, y) if dx else (x, outer * dy) for x, y in (start, end)]
        self.line("dimension", ends)
        for (x0, y0), (x, y) in zip((start, end), ends, strict=True):
            self.line("dimension", [(x0 + 2 * dx, y0 + 2 * dy), (x + 2 * dx, y + 2 * dy)])
            self.line("outline", [(x - 1.6, y + 1.6), (x + 1.6, y - 1.6)])
        middle = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
        # Text longer than its dimension would run across the extension lines.
        tight = text_width(text) > math.dist(*ends) - 2
        if tight:
            middle = middle[0] + 1.5 * dx, middle[1] + 1.5 * dy
        self.label(middle, text, side, upright=bool(dx) and not tight)

    def title(self, text: str, x: float | None = None) -> None:
        """Name the drawing, under all that it holds so far, centred on it or on `x`."""
        left, _, right, bottom = self.bounds()
        at = ((left + right) / 2 if x is None else x, bottom + 3)
        self.label(at, text, "below", style="title")

    def place(self, other: "Drawing", dx: float = 0, dy: float = 0) -> None:
        """Copy another drawing into this one, moved by `dx` and `dy`."""
        self._shapes += [
            (kind, style, [(x + dx, y + dy) for x, y in points], rest)
            for kind, style, points, rest in other._shapes
        ]
        self._labels += [(a + dx, b + dy, c + dx, d + dy) for a, b, c, d in other._labels]
        left, top, right, bottom = other.bounds()
        self._extent += [(left + dx, top + dy), (right + dx, bottom + dy)]

    def bounds(self) -> Box:
        """Left, top, right and bottom of all that is drawn, labels included."""
        xs, ys = zip(*self._extent or [(0.0, 0.0)], strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def figure(self, caption: str) -> Figure:
        left, top, right, bottom = self.bounds()
        left, top = left - _GAP, top - _GAP
        shapes: list[list[Any]] = []
        labels: list[list[Any]] = []
        for kind, style, points, rest in self._shapes:
            shape: list[Any] = [kind, style]
            for x, y in points:
                shape += round((x - left) * 10) / 10, round((y - top) * 10) / 10
            shape += rest
            (labels if style in FONT_SIZES else shapes).append(shape)
        return {
            "type": "figure",
            "caption": caption,
            "width": round(right + _GAP - left, 1),
            "height": round(bottom + _GAP - top, 1),
            "shapes": shapes + labels,
        }

    def _path(self, kind: str, style: Style, points: list[Point]) -> None:
        if len(points) > 1:
            self._shapes.append((kind, style, points, ()))
            self._extent += points

    def _free(self, box: Box, towards: Side) -> Box:
        """The nearest place for a label, in one direction, that touches no other."""
        dx, dy = _STEP[towards]
        left, top, right, bottom = box
        while True:
            for a, b, c, d in self._labels:
                if left < c + 1 and a < right + 1 and top < d and b < bottom:
                    past = {"above": bottom - b, "below": d - top, "left": right - a + 1}
                    step = past.get(towards, c - left + 1) + 0.2
                    left, right = left + dx * step, right + dx * step
                    top, bottom = top + dy * step, bottom + dy * step
                    break
            else:
                return left, top, right, bottom


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Points on a circle between two angles: degrees, anticlockwise on paper from the right."""
    steps = max(1, math.ceil(abs(end - start) / (30 if radius < 8 else 10)))
    angles = (math.radians(start + (end - start) * i / steps) for i in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] - radius * math.sin(a)) for a in angles]


def row(drawings: Iterable[Drawing], gap: float = 20) -> Drawing:
    """Side by side with their origins level, on further rows where the page is too narrow."""
    rows, x = [Drawing()], 0.0
    for drawing in drawings:
        left, _, right, _ = drawing.bounds()
        if x and x + right - left > PAGE_WIDTH:
            rows.append(Drawing())
            x = 0.0
        rows[-1].place(drawing, x - left)
        x += right - left + gap
    return rows[0] if len(rows) == 1 else stack(map(_centred, rows))


def _centred(drawing: Drawing) -> Drawing:
    moved = Drawing()
    moved.place(drawing, -drawing.bounds()[2] / 2)
    return moved


def stack(drawings: Iterable[Drawing], gap: float = 12) -> Drawing:
    """One under another with their origins plumb, so that diagrams share a length axis."""
    whole, y = Drawing(), 0.0
    for drawing in drawings:
        _, top, _, bottom = drawing.bounds()
        whole.place(drawing, 0, y - top)
        y += bottom - top + gap
    return whole
