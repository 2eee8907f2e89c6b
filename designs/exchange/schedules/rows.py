"""One row of a schedule as a member: its cells as inputs, with what is wrong by column."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SPAN,
    Measure,
    System,
    unit_label,
)
from designs.engine.calc.stored import Calculation
from designs.engine.calculation import calculate, invalid
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Field
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantities import is_bare_number, read_quantity, split_quantity
from designs.engine.kind import Kind
from designs.exchange.schedules.drafted import LEFT_UNREAD
from designs.exchange.schedules.header_units import contradicts, fits, fitting
from designs.exchange.schedules.matching import Match
from designs.exchange.schedules.readings import PARTS, measure_of, readings
from designs.exchange.schedules.reinforcement import FACE_STEEL, MAT_STEEL, is_area

_SMALL_FORCE = re.compile(r"(?i)(?:kgf?|lbs?|n)\b")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")  # 350.000 kg is no 350 kg
_CLOSEST_MM = 40
_LONGEST_M = 300


@dataclass
class Row:
    """One member. Bare numbers have gained their unit, where the code is known."""

    sheet: str
    number: int
    name: str = ""
    kind: str = ""
    code: str = ""  # empty where its cell is
    level: str = ""
    inputs: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # by input name, as the engine's are
    letters: dict[str, str] = field(default_factory=dict)  # the column in which each was read
    headed: frozenset[str] = frozenset()  # the names that have a column, filled or not
    asks: bool = False  # an error is a question that the user can answer, with the file as it is

    @property
    def place(self) -> str:
        return f"{self.sheet}, row {self.number}" if self.sheet else f"Row {self.number}"

    def calculate(self) -> Calculation:
        """The row on its own, outside any project. Errors say where they are."""
        member = {"name": self.name, "kind": self.kind, "code": self.code, "inputs": self.inputs}
        calculation = invalid(member, self.errors) if self.errors else calculate(member)
        for name, messages in calculation["errors"].items():
            column = f", column {self.letters[name]}" if name in self.letters else ""
            messages[:] = [f"{self.place}{column}: {message}" for message in messages]
        return calculation

    def refuse(self, name: str, letter: str, message: str) -> None:
        self.letters.setdefault(name, letter)
        self.errors.setdefault(name, message)

    def ask(self, name: str, letter: str, question: str) -> None:
        self.refuse(name, letter, question)
        self.asks = True

    def give(self, name: str, letter: str, value: Any) -> None:
        if name not in self.inputs:
            self.inputs[name], self.letters[name] = value, letter
        elif name.endswith(("_by_place", "bar_ends", "short_bars")):  # top and bottom, apart
            both = (ListOf.items(each) for each in (self.inputs[name], value))
            self.inputs[name] = list(dict.fromkeys(item for items in both for item in items))
        elif name not in ("hooks", "hooked_ends", "shape") or self.inputs[name] != value:
            self.errors[name] = f"Columns {self.letters[name]} and {letter} both give it."


def read_cell(
    kind: Kind[Any], code: Edition | None, match: Match, text: str, stated: tuple[str, ...]
) -> dict[str, Any]:
    """The inputs in a cell, with their units. `stated` are those of titles and notes.

    Raises ReadError.
    """
    reading = match.reading
    assert reading
    is_size = reading.read and reading.measure
    inputs = reading.read(text, match.units) if reading.read else {reading.key: text}
    for name, raw in inputs.items():
        field = kind.fields.get(name)
        if field is None and name != LEFT_UNREAD and not _is_pending(name):
            raise ReadError(f"“{text}” gives {name}, which this kind of member does not have.")
        if field and field.control == "rows" and match.units:
            raise ReadError("Write units with the values, not in the header.")
        if name == LEFT_UNREAD:
            continue
        measure = measure_of(field) if field else None
        unit = "" if is_size else _unit(match, measure)
        if field and code:
            unit = _checked_unit(field, raw, code, unit, (match.hinted, stated))
        typed = _signed(raw, match.sign) if match.sign else raw
        if field and code:
            typed = field.pin(typed, code, unit)
        elif unit and not name.startswith("count"):  # it waits for the rest of the row
            typed = f"{typed} {unit}" if is_bare_number(typed) and unit != "#" else typed
            typed = f"#{typed}" if is_bare_number(typed) and unit == "#" else typed
        inputs[name] = typed
    return inputs


def _checked_unit(
    field: Field[Any], raw: Any, code: Edition, unit: str, hints: tuple[tuple[str, ...], ...]
) -> str:
    """That of a bare number, if not its field's. Raises ReadError where that is in doubt."""
    measure = measure_of(field)
    items = field.split(raw, code, unit) if isinstance(field, ListOf) else [raw]
    if measure is None and "@" in str(raw):
        measure, items = LENGTH, [str(raw).rpartition("@")[2].strip(" ']")]
    bare = next(filter(is_bare_number, items), None)
    if measure is None or bare is None:
        return unit
    if unit:
        if measure in (FORCE, MOMENT) and _SMALL_FORCE.match(unit) and _THOUSANDS.fullmatch(raw):
            raise ReadError(f"{raw} {unit} could be {raw.replace('.', '')} {unit}. Write which.")
        return unit
    number, usual = split_quantity(bare)[0], unit_label(measure.unit(code.system).text)
    if usual == "m" and number >= _LONGEST_M and "mm" in hints[-1]:
        return "mm"
    for each in hints:
        likely = tuple(hint for hint in each if _could_be(number, hint, measure))
        if other := contradicts(likely, measure, code.system):
            raise ReadError(
                f"{bare} could be in {usual}, as is usual, or in the {other} that the schedule "
                "mentions. Give this column its own unit."
            )
    is_spacing = "@" in str(raw) or field.name == "stirrup_spacing"
    if is_spacing and usual == "mm" and number < _CLOSEST_MM:
        raise ReadError(f"A spacing of {bare} could be in mm, cm or m. Give its unit.")
    return ""


def _could_be(number: float, unit: str, measure: Measure) -> bool:
    """No beam is 14 ft wide, and no span is 22 in long."""
    if measure not in (LENGTH, SPAN) or not fits(unit, LENGTH):
        return True
    inches = read_quantity(f"{number:g} {unit}", LENGTH, System.US)
    return inches < 48 if measure is LENGTH else 36 < inches < 2400


def _is_pending(name: str) -> bool:
    """Inputs' names have no spaces. These stand for inputs that the rest of the row decides."""
    return " " in name


def _unit(match: Match, measure: Measure | None) -> str:
    """Of the header's units, the one for this input."""
    units = match.units
    if not units:
        return ""
    if measure is None:  # bars and choices
        if all(unit == "#" or fits(unit, LENGTH) for unit in units):
            return units[0] if len(units) == 1 else ""
        if len(units) == 1 and fits(units[0], AREA):
            return units[0]
        raise ReadError(f"The header’s “{', '.join(units)}” has no meaning for this input.")
    if len(units) == 1:
        return units[0]  # if it is of the wrong kind, the input says so
    found = fitting(units, measure)
    if len(found) != 1 and measure is not NUMBER:
        raise ReadError(f"Of {', '.join(units)}, which is this column’s unit? Give it just one.")
    return found[0] if found else ""


def _signed(text: str, sign: str) -> str:
    """Under -Mu, both 220 and -220 are a negative moment."""
    number = split_quantity(text)[0]
    if number < 0 and sign == "+":
        raise ReadError(f"{text} is negative, but its header says that it is positive.")
    return f"-{text.lstrip('+ ')}" if number > 0 and sign == "-" else text


def settle(row: Row, kind: Kind[Any], code: Edition | None, keys: set[str]) -> list[str]:
    """Turn what waited for the whole row into inputs. `keys` are the readings of its table.

    Returns what could not be used.
    """
    for face in ("top ", "bottom ", ""):
        _join_parts(row, kind, face)
    unread = _place_faces(row, kind, keys) if row.inputs.keys() & FACE_STEEL.values() else []
    if code and row.inputs.keys() & MAT_STEEL.values():
        _place_mats(row, code)
    if code:
        for name in row.inputs.keys() & _SETTLED & kind.fields.keys():
            row.inputs[name] = kind.fields[name].pin(row.inputs[name], code)
    return unread


_SETTLED = {"bars", "top_bars", "bottom_bars", "compression_bars", "bars_L", "bars_B"}


def _move(row: Row, old: str, new: str) -> None:
    row.give(new, row.letters[old], row.inputs.pop(old))


def _join_parts(row: Row, kind: Kind[Any], face: str) -> None:
    """Bars whose count, size and spacing each have a column."""
    names = [f"{part} of {face}bars" for part in PARTS]
    if not (given := [name for name in names if name in row.inputs]):
        return
    count, size, spacing = (row.inputs.pop(name, "") for name in names)
    letter = row.letters[given[0]]
    size = size or (row.inputs.pop("bar", "") if not face else "")
    if size and not (face or count or spacing):
        row.give("bar", letter, size)
    elif not size or bool(count) == bool(spacing):
        row.refuse(f"{face}bars", letter, "These need a size, with a count or a spacing.")
    else:
        key = f"{face.strip()}_bars".lstrip("_")
        name = key if key in readings(kind.name) else FACE_STEEL[face.strip()]
        row.give(name, letter, f"{count}-{size}" if count else f"{size} @ {spacing}")


def _place_faces(row: Row, kind: Kind[Any], keys: set[str]) -> list[str]:
    """A section takes its bars as in tension and in compression, which its moment decides."""
    moments = []
    for name, raw in row.inputs.items():
        if name in kind.fields and measure_of(kind.fields[name]) is MOMENT and name[0] == "M":
            with suppress(ReadError):  # the engine will say what is wrong with it
                moments.append(split_quantity(raw)[0])
    has_bottom = FACE_STEEL["bottom"] in row.inputs
    is_negative = sum(moments) < 0 if any(moments) else not has_bottom
    face = str(row.inputs.get("tension_face") or ("top" if is_negative else "bottom")).lower()
    tension, other = (FACE_STEEL[each] for each in sorted(FACE_STEEL, key=lambda f: f != face))
    has_column = any(face in key for key in keys) or row.inputs.keys() & {"bars", "As"}
    if tension not in row.inputs and not has_column:
        row.refuse(
            other,
            row.letters[other],
            f"The moment puts the {face} in tension, and no column gives the bars there. Correct "
            f"the moment’s sign, or add {face} bars.",
        )
    if "tension_face" in kind.fields and (not any(moments) or min(moments) < 0 < max(moments)):
        row.inputs.setdefault("tension_face", face)
    if tension in row.inputs:
        _move(row, tension, "As" if is_area(row.inputs[tension]) else "bars")
    if other in row.inputs and "compression_bars" not in kind.fields:
        del row.inputs[other]
        return ["the bars in compression, which this kind does not count"]
    if other in row.inputs:
        _move(row, other, "As_prime" if is_area(row.inputs[other]) else "compression_bars")
    return []


def _place_mats(row: Row, code: Edition) -> None:
    """Long bars run along the longer side, whichever it is called."""
    names = [name for name in MAT_STEEL.values() if name in row.inputs]
    try:
        B, L = (read_quantity(row.inputs.get(side), SPAN, code.system) for side in "BL")
    except ReadError:
        row.refuse(names[0], row.letters[names[0]], "Long and short bars need both B and L.")
        return
    for name in names:
        _move(row, name, "bars_L" if (name == MAT_STEEL["long"]) == (L >= B) else "bars_B")
