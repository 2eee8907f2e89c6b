"""The footing on the ground: service pressure, overturning and lifting."""

from designs.engine.aci.edition import Edition
from designs.engine.aci.footings import BASE_AREA
from designs.engine.aci.service import SOURCE, overturning_safety
from designs.engine.calc.measures import FORCE, MOMENT, NUMBER, PLAN_AREA, PRESSURE, SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, per, scaled
from designs.engine.members.footing.inputs import FootingInputs
from designs.engine.members.footing.loading import Load, Loading
from designs.engine.members.footing.pad import Pad
from designs.engine.members.footing.pressure import (
    FACTORED,
    FactoredPressures,
    Pressure,
    peak_pressure,
    pressure_cells,
    pressure_columns,
    work_pressure,
    worth_tabling,
)

SOIL = "Soil Pressure"
STABILITY = "Overturning"
GREATEST_DEAD_FACTOR = 1.4
LENGTHEN = "Lengthen the footing along $L$, or reduce the moment."


def own_pressure(given: FootingInputs, h: Value) -> Term:
    """Of the footing and all that lies on it."""
    weight = given.unit_weight * h
    if given.depth and given.depth.value > h.value:
        weight += given.soil_unit_weight * (given.depth - h)
    return weight + given.surcharge if given.surcharge.value else weight


def net_allowable(given: FootingInputs, h: Value) -> Term:
    assert given.q_allowable is not None
    return given.q_allowable - own_pressure(given, h) if given.depth else given.q_allowable


def overturning_ratio(load: Load, L: float, weight: float) -> float:
    """`_check_safety` on floats, for a load that is supported."""
    resisting = (load.P + load.combination.factors["D"] * weight) * L / 2
    return overturning_safety(load.combination) * load.M / resisting


def work_soil(sheet: Sheet, code: Edition, loading: Loading, pad: Pad) -> Pressure | None:
    """The governing service pressure, where there is one."""
    sheet.section(SOIL)
    q_net = _work_allowable(sheet, pad)
    loads = [load for load in loading.service if load.P > 0]
    if not (loads and q_net):
        lacking = (
            "an allowable pressure" if loads else "downward service loads, and no factored ones"
        )
        sheet.not_checked(f"Soil pressure is not checked: it needs {lacking}.")
    if not loads:
        return None
    heaviest = max(loads, key=lambda load: load.P)
    worst = max(loads, key=lambda load: peak_pressure(pad, load))
    _table(sheet, pad, loading, worst)
    P = loading.work_service_force(sheet, heaviest, "Greatest service load")
    sheet.results["P_service"] = P
    if q_net and q_net.value > 0:
        sheet.let(
            "A_req",
            "Area required by the axial force",
            P / q_net,
            PLAN_AREA,
            clause=code[BASE_AREA],
            result="area_required",
        )
    if not pad.supports(worst):
        because = f"under {worst.label} the resultant falls outside the base"
        sheet.verdict(
            "soil_pressure", "Soil pressure", passed=False, because=because, advice=LENGTHEN
        )
        return None
    if worst is not heaviest:
        P = loading.work_service_force(sheet, worst, "Load at the greatest pressure")
    M = loading.work_service_moment(sheet, worst) if worst.M else None
    pressure = work_pressure(sheet, pad, worst, (P, M), "q_s")
    sheet.results |= {"q_max": pressure.q_max, "q_min": pressure.q_min}
    if q_net:
        advice = "Enlarge the footing in plan."
        if q_net.value <= 0:
            advice = (
                "The footing and what lies on it use all the allowable pressure: found it higher."
            )
        clause = code[BASE_AREA]
        sheet.check(
            "soil_pressure", "Soil pressure", pressure.q_max, q_net, clause=clause, advice=advice
        )
    return pressure


def _work_allowable(sheet: Sheet, pad: Pad) -> Value | None:
    given = pad.given
    given.show(sheet, "q_allowable")
    if given.depth:
        given.show(sheet, "depth", "soil_unit_weight", "surcharge")
        if given.depth.value < pad.h.value:
            sheet.assume(f"The footing stands above the ground: {given.depth} < {pad.h}.")
    if given.q_allowable is None:
        return None
    if not given.depth:
        sheet.assume("The allowable soil pressure is net of the footing and the soil on it.")
        sheet.results["q_net"] = given.q_allowable
        return given.q_allowable
    net = net_allowable(given, pad.h)
    return sheet.let("q_net", "Net allowable pressure", net, PRESSURE, result="q_net")


def _table(sheet: Sheet, pad: Pad, loading: Loading, worst: Load) -> None:
    loads = loading.service
    if len(loads) < 2:
        return
    listed = worth_tabling(loads, lambda load: peak_pressure(pad, load), lambda load: load.P)
    listed += [] if worst in listed else [worst]
    sheet.table(
        f"Service combinations of {SOURCE}, with net pressures",
        pressure_columns(sheet, loading, ""),
        (pressure_cells(sheet, loading, pad, load) for load in listed),
        [listed.index(worst)],
    )


def work_overturning(sheet: Sheet, loading: Loading, pad: Pad) -> None:
    sheet.section(STABILITY if loading.has_moment else SOIL)
    every = [*loading.service, *loading.factored]
    if unsupported := [load for load in every if not pad.supports(load)]:
        _fail_unsupported(sheet, pad, min(unsupported, key=lambda load: load.P))
    elif every and not (loading.service and loading.has_moment):
        because = "in every combination the load presses down inside the base"
        sheet.verdict(
            "overturning", "Uplift and overturning", passed=True, because=because, advice=""
        )
    tipping = [load for load in loading.service if load.M and load.P > 0]
    if tipping:
        _check_safety(sheet, loading, pad, tipping)
    elif loading.has_moment and not loading.service:
        sheet.not_checked(
            "The factor of safety on overturning is not checked: it needs service loads."
        )
    if lost := [load.label for load in loading.factored if not pad.supports(load)]:
        others = " and others" if len(lost) > 1 else ""
        sheet.not_checked(
            f"Strength is not checked under {lost[0]}{others}: the soil cannot hold it."
        )


def _fail_unsupported(sheet: Sheet, pad: Pad, load: Load) -> None:
    P = sheet.value("P", load.P, FORCE)
    if load.P <= 0:
        because = f"under {load.label} the column does not press down: {P}"
        advice = "Add dead load to the column, or hold it down by other means."
        sheet.verdict("overturning", "Uplift", passed=False, because=because, advice=advice)
        return
    e = sheet.let("e", "Eccentricity", sheet.value("M", load.M, MOMENT) / P, SPAN)
    edge = sheet.value("L/2", pad.L.value / 2, SPAN)
    because = f"under {load.label}, {e} ≥ {edge}"
    description = "Resultant inside the base"
    sheet.verdict("overturning", description, passed=False, because=because, advice=LENGTHEN)


def _check_safety(sheet: Sheet, loading: Loading, pad: Pad, loads: list[Load]) -> None:
    weight = sheet.let(
        "W_f", "Weight of the footing", pad.given.unit_weight * pad.B * pad.L * pad.h
    )
    load = max(loads, key=lambda load: overturning_ratio(load, pad.L.value, weight.value))
    P = loading.work_service_force(sheet, load, "Service load")
    M = loading.work_service_moment(sheet, load)
    holding = P + scaled(load.combination.factors["D"], weight)
    because = "about the edge; soil on the footing is not counted"
    resisting = sheet.let("M_R", "Resisting moment", holding * per(pad.L, 2), because=because)
    sheet.check(
        "overturning",
        "Safety against overturning",
        sheet.value("", overturning_safety(load.combination), NUMBER),
        sheet.let("FS", "Factor of safety", resisting / M),
        advice=LENGTHEN,
    )


def flag_lifting(sheet: Sheet, pad: Pad, pressures: FactoredPressures) -> Value | None:
    """The moment with which a side that lifts hangs from the column, if one does."""
    along, L = pad.ways[0], pad.L.value
    if not along.overhang or all(pad.soil(load).contact == L for load in pressures.loads):
        return None
    pressure = pressures.worst(lambda load: -pad.soil(load).contact, FACTORED)
    sheet.heading("Top face in tension")
    weight = GREATEST_DEAD_FACTOR * own_pressure(pad.given, pad.h)
    hanging = sheet.let("q_u,top", "Factored weight on the side that lifts", weight, PRESSURE)
    moment = sheet.let(
        "M_u,top",
        "Hogging moment at the column's face",
        hanging * pad.B * (pad.L - along.column) ** 2 / 8,
        because="at most: with the whole overhang clear of the soil",
        result="Mu_top",
    )
    sheet.not_checked(
        f"Top bars are not designed. Under {pressure.load.label} part of the base lifts, which "
        f"puts the top face in tension: provide for {moment}, or lengthen the footing."
    )
    return moment
