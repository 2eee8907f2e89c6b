"""How each input of a member's form appears: its echo, its fault, and what a blank means."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from designs.engine.aci.edition import Edition
from designs.engine.calc.stored import Calculation
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.fields import Choice, Field, Flag
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.inputs.quantity_fields import Quantity
from designs.services.differences import result_text
from designs.views.member_form.typed import (
    Fields,
    Typed,
    applies,
    blank_row,
    cells_of,
    control_name,
)

NEW_ROW = "__row__"  # in the ids of the row that the page's script copies


@dataclass
class Control:
    """One text box or list of choices."""

    name: str
    id: str
    label: str
    symbol: str
    value: str
    options: list[tuple[str, str]]
    placeholder: str
    hint: str
    echo: str  # the value as read, or what a blank came to, or the unit that a bare number takes
    error: str
    hidden: bool


@dataclass
class RowSet:
    """A list or rows: controls that are added and removed a row at a time."""

    field: str
    id: str
    label: str
    noun: str
    blank: str
    hint: str
    has_columns: bool
    rows: list[list[Control]]
    new_row: list[Control]
    error: str
    hidden: bool


@dataclass
class Group:
    title: str
    first: list[Control | RowSet]
    more: list[Control | RowSet]
    by_case: dict[str, list[Control | RowSet]]  # the rest of each effect's service loads


class Controls:
    def __init__(
        self,
        fields: Fields,
        typed: Typed,
        code: Edition,
        inherited: Mapping[str, str],
        calculation: Calculation,
    ) -> None:
        self._fields, self._typed = fields, typed
        self._entries: dict[str, Control | RowSet] = {}
        errors, results = calculation["errors"], calculation["results"]
        for name, field in fields.items():
            hidden = not applies(name, fields, typed, code)
            entry: Control | RowSet
            if isinstance(field, Rows | ListOf):
                entry = _row_set(field, typed[name], code, hidden)
                if isinstance(field, Rows) and name in errors:
                    _mark_gaps(field, typed[name], entry, code)
                said = any(cell.error for row in entry.rows for cell in row)
            else:
                entry = _control(field, control_name(name), "", typed[name], code, hidden)
                said = bool(entry.error)
                if name in inherited:
                    entry.placeholder = f"project’s {inherited[name]}"
                elif field.blank and name in results and not entry.value.strip():
                    entry.echo = f"→ {result_text(results[name])}"
            if not said:
                entry.error = " ".join(errors.get(name, []))
            self._entries[name] = entry

    def groups(self) -> Iterator[Group]:
        """Whatever is usual, typed or at fault comes first; the rest goes under "more"."""
        for title, fields in groupby(self._fields.values(), key=lambda field: field.group):
            group = Group(title, [], [], {})
            for field in sorted(fields, key=lambda field: isinstance(field, Rows)):
                entry = self._entries[field.name]
                if field.primary or self._typed[field.name] or entry.error:
                    group.first.append(entry)
                elif effect := _effect(field):
                    group.by_case.setdefault(effect, []).append(entry)
                else:
                    group.more.append(entry)
            yield group

    def state(self) -> dict[str, Any]:
        """What the page's script needs to bring the form up to date without drawing it again."""
        controls: dict[str, list[dict[str, object]]] = {}
        row_sets = {}
        for entry in self._entries.values():
            if isinstance(entry, RowSet):
                row_sets[entry.id] = {"error": entry.error, "hidden": entry.hidden}
            for row in entry.rows if isinstance(entry, RowSet) else [[entry]]:
                for control in row:
                    state = {key: getattr(control, key) for key in _CHANGEABLE}
                    controls.setdefault(control.name, []).append(state)
        return {"controls": controls, "rowSets": row_sets}


_CHANGEABLE = ("value", "placeholder", "hint", "echo", "error", "hidden")


def _effect(field: Field[Any]) -> str:
    """What a service load is a case of: "shear" for the dead load shear."""
    is_service_load = isinstance(field, Quantity) and field.case
    return field.label.partition(" load")[2].strip(" ,") if is_service_load else ""


def _control(
    field: Field[Any], name: str, row: str, value: str, code: Edition, hidden: bool = False
) -> Control:
    echo = error = ""
    try:
        echo = "" if hidden else field.echo(value, code)
    except ReadError as fault:
        error = str(fault)
    return Control(
        name=name,
        id=f"{name}-{row}" if row else name,
        label=field.label,
        symbol=field.symbol,
        value=value,
        options=_options(field, value, code) if isinstance(field, Choice | Flag) else [],
        placeholder=field.placeholder(code),
        hint=field.hint(code),
        echo=f"= {echo}" if echo else field.unit(code),
        error=error,
        hidden=hidden,
    )


def _options(field: Choice | Flag, value: str, code: Edition) -> list[tuple[str, str]]:
    """Choosing the default leaves the input blank, so that the sheet marks it as a default."""
    default = field.default_text(code)
    options = [
        ("" if choice == default != value else choice, label)
        for choice, label in field.choices.items()
    ]
    if not default:
        options.insert(0, ("", field.blank or "Choose…"))
    if value and value not in field.choices:
        options.append((value, value))
    return options


def _row_set(
    field: Rows[Any] | ListOf[Any], rows: list[Any], code: Edition, hidden: bool
) -> RowSet:
    return RowSet(
        field=field.name,
        id=control_name(field.name),
        label=field.label,
        noun=field.noun if isinstance(field, Rows) else field.item.label,
        blank=field.placeholder(code),
        hint=field.hint(code),
        has_columns=isinstance(field, Rows),
        rows=[_row(field, str(number), row, code) for number, row in enumerate(rows, start=1)],
        new_row=_row(field, NEW_ROW, blank_row(field, code), code),
        error="",
        hidden=hidden,
    )


def _mark_gaps(field: Rows[Any], rows: list[Typed], row_set: RowSet, code: Edition) -> None:
    """In each row that has been begun, a cell that is needed says so itself."""
    for typed, controls in zip(rows, row_set.rows, strict=True):
        cells = cells_of(field, typed, code)
        if not any(control.value.strip() for control in controls if not control.options):
            continue
        for name, control in zip(field.columns, controls, strict=True):
            if not control.hidden and cells[name].required and not control.value.strip():
                control.error = "This is needed."


def _read_box(field: ListOf[Any], text: str, code: Edition) -> tuple[str, str]:
    """The echo and the error of a box, which may hold several items."""
    try:
        echoes = [field.item.echo(item, code) for item in field.split(text, code)]
    except ReadError as fault:
        return field.unit(code), f"{fault} {field.wanted(code)}"
    return f"= {' | '.join(echoes)}", ""


def _row(field: Rows[Any] | ListOf[Any], number: str, typed: Any, code: Edition) -> list[Control]:
    if isinstance(field, ListOf):
        item = _control(field.item, control_name(field.name), number, typed, code)
        if not item.options and typed.strip():
            item.echo, item.error = _read_box(field, typed, code)
        # A list has no blanks, so here the default is chosen by name.
        default = field.item.default_text(code)
        item.options = [(choice or default, label) for choice, label in item.options]
        item.value = item.value or (default if item.options else "")
        return [item]
    cells = cells_of(field, typed, code)
    return [
        _control(
            cells.get(name, column),
            control_name(field.name, name),
            number,
            typed[name],
            code,
            hidden=not applies(name, cells, typed, code),
        )
        for name, column in field.columns.items()
    ]
