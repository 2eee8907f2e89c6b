"""The stirrups at one section: choosing them, and whether they count in shear."""

from collections.abc import Sequence

from designs.engine.aci import shear
from designs.engine.aci.detailing import LEAST_GAP
from designs.engine.aci.edition import SPACING_STEP, Constant, Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.numbers import at_least, at_most, round_down
from designs.engine.calc.sheet import Sheet
from designs.engine.members.common.section.inputs import SectionInputs
from designs.engine.members.common.section.placing import Placed
from designs.engine.members.common.section.shear_working import (
    Shearing,
    ShearWorking,
    Stirrups,
    between_outer_legs,
)
from designs.engine.members.common.section.ties import closest_ties
from designs.engine.rebar import SpacedBars

__all__ = [
    "CLOSEST_PRACTICAL",
    "ShearWorking",
    "Shearing",
    "Stirrups",
    "design_stirrups",
    "given_stirrups",
    "round_spacing",
    "work_shear",
]

CLOSEST_PRACTICAL = Constant(2, 50, LENGTH)
CROWDED = Constant(3, 75, LENGTH)


def given_stirrups(placed: Placed) -> Stirrups | None:
    given = placed.frame.given
    if given.stirrup_spacing is None:
        return None
    return Stirrups(given.stirrup, given.legs or 2, given.stirrup_spacing.value)


def design_stirrups(
    sheet: Sheet,
    code: Edition,
    demands: Sequence[tuple[Placed, Shearing]],
    ties: SpacedBars | None = None,
) -> Stirrups:
    """The widest spacing that serves every demand, and ties its compression bars.

    At least minimum stirrups are always provided, and none wider than `ties`. Nothing is printed.
    """
    frame, scratch = demands[0][0].frame, sheet.scratch()
    given, practical = frame.given, code[CLOSEST_PRACTICAL].value
    workings = [ShearWorking(scratch, code, *demand, None) for demand in demands]
    limits = [ties.spacing] if ties and ties.bar == given.stirrup else []
    limits.append(closest_ties(sheet, code, (placed for placed, _ in demands)))
    fewest = given.legs or max(working.legs_needed() for working in workings)
    most_legs = given.legs or frame.b.value / practical - 1

    def layout(target: float) -> tuple[int, float]:
        legs = fewest
        widest = min(working.spacing_needed(legs, target) for working in workings)
        while legs + 1 <= most_legs and widest < practical:
            closer = min(working.spacing_needed(legs + 1, target) for working in workings)
            if closer < 1.05 * widest:  # torsion and the limits gain nothing from inner legs
                break
            legs, widest = legs + 1, closer
        return legs, min([widest, *limits])

    legs, widest = layout(given.target_ratio.value)
    if not at_least(widest, practical):
        legs, widest = layout(1.0)
    return Stirrups(given.stirrup, legs, round_spacing(code, given, widest))


def round_spacing(code: Edition, given: SectionInputs, widest: float) -> float:
    """Down to the office's step, or to the usual one where that would crowd the stirrups."""
    spacing, usual = round_down(widest, given.step(code).value), code[SPACING_STEP].value
    if at_least(spacing, code[CLOSEST_PRACTICAL].value):
        return spacing
    return max(spacing, round_down(widest, usual), usual)


def work_shear(
    sheet: Sheet, code: Edition, placed: Placed, forces: Shearing, stirrups: Stirrups | None
) -> ShearWorking:
    """Print the requirement and the checks. `stirrups` is None for a beam without any."""
    nominal = stirrups is not None and _are_nominal(sheet, code, placed, forces, stirrups)
    if stirrups and nominal:
        text = stirrups.describe(code)
        sheet.say("Ties", text, result="stirrups", role="input")
        sheet.verdict(
            "stirrup_spacing",
            "Spacing of nominal ties",
            passed=True,
            because="no limit for shear: they are neither needed nor counted",
            clause=code[shear.TRIGGER],
            advice="",
        )
        sheet.results["stirrup_spacing"] = sheet.value("s", stirrups.spacing, LENGTH)
    working = ShearWorking(sheet, code, placed, forces, None if nominal else stirrups, trial=False)
    working.check()
    if stirrups:
        check_room(sheet, code, placed, stirrups)
    return working


def report_limits(
    sheet: Sheet, code: Edition, placed: Placed, forces: Shearing, *names: str
) -> None:
    """These results, as with minimum stirrups, unless already reported. Nothing is printed."""
    scratch = sheet.scratch()
    ShearWorking(scratch, code, placed, forces, None).trial_limits()
    for name in ("Av_s_min", "s_max", *names):
        if name in scratch.results:
            sheet.results.setdefault(name, scratch.results[name])


def _are_nominal(
    sheet: Sheet, code: Edition, placed: Placed, forces: Shearing, stirrups: Stirrups
) -> bool:
    """Whether they break the limits on shear reinforcement where the section needs none."""
    d, gaps = placed.section.d, stirrups.legs - 1
    along, across = shear.widest_spacing(code, d)
    legs_apart = between_outer_legs(placed).value / gaps if gaps else placed.section.b.value
    close_across = across is None or at_most(legs_apart, across.value)
    if close_across and at_most(stirrups.spacing, along.value):
        return False
    bare = ShearWorking(sheet.scratch(), code, placed, forces, None, trial=False)
    bare.check()
    return bare.needs_none and not bare.sheet.failures


def check_room(sheet: Sheet, code: Edition, placed: Placed, stirrups: Stirrups) -> None:
    """Printed only where there is too little."""
    ds, gap = placed.frame.shell.ds, code[LEAST_GAP]
    assert ds is not None
    side_by_side = (stirrups.legs - 1) * ds.value
    if side_by_side and not at_least(between_outer_legs(placed).value, side_by_side):
        sheet.verdict(
            "stirrup_spacing",
            "Room for the legs",
            passed=False,
            because=f"{stirrups.legs} legs do not fit inside the cover",
            advice="Widen the web, or use fewer legs.",
        )
    if not at_least(stirrups.spacing, code[CROWDED].value):
        sheet.assume(f"Stirrups closer than {code[CROWDED]} are hard to place: try a larger size.")
    if not at_least(stirrups.spacing, ds.value + gap.value):
        sheet.check(
            "stirrup_spacing",
            "Room between stirrups",
            sheet.let("s_low", "Closest spacing that lets concrete pass", ds + gap),
            sheet.value("s", stirrups.spacing, LENGTH),
            advice="Use a larger size or more legs.",
            detailing=True,
        )
