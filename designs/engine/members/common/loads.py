"""Service loads and their combinations on the sheet."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from designs.engine.aci.combinations import COMBINATIONS, Combination, load_level_note
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import Measure
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.inputs.declared import Inputs

ONLY_SELF_WEIGHT = "Only self-weight is checked: no load was given."


def values_of(loads: Mapping[str, Value]) -> dict[str, float]:
    return {case: load.value for case, load in loads.items()}


def note_load_levels(sheet: Sheet, code: Edition, cases: Iterable[str]) -> None:
    for case in cases:
        if note := load_level_note(code, case):
            sheet.assume(note)


def show_service_loads(sheet: Sheet, code: Edition, given: Inputs, *prefixes: str) -> None:
    """Print the loads declared as `ServiceLoads` under these names."""
    for prefix in prefixes:
        cases = getattr(given, prefix)
        given.show(sheet, *(f"{prefix}_{case}" for case in cases))
        note_load_levels(sheet, code, cases)


def work_factored(
    sheet: Sheet,
    code: Edition,
    symbol: str,
    description: str,
    combination: Combination,
    loads: Mapping[str, Value],
    measure: Measure,
) -> Value:
    """One effect under one combination; zero where none of its cases acts."""
    clause, because = code[COMBINATIONS], f"Eq. ({combination.equation})"
    formula = combination.formula(loads)
    if formula is None:
        zero = sheet.value(symbol, 0.0, measure)
        return sheet.state(zero, description, clause=clause, because=f"none acts in {because}")
    return sheet.let(symbol, description, formula, measure, clause=clause, because=because)


def worst_of_each_equation(
    combinations: Sequence[Combination], *severities: Callable[[Combination], float]
) -> list[Combination]:
    """The combinations worth tabling: by each measure of severity, the worst of each equation.

    An equation whose principal load is absent is left out unless it is the worst of all.
    """
    kept: list[Combination] = []
    for severity in severities:
        kept.append(max(combinations, key=severity))
        for equation in {each.equation for each in combinations if each.principal}:
            own = [each for each in combinations if each.equation == equation and each.principal]
            kept.append(max(own, key=severity))
    listed = [each for each in combinations if any(each is other for other in kept)]
    return sorted(listed, key=lambda combination: combination.equation)
