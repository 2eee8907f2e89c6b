"""Standard hooks, dimensioned. Lengths are in any one unit and labels are finished prose."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.calc.stored import Figure
from designs.engine.drawing.paper import Drawing, Point, Side, arc, row

_BAR = 4.0  # points: every hook is drawn to the scale at which its bar is this thick
_RUN = 88.0  # long enough that the bend's label clears the critical section


@dataclass(frozen=True)
class HookSketch:
    angle: int
    db: float
    diameter: float  # inside the bend
    extension: float
    diameter_label: str
    extension_label: str
    length_label: str = ""  # from the critical section to the outside of the bend, not to scale


def hooks_figure(hooks: Sequence[HookSketch], caption: str) -> Figure:
    return row(map(_hook, hooks), gap=26).figure(caption)


def _hook(hook: HookSketch) -> Drawing:
    """The bend is centred on the origin; the bar comes from the left, over it, and turns down."""
    scale = _BAR / hook.db
    inner = hook.diameter / 2 * scale
    outer, turn = inner + _BAR, math.radians(hook.angle)
    inside, outside = (arc((0, 0), radius, 90, 90 - hook.angle) for radius in (inner, outer))

    def beyond(point: Point) -> Point:
        length = hook.extension * scale
        return point[0] + length * math.cos(turn), point[1] + length * math.sin(turn)

    drawing = Drawing()
    tip = [beyond(outside[-1]), beyond(inside[-1])]
    drawing.polygon("stress", [(-_RUN, -outer), *outside, *tip, *inside[::-1], (-_RUN, -inner)])
    drawing.line("hidden", arc((0, 0), inner, 0, 360))
    if hook.length_label:
        drawing.line("critical", [(-_RUN, -outer - 5), (-_RUN, outer)])
        drawing.dimension((-_RUN, -outer), (outer, 0), hook.length_label, "above")
    drawing.leader((-inner, 0), (-inner - 8, 0), hook.diameter_label)
    _dimension_extension(drawing, outside[-1], tip[0], hook)
    drawing.title(f"{hook.angle}°", 0)
    return drawing


def _dimension_extension(drawing: Drawing, start: Point, end: Point, hook: HookSketch) -> None:
    if hook.angle % 90 == 0:
        side: Side = "right" if hook.angle == 90 else "below"
        drawing.dimension(start, end, hook.extension_label, side, 7)
        return
    turn = math.radians(hook.angle)

    def off(point: Point, distance: float) -> Point:
        return point[0] + distance * math.sin(turn), point[1] - distance * math.cos(turn)

    for point in (start, end):
        drawing.line("dimension", [off(point, 2), off(point, 9)])
    drawing.line("dimension", [off(start, 7), off(end, 7)])
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    drawing.label(off(middle, 12), hook.extension_label, "right")
