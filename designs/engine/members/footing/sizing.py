"""Choosing the plan from the soil, and the thickness from the concrete's strength."""

from designs.engine.aci.edition import Constant, Edition
from designs.engine.aci.footings import LEAST_DEPTH
from designs.engine.aci.strength import Materials
from designs.engine.calc.measures import LENGTH, SPAN
from designs.engine.calc.numbers import at_most, whole_above, whole_below
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.mechanics.soil import SoilPressure, is_supported
from designs.engine.members.footing.anchorage import shortest_anchorage
from designs.engine.members.footing.cantilever import Cantilever
from designs.engine.members.footing.dowels import work_joint
from designs.engine.members.footing.ground import net_allowable, overturning_ratio
from designs.engine.members.footing.loading import Loading
from designs.engine.members.footing.pad import Pad, largest_bar, largest_of_both, work_pad
from designs.engine.members.footing.pressure import FactoredPressures
from designs.engine.members.footing.punching import work_punching
from designs.engine.members.footing.search import least_passing

PLAN_STEP = Constant(3, 100, LENGTH)
THICKNESS_STEP = Constant(1, 50, LENGTH)
LEAST_SIDE = Constant(12, 305, LENGTH)
GREATEST_SIDE = Constant(1200, 30_000, LENGTH)
GREATEST_THICKNESS = Constant(240, 6000, LENGTH)
# A thicker footing cures these; it makes min_steel worse, and leaves the rest as they are.
WANTS_DEPTH = {"one_way_shear", "flexure", "moment_transfer", "ductility"}


class Sizer:
    def __init__(
        self, sheet: Sheet, code: Edition, loading: Loading, materials: Materials, cover: Value
    ) -> None:
        self.sheet, self.code, self.loading = sheet, code, loading
        self.given, self.materials, self.cover = loading.given, materials, cover
        given = self.given
        self.plan_step = given.size_step or code[PLAN_STEP]
        self.thickness_step = given.thickness_step or given.size_step or code[THICKNESS_STEP]
        self.below_d = cover.value + largest_of_both(given).db  # at most
        self.anchored = 0.0  # the least that a blank side may be, for its bars to be developed
        for side, column, bars in (
            ("B", given.column_b, given.bars_B),
            ("L", given.column_h, given.bars_L),
        ):
            if side not in given.typed:
                bar = largest_bar(given, bars)
                length = shortest_anchorage(sheet, code, given, side, bar, cover)
                self.anchored = max(self.anchored, column.value + 2 * (cover.value + length))

    def work(self) -> Pad:
        """Print the sizes that are chosen, and the depths."""
        sheet, given = self.sheet, self.given
        h, found = given.h, True
        if not (given.h or given.d):
            h, found = self._thickness()
        plan, because = self._plan(h or self._thickness_from_d())
        for name, side in zip("BL", plan, strict=True):
            if name not in given.typed:
                sheet.state(side, given.fields[name].label, because=because)
        if h and not given.h:
            because = f"the least that passes, in steps of {self.thickness_step.text}"
            sheet.state(h, "Thickness", because=because if found else "no thickness passes")
        return work_pad(sheet, self.code, given, self.materials, self.cover, plan, h)

    def _thickness_from_d(self) -> Value:
        """Which bars lie lower depends on the plan; the heavier footing is assumed for it."""
        given = self.given
        assert given.d is not None
        return self.sheet.value("h", given.d.value + self.below_d, LENGTH)

    def _plan(self, h: Value) -> tuple[tuple[Value, Value], str]:
        """B and L, with the reason for any that is chosen."""
        given, step = self.given, self.plan_step.value
        if given.B and given.L:
            return (given.B, given.L), ""
        q_net = net_allowable(given, h).value

        def holds(steps: int) -> bool:
            B, L = (side.value if side else steps * step for side in (given.B, given.L))
            return self._holds(B, L, q_net, given.unit_weight.value * B * L * h.value)

        first = whole_above(max(self.anchored, self.code[LEAST_SIDE].value) / step)
        last = max(first, whole_below(self.code[GREATEST_SIDE].value / step))
        steps = least_passing(holds, first, last, singly=0)
        because = f"the least for the soil and stability, in steps of {self.plan_step.text}"
        if steps is None:
            because = "no size passes; this is a trial"
            steps = least_passing(lambda n: self._bears(n * step, q_net), first, last, 0) or first
        elif steps == first and holds(first - 1 or 1):
            because = "the least in which the bars can be developed; smaller bars need less"
        B, L = (
            side or self.sheet.value(name, steps * step, SPAN)
            for name, side in (("B", given.B), ("L", given.L))
        )
        return (B, L), because

    def _bears(self, side: float, q_net: float) -> bool:
        """Whether the area would do for the axial force alone."""
        B, L = (each.value if each else side for each in (self.given.B, self.given.L))
        return all(at_most(load.P, q_net * B * L) for load in self.loading.service)

    def _holds(self, B: float, L: float, q_net: float, weight: float) -> bool:
        """No size cures uplift, so that is left to fail."""
        service, factored = self.loading.service, self.loading.factored
        return all(
            is_supported(load.P, load.M, L)
            and at_most(SoilPressure.under(load.P, load.M, B, L).q_max, q_net)
            and at_most(overturning_ratio(load, L, weight), 1)
            for load in service
            if load.P > 0
        ) and all(is_supported(load.P, load.M, L) for load in factored if load.P > 0)

    def _thickness(self) -> tuple[Value, bool]:
        """The least that passes; failing that, the least that does not punch."""
        code, step = self.code, self.thickness_step.value
        first = whole_above((code[LEAST_DEPTH].value + self.below_d) / step)
        last = max(first, whole_below(code[GREATEST_THICKNESS].value / step))
        start = least_passing(lambda n: self._passes(n * step, whole=False), first, last, 0)
        steps = least_passing(lambda n: self._passes(n * step, whole=True), start or last, last, 12)
        return self.sheet.value("h", (steps or start or last) * step, LENGTH), steps is not None

    def _passes(self, thickness: float, *, whole: bool) -> bool:
        """In punching alone, or in all that the thickness decides."""
        code, given, trial = self.code, self.given, self.sheet.scratch()
        h = trial.value("h", thickness, LENGTH)
        pad = work_pad(trial, code, given, self.materials, self.cover, self._plan(h)[0], h)
        pressures = FactoredPressures(trial, self.loading, pad)
        cone = work_punching(trial, code, pad, pressures)
        if trial.failures or not whole:
            return not trial.failures
        for way in sorted(pad.ways, key=lambda way: -way.overhang):
            trial.failures.clear()
            Cantilever(code, way, pressures, cone, "").work()
            crowded = not way.given_bars and "bar_spacing" in trial.failures
            if crowded or WANTS_DEPTH.intersection(trial.failures):
                return False
        work_joint(trial, code, pad, pressures)
        return "dowel_development" not in trial.failures
