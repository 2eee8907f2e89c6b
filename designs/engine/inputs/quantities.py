"""A typed quantity: a number with its unit, feet and inches, a percentage or a steel grade."""

import math
import re
from functools import lru_cache

from designs.engine.calc.measures import LENGTH, NUMBER, STRESS, Measure, System
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.numerals import NUMERAL, read_number, tidy
from designs.engine.inputs.units import unit_size

_QUANTITY = re.compile(rf"({NUMERAL}) ?(.*)")
_FEET_AND_INCHES = re.compile(
    r"([+-]?) ?(\d+) ?(?:'|ft(?![23]$)\.?|feet|foot)"  # "ft2" is an area
    r" ?-? ?(\.?\d[\d.,/ -]*?) ?(?:\"|in\.?|inch|inches)?"
)
_GRADE = re.compile(r"(?:grade|gr\.?|g|fe)[ -]?(\d+)d?|(\d+)[ -]?grade")
_CONCRETE_CLASS = re.compile(r"[mcbk][ -]?(\d+)(?: ?/ ?\d+)?")
_KSI_GRADES = {33, 40, 50, 60, 70, 75, 80, 100, 120}
_MPA_GRADES = {250, 275, 280, 300, 350, 400, 415, 420, 460, 500, 520, 550, 600, 690}
SMALLEST = 1e-30


def split_quantity(raw: object) -> tuple[float, str]:
    """The number, and its tidied unit or nothing."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise ReadError("This needs a number.")
    if not isinstance(raw, str):
        if not abs(raw) < 1e100:
            raise ReadError("This needs a finite number.")
        return float(raw), ""
    return _split_text(raw)


@lru_cache(maxsize=2048)  # the same texts come with every key typed and every row of a schedule
def _split_text(raw: str) -> tuple[float, str]:
    text = tidy(raw)
    if feet := _FEET_AND_INCHES.fullmatch(text):
        inches = read_number(feet[3])
        if inches >= 12:
            raise ReadError(f"“{text}” has 12 inches or more after its feet.")
        return (-1 if feet[1] == "-" else 1) * (12 * int(feet[2]) + inches), "in"
    quantity = _QUANTITY.fullmatch(text)
    if not quantity:
        raise ReadError(f"“{raw.strip()}” is not a number.")
    return read_number(quantity[1]), quantity[2]


def read_quantity(raw: object, measure: Measure, system: System) -> float:
    """The value in base units. A bare number is in the unit that the measure shows."""
    number, unit = split_quantity(raw)
    if 0 < abs(number) < SMALLEST or not math.isfinite(number):
        raise ReadError("This number is out of all range.")
    if unit == "%" and measure is NUMBER:
        return number / 100
    size = unit_size(unit, measure, system) if unit else measure.unit(system).size
    return number * size + 0.0  # no negative zero


def is_bare_number(raw: object) -> bool:
    try:
        return not split_quantity(raw)[1]
    except ReadError:
        return False


def read_length(raw: str, system: System) -> float:
    return read_quantity(raw, LENGTH, system)


def read_steel_strength(raw: object, system: System) -> float:
    """A stress, or a grade such as "Grade 60" or "Grade 420"."""
    grade = _GRADE.fullmatch(tidy(raw)) if isinstance(raw, str) else None
    if grade:
        number = int(grade[1] or grade[2])
        if number not in _KSI_GRADES | _MPA_GRADES:
            raise ReadError(f"Grade {number} is not known. Give the strength in ksi or MPa.")
        raw = f"{number} {'ksi' if number in _KSI_GRADES else 'MPa'}"
    return read_quantity(raw, STRESS, system)


def read_concrete_strength(raw: object, system: System) -> float:
    """A cylinder strength. A class such as M20 names a cube strength, so it is refused."""
    if isinstance(raw, str) and (grade := _CONCRETE_CLASS.fullmatch(tidy(raw))):
        number = int(grade[1])
        raise ReadError(
            f"“{raw.strip()}” could mean a cube strength of {number}, which is an f'c of about "
            f"{0.8 * number:g}, or an f'c of {number}. Give the cylinder strength with its unit."
        )
    return read_quantity(raw, STRESS, system)
