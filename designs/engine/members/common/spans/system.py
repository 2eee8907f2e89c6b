"""The sheet's account of the spans and the loads, and the limits of the method."""

from dataclasses import dataclass

from designs.engine.aci import approximate
from designs.engine.aci import spans as rules
from designs.engine.aci.combinations import COMBINATIONS, ROOF, combinations
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import LINE_LOAD, SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value
from designs.engine.members.common.loads import (
    ONLY_SELF_WEIGHT,
    note_load_levels,
    show_service_loads,
    values_of,
    work_factored,
    worst_of_each_equation,
)
from designs.engine.members.common.spans.deep import check_deep_beam
from designs.engine.members.common.spans.inputs import (
    MOMENTS_AT,
    SUPPORTS,
    SpanInputs,
    refuse_coefficients,
)
from designs.engine.members.common.spans.loading import FACTORED, Loading

SYSTEM, LOAD = "System", "Load"


@dataclass(frozen=True, slots=True)
class UniformLoads:
    """The line loads on every span, as the sheet knows them."""

    service: dict[str, Term]
    wu: Value | None

    @classmethod
    def of(cls, sheet: Sheet, loading: Loading) -> "UniformLoads":
        """For a trial, in which no loads are printed."""
        return cls({c: sheet.value("", w, LINE_LOAD) for c, w in loading.uniform.items()}, None)


def load_member(code: Edition, given: SpanInputs, weight: float, width: float = 1.0) -> Loading:
    """`weight` is a line load; `width` turns a slab's pressures into line loads."""
    uniform = {case: load.value * width for case, load in given.uniform.items()}
    if given.self_weight:
        uniform["D"] = uniform.get("D", 0.0) + weight
    if given.factored:
        uniform[FACTORED] = given.factored.value * width
    return Loading(code, given, uniform, given.further_loads(width))


def describe_spans(sheet: Sheet, given: SpanInputs) -> str:
    """Such as "20 + 24 + 6 ft"."""
    return f"{' + '.join(span.number() for span in given.spans)} {sheet.label(SPAN)}"


def show_spans(sheet: Sheet, loading: Loading) -> None:
    given = loading.given
    noun = "Clear span" if given.by_coefficients else "Span"
    if len(given.spans) == 1:
        sheet.state(given.spans[0], noun, role="input")
    else:
        sheet.say(f"{noun}s", describe_spans(sheet, given), role="input")
    supports = ", ".join(SUPPORTS[support] for support in loading.beam.supports).capitalize()
    sheet.say("Supports", supports if given.supports else "All pins", role=given.role("supports"))
    given.show(sheet, "support_width")
    if given.by_coefficients:
        given.show(sheet, "end_support")
        given.note_unused(sheet, "the coefficients give moments at the faces", "moments_at")
    elif given.at_faces:
        clause = loading.code[rules.FACE_MOMENT[given.slab]]
        sheet.say("Negative moments", MOMENTS_AT["face"], clause=clause, role="input")
        sheet.assume(
            "The member is built integrally with its supports, and negative moments are taken at "
            f"their faces ({clause})."
        )
    elif given.moments_at == "face":
        given.note_unused(sheet, "the supports have no width", "moments_at")


def show_loads(
    sheet: Sheet, loading: Loading, weight: Term, strip: Value | None = None
) -> UniformLoads:
    """`weight` is in the measure of the uniform loads; a slab gives the width of its `strip`."""
    code, given = loading.code, loading.given
    prefix, measure = given.prefix, given.units.spread
    sheet.section(LOAD)
    show_service_loads(sheet, code, given, prefix)
    given.show(sheet, f"{prefix}u")
    loads = dict(given.uniform)
    if given.self_weight:
        if not (given.factored or given.rows or any(load.value for load in loads.values())):
            sheet.not_checked(ONLY_SELF_WEIGHT)
        given.show(sheet, "unit_weight")
        dead = sheet.let(f"{prefix}_self", "Self-weight", weight, measure, result=f"{prefix}_self")
        if "D" in loads:
            dead = sheet.let(f"{prefix}_D,tot", "Dead load in all", loads["D"] + dead, measure)
        loads["D"] = dead
    else:
        sheet.say("Self-weight", "Not added", role="input")
        sheet.results[f"{prefix}_self"] = sheet.value(f"{prefix}_self", 0, measure)
    _show_rows(sheet, loading)
    wu = _work_factored_load(sheet, loading, loads)
    if wu and strip:
        wu = sheet.let("w_u", "Factored load on the strip", wu * strip, LINE_LOAD)
    if given.by_coefficients:
        _check_coefficient_loads(sheet, loading)
    return UniformLoads({case: w * strip if strip else w for case, w in loads.items()}, wu)


def _show_rows(sheet: Sheet, loading: Loading) -> None:
    rows = loading.given.rows
    if not rows:
        return
    note_load_levels(sheet, loading.code, dict.fromkeys(row.case for row in rows))
    sheet.table(
        "Further loads, unfactored: downward and clockwise are positive",
        ["Load", "Case", "Type", "Span", "Value", "From the span's left end"],
        (
            [str(number), row.case, row.type, str(row.span or 1), row.amount(), row.extent()]
            for number, row in enumerate(rows, start=1)
        ),
    )


def _work_factored_load(sheet: Sheet, loading: Loading, loads: dict[str, Value]) -> Value | None:
    code, given = loading.code, loading.given
    symbol, measure, description = f"{given.prefix}_u", given.units.spread, "Factored uniform load"
    if given.factored and not loads:
        wu = given.factored
    elif given.factored:
        factor = max(factors["D"] for factors in loading.factors)
        because = "the rest being factored already, self-weight takes the greatest factor"
        formula = given.factored + factor * loads["D"]
        wu = sheet.let(f"{symbol},tot", description, formula, measure, because=because)
    elif loads:
        _show_combinations(sheet, loading, loads)
        every, values = combinations(code, loads), values_of(loads)
        worst = max(every, key=lambda each: each.value(values))
        description += ", before further loads" if given.rows else ""
        wu = work_factored(sheet, code, symbol, description, worst, loads, measure)
    else:
        return None
    sheet.results[f"{given.prefix}u"] = wu
    return wu


def _show_combinations(sheet: Sheet, loading: Loading, loads: dict[str, Value]) -> None:
    code, given, values = loading.code, loading.given, values_of(loads)
    every = combinations(code, loads)
    if len(every) == 1:
        return
    signs = [1] + [-1] * any(each.value(values) < 0 for each in every)
    severities = [lambda each, sign=sign: sign * each.value(values) for sign in signs]
    measure = given.units.spread
    sheet.table(
        f"Combinations of {code[COMBINATIONS]}: the worst of each equation",
        ["Equation", "Combination", f"${given.prefix}_u$ ({sheet.label(measure)})"],
        (
            [each.equation, each.label, sheet.number(each.value(values), measure)]
            for each in worst_of_each_equation(every, *severities)
        ),
    )


def _check_coefficient_loads(sheet: Sheet, loading: Loading) -> None:
    code, loads = loading.code, loading.uniform
    if loading.factored_uniform(-1) > 0:
        refuse_coefficients(code, "a combination lifts the member")
    if FACTORED in loads:
        sheet.not_checked(
            "The coefficients need a live load of at most three times the dead "
            f"({code[approximate.CONDITIONS]}). This is not checked: the load is already factored."
        )
        return
    live = loads.get("L", 0.0) + max(loads.get(case, 0.0) for case in ROOF)
    if fault := approximate.load_fault(loads.get("D", 0.0), live):
        refuse_coefficients(code, fault)


def check_scope(sheet: Sheet, loading: Loading, h: Value) -> None:
    """The code has no deep slab."""
    if not loading.given.slab:
        check_deep_beam(sheet, loading, h)
