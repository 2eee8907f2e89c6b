"""What a member's form holds: every input as text, whether or not it now applies.

A plain field holds a string, a list a list of strings, and rows a list of strings by column.
"""

from collections.abc import Mapping
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from django.http import QueryDict

from designs.engine.aci.edition import Edition
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Choice, Field, Flag, is_blank
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.services.differences import typed_text

Fields = Mapping[str, Field[Any]]
Typed = dict[str, Any]


def control_name(*path: str) -> str:
    return "-".join(("input", *path))


def typed_from_post(fields: Fields, data: QueryDict) -> Typed:
    typed: Typed = {}
    for name, field in fields.items():
        if isinstance(field, Rows):
            columns = [data.getlist(control_name(name, column)) for column in field.columns]
            rows = zip_longest(*columns, fillvalue="")
            typed[name] = [dict(zip(field.columns, row, strict=True)) for row in rows]
        elif isinstance(field, ListOf):
            typed[name] = data.getlist(control_name(name))
        else:
            typed[name] = data.get(control_name(name), "")
    return typed


def typed_from_inputs(fields: Fields, inputs: Mapping[str, object], code: Edition) -> Typed:
    """Stored inputs may have come from a schedule or the API, in any spelling the engine reads."""
    typed: Typed = {}
    for name, field in fields.items():
        raw = inputs.get(name)
        if isinstance(field, Rows):
            rows = [] if is_blank(raw) else field.rows(raw)
            typed[name] = [typed_from_inputs(field.columns, row, code) for row in rows]
        elif isinstance(field, ListOf):
            items = [] if is_blank(raw) else field.items(raw)
            typed[name] = [_item_text(field, item, code) for item in items]
        else:
            typed[name] = _text(field, raw, code)
    return typed


def _item_text(field: ListOf[Any], raw: object, code: Edition) -> str:
    """Alone in a box, a stored "26,5 ft" could be two items."""
    try:
        field.split(raw, code)
    except ReadError:
        with suppress(ReadError):
            return field.item.echo(raw, code)
    return _text(field.item, raw, code)


def _text(field: Field[Any], raw: object, code: Edition) -> str:
    if isinstance(field, Choice | Flag) and not is_blank(raw):
        with suppress(ReadError):
            raw = field.read(raw, code)
    return typed_text(raw)


def applies(name: str, fields: Fields, typed: Typed, code: Edition) -> bool:
    """Whether the choices made leave a use for this field."""
    if name not in fields:
        return False
    shown_when = fields[name].shown_when
    if shown_when is None:
        return True
    choice, values = shown_when
    chosen = typed[choice] if applies(choice, fields, typed, code) else ""
    return (chosen or fields[choice].default_text(code)) in values


def cells_of(field: Rows[Any], row: Typed, code: Edition) -> Fields:
    """The declarations of a row's cells, which depend on its type."""
    try:
        cells: Fields = field.row_type(row, code).fields
    except ReadError:
        return field.columns
    return cells


def inputs_of(fields: Fields, typed: Typed, code: Edition) -> dict[str, Any]:
    """What the engine is given. A hidden field keeps its text in the form, but is left out."""
    inputs = {
        name: _input(field, typed[name], code)
        for name, field in fields.items()
        if applies(name, fields, typed, code)
    }
    return {name: raw for name, raw in inputs.items() if not is_blank(raw)}


def _input(field: Field[Any], typed: Any, code: Edition) -> object:
    """Rows at the end with nothing typed yet are left out. A gap is the engine's to refuse."""
    if isinstance(field, Rows):
        rows = [inputs_of(cells_of(field, row, code), row, code) for row in typed]
        while rows and all(field.columns[name].control != "text" for name in rows[-1]):
            rows.pop()
        return rows
    if isinstance(field, ListOf):
        items = [item.strip() for item in typed]
        while items and not items[-1]:
            items.pop()
        return _list_input(field, items, code)
    return typed.strip()


def _list_input(field: ListOf[Any], boxes: list[str], code: Edition) -> object:
    """A box may hold several items. One that cannot be split is the engine's to refuse."""
    items = []
    for box in boxes:
        try:
            items += field.split(box, code)
        except ReadError:
            return box
    return items


def pinned(fields: Fields, typed: Typed, code: Edition) -> Typed:
    """Typed under this code, and made to mean the same under any other, box for box."""
    return {
        name: [typed_text(field.pin(box, code)) for box in typed[name]]
        if isinstance(field, ListOf)
        else field.pin(typed[name], code)
        for name, field in fields.items()
    }


def change_rows(fields: Fields, typed: Typed, action: str, code: Edition) -> None:
    """Carry out "add:NAME" or "remove:NAME:INDEX", as sent by a browser without JavaScript."""
    verb, _, target = action.partition(":")
    name, _, index = target.partition(":")
    field = fields.get(name)
    if not isinstance(field, Rows | ListOf):
        return
    if verb == "add":
        typed[name].append(blank_row(field, code))
    elif verb == "remove":
        typed[name] = [row for place, row in enumerate(typed[name]) if str(place) != index]


def blank_row(field: Rows[Any] | ListOf[Any], code: Edition) -> Any:
    return typed_from_inputs(field.columns, {}, code) if isinstance(field, Rows) else ""
