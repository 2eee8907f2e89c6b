"""A beam's envelopes, elevation and governing sections."""

from collections.abc import Sequence

from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.drawing import beam as drawn
from designs.engine.drawing.section import CrossSection, sections_figure
from designs.engine.members.beam.bars import BeamGroup
from designs.engine.members.beam.reinforcement import Reinforcement
from designs.engine.members.beam.shearing import WebCheck
from designs.engine.members.beam.zones import Zone
from designs.engine.members.common.section.figure import cross_section
from designs.engine.members.common.spans.figures import (
    MOST_LABELLED_SPANS,
    Step,
    bar_run,
    draw_envelopes,
    extent,
    layout,
)
from designs.engine.rebar import SpacedBars


def draw_strengths(sheet: Sheet, steel: Reinforcement, checks: Sequence[WebCheck]) -> None:
    moments: dict[str, list[Step]] = {}
    for group in steel.member.groups:
        steps, cut = moments.setdefault(group.place.face, []), steel.cuts.get(group)
        steps.append((*extent(group, steel.runs.get(group)), (cut.rest if cut else group).phi_Mn))
        if cut:
            steps.append((cut.stops[0].at, cut.stops[1].at, group.phi_Mn))
    by_zone: dict[tuple[float, float], list[WebCheck]] = {}
    for check in checks:
        span, zone = check.web.span, check.zone
        start = 0.0 if zone.start == span.faces[0] else zone.start
        end = span.length if zone.end == span.faces[1] else zone.end
        by_zone.setdefault((span.start + start, span.start + end), []).append(check)
    shears = [
        (*ends, max(own, key=lambda check: check.severity).trial.result("phi_Vn").value)
        for ends, own in by_zone.items()
    ]
    draw_envelopes(sheet, steel.member, [web.line for web in steel.webs.values()], moments, shears)


def draw_elevation(sheet: Sheet, steel: Reinforcement) -> None:
    member, bars = steel.member, []
    labelled = len(steel.webs) <= MOST_LABELLED_SPANS
    for number, group in enumerate(member.groups):
        cut, run = steel.cuts.get(group), steel.runs.get(group)
        label = f"{cut.rest.label} + {cut.short} short" if cut else group.label
        bars.append(bar_run(group, run, label * labelled, number))
        if cut:
            bars.append(drawn.BarRun(cut.stops[0].at, cut.stops[1].at, group.place.face, tier=2))

    def count(zone: Zone, spacing: float) -> str:
        return f"{zone.count} @ {sheet.number(spacing, LENGTH)}" if len(steel.webs) <= 4 else ""

    zones = [
        drawn.StirrupZone(span.start + zone.start, span.start + zone.end, s, count(zone, s))
        for span, web in steel.webs.items()
        for zone in web.zones
        if (s := zone.stirrups.spacing if zone.stirrups else 0)
    ]
    caption = "Elevation"
    if zones and zones[0].label:
        stirrups = f"{steel.given.stirrup} stirrups"
        caption += f", with the count and spacing ({sheet.label(LENGTH)}) of {stirrups}"
    width = steel.given.support_width.value
    plan = layout(sheet, member.loading)
    sheet.figure(drawn.elevation_figure(plan, member.h.value, width, bars, zones, caption))


def draw_sections(sheet: Sheet, steel: Reinforcement) -> None:
    def section(group: BeamGroup) -> CrossSection:
        stirrups = steel.webs[group.place.span].zone_at(group.place.x).stirrups
        label = str(SpacedBars(stirrups.bar, stirrups.spacing, sheet.system)) if stirrups else ""
        legs = stirrups.legs if stirrups else 0
        return cross_section(group.placed, legs, label, group.skin, group.place.name)

    sections = [section(group) for group in steel.member.leading()]
    sheet.figure(sections_figure(sections, "Sections at the greatest moments"))
