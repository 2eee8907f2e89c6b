"""The order of a column's calculation."""

import math

from designs.engine.aci import columns as rules
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import AREA
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, greatest
from designs.engine.inputs.errors import InputError
from designs.engine.members.column import finishing
from designs.engine.members.column.axes import work_axes
from designs.engine.members.column.axial import check_axial, work_axial_forces
from designs.engine.members.column.bending import (
    BENDING,
    SLENDERNESS,
    check_ductility,
    work_bending,
    work_slenderness,
)
from designs.engine.members.column.diagram import draw_diagram, work_landmarks
from designs.engine.members.column.forces import Loading, show_loads, work_loading
from designs.engine.members.column.inputs import MOMENTS, ColumnInputs
from designs.engine.members.column.shear import ColumnShear
from designs.engine.members.column.shear_forces import critical_shears, note_shear
from designs.engine.members.column.slender import Demand
from designs.engine.members.column.tie_design import check_lap_confinement, design_layout
from designs.engine.members.column.trial import Column, Trial
from designs.engine.members.common.cage import detailing
from designs.engine.members.common.cage.binding import work_binding
from designs.engine.members.common.cage.figure import cage_figure
from designs.engine.members.common.cage.layout import Mould
from designs.engine.members.common.cage.shape import Shape, show_sides, work_shape
from designs.engine.members.common.cage.summary import describe_column, keep_cage
from designs.engine.members.common.materials import MATERIALS, work_materials

SIZE = "Size of Section"
AXIAL = "Axial Strength"
REQUIRED = "Steel Required"


def work(sheet: Sheet, code: Edition, given: ColumnInputs) -> None:
    for title in ("System", "Load", MATERIALS, SIZE, AXIAL, SLENDERNESS, BENDING, REQUIRED):
        sheet.section(title)
    sheet.section("Load")
    show_loads(sheet, code, given)
    sheet.section(MATERIALS)
    materials = work_materials(sheet, code, given)
    given.show(sheet, "displaced_concrete")
    rule = rules.axial_rule(sheet, code, given.fc, given.fy, spiral=given.spiral)
    shape = _work_shape(sheet, code, given, rule)
    sheet.section("Load")
    loading = work_loading(sheet, code, given, shape.Ag)
    Pu, Tu = work_axial_forces(sheet, loading)
    column = Column(code, given, shape, materials, rule, loading, sheet.scratch())

    sheet.section(REQUIRED)
    areas = column.steel_for_axial(sheet, Pu, Tu)
    least_ratio = rules.LEAST_RATIO * (rules.LEAST_EFFECTIVE_SHARE if given.reduced_area else 1)
    mould = Mould(sheet.scratch(), code, given, shape, _bends_most_about_x(loading), least_ratio)
    critical = critical_shears(column.scratch, loading)
    layout = design_layout(column, mould, critical)
    mould, chosen = layout.mould, layout.chosen
    sheet.section(SIZE if given.blank_side else "System")
    steel = detailing.work_steel(sheet, mould, chosen)
    trial = column.trial(steel.cage)

    sheet.section(AXIAL)
    cap = check_axial(sheet, column, steel.Ast, Pu, Tu)
    governing = _check_bending(sheet, trial, cap)
    sheet.section(REQUIRED)
    _work_steel_required(sheet, trial, areas, governing)

    sheet.section("Detailing")
    detailing.check_bars(sheet, mould, steel, reduced_area=given.reduced_area)
    detailing.check_cover(sheet, mould, steel)
    sheet.section("Spiral" if given.spiral else "Ties")
    finishing.check_binding_size(sheet, mould, steel.cage)
    binding = work_binding(sheet, mould, steel, layout.needs)
    sheet.section("Shear")
    if critical and steel.cage.stands:
        ColumnShear(loading, shape, steel, critical).work(sheet, binding)
    note_shear(sheet, loading)
    sheet.section("Splices")
    finishing.work_lap(sheet, mould, steel, tension=bool(governing or Tu or not Pu))
    check_lap_confinement(sheet, mould, steel, binding)

    sheet.section(SIZE if given.blank_side else "System")
    sheet.figure(cage_figure(shape, steel, binding))
    sheet.schedule["Height"] = given.height.text if given.height else ""
    describe_column(sheet, mould, steel, binding, given.height or given.lu)
    sheet.basis = f"{code.name}, {code[rules.CHAPTERS]}"
    sheet.not_checked("Detailing for earthquakes, with its capacity-design shear, is not checked.")
    keep_cage(sheet, mould, steel, binding)
    legs = zip(("tie_legs", "tie_legs_y"), layout.needs.legs, strict=True)
    given.keep_blanks(sheet, **{name: str(count) for name, count in legs if count})
    given.note_target(sheet)


def _work_shape(sheet: Sheet, code: Edition, given: ColumnInputs, rule: rules.AxialRule) -> Shape:
    sheet.section("System")
    show_sides(sheet, given)
    given.show(sheet, "height", "transverse")
    if not (given.blank_side and given.rho):
        return work_shape(sheet, code, given, None)
    loading = Loading(code, given)
    if loading.heaviest.P <= 0:
        raise InputError(Pu="Sizing the section needs an axial compression.")
    sheet.section(SIZE)
    Pu = loading.work(sheet, loading.heaviest, "P")
    if given.P and given.height and given.self_weight:
        sheet.assume("The section is sized before its own weight is known; the steel carries it.")
    rho = sheet.state(given.rho.named("rho_0"), "Steel ratio to size with", role="input")
    return work_shape(sheet, code, given, rules.gross_area_required(sheet, code, rule, Pu, rho))


def _bends_most_about_x(loading: Loading) -> bool:
    about_x, about_y = (
        sorted((forces.moment(axis) for forces in loading.every), reverse=True) for axis in "xy"
    )
    return about_x >= about_y


def _check_bending(sheet: Sheet, trial: Trial, cap: Value) -> Demand | None:
    """Slenderness and the interaction diagram. Returns what governs, if anything bends."""
    column, cage = trial.column, trial.cage
    given = column.given
    bent = column.loading.bent or any(demand.moment or demand.growth > 1 for demand in trial.every)
    governing = max(trial.every, key=trial.severity) if bent and cage.stands else None

    sheet.section(SLENDERNESS)
    axes = work_axes(sheet, column.loading, column.shape, cage, column.materials.Es)
    magnified = work_slenderness(sheet, trial, axes, governing) if axes else []
    if not axes:
        sheet.not_checked(
            "Slenderness is not checked: with no unsupported length, the column is taken as short."
        )
    elif any(given.end_ratio(each) != 1 for each in {"x", "y"} - column.loading.both_ends):
        sheet.assume("The ratio of end moments given holds wherever a moment acts.")
    if not any(given.story("x") + given.story("y")):
        sheet.assume("Any effect of sway must already be in the moments given.")

    sheet.section(BENDING if governing else AXIAL)
    if not cage.stands:
        sheet.not_checked("Bending is not checked: the bars make no cage.")
        return None
    if cage.sizes is None:
        sheet.assume(
            f"Which bar stands where is not known: in bending all are {cage.bars.smallest}."
        )
    if given.ring:
        sheet.assume(
            "Nothing fixes how the ring of bars is turned: bending takes the weaker of a bar at "
            "the extreme tension fiber and half a pitch from it."
        )
    draw_diagram(sheet, trial, cap, governing)
    work_landmarks(sheet, trial)
    if governing:
        work_bending(sheet, trial, governing, magnified, cap)
        check_ductility(sheet, trial)
    if not any(map(given.acts, MOMENTS)):
        sheet.not_checked(
            "Bending from the frame is not checked: no moment was given. Only the minimum moment "
            "of a slender column is applied."
            if governing and governing.moment
            else "Bending is not checked: no moment was given."
        )
    return governing


def _work_steel_required(
    sheet: Sheet, trial: Trial, areas: list[Value], governing: Demand | None
) -> None:
    description, because = "Steel required", "before the least ratio"
    if governing is None:
        if areas and not trial.column.loading.bent:
            sheet.let(
                "A_st,req", description, greatest(*areas), because=because, result="Ast_required"
            )
        return
    if governing.growth == math.inf:
        sheet.say(description, "Not known, as the column buckles")
        return
    area = trial.area_required(max((area.value for area in areas), default=0.0))
    if area is None:
        sheet.say(description, "No amount of steel would carry these moments")
        return
    sheet.state(
        sheet.value("A_st,req", area, AREA),
        description,
        because=f"solved: the least, so placed, for these design moments; {because}",
        result="Ast_required",
    )
