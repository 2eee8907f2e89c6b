"""What the bar above a member's sheet says."""

from typing import Any

from designs.engine.calc.stored import Calculation, checks_of, governing_check
from designs.engine.members import find_kind
from designs.sheets.anchors import anchored_sections
from designs.views.member_form.typed import control_name


def verdict_context(calculation: Calculation) -> dict[str, Any]:
    checks, governing = checks_of(calculation), governing_check(calculation)
    lines = (line for _, lines in anchored_sections(calculation) for line in lines)
    return {
        "calculation": calculation,
        "faults": _faults(calculation),
        "failure_count": sum(check["status"] == "fail" for check in checks),
        "governing": governing,
        "governing_anchor": next((anchor for anchor, block in lines if block is governing), ""),
    }


def _faults(calculation: Calculation) -> list[dict[str, str]]:
    """In the order of the form, after any that have no field to be shown at."""
    errors, fields = calculation["errors"], find_kind(calculation["kind"]).fields
    labels = {name: "" for name in errors if name not in fields}
    labels |= {name: field.label for name, field in fields.items() if name in errors}
    return [
        {"id": control_name(name), "label": label, "message": " ".join(errors[name])}
        for name, label in labels.items()
    ]
