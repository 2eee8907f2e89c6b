"""The footing as a cantilever from the column's face, one way: its bars, flexure and shear."""

from dataclasses import dataclass, replace

from designs.engine.aci import footings, slabs
from designs.engine.aci.bent_section import BentSection
from designs.engine.aci.edition import Edition
from designs.engine.aci.flexural_steel import ratio_at_strain, required_steel
from designs.engine.aci.flexural_strength import check_ductility, flexural_strength
from designs.engine.aci.punching import TRANSFER_WIDTH
from designs.engine.aci.shear import (
    SHEAR_STRENGTH,
    Web,
    concrete_shear_strength,
    needs_tension_steel,
)
from designs.engine.aci.strength import DESIGN_STRENGTH, PHI_SHEAR
from designs.engine.calc.measures import AREA, FORCE, MOMENT, NUMBER, SPAN
from designs.engine.calc.numbers import at_least, whole_above
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, compare, greatest
from designs.engine.inputs.bars import MOST_BARS
from designs.engine.members.footing.inputs import Mat
from designs.engine.members.footing.layout import Layout, check_layout, reach, work_layout
from designs.engine.members.footing.pad import Way
from designs.engine.members.footing.pressure import (
    FactoredPressures,
    Pressure,
    moment_beyond,
    shear_beyond,
)
from designs.engine.members.footing.punching import Cone
from designs.engine.members.footing.search import least_passing
from designs.engine.rebar import Bars

WANTS_MORE_BARS = {"flexure", "moment_transfer", "min_steel", "max_spacing", "band_steel"}
TOO_MANY_BARS = {"ductility", "bar_spacing"}


@dataclass(frozen=True, slots=True)
class Demand:
    Mu: Value | None
    As_required: Value | None
    As_min: Value
    As: float  # the more of what analysis and the minimum require
    band: footings.Band | None
    transferred: tuple[Value, Value] | None  # the column's moment passed by flexure, and its width


class Cantilever:
    """Prints under `title`. Results take the names that they have along L."""

    def __init__(
        self, code: Edition, way: Way, pressures: FactoredPressures, cone: Cone | None, title: str
    ) -> None:
        self.code, self.way, self.pressures, self.cone = code, way, pressures, cone
        self.sheet, self.pad, self.title = pressures.sheet, pressures.pad, title
        self.along = f"along ${way.name}$"
        self.a = self.sheet.value("a_f", way.overhang, SPAN)

    def work(self) -> Layout:
        sheet, way = self.sheet, self.way
        sheet.section(self.title)
        if way.overhang:
            sheet.let("a_f", "Overhang beyond the column", (way.length - way.column) / 2, SPAN)
        else:
            sheet.state(self.a, "Overhang beyond the column", because="the faces are flush")
        demand = self._work_demand()
        if way.given_bars:
            demand = self._eased(demand, way.given_bars)
        bars, because = (way.given_bars, "") if way.given_bars else self._design(demand)
        sheet.say("Bars", str(bars), because=because, result="bars")
        layout = self._check_bars(sheet, demand, bars)
        sheet.heading("One-way shear")
        self._check_shear(sheet, self._work_shear(sheet), layout.As)
        return layout

    def _worst(self, *, moment: bool, x: float) -> Pressure:
        if self.way.name == "B":
            return self.pressures.worst(lambda load: load.P, self.title)
        soil = self.pad.soil
        return self.pressures.worst(
            lambda load: soil(load).moment(x) if moment else soil(load).force(x), self.title
        )

    def _work_demand(self) -> Demand:
        sheet, code, pad, way = self.sheet, self.code, self.pad, self.way
        materials, Mu, required = pad.materials, None, None
        if self.pressures.loads:
            pressure = self._worst(moment=True, x=way.overhang)
            Mu = sheet.let(
                "M_u,f",
                "Moment at the column's face",
                moment_beyond(sheet, pad, way, pressure, self.a),
                clause=code[footings.MOMENT_SECTION],
                because=self.pressures.reason(pressure.load),
                result="Mu_face",
            )
            section = BentSection.rectangle(way.width, pad.h, pad.d)
            required = required_steel(sheet, code, materials, section, Mu)
        As_min = slabs.minimum_steel(sheet, code, pad.rho_min, pad.h, way.width, result="As_min")
        needed = greatest(required.As, As_min) if required else As_min
        sheet.results["As_band"] = sheet.value("A_s,band", needed.value, AREA)
        band = None
        if way.is_short:
            band = footings.band_steel(sheet, code, way.width, way.length, needed)
        by_analysis = required.As if required else None
        return Demand(Mu, by_analysis, As_min, needed.value, band, self._work_transfer())

    def _eased(self, demand: Demand, bars: Mat) -> Demand:
        """Given bars that cannot band the minimum steel need band only what the moment asks."""
        band, required = demand.band, demand.As_required
        if not (band and required and required.value < demand.As_min.value):
            return demand
        trial = self.sheet.scratch()
        self._check_bars(trial, demand, bars)
        if not {"band_steel", "max_spacing"}.intersection(trial.failures):
            return demand
        return replace(demand, band=footings.band_for_strength(self.sheet, band, required))

    def _work_transfer(self) -> tuple[Value, Value] | None:
        """Where the strip that takes the column's moment is the whole width, the face governs."""
        sheet, pad, transfer = self.sheet, self.pad, self.cone and self.cone.transfer
        strip = pad.given.column_b + 3 * pad.h
        if not transfer or self.way.name == "B" or at_least(strip.value, pad.B.value):
            return None
        load = max(self.pressures.loads, key=lambda load: load.M)
        pressure = self.pressures.worked.get(load)
        Mu = pressure.M if pressure else self.pressures.loading.work_factored_moment(sheet, load)
        assert Mu is not None
        moment = sheet.let(
            "M_u,tr",
            "Column's moment passed by flexure",
            transfer.gamma_f * Mu,
            MOMENT,
            because=self.pressures.reason(load),
        )
        clause = self.code[TRANSFER_WIDTH]
        return moment, sheet.let("b_tr", "Width that takes it", strip, SPAN, clause=clause)

    def _check_bars(self, sheet: Sheet, demand: Demand, bars: Mat) -> Layout:
        code, pad, way, along = self.code, self.pad, self.way, self.along
        layout = work_layout(sheet, pad, way, bars, demand.band)
        more = f"Use more or larger bars {along}"
        sheet.check(
            "min_steel",
            f"Minimum steel {along}",
            demand.As_min,
            layout.As,
            clause=code[slabs.MINIMUM_STEEL],
            advice=f"{more}.",
            detailing=True,
        )
        check_layout(sheet, code, pad, way, layout, demand.band)
        section = BentSection.rectangle(way.width, pad.h, pad.d, layout.As)
        strength = flexural_strength(sheet, code, pad.materials, section)
        assert strength is not None
        advice, clause = f"{more}, or thicken the footing.", code[DESIGN_STRENGTH]
        if demand.Mu:
            phi_Mn = strength.phi_Mn
            sheet.check(
                "flexure", f"Flexure {along}", demand.Mu, phi_Mn, clause=clause, advice=advice
            )
        if demand.transferred:
            moment, strip = demand.transferred
            share = sheet.let("phi M_n,tr", "Strength of $b_tr$", strength.phi_Mn * (strip / pad.B))
            description = "Flexure that takes the column's moment"
            sheet.check("moment_transfer", description, moment, share, clause=clause, advice=advice)
        thicken = "Thicken the footing, or use less steel."
        check_ductility(sheet, code, pad.materials, strength, thicken, footings.LEAST_STRAIN)
        return layout

    def _work_shear(self, sheet: Sheet) -> Value | None:
        if not self.pressures.loads:
            return None
        pad, clause = self.pad, self.code[footings.SHEAR_SECTION]
        description, result = "Shear at $d$ from the face", "Vu_one_way"
        if at_least(pad.d.value, self.a.value):
            because = f"the section lies outside the footing: {compare(self.a, pad.d)}"
            none = sheet.value("V_u", 0, FORCE)
            return sheet.state(none, description, clause=clause, because=because, result=result)
        x = sheet.let("x", "From the edge to the section", self.a - pad.d, SPAN, clause=clause)
        pressure = self._worst(moment=False, x=x.value)
        shear = shear_beyond(sheet, pad, self.way, pressure, x)
        because = self.pressures.reason(pressure.load)
        return sheet.let("V_u", description, shear, because=because, result=result)

    def _check_shear(self, sheet: Sheet, Vu: Value | None, As: Value) -> None:
        code, pad = self.code, self.pad
        web = Web(self.way.width, pad.d, pad.given.fc, pad.given.lambda_, As)
        Vc = concrete_shear_strength(sheet, code, web, min_stirrups=False, size_effect=False)
        strength = sheet.value("phi_v", PHI_SHEAR, NUMBER) * Vc
        phi_Vc = sheet.let("phi V_c", "Design strength", strength, result="phi_Vc_one_way")
        if Vu:
            bars = (
                f", add bars {self.along}" if needs_tension_steel(code, min_stirrups=False) else ""
            )
            sheet.check(
                "one_way_shear",
                f"One-way shear {self.along}",
                Vu,
                phi_Vc,
                clause=code[SHEAR_STRENGTH],
                advice=f"Thicken the footing{bars} or use stronger concrete.",
            )

    def _design(self, demand: Demand) -> tuple[Mat, str]:
        """Where shear depends on the steel, bars are added for it only if the depth is fixed."""
        scratch, pad, way = self.sheet.scratch(), self.pad, self.way
        bar, given = way.bar, pad.given
        across = reach(scratch, pad, way).value
        widest = pad.s_max.value
        most = min(max(int(across / (2 * bar.db)) + 1, 2), MOST_BARS)
        rho_t = ratio_at_strain(pad.materials, pad.materials.limits.eps_tc).value
        area = min(demand.As, max(rho_t * way.width.value * pad.d.value, demand.As_min.value))
        fewest = min(max(whole_above(area / bar.Ab), whole_above(across / widest) + 1, 2), most)
        tried: dict[int, set[str]] = {}

        def faults(count: int) -> set[str]:
            if count not in tried:
                trial = scratch.scratch()
                self._check_bars(trial, demand, Bars.of(bar, count))
                tried[count] = set(trial.failures)
            return tried[count]

        def enough(count: int) -> bool:
            return not faults(count) & WANTS_MORE_BARS or bool(faults(count) & TOO_MANY_BARS)

        count = least_passing(enough, fewest, most, singly=6) or fewest
        fixed = given.h or given.d
        if fixed and not faults(count) and needs_tension_steel(self.code, min_stirrups=False):
            Vu = self._work_shear(scratch)

            def strong(more: int) -> bool:
                trial = scratch.scratch()
                self._check_shear(trial, Vu, trial.value("A_s", more * bar.Ab, AREA))
                return not trial.failures

            for_shear = least_passing(strong, count, most, singly=0)
            if for_shear and for_shear > count and not faults(for_shear):
                because = f"the fewest that pass in shear; {count} would do for the rest"
                return Bars.of(bar, for_shear), because
        return Bars.of(bar, count), "no number passes" if faults(count) else "the fewest that pass"
