"""A member's concrete and steel, and what it hands to its supports."""

from collections.abc import Iterable, Mapping

from designs.engine.calc.measures import FORCE, Measure, metres
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.stored import BarLength, Reaction
from designs.engine.rebar import Bar


def record_takeoff(
    sheet: Sheet,
    volume: float,
    bars: Iterable[tuple[Bar, float]],
    omits: Iterable[str],
    basis: str = "member",
) -> None:
    """The volume, and each bar size with a total length, in base units."""
    by_size: dict[str, BarLength] = {}
    for bar, length in bars:
        line = by_size.setdefault(bar.name, {"size": bar.name, "length_m": 0.0, "mass_kg": 0.0})
        line["length_m"] += metres(length, sheet.system)
        line["mass_kg"] += metres(length, sheet.system) * bar.kg_per_m
    sheet.takeoff = {
        "basis": basis,
        "concrete_m3": volume * metres(1, sheet.system) ** 3,
        "bars": list(by_size.values()),
        "omits": list(omits),
    }


def record_reaction(
    sheet: Sheet,
    support: str,
    cases: Mapping[str, float],
    measure: Measure = FORCE,
    *,
    patterned: Mapping[str, tuple[float, float]] | None = None,
    holds_moment: bool = False,
) -> None:
    """Unfactored forces on one support, downward positive, in base units by load case.

    `patterned` holds the least and the greatest of each case that is patterned.
    """
    unit = measure.unit(sheet.system)
    forces = {case: force / unit.size for case, force in cases.items()}
    reaction: Reaction = {"support": support, "unit": unit.text, "cases": forces}
    if patterned:
        reaction["least"] = {case: low / unit.size for case, (low, _) in patterned.items()}
        reaction["greatest"] = {case: high / unit.size for case, (_, high) in patterned.items()}
    if holds_moment:
        reaction["holds_moment"] = True
    sheet.reactions.append(reaction)
