"""The handbook formulas of a single span, printed wherever they give what the analysis does."""

from dataclasses import dataclass

from designs.engine.calc.measures import FORCE, LINE_LOAD, SPAN
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, scaled, total
from designs.engine.mechanics.beam_loads import Force, Spread
from designs.engine.members.common.spans.loading import Loading

Fraction = tuple[float, float]
MOST_TERMS = 4


@dataclass(frozen=True, slots=True)
class Formulas:
    """Under a uniform load: moments times wℓ², shears times wℓ, deflection times wℓ⁴/EI."""

    moments: dict[str, Fraction]  # by the face that they stretch
    shears: dict[str, Fraction]  # by the kind of support
    deflection: Fraction


UNIFORM = {
    ("pin", "pin"): Formulas({"bottom": (1, 8)}, {"pin": (1, 2)}, (5, 384)),
    ("fixed", "fixed"): Formulas({"bottom": (1, 24), "top": (1, 12)}, {"fixed": (1, 2)}, (1, 384)),
    ("fixed", "pin"): Formulas(
        {"bottom": (9, 128), "top": (1, 8)}, {"fixed": (5, 8), "pin": (3, 8)}, (1, 184.6)
    ),
    ("fixed", "free"): Formulas({"top": (1, 2)}, {"fixed": (1, 1)}, (1, 8)),
}


def formulas(loading: Loading) -> Formulas | None:
    """Those of one span whose loads are all uniform and downward."""
    if len(loading.beam.spans) > 1 or loading.further or loading.factored_uniform(-1) > 0:
        return None
    first, second = sorted(loading.beam.supports)
    return UNIFORM[first, second] if min(loading.uniform.values(), default=-1) >= 0 else None


def times(fraction: Fraction, term: Term) -> Term:
    top, bottom = fraction
    return scaled(top, term) if bottom == 1 else scaled(top, term) / bottom


def statics(sheet: Sheet, loading: Loading, case: str, x: Term) -> Term | None:
    """A case's moment under a few uniform and point loads: at x on a simple span, or at a root."""
    supports, length = sorted(loading.beam.supports), loading.given.spans[0]
    simple = supports == ["pin", "pin"]
    if not simple and supports != ["fixed", "free"]:
        return None
    w, parts = loading.uniform.get(case, 0.0), []
    for number, load in enumerate(loading.further, start=1):
        if load.case != case:
            continue
        if isinstance(load, Force):
            P = sheet.value(f"P_{number}", load.value, FORCE)
            a = sheet.value(f"a_{number}", load.start, SPAN)
            if simple:
                parts.append(
                    P * (a * (length - x) if a.value <= x.value else x * (length - a)) / length
                )
            else:
                parts.append(P * (a if loading.beam.supports[0] == "fixed" else length - a))
        elif isinstance(load, Spread) and load.is_uniform_over(length.value):
            w += load.value
        else:
            return None
    if w:
        spread = sheet.value(f"w_{case},all", w, LINE_LOAD)
        parts.insert(0, spread * x * (length - x) / 2 if simple else spread * length**2 / 2)
    return total(parts) if 0 < len(parts) <= MOST_TERMS else None
