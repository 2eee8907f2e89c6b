"""What titles, notes and remarks say that puts a value in doubt. They never give an input."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from designs.exchange.schedules.header_units import units_stated

Inputs = dict[str, Any]
_MOST_UNITS = 20


@dataclass(frozen=True)
class Caution:
    said: re.Pattern[str]
    in_notes: bool  # a general note may use the words without meaning every member
    inputs: re.Pattern[str]  # the names that it puts in doubt
    applies: Callable[[Any, Inputs], bool]  # to a value, among the row's inputs
    message: str


def _caution(
    said: str, inputs: str, applies: Callable[[Any, Inputs], bool], message: str, *, notes: bool
) -> Caution:
    return Caution(re.compile(said, re.IGNORECASE), notes, re.compile(inputs), applies, message)


def _is_unsigned(value: Any, inputs: Inputs) -> bool:
    is_section = "B" not in inputs and "column_b" not in inputs and "tension_face" not in inputs
    return is_section and not str(value).startswith(("-", "−", "+", "0 "))


_MOMENTS = r"Mu?|M_\w+"
_HOGGING = "this moment could be negative. Sign it, or say that its column is Mu or -Mu."
_CAUTIONS = (
    _caution(r"\b(are|is|all) (hogging|negative)\b", _MOMENTS, _is_unsigned, _HOGGING, notes=True),
    _caution(
        r"\b(hogging|negative|neg|cantilever\w*|support)\b|\bsupports\b(?! \w)",
        _MOMENTS,
        _is_unsigned,
        _HOGGING,
        notes=False,
    ),
    _caution(
        r"\bcontinuous\b",
        "spans",
        lambda spans, inputs: len(spans) == 1 and "supports" not in inputs,
        "this may not be a simple span. Give all its spans, as in 20, 24 ft.",
        notes=False,
    ),
    _caution(
        r"\b(cantilever\w*|cant|overhang\w*|voladizo\w*)\b",
        "spans",
        lambda _, inputs: "supports" not in inputs,
        "this may not be a simple span. Add a Supports column, as in fixed, free.",
        notes=False,
    ),
    _caution(
        r"compression\W+(\w+\W+){0,2}(neg|-ve)|tension\W+(\w+\W+){0,2}(pos|\+ve)",
        r"[PN]u|[PN]_\w+",
        lambda *_: True,
        "this force may have the other sign. Here compression is positive.",
        notes=True,
    ),
    _caution(
        r"\b(depth|height|d|h) ?(x|×|by) ?(width|breadth|w|b)\b",
        "size",
        lambda *_: True,
        "this size could be h × b. Put its order in the header, as in Size (D x W).",
        notes=True,
    ),
    _caution(
        r"\b(cube|fcu)\b",
        "fc",
        lambda *_: True,
        "this could be a cube strength. Give the cylinder strength, and say that its column is fc.",
        notes=True,
    ),
)


@dataclass(frozen=True)
class Surroundings:
    units: tuple[str, ...] = ()  # that the text mentions
    cautions: tuple[tuple[Caution, str], ...] = ()  # each with the words that raise it

    @classmethod
    def of(cls, texts: Iterable[str], *, general: bool = True) -> "Surroundings":
        """Text that is not `general` is about the very rows that it stands by."""
        return sum((_surroundings(text[:400], general) for text in dict.fromkeys(texts)), cls())

    def __add__(self, other: "Surroundings") -> "Surroundings":
        if not (other.units or other.cautions):
            return self
        units = tuple(dict.fromkeys(self.units + other.units))[:_MOST_UNITS]
        return Surroundings(units, tuple(dict(other.cautions + self.cautions).items()))

    def doubt(self, name: str, value: Any, inputs: Inputs) -> str:
        """Why this value, among a row's inputs, is in doubt; or nothing."""
        for caution, text in self.cautions:
            if caution.inputs.fullmatch(name) and caution.applies(value, inputs):
                return f"The schedule says “{text}”, so {caution.message}"
        return ""


@lru_cache(maxsize=2000)
def _surroundings(text: str, general: bool) -> Surroundings:
    raised = (each for each in _CAUTIONS if each.in_notes or not general)
    cautions = tuple((each, text[:80]) for each in raised if each.said.search(text))
    return Surroundings(units_stated(text), cautions)
