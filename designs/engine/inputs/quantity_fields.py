"""Fields that hold a number."""

from dataclasses import KW_ONLY, dataclass
from functools import cache, lru_cache

from designs.engine.aci.combinations import load_level_note
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import NUMBER, STRESS, Measure, System, unit_label
from designs.engine.calc.numbers import at_least, at_most
from designs.engine.calc.terms import Value
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Field
from designs.engine.inputs.quantities import (
    is_bare_number,
    read_concrete_strength,
    read_quantity,
    read_steel_strength,
    split_quantity,
)
from designs.engine.inputs.units import is_unit_of

INPUT_DIGITS = 6
GREATEST = 1e9  # in the field's unit, where it names no limit of its own
# Units that a bare number was perhaps meant in, the code's own system first.
_US_UNITS = ("in", "ft", "psi", "ksi", "psf", "ksf", "pcf")
_SI_UNITS = ("mm", "m", "cm", "MPa", "kPa", "kN/m3")
_LIKELY_UNITS = {System.US: _US_UNITS + _SI_UNITS, System.SI: _SI_UNITS + _US_UNITS}


@cache
def _limit(text: str, measure: Measure, system: System) -> float:
    return read_quantity(text, measure, system)


@dataclass(eq=False)
class Quantity(Field[Value]):
    """A number with a unit, positive unless `signed` or given a `low` of "0".

    Its range, written with units, catches slips. Limits of the code are checks, not ranges.
    """

    measure: Measure
    _: KW_ONLY
    low: str = ""
    high: str = ""
    signed: bool = False
    case: str = ""  # the load case, for a service load

    def unit(self, code: Edition) -> str:
        return unit_label(self.measure.unit(code.system).text)

    def hint(self, code: Edition) -> str:
        return f"{self.help} {load_level_note(code, self.case)}".strip()

    def _base_value(self, raw: object, system: System) -> float:
        return read_quantity(raw, self.measure, system)

    def read(self, raw: object, code: Edition) -> Value:
        read = _read_text if isinstance(raw, str) else Quantity._number
        return self._value(read(self, raw, code.system), code.system)

    def _value(self, number: float, system: System) -> Value:
        return Value(self.symbol, number, self.measure.unit(system), INPUT_DIGITS)

    def _number(self, raw: object, system: System) -> float:
        number = self._base_value(raw, system)
        if fault := self._range_fault(number, system):
            text = self._value(number, system).text
            raise ReadError(f"{text} {fault}.{self._suggestion(raw, system)}")
        return number

    def _range_fault(self, number: float, system: System) -> str:
        unit = self.measure.unit(system)
        high = _limit(self.high, self.measure, system) if self.high else GREATEST * unit.size
        if not at_most(abs(number) if self.signed else number, high):
            return f"is too large: at most {Value('', high, unit).text}"
        if self.low:
            low = _limit(self.low, self.measure, system)
            if not at_least(number, low):
                return f"is too small: at least {Value('', low, unit).text}"
        elif number <= 0 and not self.signed:
            return "must be more than zero"
        return ""

    def _suggestion(self, raw: object, system: System) -> str:
        if not is_bare_number(raw):
            return ""
        number = split_quantity(raw)[0]
        units = ["%"]
        if self.measure is not NUMBER:
            units = [
                unit for unit in _LIKELY_UNITS[system] if is_unit_of(unit.lower(), self.measure)
            ]
        for unit in units:
            meant = f"{number:g} {unit}"
            if not self._range_fault(read_quantity(meant, self.measure, system), system):
                return f" Did you mean {meant}?"
        return ""

    def describe(self, value: Value) -> str:
        return value.text

    def pin(self, raw: object, code: Edition, unit: str = "") -> object:
        unit = unit or self.unit(code)
        return f"{str(raw).strip()} {unit}" if unit and is_bare_number(raw) else raw


_read_text = lru_cache(maxsize=2048)(Quantity._number)  # most inputs repeat, defaults above all


@dataclass(eq=False)
class ConcreteStrength(Quantity):
    measure: Measure = STRESS
    _: KW_ONLY
    low: str = "1000 psi"
    high: str = "30000 psi"

    def _base_value(self, raw: object, system: System) -> float:
        return read_concrete_strength(raw, system)


@dataclass(eq=False)
class SteelStrength(Quantity):
    measure: Measure = STRESS
    _: KW_ONLY
    low: str = "20 ksi"
    high: str = "200 ksi"

    def _base_value(self, raw: object, system: System) -> float:
        return read_steel_strength(raw, system)


@dataclass(eq=False)
class Count(Field[int]):
    least: int
    most: int

    def read(self, raw: object, code: Edition) -> int:
        number, unit = split_quantity(raw)
        if unit or not number.is_integer() or not self.least <= number <= self.most:
            raise ReadError(f"This needs a whole number from {self.least} to {self.most}.")
        return int(number)
