"""The joint with the column: bearing, and the dowels across it."""

from dataclasses import dataclass

from designs.engine.aci import bearing as rules
from designs.engine.aci.cover import required_cover
from designs.engine.aci.development import (
    COMPRESSION,
    EmbeddedBar,
    as_drawn,
    compression_development,
)
from designs.engine.aci.edition import Edition
from designs.engine.aci.hooks import bar_hook_shape
from designs.engine.aci.laps import compression_lap, may_be_lapped
from designs.engine.calc.measures import AREA, LENGTH
from designs.engine.calc.numbers import at_most, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, greatest, least, per, total
from designs.engine.inputs.bars import MOST_BARS
from designs.engine.members.footing.pad import Pad, largest_of_both
from designs.engine.members.footing.pressure import FactoredPressures
from designs.engine.rebar import Bar, Bars, stocked_bars

JOINT = "Bearing and Dowels"
FEWEST_DOWELS = 4
SMALLEST_USUAL = 5  # a smaller dowel is chosen only where no other can be developed


@dataclass(frozen=True, slots=True)
class Dowels:
    bars: Bars
    lap: Value | None  # None for a size that may not be lapped

    def describe(self, code: Edition) -> str:
        splice = f"lap {as_drawn(code, self.lap)}" if self.lap else "mechanical splices"
        return f"{self.bars}, resting on the mat; {splice}"


def work_joint(
    sheet: Sheet, code: Edition, pad: Pad, pressures: FactoredPressures
) -> Dowels | None:
    """The dowels, unless none was given and none can be developed."""
    given = pad.given
    sheet.section(JOINT)
    A1 = sheet.let("A_1", "Area of the column", given.column_b * given.column_h)
    phi = rules.bearing_reduction_factor(sheet, code)
    phi_Bn = _work_bearing(sheet, code, pad, phi, A1)
    needed = minimum = rules.least_dowels(sheet, code, A1)
    Pu = pressures.worst(lambda load: load.P, JOINT).P if pressures.loads else None
    fy = rules.dowel_strength(code, given.fy)
    if Pu:
        needed = rules.required_dowels(sheet, code, Pu, phi_Bn, phi, fy, minimum)
    dowels = given.dowels or _design(sheet, code, pad, needed.value)
    As = None
    if given.dowels or needed.value > minimum.value or _fits(sheet, code, pad, dowels.largest):
        As = _check_dowels(sheet, code, pad, dowels, needed)
    else:
        sheet.not_checked(
            "Dowels are not designed: the footing is too thin to develop any bar in compression. "
            f"The concrete bears the load without them, but {minimum} must cross the joint. Give "
            "the dowels and leave the thickness blank to have it suit them."
        )
    if Pu:
        counted = As if given.dowels else None if at_most(Pu.value, phi_Bn.value) else needed
        rules.check_bearing(sheet, code, Pu, phi_Bn, phi * fy, counted, A1)
    return Dowels(dowels, _work_lap(sheet, code, pad, dowels.largest)) if As else None


def _work_bearing(sheet: Sheet, code: Edition, pad: Pad, phi: Value, A1: Value) -> Value:
    given = pad.given
    fc_column, cb, ch = given.fc_column or given.fc, given.column_b, given.column_h
    if at_most(fc_column.value, given.fc.value):
        return rules.column_bearing_strength(sheet, code, phi, A1, fc_column)
    spread = sheet.let(
        "x_b",
        "Spread of the load in the footing",
        least((pad.B - cb) / 2, (pad.L - ch) / 2, 2 * pad.h),
        clause=code[rules.BEARING],
    )
    A2 = sheet.let("A_2", "Supporting area", (cb + 2 * spread) * (ch + 2 * spread))
    return rules.bearing_strength(sheet, code, phi, A1, A2, given.fc, fc_column)


def _work_lap(sheet: Sheet, code: Edition, pad: Pad, bar: Bar) -> Value | None:
    """In the column, whose cover and spacing are taken as small."""
    sheet.not_checked(
        "The column's own bars are not checked at the joint: any that are larger than the dowels, "
        "or in tension, need a longer splice."
    )
    if not may_be_lapped(bar):
        return None
    given, cover = pad.given, required_cover(code, "interior", bar)
    db = sheet.value("d_b", bar.db, LENGTH)
    above = EmbeddedBar(bar, given.fc_column or given.fc, given.fy, given.lambda_, cover, db)
    sheet.heading("Lap of the dowels in the column")
    return compression_lap(sheet, code, above, result="dowel_lap")


def _straight_length(sheet: Sheet, code: Edition, pad: Pad, bar: Bar) -> Term:
    """Down to the bend of a foot that rests on the mat."""
    db = sheet.value("d_b", bar.db, LENGTH)
    mat = sheet.value("d_b,mat", largest_of_both(pad.given).db, LENGTH)
    length = pad.d - mat - db - per(bar_hook_shape(code, bar, db).diameter, 2)
    return length if length.value > 0 else greatest(length, sheet.value("", 0, LENGTH))


def _embedded(pad: Pad, bar: Bar) -> EmbeddedBar:
    given = pad.given
    return EmbeddedBar(bar, given.fc, given.fy, given.lambda_, pad.cover, None)


def _fits(sheet: Sheet, code: Edition, pad: Pad, bar: Bar) -> bool:
    ldc = compression_development(sheet.scratch(), code, _embedded(pad, bar))
    return at_most(ldc.value, _straight_length(sheet, code, pad, bar).value)


def _design(sheet: Sheet, code: Edition, pad: Pad, area: float) -> Bars:
    """Four of the smallest size that will do, or more of the largest that can be developed."""
    smallest, *larger = stocked_bars(code.system)
    bar = smallest
    for each in larger:
        enough = bar.group >= SMALLEST_USUAL and at_most(area, FEWEST_DOWELS * bar.Ab)
        if enough or not _fits(sheet, code, pad, each):
            break
        bar = each
    return Bars.of(bar, min(max(FEWEST_DOWELS, 2 * whole_above(area / bar.Ab / 2)), MOST_BARS))


def _check_dowels(sheet: Sheet, code: Edition, pad: Pad, dowels: Bars, needed: Value) -> Value:
    because = "" if pad.given.dowels else "chosen; the column's own bars may call for more"
    sheet.say("Dowels", str(dowels), because=because, result="dowels")
    area = total(count * sheet.value("", bar.Ab, AREA) for count, bar in dowels.groups)
    As = sheet.let("A_sd", "Area of dowels", area)
    sheet.check(
        "dowels",
        "Area of dowels",
        needed,
        As,
        clause=code[rules.FORCE_TRANSFER],
        advice="Use more dowels.",
        detailing=True,
    )
    room = sheet.let(
        "ell_avail",
        "Straight length in the footing",
        _straight_length(sheet, code, pad, dowels.largest),
        because=f"of a {dowels.largest} dowel, down to the bend of its foot on the mat",
    )
    sheet.check(
        "dowel_development",
        "Development of dowels in the footing",
        compression_development(sheet, code, _embedded(pad, dowels.largest), result="ldc"),
        room,
        clause=code[COMPRESSION],
        because="a hook adds nothing in compression",
        advice="Use more and smaller dowels, or thicken the footing.",
        detailing=True,
    )
    return As
