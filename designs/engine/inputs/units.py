"""Units as people type them. pint converts, but never sees typed text, which it would misread."""

import re
import threading
from functools import cache, lru_cache
from typing import Any, NamedTuple

from designs.engine.calc.measures import Measure, System, unit_label
from designs.engine.inputs.errors import ReadError

_DEFINITIONS = (
    "mm = [length]",
    "N = [force]",
    "cm = 10 * mm",
    "m = 1000 * mm",
    "inch = 25.4 * mm",
    "ft = 12 * inch",
    "yd = 36 * inch",
    "kN = 1000 * N",
    "MN = 1000 * kN",
    "GN = 1000 * MN",
    "kgf = 9.80665 * N",
    "tf = 1000 * kgf",
    "lbf = 0.45359237 * kgf",
    "kip = 1000 * lbf",
    "short_ton = 2 * kip",
)
_FORCES = {
    "lbf": "lb lbs lbf pound pounds #",
    "kip": "k kip kips",
    "N": "n newton newtons",
    "kN": "kn kilonewton kilonewtons",
    "MN": "mn",
    "kgf": "kg kgs kgf",
    "tf": "t tf tn tonf tonne tonnes tonnef",
}
_LENGTHS = {
    "inch": 'in ins inch inches "',
    "ft": "ft foot feet '",
    "yd": "yd yard yards",
    "mm": "mm millimeter millimeters millimetre millimetres",
    "cm": "cm centimeter centimeters centimetre centimetres",
    "m": "m meter meters metre metres",
}
# Names of their own: a force, a length, and the length's power.
_COMPOUNDS = {
    "psi": ("lbf", "inch", -2),
    "ksi": ("kip", "inch", -2),
    "psf": ("lbf", "ft", -2),
    "ksf": ("kip", "ft", -2),
    "tsf": ("short_ton", "ft", -2),
    "ksc": ("kgf", "cm", -2),
    "pa": ("N", "m", -2),
    "kpa": ("kN", "m", -2),
    "mpa": ("MN", "m", -2),
    "gpa": ("GN", "m", -2),
    "plf": ("lbf", "ft", -1),
    "klf": ("kip", "ft", -1),
    "pcf": ("lbf", "ft", -3),
    "kcf": ("kip", "ft", -3),
}
_SIMPLE = {
    alias: name for name, aliases in (_FORCES | _LENGTHS).items() for alias in aliases.split()
}
_MOMENTS = {
    **{
        joined: (_SIMPLE[force], _SIMPLE[length], 1)
        for force in ("k", "kip", "kips", "lb", "lbs", "lbf")
        for length in ("ft", "in")
        for joined in (force + length, length + force)
    },
    **{
        force + length: (_SIMPLE[force], length, 1)
        for force in ("n", "kn", "mn", "kg", "kgf", "t", "tf")
        for length in ("m", "cm", "mm")
    },
}
_POWER_WORDS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_TOKEN = re.compile(
    r"(?:(square|sq|cubic|cu)\.? ?)?([a-z]+|['\"#])(?:\.? ?(?:\^|\*\*) ?|\.(?=[23])|)([1-4])?"
)
_SEPARATOR = re.compile(r"[ .*·⋅•×∙-]*")
# Or two threads would each build a registry, and quantities of one are refused by the other.
_using_pint = threading.Lock()

Factors = tuple[tuple[str, int], ...]


class Signature(NamedTuple):
    """Powers left uncancelled, so that in²/ft is no length and kip·ft/ft no force."""

    force: int
    length: int
    per_length: int


_KINDS = {
    Signature(0, 1, 0): "a length",
    Signature(0, 2, 0): "an area",
    Signature(0, 2, 1): "an area per length",
    Signature(1, 0, 0): "a force",
    Signature(1, 1, 0): "a moment",
    Signature(1, 1, 1): "a moment per width",
    Signature(1, 0, 1): "a force per length",
    Signature(1, 0, 2): "a stress or pressure",
    Signature(1, 0, 3): "a unit weight",
}


@lru_cache(maxsize=1024)
def _factors(text: str) -> Factors:
    factors: list[tuple[str, int]] = []
    for index, part in enumerate(re.split(r"/|\bper\b", text)):
        sign, position = -1 if index else 1, 0
        part = part.strip(" ()")  # noqa: PLW2901
        while position < len(part) or not position:
            token = _TOKEN.match(part, position)
            if not token:
                raise ReadError(f"“{text}” is not a unit that can be read.")
            power = sign * _POWER_WORDS.get(token[1], 1) * int(token[3] or 1)
            factors += [(name, own * power) for name, own in _named_factors(token[2], power)]
            separator = _SEPARATOR.match(part, token.end())
            position = separator.end() if separator else token.end()
    return tuple(factors)


def _named_factors(word: str, power: int) -> Factors:
    if word in _SIMPLE:
        return ((_SIMPLE[word], 1),)
    if word in {"ton", "tons"}:
        raise ReadError(
            "A ton could be 2000 lb (a short ton) or 1000 kg (a tonne). "
            "Write it in kip, or in tf for tonnes."
        )
    compound = _COMPOUNDS.get(word) or _MOMENTS.get(word)
    if not compound or abs(power) != 1:
        raise ReadError(f"“{word}” is not a known unit.")
    force, length, length_power = compound
    return ((force, 1), (length, length_power))


def _signature(factors: Factors) -> Signature:
    lengths = [power for name, power in factors if name in _LENGTHS]
    return Signature(
        sum(power for name, power in factors if name not in _LENGTHS),
        sum(power for power in lengths if power > 0),
        -sum(power for power in lengths if power < 0),
    )


def is_unit_of(text: str, measure: Measure) -> bool:
    """Whether tidied text is a unit of this kind of quantity."""
    return _signature(_factors(text)) == _signature(_factors(measure.us.text))


@lru_cache(maxsize=1024)
def unit_size(text: str, measure: Measure, system: System) -> float:
    """How many base units a typed, tidied unit holds."""
    own = measure.unit(system)
    if not own.dimension:
        raise ReadError(f"This is a plain number, without a unit such as “{text}”.")
    factors, own_factors = _factors(text), _factors(own.text.lower())
    if not is_unit_of(text, measure):
        kind = _KINDS.get(_signature(factors), "another kind of quantity")
        raise ReadError(
            f"“{text}” is {kind}, but this needs {_KINDS[_signature(own_factors)]}, "
            f"such as {unit_label(measure.us.text)} or {unit_label(measure.si.text)}."
        )
    if factors == own_factors:
        return own.size
    # Conversions are exact by definition; this drops the noise of chaining them.
    return float(f"{conversion(text, own.text) * own.size:.14g}")


def conversion(unit: str, other: str) -> float:
    """How many of the other unit make one of this."""
    with _using_pint:
        ratio = _quantity(_factors(unit.lower())) / _quantity(_factors(other.lower()))
        return float(ratio.to("").magnitude)


def _quantity(factors: Factors) -> Any:
    quantity = _registry().Quantity(1.0)
    for name, power in factors:
        quantity = quantity * _registry().Unit(name) ** power
    return quantity


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(list(_DEFINITIONS))
