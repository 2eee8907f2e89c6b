"""The order of a beam's calculation."""

from dataclasses import replace

from designs.engine.aci import spans as rules
from designs.engine.aci.detailing import LATERAL_SUPPORT
from designs.engine.aci.edition import Clause, Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.members.beam.bars import BeamGroup, given_steel
from designs.engine.members.beam.cutoffs import show_cuts
from designs.engine.members.beam.describe import describe
from designs.engine.members.beam.figures import draw_elevation, draw_sections, draw_strengths
from designs.engine.members.beam.inputs import BeamInputs
from designs.engine.members.beam.proportions import SIZING, Proportions
from designs.engine.members.beam.reinforcement import Reinforcement, reinforce
from designs.engine.members.beam.shearing import work_shearing
from designs.engine.members.common.materials import MATERIALS, work_materials
from designs.engine.members.common.section.frame import work_shell
from designs.engine.members.common.spans.actions import ANALYSIS, work_analysis
from designs.engine.members.common.spans.anchorage import work_development
from designs.engine.members.common.spans.bending import (
    report_idle_steel,
    work_flexure,
    work_live_load_limit,
    work_station,
)
from designs.engine.members.common.spans.deflection import work_deflection
from designs.engine.members.common.spans.figures import DRAWINGS, draw_loads
from designs.engine.members.common.spans.member import FACES
from designs.engine.members.common.spans.reactions import work_reactions
from designs.engine.members.common.spans.system import (
    LOAD,
    SYSTEM,
    check_scope,
    show_loads,
    show_spans,
)

CHAPTERS = Clause("Chapters 7 to 12", "Chapters 5, 6, 9, 20 to 22, 24 and 25")


def work(sheet: Sheet, code: Edition, given: BeamInputs) -> None:
    for title in (SYSTEM, LOAD, MATERIALS, ANALYSIS, SIZING, DRAWINGS):
        sheet.section(title)
    sheet.basis = f"{code.name}, {code[CHAPTERS]}"
    sheet.section(MATERIALS)
    materials = work_materials(sheet, code, given)
    bar = given.largest_bar(code)
    shell = work_shell(sheet.scratch(), code, given, bar)
    proportions = Proportions(code, given, materials, shell, bar)
    size = proportions.settle(sheet)
    loading = proportions.loading(size)

    sheet.section(SYSTEM)
    draw_loads(sheet, loading)
    show_spans(sheet, loading)
    given.show(sheet, "b", "h", "d", "dt", "d_prime")
    work_shell(sheet, code, given, bar)
    frame = proportions.show(sheet, size, loading)
    sheet.section(SYSTEM)
    check_scope(sheet, loading, size.h)
    loads = show_loads(sheet, loading, given.unit_weight * frame.area(size.h))
    given.show(sheet, "Tu")
    if frame.flange and given.self_weight:
        sheet.assume("Self-weight includes the effective flange: leave that out of the dead load.")

    steel = reinforce(sheet, given, frame, loading)
    member = steel.member
    if loading.loads:
        work_analysis(sheet, member, loads.wu)
        work_reactions(sheet, loading)
    work_flexure(sheet, member)
    work_station(sheet, member)
    work_live_load_limit(sheet, member, loads)
    checks = work_shearing(sheet, steel, loads.wu)
    work_development(sheet, member, list(steel.runs.values()))
    show_cuts(sheet, list(steel.cuts.values()))
    work_deflection(sheet, member, loads, materials.Es)

    sheet.section(DRAWINGS)
    if loading.loads:
        draw_strengths(sheet, steel, checks)
    draw_elevation(sheet, steel)
    draw_sections(sheet, steel)
    _report_idle_bars(sheet, code, steel)
    _note_omissions(sheet, code, steel)
    describe(sheet, steel, checks[0].perimeter)


def _report_idle_bars(sheet: Sheet, code: Edition, steel: Reinforcement) -> None:
    """Bars given for a face that is never in tension."""
    given, main = steel.given, steel.member.main()
    for face in FACES:
        if f"{face}_bars" in given.typed and not steel.member.largest(face):
            bars = given_steel(code, given, given.steel_on(face))
            report_idle_steel(
                sheet, BeamGroup(code, main.frame, replace(main.place, face=face), None, bars)
            )
    if given.bar and not any(group.designed for group in steel.member.groups) and not given.As:
        sheet.assume(
            f"The bars given are checked; the size to design with, {given.bar}, is unused."
        )


def _note_omissions(sheet: Sheet, code: Edition, steel: Reinforcement) -> None:
    member = steel.member
    sheet.not_checked(
        f"Structural integrity ({code[rules.INTEGRITY]}) is not checked: it may need bars "
        "continuous through the supports. Hanger bars for the stirrups are not shown."
    )
    reach = sheet.value("", rules.UNBRACED_WIDTHS * member.b.value, LENGTH)
    if not member.flange and any(span.clear > reach.value for span in member.loading.spans):
        sheet.not_checked(
            f"Lateral bracing is not checked. It is needed every {reach} ({code[LATERAL_SUPPORT]})."
        )
