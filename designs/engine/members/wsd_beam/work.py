"""The order of a working-stress beam's calculation."""

from dataclasses import replace

from designs.engine.aci import elastic_flexure as rules
from designs.engine.aci.edition import Edition
from designs.engine.aci.materials import ES
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.drawing.section import SectionState, SteelState, section_figure
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.materials import MATERIALS, work_materials
from designs.engine.members.common.section.bar_design import describe_steel
from designs.engine.members.common.section.detailing import (
    check_bars,
    check_not_deep,
    work_skin_steel,
)
from designs.engine.members.common.section.figure import cross_section
from designs.engine.members.common.section.frame import Frame, usual_bar, work_shell
from designs.engine.members.common.section.keeping import keep_section, keep_stirrups
from designs.engine.members.common.section.placing import Placed, Steel, place
from designs.engine.members.common.section.shear_working import Stirrups
from designs.engine.members.common.section.stirrups import given_stirrups
from designs.engine.members.wsd_beam.bars import design_bars, work_area
from designs.engine.members.wsd_beam.deflection import work_deflection
from designs.engine.members.wsd_beam.inputs import WsdBeamInputs
from designs.engine.members.wsd_beam.loading import record_span, work_moment, work_shear_force
from designs.engine.members.wsd_beam.shearing import work_shear
from designs.engine.rebar import Bars, SpacedBars

REQUIRED = "Area of Reinforcement"


def work(sheet: Sheet, code: Edition, given: WsdBeamInputs) -> None:
    for title in ("System", "Load", MATERIALS):
        sheet.section(title)
    allowed = _work_allowables(sheet, code, given)
    sheet.section("System")
    placed = _work_section(sheet, code, given, allowed)
    section = placed.section
    sheet.section("Load")
    M, w = work_moment(sheet, given, section)
    if given.span:
        check_not_deep(sheet, code, given.span, section.h)
    V = work_shear_force(sheet, given, section.d, w)

    sheet.section(REQUIRED)
    work_area(sheet, code, placed, allowed, M)
    if M is None:
        sheet.not_checked("The stresses are not checked: no moment or span was given.")
    state = None
    if section.As:
        sheet.section("Working Stresses")
        state = _work_stresses(sheet, placed, section.As, allowed, M)
    sheet.section("Detailing")
    check_bars(sheet, code, placed, allowed.fs)
    skin = work_skin_steel(sheet, code, placed)
    stirrups = given_stirrups(placed)
    if V:
        sheet.section("Shear")
        stirrups = work_shear(sheet, code, placed, V, allowed.fs)
    else:
        sheet.not_checked("Shear is not checked: no shear force was given.")
    _work_stiffness(sheet, code, given, placed, M)

    sheet.section("System")
    label = str(SpacedBars(stirrups.bar, stirrups.spacing, code.system)) if stirrups else ""
    drawn = cross_section(placed, given.legs or 2, label or f"{given.stirrup} stirrup", skin)
    sheet.figure(section_figure(drawn, "Section", state))
    record_span(sheet, given, placed)
    _describe(sheet, code, placed, stirrups)
    keep_section(sheet, code, placed, skin)
    if stirrups and not given.stirrup_spacing:
        keep_stirrups(sheet, given, stirrups)
    given.note_target(sheet)


def _work_stiffness(
    sheet: Sheet, code: Edition, given: WsdBeamInputs, placed: Placed, M: Value | None
) -> None:
    calculated = False
    if given.span and M:
        sheet.section("Deflection")
        calculated = work_deflection(sheet, code, given, placed, M)
        sheet.not_checked("Long-term deflection and anchorage at the supports are not checked.")
    else:
        sheet.not_checked("Deflection and anchorage are not checked: they depend on the span.")
    if given.n and not calculated:
        given.note_unused(sheet, "$n$ was given", "Ec")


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
    sheet.results |= {"n": n, "fc_allowable": fc, "fs_allowable": fs}
    clauses = rules.concrete_clause(given.fc, fc), rules.steel_clause(code, given.fy, fs)
    return rules.Allowables(n, fc, fs, *clauses)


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


def _describe(sheet: Sheet, code: Edition, placed: Placed, stirrups: Stirrups | None) -> None:
    section, tension = placed.section, placed.steel.tension
    sheet.title = "Rectangular beam by working stress"
    sheet.basis = f"{rules.ORIGIN}, in {code.system.value} units"
    sheet.size = f"{section.b.number()} × {section.h.text}"
    sheet.steel = describe_steel(placed.steel)
    face = "Top steel" if placed.hogging else "Bottom steel"
    steel = {face: sheet.steel} if tension else {}
    if stirrups:
        steel["Stirrups"] = stirrups.describe(code)
        sheet.steel = "; ".join(steel.values())
    sheet.summary = {"Section": f"{sheet.size}, {section.d}", **steel, **sheet.summary}
    sheet.schedule = {"Size": sheet.size, **steel}
    if skin := sheet.results.get("skin_bars"):
        sheet.schedule["Side bars"] = str(skin)
    sheet.schedule |= {"f'c": placed.frame.given.fc.text, "fy": placed.frame.given.fy.text}
    if isinstance(tension, Bars):
        sheet.results["bars"] = str(tension)
    if section.As:
        sheet.results["As_provided"] = section.As
    sheet.assume(
        f"This method is no part of {code.name}, which gives the rules for minimum steel, "
        "detailing and deflection."
    )
    sheet.assume("The section is cracked and linearly elastic, with its steel at the centroid.")
