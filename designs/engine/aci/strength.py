"""Strength reduction factors and the strain limits that set them."""

from dataclasses import dataclass

from designs.engine.aci.edition import Clause, Edition
from designs.engine.aci.materials import is_grade_60
from designs.engine.calc.measures import NUMBER
from designs.engine.calc.numbers import at_least, at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, compare

PHI_TENSION = 0.9
PHI_TIED = 0.65
PHI_SPIRAL = 0.75
PHI_SHEAR = 0.75
PHI_BEARING = 0.65

DESIGN_STRENGTH = Clause("9.1.1", "4.6.2")
PHI_CLAUSE = Clause("9.3.2", "Table 21.2.2")
PHI_SHEAR_CLAUSE = Clause("9.3.2.3", "Table 21.2.1")
YIELD_STRAIN = Clause("10.3.3", "21.2.2.1")
TENSION_CONTROLLED = Clause("10.3.4", "Table 21.2.2")


@dataclass(frozen=True, slots=True)
class StrainLimits:
    """Net tensile strains: compression-controlled up to εty, tension-controlled from εtc."""

    eps_ty: Value
    eps_tc: Value

    def phi(self, eps_t: float, phi_c: float = PHI_TIED) -> float:
        """`reduction_factor` on floats, for searches."""
        share = (eps_t - self.eps_ty.value) / (self.eps_tc.value - self.eps_ty.value)
        return phi_c + (PHI_TENSION - phi_c) * min(max(share, 0.0), 1.0)


@dataclass(frozen=True, slots=True)
class Materials:
    """What strength by strain compatibility needs."""

    fc: Value
    fy: Value
    Es: Value
    beta1: Value
    limits: StrainLimits
    displaced_concrete: bool


def strain_limits(sheet: Sheet, code: Edition, fy: Value, Es: Value) -> StrainLimits:
    description, clause = "Yield strain", code[YIELD_STRAIN]
    if is_grade_60(code, fy):
        because = f"as allowed for Grade {code.pick(60, 420)}"
        value = sheet.value("eps_ty", 0.002, NUMBER)
        eps_ty = sheet.state(value, description, clause=clause, because=because)
    else:
        eps_ty = sheet.let("eps_ty", description, fy / Es, clause=clause)
    description, clause = "Tension-controlled strain", code[TENSION_CONTROLLED]
    # Steel that yields past 0.004 is outside the earlier editions, and has failed `scope`.
    if code.year >= 2019 or eps_ty.value > 0.004:
        eps_tc = sheet.let("eps_tc", description, eps_ty + 0.003, clause=clause)
    else:
        eps_tc = sheet.state(sheet.value("eps_tc", 0.005, NUMBER), description, clause=clause)
    return StrainLimits(eps_ty, eps_tc)


def reduction_factor(
    sheet: Sheet, code: Edition, eps_t: Value, limits: StrainLimits, phi_c: float = PHI_TIED
) -> Value:
    """φ for moment and axial force, reported as `phi`."""
    description, clause = "Strength reduction factor", code[PHI_CLAUSE]
    eps_ty, eps_tc = limits.eps_ty, limits.eps_tc
    if at_least(eps_t.value, eps_tc.value):
        phi, because = PHI_TENSION, f"tension-controlled: {compare(eps_t, eps_tc, strict=True)}"
    elif at_most(eps_t.value, eps_ty.value):
        phi, because = phi_c, f"compression-controlled: {compare(eps_t, eps_ty)}"
    else:
        return sheet.let(
            "phi",
            description,
            phi_c + (PHI_TENSION - phi_c) * ((eps_t - eps_ty) / (eps_tc - eps_ty)),
            clause=clause,
            because=f"transition zone: {eps_ty} < {eps_t} < {eps_tc}",
            result="phi",
        )
    value = sheet.value("phi", phi, NUMBER)
    return sheet.state(value, description, clause=clause, because=because, result="phi")


def shear_reduction_factor(sheet: Sheet, code: Edition) -> Value:
    phi = sheet.value("phi_v", PHI_SHEAR, NUMBER)
    return sheet.state(phi, "Reduction factor, shear", clause=code[PHI_SHEAR_CLAUSE])
