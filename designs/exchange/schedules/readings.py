"""Every way in which a column can be read for a kind: as one input, or as several."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from designs.engine.calc.measures import LENGTH, Measure
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Field
from designs.engine.members import find_kind
from designs.exchange.schedules import drafted, reinforcement, sizes

UNREAD = "unread"  # a column such as Remarks
PARTS = ("count", "size", "spacing")  # of bars that are spread over columns

Reader = Callable[[str, tuple[str, ...]], dict[str, Any]]  # of a cell and its header's units
Fields = dict[str, Field[Any]]

_MAIN_BARS = {
    "bars": ("", ""),
    "top_bars": ("top", ""),
    "bottom_bars": ("bottom", ""),
    "bars_L": ("bottom", "L"),
    "bars_B": ("bottom", "B"),
    "top_bars_L": ("top", "L"),
    "top_bars_B": ("top", "B"),
}
_DRAFTED_DOWELS = re.compile(
    r"([^(),]+?)(?: \([^()]*\))?, (?:standard hooks )?resting on the mat; [^;]*(; joint roughened)?"
)


@dataclass(frozen=True)
class Reading:
    key: str  # an input's name, or words that can be given in its place
    label: str
    inputs: tuple[str, ...]  # that it always gives
    measure: Measure | None = None  # of its bare numbers
    read: Reader | None = None  # none for a cell that is its one input as it stands


@cache
def readings(kind_name: str) -> dict[str, Reading]:
    fields = find_kind(kind_name).fields
    found = [_of_input(fields, name) for name in fields]
    found += [
        *_sizes(fields),
        *_bars(fields),
        *_other_bars(fields),
        Reading(UNREAD, "Not read", ()),
    ]
    return {reading.key: reading for reading in found}


def measure_of(field: Field[Any]) -> Measure | None:
    return getattr(getattr(field, "item", field), "measure", None)


def _of_text(read: Callable[[str], dict[str, Any]]) -> Reader:
    return lambda text, _units: read(text)


def _of_input(fields: Fields, name: str) -> Reading:
    readers: dict[str, Callable[[str], dict[str, Any]]] = {
        "stirrup": partial(reinforcement.read_stirrups, fields),
        "tie": partial(reinforcement.read_ties, fields),
        "temperature_bar": partial(
            reinforcement.read_spaced, size=name, spacing="temperature_spacing"
        ),
        "dowels": _read_dowels,
    }
    read = readers.get(name)
    if name in _MAIN_BARS and "new_bar" not in fields:
        face, way = _MAIN_BARS[name]
        read = partial(reinforcement.read_bars, fields, face=face, way=way)
    field = fields[name]
    return Reading(name, field.label, (name,), measure_of(field), _of_text(read) if read else None)


def _read_dowels(text: str) -> dict[str, Any]:
    if not (found := _DRAFTED_DOWELS.fullmatch(text[:400])):
        return {"dowels": text}
    return {"dowels": found[1]} | ({"joint": "roughened"} if found[2] else {})


def sides_of(fields: Fields) -> tuple[str, ...]:
    """Those that a Size gives, in their usual order."""
    return next((each for each in (("B", "L", "h"), ("b", "h")) if fields.keys() >= {*each}), ())


def _sizes(fields: Fields) -> list[Reading]:
    sides = sides_of(fields)
    if not sides:
        return []
    usual = sides[:2]
    orders = [usual, usual[::-1], *([("b", "d")] if {"b", "d"} <= fields.keys() else [])]
    found = []
    for order in orders:
        read: Reader = partial(sizes.read_section, order=order)
        if len(sides) == 3:
            read = partial(sizes.read_size, order=order, sides=sides)
        key = "size" if order == usual else " x ".join(order)
        found.append(Reading(key, f"Size, as {' × '.join(order)}", order, LENGTH, read))
    if "column_b" in fields:
        inputs = ("column_b", "column_h")
        label = "Size of the column, along B × along L"
        found.append(Reading("column size", label, inputs, LENGTH, sizes.read_column_size))
    return found


def _bars(fields: Fields) -> list[Reading]:
    def bars(key: str, label: str, inputs: str, face: str, way: str = "") -> Reading:
        read = partial(reinforcement.read_bars, fields, face=face, way=way)
        return _reading(key, label, inputs, read)

    found, faces = [], []
    if "bars_L" in fields:
        found += [
            bars("bottom mat", "Bottom bars, marked E.W.", "bars_L bars_B", ""),
            bars("top mat", "Top bars, marked E.W.", "top_bars_L top_bars_B", "top"),
            bars("bars each way", "Bottom bars, each way", "bars_L bars_B", "", "each"),
            bars("top bars each way", "Top bars, each way", "top_bars_L top_bars_B", "top", "each"),
            bars("long bars", "Bars along the longer side", "", "", "long"),
            bars("short bars", "Bars along the shorter side", "", "", "short"),
        ]
    elif "top_bars" in fields or "As" in fields:
        faces = ["top ", "bottom "]
    if faces:
        found.append(_reading("t&b", "Bars at each face", "", partial(_read_both_faces, fields)))
    if faces and "top_bars" not in fields:
        for face, key in reinforcement.FACE_STEEL.items():
            found.append(bars(key, f"Bars at the {face} face", "", face))
    for face in [*faces, *([""] if "bars" in fields else [])]:
        for part in PARTS:
            key = f"{part} of {face}bars"
            found.append(Reading(key, key.capitalize(), (key,)))
    return found


def _other_bars(fields: Fields) -> list[Reading]:
    found = []
    if "skin_bars" in fields:
        label = "Side bars, marked each face or for torsion"
        found.append(_reading("side bars", label, "skin_bars", reinforcement.read_side_bars))
    if "compression_bars_by_place" in fields:
        found.append(_reading("other bars", "Compression bars, by place", "", drafted.read_other))
    if "bars_b" in fields:
        label, read = "Bars along b and along h", reinforcement.read_arrangement
        found.append(_reading("arrangement", label, "bars_b bars_h", read))
        found.append(_reading("spiral", "Spiral and its pitch", "", partial(_read_spiral, fields)))
    return found


def _reading(key: str, label: str, inputs: str, read: Callable[[str], dict[str, Any]]) -> Reading:
    return Reading(key, label, tuple(inputs.split()), None, _of_text(read))


def _read_both_faces(fields: Fields, text: str) -> dict[str, Any]:
    if "/" in text and '"' not in text:
        raise ReadError(
            f"“{text}” could be top and bottom, or two layers. Give each face a column."
        )
    return reinforcement.read_bars(fields, f"{text} T&B")


def _read_spiral(fields: Fields, text: str) -> dict[str, Any]:
    return reinforcement.read_ties(fields, text) | {"transverse": "spiral"}
