"""Slenderness and bending on the sheet: the governing combination in full, the rest tabled."""

import math
from collections.abc import Sequence

from designs.engine.aci.columns import AXIAL_CAP, COLUMN_STRENGTH
from designs.engine.aci.combinations import COMBINATIONS
from designs.engine.aci.slenderness import LEAST_MOMENT, Axis, Magnified, critical_load
from designs.engine.calc.measures import ANGLE, FORCE, MOMENT
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, atan, sqrt
from designs.engine.members.column.equilibrium import axes_bent, work_strength
from designs.engine.members.column.forces import Forces
from designs.engine.members.column.slender import (
    Demand,
    first_order,
    work_magnifiers,
    work_sustained_share,
)
from designs.engine.members.column.trial import Column, Trial
from designs.engine.members.common.cage.figure import state_drawing

SLENDERNESS = "Slenderness"
BENDING = "Axial Force with Bending"
MOST_ROWS = 12
STRENGTHEN = "Add steel, enlarge the section, or use stronger concrete."


def work_forces(sheet: Sheet, column: Column, forces: Forces) -> Value:
    """One combination's forces, under its name. Returns Pu."""
    loading = column.loading
    if loading.cases:
        sheet.heading(f"Under {forces.label}")
    Pu = loading.work(sheet, forces, "P")
    Mux, Muy = (loading.work(sheet, forces, effect) for effect in ("Mx", "My"))
    if column.shape.circular and loading.bent:
        resultant = abs(Mux if loading.has("Mx") else Muy)
        if loading.has("Mx") and loading.has("My"):
            resultant = sqrt(Mux**2 + Muy**2)
        sheet.let("M_u", "Resultant moment", resultant)
    return Pu


def work_slenderness(
    sheet: Sheet, trial: Trial, axes: Sequence[Axis], governing: Demand | None
) -> list[Magnified | None]:
    """For the governing combination, and for another if that is magnified more."""
    column = trial.column
    code, given, loading = column.code, column.given, column.loading
    forces = governing.forces if governing else loading.heaviest
    if not (loading.has("P") or loading.bent):
        beta_dns = work_sustained_share(sheet, code, given, forces, sheet.value("P_u", 0, FORCE))
        for axis in axes:
            critical_load(sheet, code, axis, beta_dns)
        if any(axis.slender for axis in axes):
            sheet.not_checked("The column is slender, and with no load it is not checked as such.")
        return []
    worst = max(trial.every, key=lambda demand: demand.delta)
    if not at_most(worst.delta, trial.demands(forces)[0].delta):
        with sheet.unreported():
            work_forces(sheet, column, worst.forces)
            work_magnifiers(sheet, code, given, axes, worst.forces)
    if not loading.cases:
        sheet.heading("Design moments")
    work_forces(sheet, column, forces)
    magnified = work_magnifiers(sheet, code, given, axes, forces)
    if loading.heaviest.P <= 0 and any(axis.slender for axis in axes):
        because = "no combination compresses the column"
        sheet.verdict("slenderness", "Buckling", passed=True, because=because, advice="")
    elif forces.P <= 0 and worst.delta == 1 and any(axis.slender for axis in axes):
        with sheet.unreported():
            work_forces(sheet, column, loading.heaviest)
            work_magnifiers(sheet, code, given, axes, loading.heaviest)
    return magnified


def table_demands(sheet: Sheet, trial: Trial, governing: Demand) -> None:
    column, demands = trial.column, trial.every
    if len(demands) == 1:
        return
    caption = "Each combination, with its design moments"
    if column.loading.cases:
        caption = f"Combinations of {column.code[COMBINATIONS]}, with their design moments"
    if len(demands) > MOST_ROWS:
        worst: dict[str, Demand] = {}
        for demand in sorted(demands, key=trial.severity):
            worst[demand.forces.combination.equation] = demand
        caption += f": of {len(demands)}, the worst of each equation"
        demands = [*(worst | {governing.forces.combination.equation: governing}).values()]
    demands = sorted(demands, key=lambda demand: demand.forces.combination.equation)
    slender = any(axis.slender for axis in trial.axes)
    names = [""] if column.shape.circular else [",x", ",y"]
    moment = sheet.label(MOMENT)

    def cells(demand: Demand) -> list[str]:
        forces, ratio = demand.forces, trial.ratio(demand)
        label = forces.label
        if demand.least_about is not None:
            label += f", ${trial.axes[demand.least_about].symbol('M_2,min')}$"
        buckles = demand.delta == math.inf
        return [
            forces.combination.equation if column.loading.cases else "—",
            label,
            sheet.number(forces.P, FORCE),
            *(["buckles" if buckles else f"{demand.delta:.3f}"] if slender else []),
            *(sheet.number(M, MOMENT) for M in (demand.Mx, demand.My)[: len(names)]),
            sheet.number(trial.strength(demand), MOMENT) if demand.moment else "—",
            "—" if buckles or ratio == math.inf else f"{ratio:.3f}",
        ]

    sheet.table(
        caption,
        [
            *("Equation", "Combination", f"$P_u$ ({sheet.label(FORCE)})"),
            *(["$delta$"] if slender else []),
            *(f"$M_d{name}$ ({moment})" for name in names),
            *(f"$phi M_n$ ({moment})", "Ratio"),
        ],
        map(cells, demands),
        [demands.index(governing)],
    )


def _design_moment(
    sheet: Sheet, trial: Trial, demand: Demand, magnified: Sequence[Magnified | None]
) -> Value:
    """The resultant. The least moment acts about one axis at a time."""
    names = [""] if trial.column.shape.circular else ["x", "y"]
    parts = []
    for index, name in enumerate(names):
        moment = first_order(sheet, name, demand.forces)
        each = magnified[index] if magnified and demand.delta < math.inf else None
        if each and (
            index == demand.least_about or at_most(each.Mc.value, each.delta.value * moment.value)
        ):
            moment = each.Mc
        elif each and moment.value:
            moment = sheet.let(
                f"M_d,{name}",
                f"Design moment about {name}",
                each.delta * moment,
                clause=trial.column.code[LEAST_MOMENT],
                because="the least moment acts about one axis at a time",
            )
        parts.append(moment)
    acting = [part for part in parts if part.value] or parts[:1]
    if len(acting) == 1:
        sheet.results["Mu"] = acting[0]
        return acting[0]
    Mx, My = acting
    sheet.let("psi", "Direction of the moment, from $x$", atan(My / Mx), ANGLE)
    return sheet.let("M_d", "Resultant design moment", sqrt(Mx**2 + My**2), result="Mu")


def work_bending(
    sheet: Sheet, trial: Trial, governing: Demand, magnified: Sequence[Magnified | None], cap: Value
) -> None:
    column, forces = trial.column, governing.forces
    section = trial.surface.section
    table_demands(sheet, trial, governing)
    if column.loading.cases:
        sheet.results["combination"] = sheet.summary["Governing in bending"] = forces.label
    if not trial.axes:
        Pu = work_forces(sheet, column, forces)
    else:
        Pu = sheet.value("P_u", forces.P, FORCE)
        if column.loading.cases:
            sheet.heading(f"Under {forces.label}")
        sheet.state(Pu, "Factored axial force")
    sheet.results |= {
        "Pu_bending": Pu,
        "Mux": sheet.value("M_ux", forces.Mx, MOMENT),
        "Muy": sheet.value("M_uy", forces.My, MOMENT),
    }
    Mu = _design_moment(sheet, trial, governing, magnified)
    if state := trial.state(governing):
        radius = trial.cage.bars.smallest.db / 2
        drawing = state_drawing(section, state, radius, numbered=axes_bent(state) == "xy")
        sheet.figure(drawing.figure("Stress block and neutral axis at nominal strength"))
        phi_Mn = work_strength(sheet, column, section, state, Pu)
    else:
        because = "the axial force alone exhausts the section"
        phi_Mn = sheet.state(
            sheet.value("phi M_n", 0, MOMENT), "Design moment strength", because=because
        )
    sheet.results["phi_Mn"] = phi_Mn
    _check(sheet, trial, governing, Mu, phi_Mn, cap)
    applied = trial.all_demands(forces)[0]
    if applied.moment and column.direction(applied) != column.direction(governing):
        sheet.state(
            sheet.value("phi M_n,1", trial.strength(applied), MOMENT),
            "Strength along the applied moment alone",
            because="found in the same way",
            result="phi_Mn",
        )


def _check(
    sheet: Sheet, trial: Trial, governing: Demand, Mu: Value, phi_Mn: Value, cap: Value
) -> None:
    code, description = trial.column.code, "Axial force with bending"
    if governing.delta == math.inf:
        sheet.verdict(
            "interaction",
            description,
            passed=False,
            because="the column buckles, so its moment has no bound",
            advice="Make it less slender.",
        )
        return
    clause = code[COLUMN_STRENGTH]
    sheet.check("interaction", description, Mu, phi_Mn, clause=clause, advice=STRENGTHEN)
    Pu = sheet.value("P_u", trial.column.loading.heaviest.P, FORCE)
    if not at_most(Pu.value, cap.value):
        description = "Under the top of the diagram"
        sheet.check("interaction", description, Pu, cap, clause=code[AXIAL_CAP], advice=STRENGTHEN)
