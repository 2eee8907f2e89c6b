"""What differs between versions of a member, as text for a table."""

from collections.abc import Mapping
from dataclasses import dataclass

from designs.engine.calc.measures import unit_label
from designs.engine.calc.stored import Calculation, Result
from designs.engine.members import find_kind, kind_names
from designs.services.drafts import Draft


@dataclass(frozen=True)
class Difference:
    label: str
    values: list[str]  # one for each version; empty where it has none


def typed_text(raw: object) -> str:
    """An input of any shape on one line."""
    if isinstance(raw, Mapping):
        return ", ".join(f"{name} {typed_text(cell)}" for name, cell in raw.items())
    if isinstance(raw, list):
        return " | ".join(map(typed_text, raw))
    return str(raw).lower() if isinstance(raw, bool) else "" if raw is None else str(raw)


def labelled_inputs(kind: str, inputs: Mapping[str, object]) -> dict[str, str]:
    """Inputs as text, by label, in the order of the form."""
    fields = find_kind(kind).fields if kind in kind_names() else {}
    labels = {name: _label(name, field.label) for name, field in fields.items() if name in inputs}
    labels |= {name: name for name in inputs if name not in fields}
    return {label: typed_text(inputs[name]) for name, label in labels.items()}


def _label(name: str, label: str) -> str:
    return label if label.lower() == name.replace("_", " ") else f"{label} ({name})"


def input_differences(*drafts: Draft) -> list[Difference]:
    return _differences(
        [
            {"Name": draft.name, "Code": draft.code or "the project’s"}
            | labelled_inputs(draft.kind, draft.inputs)
            for draft in drafts
        ]
    )


def result_differences(*calculations: Calculation) -> list[Difference]:
    return _differences(
        [
            {"Verdict": each["status"], "Size": each["size"], "Steel": each["steel"]}
            | {name: result_text(result) for name, result in each["results"].items()}
            for each in calculations
        ]
    )


def result_text(result: Result) -> str:
    value = result["value"]
    if isinstance(value, str):
        return value
    number = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return f"{number} {unit_label(result.get('unit', ''))}".strip()


def _differences(versions: list[dict[str, str]]) -> list[Difference]:
    labels = dict.fromkeys(label for version in versions for label in version)
    rows = (Difference(label, [version.get(label, "") for version in versions]) for label in labels)
    return [row for row in rows if len(set(row.values)) > 1]
