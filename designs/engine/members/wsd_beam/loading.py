"""The service moment and shear, and what a simple span weighs and hands to its supports."""

from designs.engine.aci.bent_section import BentSection
from designs.engine.calc.measures import LINE_LOAD, MOMENT
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, per, total
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.loads import ONLY_SELF_WEIGHT
from designs.engine.members.common.section.placing import Placed
from designs.engine.members.common.takeoff import record_reaction, record_takeoff
from designs.engine.members.wsd_beam.inputs import WsdBeamInputs
from designs.engine.rebar import Bars


def work_moment(
    sheet: Sheet, given: WsdBeamInputs, section: BentSection
) -> tuple[Value | None, Value | None]:
    """Its magnitude, and the load on a span."""
    if given.M:
        given.show(sheet, "M")
        sheet.assume("The moment given includes the beam's own weight.")
        given.note_unused(sheet, "the moment was given", "self_weight")
        sheet.results["M"] = given.M
        if given.M.value < 0:
            return sheet.let("M_h", "Negative moment", abs(given.M), MOMENT), None
        return given.M, None
    if given.span is None:
        return None, None
    given.show(sheet, "w_D", "w_L")
    loads = [load for load in (given.w_D, given.w_L) if load]
    if given.self_weight:
        if not any(load.value for load in loads):
            sheet.not_checked(ONLY_SELF_WEIGHT)
        given.show(sheet, "unit_weight")
        weight = given.unit_weight * section.b * section.h
        loads.append(sheet.let("w_self", "Self-weight", weight, LINE_LOAD, result="w_self"))
    elif loads:
        sheet.assume("Self-weight is not added.")
    else:
        raise InputError(w_D="The span has no load: give one, or add its self-weight.")
    w = loads[0] if len(loads) == 1 else sheet.let("w", "Service load", total(loads), LINE_LOAD)
    return sheet.let("M", "Moment at midspan", w * given.span**2 / 8, MOMENT, result="M"), w


def work_shear_force(sheet: Sheet, given: WsdBeamInputs, d: Value, w: Value | None) -> Value | None:
    """Its magnitude."""
    if given.span and w:
        if 2 * d.value >= given.span.value:  # a deep beam, which has failed already
            return None
        return sheet.let(
            "V", "Shear at $d$ from a support", w * (per(given.span, 2) - d), result="V"
        )
    if given.V is None:
        return None
    given.show(sheet, "V")
    sheet.results["V"] = given.V
    return given.V if given.V.value > 0 else sheet.let("V_abs", "Its magnitude", abs(given.V))


def record_span(sheet: Sheet, given: WsdBeamInputs, placed: Placed) -> None:
    if given.span is None:
        return
    span, section, bars = given.span.value, placed.section, placed.steel.tension
    area = section.b.value * section.h.value
    dead, live = (load.value if load else 0.0 for load in (given.w_D, given.w_L))
    dead += given.unit_weight.value * area if given.self_weight else 0.0
    for support in "12":
        record_reaction(sheet, support, {"D": dead * span / 2, "L": live * span / 2})
    groups = bars.groups if isinstance(bars, Bars) else []
    omits = ["stirrups", "anchorage"] if groups else ["all steel"]
    record_takeoff(sheet, area * span, [(bar, count * span) for count, bar in groups], omits)
