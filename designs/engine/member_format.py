"""A stored calculation in the public member format, as `rcweb calc` and the API give it."""

from typing import Any

from designs.engine.calc import stored
from designs.engine.calc.trees import tree_texts


def plain(prose: str) -> str:
    return prose.replace("$", "")


def as_member_format(calculation: stored.Calculation) -> dict[str, Any]:
    notes = [
        *calculation["not_checked"],
        *calculation["assumptions"],
        *(f"Default used: {default}." for default in calculation["defaults"]),
    ]
    output: dict[str, Any] = {
        "name": calculation["name"],
        "kind": calculation["kind"],
        "code": calculation["code"],
        "status": calculation["status"],
        "results": calculation["results"],
        "checks": [_check(check) for check in stored.checks_of(calculation)],
        "steps": [
            _step(block)
            for section in calculation["sections"]
            for block in section["blocks"]
            if block["type"] == "step"
        ],
        "notes": [plain(note) for note in notes],
    }
    if calculation["errors"]:
        output["errors"] = calculation["errors"]
    return output


def _check(check: stored.Check) -> dict[str, Any]:
    return {
        "id": check["id"],
        "description": plain(check["description"]),
        "status": check["status"],
        "ratio": check["ratio"],
        "clause": check["clause"],
        "advice": plain(check["advice"]),
    }


def _step(step: stored.Step) -> dict[str, Any]:
    formula, substituted = tree_texts(step["tree"]) if step["tree"] else ("", "")
    return {
        "symbol": step["symbol"],
        "description": plain(step["description"]),
        "clause": step["clause"],
        "formula": formula,
        "substituted": substituted,
        "value": step["value"],
        "unit": step["unit"],
    }
