"""Kinds of quantity, and the unit in which each is shown.

Values are floats in the base units of their system: lb and in, or N and mm. So a stress is in psi
or MPa, as the code's empirical constants expect.
"""

import math
from dataclasses import dataclass
from enum import Enum
from functools import cache

# The power of force is the real part and that of length the imaginary, so that dimensions add as
# quantities multiply.
Dimension = complex


class System(Enum):
    US = "inch-pound"
    SI = "SI"

    __hash__ = object.__hash__  # Enum's own is slow, and a system is a key of many caches


_US = System.US  # as is looking up a member


@dataclass(frozen=True, slots=True)
class Unit:
    text: str  # as pint reads it
    size: float  # in base units
    dimension: Dimension


@dataclass(frozen=True, slots=True)
class Measure:
    name: str
    us: Unit
    si: Unit

    def unit(self, system: System) -> Unit:
        return self.us if system is _US else self.si


def _measure(
    name: str, force: int, length: int, us: tuple[str, float], si: tuple[str, float]
) -> Measure:
    dimension = complex(force, length)
    return Measure(name, Unit(*us, dimension), Unit(*si, dimension))


NUMBER = _measure("plain number", 0, 0, ("", 1), ("", 1))
ANGLE = _measure("angle", 0, 0, ("degree", math.pi / 180), ("degree", math.pi / 180))
LENGTH = _measure("length", 0, 1, ("in", 1), ("mm", 1))
SPAN = _measure("length", 0, 1, ("ft", 12), ("m", 1e3))
AREA = _measure("area", 0, 2, ("in**2", 1), ("mm**2", 1))
PLAN_AREA = _measure("area", 0, 2, ("ft**2", 144), ("m**2", 1e6))
VOLUME = _measure("volume", 0, 3, ("in**3", 1), ("mm**3", 1))
INERTIA = _measure("moment of inertia", 0, 4, ("in**4", 1), ("mm**4", 1))
AREA_PER_LENGTH = _measure("area per length", 0, 1, ("in**2/in", 1), ("mm**2/mm", 1))
AREA_PER_WIDTH = _measure("area per width", 0, 1, ("in**2/ft", 1 / 12), ("mm**2/m", 1e-3))
FORCE = _measure("force", 1, 0, ("kip", 1e3), ("kN", 1e3))
MOMENT = _measure("moment", 1, 1, ("kip*ft", 12e3), ("kN*m", 1e6))
MOMENT_PER_WIDTH = _measure("moment per width", 1, 0, ("kip*ft/ft", 1e3), ("kN*m/m", 1e3))
LINE_LOAD = _measure("force per length", 1, -1, ("kip/ft", 1e3 / 12), ("kN/m", 1))
STRESS = _measure("stress", 1, -2, ("psi", 1), ("MPa", 1))
PRESSURE = _measure("pressure", 1, -2, ("lbf/ft**2", 1 / 144), ("kPa", 1e-3))
UNIT_WEIGHT = _measure("unit weight", 1, -3, ("lbf/ft**3", 1 / 1728), ("kN/m**3", 1e-6))
RIGIDITY = _measure("flexural stiffness", 1, 2, ("kip*in**2", 1e3), ("kN*m**2", 1e9))

_USUAL = {
    measure.us.dimension: measure
    for measure in (
        *(NUMBER, LENGTH, AREA, VOLUME, INERTIA),
        *(FORCE, MOMENT, LINE_LOAD, STRESS, UNIT_WEIGHT, RIGIDITY),
    )
}


def usual_measure(dimension: Dimension) -> Measure:
    """How a quantity of this dimension is shown unless a line says otherwise."""
    return _USUAL[dimension]


def metres(length: float, system: System) -> float:
    return length * (0.0254 if system is System.US else 0.001)


@cache
def unit_label(text: str) -> str:
    """A unit as engineers print it: kip·ft, in², psf."""
    short = {"lbf/ft**2": "psf", "lbf/ft**3": "pcf", "degree": "°"}
    if text in short:
        return short[text]
    for plain, printed in (("**2", "²"), ("**3", "³"), ("**4", "⁴"), ("*", "·"), ("lbf", "lb")):
        text = text.replace(plain, printed)
    return text
