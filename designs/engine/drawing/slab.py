"""A strip of slab, cut across its main bars. Lengths are in any one unit."""

from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.calc.stored import Figure
from designs.engine.drawing.paper import Drawing, stack
from designs.engine.drawing.view import View

_BARS_SHOWN = 4


@dataclass(frozen=True)
class SlabSection:
    h: float
    d: float
    hogging: bool
    main: tuple[float, float, str]  # diameter, spacing and label
    across: tuple[float, str]  # diameter and label of the bars that cross them
    depth_labels: tuple[str, str]  # of h and d
    title: str


def slab_figure(sections: Sequence[SlabSection], caption: str) -> Figure:
    width = max(max(_BARS_SHOWN * each.main[1], 3 * each.h) for each in sections)
    view = View.fit(width, sections[0].h, 250, 70)
    return stack(_section(each, width, view) for each in sections).figure(caption)


def _section(section: SlabSection, width: float, view: View) -> Drawing:
    drawing, h = Drawing(), section.h
    (db, spacing, label), (across, across_label) = section.main, section.across
    pressed, inward = (0.0, -1) if section.hogging else (h, 1)
    y = pressed - inward * section.d
    drawing.rectangle("concrete", view(0, 0), view(width, h))
    count = max(int(width / spacing + 1e-6), 1)
    xs = [(width - (count - 1) * spacing) / 2 + i * spacing for i in range(count)]
    for x in xs:
        drawing.circle("bar", view(x, y), view.length(db / 2))
    y_across = y + inward * (db + across) / 2
    drawing.line("stirrup", [view(0, y_across), view(width, y_across)])
    right = view.length(width) + 14
    notes = [(view(xs[-1], y), label), (view(width, y_across), across_label)]
    for (target, text), lift in zip(sorted(notes, key=lambda n: n[0][1]), (-6, 6), strict=True):
        drawing.leader(target, (right, target[1] + lift), text)
    drawing.dimension(view(0, pressed), view(0, y), section.depth_labels[1], "left")
    drawing.dimension(
        view(0, 0), view(0, h), section.depth_labels[0], "left", 6 - drawing.bounds()[0]
    )
    drawing.title(section.title, view.length(width / 2))
    return drawing
