"""Counting bars of one size. Each trial goes through the checks that chosen bars will face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from designs.engine.aci.detailing import LEAST_GAP
from designs.engine.aci.edition import Edition
from designs.engine.calc.numbers import at_least, at_most, whole_above, whole_below
from designs.engine.calc.sheet import Sheet
from designs.engine.inputs.bars import MOST_BARS
from designs.engine.members.common.section import layers, ties
from designs.engine.members.common.section.detailing import check_bars, check_crack_control
from designs.engine.members.common.section.flexure import (
    Bending,
    Requirement,
    check_area,
    work_requirement,
    work_strength,
)
from designs.engine.members.common.section.frame import Frame
from designs.engine.members.common.section.placing import (
    FaceSteel,
    Placed,
    Steel,
    place,
    turn_over,
)
from designs.engine.rebar import Bar, Bars, stocked_bars

MOST_LAYERS = 3


@dataclass(frozen=True, slots=True)
class Brief:
    """What the bars must do."""

    frame: Frame
    hogging: bool
    demands: Sequence[Bending]
    reversals: Sequence[Bending] = ()  # moments of the other sign
    compression: FaceSteel = None  # as given; designed if None
    bar: Bar | None = None  # a size already settled on
    least_area: float = 0.0  # of the tension steel, for stiffness
    twisted: bool = False  # under torsion, every bar stays inside the stirrups


@dataclass(slots=True)
class _Face:
    """What the trials of one face showed."""

    failures: set[str]
    As_needed: float = 0.0
    As_prime_needed: float = 0.0
    phi_Mn: float = math.inf
    ratio: float = 0.0
    crack_ratio: float = 0.0
    tension_controlled: bool = True


@dataclass(frozen=True, slots=True)
class Design:
    placed: Placed
    face: _Face
    reverse: _Face | None

    @property
    def steel(self) -> Steel:
        return self.placed.steel

    @property
    def failures(self) -> set[str]:
        return self.face.failures | (self.reverse.failures if self.reverse else set())

    @property
    def on_target(self) -> bool:
        ratio = max(self.face.ratio, self.reverse.ratio if self.reverse else 0)
        return not self.failures and at_most(ratio, self.placed.frame.given.target_ratio.value)

    @property
    def area(self) -> float:
        section = self.placed.section
        return sum(layer.area.value for layer in (*section.tension, *section.compression))

    @property
    def layers(self) -> int:
        return len(self.placed.section.tension)

    def merit(self) -> tuple[float, ...]:
        """Passing before failing; lower is better."""
        shortfall = self.face.ratio if "flexure" in self.failures else 0
        return (shortfall, len(self.failures), not self.on_target)


class Search:
    """Adds bars of one size, at whichever face is short, until nothing more can be mended."""

    def __init__(self, sheet: Sheet, code: Edition, brief: Brief, bar: Bar, *, roomy: bool) -> None:
        """`roomy` layers are as an office draws them; others are as full as the code allows."""
        self.sheet, self.code, self.brief, self.bar = sheet, code, brief, bar
        self.frame = frame = brief.frame
        self.compression_bar = frame.given.compression_bar or self._tied_size()
        self.per_layer = {
            each: self._per_layer(each, roomy)
            for each in dict.fromkeys((bar, self.compression_bar))
        }
        self.outer = in_web = self.per_layer[bar]
        spread = frame.given.spread_top_bars
        if roomy and spread is None:
            spread = not (brief.twisted or brief.reversals)
        if spread and brief.hogging:
            beside = min(layers.flange_room(code, frame, bar), in_web)
            self.outer = max(in_web, layers.uncrowded(code, frame, in_web + beside))
        self.bare = Steel(None, brief.compression, bar, self.compression_bar)
        self._required: dict[object, Requirement] = {}

    def _tied_size(self) -> Bar:
        """That of the tension bars, or else the nearest that the stirrups can tie."""
        if ties.suits_stirrups(self.code, self.frame, self.bar):
            return self.bar
        sizes = self.frame.given.sizes(stocked_bars(self.code.system)[1:])
        tied = [each for each in sizes if ties.suits_stirrups(self.code, self.frame, each)]
        return min(tied, key=lambda each: abs(each.db - self.bar.db), default=self.bar)

    def _per_layer(self, bar: Bar, roomy: bool) -> int:
        count = max(2, layers.fitting(self.code, self.frame, bar, bend=roomy))
        return layers.uncrowded(self.code, self.frame, count) if roomy else count

    def most(self, bar: Bar, rows: int) -> int:
        """So many layers, but keeping to their own half of the depth."""
        given = self.frame.given
        depth = self.frame.h or given.d or given.dt
        assert depth is not None
        room = depth.value / 2 - self.frame.shell.inset.value
        fitting = whole_below(room / (bar.db + self.code[LEAST_GAP].value))
        return min(self.per_layer[bar] * max(1, min(rows, fitting)), MOST_BARS)

    def arranged(self, bar: Bar, count: int, outer: int = 0) -> Bars:
        """Full layers first; no layer has one bar alone, which could not be held."""
        width = self.per_layer[bar]
        first = min(count, outer or width)
        full, rest = divmod(count - first, width)
        counts = [first] + [width] * full + ([rest] if rest else [])
        if rest == 1:
            counts[-2:] = [max(counts[-2] - 1, 2), 2]
        return Bars.of(bar, *counts)

    def _requirement(self, placed: Placed, demand: Bending) -> Requirement:
        """It follows from the depths alone, which most trials share."""
        section = placed.section
        depths = (section.h, section.d, section.dt, section.d_prime)
        key = (demand, placed.hogging, *[depth and depth.value for depth in depths])
        if key not in self._required:
            self._required[key] = work_requirement(self.sheet.scratch(), self.code, placed, demand)
        return self._required[key]

    def first_count(self) -> int:
        """No fewer bars can do, since further layers only lower d."""
        scratch = self.sheet.scratch()
        placed = place(scratch, self.code, self.frame, self.bare, hogging=self.brief.hogging)
        area = self.brief.least_area
        for demand in self.brief.demands:
            required = self._requirement(placed, demand)
            if demand.Mu is None:
                area = max(area, required.As_min.value)
                continue
            if required.steel is None:
                return self.most(self.bar, MOST_LAYERS)
            As = required.steel.As.value
            area = max(area, As, min(required.As_min.value, 4 / 3 * As))
        return min(max(2, whole_above(area / self.bar.Ab)), self.most(self.bar, MOST_LAYERS))

    def design(self, count: int) -> Design:
        """Bars that pass; then more, if that brings them to the target."""
        free = self.brief.compression is None and "As_prime" not in self.frame.given.typed
        design = self._grow(count, 2 if free and self.brief.reversals else 0, free, 1.0)
        if design.failures or design.on_target:
            return design
        faces = design.steel.tension, design.steel.compression if free else None
        count, count_prime = (each.count if isinstance(each, Bars) else 0 for each in faces)
        stronger = self._grow(count, count_prime, free, self.frame.given.target_ratio.value)
        return stronger if stronger.on_target else design

    def _grow(self, count: int, count_prime: int, free: bool, target: float) -> Design:
        most, most_prime = self.most(self.bar, MOST_LAYERS), self.most(self.compression_bar, 2)
        tried = []
        while True:
            design = self._try(count, count_prime)
            tried.append(design)
            more, more_prime = self._wanted(design, count, count_prime, target)
            if free and count_prime < min(more_prime, most_prime):
                count_prime = min(max(2, more_prime), most_prime)
            elif count < min(more, most):
                count = min(more, most)
            else:
                # A later trial wins a tie, having the steel that analysis asked for.
                return min(reversed(tried), key=Design.merit)

    def _wanted(
        self, design: Design, count: int, count_prime: int, target: float
    ) -> tuple[int, int]:
        """The counts to try next at the tension and the compression face."""
        tension, compression = (self.bar, count), (self.compression_bar, count_prime)
        more, more_prime = self._mend(design.face, *tension, *compression, target)
        if design.reverse:
            back = self._mend(design.reverse, *compression, *tension, target)
            more, more_prime = max(more, back[1]), max(more_prime, back[0])
        return more, more_prime

    def _mend(
        self, face: _Face, bar: Bar, count: int, other: Bar, count_other: int, target: float
    ) -> tuple[int, int]:
        more = max(count, whole_above(face.As_needed / bar.Ab))
        more_other = max(count_other, whole_above(face.As_prime_needed / other.Ab))
        weak = "flexure" in face.failures or not at_most(face.ratio, target)
        if weak or face.failures & {"min_steel", ties.CHECK}:
            more = max(more, count + 1)
        if weak and not face.failures:  # strength grows no faster than the steel
            more = max(more, whole_below(count * face.ratio / target))
        if "crack_control" in face.failures and math.isfinite(face.crack_ratio):
            closer = whole_above((count - 1) * face.crack_ratio) + 1
            more = max(more, closer if closer <= self.per_layer[bar] else count)
        if "ductility" in face.failures or (weak and not face.tension_controlled):
            more_other = max(more_other, count_other + 1)
        return more, more_other

    def _try(self, count: int, count_prime: int) -> Design:
        bars = self.arranged(self.bar, count, self.outer)
        spread = bars.layers[0].count > self.per_layer[self.bar]
        other = self.bare.compression
        if count_prime:
            other = self.arranged(self.compression_bar, count_prime)
        steel = Steel(bars, other, self.bar, self.compression_bar, spread)
        scratch = self.sheet.scratch()
        placed = place(scratch, self.code, self.frame, steel, hogging=self.brief.hogging)
        check_bars(scratch, self.code, placed)
        face, reverse = self._face(scratch, placed, self.brief.demands), None
        if self.brief.reversals and placed.As_prime:
            scratch = self.sheet.scratch()
            turned = turn_over(scratch, placed)
            check_crack_control(scratch, self.code, turned)
            reverse = self._face(scratch, turned, self.brief.reversals)
        return Design(placed, face, reverse)

    def _face(self, scratch: Sheet, placed: Placed, demands: Sequence[Bending]) -> _Face:
        face, limits = _Face(set()), self.frame.materials.limits
        for demand in demands:
            required = self._requirement(placed, demand)
            check_area(scratch, self.code, placed, required)
            strength = work_strength(scratch, self.code, placed, demand, required)
            if required.steel:
                face.As_needed = max(face.As_needed, required.steel.As.value)
            if required.steel and required.steel.As_prime:
                face.As_prime_needed = max(face.As_prime_needed, required.steel.As_prime.value)
            face.phi_Mn = min(face.phi_Mn, strength.phi_Mn.value if strength else 0)
            if strength and not at_least(strength.eps_t.value, limits.eps_tc.value):
                face.tension_controlled = False
        face.failures = set(scratch.failures)
        face.ratio = scratch.ratios.get("flexure", math.inf if "flexure" in face.failures else 0)
        face.crack_ratio = scratch.ratios.get("crack_control", 0)
        return face
