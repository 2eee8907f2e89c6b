"""Fields that hold several values: a list, or rows of named cells."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from designs.engine.aci.edition import Edition
from designs.engine.inputs.declared import Inputs
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.inputs.fields import Control, Field, is_blank

T = TypeVar("T")
Row = TypeVar("Row", bound=Inputs)


@dataclass(eq=False)
class ListOf(Field[tuple[T, ...]]):
    """A list, or text such as "20 ft | 24 ft"."""

    item: Field[T]
    most: int

    control: ClassVar[Control] = "list"

    @staticmethod
    def items(raw: object) -> list[Any]:
        if isinstance(raw, str):
            return [part.strip() for part in raw.split("|")]
        return list(raw) if isinstance(raw, list | tuple) else [raw]

    def unit(self, code: Edition) -> str:
        return self.item.unit(code)

    def read(self, raw: object, code: Edition) -> tuple[T, ...]:
        items = self.items(raw)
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
        return [self.item.pin(item, code, unit) for item in self.items(raw)]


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
