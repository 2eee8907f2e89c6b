"""The column's loads on a footing, combination by combination."""

from collections.abc import Iterable
from dataclasses import dataclass

from designs.engine.aci.combinations import Combination, combinations
from designs.engine.aci.edition import Edition
from designs.engine.aci.service import SOURCE, service_combinations
from designs.engine.calc.measures import FORCE, MOMENT, Measure
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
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

    def work_service(self, sheet: Sheet, load: Load) -> tuple[Value, Value | None]:
        """Print the axial force, and the moment if there is one."""

        def work(symbol: str, noun: str, loads: dict[str, Value], measure: Measure) -> Value:
            formula, description = load.combination.formula(loads), f"Service {noun}"
            if formula is None:
                return sheet.state(sheet.value(symbol, 0, measure), description, because=load.label)
            size = abs(formula) if measure is MOMENT and formula.value < 0 else formula
            return sheet.let(symbol, description, size, measure, clause=SOURCE, because=load.label)

        P = work("P", "axial force", self.given.P, FORCE)
        return P, work("M", "moment", self.given.M, MOMENT) if load.M else None

    def work_factored(self, sheet: Sheet, load: Load) -> tuple[Value, Value | None]:
        """As `work_service`; what was given already factored is not printed again."""
        given, code, combination = self.given, self.code, load.combination
        Pu = given.Pu or work_factored(
            sheet, code, "P_u", "Factored axial force", combination, given.P, FORCE
        )
        if not load.M:
            return Pu, None
        Mu = given.Mu or work_factored(
            sheet, code, "M_u", "Factored moment", combination, given.M, MOMENT
        )
        return Pu, Mu if Mu.value > 0 else Value("|M_u|", load.M, Mu.unit, Mu.digits)
