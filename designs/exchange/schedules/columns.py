"""How each column of a schedule was read, for showing to whoever imports it."""

from typing import TypedDict

from designs.engine.aci.edition import EDITIONS, Edition
from designs.engine.members import find_kind, kind_names
from designs.exchange.schedules.headers import OWN_COLUMNS
from designs.exchange.schedules.reading import Schedule


class ColumnReading(TypedDict):
    label: str  # as `mapping` names it
    letters: list[str]  # a header may stand in several tables
    name: str
    unit: str
    usual_units: list[str]  # of its fields, which serve where it has none
    ignored: bool
    sample: str  # its first value; empty if it has none
    read_as: list[str]  # which can differ from kind to kind
    unknown: bool  # some row's kind has no such input


def describe_columns(schedule: Schedule, default_code: Edition) -> list[ColumnReading]:
    readings: dict[str, ColumnReading] = {}
    for column in schedule.columns:
        reading = readings.setdefault(
            column.label,
            {
                "label": column.label,
                "letters": [],
                "name": column.header.name,
                "unit": column.header.unit,
                "usual_units": [],
                "ignored": column.ignored,
                "sample": "",
                "read_as": [],
                "unknown": False,
            },
        )
        reading["sample"] = reading["sample"] or column.sample
        reading["unknown"] |= not (column.known or column.ignored)
        _add(reading["letters"], column.letter)
    uses = {
        (row.kind, row.code, name, column.label): None
        for row in schedule.rows
        for name, column in row.columns.items()
    }
    for kind, code, name, label in uses:
        if name in OWN_COLUMNS:
            _add(readings[label]["read_as"], name.capitalize())
        elif kind in kind_names() and (field := find_kind(kind).fields.get(name)):
            _add(readings[label]["read_as"], f"{name}: {field.label}")
            _add(readings[label]["usual_units"], field.unit(EDITIONS.get(code, default_code)))
        else:
            readings[label]["unknown"] = True
    return list(readings.values())


def _add(texts: list[str], text: str) -> None:
    if text and text not in texts:
        texts.append(text)
