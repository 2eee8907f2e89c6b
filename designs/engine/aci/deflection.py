"""Minimum depths, the stiffness of cracked sections, creep, and limits on deflection."""

from dataclasses import dataclass

from designs.engine.aci.bent_section import BentSection
from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.aci.materials import UNIT_DENSITY, is_grade_60, is_lightweight
from designs.engine.calc.measures import LENGTH, NUMBER, STRESS
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, greatest, least, per, sqrt, total

BEAM_DEPTH = Clause("Table 9.5(a)", "Table 9.3.1.1")
SLAB_DEPTH = Clause("Table 9.5(a)", "Table 7.3.1.1")
# The span over the least depth, of a beam and of a solid slab.
SLENDERNESS = {
    "simply supported": (16, 20),
    "one end continuous": (18.5, 24),
    "both ends continuous": (21, 28),
    "cantilever": (8, 10),
}
# An overhang shorter than this share of a span restrains it too little to count as continuity.
RESTRAINING_OVERHANG = 0.2
GRADE_DIVISOR = Constant(100_000, 700, STRESS)
DENSITY_SLOPE = Constant(0.005, 0.0003)
HEAVIEST_LIGHTWEIGHT = Constant(115, 1840)

CRACKING = Clause("9.5.2.3", "24.2.3.5")
EFFECTIVE_INERTIA = Clause("9.5.2.3", "24.2.3.5", "Table 24.2.3.5")
ONE_SECTION = Clause("9.5.2.4", "24.2.3.7")
CREEP = Clause("9.5.2.5", "24.2.4.1")
FIVE_YEARS = 2.0
LIMIT_CLAUSE = Clause("Table 9.5(b)", "Table 24.2.2")


@dataclass(frozen=True, slots=True)
class Limit:
    divisor: int
    long_term: bool  # it protects partitions and finishes, so the minimum depth is no excuse
    label: str


LIMITS = {
    "L/360": Limit(360, False, "L/360 on live load: a floor"),
    "L/180": Limit(180, False, "L/180 on live load: a flat roof"),
    "L/240": Limit(240, True, "L/240 long-term: finishes unlikely to be damaged"),
    "L/480": Limit(480, True, "L/480 long-term: finishes likely to be damaged"),
}


def minimum_depth(
    code: Edition, span: Term, condition: str, fy: Value, unit_weight: Value, *, slab: bool
) -> Term:
    """The depth that excuses a calculation of deflection."""
    depth = span / SLENDERNESS[condition][slab]
    if not is_grade_60(code, fy):
        depth *= 0.4 + fy / code[GRADE_DIVISOR]
    density = unit_weight / code[UNIT_DENSITY]
    light = at_most(density.value, code[HEAVIEST_LIGHTWEIGHT].value)
    if light and is_lightweight(code, unit_weight):
        depth *= greatest(1.65 - code[DENSITY_SLOPE] * density, 1.09)
    return depth


def gross_inertia(
    sheet: Sheet, b: Value, h: Value, flange: tuple[Value, Value] | None, tension_face: str
) -> tuple[Value, Term]:
    """Ig, and the distance from its axis to the tension face. A flange, bf by hf, is on top."""
    description = "Gross moment of inertia"
    if flange is None:
        return sheet.let("I_g", description, b * h**3 / 12, result="Ig"), per(h, 2)
    bf, hf = flange
    centroid = (b * h**2 + (bf - b) * hf**2) / (2 * (b * h + (bf - b) * hf))
    y = sheet.let("y_top", "Depth to the gross centroid", centroid)
    inertia = b * (y**3 + (h - y) ** 3) / 3 + (bf - b) * (y**3 - (y - hf) ** 3) / 3
    yt = y if tension_face == "top" else h - y
    return sheet.let("I_g", description, inertia, result="Ig"), yt


def cracking_moment(sheet: Sheet, code: Edition, fr: Value, Ig: Value, yt: Term) -> Value:
    return sheet.let("M_cr", "Cracking moment", fr * Ig / yt, clause=code[CRACKING], result="Mcr")


def cracked_inertia(sheet: Sheet, section: BentSection, n: Value) -> Value:
    """Of the transformed section, with the tension steel at its centroid."""
    assert section.As is not None
    width, flange = section.b, section.flange
    parts: list[tuple[Term, Term]] = [(n * section.As, section.d)]
    parts += [((n - 1) * layer.area, layer.depth) for layer in section.compression]
    overhang: list[Term] = []
    because = ""
    if flange:
        hf = flange.hf.value
        below = sum(area.value * (depth.value - hf) for area, depth in parts)
        if below <= flange.bf.value * hf**2 / 2:
            width, because = flange.bf, "within the flange"
        else:
            parts.append(((flange.bf - width) * flange.hf, per(flange.hf, 2)))
            overhang, because = [(flange.bf - width) * flange.hf**3 / 12], "in the web"
    area = sheet.let("A_tr", "Transformed area, beside the block", total(a for a, _ in parts))
    if len(parts) == 1:
        parts, first_moment = [(area, section.d)], area * section.d
    else:
        first_moment = sheet.let("S_tr", "Its first moment", total(a * y for a, y in parts))
    depth = (sqrt(area**2 + 2 * width * first_moment) - area) / width
    x = sheet.let("c_cr", "Depth to the elastic neutral axis", depth, LENGTH, because=because)
    inertia = total([width * x**3 / 3, *(a * (y - x) ** 2 for a, y in parts), *overhang])
    return sheet.let("I_cr", "Cracked moment of inertia", inertia, result="Icr")


def effective_inertia(
    sheet: Sheet, code: Edition, symbol: str, Ma: Value, Mcr: Value, Ig: Value, Icr: Value
) -> Value:
    """By Branson's expression, or from 318-19 on by Bischoff's."""
    description, clause = "Effective moment of inertia", code[EFFECTIVE_INERTIA]
    bischoff = code.year >= 2019
    onset = Value("2M_cr/3", Mcr.value * 2 / 3, Mcr.unit) if bischoff else Mcr
    because = compare(Ma, onset)
    if at_most(Ma.value, onset.value):
        return sheet.let(symbol, description, Ig, clause=clause, because=f"uncracked: {because}")
    if bischoff:
        inertia = Icr / (1 - (per(2, 3) * Mcr / Ma) ** 2 * (1 - Icr / Ig))
    else:
        inertia = (Mcr / Ma) ** 3 * Ig + (1 - (Mcr / Ma) ** 3) * Icr
    if inertia.value > Ig.value:
        inertia = least(inertia, Ig)
    return sheet.let(symbol, description, inertia, clause=clause, because=because)


def creep_factor(sheet: Sheet, code: Edition, section: BentSection) -> Value:
    """λΔ after five years or more."""
    description, clause = "Long-term multiplier", code[CREEP]
    if not section.compression:
        factor = sheet.value("lambda_Delta", FIVE_YEARS, NUMBER)
        because = "five years or more, without compression steel"
        return sheet.state(factor, description, clause=clause, because=because)
    width = section.flange.bf if section.flange else section.b
    rho = total(layer.area for layer in section.compression) / (width * section.d)
    because = "five years or more"
    return sheet.let(
        "lambda_Delta", description, FIVE_YEARS / (1 + 50 * rho), clause=clause, because=because
    )
