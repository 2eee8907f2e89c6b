"""Calculating without storing."""

from typing import Any

from django.http import HttpRequest
from ninja import Router

from designs.api.refusals import ApiRefusal, read_body
from designs.api.shapes import CalculationOut
from designs.engine import as_member_format, calculate
from designs.engine.aci.edition import EDITIONS
from designs.engine.inputs.fields import Choice, Field
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.inputs.reference import meaning, when_blank
from designs.engine.kind import Kind
from designs.engine.members import all_kinds

MOST_MEMBERS = 200

router = Router()


def _field_schema(field: Field[Any]) -> dict[str, Any]:
    schema: dict[str, Any] = {"type": ["string", "number"]}
    if isinstance(field, Choice):
        schema = {"enum": list(field.choices)}
    elif field.control == "flag":
        schema = {"type": "boolean"}
    elif isinstance(field, ListOf):
        schema = {"type": "array", "items": _field_schema(field.item), "maxItems": field.most}
    elif isinstance(field, Rows):
        row = {name: _field_schema(cell) for name, cell in field.columns.items()}
        items = {"type": "object", "properties": row}
        schema = {"type": "array", "items": items, "maxItems": field.most}
    return schema | {"description": f"{meaning(field)} Blank: {when_blank(field)}."}


def _member_schema(kind: Kind[Any]) -> dict[str, Any]:
    inputs = {
        "type": "object",
        "properties": {name: _field_schema(field) for name, field in kind.fields.items()},
        "required": [name for name, field in kind.fields.items() if field.required],
        "additionalProperties": False,
    }
    return {
        "title": kind.name,
        "description": kind.description,
        "type": "object",
        "properties": {
            "name": {"type": "string"},
            "kind": {"const": kind.name},
            "code": {"enum": list(EDITIONS)},
            "inputs": inputs,
        },
        "required": ["kind", "code", "inputs"],
    }


def request_body() -> dict[str, Any]:
    """The schema of /calculate, from the declarations of the kinds."""
    members = [_member_schema(kind) for kind in all_kinds()]
    several = {"title": "A list of members", "type": "array", "maxItems": MOST_MEMBERS}
    code = EDITIONS["ACI 318-19"]
    examples = {
        kind.name: {"value": {"kind": kind.name, "code": code.name, "inputs": kind.example(code)}}
        for kind in all_kinds()
    }
    content = {"schema": {"oneOf": [*members, several]}, "examples": examples}
    return {"required": True, "content": {"application/json": content}}


@router.post(
    "/calculate",
    url_name="calculate",
    summary="Calculate",
    response=CalculationOut | list[CalculationOut],
    exclude_unset=True,
)
def calculate_members(request: HttpRequest) -> object:
    """One member gives one calculation, and a list a list. Nothing is stored.

    A member with a slip in it comes back with the status `invalid`, and does not stop the others.
    """
    body = read_body(request)
    if not isinstance(body, list):
        return as_member_format(calculate(body))
    if len(body) > MOST_MEMBERS:
        raise ApiRefusal(413, f"Send at most {MOST_MEMBERS} members at once.")
    return [as_member_format(calculate(member)) for member in body]
