"""Two-way shear round the column."""

import math
from dataclasses import dataclass

from designs.engine.aci import punching as rules
from designs.engine.aci.edition import Edition
from designs.engine.aci.strength import PHI_SHEAR
from designs.engine.calc.measures import FORCE, LENGTH, NUMBER
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.mechanics.roots import find_root
from designs.engine.members.footing.loading import Load
from designs.engine.members.footing.pad import Pad
from designs.engine.members.footing.pressure import FactoredPressures, force_outside

PUNCHING = "Punching Shear"


@dataclass(frozen=True, slots=True)
class Cone:
    """The critical section at one depth, and what it can carry."""

    pad: Pad
    perimeter: rules.Perimeter
    vc: Value
    transfer: rules.Transfer | None

    def shear(self, load: Load) -> float:
        soil, b1, L = self.pad.soil(load), self.perimeter.b1.value, self.pad.L.value
        inside = soil.force((L + b1) / 2) - soil.force((L - b1) / 2)
        return load.P - inside * self.perimeter.b2.value

    def stress(self, load: Load) -> float:
        """`rules.shear_stress` on floats."""
        perimeter, transfer = self.perimeter, self.transfer
        stress = self.shear(load) / (perimeter.bo.value * perimeter.d.value)
        if transfer:
            stress += transfer.gamma_v.value * load.M * perimeter.b1.value / 2 / transfer.Jc.value
        return stress


def _work_cone(sheet: Sheet, code: Edition, pad: Pad, d: Value, loads: list[Load]) -> Cone | None:
    given = pad.given
    column = given.column_h, given.column_b
    perimeter = rules.critical_perimeter(sheet, code, column, (pad.L, pad.B), d)
    if perimeter is None:
        return None
    vc = rules.two_way_strength(sheet, code, perimeter, column, given.fc, given.lambda_)
    bent = any(load.M for load in loads)
    return Cone(pad, perimeter, vc, rules.moment_transfer(sheet, code, perimeter) if bent else None)


def work_punching(
    sheet: Sheet, code: Edition, pad: Pad, pressures: FactoredPressures
) -> Cone | None:
    sheet.section(PUNCHING)
    cone = _work_cone(sheet, code, pad, pad.d, pressures.loads)
    if cone is None:
        because = "the critical section, $d$/2 from the column, lies wholly outside the footing"
        clause = code[rules.PERIMETER]
        sheet.verdict(
            "punching", "Punching shear", passed=True, because=because, clause=clause, advice=""
        )
        return None
    perimeter, phi = cone.perimeter, sheet.value("phi_v", PHI_SHEAR, NUMBER)
    # With a moment the check is on stresses, and without one on forces: the other takes no lines.
    unprinted = sheet.scratch()
    forces, stresses = (unprinted, sheet) if cone.transfer else (sheet, unprinted)
    Vc = forces.let("V_c", "Two-way shear strength", cone.vc * perimeter.bo * pad.d)
    phi_Vc = forces.let("phi V_c", "Design strength", phi * Vc)
    sheet.results |= {"Vc_punching": Vc, "phi_Vc_punching": phi_Vc}
    if not pressures.loads:
        return cone
    pressure = pressures.worst(cone.stress, PUNCHING)
    Vu = sheet.let(
        "V_u",
        "Shear on the critical section",
        force_outside(sheet, pad, pressure, perimeter.b1, perimeter.b2),
        because=pressures.reason(pressure.load),
        result="Vu_punching",
    )
    vu = sheet.results["vu_punching"] = stresses.let(
        "v_u",
        "Greatest shear stress",
        rules.shear_stress(perimeter, Vu, pressure.M, cone.transfer),
        clause=code[rules.STRESS_CLAUSE],
    )
    phi_vc = stresses.let("phi v_c", "Design stress", phi * cone.vc)
    sheet.check(
        "punching",
        "Punching shear",
        vu if cone.transfer else Vu,
        phi_vc if cone.transfer else phi_Vc,
        clause=code[rules.PUNCHING],
        advice="Thicken the footing, enlarge the column or use stronger concrete.",
    )
    return cone


def work_required_depth(sheet: Sheet, code: Edition, pad: Pad, loads: list[Load]) -> None:
    """The depth at which the punching stress equals its limit."""
    scratch, given = sheet.scratch(), pad.given

    def cone_at(d: float) -> Cone | None:
        return _work_cone(scratch, code, pad, scratch.value("d", d, LENGTH), loads)

    def excess(d: float) -> float:
        cone = cone_at(d)
        ratio = max(map(cone.stress, loads)) / (PHI_SHEAR * cone.vc.value) if cone else 0.0
        return math.sqrt(max(ratio, 0.0)) - 1  # the root of the ratio is the straighter curve

    outside = max(pad.L.value - given.column_h.value, pad.B.value - given.column_b.value)
    low, high = pad.d.value, max(outside, pad.d.value)
    while excess(low) <= 0:
        low, high = low / 2, low
        if low < 1e-6 * pad.d.value:
            sheet.results["d_required_punching"] = sheet.value("d_req", 0, LENGTH)
            return
    d = find_root(excess, low, high)
    because = "at which the critical section leaves the footing"
    if cone := cone_at(d * (1 + 1e-7)):
        Vu = sheet.value("V_u", cone.shear(max(loads, key=cone.stress)), FORCE)
        because = f"solved with the section at that depth, where {cone.perimeter.bo} and {Vu}"
    sheet.section(PUNCHING)
    depth = sheet.value("d_req", d, LENGTH)
    sheet.state(depth, "Least depth for punching", because=because, result="d_required_punching")
