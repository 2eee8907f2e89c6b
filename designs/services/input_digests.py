"""A member's inputs as the engine takes them, in which 1 ft is 12 in."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.terms import Value
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.members import find_kind, kind_names
from designs.services.basis import inherited


def reading_of(kind: str, code: str, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """As plain numbers, texts, lists and dicts. What cannot be read stays as typed."""
    fields = find_kind(kind).fields if kind in kind_names() else {}
    read = dict(inputs)
    for name in read.keys() & fields.keys():
        with suppress(InputError, ReadError):
            read[name] = _plain(fields[name].read(read[name], EDITIONS[code]))
    return read


def _plain(value: Any) -> Any:
    if isinstance(value, Value):
        return _plain(float(value.value))
    if isinstance(value, float):
        return float(f"{value:.6g}")  # 304.8 mm is not quite 12 in
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return _plain(vars(value)) if hasattr(value, "__dict__") else value  # bars, or a row of loads


def digest_of(kind: str, inputs: Mapping[str, Any], code: str, materials: Mapping[str, str]) -> str:
    """The same however they are written, and with or without what a blank would give.

    The code and materials are the project's.
    """
    read = reading_of(kind, code, inputs)
    if kind in kind_names():
        found = find_kind(kind)
        fields = (field for name, field in found.fields.items() if name in read and field.default)
        blanks = {field.name: field.default_text(EDITIONS[code]) for field in fields}
        blanks |= inherited(materials, code, found, "")
        given = reading_of(kind, code, {name: blanks[name] for name in blanks.keys() & read.keys()})
        read = {name: each for name, each in read.items() if (name, each) not in given.items()}
    text = json.dumps([kind, read], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:32]
