"""A cage tried against every combination, on floats."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import filterfalse

from designs.engine.aci.columns import AxialRule
from designs.engine.aci.edition import Edition
from designs.engine.aci.materials import BLOCK_STRESS, EPS_CU
from designs.engine.aci.slenderness import GREATEST_MAGNIFIER, Axis
from designs.engine.aci.strength import Materials
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.mechanics.column_section import ColumnSection, Spot, State, Stresses
from designs.engine.mechanics.interaction import Surface, rise_to_zero
from designs.engine.members.column.forces import Forces, Loading
from designs.engine.members.column.inputs import ColumnInputs
from designs.engine.members.column.slender import Demand, demands_of, work_axes
from designs.engine.members.common.cage.choice import Chosen, choose_cage
from designs.engine.members.common.cage.layout import Cage, Mould
from designs.engine.members.common.cage.shape import Shape

# The steel required is sought between these percentages of the gross area.
SEARCHED_PERCENTAGES = 1e-4, 30.0


@dataclass
class Column:
    """All that is settled before the cage."""

    code: Edition
    given: ColumnInputs
    shape: Shape
    materials: Materials
    rule: AxialRule
    loading: Loading
    scratch: Sheet
    _trials: dict[Cage, "Trial"] = field(default_factory=dict)

    def trial(self, cage: Cage) -> "Trial":
        if cage not in self._trials:
            other = next(iter(self._trials.values()), None)
            self._trials[cage] = Trial(self, cage, None if self.bars_stiffen else other)
        return self._trials[cage]

    @property
    def bars_stiffen(self) -> bool:
        return self.given.stiffness != "0.4EcIg"

    def choose(self, mould: Mould, area_required: float) -> Chosen:
        """Design for the combinations known to be hard, adding any that the design then fails."""
        every = sorted(self.loading.every, key=lambda forces: -math.hypot(forces.Mx, forces.My))
        hard = every[:1]
        while True:
            chosen = choose_cage(
                mould, area_required, lambda cage: all(map(self.trial(cage).passes, hard))
            )
            trial = self.trial(chosen.cage)
            failed = list(filterfalse(trial.passes, every)) if chosen.found else []
            if not failed:
                return chosen
            hard.insert(0, max(failed, key=lambda each: max(map(trial.ratio, trial.demands(each)))))

    def surface(self, spots: tuple[Spot, ...]) -> Surface:
        materials, phi_c = self.materials, self.rule.phi.value
        block, limits = BLOCK_STRESS * materials.fc.value, materials.limits
        stresses = Stresses(
            block,
            materials.beta1.value,
            EPS_CU,
            materials.fy.value,
            materials.Es.value,
            block if materials.displaced_concrete else 0.0,
        )
        return Surface(
            ColumnSection(self.shape.outline, spots, self.given.ring, stresses),
            lambda eps_t: limits.phi(eps_t, phi_c),
            (limits.eps_ty.value, limits.eps_tc.value),
        )

    def direction(self, demand: Demand) -> float:
        """That of the moment. Where there is none, the axis that was named, or else the weaker."""
        if demand.moment or self.shape.circular:
            return math.atan2(demand.My, demand.Mx)
        about_x, about_y = self.loading.has("Mx"), self.loading.has("My")
        if about_x == about_y:
            about_y = self.shape.b.value < self.shape.h.value
        return math.pi / 2 if about_y else 0.0


class Trial:
    def __init__(self, column: Column, cage: Cage, as_stiff: "Trial | None") -> None:
        """A trial that is `as_stiff` shares its design moments."""
        self.column, self.cage = column, cage
        self.axes: Sequence[Axis]
        self._demands: dict[Forces, list[Demand]]
        if as_stiff:
            self.axes, self._demands = as_stiff.axes, as_stiff._demands
        else:
            self._demands = {}
            self.axes = work_axes(
                column.scratch, column.code, column.given, column.shape, cage, column.materials.Es
            )

    @cached_property
    def surface(self) -> Surface:
        return self.column.surface(self.cage.spots)

    def demands(self, forces: Forces) -> list[Demand]:
        """Those to check: a least moment, where there is one, supersedes the moments applied."""
        found = self.all_demands(forces)
        return found[1:] or found

    def all_demands(self, forces: Forces) -> list[Demand]:
        """The first is of the moments applied."""
        if forces not in self._demands:
            column = self.column
            self._demands[forces] = demands_of(
                column.scratch, column.code, column.given, self.axes, forces
            )
        return self._demands[forces]

    @cached_property
    def every(self) -> list[Demand]:
        return [demand for forces in self.column.loading.every for demand in self.demands(forces)]

    def state(self, demand: Demand) -> State | None:
        return self.surface.at_load(demand.forces.P, self.column.direction(demand))

    def strength(self, demand: Demand) -> float:
        return self.surface.design_moment(self.state(demand))

    def ratio(self, demand: Demand) -> float:
        if not demand.moment:
            return 0.0
        strength = self.strength(demand)
        return demand.moment / strength if strength else math.inf

    def passes(self, forces: Forces) -> bool:
        """Whether it meets all that bars can change, beyond axial strength."""
        column = self.column
        for demand in self.demands(forces):
            if column.bars_stiffen and not at_most(demand.delta, GREATEST_MAGNIFIER):
                return False
            direction = column.direction(demand)
            if demand.moment and not self.surface.carries(forces.P, direction, demand.moment):
                return False
        return True

    def severity(self, demand: Demand) -> tuple[bool, float, float]:
        return demand.delta == math.inf, round(self.ratio(demand), 7), demand.forces.P

    def area_required(self, least: float) -> float | None:
        """The least steel, from `least` up, that in these positions carries every moment.

        None where no sane amount would.
        """
        Ag = self.column.shape.Ag.value
        lowest, highest = SEARCHED_PERCENTAGES
        percent, provided = max(100 * least / Ag, lowest), 100 * self.cage.area / Ag
        floor, surfaces = percent, {provided: self.surface}

        def surface(percent: float) -> Surface:
            if percent not in surfaces:
                share = percent / provided
                spots = tuple(Spot(x, y, share * area) for x, y, area in self.cage.spots)
                surfaces[percent] = self.column.surface(spots)
            return surfaces[percent]

        def spare(demand: Demand, percent: float) -> float:
            state = surface(percent).at_load(demand.forces.P, self.column.direction(demand))
            return surface(percent).design_moment(state) / demand.moment - 1

        for demand in sorted(self.every, key=self.severity, reverse=True):
            load = demand.forces.P, self.column.direction(demand), demand.moment
            if demand.moment and percent < highest and not surface(percent).carries(*load):
                start, limits = min(max(provided, percent), highest), (percent, highest)
                percent = rise_to_zero(partial(spare, demand), start, 0.25, limits, 1e-4)[0]
        if percent >= highest:
            return None
        return least if percent == floor else percent * Ag / 100
