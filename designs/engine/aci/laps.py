"""Lap splices between bars of one size."""

from typing import Literal

from designs.engine.aci.development import (
    TOP_OF_GRADE_80,
    UNIT_STRESS,
    EmbeddedBar,
    TensionDevelopment,
    tension_development,
)
from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.calc.measures import LENGTH, STRESS
from designs.engine.calc.numbers import at_least, at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, greatest, per, scaled
from designs.engine.rebar import Bar

TENSION_LAP = Clause("12.15.1", "Table 25.5.2.1")
COMPRESSION_LAP = Clause("12.16.1", "25.5.5.1")
LAP_SIZES = Clause("12.14.2.1", "25.5.1.1")
UNEQUAL_BARS = Clause("12.16.2", "25.5.5.4")

LARGEST_LAPPED = 11
LEAST_LAP = Constant(12, 300, LENGTH)
CLASS_FACTORS = {"A": 1.0, "B": 1.3}
ORDINARY_FY = Constant(60_000, 420, STRESS)
ORDINARY_FACTOR = Constant(0.0005, 0.071)
STRONG_FACTOR = Constant(0.0009, 0.13)
WEAK_CONCRETE = Constant(3000, 21, STRESS)


def may_be_lapped(bar: Bar) -> bool:
    """A larger bar laps only in compression, and only to a bar that may be lapped."""
    return bar.group <= LARGEST_LAPPED


def tension_lap(
    sheet: Sheet,
    code: Edition,
    development: TensionDevelopment,
    lap_class: Literal["A", "B"] = "B",
    *,
    result: str = "",
) -> Value:
    return sheet.let(
        f"ell_st,{lap_class}",
        f"Tension lap, Class {lap_class}",
        greatest(scaled(CLASS_FACTORS[lap_class], development.before_minimum), code[LEAST_LAP]),
        clause=code[TENSION_LAP],
        result=result,
    )


def compression_lap(
    sheet: Sheet, code: Edition, bar: EmbeddedBar, class_b: Value | None = None, *, result: str = ""
) -> Value:
    """With no credit for ties. Pass the Class B lap if the sheet already shows it."""
    fy, db = bar.fy / code[UNIT_STRESS], bar.db(sheet)
    ordinary = at_most(bar.fy.value, code[ORDINARY_FY].value)
    factor = code[ORDINARY_FACTOR] * fy if ordinary else code[STRONG_FACTOR] * fy - 24
    lengths: list[Term] = [factor * db, code[LEAST_LAP]]
    if code.year >= 2019 and not at_most(bar.fy.value, code[TOP_OF_GRADE_80].value):
        lengths.append(class_b or tension_lap(sheet, code, tension_development(sheet, code, bar)))
    length, because = greatest(*lengths), compare(bar.fy, code[ORDINARY_FY])
    if not at_least(bar.fc.value, code[WEAK_CONCRETE].value):
        length = per(4, 3) * length
        because += f" and {compare(bar.fc, code[WEAK_CONCRETE], strict=True)}"
    clause = code[COMPRESSION_LAP]
    description = "Compression lap"
    return sheet.let("ell_sc", description, length, clause=clause, because=because, result=result)
