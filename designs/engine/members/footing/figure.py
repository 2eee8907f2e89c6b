"""The footing in plan, and in elevation over its soil pressure."""

from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.calc.stored import Figure
from designs.engine.drawing import Drawing, Point, View, row
from designs.engine.members.footing.anchorage import EndHook
from designs.engine.members.footing.layout import Layout
from designs.engine.members.footing.pad import Pad, Way
from designs.engine.members.footing.pressure import Pressure
from designs.engine.members.footing.punching import Cone
from designs.engine.rebar import Bars

_STUB = 22.0  # points of column drawn
_PEAK = 24.0  # points that stand for the greatest pressure


@dataclass(frozen=True, slots=True)
class Reinforced:
    way: Way
    layout: Layout
    hook: EndHook | None


def footing_figure(
    pad: Pad,
    mats: Sequence[Reinforced],
    cone: Cone | None,
    dowels: Bars | None,
    pressures: Sequence[Pressure],
) -> Figure:
    """`mats` run along L, then along B."""
    plan = _plan(pad, mats, cone)
    elevation = Drawing()
    elevation.place(_elevation(pad, mats, dowels, pressures), 0, -10)
    caption = "Plan with the critical sections for shear dashed, and elevation along $L$"
    return row([plan, elevation], gap=16).figure(
        caption + (" with net soil pressure" * bool(pressures))
    )


def _plan(pad: Pad, mats: Sequence[Reinforced], cone: Cone | None) -> Drawing:
    """The origin is the column's centre, with L across the page."""
    x, y, cover = pad.L.value / 2, pad.B.value / 2, pad.cover.value
    view, drawing = View.fit(2 * x, 2 * y, 165, 150), Drawing()
    drawing.rectangle("concrete", view(-x, -y), view(x, y))
    along_L, along_B = (mat.layout.positions() for mat in mats)
    for at in along_L:
        drawing.line("dimension", [view(cover - x, at), view(x - cover, at)])
    for at in along_B:
        drawing.line("dimension", [view(at, cover - y), view(at, y - cover)])
    cx, cy = (way.column.value / 2 for way in pad.ways)
    drawing.rectangle("stress", view(-cx, -cy), view(cx, cy))
    if cone:
        perimeter = cone.perimeter
        px, py = perimeter.b1.value / 2, perimeter.b2.value / 2
        for sign in (1, -1):
            if perimeter.has_sides_1:
                drawing.line("critical", [view(-px, sign * py), view(px, sign * py)])
            if perimeter.has_sides_2:
                drawing.line("critical", [view(sign * px, -py), view(sign * px, py)])
    if (at := cx + pad.d.value) < x:
        drawing.line("critical", [view(at, -y), view(at, y)])
    if (at := cy + pad.d.value) < y:
        drawing.line("critical", [view(-x, -at), view(x, -at)])
    drawing.dimension(view(-x, -y), view(x, -y), str(pad.L), "below")
    drawing.dimension(view(-x, -y), view(-x, y), str(pad.B), "left")
    if mats[1].layout.outer_count:
        drawing.dimension(view(-y, y), view(y, y), "central band", "above")
    if mats[0].layout.outer_count:
        drawing.dimension(view(x, -x), view(x, x), "central band", "right")
    for mat in mats:
        text = f"Along ${mat.way.name}$: {mat.layout.bars}{', hooked' if mat.hook else ''}"
        drawing.label((0, drawing.bounds()[3]), text, "below")
    return drawing


def _elevation(
    pad: Pad, mats: Sequence[Reinforced], dowels: Bars | None, pressures: Sequence[Pressure]
) -> Drawing:
    """The origin is the centre of the underside."""
    x, h, cover = pad.L.value / 2, pad.h.value, pad.cover.value
    view, drawing = View.fit(2 * x, h, 165, 60), Drawing()
    along, across = mats
    cx, top = along.way.column.value / 2, h + _STUB / view.y_scale
    outline = [(-x, 0), (x, 0), (x, h), (cx, h), (cx, top), (-cx, top), (-cx, h), (-x, h)]
    drawing.polygon("concrete", view.points(outline))
    # The two layers are drawn apart, for at this scale they would merge.
    level, gap = h - pad.d.value, max(along.way.bar.db / 2, 0.9 / view.y_scale)
    gap *= -1 if pad.lower is along.way else 1
    drawing.line("stirrup", view.points(_bar(x - cover, level + gap, along.hook)))
    for at in across.layout.positions():
        drawing.circle("bar", view(at, level - gap), view.length(across.way.bar.db / 2))
    if dowels:
        foot = level + 3 * abs(gap)
        for side in (0.65 * cx, -0.65 * cx):
            drawing.line("stirrup", view.points([(side, top), (side, foot), (2 * side, foot)]))
        right, y = view(cx, (h + top) / 2)
        drawing.leader(view(0.65 * cx, (h + top) / 2), (right + 10, y - 3), f"{dowels} dowels")
    drawing.dimension(view(x, 0), view(x, h), str(pad.h), "right", 7)
    drawing.dimension(view(-x, level), view(-x, h), str(pad.d), "left", 7)
    drawing.dimension(view(-cx, top), view(cx, top), str(along.way.column), "above", 6)
    peak = max((pressure.q_max.value for pressure in pressures), default=0)
    base = 3.0
    for pressure in pressures:
        _pressure(drawing, view.length(x), base, _PEAK / peak, pad, pressure)
        base = drawing.bounds()[3] + 4
    return drawing


def _bar(end: float, level: float, hook: EndHook | None) -> list[Point]:
    half = [(end, level)]
    if hook:
        half.append((end, level + hook.height))
        if hook.angle == 180:
            half.append((end - min(hook.height, end / 2), level + hook.height))
    return [(-x, y) for x, y in reversed(half)] + half


def _pressure(
    drawing: Drawing, half: float, base: float, scale: float, pad: Pad, pressure: Pressure
) -> None:
    """Greatest at the right."""
    share = pressure.contact.value / pad.L.value if pressure.contact else 1
    left = half - 2 * half * share
    high, low = (base + q.value * scale for q in (pressure.q_max, pressure.q_min))
    drawing.line("dimension", [(-half, base), (half, base)])
    drawing.polygon("stress", [(left, base), (half, base), (half, high), (left, low)])
    drawing.label((half, (base + high) / 2), pressure.q_max.text, "right")
    if pressure.M and not pressure.contact:
        drawing.label((-half, (base + low) / 2), pressure.q_min.text, "left")
    factored = pressure.mean.symbol == "q_u"
    name = "Factored" if factored else "Service"
    name += f", {pressure.load.label}" if pressure.load.combination.factors else ""
    drawing.label(
        (0, high),
        name + (f"; {pressure.contact}" if pressure.contact else ""),
        "below",
        style="note",
    )
