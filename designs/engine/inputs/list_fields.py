"""Fields that hold several values: a list, or rows of named cells."""

import json
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, TypeVar

from designs.engine.aci.edition import Edition
from designs.engine.inputs.bar_fields import BarsAtSpacing, CountedBars
from designs.engine.inputs.declared import Inputs
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.inputs.fields import Choice, Control, Field, is_blank
from designs.engine.inputs.numerals import LONGEST_TEXT
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.inputs.quantity_lists import split_quantities

T = TypeVar("T")
Row = TypeVar("Row", bound=Inputs)

_AFTER_BARS = re.compile(r",(?!\d)|,(?=\d+ ?[-#Øø])")  # not the comma of 12,5 cm


@dataclass(eq=False)
class ListOf(Field[tuple[T, ...]]):
    """A list, or text such as "20 ft | 24 ft", "20, 24 ft" or "Pin, fixed"."""

    item: Field[T]
    most: int
    _: KW_ONLY
    example: str | tuple[str, str] = ""  # for a refusal: one text, or inch-pound and SI

    control: ClassVar[Control] = "list"

    @staticmethod
    def items(raw: object) -> list[Any]:
        """Of a list as it is stored. What was typed goes through `split`."""
        if isinstance(raw, str):
            return [part.strip() for part in raw.split("|")]
        return list(raw) if isinstance(raw, list | tuple) else [raw]

    def split(self, raw: object, code: Edition, unit: str = "") -> list[Any]:
        """The items of what was typed, where a bare number is in `unit`. Raises ReadError."""
        if not isinstance(raw, str):
            return self.items(raw)
        if len(raw) > LONGEST_TEXT * self.most:
            raise ReadError(f"This is too long for a list of at most {self.most}.")
        pieces = [piece.strip() for piece in re.split(r"[|;]", raw)]
        if isinstance(self.item, Quantity):
            return split_quantities(pieces, self.item, code, unit, self.most)
        if isinstance(self.item, Choice):
            if raw.strip().lower() == self.blank:  # "All pins", as a sheet says it
                return []
            return [part.strip() for part in re.split(r"[|;,+/–-]", raw)]
        if isinstance(
            self.item, CountedBars | BarsAtSpacing
        ):  # other items have commas of their own
            return [part.strip() for piece in pieces for part in _AFTER_BARS.split(piece)]
        return pieces

    def unit(self, code: Edition) -> str:
        return self.item.unit(code)

    def wanted(self, code: Edition) -> str:
        example = self.example if isinstance(self.example, str) else code.pick(*self.example)
        return f"Write a list as in {example}." if example else "Put | between two items."

    def read(self, raw: object, code: Edition) -> tuple[T, ...]:
        try:
            return self._read_items(self.split(raw, code), code)
        except ReadError as error:
            raise ReadError(f"{error} {self.wanted(code)}") from error

    def _read_items(self, items: list[Any], code: Edition) -> tuple[T, ...]:
        if len(items) > self.most:
            raise ReadError(f"At most {self.most} are allowed; there are {len(items)}.")
        values = []
        for number, item in enumerate(items, start=1):
            if is_blank(item):
                raise ReadError(f"{self.item.label} {number} is empty.")
            try:
                values.append(self.item.read(item, code))
            except ReadError as error:
                raise ReadError(f"{self.item.label} {number}: {error}") from error
        return tuple(values)

    def describe(self, value: tuple[T, ...]) -> str:
        return " | ".join(map(self.item.describe, value))

    def pin(self, raw: object, code: Edition, unit: str = "") -> object:
        if is_blank(raw):
            return raw
        try:
            return [self.item.pin(item, code, unit) for item in self.split(raw, code, unit)]
        except ReadError:
            return raw


@dataclass(eq=False)
class Rows(Field[tuple[Row, ...]]):
    """A list of objects, or the same as JSON text. Each row's `type` says which cells it has."""

    noun: str  # "Load"
    types: Mapping[str, type[Row]]  # each declares the same Choice, named `type`
    most: int

    control: ClassVar[Control] = "rows"

    @property
    def columns(self) -> dict[str, Field[Any]]:
        """Every cell that any type of row has."""
        columns: dict[str, Field[Any]] = {}
        for row_type in self.types.values():
            for name, field in row_type.fields.items():
                columns.setdefault(name, field)
        return columns

    def row_type(self, row: Mapping[str, object], code: Edition) -> type[Row]:
        """The declaration of this row's cells. Raises ReadError."""
        choice = self.columns["type"]
        raw = choice.default_text(code) if is_blank(row.get("type")) else row["type"]
        return self.types[choice.read(raw, code)]

    def rows(self, raw: object) -> list[Mapping[str, object]]:
        """The rows as typed. Raises ReadError."""
        if isinstance(raw, str):
            try:
                raw = json.loads(raw)
            except (ValueError, RecursionError) as error:
                raise ReadError("As text, this is a list of objects in JSON.") from error
        if not isinstance(raw, list | tuple) or not all(isinstance(row, Mapping) for row in raw):
            raise ReadError(f"This needs a list of objects, one a {self.noun.lower()}.")
        return list(raw)

    def read_row(self, row: Mapping[str, object], code: Edition) -> Row:
        """Raises InputError, by cell."""
        try:
            row_type = self.row_type(row, code)
        except ReadError as error:
            raise InputError(type=str(error)) from error
        cells = {name: raw for name, raw in row.items() if not is_blank(raw)}
        unused = [name for name in cells if name in self.columns and name not in row_type.fields]
        if unused:
            raise InputError(**dict.fromkeys(unused, "This type has no use for it. Clear it."))
        return row_type(cells, code)

    def read(self, raw: object, code: Edition) -> tuple[Row, ...]:
        rows = self.rows(raw)
        if len(rows) > self.most:
            raise ReadError(f"At most {self.most} are allowed; there are {len(rows)}.")
        values = []
        for number, row in enumerate(rows, start=1):
            try:
                values.append(self.read_row(row, code))
            except InputError as error:
                faults = " ".join(f"{name}: {fault}" for name, fault in error.errors.items())
                raise ReadError(f"{self.noun} {number}, {faults}") from error
        return tuple(values)

    def describe(self, value: tuple[Row, ...]) -> str:
        return f"{len(value)} {self.noun.lower()}{'' if len(value) == 1 else 's'}"

    def pin(self, raw: object, code: Edition, unit: str = "") -> object:
        try:
            return [self._pin_row(row, code) for row in self.rows(raw)]
        except ReadError:
            return raw

    def _pin_row(self, row: Mapping[str, object], code: Edition) -> dict[str, object]:
        fields = self.row_type(row, code).fields
        return {
            name: fields[name].pin(raw, code) if name in fields else raw
            for name, raw in row.items()
        }
