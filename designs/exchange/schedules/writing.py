"""Members as an input schedule, which reads back as the same members."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Protocol

from designs.engine.aci.edition import EDITIONS, Edition
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Choice, Field, Flag, Group, is_blank
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.inputs.quantities import is_bare_number, split_quantity
from designs.engine.inputs.quantity_fields import Count, Quantity
from designs.engine.kind import Kind
from designs.engine.members import all_kinds, find_kind
from designs.exchange.schedules.headers import OWN_COLUMNS
from designs.exchange.tables import Cell, Figure, PlainTable

_NUMBER_AND_UNIT = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?: ([A-Za-z][\w*/·^]*))?")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d\d?(?!\d))")
_OWN_HINTS = {
    "name": "One member a row. A member of this name in the project is updated.",
    "kind": "The kind of member.",
    "code": f"Blank follows the project. One of: {', '.join(EDITIONS)}.",
}
_ROWS_HINT = 'In JSON, as in [{"case": "L", "type": "point", "span": 1, "value": ..., "at": ...}].'


class Described(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def code(self) -> str: ...
    @property
    def inputs(self) -> Mapping[str, Any]: ...


def input_table(members: Sequence[Described]) -> PlainTable:
    """A column for each input that any member gives. What a member inherits stays blank."""
    given = dict.fromkeys(name for member in members for name in member.inputs)
    fields = (field for kind in all_kinds() for field in kind.fields.values())
    in_order = sorted(fields, key=lambda field: list(Group).index(field.group))
    names = dict.fromkeys(field.name for field in in_order if field.name in given) | given
    columns = [_column(name, members) for name in names]
    return PlainTable(
        "Members",
        [*OWN_COLUMNS, *(heading for heading, _ in columns)],
        [
            [member.name, member.kind, member.code, *(cells[index] for _, cells in columns)]
            for index, member in enumerate(members)
        ],
    )


def _column(name: str, members: Sequence[Described]) -> tuple[str, list[Cell]]:
    """The commonest unit moves to the header, which leaves numbers that a formula can use."""
    fields = [find_kind(member.kind).fields.get(name) for member in members]
    texts = [
        _text(field, each.inputs.get(name)) for field, each in zip(fields, members, strict=True)
    ]
    numbers = [_number(field, text) for field, text in zip(fields, texts, strict=True)]
    units = Counter(unit for _, unit in filter(None, numbers))
    numeric = all(isinstance(field, Quantity) for field, t in zip(fields, texts, strict=True) if t)
    # A header's unit would also reach a plain number, such as another kind's ratio of this name.
    plain = any(map(is_bare_number, filter(None, texts)))
    unit = units.most_common(1)[0][0] if units and numeric and not plain else ""
    return _heading(name, unit), [
        number[0] if number and number[1] == unit else text
        for number, text in zip(numbers, texts, strict=True)
    ]


def _heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _number(field: Field[Any] | None, text: str) -> tuple[Figure, str] | None:
    match = _NUMBER_AND_UNIT.fullmatch(text) if isinstance(field, Quantity | Count) else None
    if match and len(match[1]) <= 15:  # a spreadsheet keeps no more digits
        return Figure(float(match[1])), match[2] or ""
    return None


def _text(field: Field[Any] | None, raw: object) -> str:
    if is_blank(raw):
        return ""
    if isinstance(field, Rows) and not isinstance(raw, str):
        return json.dumps(raw, ensure_ascii=False)
    if isinstance(field, ListOf):
        return " | ".join(_text(field.item, item) for item in field.items(raw))
    text = str(raw).lower() if isinstance(raw, bool) else " ".join(str(raw).split())
    if isinstance(field, Quantity) and "," in text:  # beside other numbers it could be doubtful
        with suppress(ReadError):
            number, unit = split_quantity(text)
            return f"{number:.15g} {unit}".strip()
    return _DECIMAL_COMMA.sub(".", text)  # as in a spacing of 12,5 cm


def template_table(kind: Kind[Any], code: Edition, inherited: Iterable[str]) -> PlainTable:
    """Every input of a kind, the usual ones first, with one row as an example."""
    example = kind.pin(kind.example(code), code)
    fields = sorted(
        kind.fields.values(), key=lambda field: not (field.primary or field.name in example)
    )
    inherited = set(inherited)
    row: list[Cell] = ["Example", kind.name, ""]
    hints = dict(_OWN_HINTS)
    for field in fields:
        text = "" if field.name in inherited else _text(field, example.get(field.name))
        number = _number(field, text)
        row.append(number[0] if number and number[1] == field.unit(code) else text)
        blank = "the project’s" if field.name in inherited else field.placeholder(code)
        hints[_heading(field.name, field.unit(code))] = _hint(field, code, blank)
    return PlainTable(kind.title, list(hints), [row], hints=hints)


def _hint(field: Field[Any], code: Edition, blank: str) -> str:
    lines = [
        field.label,
        field.hint(code),
        f"One of: {', '.join(field.choices)}." if isinstance(field, Choice | Flag) else "",
        "Several are parted by |." if isinstance(field, ListOf) else "",
        _ROWS_HINT if isinstance(field, Rows) else "",
        f"Blank: {blank}." if blank else "Needed.",
    ]
    return "\n".join(filter(None, lines))
