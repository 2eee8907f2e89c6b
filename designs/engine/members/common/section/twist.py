"""What torsion asks of a section, and the longitudinal bars that answer it."""

from dataclasses import dataclass

from designs.engine.aci import shear, torsion
from designs.engine.aci.edition import Edition
from designs.engine.aci.flexural_steel import RequiredSteel
from designs.engine.aci.shear import Web
from designs.engine.calc.measures import AREA, LENGTH
from designs.engine.calc.numbers import at_least, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, greatest, total
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.section.placing import Placed
from designs.engine.rebar import Bars, stocked_bars


@dataclass(frozen=True, slots=True)
class Twist:
    Tu: Value
    core: torsion.Tube
    At_s: Value
    Al: Value


def work_twist(
    sheet: Sheet, code: Edition, placed: Placed, web: Web, phi: Value, fyt: Value, Tu: Value
) -> Twist | None:
    """None where the torsion is small enough to ignore."""
    frame, b, h = placed.frame, placed.section.b, placed.section.h
    sheet.heading("Torsion")
    shape = torsion.outline(sheet, code, b, h, frame.flange, 2 if frame.given.shape == "T" else 1)
    threshold = torsion.threshold(sheet, code, web, shape, phi)
    if Tu.value == 0 or not at_least(Tu.value, threshold.value):
        because = f"may be ignored: {compare(Tu, threshold, strict=True) if Tu.value else Tu}"
        clause = code[torsion.THRESHOLD]
        sheet.verdict("torsion", "Torsion", passed=True, because=because, clause=clause, advice="")
        return None
    sheet.text(f"Torsion must be designed for: {compare(Tu, threshold, strict=True)}.")
    sheet.assume("Torsion is taken as needed for equilibrium, and is not redistributed.")
    ds = frame.shell.ds or sheet.value("d_s", frame.given.stirrup.db, LENGTH)
    core = torsion.tube(sheet, b, h, frame.shell.cover, ds)
    if min(core.x1.value, core.y1.value) <= 0:
        raise InputError(cover="This cover leaves no room for a closed stirrup.")
    At_s = torsion.stirrups_required(sheet, code, core, phi, fyt, Tu)
    fy = shear.usable_strength(sheet, code, frame.materials.fy)
    return Twist(
        Tu, core, At_s, torsion.longitudinal_steel(sheet, code, web, shape, core, At_s, fyt, fy)
    )


def _least_diameter(code: Edition, s: Term) -> Term:
    return greatest(torsion.BAR_PER_SPACING * s, code[torsion.LEAST_BAR])


def _least_count(code: Edition, core: torsion.Tube) -> int:
    """One in each corner, and no gap round the perimeter too wide."""
    widest = code[torsion.GREATEST_SPACING].value
    return 2 * (whole_above(core.x1.value / widest) + whole_above(core.y1.value / widest))


def design_perimeter_bars(sheet: Sheet, code: Edition, twist: Twist, spacing: float) -> Bars:
    """Bars that give all of Aℓ, in addition to the flexural steel."""
    count = _least_count(code, twist.core)
    db = _least_diameter(code, sheet.value("", spacing, LENGTH)).value
    sizes = [bar for bar in stocked_bars(code.system) if at_least(bar.db, db)]
    sizes = sizes or stocked_bars(code.system)[-1:]
    bar = next((bar for bar in sizes if at_least(count * bar.Ab, twist.Al.value)), sizes[-1])
    return Bars.of(bar, max(count, 2 * whole_above(twist.Al.value / bar.Ab / 2)))


def check_longitudinal_steel(
    sheet: Sheet,
    code: Edition,
    placed: Placed,
    twist: Twist,
    flexural: RequiredSteel | None,
    perimeter: Bars | None,
    spacing: float | None,
) -> None:
    """Aℓ on top of what flexure requires, from the perimeter bars and whatever flexure spares."""
    provided: list[Term] = [area for area in (placed.section.As, placed.As_prime) if area]
    needed: list[Term] = [twist.Al]
    clause, widest = code[torsion.PERIMETER_BARS], code[torsion.GREATEST_SPACING]
    if flexural:
        needed += [area for area in (flexural.As, flexural.As_prime) if area]
    if perimeter:
        area = total(n * sheet.value("", bar.Ab, AREA) for n, bar in perimeter.groups)
        provided.append(sheet.let("A_p", f"Area of {perimeter} round the perimeter", area))
    sheet.check(
        "torsion",
        "Longitudinal steel with torsion",
        sheet.let("A_tot,req", "Needed, for torsion and flexure", total(needed)),
        sheet.let("A_tot", "Provided in all", total(provided or [sheet.value("", 0, AREA)])),
        clause=code[torsion.WITH_SHEAR],
        advice="Add torsion bars round the perimeter.",
    )
    if not perimeter:
        sheet.not_checked(
            f"The spread of $A_ell$ is not checked. It must lie round the perimeter at {widest} or "
            f"closer, with a bar in each corner ({clause})."
        )
        return
    count = _least_count(code, twist.core)
    db = _least_diameter(code, sheet.value("s", spacing or 0, LENGTH))
    least_db = sheet.let("d_b,min", "Least diameter of perimeter bars", db, clause=clause)
    sheet.verdict(
        "torsion",
        "Bars round the perimeter",
        passed=perimeter.count >= count and at_least(perimeter.smallest.db, least_db.value),
        because=f"{perimeter}; corners and gaps up to {widest} take {count} bars of {least_db}",
        clause=clause,
        advice="Use more or larger torsion bars.",
    )
