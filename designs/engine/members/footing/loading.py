"""The column's loads on a footing, combination by combination."""

from collections.abc import Iterable
from dataclasses import dataclass

from designs.engine.aci.combinations import Combination, combinations
from designs.engine.aci.edition import Edition
from designs.engine.aci.service import service_combinations
from designs.engine.calc.measures import FORCE, MOMENT
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value
from designs.engine.members.common.loads import show_service_loads, values_of, work_factored
from designs.engine.members.footing.inputs import FootingInputs


@dataclass(frozen=True, eq=False)
class Load:
    """The forces of one combination. The footing is symmetric, so `M` is a magnitude."""

    combination: Combination
    P: float
    M: float

    @property
    def label(self) -> str:
        return self.combination.label if self.combination.factors else "the factored loads"


def _sum(load: Load, cases: dict[str, Value]) -> Term:
    formula = load.combination.formula(cases)
    assert formula is not None
    return formula


class Loading:
    """Combinations in which nothing acts are left out."""

    def __init__(self, code: Edition, given: FootingInputs) -> None:
        self.code, self.given = code, given
        cases = {*given.P, *given.M}
        self.factored = self._loads(combinations(code, cases))
        self.service = (
            self._loads(service_combinations(code, cases)) if given.has_service_loads else []
        )
        self.has_moment = any(load.M for load in self.factored)

    def _loads(self, listed: Iterable[Combination]) -> list[Load]:
        given = self.given
        P, M = values_of(given.P), values_of(given.M)
        Pu, Mu = (load.value if load else 0.0 for load in (given.Pu, given.Mu))
        loads = (Load(each, Pu + each.value(P), abs(Mu + each.value(M))) for each in listed)
        return [load for load in loads if load.P or load.M]

    def show(self, sheet: Sheet) -> None:
        for effect in "PM":
            show_service_loads(sheet, self.code, self.given, effect)
            self.given.show(sheet, f"{effect}u")

    def work_service_force(self, sheet: Sheet, load: Load, description: str) -> Value:
        """Of a load that presses down."""
        return sheet.let("P", description, _sum(load, self.given.P), because=load.label)

    def work_service_moment(self, sheet: Sheet, load: Load) -> Value:
        """Of a load that has one."""
        moment = _sum(load, self.given.M)
        return sheet.let("M", "Service moment", abs(moment) if moment.value < 0 else moment)

    def work_factored(self, sheet: Sheet, load: Load) -> tuple[Value, Value | None]:
        """The axial force, and any moment. What was given factored is not printed again."""
        given, code, combination = self.given, self.code, load.combination
        Pu = given.Pu or work_factored(
            sheet, code, "P_u", "Factored axial force", combination, given.P, FORCE
        )
        return Pu, self.work_factored_moment(sheet, load) if load.M else None

    def work_factored_moment(self, sheet: Sheet, load: Load) -> Value:
        """Its magnitude."""
        Mu = self.given.Mu or work_factored(
            sheet, self.code, "M_u", "Factored moment", load.combination, self.given.M, MOMENT
        )
        return Mu if Mu.value > 0 else Value("|M_u|", load.M, Mu.unit, Mu.digits)
