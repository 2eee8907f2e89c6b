"""The order of a beam section's calculation."""

from collections.abc import Sequence

from designs.engine.aci.detailing import crack_spacing_limit
from designs.engine.aci.edition import Clause, Edition
from designs.engine.aci.flexural_steel import resistance_at
from designs.engine.aci.flexural_strength import Strength
from designs.engine.calc.measures import MOMENT
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.drawing.section import section_figure
from designs.engine.members.beam_section.bending import (
    AREA_SECTION,
    bending_of,
    check_scope,
    work_bending,
)
from designs.engine.members.beam_section.forces import Loading
from designs.engine.members.beam_section.inputs import BeamSectionInputs
from designs.engine.members.beam_section.shearing import work_shearing
from designs.engine.members.common.materials import MATERIALS, work_materials
from designs.engine.members.common.section import detailing
from designs.engine.members.common.section.bar_design import describe_steel, design_bars
from designs.engine.members.common.section.bar_search import Brief, Design
from designs.engine.members.common.section.figure import cross_section, section_state
from designs.engine.members.common.section.flexure import (
    Bending,
    refuse_excess_steel,
    work_requirement,
)
from designs.engine.members.common.section.frame import Frame, usual_bar, work_flange, work_shell
from designs.engine.members.common.section.keeping import (
    keep_section,
    keep_stirrups,
)
from designs.engine.members.common.section.layers import in_flange
from designs.engine.members.common.section.placing import (
    FaceSteel,
    Placed,
    Steel,
    describe_flange,
    describe_size,
    face_text,
    place,
)
from designs.engine.members.common.section.shear_working import Stirrups
from designs.engine.members.common.section.sizing import work_size
from designs.engine.rebar import Bar, Bars, SpacedBars

FLEXURE_CHAPTERS = Clause("Chapters 7, 9 and 10", "Chapters 5, 9, 20 to 22, 24 and 25")
SHEAR_CHAPTERS = Clause("Chapters 7 and 9 to 11", "Chapters 5, 9, 20 to 22, 24 and 25")
SHAPE_NAMES = {"rectangular": "Rectangular section", "T": "T-section", "L": "L-section"}


def work(sheet: Sheet, code: Edition, given: BeamSectionInputs) -> None:
    for title in ("System", "Load", MATERIALS):
        sheet.section(title)
    loading = Loading(code, given)
    sheet.section("Load")
    loading.show(sheet)
    bar = given.bars.largest if given.bars else given.bar or usual_bar(code.system)
    frame = _work_frame(sheet, code, loading, bar)
    steel, designs = _choose_steel(sheet, code, loading, frame, bar)
    placed = _work_placing(sheet, code, loading, frame, steel)

    strength = None
    if steel.tension:
        strength = work_bending(sheet, code, loading, placed, designs)
    elif not (loading.has("V") or loading.has("T")):
        sheet.section(AREA_SECTION)
        work_requirement(sheet, code, placed, Bending())
    if not (loading.bent and steel.tension):
        sheet.not_checked("Flexure is not checked: no moment was given.")
    elif not loading.has("M"):
        sheet.not_checked("Only the axial force is checked in flexure: no moment was given.")
    check_scope(sheet, code, loading, placed)

    sheet.section("Detailing")
    detailing.check_bars(sheet, code, placed)
    skin = detailing.work_skin_steel(sheet, code, placed)
    stirrups, perimeter = work_shearing(sheet, code, loading, placed)
    sheet.results = _limits_of(sheet, code, placed).results | sheet.results
    _draw(sheet, code, placed, strength, stirrups, skin)
    _describe(sheet, code, loading, placed, stirrups)
    keep_section(sheet, code, placed, skin)
    _keep(sheet, given, placed, stirrups, perimeter)
    given.note_target(sheet)


def _keep(
    sheet: Sheet,
    given: BeamSectionInputs,
    placed: Placed,
    stirrups: Stirrups | None,
    perimeter: Bars | None,
) -> None:
    if given.needs_sizing:
        sizes = {"b": placed.frame.b, "h": placed.frame.h}
        given.keep_blanks(sheet, **{name: size.typed for name, size in sizes.items() if size})
        given.clear(sheet, "rho", "rho_over_rho_b", "d_over_b")
    if stirrups and not given.stirrup_spacing:
        keep_stirrups(sheet, given, stirrups)
    if perimeter:
        given.keep_blanks(sheet, torsion_bars=str(perimeter))


def _limits_of(sheet: Sheet, code: Edition, placed: Placed) -> Sheet:
    """The limits on flexural steel, which are reported even where no check prints them."""
    scratch, materials = sheet.scratch(), placed.frame.materials
    work_requirement(scratch, code, placed, Bending())
    rho_t = scratch.results["rho_t"]
    assert isinstance(rho_t, Value)
    scratch.let("R_nt", "", resistance_at(materials, rho_t), result="Rnt")
    crack_spacing_limit(scratch, code, materials.fy, placed.frame.shell.inset)
    return scratch


def _work_frame(sheet: Sheet, code: Edition, loading: Loading, bar: Bar) -> Frame:
    given = loading.given
    sheet.section(MATERIALS)
    materials = work_materials(sheet, code, given)
    sheet.section("System")
    given.show(sheet, "b", "h", "d", "dt", "d_prime")
    shell = work_shell(sheet, code, given, Steel(None, given.compression_steel, bar, bar).largest)
    b, h = given.b, given.h
    if (given.rho or given.rho_over_rho_b) and loading.has("M"):
        sheet.section("Size of Section")
        Mu = sheet.value("M_u", max(abs(forces["M"]) for forces in loading.every), MOMENT)
        b, h = work_size(sheet, code, given, materials, shell, bar, Mu)
    assert b is not None
    flange = work_flange(sheet, code, given, b, given.span)
    if flange and (loading.hogging or loading.bending(reversed_=True)):
        given.show(sheet, "determinate")
    return Frame(given, materials, shell, b, h, flange, given.determinate, given.span)


def _choose_steel(
    sheet: Sheet, code: Edition, loading: Loading, frame: Frame, bar: Bar
) -> tuple[Steel, Sequence[Design]]:
    given = loading.given
    tension: FaceSteel = given.bars or given.As
    compression = given.compression_steel
    if tension or not loading.needs_steel:
        return Steel(tension, compression, bar, given.compression_bar or bar), []
    demands, reversals = (
        [bending_of(sheet.scratch(), loading, each) for each in loading.bending(reversed_=way)]
        for way in (False, True)
    )
    brief = Brief(frame, loading.hogging, demands, reversals, compression, twisted=loading.has("T"))
    designs = design_bars(sheet, code, brief)
    return designs[0].steel, designs


def _work_placing(
    sheet: Sheet, code: Edition, loading: Loading, frame: Frame, steel: Steel
) -> Placed:
    """Printed in the section that is open: System, or Size of Section after sizing."""
    given = loading.given
    if loading.hogging or frame.flange:
        sheet.say("Tension face", "Top" if loading.hogging else "Bottom")
    for name, bars in (("bars", steel.tension), ("compression_bars", steel.compression)):
        if name in given.typed:
            given.show(sheet, name)
        elif isinstance(bars, Bars):
            sheet.say(given.fields[name].label, str(bars), because=f"chosen under {AREA_SECTION}")
    placed = place(sheet, code, frame, steel, hogging=loading.hogging)
    refuse_excess_steel(placed, "bars", "As")
    if placed.As_prime:
        sheet.section(MATERIALS)
        given.show(sheet, "displaced_concrete")
    return placed


def _draw(
    sheet: Sheet,
    code: Edition,
    placed: Placed,
    strength: Strength | None,
    stirrups: Stirrups | None,
    skin: detailing.Skin | None,
) -> None:
    given = placed.frame.given
    legs, label = given.legs or 2, f"{given.stirrup} stirrup"
    if stirrups:
        legs, label = stirrups.legs, str(SpacedBars(stirrups.bar, stirrups.spacing, code.system))
    caption = "Section, with strain and stress at nominal strength" if strength else "Section"
    state = section_state(placed, strength) if strength else None
    sheet.section("System")
    drawn = cross_section(placed, legs, label, skin, in_flange=in_flange(code, placed))
    sheet.figure(section_figure(drawn, caption, state))


def _describe(
    sheet: Sheet,
    code: Edition,
    loading: Loading,
    placed: Placed,
    stirrups: Stirrups | None,
) -> None:
    given, section, steel = loading.given, placed.section, placed.steel
    sheared = given.stirrup_spacing or loading.has("V") or loading.has("T")
    sheet.title = SHAPE_NAMES[given.shape]
    if steel.tension:
        both = "tension and compression reinforcement"
        sheet.title += f" with {both if steel.compression else 'tension reinforcement only'}"
    sheet.basis = f"{code.name}, {code[SHEAR_CHAPTERS if sheared else FLEXURE_CHAPTERS]}"
    sheet.size = describe_size(placed)
    ties = stirrups.describe(code) if stirrups else ""
    sheet.steel = "; ".join(filter(None, [describe_steel(steel), ties]))

    at_tension, at_compression = (face_text(each) for each in (steel.tension, steel.compression))
    bottom, top = (at_compression, at_tension) if placed.hogging else (at_tension, at_compression)
    faces = {"Bottom steel": bottom, "Top steel": top}
    provided = {"Section": f"{sheet.size}, {section.d}"}
    provided |= {face: text for face, text in faces.items() if text}
    if isinstance(steel.tension, Bars):
        provided["Top steel" if placed.hogging else "Bottom steel"] += f", {section.As}"
    sheet.summary = provided | sheet.summary
    side = [str(sheet.results.get(name, "")) for name in ("skin_bars", "torsion_side_bars")]
    side += [f"{bars} for torsion"] if (bars := sheet.results.get("torsion_bars")) else []
    sheet.schedule = {
        "Size": sheet.size,
        **describe_flange(placed),
        **faces,
        "Side bars": "; ".join(filter(None, side)),
        "Stirrups": ties,
        "Cover": placed.frame.shell.cover.text,
        "f'c": given.fc.text,
        "fy": given.fy.text,
    }
    sheet.not_checked(
        "Deflection, anchorage, structural integrity and deep-beam action near loads are not "
        "checked: they depend on the span and its loads."
    )
    _note_unused(sheet, loading, steel)


def _note_unused(sheet: Sheet, loading: Loading, steel: Steel) -> None:
    given = loading.given
    if given.bars:
        given.note_unused(sheet, "the bars given are checked", "bar")
    if (given.bars or given.As) and not steel.compression:
        why = "with the tension steel given, no compression bars are designed"
        given.note_unused(sheet, why, "compression_bar")
    if not loading.has("M"):
        given.note_unused(sheet, "it only sizes a section for a moment", "rho", "rho_over_rho_b")
    if given.b or given.h or given.d or given.dt:
        given.note_unused(sheet, "it applies where both $b$ and $h$ are blank", "d_over_b")
    if not loading.has("T"):
        given.note_unused(sheet, "no torsion was given", "torsion_bars")
