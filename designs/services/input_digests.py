"""A member's inputs as the engine takes them, in which 1 ft is 12 in."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.terms import Value
from designs.engine.inputs.errors import InputError, ReadError
from designs.engine.members import find_kind, kind_names
from designs.services.basis import inherited


def reading_of(kind: str, code: str, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """As plain numbers, texts, lists and dicts. What cannot be read stays as typed."""
    return {
        name: (_read_text if isinstance(raw, str) else _read)(kind, code, name, raw)
        for name, raw in inputs.items()
    }


def _read(kind: str, code: str, name: str, raw: Any) -> Any:
    if kind in kind_names() and (field := find_kind(kind).fields.get(name)):
        with suppress(InputError, ReadError):
            return _plain(field.read(raw, EDITIONS[code]))
    return raw


_read_text = lru_cache(1024)(_read)  # a schedule repeats most of its values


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
        fields = {name: found.fields[name] for name in read.keys() & found.fields.keys()}
        blanks = {
            name: each.default_text(EDITIONS[code]) for name, each in fields.items() if each.default
        }
        blanks |= inherited(materials, code, found, "")
        given = reading_of(kind, code, {name: blanks[name] for name in blanks.keys() & read.keys()})
        read = {name: each for name, each in read.items() if (name, each) not in given.items()}
    text = json.dumps([kind, read], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:32]
