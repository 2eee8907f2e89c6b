"""The order of a working-stress beam's calculation."""

from dataclasses import replace

from designs.engine.aci import elastic_flexure as rules
from designs.engine.aci.edition import Edition
from designs.engine.aci.materials import ES
from designs.engine.calc.measures import AREA
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.drawing.section import SectionState, SteelState, section_figure
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.materials import MATERIALS, work_materials
from designs.engine.members.common.section.bar_design import describe_steel
from designs.engine.members.common.section.detailing import check_fit
from designs.engine.members.common.section.figure import cross_section
from designs.engine.members.common.section.frame import Frame, usual_bar, work_shell
from designs.engine.members.common.section.placing import Placed, Steel, place
from designs.engine.members.wsd_beam.bars import design_bars
from designs.engine.members.wsd_beam.inputs import WsdBeamInputs
from designs.engine.members.wsd_beam.loading import record_span, work_moment
from designs.engine.rebar import Bars

REQUIRED = "Area of Reinforcement"


def work(sheet: Sheet, code: Edition, given: WsdBeamInputs) -> None:
    for title in ("System", "Load", MATERIALS):
        sheet.section(title)
    allowed = _work_allowables(sheet, code, given)
    sheet.section("System")
    placed = _work_section(sheet, code, given, allowed)
    section = placed.section
    sheet.section("Load")
    M = work_moment(sheet, given, section)

    sheet.section(REQUIRED)
    j_b = rules.balanced_lever_arm(sheet, allowed)
    if M:
        area = M / (allowed.fs * j_b * section.d)
        sheet.let("A_s,req", "Steel needed at that lever arm", area, AREA, result="As_required")
    else:
        sheet.not_checked("The stresses are not checked: no moment or span was given.")

    state = None
    if section.As:
        sheet.section("Working Stresses")
        state = _work_stresses(sheet, placed, section.As, allowed, M)
    if isinstance(placed.steel.tension, Bars):
        sheet.section("Detailing")
        given.show(sheet, "aggregate")
        check_fit(sheet, code, placed, placed.steel.tension, "")
    sheet.section("System")
    drawn = cross_section(placed, given.legs or 2, f"{given.stirrup} stirrup")
    sheet.figure(section_figure(drawn, "Section", state))
    record_span(sheet, given, placed)
    _describe(sheet, code, placed)


def _work_allowables(sheet: Sheet, code: Edition, given: WsdBeamInputs) -> rules.Allowables:
    given.show(sheet, "fc", "fy", "fc_allowable", "fs_allowable", "n")
    fc = given.fc_allowable or rules.allowable_concrete_stress(sheet, given.fc)
    fs = given.fs_allowable or rules.allowable_steel_stress(sheet, code, given.fy)
    n = given.n
    if n is None:
        Es = sheet.state(code[ES].named("E_s"), "Modulus of steel", clause="8.5.2")
        given.show(sheet, "Ec")
        Ec = given.Ec or rules.normal_weight_modulus(sheet, code, given.fc)
        n = rules.modular_ratio(sheet, Es, Ec)
    else:
        given.note_unused(sheet, "$n$ was given", "Ec")
    sheet.results |= {"n": n, "fc_allowable": fc, "fs_allowable": fs}
    return rules.Allowables(n, fc, fs)


def _work_section(
    sheet: Sheet, code: Edition, given: WsdBeamInputs, allowed: rules.Allowables
) -> Placed:
    given.show(sheet, "b", "h", "d", "span")
    bar = given.bars.largest if given.bars else given.bar or usual_bar(code.system)
    # The method has no limits on materials, so the edition's are left on a scratch sheet.
    materials = work_materials(sheet.scratch(), code, given)
    frame = Frame(given, materials, work_shell(sheet, code, given, bar), given.b, given.h, None)
    steel = Steel(given.bars or given.As, None, bar, bar)
    if steel.tension is None and (given.M or given.span):
        bars = design_bars(sheet, code, given, frame, allowed)
        steel = replace(steel, tension=bars)
        sheet.say("Tension bars", str(bars), because="the fewest that keep both stresses allowable")
    given.show(sheet, "bars")
    if given.bars:
        given.note_unused(sheet, "the bars given are checked", "bar")
    placed = place(sheet, code, frame, steel, hogging=bool(given.M and given.M.value < 0))
    As, h = placed.section.As, placed.section.h
    if As and (given.bars or given.As) and As.value >= given.b.value * h.value:
        raise InputError(**{"bars" if given.bars else "As": "This is more steel than section."})
    return placed


def _work_stresses(
    sheet: Sheet, placed: Placed, As: Value, allowed: rules.Allowables, M: Value | None
) -> SectionState:
    d = placed.section.d
    cracked = rules.cracked_section(sheet, allowed.n, placed.section.b, d, As)
    sheet.summary["Allowable moment"] = str(rules.allowable_moment(sheet, cracked, allowed))
    top, bottom = "$f_c$", "$f_s/n$"
    if M:
        fc, fs = rules.check_stresses(sheet, cracked, allowed, M)
        top = str(fc)
        sheet.summary["Stresses"] = f"{fc}, {fs}"
    kd = cracked.k.value * d.value
    return SectionState(
        kd, kd, [SteelState(d.value, bottom)], "$k d$", strain_label=top, elastic=True
    )


def _describe(sheet: Sheet, code: Edition, placed: Placed) -> None:
    section, tension = placed.section, placed.steel.tension
    sheet.title = "Rectangular beam by working stress"
    sheet.basis = f"{rules.ORIGIN}, in {code.system.value} units"
    sheet.size = f"{section.b.number()} × {section.h.text}"
    sheet.steel = describe_steel(placed.steel)
    face = "Top steel" if placed.hogging else "Bottom steel"
    steel = {face: sheet.steel} if tension else {}
    sheet.summary = {"Section": f"{sheet.size}, {section.d}", **steel, **sheet.summary}
    sheet.schedule = {"Size": sheet.size, **steel}
    if isinstance(tension, Bars):
        sheet.results["bars"] = str(tension)
    if section.As:
        sheet.results["As_provided"] = section.As
    sheet.assume(
        f"This method is no part of {code.name}, which gives only units, cover and bar spacing."
    )
    sheet.assume("The section is cracked and linearly elastic, with its steel at the centroid.")
    sheet.not_checked(
        "Shear, minimum steel, cover, crack control, deflection and anchorage are not checked."
    )
