"""The shear to design for along a span, and the steel that is in tension under it."""

from dataclasses import dataclass

from designs.engine.aci.spans import PATTERNED
from designs.engine.calc.numbers import at_most
from designs.engine.mechanics.beam_loads import Spread
from designs.engine.mechanics.piecewise import Piecewise
from designs.engine.members.common.spans.loading import Loading, Span
from designs.engine.members.common.spans.member import Group, Member, Steel
from designs.engine.members.common.spans.trials import highest

HAIR = 1e-8  # of a span


@dataclass(frozen=True, slots=True)
class Shear:
    span: Span
    x: float
    sign: int  # 1 as at a span's left end under gravity, −1 as at its right
    Vu: float  # a magnitude
    allowance: float = 0.0  # the part of it that is for live load on part of the span
    where: str = ""


class ShearLine:
    """Level from each support to its critical section."""

    def __init__(self, member: Member[Group], span: Span) -> None:
        self.span, loading = span, member.loading
        (self.left, left_why), (self.right, right_why) = (
            _critical_section(member, span, side) for side in (0, 1)
        )
        if self.right - self.left < span.clear / 100:
            self.left, self.right = span.faces
            left_why = right_why = "at the support's face, the span being so short"
        self._where = {self.left: left_why, self.right: right_why}
        self.at_midspan = 0.0 if span.cantilever else _partial_live_shear(loading, span)
        corners = [(0.0, 0.0), (self.left, 0.0), ((self.left + self.right) / 2, self.at_midspan)]
        self._allowance = Piecewise.through([*corners, (self.right, 0.0), (span.length, 0.0)])
        self.sides = [
            side.plus(self._allowance).held(self.left, self.right) for side in span.shears
        ]

    def peak(self, start: float, end: float) -> Shear:
        hair = HAIR * self.span.length
        start = min(max(start, self.left), self.right - hair)
        end = max(min(end, self.right), start + hair)
        peaks = [
            (sign, *side.peak(start, end)) for sign, side in zip((1, -1), self.sides, strict=True)
        ]
        sign, x, Vu = highest((each, each[2]) for each in peaks)
        for critical, why in self._where.items():
            if abs(x - critical) <= 2 * hair:
                return Shear(self.span, x, sign, max(Vu, 0.0), 0.0, why)
        return Shear(self.span, x, sign, max(Vu, 0.0), self._allowance(x))


def _critical_section(member: Member[Group], span: Span, side: int) -> tuple[float, str]:
    face, way, loading = span.faces[side], 1 - 2 * side, member.loading
    if span.bay.ends[side] == "free":
        return face, "at the free end"
    near = span.moments[1](side * span.length) > loading.moment_noise
    index = loading.spans.index(span) + side
    over = [each for each in member.in_span(span) if each.place.support == index and near]
    d = (over[0] if over else member.main(span, "bottom")).section.d.value
    least, greatest = loading.reaction_range(span.bay.nodes[side])
    if least < -1e-9 * abs(greatest):
        return face, "at the support's face, as the support can pull"
    hair = HAIR * span.length
    if any(
        way * (x - face) > hair and at_most(way * (x - face), d) for x in loading.point_loads(span)
    ):
        return face, "at the support's face, as a point load lies within $d$"
    for patch in loading.patches(span):
        nearer, farther = sorted(way * (x - face) for x in patch)
        if nearer < d and farther > hair and at_most(farther, 2 * d):
            return face, "at the support's face, as a load is concentrated within 2$d$"
    return face + way * d, "at $d$ from the support's face"


def _partial_live_shear(loading: Loading, span: Span) -> float:
    """wL·ℓ/8, factored: the shear at midspan with live load on half of the span."""
    whole = dict.fromkeys(PATTERNED, 0.0)
    for load, _ in loading.loads_on(span):
        if load.case in whole and isinstance(load, Spread):
            whole[load.case] += (load.value + load.end_value) / 2 * (load.end - load.start)
    return max(
        sum(factors.get(case, 0.0) * abs(load) for case, load in whole.items()) / 8
        for factors in loading.factors
    )


def tension_stretches(member: Member[Steel], line: ShearLine) -> list[tuple[Steel, float, float]]:
    """The groups that may be in tension between the critical sections, and where.

    Together they cover the span, so that no shear goes unchecked.
    """
    span, stretches = line.span, []
    groups = member.in_span(span)
    bare = [0.0, span.length]  # between the bars over the supports
    for group in groups:
        reaches = [(each.start, each.end) for each in group.place.reaches if each.span is span]
        if group.place.support is not None and span.cantilever:
            reaches = [(0.0, span.length)]
        elif group.place.support is not None and reaches:
            side = int(reaches[0][0] > 0 or group.place.position > span.start + span.length / 2)
            bare[side] = reaches[0][1 - side]
        stretches += [(group, *reach) for reach in reaches]
    if not span.cantilever:
        bottom = member.main(span, "bottom")
        own = [(start, end) for group, start, end in stretches if group is bottom]
        own += [(bare[0], bare[1])] if bare[1] > bare[0] else []
        stretches = [each for each in stretches if each[0] is not bottom]
        if own:
            stretches.append((bottom, min(start for start, _ in own), max(end for _, end in own)))
    return [each for each in stretches if each[1] < line.right and each[2] > line.left]
