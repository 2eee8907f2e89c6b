"""Choosing bars. Each trial goes through the checks that the chosen bars will face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from designs.engine.aci.detailing import LEAST_GAP, least_clear_spacing
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import AREA, LENGTH, MOMENT
from designs.engine.calc.numbers import at_least, whole_above, whole_below
from designs.engine.calc.sheet import Sheet
from designs.engine.inputs.bars import MOST_BARS
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.section.detailing import check_bars, check_crack_control
from designs.engine.members.common.section.flexure import (
    Bending,
    check_area,
    work_requirement,
    work_strength,
)
from designs.engine.members.common.section.frame import Frame
from designs.engine.members.common.section.placing import (
    FaceSteel,
    Placed,
    Steel,
    face_text,
    place,
    turn_over,
)
from designs.engine.rebar import Bar, Bars, stocked_bars

MOST_LAYERS = 3
OFFERED = 4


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
    def layers(self) -> int:
        return len(self.placed.section.tension)

    def rank(self) -> tuple[float, ...]:
        """Passing before failing, simple before crowded, then light before heavy."""
        section = self.placed.section
        area = sum(layer.area.value for layer in (*section.tension, *section.compression))
        shortfall = self.face.ratio if "flexure" in self.failures else 0
        return (shortfall, len(self.failures), self.layers, len(section.compression), area)


def design_bars(sheet: Sheet, code: Edition, brief: Brief) -> list[Design]:
    """The best design first, then a few others that do as well.

    Where none passes, the first is the nearest miss. Nothing is printed.
    """
    size = brief.bar or brief.frame.given.bar
    designs: list[Design] = []
    refusal = None
    for bar in [size] if size else reversed(stocked_bars(code.system)[1:]):
        search = _Search(sheet, code, brief, bar)
        try:
            count = search.first_count()
            simple = any(each.layers == 1 and not each.failures for each in designs)
            if simple and count > search.per_layer[bar]:
                break
            designs.append(search.design(count))
        except InputError as error:  # this size does not fit, but a smaller may
            refusal = error
    if refusal and not designs:
        raise refusal
    designs.sort(key=Design.rank)
    others = [each for each in designs[1:] if each.failures == designs[0].failures]
    return [designs[0], *others[: OFFERED - 1]]


def why_chosen(design: Design) -> str:
    return "the nearest to passing" if design.failures else "the fewest that pass"


def show_alternatives(sheet: Sheet, designs: Sequence[Design]) -> None:
    if len(designs) < 2 or "flexure" in designs[0].failures:
        return
    sheet.table(
        "The lightest arrangements, in as few layers as will do",
        [
            "Bars",
            f"$A_s$ ({sheet.label(AREA)})",
            f"$d$ ({sheet.label(LENGTH)})",
            f"$phi M_n$ ({sheet.label(MOMENT)})",
            "Ratio",
        ],
        (
            [
                describe_steel(each.steel),
                sheet.number(sum(layer.area.value for layer in each.placed.section.tension), AREA),
                each.placed.section.d.number(),
                sheet.number(each.face.phi_Mn, MOMENT),
                f"{each.face.ratio:.3f}",
            ]
            for each in designs
        ),
        marked=[0],
    )


def describe_steel(steel: Steel) -> str:
    """Such as "4-#9 (2-#7 opposite)"."""
    faces = [face_text(each) for each in (steel.tension, steel.compression) if each]
    return faces[0] + (f" ({faces[1]} opposite)" if len(faces) > 1 else "") if faces else ""


class _Search:
    """Adds bars of one size, at whichever face is short, until nothing more can be mended."""

    def __init__(self, sheet: Sheet, code: Edition, brief: Brief, bar: Bar) -> None:
        self.sheet, self.code, self.brief, self.bar = sheet, code, brief, bar
        self.frame = brief.frame
        self.compression_bar = self.frame.given.compression_bar or bar
        self.bare = Steel(None, brief.compression, bar, self.compression_bar)
        self.per_layer = {each: self._per_layer(each) for each in {bar, self.compression_bar}}

    def _per_layer(self, bar: Bar) -> int:
        db = self.sheet.value("", bar.db, LENGTH)
        gap = least_clear_spacing(self.code, db, self.frame.given.aggregate).value
        width = self.frame.b.value - 2 * self.frame.shell.inset.value
        return max(2, whole_below((width + gap) / (bar.db + gap)))

    def most(self, bar: Bar, layers: int) -> int:
        """So many layers, but keeping to their own half of the depth."""
        given = self.frame.given
        depth = self.frame.h or given.d or given.dt
        assert depth is not None
        room = depth.value / 2 - self.frame.shell.inset.value
        fitting = whole_below(room / (bar.db + self.code[LEAST_GAP].value))
        return min(self.per_layer[bar] * max(1, min(layers, fitting)), MOST_BARS)

    def arranged(self, bar: Bar, count: int) -> Bars:
        """Full layers first; no layer has one bar alone, which could not be held."""
        width = self.per_layer[bar]
        full, rest = divmod(count, width)
        counts = [width] * full + ([rest] if rest else [])
        if rest == 1:
            counts[-2:] = [width - 1, 2] if width > 2 else [2, 2]
        return Bars.of(bar, *counts)

    def first_count(self) -> int:
        """No fewer bars can do, since further layers only lower d."""
        scratch = self.sheet.scratch()
        placed = place(scratch, self.code, self.frame, self.bare, hogging=self.brief.hogging)
        area = self.brief.least_area
        for demand in self.brief.demands:
            required = work_requirement(scratch, self.code, placed, demand)
            if demand.Mu is None:
                area = max(area, required.As_min.value)
                continue
            if required.steel is None:
                return self.most(self.bar, MOST_LAYERS)
            As = required.steel.As.value
            area = max(area, As, min(required.As_min.value, 4 / 3 * As))
        return min(max(2, whole_above(area / self.bar.Ab)), self.most(self.bar, MOST_LAYERS))

    def design(self, count: int) -> Design:
        free = self.brief.compression is None and "As_prime" not in self.frame.given.typed
        most, most_prime = self.most(self.bar, MOST_LAYERS), self.most(self.compression_bar, 2)
        count_prime = 2 if free and self.brief.reversals else 0
        tried = []
        while True:
            design = self._try(count, count_prime)
            tried.append(design)
            more, more_prime = self._wanted(design, count, count_prime)
            if free and count_prime < min(more_prime, most_prime):
                count_prime = min(max(2, more_prime), most_prime)
            elif count < min(more, most):
                count = min(more, most)
            else:
                # A later trial wins a tie, having the steel that analysis asked for.
                return min(reversed(tried), key=lambda each: each.rank()[:2])

    def _wanted(self, design: Design, count: int, count_prime: int) -> tuple[int, int]:
        """The counts to try next at the tension and the compression face."""
        more, more_prime = self._mend(
            design.face, self.bar, count, self.compression_bar, count_prime
        )
        if design.reverse:
            back = self._mend(design.reverse, self.compression_bar, count_prime, self.bar, count)
            more, more_prime = max(more, back[1]), max(more_prime, back[0])
        return more, more_prime

    def _mend(
        self, face: _Face, bar: Bar, count: int, other: Bar, count_other: int
    ) -> tuple[int, int]:
        more = max(count, whole_above(face.As_needed / bar.Ab))
        more_other = max(count_other, whole_above(face.As_prime_needed / other.Ab))
        if face.failures & {"flexure", "min_steel"}:
            more = max(more, count + 1)
        if "crack_control" in face.failures and math.isfinite(face.crack_ratio):
            closer = whole_above((count - 1) * face.crack_ratio) + 1
            more = max(more, closer if closer <= self.per_layer[bar] else count)
        if "ductility" in face.failures or (
            "flexure" in face.failures and not face.tension_controlled
        ):
            more_other = max(more_other, count_other + 1)
        return more, more_other

    def _try(self, count: int, count_prime: int) -> Design:
        steel = replace(self.bare, tension=self.arranged(self.bar, count))
        if count_prime:
            steel = replace(steel, compression=self.arranged(self.compression_bar, count_prime))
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
            required = work_requirement(scratch, self.code, placed, demand)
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
        face.ratio = scratch.ratios.get("flexure", math.inf)
        face.crack_ratio = scratch.ratios.get("crack_control", 0)
        return face
