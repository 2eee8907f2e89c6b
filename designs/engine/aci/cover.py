"""Concrete cover to reinforcement."""

from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.rebar import Bar

COVER = Clause("7.7.1", "Table 20.6.1.3.1", "Table 20.5.1.3.1")

EXPOSURES = {
    "interior": "Not exposed to weather or earth",
    "weather": "Exposed to weather or earth",
    "earth": "Cast against earth",
}
AGAINST_EARTH = Constant(3, 75, LENGTH)
EXPOSED_LARGE_BAR = Constant(2, 50, LENGTH)
USUAL = Constant(1.5, 40, LENGTH)
SHELTERED_SLAB = Constant(0.75, 20, LENGTH)
# How far a depth typed in round figures may fall short of the cover.
COVER_TOLERANCE = Constant(0.125, 3, LENGTH)


def required_cover(code: Edition, exposure: str, bar: Bar, *, slab: bool = False) -> Value:
    """The least clear cover to this bar, as a literal."""
    if exposure == "earth":
        return code[AGAINST_EARTH]
    if exposure == "weather":
        return code[EXPOSED_LARGE_BAR if bar.group >= 6 else USUAL]
    return code[SHELTERED_SLAB if slab and bar.group <= 11 else USUAL]


def check_least_cover(
    sheet: Sheet,
    code: Edition,
    description: str,
    least: Value,
    cover: Value,
    advice: str,
    why: str = "",
) -> None:
    sheet.check(
        "cover",
        description,
        least,
        cover,
        clause=code[COVER],
        because=why,
        advice=advice,
        detailing=True,
    )
