"""The strain and stress diagrams of a section at its nominal strength."""

from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.drawing.paper import Drawing, Side

_STRAIN_WIDTH = 46.0
_BLOCK_WIDTH = 24.0
_ARROW_LENGTH = 20.0


@dataclass(frozen=True)
class SteelState:
    """A layer or group of bars: in tension below the neutral axis, in compression above it.

    A strain or force with an empty label is not drawn.
    """

    depth: float
    strain_label: str = ""  # "$eps_t$ = 0.0062"
    force_label: str = ""  # "$T$ = 152.4 kip"


@dataclass(frozen=True)
class SectionState:
    c: float
    a: float
    steel: Sequence[SteelState]
    c_label: str = "$c$"
    a_label: str = "$a$"
    strain_label: str = "$eps_cu$ = 0.003"
    stress_label: str = "0.85$f'_c$"
    force_label: str = "$C_c$"
    force_depth: float | None = None  # of the concrete's force, where it is not a/2
    elastic: bool = False  # stress follows strain, so one diagram shows it


def strain_and_stress(state: SectionState, h: float, height: float, hogging: bool) -> Drawing:
    """Both diagrams, `height` points tall, with the top of the section at y = 0."""
    face, scale = (height, -height / h) if hogging else (0.0, height / h)
    diagrams = _strains(state, h, face, scale)
    if state.elastic:
        diagrams.label((0, max(diagrams.bounds()[3], height + 12)), "Stress", "below", style="note")
        return diagrams
    stresses = _stresses(state, h, face, scale)
    x = diagrams.bounds()[2] + 10 - stresses.bounds()[0]
    diagrams.place(stresses, x)
    bottom = max(diagrams.bounds()[3], height + 12)
    diagrams.label((0, bottom), "Strain", "below", style="note")
    diagrams.label((x + _BLOCK_WIDTH / 2, bottom), "Stress and forces", "below", style="note")
    return diagrams


def _strains(state: SectionState, h: float, face: float, scale: float) -> Drawing:
    """Compression is drawn to the right of the axis."""
    drawing, c = Drawing(), state.c
    deepest = max((steel.depth for steel in state.steel), default=h)
    slope = _STRAIN_WIDTH / max(deepest, c)
    top, end = (c * slope, face), ((c - deepest) * slope, face + deepest * scale)
    axis = face + min(c, h) * scale
    drawing.polygon("demand", [(0, face), top, end, (0, end[1])])
    drawing.line("outline", [(0, face), (0, face + h * scale)])
    drawing.label((top[0] / 2, face), state.strain_label, "above" if scale > 0 else "below")
    inward: Side = "below" if scale > 0 else "above"
    # The dimension stands on the empty side of the compression triangle.
    drawing.dimension((0, face), (0, axis), state.c_label, "left", 9)
    if c <= h:
        drawing.line("centre", [(-2, axis), (top[0] + 12, axis)])
    for steel in sorted(state.steel, key=lambda steel: steel.depth):
        if steel.strain_label:
            x, y = (c - steel.depth) * slope, face + steel.depth * scale
            drawing.line("outline", [(0, y), (x, y)])
            at = (top[0] + 1 if x > 0 else 1, y)
            drawing.label(at, steel.strain_label, "right", slide=inward)
    return drawing


def _stresses(state: SectionState, h: float, face: float, scale: float) -> Drawing:
    drawing, a = Drawing(), min(state.a, h)
    edge = face + a * scale
    drawing.rectangle("stress", (0, face), (_BLOCK_WIDTH, edge))
    drawing.line("outline", [(0, face), (0, face + h * scale)])
    drawing.label((_BLOCK_WIDTH / 2, face), state.stress_label, "above" if scale > 0 else "below")
    drawing.dimension((0, face), (0, edge), state.a_label, "left", 9)
    concrete = a / 2 if state.force_depth is None else state.force_depth
    forces = [(concrete, state.force_label), *((s.depth, s.force_label) for s in state.steel)]
    for depth, text in sorted(force for force in forces if force[1]):
        y = face + depth * scale
        end = (_BLOCK_WIDTH + _ARROW_LENGTH, y)
        if depth < state.c:
            drawing.arrow(end, (_BLOCK_WIDTH if depth <= a else 0, y))
        else:
            drawing.arrow((0, y), end)
        drawing.label(end, text, "right", slide="below" if scale > 0 else "above")
    return drawing
