"""The order of a footing's calculation."""

from dataclasses import replace

from designs.engine.aci import footings
from designs.engine.aci.edition import Edition
from designs.engine.aci.materials import check_material_limits
from designs.engine.aci.punching import STEEL_NEAR_COLUMN, steel_near_column
from designs.engine.aci.strength import shear_reduction_factor
from designs.engine.calc.measures import AREA_PER_WIDTH
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.common.loads import values_of
from designs.engine.members.common.materials import MATERIALS, work_cover, work_materials
from designs.engine.members.common.takeoff import record_reaction, record_takeoff
from designs.engine.members.footing import ground
from designs.engine.members.footing.anchorage import work_anchorage
from designs.engine.members.footing.cantilever import Cantilever
from designs.engine.members.footing.dowels import Dowels, work_joint
from designs.engine.members.footing.figure import Reinforced, footing_figure
from designs.engine.members.footing.inputs import FootingInputs
from designs.engine.members.footing.loading import Loading
from designs.engine.members.footing.pad import Pad, check_cover, largest_of_both
from designs.engine.members.footing.pressure import FACTORED, FactoredPressures
from designs.engine.members.footing.punching import Cone, work_punching, work_required_depth
from designs.engine.members.footing.sizing import Sizer

RESULTS_EACH_WAY = (
    *("Mu_face", "As_required", "As_min", "As_provided", "spacing", "phi_Mn"),
    *("Vu_one_way", "phi_Vc_one_way", "ld", "ldh", "ld_available"),
)


def work(sheet: Sheet, code: Edition, given: FootingInputs) -> None:
    for title in ("System", "Load", MATERIALS, ground.SOIL, ground.STABILITY, FACTORED):
        sheet.section(title)
    loading = Loading(code, given)
    sheet.section("Load")
    loading.show(sheet)
    pad = _work_pad(sheet, code, loading)
    service = ground.work_soil(sheet, code, loading, pad)
    ground.work_overturning(sheet, loading, pad)

    pressures = FactoredPressures(sheet, loading, pad)
    drawn = [service] if service else []
    if pressures.loads:
        heaviest = pressures.worst(lambda load: load.P, FACTORED)
        sheet.results |= {"Pu": heaviest.P, "qu": heaviest.mean}
        overhang = pad.ways[0].overhang
        drawn.append(pressures.worst(lambda load: pad.soil(load).moment(overhang), FACTORED))
    cone = work_punching(sheet, code, pad, pressures)
    if pressures.loads:
        work_required_depth(sheet, code, pad, pressures.loads)
    mats = _work_mats(sheet, code, pressures, cone)
    dowels = work_joint(sheet, code, pad, pressures)
    hogging = ground.flag_lifting(sheet, pad, pressures)
    pressures.table(code)

    sheet.section("System")
    sheet.figure(footing_figure(pad, mats, cone, dowels.bars if dowels else None, drawn))
    _note_limits(sheet, code, pressures, cone, mats)
    _describe(sheet, code, pad, mats, dowels, hogging)
    _record_amounts(sheet, pad, mats)


def _work_pad(sheet: Sheet, code: Edition, loading: Loading) -> Pad:
    given = loading.given
    sheet.section(MATERIALS)
    materials = work_materials(sheet, code, given)
    given.show(sheet, "fc_column", "lambda")
    if given.depth or loading.has_moment or "unit_weight" in given.typed:
        given.show(sheet, "unit_weight")
    if given.fc_column is None:
        sheet.say(given.fields["fc_column"].label, "as the footing's", role="default")
    elif "scope" not in sheet.failures:
        check_material_limits(sheet, code, given.fc_column, given.fy)
    shear_reduction_factor(sheet, code)
    sheet.section("System")
    given.show(sheet, "column_b", "column_h", "B", "L", "h", "d", "bars_L", "bars_B")
    if given.bars_L and given.bars_B:
        given.note_unused(sheet, "the bars given are checked", "bar")
    else:
        given.show(sheet, "bar")
    given.show(sheet, "hooks")
    cover = work_cover(sheet, code, given, largest_of_both(given))
    pad = Sizer(sheet, code, loading, materials, cover).work()
    footings.check_least_depth(sheet, code, pad.d)
    check_cover(sheet, code, pad)
    return pad


def _is_alike_both_ways(pad: Pad, loading: Loading) -> bool:
    along, across = pad.ways
    return (
        not (loading.has_moment or along.is_short or across.is_short)
        and along.column.value == across.column.value
        and along.given_bars == across.given_bars
        and pad.given.may_hook("L") == pad.given.may_hook("B")
    )


def _work_mats(
    sheet: Sheet, code: Edition, pressures: FactoredPressures, cone: Cone | None
) -> list[Reinforced]:
    """Along L, then along B. Where the two are the same, one is printed."""
    pad, mats, bands = pressures.pad, list[Reinforced](), []
    alike = _is_alike_both_ways(pad, pressures.loading)
    for way in pad.ways:
        if alike and mats:
            mats.append(replace(mats[0], way=way))
        else:
            with sheet.unreported():
                sheet.results = {}
                title = "Reinforcement Each Way" if alike else f"Reinforcement along {way.name}"
                layout = Cantilever(code, way, pressures, cone, title).work()
                along_L = mats[0].layout if mats else None
                hook = work_anchorage(sheet, code, pad, way, layout, along_L)
                mats.append(Reinforced(way, layout, hook))
                found = sheet.results
        suffix = "_B" if way.name == "B" else ""
        sheet.results |= {name + suffix: found[name] for name in RESULTS_EACH_WAY if name in found}
        sheet.results[f"bars_{way.name}"] = found["bars"]
        band = found["As_band"]
        assert isinstance(band, Value)
        bands.append((way.is_short, band.value, band))
    sheet.results["As_band"] = max(bands, key=lambda each: each[:2])[2]
    return mats


def _note_limits(
    sheet: Sheet,
    code: Edition,
    pressures: FactoredPressures,
    cone: Cone | None,
    mats: list[Reinforced],
) -> None:
    loading, given = pressures.loading, pressures.pad.given
    sheet.assume(
        "The footing is rigid and the column is at its centre. Net pressures and eccentricity "
        "come from the column's loads alone."
    )
    if not loading.factored:
        sheet.not_checked("Shear, flexure, bearing and overturning are not checked: no load acts.")
    sheet.not_checked("Sliding and settlement are not checked.")
    if loading.has_moment:
        sheet.not_checked(
            "Bearing and dowels are checked for the axial force alone. To pass the moment, carry "
            "the column's bars into the footing and develop them in tension."
        )
    if cone and pressures.loads:
        Vu = max(map(cone.shear, pressures.loads))
        wanted = steel_near_column(code, cone.perimeter, Vu, given.fc, given.fy, given.lambda_)
        if any(not at_most(wanted, mat.layout.As.value / mat.way.width.value) for mat in mats):
            sheet.not_checked(
                f"The two-way slab rule of {STEEL_NEAR_COLUMN} is not applied to this footing. It "
                f"would ask for {sheet.value('', wanted, AREA_PER_WIDTH)} each way near the column."
            )


def _describe(
    sheet: Sheet,
    code: Edition,
    pad: Pad,
    mats: list[Reinforced],
    dowels: Dowels | None,
    hogging: Value | None,
) -> None:
    square = not any(way.is_short for way in pad.ways)
    sheet.title = f"{'Square' if square else 'Rectangular'} spread footing"
    sheet.basis = f"{code.name}, {code[footings.CHAPTER]}"
    plan = f"{pad.B.number()} × {pad.L.text}"
    sheet.size = f"{plan} × {pad.h.text}"
    hooks = [f", {mat.hook.angle}° hooks" if mat.hook else "" for mat in mats]
    along, across = (mat.layout.describe() + hook for mat, hook in zip(mats, hooks, strict=True))
    short = [f"{mat.layout.bars}{' hooked' if mat.hook else ''}" for mat in mats]
    sheet.steel = (
        f"{short[0]} each way" if along == across else "{} along L; {} along B".format(*short)
    )
    sheet.summary = {"Plan": f"{pad.B}, {pad.L}", "Thickness": f"{pad.h}, {pad.d}"}
    if along == across and square:
        sheet.summary["Bars each way"] = along
    else:
        sheet.summary |= {"Bars along L": along, "Bars along B": across}
        sheet.summary[f"Bars along {pad.lower.name}"] += ", lower layer"
    joint = dowels.describe(code) if dowels else ""
    sheet.summary["Dowels"] = joint or "not designed: too thin to develop any"
    if hogging:
        sheet.summary["Top face"] = f"in tension where the base lifts: provide for {hogging}"
    sheet.schedule = {
        "Plan (B × L)": plan,
        "Thickness": pad.h.text,
        "Bars along L": along,
        "Bars along B": across,
        "Lower layer": "either" if along == across and square else f"along {pad.lower.name}",
        "Dowels": joint,
        "Cover": pad.cover.text,
        "f'c": pad.given.fc.text,
        "fy": pad.given.fy.text,
    }


def _record_amounts(sheet: Sheet, pad: Pad, mats: list[Reinforced]) -> None:
    given, volume = pad.given, pad.B.value * pad.L.value * pad.h.value
    bars = []
    for mat in mats:
        length = mat.way.length.value - 2 * pad.cover.value
        length += 2 * mat.hook.added_length if mat.hook else 0
        bars += [(bar, count * length) for count, bar in mat.layout.groups]
    record_takeoff(sheet, volume, bars, ["dowels"])
    if given.has_service_loads:
        cases = values_of(given.P)
        cases["D"] = cases.get("D", 0.0) + given.unit_weight.value * volume
        record_reaction(sheet, "base", cases)
