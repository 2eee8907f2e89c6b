"""A member along its length, as the drawings need it."""

import itertools
from collections.abc import Iterable, Sequence

from designs.engine.calc.measures import FORCE, MOMENT, SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.drawing import Point
from designs.engine.drawing import beam as drawn
from designs.engine.mechanics.beam_loads import Couple, Spread
from designs.engine.mechanics.piecewise import Piecewise
from designs.engine.members.common.spans.anchorage import Run
from designs.engine.members.common.spans.loading import SIGNS, Loading, Span
from designs.engine.members.common.spans.member import Group, Member
from designs.engine.members.common.spans.shear_line import ShearLine

Step = tuple[float, float, float]  # from, to, and a strength between them
DRAWINGS = "Envelopes and Reinforcement"
POINTS_ACROSS = 70
MOST_LABELLED_SPANS = 8


def layout(sheet: Sheet, loading: Loading) -> drawn.Layout:
    beam = loading.beam
    labels = [sheet.value("", span, SPAN).text for span in beam.spans]
    return drawn.Layout(beam.places, beam.supports, labels)


def draw_loads(sheet: Sheet, loading: Loading, width: float = 1.0) -> None:
    """`width` is that of a slab's strip."""
    beam, given = loading.beam, loading.given
    spreads, points = [], []
    for case, w in loading.uniform.items():
        label = f"{case}: {sheet.value('', w / width, given.units.spread)}"
        label += ", with self-weight" if case == "D" and given.self_weight else ""
        spreads.append(drawn.SpreadLoad(0.0, beam.length, w, w, label))
    for row, load in zip(given.rows, loading.further, strict=True):
        origin, label = beam.places[load.span], f"{row.case}: {row.amount()}"
        if isinstance(load, Spread):
            ends = origin + load.start, origin + load.end
            spreads.append(drawn.SpreadLoad(*ends, load.value, load.end_value, label))
        else:
            at = origin + load.start
            points.append(drawn.PointLoad(at, load.value, label, isinstance(load, Couple)))
    caption = "Spans and loads" if given.factored else "Spans and unfactored loads"
    sheet.figure(drawn.loads_figure(layout(sheet, loading), spreads, points, caption))


def _curve(parts: Iterable[tuple[Span, Piecewise]], sign: int, step: float) -> list[Point]:
    return [
        (span.start + x, sign * y) for span, side in parts for x, y in side.positive().trace(step)
    ]


def _outline(steps: Sequence[Step], sign: int, length: float) -> list[Point]:
    """The greatest strength at every point."""
    places = sorted({min(max(x, 0.0), length) for step in steps for x in step[:2]})
    points: list[Point] = []
    for start, end in itertools.pairwise(places):
        middle = (start + end) / 2
        level = sign * max((value for low, high, value in steps if low < middle < high), default=0)
        if points and points[-1][1] == level:
            points[-1] = (end, level)
        else:
            points += [(start, level), (end, level)]
    return points


def draw_envelopes(
    sheet: Sheet,
    member: Member[Group],
    lines: Sequence[ShearLine],
    moments: dict[str, list[Step]],
    shears: Sequence[Step],
) -> None:
    """`moments` holds the strengths by face."""
    loading, length = member.loading, member.loading.beam.length
    step, crowded = length / POINTS_ACROSS, len(lines) > MOST_LABELLED_SPANS
    bending = drawn.Diagram(
        f"$M_u$ ({sheet.label(MOMENT)})",
        [
            _curve(((span, span.moments[sign < 0]) for span in loading.spans), sign, step)
            for sign in (1, -1)
        ],
        [_outline(steps, SIGNS[face], length) for face, steps in moments.items()],
        [
            ((place.position, SIGNS[place.face] * place.Mu), sheet.number(place.Mu, MOMENT))
            for group in (member.leading() if crowded else member.groups)
            if (place := group.place).Mu
        ],
        flipped=True,
    )
    peaks = [
        ((line.span.start + x, sign * Vu), sheet.number(Vu, FORCE))
        for line in lines
        for sign, side in zip((1, -1), line.sides, strict=True)
        for x, Vu in [side.peak(line.left, line.right)]
        if Vu * line.span.length > loading.moment_noise
    ]
    shear = drawn.Diagram(
        f"$V_u$ ({sheet.label(FORCE)})",
        [
            _curve(((line.span, line.sides[sign < 0]) for line in lines), sign, step)
            for sign in (1, -1)
        ],
        [_outline(shears, sign, length) for sign in (1, -1)],
        sorted(peaks, key=lambda note: -abs(note[0][1]))[:2] if crowded else peaks,
    )
    caption = (
        "Factored moment, on the tension side, and shear, with their peaks. "
        "The stepped lines are design strengths"
    )
    sheet.figure(drawn.envelopes_figure(layout(sheet, loading), [bending, shear], caption))


def extent(group: Group, run: Run | None) -> tuple[float, float]:
    """From end to end of its bars, or where there are none, of the moment that it carries."""
    if run:
        return run.start, run.end
    places = [each.span.start + x for each in group.place.reaches for x in (each.start, each.end)]
    return min(places, default=group.place.position), max(places, default=group.place.position)


def bar_run(group: Group, run: Run | None, label: str, number: int) -> drawn.BarRun:
    """Groups at one face take turns in two tiers by their `number`, so that overlaps show."""
    hooks = (run.hooked(run.ends[0]), run.hooked(run.ends[1])) if run else (False, False)
    return drawn.BarRun(*extent(group, run), group.place.face, label, number // 2 % 2, hooks)
