"""Designing a beam's stirrups: zones by the shear in each span, then few spacings in all."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from designs.engine.aci import shear
from designs.engine.aci.development import check_high_strength_confinement
from designs.engine.aci.edition import Constant
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.numbers import at_least, round_up, whole_above, whole_below
from designs.engine.members.beam.bars import BeamGroup
from designs.engine.members.beam.layout import Zone, widest_zone
from designs.engine.members.beam.zones import SpanWeb, confinement
from designs.engine.members.common.section.stirrups import (
    CLOSEST_PRACTICAL,
    Shearing,
    Stirrups,
    design_stirrups,
    round_spacing,
    work_shear,
)
from designs.engine.members.common.spans.anchorage import can_be_developed, embedded
from designs.engine.members.common.spans.loading import Span
from designs.engine.rebar import SpacedBars

ZONE_STEP = Constant(6, 100, LENGTH)
FEWEST_IN_A_ZONE = 3
MOST_SPACINGS = 3


@dataclass(frozen=True, slots=True)
class Ties:
    """Stirrups that something other than shear asks for, along part of a span."""

    span: Span
    start: float
    end: float
    spacing: float


class SpanDesign:
    """The zones that one span would have by itself."""

    def __init__(self, web: SpanWeb) -> None:
        self.web, self.sheet, self.code, self.given = web, web.sheet, web.code, web.given
        per_leg = self._spacing_per_leg()
        self.legs = self.given.legs or self._legs_for(per_leg)
        self._ties = self._closest_ties(self.legs * per_leg)
        self._diagram = web.line.sides[0].greater(web.line.sides[1])
        self.zones = self._design()
        self.legs = max(self.legs, *(zone.stirrups.legs for zone in self.zones if zone.stirrups))

    def _spacing_per_leg(self) -> float:
        """That high-strength bars need along them; infinite for any others."""
        member, one = self.web.member, Stirrups(self.given.stirrup, 1, 1.0)
        trial = self.sheet.scratch()
        for group in filter(can_be_developed, member.in_span(self.web.span)):
            Ktr = self.sheet.value("", confinement(self.sheet, group, one).value, LENGTH)
            bar = embedded(trial, member, group, Ktr)
            check_high_strength_confinement(trial, self.code, bar, "beam")
        return min((1 / ratio for ratio in trial.ratios.values()), default=math.inf)

    def _legs_for(self, per_leg: float) -> int:
        """Enough to keep that spacing practical, as far as the web has room."""
        practical = self.code[CLOSEST_PRACTICAL].value
        most = whole_below(self.web.member.b.value / practical - 1)
        return max(2, min(whole_above(practical / per_leg), most))

    def _closest_ties(self, for_bond: float) -> SpacedBars | None:
        stirrup, groups = self.given.stirrup, self.web.member.in_span(self.web.span)
        spacings = [each.ties.spacing for each in groups if each.ties and each.ties.bar == stirrup]
        spacing = min([for_bond, *spacings])
        return SpacedBars(stirrup, spacing, self.code.system) if spacing < math.inf else None

    def _stirrups(self, demands: Sequence[tuple[BeamGroup, float]]) -> Stirrups:
        forces = [(group.placed, self.web.forces(Vu)) for group, Vu in demands]
        return design_stirrups(self.sheet, self.code, forces, self._ties)

    def _zone(self, start: float, end: float) -> Zone:
        demands = self.web.demands(start, end, self.web.stretches)
        return Zone(start, end, self._stirrups([(group, each.Vu) for group, each in demands]))

    def _design(self) -> list[Zone]:
        web, whole = self.web, self._zone(*self.web.span.faces)
        turns = self._diagram.turns(web.line.left, web.line.right)
        lowest = max(min(Vu for _, Vu in turns), 0.0)
        widest = self._stirrups([(group, lowest) for group, _, _ in web.stretches])
        if self.given.Tu or widest == whole.stirrups:
            return [whole]
        levels = [widest]
        if at_least(widest.spacing, 2 * whole.spacing):
            between = round_spacing(self.code, self.given, (widest.spacing + whole.spacing) / 2)
            levels.append(replace(widest, spacing=between))
        edges: list[float] = []
        for level in levels:
            start, end = self._lightly_sheared(self._strength(level))
            shortest = FEWEST_IN_A_ZONE * level.spacing
            if at_least(end - start, shortest):
                edges += [x for x in (start, end) if all(abs(x - e) >= shortest for e in edges)]
        bounds = pairwise(sorted({*edges, *web.span.faces}))
        return [self._zone(start, end) for start, end in bounds]

    def _strength(self, stirrups: Stirrups | None) -> float:
        """The shear that the weakest section in the span may take."""
        scratch, limits = self.sheet.scratch(), []
        for group, _, _ in self.web.stretches:
            working = work_shear(scratch, self.code, group.placed, Shearing(), stirrups)
            assert working.phi_Vn is not None
            limits.append(self.given.target_ratio.value * working.phi_Vn.value)
            if stirrups is None:
                web, flange = working.web, group.frame.flange
                hf = flange.hf if flange else None
                exemption = shear.stirrup_exemption(self.code, web.bw, group.section.h, hf)
                trigger = shear.stirrup_trigger(
                    scratch, self.code, web, working.phi, working.phi_Vc, exemption
                )
                limits.append(trigger.value if trigger else 0.0)
        return min(limits)

    def _lightly_sheared(self, strength: float) -> tuple[float, float]:
        """The longest stretch within that strength, in round figures from the faces."""
        (left, right), step = self.web.span.faces, self.code[ZONE_STEP].value
        bounds = [left, *(x for stretch in self._diagram.above(strength) for x in stretch), right]
        start, end = max(zip(bounds[::2], bounds[1::2], strict=True), key=lambda g: g[1] - g[0])
        # An end zone is at least as long as the crack that it holds.
        d = max(group.section.d.value for group, _, _ in self.web.stretches)
        first, last = (round_up(max(x, d), step) if x else 0.0 for x in (start - left, right - end))
        return left + first, right - last

    def bare_zone(self) -> Zone | None:
        """Where the code asks for no stirrups, if that is long enough to be worth leaving out."""
        groups = self.web.member.in_span(self.web.span)
        if self._ties or any(group.steel.compression for group in groups):
            return None
        zone = Zone(*self._lightly_sheared(self._strength(None)), None)
        shortest = FEWEST_IN_A_ZONE * max(each.spacing for each in self.zones)
        worthwhile = at_least(zone.length, min(shortest, self.web.span.clear))
        return zone if worthwhile and self.web.holds(zone, self.web.stretches) else None

    def spacings(self, ties: Sequence[Ties], bare: Zone | None) -> list[Zone]:
        """Its zones with the same legs throughout, none in `bare`, and closer for the `ties`."""
        (left, right), own = self.web.span.faces, [t for t in ties if t.span is self.web.span]
        parts: list[Zone | Ties] = [*self.zones, *own, *([bare] if bare else [])]
        edges = {min(max(x, left), right) for part in parts for x in (part.start, part.end)}
        zones = []
        for start, end in pairwise(sorted(edges)):
            here = [part for part in parts if part.start <= (start + end) / 2 <= part.end]
            here = [part for part in here if isinstance(part, Ties)] if bare in here else here
            spacing = min((part.spacing for part in here), default=0.0)
            stirrups = Stirrups(self.given.stirrup, self.legs, spacing) if spacing else None
            zones.append(Zone(start, end, stirrups))
        return zones


def lay_out(spans: Sequence[Sequence[Zone]]) -> list[list[Zone]]:
    """The zones of every span at no more than three spacings, those that take fewest stirrups."""
    lengths: dict[float, float] = {}
    for zone in (zone for zones in spans for zone in zones if zone.stirrups):
        lengths[zone.spacing] = lengths.get(zone.spacing, 0.0) + zone.length
    wanted = sorted(lengths)

    def within(chosen: Sequence[float], spacing: float) -> float:
        return max(each for each in chosen if each <= spacing)

    wider = combinations(wanted[1:], min(MOST_SPACINGS - 1, len(wanted[1:])))
    best = min(
        ([*wanted[:1], *each] for each in wider),
        key=lambda chosen: round(sum(x / within(chosen, s) for s, x in lengths.items()), 6),
    )

    def closed_up(zone: Zone) -> Zone:
        stirrups = zone.stirrups and replace(zone.stirrups, spacing=within(best, zone.spacing))
        return replace(zone, stirrups=stirrups)

    return [_in_whole_spaces(_joined([closed_up(zone) for zone in zones])) for zones in spans]


def _joined(zones: Sequence[Zone]) -> list[Zone]:
    joined: list[Zone] = []
    for zone in zones:
        alike = joined and joined[-1].stirrups == zone.stirrups
        joined.append(replace(zone, start=joined.pop().start) if alike else zone)
    return joined


def _in_whole_spaces(zones: list[Zone]) -> list[Zone]:
    """Counted from each face up to the widest zone. A boundary moves into the wider neighbor."""
    rest, hair = widest_zone(zones), 1e-6 * (zones[-1].end - zones[0].start)
    bounds = [zones[0].start, *(zone.end for zone in zones)]
    steps = [(index, 1) for index in range(rest)]
    steps += [(index, -1) for index in range(len(zones) - 1, rest, -1)]
    for index, way in steps:
        near, far = (index, index + 1)[::way]
        spacing, beyond = zones[index].spacing, zones[index + way].spacing
        whole = whole_above if spacing < beyond else whole_below
        count = whole(way * (bounds[far] - bounds[near]) / spacing)
        bounds[far] = bounds[near] + (way * count * spacing if count else 0.0)
    for index, (start, end) in enumerate(pairwise(bounds)):
        own, beside = zones[index], range(max(index - 1, 0), min(index + 2, len(zones)))
        closer = [zones[each] for each in beside if zones[each].spacing < own.spacing]
        nearest = max(closer, key=lambda zone: zone.spacing, default=own)
        saved = (end - start) * (1 / nearest.spacing - 1 / own.spacing)
        if (closer and saved < 1) or end - start < hair:  # it is not worth a zone of its own
            for each in [index] if closer else beside:
                zones[each] = replace(zones[each], stirrups=nearest.stirrups)
            return _in_whole_spaces(_joined(zones))
    return [Zone(*ends, zone.stirrups) for ends, zone in zip(pairwise(bounds), zones, strict=True)]
