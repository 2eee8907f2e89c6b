"""Two-way shear round a column at the centre of a footing, with the moment that it transfers.

Side 1 runs in the direction of bending.
"""

import math
from dataclasses import dataclass

from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.aci.materials import limited_root
from designs.engine.aci.strength import PHI_SHEAR
from designs.engine.calc.measures import NUMBER
from designs.engine.calc.numbers import at_least
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, least, per, sqrt, total

PERIMETER = Clause("11.11.1.2", "22.6.4.1")
STRENGTH = Clause("11.11.2.1", "Table 22.6.5.2")
LOCATION = Clause("11.11.2.1", "22.6.5.3")
PUNCHING = Clause("11.11.7.2", "8.5.1.1")
FLEXURE_SHARE = Clause("13.5.3.2", "8.4.2.3.2", "8.4.2.2.2")
TRANSFER_WIDTH = Clause("13.5.3.2", "8.4.2.3.3", "8.4.2.2.3")
SHEAR_SHARE = Clause("11.11.7.1", "8.4.4.2.2")
STRESS_CLAUSE = Clause("11.11.7.2", "8.4.4.2.3")
POLAR_MOMENT = Clause("R11.11.7.2", "R8.4.4.2.3")
SIZE_EFFECT_WAIVER = "13.2.6.2"
STEEL_NEAR_COLUMN = "8.6.1.2"

UPPER_FACTOR = Constant(4, 0.33)
HIGH_STRESS_FACTOR = Constant(2, 0.17)


@dataclass(frozen=True, slots=True)
class Perimeter:
    """The critical section. A pair of sides that falls beyond the footing's edges is lost."""

    b1: Value
    b2: Value
    d: Value
    bo: Value
    has_sides_1: bool
    has_sides_2: bool

    @property
    def alpha_s(self) -> int:
        return 40 if self.has_sides_1 and self.has_sides_2 else 20

    @property
    def gamma_f(self) -> Term:
        return 1 / (1 + per(2, 3) * sqrt(self.b1 / self.b2))

    @property
    def Jc(self) -> Term:
        b1, b2, d = self.b1, self.b2, self.d
        along = [d * b1**3 / 6, b1 * d**3 / 6] if self.has_sides_1 else []
        return total(along + ([d * b2 * b1**2 / 2] if self.has_sides_2 else []))


@dataclass(frozen=True, slots=True)
class Transfer:
    gamma_f: Value
    gamma_v: Value
    Jc: Value


def critical_perimeter(
    sheet: Sheet, code: Edition, column: tuple[Value, Value], plan: tuple[Value, Value], d: Value
) -> Perimeter | None:
    """At d/2 from the column. None where all of it falls outside the footing."""
    cut = [at_least(c.value + d.value, side.value) for c, side in zip(column, plan, strict=True)]
    if all(cut):
        return None
    b1, b2 = (
        sheet.let(
            f"b_{index}",
            f"Side of the critical section along ${side.symbol}$",
            least(c + d, side) if is_cut else c + d,
            clause=code[PERIMETER],
        )
        for index, c, side, is_cut in zip((1, 2), column, plan, cut, strict=True)
    )
    bo = sheet.let(
        "b_o",
        "Critical perimeter",
        2 * (b2 if cut[1] else b1 if cut[0] else b1 + b2),
        because="the other two sides fall outside the footing" if any(cut) else "",
        result="bo",
    )
    return Perimeter(b1, b2, d, bo, has_sides_1=not cut[1], has_sides_2=not cut[0])


def two_way_strength(
    sheet: Sheet,
    code: Edition,
    perimeter: Perimeter,
    column: tuple[Value, Value],
    fc: Value,
    lambda_: Value,
) -> Value:
    """The stress vc that the concrete of a footing carries: the least of three."""
    short, long = sorted(column, key=lambda side: side.value)
    beta = sheet.let("beta_c", "Ratio of the column's sides", long / short)
    alpha_s = sheet.state(
        sheet.value("alpha_s", perimeter.alpha_s, NUMBER),
        "Location constant",
        clause=code[LOCATION],
        because=f"a perimeter of {perimeter.alpha_s // 10} sides",
    )
    spread = 2 + alpha_s * perimeter.d / perimeter.bo
    factor = least(
        code[UPPER_FACTOR],
        code.pick(2 + 4 / beta, 0.17 * (1 + 2 / beta)),
        code.pick(spread, 0.083 * spread),
    )
    stress = factor * lambda_ * limited_root(code, fc)
    because = f"$lambda_s$ = 1 in a footing ({SIZE_EFFECT_WAIVER})" if code.year >= 2019 else ""
    description = "Two-way shear stress of concrete"
    return sheet.let("v_c", description, stress, clause=code[STRENGTH], because=because)


def moment_transfer(sheet: Sheet, code: Edition, perimeter: Perimeter) -> Transfer:
    description = "Share of the moment passed by"
    gamma_f = sheet.let(
        "gamma_f", f"{description} flexure", perimeter.gamma_f, clause=code[FLEXURE_SHARE]
    )
    gamma_v = sheet.let("gamma_v", f"{description} shear", 1 - gamma_f, clause=code[SHEAR_SHARE])
    Jc = sheet.let("J_c", "Polar moment of the section", perimeter.Jc, clause=code[POLAR_MOMENT])
    return Transfer(gamma_f, gamma_v, Jc)


def shear_stress(
    perimeter: Perimeter, Vu: Value, Mu: Value | None, transfer: Transfer | None
) -> Term:
    """The greatest on the perimeter."""
    direct = Vu / (perimeter.bo * perimeter.d)
    if Mu is None or transfer is None:
        return direct
    return direct + transfer.gamma_v * Mu * per(perimeter.b1, 2) / transfer.Jc


def steel_near_column(
    code: Edition, perimeter: Perimeter, Vu: float, fc: Value, fy: Value, lambda_: Value
) -> float:
    """The steel per unit width that 318-19 asks of a two-way slab under high punching stress."""
    stress = Vu / (perimeter.bo.value * perimeter.d.value)
    high = PHI_SHEAR * code[HIGH_STRESS_FACTOR].value * lambda_.value * math.sqrt(fc.value)
    if code.year < 2019 or stress <= high:
        return 0.0
    return 5 * stress * perimeter.bo.value / (PHI_SHEAR * perimeter.alpha_s * fy.value)
