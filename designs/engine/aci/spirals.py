"""Spirals: their ratio, size and pitch."""

from dataclasses import dataclass

from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.aci.ties import SMALL_TIE
from designs.engine.calc.measures import LENGTH, STRESS
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, greatest, least, per
from designs.engine.rebar import Bar

SPIRAL_RATIO = Clause("10.9.3", "25.7.3.3")
SPIRAL_SIZE = Clause("7.10.4.2", "25.7.3.2")
SPIRAL_PITCH = Clause("7.10.4.3", "25.7.3.1")
SPIRAL_ANCHORAGE = Clause("7.10.4.4", "25.7.3.4")

GREATEST_FYT = Constant(100_000, 700, STRESS)
GREATEST_FYT_19 = Constant(100_000, 690, STRESS)
LEAST_GAP = Constant(1, 25, LENGTH)
GREATEST_GAP = Constant(3, 75, LENGTH)


@dataclass(frozen=True, slots=True)
class PitchLimits:
    least: Value
    greatest: Value


def least_spiral_ratio(
    sheet: Sheet, code: Edition, Ag: Term, Ach: Term, fc: Term, fyt: Term
) -> Value:
    cap = code[GREATEST_FYT_19 if code.year >= 2019 else GREATEST_FYT]
    strength = fyt if at_most(fyt.value, cap.value) else least(fyt, cap)
    return sheet.let(
        "rho_s,min",
        "Least spiral ratio",
        0.45 * (Ag / Ach - 1) * (fc / strength),
        clause=code[SPIRAL_RATIO],
        result="spiral_ratio_min",
    )


def pitch_limits(
    sheet: Sheet, code: Edition, rho_s: Term, Dc: Term, Asp: Term, dsp: Term, aggregate: Term
) -> PitchLimits:
    for_ratio = sheet.let(
        "s_req",
        "Pitch that gives this ratio",
        4 * Asp * (Dc - dsp) / (rho_s * Dc**2),
        clause=code[SPIRAL_RATIO],
    )
    clause = code[SPIRAL_PITCH]
    widest = least(for_ratio, code[GREATEST_GAP] + dsp)
    closest = greatest(code[LEAST_GAP], per(4, 3) * aggregate) + dsp
    return PitchLimits(
        sheet.let("s_min", "Least pitch", closest, clause=clause),
        sheet.let("s_max", "Greatest pitch", widest, clause=clause, result="tie_spacing_max"),
    )


def check_spiral_size(sheet: Sheet, code: Edition, bar: Bar) -> None:
    sheet.verdict(
        "ties",
        "Spiral size",
        passed=at_most(code[SMALL_TIE].value, bar.db),
        because=f"{bar}; the least is {code.pick('3/8 in', '10 mm')}",
        clause=code[SPIRAL_SIZE],
        advice="Use a larger spiral bar.",
    )


def check_pitch(sheet: Sheet, code: Edition, pitch: Value, limits: PitchLimits) -> None:
    sheet.check(
        "ties",
        "Spiral ratio and pitch",
        pitch,
        limits.greatest,
        clause=code[SPIRAL_RATIO],
        advice="Close the pitch, or use a larger or stronger spiral bar.",
        detailing=True,
    )
    sheet.check(
        "ties",
        "Room between turns",
        limits.least,
        pitch,
        clause=code[SPIRAL_PITCH],
        advice="Open the pitch, with a larger or stronger spiral bar if the ratio needs it.",
        detailing=True,
    )
