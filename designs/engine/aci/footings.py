"""Rules for isolated footings alone."""

from dataclasses import dataclass

from designs.engine.aci.edition import Clause, Constant, Edition
from designs.engine.calc.measures import LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value

CHAPTER = Clause("Chapter 15", "Chapter 13")
BASE_AREA = Clause("15.2.2", "13.3.1.1")
MOMENT_SECTION = Clause("15.4.2", "Table 13.2.7.1")
SHEAR_SECTION = Clause("15.5.2", "13.2.7.2")
ANCHORAGE = Clause("15.6.2", "13.2.8.2")
BAND = Clause("15.4.4.2", "13.3.3.3")
LEAST_STRAIN = Clause("10.3.5", "8.3.3.1")
LEAST_DEPTH_CLAUSE = Clause("15.7", "13.3.1.2")

LEAST_DEPTH = Constant(6, 150, LENGTH)


def check_least_depth(sheet: Sheet, code: Edition, d: Value) -> None:
    sheet.check(
        "min_depth",
        "Least effective depth",
        code[LEAST_DEPTH],
        d,
        clause=code[LEAST_DEPTH_CLAUSE],
        advice="Thicken the footing.",
        detailing=True,
    )


@dataclass(frozen=True, slots=True)
class Band:
    share: Value
    As: Value


def band_steel(sheet: Sheet, code: Edition, long: Value, short: Value, As: Term) -> Band:
    """The short bars due in a central band as wide as the short side, reported as `As_band`."""
    clause = code[BAND]
    share = sheet.let("gamma_s", "Share in the central band", 2 / (long / short + 1), clause=clause)
    description = "Steel needed in the central band"
    return Band(
        share, sheet.let("A_s,band", description, share * As, clause=clause, result="As_band")
    )


def band_for_strength(sheet: Sheet, band: Band, As_required: Value) -> Band:
    """What given bars must have in the band, where the minimum exceeds what the moment needs."""
    because = "the rest is the minimum for shrinkage, which may be spread evenly"
    area = band.share * As_required
    return Band(band.share, sheet.let("A_s,band,M", "Of it, for the moment", area, because=because))
