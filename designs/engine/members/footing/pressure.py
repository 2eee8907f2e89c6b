"""Net soil pressure on the sheet, and the forces that it puts on the footing's sections."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from designs.engine.aci.combinations import COMBINATIONS
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import FORCE, MOMENT, PRESSURE, SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, compare, greatest, least, per
from designs.engine.members.common.loads import worst_of_each_equation
from designs.engine.members.footing.loading import Load, Loading
from designs.engine.members.footing.pad import Pad, Way

FACTORED = "Factored Soil Pressure"


@dataclass(frozen=True, slots=True)
class Pressure:
    load: Load
    P: Value
    M: Value | None
    mean: Value
    q_max: Value
    q_min: Value
    contact: Value | None  # the length that bears, where the rest lifts


def work_pressure(
    sheet: Sheet, pad: Pad, load: Load, forces: tuple[Value, Value | None], symbol: str
) -> Pressure:
    """For a load that is supported. `symbol` is "q_s" or "q_u"."""
    P, M = forces
    B, L = pad.B, pad.L
    mean = sheet.let(symbol, "Mean net pressure" if M else "Net pressure", P / (B * L), PRESSURE)
    if M is None:
        return Pressure(load, P, M, mean, mean, mean, None)
    e = sheet.let("e", "Eccentricity", M / P, SPAN)
    kern = compare(e, sheet.value("L/6", L.value / 6, SPAN))
    high, low = f"{symbol},max", f"{symbol},min"
    if pad.soil(load).contact < L.value:
        because = f"beyond the kern, and soil takes no tension: {kern}"
        contact = sheet.let("L_c", "Length in contact", 3 * (per(L, 2) - e), SPAN, because=because)
        q_max = sheet.let(high, "Greatest pressure", 2 * P / (B * contact), PRESSURE)
        return Pressure(load, P, M, mean, q_max, sheet.value(low, 0, PRESSURE), contact)
    because = f"within the kern: {kern}"
    q_max = sheet.let(high, "Greatest pressure", mean * (1 + 6 * e / L), PRESSURE, because=because)
    falls: Term = mean * (1 - 6 * e / L)
    if falls.value < 0:  # by floating-point noise, on the edge of the kern
        falls = greatest(falls, sheet.value("", 0, PRESSURE))
    return Pressure(
        load, P, M, mean, q_max, sheet.let(low, "Least pressure", falls, PRESSURE), None
    )


def worth_tabling(loads: Sequence[Load], *severities: Callable[[Load], float]) -> list[Load]:
    by_combination = {id(load.combination): load for load in loads}
    listed = worst_of_each_equation(
        [load.combination for load in loads],
        *(lambda each, of=of: of(by_combination[id(each)]) for of in severities),
    )
    return [by_combination[id(each)] for each in listed]


def pressure_columns(sheet: Sheet, loading: Loading, index: str) -> list[str]:
    """`index` is "_u" for factored loads."""
    pressure, force = sheet.label(PRESSURE), f"$P{index}$ ({sheet.label(FORCE)})"
    if not loading.has_moment:
        return ["Combination", force, f"$q{index}$ ({pressure})"]
    moment = f"$M{index}$ ({sheet.label(MOMENT)})"
    return ["Combination", force, moment, f"$q_max$ ({pressure})", f"$q_min$ ({pressure})"]


def pressure_cells(sheet: Sheet, loading: Loading, pad: Pad, load: Load) -> list[str]:
    high, low = "uplift" if load.P < 0 else "overturns", ""
    if pad.supports(load):
        soil = pad.soil(load)
        high, low = sheet.number(soil.q_max, PRESSURE), sheet.number(soil.q_min, PRESSURE)
    rest = [sheet.number(load.M, MOMENT), high, low] if loading.has_moment else [high]
    return [load.label, sheet.number(load.P, FORCE), *rest]


def peak_pressure(pad: Pad, load: Load) -> float:
    return pad.soil(load).q_max if pad.supports(load) else float("inf")


class FactoredPressures:
    """Works the pressure of a combination once, when it is first found to govern something."""

    def __init__(self, sheet: Sheet, loading: Loading, pad: Pad) -> None:
        self.sheet, self.loading, self.pad = sheet, loading, pad
        self.loads = [load for load in loading.factored if pad.supports(load)]
        self.worked: dict[Load, Pressure] = {}

    def worst(self, severity: Callable[[Load], float], back_to: str) -> Pressure:
        """`back_to` is the section in which the caller is writing."""
        sheet, load = self.sheet, max(self.loads, key=severity)
        if load not in self.worked:
            sheet.section(FACTORED)
            if load.combination.factors:
                sheet.heading(f"Under {load.label}")
            forces = self.loading.work_factored(sheet, load)
            self.worked[load] = work_pressure(sheet, self.pad, load, forces, "q_u")
        sheet.section(back_to)
        return self.worked[load]

    def reason(self, load: Load) -> str:
        return f"under {load.label}" if len(self.loading.factored) > 1 else ""

    def table(self, code: Edition) -> None:
        """Printed last, so that it marks the combinations that were worked."""
        sheet, pad, loads = self.sheet, self.pad, self.loading.factored
        if len(loads) < 2:
            return
        listed = worth_tabling(loads, lambda load: peak_pressure(pad, load), lambda load: load.P)
        listed += [load for load in self.worked if load not in listed]
        listed.sort(key=lambda load: load.combination.equation)
        sheet.section("Load")
        sheet.table(
            f"Combinations of {code[COMBINATIONS]}: the worst of each equation, with net pressures",
            ["Equation", *pressure_columns(sheet, self.loading, "_u")],
            (
                [load.combination.equation, *pressure_cells(sheet, self.loading, pad, load)]
                for load in listed
            ),
            (index for index, load in enumerate(listed) if load in self.worked),
        )


def _pressure_at(sheet: Sheet, pad: Pad, pressure: Pressure, x: Value, place: str) -> Value:
    if pressure.contact:
        q = pressure.q_max * (1 - x / pressure.contact)
    else:
        q = pressure.q_max - (pressure.q_max - pressure.q_min) * (x / pad.L)
    return sheet.let(f"q_u,{x.symbol[0]}", f"Pressure at {place}", q, PRESSURE)


def shear_beyond(sheet: Sheet, pad: Pad, way: Way, pressure: Pressure, x: Value) -> Term:
    """The upward force between the more heavily loaded edge and a section at x from it."""
    if pressure.M is None or way.name == "B":
        return pressure.mean * way.width * x
    if pressure.contact and x.value >= pressure.contact.value:
        return pressure.P
    return (pressure.q_max + _pressure_at(sheet, pad, pressure, x, "the section")) / 2 * pad.B * x


def moment_beyond(sheet: Sheet, pad: Pad, way: Way, pressure: Pressure, a: Value) -> Term:
    """The moment of that force about the section."""
    if pressure.M is None or way.name == "B":
        return pressure.mean * way.width * a**2 / 2
    if pressure.contact and a.value >= pressure.contact.value:
        return pressure.P * (a - per(pressure.contact, 3))
    at_face = _pressure_at(sheet, pad, pressure, a, "the column's face")
    return (2 * pressure.q_max + at_face) * pad.B * a**2 / 6


def force_outside(sheet: Sheet, pad: Pad, pressure: Pressure, b1: Value, b2: Value) -> Term:
    """The upward force outside a central rectangle, b1 along L by b2."""
    P, contact = pressure.P, pressure.contact
    if contact is None:
        return P - pressure.mean * b1 * b2
    if (pad.L.value - b1.value) / 2 >= contact.value:
        return P
    start = sheet.let("x_1", "From the loaded edge to the perimeter", (pad.L - b1) / 2, SPAN)
    end = sheet.let("x_2", "To the end of contact inside it", least(start + b1, contact), SPAN)
    return P - pressure.q_max * (1 - (start + end) / (2 * contact)) * (end - start) * b2
