"""The factored forces on a column, combination by combination."""

from dataclasses import dataclass

from designs.engine.aci.combinations import Combination, combinations
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import FORCE, MOMENT
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.column.inputs import ColumnInputs
from designs.engine.members.common.loads import show_service_loads, values_of, work_factored
from designs.engine.members.common.takeoff import record_reaction

# By the prefix of its service loads: the factored input, its symbol, its name and its measure.
EFFECTS = {
    "P": ("Pu", "P_u", "axial force", FORCE),
    "Mx": ("Mux", "M_ux", "moment about x", MOMENT),
    "My": ("Muy", "M_uy", "moment about y", MOMENT),
}


@dataclass(frozen=True, eq=False)
class Forces:
    """Those of one combination, which stay together."""

    combination: Combination
    P: float
    Mx: float
    My: float
    dead: float  # the factored dead load in P
    at_top: bool = False  # without the column's own weight, which can help

    @property
    def label(self) -> str:
        if not self.combination.factors:
            return "factored loads"
        return self.combination.label + (", at the top" if self.at_top else "")


class Loading:
    def __init__(self, code: Edition, given: ColumnInputs, dead: Value | None = None) -> None:
        """`dead` is the dead load at the base, where the column's weight is added."""
        self.code, self.given = code, given
        self.top: dict[str, dict[str, Value]] = {each: getattr(given, each) for each in EFFECTS}
        self.base = self.top | {"P": given.P | {"D": dead}} if dead else self.top
        self.factored: dict[str, Value | None] = {
            effect: getattr(given, name) for effect, (name, *_) in EFFECTS.items()
        }
        self.cases = {case for loads in self.base.values() for case in loads}
        self.every = self._combine(at_top=False)
        if dead and (self.bent or any(forces.P < 0 for forces in self._combine(at_top=True))):
            self.every += self._combine(at_top=True)
        self.heaviest = max(self.every, key=lambda forces: forces.P)
        self.lightest = min(self.every, key=lambda forces: forces.P)

    def _combine(self, *, at_top: bool) -> list[Forces]:
        service = [values_of(loads) for loads in (self.top if at_top else self.base).values()]
        factored = [value.value if value else 0.0 for value in self.factored.values()]
        every = []
        for combination in combinations(self.code, self.cases):
            P, Mx, My = (
                given + combination.value(loads)
                for given, loads in zip(factored, service, strict=True)
            )
            dead = combination.factors.get("D", 0.0) * service[0].get("D", 0.0)
            every.append(Forces(combination, P, Mx, My, dead, at_top))
        return every

    def has(self, effect: str) -> bool:
        return bool(self.base[effect] or self.factored[effect])

    @property
    def bent(self) -> bool:
        return self.has("Mx") or self.has("My")

    def work(self, sheet: Sheet, forces: Forces, effect: str) -> Value:
        """One signed effect, printed if it comes from service loads."""
        _, symbol, noun, measure = EFFECTS[effect]
        loads = (self.top if forces.at_top else self.base)[effect]
        if not self.base[effect]:
            return self.factored[effect] or sheet.value(symbol, 0.0, measure)
        description = f"Factored {noun}"
        return work_factored(
            sheet, self.code, symbol, description, forces.combination, loads, measure
        )


def show_loads(sheet: Sheet, code: Edition, given: ColumnInputs) -> None:
    for effect, (factored, *_) in EFFECTS.items():
        show_service_loads(sheet, code, given, effect)
        given.show(sheet, factored)


def work_loading(sheet: Sheet, code: Edition, given: ColumnInputs, Ag: Value) -> Loading:
    """The loads with the column's own weight, and what it hands to the support below."""
    dead = None
    if given.P and given.height and given.self_weight:
        given.show(sheet, "unit_weight")
        weight = sheet.let(
            "P_self", "Own weight", given.unit_weight * Ag * given.height, result="P_self"
        )
        at_base = given.P["D"] + weight if "D" in given.P else weight
        dead = sheet.let("P_D,base", "Dead load at the base", at_base)
    elif given.P:
        why = "" if given.height else ", as no height was given"
        sheet.assume(f"The column's own weight is not added{why}: the dead load must include it.")
    elif given.Pu:
        sheet.assume("The factored axial force is taken to include the column's own weight.")
    loading = Loading(code, given, dead)
    if loading.cases and (factored := [str(each) for each in loading.factored.values() if each]):
        sheet.assume(f"Every combination takes {' and '.join(factored)} unchanged.")
    if given.P:
        loads = loading.base["P"]
        moment = any(forces.Mx or forces.My for forces in loading.every)
        record_reaction(sheet, "base", values_of(loads), holds_moment=moment)
        cases = ", ".join(f"{case} = {load.text}" for case, load in loads.items())
        weight_is = "own weight included" if dead else "own weight not added"
        sheet.summary["Load at the base"] = f"{cases}; unfactored, {weight_is}"
    return loading
