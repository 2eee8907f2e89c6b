"""A field in words, for references that serve both systems of units."""

from typing import Any

from designs.engine.aci.edition import EDITIONS
from designs.engine.inputs.fields import Field

_CODES = EDITIONS["ACI 318-19"], EDITIONS["ACI 318M-19"]


def meaning(field: Field[Any]) -> str:
    units = ", ".join(dict.fromkeys(field.unit(code) for code in _CODES))
    label = f"{field.label} ({units})" if units else field.label
    return f"{label}. {field.help}".strip()


def when_blank(field: Field[Any]) -> str:
    if field.required:
        return "not allowed"
    return " or ".join(dict.fromkeys(field.placeholder(code) for code in _CODES))
