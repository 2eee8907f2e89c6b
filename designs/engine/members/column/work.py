"""The order of a column's calculation."""

import math
from collections.abc import Sequence

from designs.engine.aci import columns as rules
from designs.engine.aci.combinations import COMBINATIONS
from designs.engine.aci.edition import Edition
from designs.engine.aci.slenderness import SWAY_LIMIT, Axis
from designs.engine.calc.measures import AREA, FORCE
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, greatest
from designs.engine.inputs.errors import InputError
from designs.engine.members.column import finishing
from designs.engine.members.column.bending import (
    BENDING,
    SLENDERNESS,
    STRENGTHEN,
    work_bending,
    work_slenderness,
)
from designs.engine.members.column.diagram import draw_diagram, work_landmarks
from designs.engine.members.column.forces import Loading, show_loads, work_loading
from designs.engine.members.column.inputs import ColumnInputs
from designs.engine.members.column.slender import Demand, work_axes
from designs.engine.members.column.trial import Column, Trial
from designs.engine.members.common.cage import detailing
from designs.engine.members.common.cage.figure import cage_figure
from designs.engine.members.common.cage.layout import Mould
from designs.engine.members.common.cage.shape import Shape, show_sides, work_shape
from designs.engine.members.common.cage.summary import describe_column
from designs.engine.members.common.loads import worst_of_each_equation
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
    Pu, Tu = _work_axial_forces(sheet, loading)
    column = Column(code, given, shape, materials, rule, loading, sheet.scratch())

    sheet.section(REQUIRED)
    areas = [rules.steel_for_compression(sheet, code, rule, Pu, shape.Ag)] if Pu else []
    areas += [rules.steel_for_tension(sheet, code, Tu, given.fy)] if Tu else []
    mould = Mould(sheet.scratch(), code, given, shape, _bends_most_about_x(loading))
    chosen = column.choose(mould, max((area.value for area in areas), default=0))
    sheet.section(SIZE if given.blank_side else "System")
    steel = detailing.work_steel(sheet, mould, chosen)
    trial = column.trial(steel.cage)

    sheet.section(AXIAL)
    cap = _check_axial(sheet, column, steel.Ast, Pu, Tu)
    governing = _check_bending(sheet, trial, cap)
    sheet.section(REQUIRED)
    _work_steel_required(sheet, trial, areas, governing)

    sheet.section("Detailing")
    detailing.check_bars(sheet, mould, steel)
    finishing.check_cover(sheet, mould, steel)
    sheet.section("Spiral" if given.spiral else "Ties")
    finishing.check_binding_size(sheet, mould, steel.cage)
    binding = detailing.work_binding(sheet, mould, steel)
    sheet.section("Splices")
    finishing.work_lap(sheet, mould, steel, tension=bool(governing or Tu or not Pu))

    sheet.section(SIZE if given.blank_side else "System")
    sheet.figure(cage_figure(shape, steel, binding))
    sheet.schedule["Height"] = given.height.text if given.height else ""
    describe_column(sheet, mould, steel, binding, given.height or given.lu)
    sheet.basis = f"{code.name}, {code[rules.CHAPTERS]}"
    sheet.not_checked("Shear, and detailing for earthquakes, are not checked.")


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


def _work_axial_forces(sheet: Sheet, loading: Loading) -> tuple[Value | None, Value | None]:
    """The greatest compression and the greatest tension, where there is any."""
    if not loading.has("P"):
        return None, None
    if loading.given.P and not loading.bent:
        _table_axial_forces(sheet, loading)
    Pu = Tu = None
    if loading.heaviest.P >= 0 and (loading.heaviest.P or not loading.lightest.P):
        Pu = sheet.results["Pu"] = loading.work(sheet, loading.heaviest, "P")
    if loading.lightest.P < 0:
        least = loading.work(sheet, loading.lightest, "P")
        sheet.results.setdefault("Pu", least)
        Tu = sheet.let("T_u", "Greatest tension", -least, result="Pu_tension")
    return Pu, Tu


def _table_axial_forces(sheet: Sheet, loading: Loading) -> None:
    P = {id(each.combination): each.P for each in loading.every if not each.at_top}
    signs = (1, -1) if loading.lightest.P < 0 else (1,)
    listed = worst_of_each_equation(
        [each.combination for each in loading.every if not each.at_top],
        *(lambda each, sign=sign: sign * P[id(each)] for sign in signs),
    )
    sheet.table(
        f"Combinations of {loading.code[COMBINATIONS]}: the worst of each equation",
        ["Equation", "Combination", f"$P_u$ ({sheet.label(FORCE)})"],
        ([each.equation, each.label, sheet.number(P[id(each)], FORCE)] for each in listed),
    )


def _bends_most_about_x(loading: Loading) -> bool:
    about_x = sorted((abs(forces.Mx) for forces in loading.every), reverse=True)
    return about_x >= sorted((abs(forces.My) for forces in loading.every), reverse=True)


def _check_axial(
    sheet: Sheet, column: Column, Ast: Value, Pu: Value | None, Tu: Value | None
) -> Value:
    """Returns φPn,max."""
    code, clause = column.code, column.code[rules.COLUMN_STRENGTH]
    cap = rules.compressive_strength(sheet, code, column.rule, column.shape.Ag, Ast)
    sheet.summary["Axial strength"] = str(cap)
    if Pu:
        sheet.check("axial", "Axial compression", Pu, cap, clause=clause, advice=STRENGTHEN)
    if Tu:
        strength = rules.tensile_strength(sheet, code, column.given.fy, Ast)
        sheet.check("axial", "Axial tension", Tu, strength, clause=clause, advice="Add steel.")
    if not (Pu or Tu):
        sheet.not_checked("Axial strength is not checked: no axial force was given.")
    return cap


def _check_bending(sheet: Sheet, trial: Trial, cap: Value) -> Demand | None:
    """Slenderness and the interaction diagram. Returns what governs, if anything bends."""
    column, cage = trial.column, trial.cage
    given = column.given
    bent = column.loading.bent or any(demand.moment or demand.delta > 1 for demand in trial.every)
    governing = max(trial.every, key=trial.severity) if bent and cage.stands else None

    sheet.section(SLENDERNESS)
    axes = work_axes(sheet, column.code, given, column.shape, cage, column.materials.Es)
    magnified = work_slenderness(sheet, trial, axes, governing) if axes else []
    if not axes:
        sheet.not_checked(
            "Slenderness is not checked: with no unsupported length, the column is taken as short."
        )
    elif given.typed & {"M1_over_M2", "curvature"}:
        both = given.circular or given.typed & {"M1_over_M2_y", "curvature_y"}
        where = "" if both else ", about both axes"
        sheet.assume(f"The ratio of end moments holds in every combination{where}.")
        _note_borrowed_ends(sheet, column, axes)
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
        sheet.assume("In bending, the ring of bars has one at the extreme tension fibre.")
    draw_diagram(sheet, trial, cap, governing)
    work_landmarks(sheet, trial)
    if governing:
        work_bending(sheet, trial, governing, magnified, cap)
    else:
        sheet.not_checked("Bending is not checked: no moment was given.")
    return governing


def _note_borrowed_ends(sheet: Sheet, column: Column, axes: Sequence[Axis]) -> None:
    """An axis with no moment has no ratio of its own, and the other's may flatter it."""
    given, loading = column.given, column.loading
    if given.circular or given.typed & {"M1_over_M2_y", "curvature_y"}:
        return
    for axis in axes:
        ratio = sheet.results[axis.result("slenderness")]
        assert isinstance(ratio, Value)
        unbent = loading.bent and not loading.has(f"M{axis.name}")
        if unbent and axis.Cm.value < 1 and not at_most(ratio.value, SWAY_LIMIT):
            sheet.not_checked(
                f"No moment acts about {axis.name}, which takes the other axis's ratio of end "
                "moments. It is not checked for equal end moments in single curvature, which is "
                "worse: give each axis its own ratio for that."
            )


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
    if governing.delta == math.inf:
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
