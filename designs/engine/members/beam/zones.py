"""Stirrups along a beam, zone by zone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from designs.engine.aci.development import check_high_strength_confinement
from designs.engine.aci.edition import SPACING_STEP, Constant
from designs.engine.aci.spans import transverse_index
from designs.engine.calc.measures import AREA, FORCE, LENGTH, NUMBER
from designs.engine.calc.numbers import at_least, round_down, round_up, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term
from designs.engine.members.beam.bars import BeamGroup
from designs.engine.members.beam.inputs import BeamInputs
from designs.engine.members.common.section.stirrups import (
    Shearing,
    Stirrups,
    design_stirrups,
    given_stirrups,
    work_shear,
)
from designs.engine.members.common.spans.anchorage import can_be_developed, embedded
from designs.engine.members.common.spans.loading import Span
from designs.engine.members.common.spans.member import Member
from designs.engine.members.common.spans.shear_line import Shear, ShearLine, tension_stretches
from designs.engine.rebar import SpacedBars

Stretch = tuple[BeamGroup, float, float]

ZONE_STEP = Constant(6, 100, LENGTH)
FEWEST_IN_A_ZONE = 3


@dataclass(frozen=True, slots=True)
class Zone:
    start: float  # along its span
    end: float
    stirrups: Stirrups | None

    @property
    def count(self) -> int:
        return whole_above((self.end - self.start) / self.stirrups.spacing) if self.stirrups else 0


class SpanWeb:
    """The shear along one span, and the stirrups that carry it."""

    def __init__(
        self, sheet: Sheet, given: BeamInputs, member: Member[BeamGroup], span: Span
    ) -> None:
        self.sheet, self.given, self.member, self.span = sheet, given, member, span
        self.code, self.line = member.loading.code, ShearLine(member, span)
        self.stretches = tension_stretches(member, self.line)
        if given.stirrup_spacing or given.legs == 0:
            self.zones = [Zone(*span.faces, given_stirrups(member.main(span).placed))]
        else:
            self._ties = self._closest_ties()
            self.zones = self._design()

    def forces(self, Vu: float) -> Shearing:
        loaded = bool(self.member.loading.loads)
        return Shearing(self.sheet.value("V_u", Vu, FORCE) if loaded else None, self.given.Tu)

    def demands(
        self, start: float, end: float, stretches: Sequence[Stretch]
    ) -> list[tuple[BeamGroup, Shear]]:
        """The greatest shear between two points on each section that is in tension there."""
        line, hair = self.line, 1e-7 * self.span.length
        start = min(max(start, line.left), line.right - 2 * hair)
        end = max(min(end, line.right), start + 2 * hair)
        return [
            (group, line.peak(max(start, low), min(end, high)))
            for group, low, high in stretches
            if min(end, high) - max(start, low) > hair / 2
        ]

    def zone_at(self, x: float) -> Zone:
        """At a boundary, the weaker."""
        hair = 1e-7 * self.span.length
        x = min(max(x, self.span.faces[0]), self.span.faces[1])
        zones = [zone for zone in self.zones if zone.start - hair <= x <= zone.end + hair]
        return max(zones, key=lambda zone: zone.stirrups.spacing if zone.stirrups else 0)

    def _closest_ties(self) -> SpacedBars | None:
        """What compression bars, or high-strength bars, need of the stirrups."""
        stirrup, spacings = self.given.stirrup, []
        for group in self.member.in_span(self.span):
            if group.ties and group.ties.bar is stirrup:
                spacings.append(group.ties.spacing)
            if can_be_developed(group):
                at_unit_spacing = Stirrups(stirrup, self.given.legs or 2, 1.0)
                Ktr = self.sheet.value(
                    "", confinement(self.sheet, group, at_unit_spacing).value, LENGTH
                )
                trial = self.sheet.scratch()
                bar = embedded(trial, self.member, group, Ktr)
                check_high_strength_confinement(trial, self.code, bar, "beam")
                spacings += [1 / ratio for ratio in trial.ratios.values()]
        return SpacedBars(stirrup, min(spacings), self.code.system) if spacings else None

    def _stirrups(self, demands: Sequence[tuple[BeamGroup, float]]) -> Stirrups:
        forces = [(group.placed, self.forces(Vu)) for group, Vu in demands]
        return design_stirrups(self.sheet, self.code, forces, self._ties)

    def _zone(self, start: float, end: float) -> Zone:
        demands = [(group, shear.Vu) for group, shear in self.demands(start, end, self.stretches)]
        return Zone(start, end, self._stirrups(demands))

    def _design(self) -> list[Zone]:
        whole, line = self._zone(*self.span.faces), self.line
        diagram = line.sides[0].greater(line.sides[1])
        turns = diagram.turns(line.left, line.right)
        lowest = max(min(Vu for _, Vu in turns), 0.0)
        widest = self._stirrups([(group, lowest) for group, _, _ in self.stretches])
        assert whole.stirrups is not None
        if self.given.Tu or widest == whole.stirrups:
            return [whole]
        levels = [widest]
        if at_least(widest.spacing, 2 * whole.stirrups.spacing):
            between = (widest.spacing + whole.stirrups.spacing) / 2
            levels.append(
                replace(widest, spacing=round_down(between, self.code[SPACING_STEP].value))
            )
        edges: list[float] = []
        for level in levels:
            start, end = self._lightly_sheared(diagram.above(self._strength(level)))
            shortest = FEWEST_IN_A_ZONE * level.spacing
            if at_least(end - start, shortest):
                edges += [x for x in (start, end) if all(abs(x - e) >= shortest for e in edges)]
        zones: list[Zone] = []
        for start, end in pairwise(sorted({*edges, *self.span.faces})):
            zone = self._zone(start, end)
            if zones and zones[-1].stirrups == zone.stirrups:
                zone = replace(zone, start=zones.pop().start)
            zones.append(zone)
        return zones

    def _strength(self, stirrups: Stirrups) -> float:
        """Of the weakest section in the span."""
        workings = (
            work_shear(self.sheet.scratch(), self.code, group.placed, Shearing(), stirrups)
            for group, _, _ in self.stretches
        )
        return min(working.phi_Vn.value for working in workings if working.phi_Vn)

    def _lightly_sheared(self, heavy: Sequence[tuple[float, float]]) -> tuple[float, float]:
        """The longest stretch between the heavy ones, in round figures from the faces."""
        (left, right), step = self.span.faces, self.code[ZONE_STEP].value
        bounds = [left, *(x for stretch in heavy for x in stretch), right]
        start, end = max(zip(bounds[::2], bounds[1::2], strict=True), key=lambda g: g[1] - g[0])
        # An end zone is at least as long as the crack that it holds.
        d = max(group.section.d.value for group, _, _ in self.stretches)
        first, last = (round_up(max(x, d), step) if x else 0.0 for x in (start - left, right - end))
        return left + first, right - last


def confinement(sheet: Sheet, group: BeamGroup, stirrups: Stirrups) -> Term:
    """Ktr of a group's outer layer."""
    assert group.bars is not None
    return transverse_index(
        sheet.value("A_tr", stirrups.legs * stirrups.bar.Ab, AREA),
        sheet.value("s", stirrups.spacing, LENGTH),
        sheet.value("n_b", group.bars.layers[0].count, NUMBER),
    )
