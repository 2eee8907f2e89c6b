"""How each column of a schedule was read, for showing to whoever imports it."""

from typing import NotRequired, TypedDict

from designs.engine.aci.edition import EDITIONS, Edition
from designs.engine.members import find_kind
from designs.exchange.schedules.matching import Column, Match
from designs.exchange.schedules.reading import Schedule
from designs.exchange.schedules.readings import UNREAD, Reading
from designs.exchange.schedules.section_reader import SectionReader
from designs.exchange.schedules.table import MOST_COLUMNS
from designs.exchange.text import UnreadableFile


class ColumnReading(TypedDict):
    label: str  # as `mapping` names it
    letters: list[str]  # a header may stand in several tables
    name: str
    unit: str
    usual_units: list[str]  # of its fields, which serve where it has none
    ignored: bool
    sample: str  # its first value; empty if it has none
    read_as: list[str]  # which can differ from kind to kind
    unknown: bool  # some row's kind has no certain reading of it
    # An import that is older than these has none.
    sheets: NotRequired[list[str]]  # all that have the same headers and kinds
    kinds: NotRequired[list[str]]
    question: NotRequired[str]
    options: NotRequired[list[str]]  # the readings that it could have


def describe_columns(schedule: Schedule, default_code: Edition) -> list[ColumnReading]:
    """Raises UnreadableFile."""
    by_sheet: dict[str, list[SectionReader]] = {}
    for reader in schedule.readers:
        by_sheet.setdefault(reader.sheet, []).append(reader)
    alike: dict[object, list[SectionReader]] = {}
    for readers in by_sheet.values():
        layout = [(*each.kinds, *map(_as_mapped, each.columns.all.values())) for each in readers]
        alike.setdefault(tuple(layout), []).extend(readers)
    codes = [EDITIONS.get(code, default_code) for code in {row.code for row in schedule.rows}]
    described = [each for readers in alike.values() for each in _describe(readers, codes)]
    if sum(bool(each["sample"]) for each in described) > MOST_COLUMNS:
        raise UnreadableFile(f"A file may have at most {MOST_COLUMNS} different columns. Split it.")
    return described


def _as_mapped(column: Column) -> object:
    return column.label, column.header, column.ignored


def _describe(readers: list[SectionReader], codes: list[Edition]) -> list[ColumnReading]:
    sheets = list(dict.fromkeys(reader.sheet for reader in readers))
    kinds = sorted({kind for reader in readers for kind in reader.kinds})
    found: dict[str, ColumnReading] = {}
    for reader in readers:
        for index, column in reader.columns.all.items():
            each = found.setdefault(column.label, _blank(column, sheets, kinds))
            each["sample"] = each["sample"] or column.sample
            _add(each["letters"], column.letter)
            _add(each["read_as"], reader.columns.own.get(index, "").capitalize())
            for kind, read in reader.kinds.items():
                if index in read.matches and index in read.filled:
                    _add_match(each, kind, read.matches[index], codes)
    return list(found.values())


def _blank(column: Column, sheets: list[str], kinds: list[str]) -> ColumnReading:
    header = column.header
    return {
        "label": column.label,
        "letters": [],
        "name": header.name,
        "unit": ", ".join(header.units),
        "usual_units": [],
        "ignored": column.ignored,
        "sample": "",
        "read_as": [],
        "unknown": False,
        "sheets": sheets,
        "kinds": kinds,
        "question": "",
        "options": [],
    }


def _add_match(column: ColumnReading, kind: str, match: Match, codes: list[Edition]) -> None:
    if not match.reading:
        column["unknown"], column["question"] = True, column["question"] or match.question
        for option in match.options:
            _add(column["options"], option.key)
        return
    _add(column["read_as"], reading_label(match.reading, match.sign))
    column["unit"] = column["unit"] or ", ".join(match.units)
    if field := find_kind(kind).fields.get(next(iter(match.reading.inputs), "")):
        for code in codes:
            _add(column["usual_units"], field.unit(code))


def reading_label(reading: Reading, sign: str = "") -> str:
    if reading.key in ("stirrup", "tie"):
        return f"{reading.key}: {reading.label}, with any spacing"
    if reading.key == UNREAD or reading.inputs != (reading.key,) or " " in reading.key:
        return reading.label
    return f"{reading.key}: {reading.label}" + ", taken as negative" * (sign == "-")


def _add(texts: list[str], text: str) -> None:
    if text and text not in texts:
        texts.append(text)
