"""Units that stand away from their numbers: in a header, over a group, or in a title or note."""

import re
from functools import lru_cache
from itertools import product
from math import isclose

from designs.engine.calc.measures import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    PRESSURE,
    Measure,
    System,
)
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.numerals import tidy
from designs.engine.inputs.units import is_unit_of, unit_size

_SEVERAL = re.compile(r" ?[,;&] ?| [x×] | and | or ")
_TONS = re.compile(r"\btons?\b")  # a unit, which is refused with its two sizes
_SYMBOLS = ("M", "Mn", "T")  # moments, and a torsion or the top: not meters, meganewtons or tonnes
# After a number a unit is that number's own, and "in" is mostly a preposition.
_STATED = re.compile(
    r"(?:\b[ie]n |\bunits?\b[ :=]*(?:are |in )*|\bare |[(\[,:=] ?|\band |& )(?=([^\s,;:()\[\]]+))",
    re.IGNORECASE,
)
_TONNES = re.compile(
    r"(?<!\d)(?<!\d )\b(?:ton(?:ne|f|elada)?s?|tn|tf|mks|kgf)\b|\b[ie]n (?:m?t|kg)\b"
    r"|\bunits?\W+(?:\w+\W+)?m?t\b",
    re.IGNORECASE,
)
_PREPOSITION = re.compile(r"\bin(?= (?!u\.?n\.?o|unless|and\b|typ)\w)", re.IGNORECASE)


def _is_unit(text: str) -> bool:
    try:
        if text in ("%", "#") or _TONS.search(tidy(text)):
            return True
        is_unit_of(tidy(text), LENGTH)
    except ReadError:
        return False
    return text not in _SYMBOLS


@lru_cache(maxsize=2000)
def units_in(text: str) -> tuple[str, ...]:
    """The units that the text consists of, or nothing if it holds anything else."""
    if text.startswith(("(", "[")):
        return ()
    parts = tuple(_SEVERAL.split(re.sub(r"^in (?![x×] )", "", text.strip())))
    return parts if all(map(_is_unit, parts)) else ()


@lru_cache(maxsize=2000)
def units_stated(sentence: str) -> tuple[str, ...]:
    """Such as the mm of "All dimensions are in mm."."""
    sentence = sentence[:400]
    found = _STATED.finditer(sentence)
    words = [each[1].rstrip(".") for each in found if not _PREPOSITION.match(sentence, each.end())]
    units = [word for word in words if word not in ("#", "%") and word and _is_unit(word)]
    return (*units, *units_in(sentence), *["tf"] * bool(_TONNES.search(sentence)))


def telling(unit: str) -> tuple[str, ...]:
    """What one column's unit suggests for bare numbers in others: its force, or centimeters."""
    parts = re.findall(r"[a-z]+", unit.lower())
    if fits(unit, PRESSURE):  # of which only kilograms and tonnes are a habit
        return tuple(part for part in parts if part in ("kg", "kgf", "t", "tf"))
    forces = (part for part in parts if fits(part, FORCE))
    return (unit, *forces) if unit == "cm" or not fits(unit, LENGTH) else ()


def fits(unit: str, measure: Measure) -> bool:
    if unit in ("%", "#") or measure is NUMBER:
        return unit == "%" and measure is NUMBER
    try:
        return is_unit_of(_TONS.sub("tf", tidy(unit)), measure)
    except ReadError:
        return False


def fitting(units: tuple[str, ...], measure: Measure) -> list[str]:
    """Those that this quantity can have. A force and a length make a moment's or a load's."""
    if found := [unit for unit in dict.fromkeys(units) if fits(unit, measure)]:
        return found
    pairs = product(*([unit for unit in units if fits(unit, each)] for each in (FORCE, LENGTH)))
    made = (form.format(*pair) for pair in pairs for form in ("{}·{}", "{}/{}", "{}/{}²"))
    return [unit for unit in dict.fromkeys(made) if fits(unit, measure) and _is_load(measure)]


def _is_load(measure: Measure) -> bool:
    return measure in (FORCE, MOMENT, LINE_LOAD, PRESSURE)


@lru_cache(maxsize=500)
def contradicts(units: tuple[str, ...], measure: Measure, system: System) -> str:
    """The first of these that suggests a bare number is not in its usual unit, if any does."""
    for kind in (measure, FORCE) if _is_load(measure) else (measure,):
        if found := fitting(units, kind):
            return next((unit for unit in found if not _is_usual(unit, kind, system)), "")
    return ""


def _is_usual(unit: str, measure: Measure, system: System) -> bool:
    try:
        return isclose(unit_size(tidy(unit), measure, system), measure.unit(system).size)
    except ReadError:
        return False
